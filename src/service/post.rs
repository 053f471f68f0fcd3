//! Mail to users. Each mail is a job of the write that it tells of, in the queue of whoever caused it.

use std::time::Duration;

use super::App;
use super::jobs::{self, Job};
use super::throttle::count_attempt;
use super::transaction::Tx;
use crate::domain::Id;
use crate::domain::accounts::invitation::Invitation;
use crate::domain::accounts::user::User;
use crate::domain::error::{Code, Error, Result};
use crate::domain::jobs::Sender;
use crate::domain::names::Email;
use crate::domain::sign_in::throttle::Kind;
use crate::domain::time::{Time, days};
use crate::mail::Letter;
use crate::mail::texts::Topic;
use crate::store::tables::jobs::count_in;

/// Of one write. An import could otherwise mail every user.
pub const MAX_NOTICES: usize = 1000;
/// A sender's share of notices is so many times their share of links.
const NOTICES_PER_LINK: u64 = 10;
const NOTICE_LIFETIME: Duration = days(3);

/// The pages that links lead to, each with `{token}` in it.
pub struct Links {
    pub reset: Option<String>,
    pub verify: Option<String>,
    pub sign_up: Option<String>,
    pub invite: Option<String>,
}

pub fn link(page: &Option<String>, token: &str) -> Option<String> {
    page.as_ref().map(|page| page.replace("{token}", token))
}

/// Whether a link to this page can be mailed.
pub fn mails_links_to(app: &App, page: &Option<String>) -> bool {
    app.options.mailer.is_some() && page.is_some()
}

/// None without mail, or for a user who has no address.
pub(super) fn letter_to(tx: &Tx<'_>, user: &User, topic: Topic, link: &str) -> Option<Letter> {
    letter_about(tx, user, user.email.as_ref()?, topic, link)
}

/// The same, to an address that need not be the user's.
pub(super) fn letter_about(tx: &Tx<'_>, user: &User, to: &Email, topic: Topic, link: &str) -> Option<Letter> {
    let language = user.lang_code.as_ref().unwrap_or(&tx.catalog.settings.default_lang_code);
    let values = [
        ("nick", &*user.nick),
        ("account", user.label()),
        ("name", user.name.as_deref().unwrap_or(user.label())),
        ("link", link),
    ];
    tx.app.options.mailer.as_ref()?.texts.letter(to, language, topic, &values)
}

/// Whose share a write's mail uses. `company` is the one that the mail is about.
pub(super) fn sender(tx: &Tx<'_>, company: Option<Id>) -> Sender {
    let manages =
        |id: &Id| tx.scope().is_ok_and(|scope| scope.companies().is_some_and(|scope| scope.has(*id)));
    match &tx.caller {
        _ if tx.is_operator() => Sender::Operator,
        None => Sender::Address(tx.origin.network()),
        Some(caller) if caller.user().admin => Sender::Operator,
        Some(caller) => company.filter(manages).map_or(Sender::User(caller.user().id), Sender::Company),
    }
}

/// Mails a link if this write commits, and keeps trying while the link works. It fails if the sender's share is full.
pub(super) async fn mail(
    tx: &mut Tx<'_>,
    sender: &Sender,
    letter: Option<Letter>,
    until: Time,
) -> Result<()> {
    require_room(tx, sender).await?;
    add_mail(tx, sender, letter, until)
}

/// The same, and the invitation shows how the last attempt ended.
pub(super) async fn mail_invitation(
    tx: &mut Tx<'_>,
    sender: &Sender,
    letter: Option<Letter>,
    invitation: &Invitation,
) -> Result<()> {
    require_room(tx, sender).await?;
    let Some(letter) = letter else { return Ok(()) };
    jobs::add(tx, mail_queue(sender), &Job::Invitation { id: invitation.id, letter }, invitation.expires_at)
}

pub(super) async fn require_room(tx: &Tx<'_>, sender: &Sender) -> Result<()> {
    if count_in(&tx.sql, &mail_queue(sender)).await? < sender.share() {
        return Ok(());
    }
    Err(Error::rate_limited("Too many of your mails are waiting to be sent.", 60).because("MAIL_WAITING"))
}

/// After [`require_room`].
pub(super) fn add_mail(tx: &mut Tx<'_>, sender: &Sender, letter: Option<Letter>, until: Time) -> Result<()> {
    letter.map_or(Ok(()), |letter| jobs::add(tx, mail_queue(sender), &Job::Mail(letter), until))
}

/// After [`require_room`], for a stranger who must not learn how many letters there are, up to `most`.
pub(super) fn add_mail_unseen(
    tx: &mut Tx<'_>,
    sender: &Sender,
    letters: Vec<(Letter, Time)>,
    most: Id,
) -> Result<()> {
    // Each job takes an id, and where a visitor's write takes the head's ids, anyone can see how far they have
    // moved between two of their sessions.
    let last_id = tx.ids.last + most;
    if letters.is_empty() {
        let until = tx.now + NOTICE_LIFETIME;
        jobs::add(tx, mail_queue(sender), &Job::NoMail, until)?;
    }
    letters.into_iter().try_for_each(|(letter, until)| add_mail(tx, sender, Some(letter), until))?;
    tx.ids.last = tx.ids.last.max(last_id);
    Ok(())
}

/// Tells a user of a change to their account, if this write commits. No full share stops the change.
pub(super) async fn tell(tx: &mut Tx<'_>, user: &User, topic: Topic) -> Result<()> {
    let Some(letter) = letter_to(tx, user, topic, "") else { return Ok(()) };
    let sender = sender(tx, user.company);
    let queue = notice_queue(&sender);
    // Asked once for a write, so an import can pass the share by as many as it may send.
    if !tx.has_room_in.contains_key(&queue) {
        let has_room = count_in(&tx.sql, &queue).await? < sender.share() * NOTICES_PER_LINK;
        tx.has_room_in.insert(queue.clone(), has_room);
    }
    let mut is_over_limit = !tx.has_room_in[&queue] || tx.jobs.len() >= MAX_NOTICES;
    // Whoever may choose their own address could otherwise have any number of strangers mailed.
    if tx.is_caller(user) {
        match count_attempt(tx, Kind::Notice, &user.nick).await {
            Err(error) if error.code == Code::RateLimited => is_over_limit = true,
            counted => counted?,
        }
    }
    if is_over_limit {
        tracing::warn!(what = ?topic, user = user.id, "a notice is over the limit, so it is not mailed");
        return Ok(());
    }
    let until = tx.now + NOTICE_LIFETIME;
    jobs::add(tx, queue, &Job::Mail(letter), until)
}

fn mail_queue(sender: &Sender) -> String {
    format!("mail of {sender}")
}

/// Apart from the other mail, so that neither kind waits behind the other.
pub(super) fn notice_queue(sender: &Sender) -> String {
    format!("notices of {sender}")
}
