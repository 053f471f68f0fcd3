//! Requests for mail that anyone can make. Each is answered at once and carried out afterwards, so that not even
//! the time to answer tells whether an account exists.

use std::sync::Arc;

use super::App;
use super::authority::Authority;
use super::operation::Operation;
use super::post::require_room;
use super::throttle::{check, count_attempt, throttle_subject};
use super::transaction::Tx;
use crate::domain::error::{Code, Result};
use crate::domain::jobs::Sender;
use crate::domain::sign_in::throttle::Kind;
use crate::shares::{Requester, Shares};
use crate::store::dialect::Lock;

pub(super) struct MailRequests {
    /// An address may have more waiting than its throttle will let through.
    waiting: Shares,
    /// One at a time, so that they leave the other places to sign-ins.
    running: Shares,
}

impl Default for MailRequests {
    fn default() -> Self {
        Self { waiting: Shares::new(4096, 32), running: Shares::new(1, 1) }
    }
}

/// `what` names the request in the log.
pub(super) async fn carry_out_later<F>(
    app: &Arc<App>,
    authority: &Authority,
    what: &'static str,
    write: impl FnOnce(Arc<App>, Authority) -> F,
) where
    F: Future<Output = Result<()>> + Send + 'static,
{
    let (requester, ip) = (Requester::at(&authority.origin), authority.origin.ip());
    let Some(place) = app.mail_requests.waiting.try_take(requester.clone()) else {
        tracing::warn!(ip, cause = "Too many requests are waiting.", "a request for {what} was dropped");
        return app.write_queue.slow_down(&authority.origin).await;
    };
    let (shared, writing) = (app.clone(), write(app.clone(), authority.detached()));
    app.tasks.spawn(async move {
        let _places = (place, shared.mail_requests.running.take(requester).await);
        match writing.await {
            Ok(()) => {}
            Err(cause) if cause.code == Code::RateLimited => {
                tracing::warn!(ip, %cause, "a request for {what} was dropped")
            }
            Err(cause) => tracing::error!(ip, %cause, "a request for {what} failed"),
        }
    });
}

/// Counts the request, and begins its write. One that is over the throttle's limit takes no lock.
pub(super) async fn begin_mail_request<'t>(
    operation: &Operation<'t>,
    kind: Kind,
    name: &str,
) -> Result<(Tx<'t>, Sender)> {
    let (app, origin) = (operation.app, &operation.authority.origin);
    check(app, kind, name, origin).await??;
    let mut tx = operation.begin_as_visitor(&throttle_subject(app, name), None).await?;
    let sender = Sender::Address(origin.network());
    tx.lock(Lock::MailsOf(&origin.network()));
    count_attempt(&mut tx, kind, name).await?;
    match require_room(&tx, &sender).await {
        Ok(()) => Ok((tx, sender)),
        // The count stays, or an address whose share is full could write without limit.
        Err(full) => tx.commit().await.and(Err(full)),
    }
}
