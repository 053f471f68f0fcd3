//! Reads and writes invitations.

use std::sync::Arc;

use foldhash::HashMap;
use portero_entity::invitation::{self, Column};
use sea_orm::sea_query::Expr;
use sea_orm::{
    ColumnTrait, Condition, EntityTrait, PaginatorTrait, QueryFilter, QueryOrder, QuerySelect, Select,
};

use super::upkeep::{Sweep, Upkeep};
use super::users;
use crate::crypto::token::TokenHash;
use crate::domain::Id;
use crate::domain::accounts::invitation::{Invitation, LIFETIME};
use crate::domain::accounts::mailbox::Mailbox;
use crate::domain::accounts::scope::Scope;
use crate::domain::error::Result;
use crate::domain::names::{Email, LangCode};
use crate::domain::paging::{Position, Slice, Window, bad_cursor};
use crate::domain::time::{CLOCK_SKEW, Time};
use crate::store::connection::change::Change;
use crate::store::connection::sql::{Sql, among, among_companies};

/// Invitations that have not expired.
#[derive(Clone)]
pub struct InvitationSet(Condition);

impl InvitationSet {
    /// Where the scope is narrowed, it has only the caller's own.
    pub fn within(scope: &Scope, now: Time) -> Self {
        let visible = match scope {
            Scope::All => None,
            Scope::Owned(owned) => Some(Condition::all().add(Column::MakerId.eq(owned.user))),
            Scope::Companies(scope) => {
                let of = |narrowed| among_companies(Column::CompanyId, &scope.ids(narrowed));
                let own = Condition::all().add(of(true)).add(Column::MakerId.eq(scope.owned.user));
                Some(Condition::any().add(of(false)).add(own))
            }
        };
        Self(Condition::all().add(Column::ExpiresAt.gt(now.0)).add_option(visible))
    }

    pub fn of_company(self, company: Option<Id>) -> Self {
        Self(self.0.add_option(company.map(|id| Column::CompanyId.eq(id))))
    }

    pub async fn by_id(&self, sql: &Sql, id: Id) -> Result<Option<Invitation>> {
        Ok(load(sql, self.select().filter(Column::Id.eq(id))).await?.pop())
    }

    /// Those that went to one of these mailboxes, or whose invitee is one of these users.
    pub async fn sent_to(&self, sql: &Sql, mailboxes: &[Mailbox], users: Vec<Id>) -> Result<Vec<Invitation>> {
        let addresses = mailboxes.iter().flat_map(Mailbox::spellings);
        let either =
            Condition::any().add(Column::Email.is_in(addresses)).add(among(Column::InviteeId, users));
        load(sql, self.select().filter(either).order_by_asc(Column::Id)).await
    }

    pub async fn newest_first(&self, sql: &Sql, window: &Window) -> Result<Slice<Invitation>> {
        let mut select = self.select().order_by_desc(Column::Id).limit(window.limit() as u64);
        if let Some(after) = &window.after {
            select = select.filter(Column::Id.lt(after.key.parse::<Id>().map_err(|_| bad_cursor("after"))?));
        }
        Ok(window.slice(load(sql, select).await?, |each| Position::of_key(each.id.to_string())))
    }

    pub async fn made_by(&self, sql: &Sql, makers: Vec<Id>) -> Result<Vec<Invitation>> {
        load(sql, self.select().filter(among(Column::MakerId, makers))).await
    }

    /// How many different addresses they went to.
    pub async fn count_addresses(&self, sql: &Sql) -> Result<u64> {
        Ok(self.select().select_only().column(Column::Email).distinct().count(sql).await?)
    }

    pub async fn count(&self, sql: &Sql) -> Result<u64> {
        Ok(self.select().select_only().column(Column::Id).count(sql).await?)
    }

    fn select(&self) -> Select<invitation::Entity> {
        invitation::Entity::find().filter(self.0.clone())
    }
}

pub async fn by_token(sql: &Sql, token: TokenHash, now: Time) -> Result<Option<Invitation>> {
    let live = InvitationSet::within(&Scope::All, now).select();
    Ok(load(sql, live.filter(Column::TokenHash.eq(token.hex()))).await?.pop())
}

/// It takes the place of its maker's earlier one to that address and company.
pub async fn insert(sql: &Sql, new: &Invitation, token: TokenHash) -> Result<()> {
    invitation::Entity::delete_many()
        .filter(Column::MakerId.eq(new.maker.id))
        .filter(Column::Email.eq(&*new.email))
        .filter(new.company.map_or(Column::CompanyId.is_null(), |id| Column::CompanyId.eq(id)))
        .run(sql)
        .await?;
    let row = invitation::Model {
        id: new.id,
        maker_id: new.maker.id,
        created_at: new.created_at.0,
        expires_at: new.expires_at.0,
        company_id: new.company,
        token_hash: token.hex(),
        email: new.email.to_string(),
        lang_code: new.lang_code.to_string(),
        role_ids: new.roles.iter().map(Id::to_string).collect::<Vec<_>>().join(" "),
        invitee_id: new.invitee,
        mail_failed: new.mail_failed,
        as_member: new.as_member,
        only_this_address: new.only_this_address,
    };
    sql.insert::<invitation::Entity>(vec![row], None).await
}

pub async fn note_invitee(sql: &Sql, id: Id, user: Id) -> Result<()> {
    let update = invitation::Entity::update_many().col_expr(Column::InviteeId, Expr::value(user));
    update.filter(Column::Id.eq(id)).run(sql).await
}

/// It changes no right, so it needs no lock.
pub async fn note_mail(sql: &Sql, id: Id, has_failed: bool) -> Result<()> {
    let update = invitation::Entity::update_many().col_expr(Column::MailFailed, Expr::value(has_failed));
    update.filter(Column::Id.eq(id)).run(sql).await
}

pub async fn delete(sql: &Sql, id: Id) -> Result<()> {
    invitation::Entity::delete_by_id(id).run(sql).await
}

/// Also those that have expired. Nothing is journalled, since that would name the address again.
pub async fn void_sent_to(sql: &Sql, mailbox: &Mailbox) -> Result<()> {
    invitation::Entity::delete_many().filter(Column::Email.is_in(mailbox.spellings())).run(sql).await
}

pub async fn void_made_by(sql: &Sql, maker: Id) -> Result<()> {
    invitation::Entity::delete_many().filter(Column::MakerId.eq(maker)).run(sql).await
}

async fn load(sql: &Sql, select: Select<invitation::Entity>) -> Result<Vec<Invitation>> {
    let rows = select.all(sql).await?;
    if rows.is_empty() {
        return Ok(Vec::new());
    }
    let makers = users::by_ids(sql, rows.iter().map(|row| row.maker_id).collect()).await?;
    let makers: HashMap<Id, _> = makers.into_iter().map(|user| (user.id, Arc::new(user))).collect();
    let from_row = |row: invitation::Model| {
        Some(Invitation {
            id: row.id,
            maker: makers.get(&row.maker_id)?.clone(),
            email: Email::stored(row.email),
            lang_code: LangCode::stored(row.lang_code),
            company: row.company_id,
            invitee: row.invitee_id,
            mail_failed: row.mail_failed,
            as_member: row.as_member,
            only_this_address: row.only_this_address,
            roles: row.role_ids.split(' ').map(|id| id.parse().ok()).collect::<Option<_>>()?,
            created_at: Time(row.created_at),
            expires_at: Time(row.expires_at),
        })
    };
    Ok(rows.into_iter().filter_map(from_row).collect())
}

impl Upkeep for invitation::Entity {
    /// Deletes what has ended, and cuts what a fast clock stamped down to a whole lifetime from now.
    async fn sweep(&Sweep { sql, now, .. }: &Sweep<'_>) -> Result<()> {
        invitation::Entity::delete_many().filter(Column::ExpiresAt.lte(now.0)).run(sql).await?;
        invitation::Entity::update_many()
            .col_expr(Column::ExpiresAt, Expr::value((now + LIFETIME).0))
            .filter(Column::ExpiresAt.gt((now + LIFETIME + CLOCK_SKEW).0))
            .run(sql)
            .await
    }
}
