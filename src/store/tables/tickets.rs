//! Single-use tokens: login challenges, reset links and verification links.

use portero_entity::ticket::{self, Column};
use portero_entity::user;
use sea_orm::sea_query::Expr;
use sea_orm::{ColumnTrait, Condition, EntityTrait, QueryFilter, QuerySelect, QueryTrait};

use super::upkeep::{Sweep, Upkeep};
use super::users;
use crate::crypto::token::{Token, TokenHash};
use crate::domain::Id;
use crate::domain::accounts::user::User;
use crate::domain::error::Result;
use crate::domain::names::Email;
use crate::domain::sign_in::proof::First;
use crate::domain::sign_in::ticket::{CHALLENGE_LIFETIME, CONFIRMATION_LIFETIME, link_lifetime};
use crate::domain::time::{CLOCK_SKEW, Time};
use crate::store::connection::change::Change;
use crate::store::connection::sql::Sql;

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Challenge,
    Reset,
    /// A reset link that its maker saw, and had mailed too.
    SentReset,
    CleanStart,
    Verification,
    EmailChange,
}

impl Purpose {
    fn as_str(self) -> &'static str {
        match self {
            Self::Challenge => "challenge",
            Self::Reset => "reset",
            Self::SentReset => "sent reset",
            Self::CleanStart => "clean start",
            Self::Verification => "verification",
            Self::EmailChange => "email change",
        }
    }
}

/// Who gets to see a ticket.
#[derive(Clone, Copy)]
pub enum Seen<'a> {
    /// Whoever asked for it.
    ByAsker,
    /// Whoever has signed in at this provider.
    Through(Id),
    /// A manager, and then whomever they hand it to.
    ByMaker(Id),
    /// Only whoever reads this mailbox.
    At(&'a Email),
}

pub async fn issue(sql: &Sql, purpose: Purpose, user: Id, seen: Seen<'_>, expires_at: Time) -> Result<Token> {
    let token = Token::ticket()?;
    let row = ticket::Model {
        token_hash: token.hash().hex(),
        purpose: purpose.as_str().to_owned(),
        user_id: user,
        delegate_id: if let Seen::ByMaker(maker) = seen { Some(maker) } else { None },
        expires_at: expires_at.0,
        mailed_to: if let Seen::At(address) = seen { Some(address.to_string()) } else { None },
        provider_id: if let Seen::Through(provider) = seen { Some(provider) } else { None },
    };
    sql.insert::<ticket::Entity>(vec![row], None).await?;
    Ok(token)
}

/// The enabled user whose live ticket this is.
pub async fn holder(sql: &Sql, purpose: Purpose, token: TokenHash, now: Time) -> Result<Option<User>> {
    let live = ticket::Entity::find_by_id(token.hex())
        .filter(Column::Purpose.eq(purpose.as_str()))
        .filter(Column::ExpiresAt.gt(now.0));
    let Some(row) = live.one(sql).await? else { return Ok(None) };
    Ok(users::by_id(sql, row.user_id).await?.filter(|user| user.enabled))
}

/// For a page that takes several kinds of link: the ticket's purpose if it is one of the `others`, or else the `usual` one.
pub async fn purpose_of(sql: &Sql, token: TokenHash, usual: Purpose, others: &[Purpose]) -> Result<Purpose> {
    let stored = ticket::Entity::find_by_id(token.hex()).one(sql).await?.map(|row| row.purpose);
    Ok(others.iter().copied().find(|other| Some(other.as_str()) == stored.as_deref()).unwrap_or(usual))
}

/// Who made this ticket for its holder, unless the holder asked for it.
pub async fn maker(sql: &Sql, token: TokenHash) -> Result<Option<Id>> {
    Ok(ticket::Entity::find_by_id(token.hex()).one(sql).await?.and_then(|row| row.delegate_id))
}

/// What came before this challenge.
pub async fn first_step(sql: &Sql, token: TokenHash) -> Result<First> {
    Ok(match ticket::Entity::find_by_id(token.hex()).one(sql).await? {
        Some(ticket::Model { provider_id: Some(provider), .. }) => First::Provider(provider),
        Some(ticket::Model { mailed_to: Some(_), .. }) => First::MailedCode,
        _ => First::Password,
    })
}

/// The address to which this ticket went, if it was shown to nobody else.
pub async fn mailed_to(sql: &Sql, token: TokenHash) -> Result<Option<Email>> {
    Ok(ticket::Entity::find_by_id(token.hex())
        .one(sql)
        .await?
        .and_then(|row| row.mailed_to)
        .map(Email::stored))
}

/// Whether that is the user's present address.
pub async fn proves_address(sql: &Sql, token: TokenHash, user: &User) -> Result<bool> {
    Ok(user.email.is_some() && mailed_to(sql, token).await? == user.email)
}

pub async fn spend(sql: &Sql, token: TokenHash) -> Result<()> {
    ticket::Entity::delete_by_id(token.hex()).run(sql).await
}

pub async fn void_all(sql: &Sql, user: Id) -> Result<()> {
    ticket::Entity::delete_many().filter(Column::UserId.eq(user)).run(sql).await
}

pub async fn void(sql: &Sql, purpose: Purpose, user: Id) -> Result<()> {
    let of_purpose = ticket::Entity::delete_many().filter(Column::Purpose.eq(purpose.as_str()));
    of_purpose.filter(Column::UserId.eq(user)).run(sql).await
}

pub async fn void_through(sql: &Sql, provider: Id) -> Result<()> {
    ticket::Entity::delete_many().filter(Column::ProviderId.eq(provider)).run(sql).await
}

impl Upkeep for ticket::Entity {
    /// Deletes what has ended, and cuts what a fast clock stamped down to a whole lifetime from now.
    async fn sweep(&Sweep { sql, now, .. }: &Sweep<'_>) -> Result<()> {
        ticket::Entity::delete_many().filter(Column::ExpiresAt.lte(now.0)).run(sql).await?;
        let with_password = user::Entity::find().select_only().column(user::Column::Id);
        let with_password = with_password.filter(user::Column::PasswordHash.is_not_null()).into_query();
        let others = [
            (Purpose::Challenge, None, CHALLENGE_LIFETIME),
            (Purpose::Verification, None, CONFIRMATION_LIFETIME),
            (Purpose::EmailChange, None, CONFIRMATION_LIFETIME),
        ];
        let resets = [Purpose::Reset, Purpose::SentReset, Purpose::CleanStart].map(|purpose| {
            let holders = Column::UserId.in_subquery(with_password.clone());
            [(purpose, None, link_lifetime(false)), (purpose, Some(holders), link_lifetime(true))]
        });
        for (purpose, holders, lifetime) in others.into_iter().chain(resets.into_iter().flatten()) {
            ticket::Entity::update_many()
                .col_expr(Column::ExpiresAt, Expr::value((now + lifetime).0))
                .filter(Column::Purpose.eq(purpose.as_str()))
                .filter(Column::ExpiresAt.gt((now + lifetime + CLOCK_SKEW).0))
                .filter(Condition::all().add_option(holders))
                .run(sql)
                .await?;
        }
        Ok(())
    }
}
