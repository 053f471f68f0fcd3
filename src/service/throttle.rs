//! Counting failures and mails, and refusing what is over a limit.

use super::App;
use super::transaction::Tx;
use crate::domain::accounts::mailbox::Mailbox;
use crate::domain::accounts::user::User;
use crate::domain::audit::event::Entry;
use crate::domain::error::Result;
use crate::domain::names::fold;
use crate::domain::origin::Origin;
use crate::domain::sign_in::throttle::{Attempt, Kind};
use crate::store::connection::sql::Sql;
use crate::store::dialect::Lock;
use crate::store::tables::attempts;

/// Refuses an attempt that is over a limit, before it costs a hash or a lock.
pub(super) async fn admit_early(app: &App, kind: Kind, name: &str, origin: &Origin) -> Result<()> {
    let verdict = check(app, kind, name, origin).await?;
    if verdict.is_err() {
        app.write_queue.slow_down(origin).await;
    }
    verdict
}

/// For work that nobody waits for. The inner error is the refusal.
pub(super) async fn check(app: &App, kind: Kind, name: &str, origin: &Origin) -> Result<Result<()>> {
    judge(app, &app.store.key_reader(), &attempt(app, kind, name, origin)).await
}

/// Judges it again in a write that is about `name`. It returns the attempt, to be counted if it fails.
pub(super) async fn admit(tx: &Tx<'_>, kind: Kind, name: &str) -> Result<Attempt> {
    let attempt = attempt(tx.app, kind, name, tx.origin);
    judge(tx.app, &tx.sql, &attempt).await?.map(|()| attempt)
}

fn attempt(app: &App, kind: Kind, name: &str, origin: &Origin) -> Attempt {
    Attempt { kind, subject: throttle_subject(app, name), address: origin.network(), at: app.now() }
}

async fn judge(app: &App, sql: &Sql, attempt: &Attempt) -> Result<Result<()>> {
    if !app.options.throttle {
        return Ok(Ok(()));
    }
    Ok(attempt.admit(&attempts::recent(sql, &app.store.keys, attempt).await?))
}

/// It is also the name that a visitor's write about this subject goes by.
pub(super) fn throttle_subject(app: &App, nick: &str) -> String {
    app.store.keys.hash("throttle", &[&fold(nick)])
}

/// Counts something that is limited whether or not it fails, or refuses it.
pub(super) async fn count_attempt(tx: &mut Tx<'_>, kind: Kind, name: &str) -> Result<()> {
    let attempt = admit(tx, kind, name).await?;
    let id = tx.ids.take();
    attempts::insert(&tx.sql, id, attempt).await
}

/// Commits a wrong guess. Guesses at other accounts may have filled its address's limit since it was admitted. Then
/// it gets the throttle's answer, and counts all the same.
pub(super) async fn count_failure(mut tx: Tx<'_>, attempt: Attempt, entry: Entry) -> Result<()> {
    tx.lock(Lock::FailuresOf(&attempt.address));
    let verdict = judge(tx.app, &tx.sql, &attempt).await?;
    let id = tx.ids.take();
    attempts::insert(&tx.sql, id, attempt).await?;
    tx.record(entry);
    tx.commit().await.and(verdict)
}

pub(super) async fn clear_failures(tx: &Tx<'_>, user: &User) -> Result<()> {
    if let Some(mailbox) =
        user.email.as_ref().filter(|_| user.email_confirmed).and_then(|it| Mailbox::of(it).ok())
    {
        attempts::clear(
            &tx.sql,
            &throttle_subject(tx.app, mailbox.key()),
            &[Kind::MailedCode, Kind::CodeMail],
        )
        .await?;
    }
    clear_failures_of(tx, user, &Kind::ALL).await
}

pub(super) async fn clear_failures_of(tx: &Tx<'_>, user: &User, kinds: &[Kind]) -> Result<()> {
    attempts::clear(&tx.sql, &throttle_subject(tx.app, &user.nick), kinds).await
}
