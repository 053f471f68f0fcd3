//! Links, challenges and codes as visitors present them. One that is not live counts against their address.

use super::operation::Operation;
use super::throttle::{admit_early, count_attempt};
use super::transaction::Tx;
use crate::crypto::token::TokenHash;
use crate::domain::accounts::user::User;
use crate::domain::audit::event::Entry;
use crate::domain::error::{Code, Error, Result};
use crate::domain::sign_in::throttle::Kind;
use crate::store::dialect::Lock;
use crate::store::tables::tickets::{self, Purpose};

/// Refuses an address that has failed too often.
pub(super) async fn admit_ticket(operation: &Operation<'_>, token: TokenHash) -> Result<()> {
    admit_early(operation.app, Kind::Ticket, &token.hex(), &operation.authority.origin).await
}

/// The holder of a ticket, looked up without a lock. A ticket that is not live counts as a failure.
pub(super) async fn ticket_holder(
    operation: &Operation<'_>,
    purpose: Purpose,
    token: TokenHash,
) -> Result<User> {
    let app = operation.app;
    admit_ticket(operation, token).await?;
    match tickets::holder(&app.store.key_reader(), purpose, token, app.now()).await? {
        Some(user) => Ok(user),
        None => refuse_ticket(operation, token, None, dead_ticket(purpose)).await,
    }
}

/// Counts the failure of a ticket that is not live, in a write of its own.
pub(super) async fn refuse_ticket<T>(
    operation: &Operation<'_>,
    token: TokenHash,
    entry: Option<Entry>,
    refusal: Error,
) -> Result<T> {
    let _place = operation.app.write_queue.join_refusals(&operation.authority.origin).await?;
    Box::pin(refuse_in(operation.begin_as_visitor(&token.hex(), None).await?, token, entry, refusal)).await
}

/// The same in a write that has begun, which it commits.
pub(super) async fn refuse_in<T>(
    mut tx: Tx<'_>,
    token: TokenHash,
    entry: Option<Entry>,
    refusal: Error,
) -> Result<T> {
    tx.lock(Lock::FailuresOf(&tx.origin.network()));
    count_attempt(&mut tx, Kind::Ticket, &token.hex()).await?;
    entry.into_iter().for_each(|entry| tx.record(entry));
    tx.commit().await.and(Err(refusal))
}

pub(super) fn dead_ticket(purpose: Purpose) -> Error {
    match purpose {
        Purpose::Challenge => Error::new(
            Code::InvalidCredentials,
            "This sign-in has expired or was completed already. Sign in again.",
        )
        .because("SIGN_IN_ENDED")
        .on("challenge"),
        _ => dead_link(),
    }
}

pub(super) fn dead_link() -> Error {
    Error::new(Code::InvalidCredentials, "This link has expired or was used already. Ask for a new one.")
        .because("LINK_ENDED")
        .on("token")
}
