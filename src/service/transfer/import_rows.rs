//! Judges an import's rows, and stores them. No row depends on another, so a dry run only leaves the storing out.

use super::import_addresses::{check_same_person, mark};
use super::import_before_lock::import_before_lock;
use super::import_report::{ImportReport, UserChange};
use super::user_import::ImportOptions;
use crate::crypto::password_hash::PasswordHash;
use crate::domain::access::limits::check_role_count;
use crate::domain::accounts::user::User;
use crate::domain::accounts::user_edit::UserEdit;
use crate::domain::audit::action::Action;
use crate::domain::audit::event::{Entry, Touch};
use crate::domain::error::{Error, Result};
use crate::domain::names::Nick;
use crate::service::accounts::users::{nick_taken, reserved_nicks};
use crate::service::operation::Operation;
use crate::service::post::MAX_NOTICES;
use crate::service::sign_in::passwords::set_password_hash;
use crate::service::transaction::{Tx, last_admin};
use crate::sheet::NickSource;
use crate::store::connection::sql::CHUNK;
use crate::store::tables::secrets::{self, Secrets};
use crate::store::tables::users;

/// Each role that an existing user gains or loses is an event, and one cell may change hundreds.
const ROLE_CHANGES_PER_ROW: usize = 10;

/// A row with a usable nick.
pub(super) struct Row {
    pub line: usize,
    pub nick: Nick,
    pub nick_source: NickSource,
    pub edit: UserEdit,
    pub email_verified: Option<bool>,
    pub password: Option<PasswordHash>,
    pub must_change_password: bool,
}

impl Row {
    pub fn key(&self) -> String {
        self.nick.to_ascii_lowercase()
    }

    /// The user as the row leaves them, if every rule allows it.
    pub fn judged(&self, tx: &mut Tx<'_>, before: Option<&User>) -> Result<User, Vec<Error>> {
        let one = |error: Error| vec![error];
        let after = match before {
            None => tx.new_user(self.nick.clone(), self.edit.clone())?,
            Some(before) if tx.scope().map_err(one)?.contains(before) => {
                check_same_person(self, before).map_err(one)?;
                tx.edited(before, &self.edit)?
            }
            Some(_) => return Err(one(nick_taken(&self.nick))),
        };
        let mut after = tx.without_expired(after);
        if self.email_verified.is_some() {
            mark(self, before, &mut after, tx.delegate().map_err(one)?.is_none());
        }
        // A row that changes nothing needs no right over its user, so an export always imports again.
        if before != Some(&after) {
            tx.check_user(before, &after).map_err(one)?;
            check_role_count(before, &after).map_err(one)?;
        }
        if let Some(before) = before.filter(|_| self.password.is_some()) {
            tx.may_reset(before).map_err(|error| one(error.on("password")))?;
        }
        Ok(after)
    }

    /// If its user is new.
    fn gives_no_way_in(&self) -> bool {
        self.password.is_none() && self.edit.enabled != Some(false)
    }

    fn leaves_a_working_admin(&self, after: &User) -> bool {
        after.admin && after.enabled && (after.has_password || self.password.is_some())
    }
}

/// Unless it `stores`, it takes no lock.
pub(super) async fn import_rows(
    operation: &Operation<'_>,
    all: &[Row],
    mut report: ImportReport,
    options: &ImportOptions<'_>,
    stores: bool,
) -> Result<ImportReport> {
    // It fails if someone takes one of its nicks meanwhile. Any other cause shows again under the lock.
    let begun = if stores { import_before_lock(operation, all, options).await } else { Ok(None) };
    let begun = begun
        .inspect_err(|error| tracing::info!(code = error.code(), "an import starts over, with the lock"))
        .ok()
        .flatten();
    let (tx, mut rows) = match begun {
        Some(begun) => begun,
        None if stores => (operation.begin_import().await?, all.iter().collect()),
        None => (operation.rehearse().await?, all.iter().collect()),
    };
    if stores && rows.len() > CHUNK {
        rows = new_ones_first(&tx, rows).await?;
    }
    let stored_early = all.len() - rows.len();
    report.created += stored_early;
    report.without_way_in += all.iter().filter(|row| row.gives_no_way_in()).count()
        - rows.iter().filter(|row| row.gives_no_way_in()).count();
    let mut import = Import {
        working_admins: users::working_admins(&tx.sql).await?,
        tx,
        stores,
        notices: 0,
        report,
        lists_new_users: options.lists_new_users,
        last_demotion: None,
        lost_default_role: 0,
        role_changes: 0,
        max_role_changes: options.max_rows.saturating_mul(ROLE_CHANGES_PER_ROW),
    };
    for (index, chunk) in rows.chunks(CHUNK).enumerate() {
        if import.report.is_full() {
            break;
        }
        import.chunk(chunk).await?;
        (options.progress)("Importing", stored_early + index * CHUNK + chunk.len(), all.len());
    }
    import.finish(options.previewed).await
}

/// Sign-ins wait from the first change to an existing user on.
async fn new_ones_first<'a>(tx: &Tx<'_>, rows: Vec<&'a Row>) -> Result<Vec<&'a Row>> {
    let (mut new, mut existing) = (Vec::new(), Vec::new());
    for chunk in rows.chunks(CHUNK) {
        let taken = users::keys_taken(&tx.sql, chunk.iter().map(|row| row.key()).collect()).await?;
        for row in chunk {
            if taken.contains(&row.key()) { &mut existing } else { &mut new }.push(*row);
        }
    }
    new.append(&mut existing);
    Ok(new)
}

struct Import<'a> {
    tx: Tx<'a>,
    /// False for a dry run, and from the first problem on.
    stores: bool,
    /// How many there are after the rows so far.
    working_admins: u64,
    notices: usize,
    report: ImportReport,
    lists_new_users: bool,
    /// The line of the last row that made a working admin something less.
    last_demotion: Option<usize>,
    lost_default_role: usize,
    role_changes: usize,
    max_role_changes: usize,
}

impl Import<'_> {
    async fn chunk(&mut self, rows: &[&Row]) -> Result<()> {
        let keys: Vec<String> = rows.iter().map(|row| row.key()).collect();
        let mut existing = users::by_keys(&self.tx.sql, &keys).await?;
        let given_a_password = rows.iter().zip(&keys).filter(|(row, _)| row.password.is_some());
        let ids = given_a_password.filter_map(|(_, key)| Some(existing.get(key)?.id)).collect();
        let old_passwords = secrets::passwords(&self.tx.sql, ids).await?;
        let reserved = reserved_nicks(&self.tx, &keys).await?;
        let (mut new, mut changed) = (Vec::new(), Vec::new());
        for (row, key) in rows.iter().zip(&keys) {
            if self.report.is_full() {
                break;
            }
            let before = existing.remove(key).map(|user| self.tx.without_expired(user));
            match (row.judged(&mut self.tx, before.as_ref()), before) {
                (Err(problems), _) => {
                    problems.into_iter().for_each(|problem| self.report.problem(row.line, problem))
                }
                (Ok(_), None) if reserved.contains(key) => {
                    self.report.problem(row.line, nick_taken(&row.nick))
                }
                (Ok(mut user), None) => {
                    if row.password.is_some() {
                        self.tx.expose_to_writer(&mut user);
                    }
                    self.working_admins += u64::from(row.leaves_a_working_admin(&user));
                    self.report.without_way_in += usize::from(row.gives_no_way_in());
                    if self.lists_new_users {
                        let blank = User::blank(&self.tx.catalog, self.tx.now);
                        self.report.change(UserChange::new(
                            row.line,
                            [&blank, &user],
                            row.password.is_some(),
                            &self.tx.catalog,
                        ));
                    }
                    new.push((user, Secrets::first(row.password.clone(), row.must_change_password)));
                }
                (Ok(mut after), Some(before)) => {
                    self.update(row, &before, &mut after, old_passwords.get(&before.id)).await?;
                    changed.push((before, after));
                }
            }
        }
        self.report.created += new.len();
        self.stores &= self.report.problems.is_empty();
        if !self.stores {
            return Ok(());
        }
        self.tx
            .store_new_users(&new.iter().map(|(user, secrets)| (user, secrets)).collect::<Vec<_>>())
            .await?;
        self.tx
            .store_changed_users(&changed.iter().map(|(before, after)| (before, after)).collect::<Vec<_>>())
            .await
    }

    /// Sets an existing user's password, and counts the row.
    async fn update(
        &mut self,
        row: &Row,
        before: &User,
        after: &mut User,
        old_password: Option<&PasswordHash>,
    ) -> Result<()> {
        self.role_changes += before.memberships_unlike(after).count();
        if self.role_changes > self.max_role_changes {
            let most = self.max_role_changes;
            return Err(Error::limit(format!(
                "One import gives or takes at most {most} roles of existing users. Split the file."
            )));
        }
        let mut sets_password = false;
        if let Some(hash) = row.password.as_ref().filter(|hash| Some(*hash) != old_password) {
            self.tx.expose_to_writer(after);
            if self.stores {
                set_password_hash(&mut self.tx, before, hash.clone(), row.must_change_password).await?;
            }
            self.notices += usize::from(before.email.is_some() && before.is_told_of_new_password());
            sets_password = true;
        }
        let changed = before != after || sets_password;
        if changed {
            let scope = self.tx.scope()?;
            let (was, is) = (scope.shown(before), scope.shown(after));
            self.report.change(UserChange::new(row.line, [&was, &is], sets_password, &self.tx.catalog));
        }
        self.notices += usize::from(before.email.is_some() && before.email != after.email);
        self.working_admins += u64::from(row.leaves_a_working_admin(after));
        self.working_admins -= u64::from(before.is_working_admin());
        *(if changed { &mut self.report.updated } else { &mut self.report.unchanged }) += 1;
        if before.is_working_admin() && !after.is_working_admin() {
            self.last_demotion = self.last_demotion.max(Some(row.line));
        }
        let has_default = |user: &User| {
            self.tx.catalog.settings.default_role.is_some_and(|role| user.membership((None, role)).is_some())
        };
        self.lost_default_role += usize::from(has_default(before) && !has_default(after));
        Ok(())
    }

    async fn finish(self, previewed: Option<&str>) -> Result<ImportReport> {
        let Self {
            mut tx,
            mut report,
            stores,
            working_admins,
            notices,
            last_demotion,
            lost_default_role,
            ..
        } = self;
        if let Some(line) = last_demotion.filter(|_| working_admins == 0) {
            report.problem(line, last_admin());
        }
        if let Some(role) =
            tx.catalog.roles.label(tx.catalog.settings.default_role).filter(|_| lost_default_role > 0)
        {
            report.warnings.push(format!("The roles column does not list the default role {role} for {lost_default_role} existing user(s), who lose it."));
        }
        if tx.app.options.mailer.is_some() && notices > MAX_NOTICES {
            report.warnings.push(format!("One import mails at most {MAX_NOTICES} notices of a changed password or email, so {} are left out.", notices - MAX_NOTICES));
        }
        report.close();
        report.applied = stores && report.problems.is_empty();
        if report.applied {
            report.fingerprint.check(previewed)?;
        }
        if report.applied && report.created + report.updated > 0 {
            tx.record(
                Entry::new(Action::UsersImported, None, Touch::Nothing)
                    .noting("created", report.created)
                    .noting("updated", report.updated),
            );
            let app = tx.app;
            tx.commit().await?;
            app.store.renew_statistics(report.created + report.updated).await;
        }
        Ok(report)
    }
}
