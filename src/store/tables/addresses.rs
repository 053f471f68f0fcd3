//! Users by their email addresses. Many may hold one, and one at most has verified it.

use portero_entity::user::{self, Column};
use sea_orm::sea_query::Expr;
use sea_orm::{ColumnTrait, Condition, EntityTrait, QueryFilter, QueryOrder, QuerySelect, Select};

use super::users::load;
use crate::domain::Id;
use crate::domain::accounts::mailbox::Mailbox;
use crate::domain::accounts::user::User;
use crate::domain::error::Result;
use crate::domain::names::Email;
use crate::store::connection::change::Change;
use crate::store::connection::sql::Sql;

/// Whoever has verified it, then those who were given it in their order, and last those who only claim it.
pub async fn holders(sql: &Sql, email: &Email, most: u64) -> Result<Vec<User>> {
    let mut found = load(sql, verified([email.to_string()])).await?;
    let verifier = Column::Id.is_not_in(found.iter().map(|user| user.id));
    // Sorting by the flag would read all of an address that thousands share.
    for claimed in [false, true] {
        let holders = holding(email, claimed).filter(verifier.clone());
        found.extend(load(sql, holders.limit(most - found.len() as u64)).await?);
    }
    Ok(found)
}

/// The nick of the user whom an address means: the one whose nick it is, else the one who has verified it, else the
/// first who was given it, else the only one who claims it. It takes the same statements whoever that is.
pub async fn nick_meant_by(sql: &Sql, email: &Email, claims_count: bool) -> Result<Option<String>> {
    let named = nicks(sql, user::Entity::find().filter(Column::NickKey.eq(&**email))).await?;
    let verified = nicks(sql, verified([email.to_string()])).await?;
    let given = nicks(sql, holding(email, false)).await?;
    let claiming = if claims_count { nicks(sql, holding(email, true)).await? } else { Vec::new() };
    let only_claim = (claiming.len() == 1).then_some(claiming).into_iter().flatten();
    Ok(named.into_iter().chain(verified).chain(given).chain(only_claim).next())
}

/// Whether the address's owner has an account, so that neither sign-up nor a provider makes another. A delegate's word
/// does not count: they can type any address, and its owner would be sent into an account that they hold.
pub async fn is_taken(sql: &Sql, mailbox: &Mailbox) -> Result<bool> {
    is_held(sql, mailbox, taken()).await
}

/// The same, or an account has it that someone can sign in to, or whose own company this is.
pub async fn has_account(sql: &Sql, mailbox: &Mailbox, company: Option<Id>) -> Result<bool> {
    let of_company = company.map(|id| Column::CompanyId.eq(id));
    let claims = user::Entity::find()
        .filter(Column::Email.is_in(mailbox.spellings()))
        .filter(Column::EmailClaimed.eq(true));
    Ok(is_held(sql, mailbox, taken().add(Column::PasswordHash.is_not_null()).add_option(of_company)).await?
        || !nicks(sql, claims).await?.is_empty())
}

/// Whether a holder keeps the address from the new account of someone who is invited. Either that holder can accept
/// any invitation, and is the address's owner for sure, or an admin has shut them out.
pub async fn is_kept(sql: &Sql, mailbox: &Mailbox) -> Result<bool> {
    let is_sure =
        Condition::any().add(still(Column::ConfirmedEmail)).add(Column::NickKey.is_in(mailbox.spellings()));
    let is_safe =
        Condition::all().add(Column::Enabled.eq(true)).add(Column::ExposedTo.is_null()).add(is_sure);
    is_held(sql, mailbox, Condition::any().add(is_safe).add(disabled_by_admin())).await
}

/// The user who has verified either spelling.
pub async fn verifier(sql: &Sql, mailbox: &Mailbox) -> Result<Option<User>> {
    Ok(load(sql, verified(mailbox.spellings().to_vec())).await?.pop())
}

/// The same user, in one statement whether or not there is one.
pub async fn id_and_nick_of_verifier(sql: &Sql, mailbox: &Mailbox) -> Result<Option<(Id, String)>> {
    let select = verified(mailbox.spellings().to_vec()).select_only().columns([Column::Id, Column::Nick]);
    Ok(select.into_tuple().one(sql).await?)
}

/// Whether any user has more than a claim to it.
pub async fn is_in_use(sql: &Sql, mailbox: &Mailbox) -> Result<bool> {
    is_held(sql, mailbox, Condition::all()).await
}

/// Those of these texts that are someone's verified address.
pub async fn verified_among(sql: &Sql, texts: &[String]) -> Result<Vec<String>> {
    let addresses: Vec<_> = texts.iter().filter(|text| text.contains('@')).cloned().collect();
    if addresses.is_empty() {
        return Ok(Vec::new());
    }
    Ok(verified(addresses).select_only().column(Column::Email).into_tuple().all(sql).await?)
}

/// Those of these addresses that bear the mark of being verified, each with the lower-case nick of its user.
pub async fn marked_among(sql: &Sql, addresses: Vec<String>) -> Result<Vec<(String, String)>> {
    let marked = user::Entity::find().filter(Column::VerifiedEmail.is_in(addresses)).select_only();
    Ok(marked.columns([Column::VerifiedEmail, Column::NickKey]).into_tuple().all(sql).await?)
}

/// Clears the mark that is left where release 0.1.0 has changed a verified address.
pub async fn release(sql: &Sql, email: &Email) -> Result<()> {
    user::Entity::update_many()
        .col_expr(Column::VerifiedEmail, Expr::value(None::<String>))
        .filter(Column::VerifiedEmail.eq(&**email))
        .filter(Column::Email.ne(&**email))
        .run(sql)
        .await
}

fn taken() -> Condition {
    Condition::any()
        .add(still(Column::VerifiedEmail))
        .add(Column::ExposedTo.is_null())
        .add(disabled_by_admin())
        .add(still(Column::ConfirmedEmail))
}

fn disabled_by_admin() -> Condition {
    Condition::all().add(Column::Enabled.eq(false)).add(Column::DisabledByDelegate.eq(false))
}

/// Whether such a user has it as their nick, or has more than a claim to it.
async fn is_held(sql: &Sql, mailbox: &Mailbox, by: Condition) -> Result<bool> {
    let having =
        |column: Column| user::Entity::find().filter(column.is_in(mailbox.spellings())).filter(by.clone());
    let named = nicks(sql, having(Column::NickKey)).await?;
    let given_or_verified = nicks(sql, having(Column::Email).filter(Column::EmailClaimed.eq(false))).await?;
    Ok(!named.is_empty() || !given_or_verified.is_empty())
}

/// In the order in which they got it.
fn holding(email: &Email, claimed: bool) -> Select<user::Entity> {
    let holders =
        user::Entity::find().filter(Column::Email.eq(&**email)).filter(Column::EmailClaimed.eq(claimed));
    holders.order_by_asc(Column::EmailOrder).order_by_asc(Column::Id)
}

fn verified(addresses: impl IntoIterator<Item = String>) -> Select<user::Entity> {
    user::Entity::find().filter(Column::VerifiedEmail.is_in(addresses)).filter(still(Column::VerifiedEmail))
}

/// An earlier release changes the address without clearing its marks.
fn still(mark: Column) -> Expr {
    sea_orm::ExprTrait::equals(Expr::col(Column::Email), mark)
}

/// Two at most.
async fn nicks(sql: &Sql, users: Select<user::Entity>) -> Result<Vec<String>> {
    Ok(users.select_only().column(Column::Nick).limit(2).into_tuple().all(sql).await?)
}
