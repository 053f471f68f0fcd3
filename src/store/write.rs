//! The write transaction. An ordinary one has the database to itself. Visitors' writes run beside each other.

use std::sync::Arc;

use portero_entity::head;
use sea_orm::{ConnectionTrait, Statement};

use super::connection::sql::{CHUNK, Sql};
use super::dialect::{self, Lock};
use super::handle::Store;
use super::journal::{self, Draft, Signature};
use super::tables::catalog;
use super::waiting;
use crate::crypto::keyring::Keyring;
use crate::domain::Id;
use crate::domain::access::catalog::{Catalog, Ids};
use crate::domain::access::catalog_diff;
use crate::domain::access::records::{Company, Role};
use crate::domain::access::table::Change;
use crate::domain::audit::event::Entry;
use crate::domain::error::{Code, Error, Result};
use crate::domain::time::{Clock, Time};

const NEEDS_THE_LOCK: &str = "A visitor's write needs the write lock.";

/// Whom a write keeps out.
#[derive(Clone, Copy, PartialEq)]
pub enum Hold {
    /// Every other write.
    Everything,
    /// All but visitors' writes. It may add users, of whom no visitor can know yet.
    Journal,
    /// It is a visitor's write, and keeps out only ordinary writes and those about the same name.
    OneName,
}

pub enum Committed {
    Whole,
    /// Its events wait for [`Store::chain_after`].
    Unchained {
        outdates_memory: bool,
    },
}

/// Dropped without [`Write::commit`], it leaves no trace.
pub struct Write<'a> {
    pub(super) keys: &'a Keyring,
    pub(super) head: head::Model,
    head_as_locked: head::Model,
    entries: Vec<Entry>,
    hold: Hold,
    /// Whether a server that has not seen this write's events would answer wrongly. It matters for a visitor's write,
    /// which then is not answered until they are chained.
    pub outdates_memory: bool,
    pub sql: Sql,
    /// The catalog as this transaction sees it.
    pub catalog: Arc<Catalog>,
    pub ids: Ids,
    pub now: Time,
    pub signature: Signature,
}

impl Store {
    pub async fn write(&self, clock: &Clock, hold: Hold) -> Result<Write<'_>> {
        // A database that is away shows here within seconds, and not after the wait for the lock.
        self.refresh().await?;
        self.locked(self.writer().begin_write().await?, clock, hold).await
    }

    /// A write for a sign-in, a failure or a request for mail. No other runs that is about the same `name`, and no
    /// right changes meanwhile. Where the database cannot do that, it is an ordinary write.
    pub async fn visitors_write(&self, clock: &Clock, name: &str, user: Option<Id>) -> Result<Write<'_>> {
        if !self.location().lets_visitors_write_apart {
            return self.write(clock, Hold::Everything).await;
        }
        let sql = self.visitor().begin_write().await?;
        [Lock::GateOpen, Lock::Name(name)]
            .into_iter()
            .chain(user.map(Lock::User))
            .for_each(|it| sql.lock(it));
        let (head, catalog) = match self.view.catalog_at_head(&sql).await? {
            (head, Some(catalog)) => (head, catalog),
            (head, None) => self.refresh().await.map(|()| (head, self.catalog()))?,
        };
        let write = self.begun(sql, head, catalog, clock, Hold::OneName);
        Ok(Write { ids: Ids { last: ids_apart(name), ..write.ids }, ..write })
    }

    /// A write without the lock, with so many ids of its own. It may only insert rows, and then goes on as
    /// [`Self::locked`]. None on a database where that would not see the writes before it.
    pub async fn write_before_lock(&self, clock: &Clock, ids: usize) -> Result<Option<Write<'_>>> {
        if !dialect::can_lock_late(self.writer().get_database_backend()) {
            return Ok(None);
        }
        let mut reserving = self.write(clock, Hold::Everything).await?;
        let (head, catalog) = (reserving.head.clone(), reserving.catalog.clone());
        reserving.ids.last += Id::try_from(ids).map_err(Error::internal)?;
        reserving.commit().await?;
        Ok(Some(self.begun(self.writer().begin_write().await?, head, catalog, clock, Hold::Journal)))
    }

    pub async fn locked(&self, sql: Sql, clock: &Clock, hold: Hold) -> Result<Write<'_>> {
        sql.lock(Lock::Head);
        if hold == Hold::Everything {
            sql.lock(Lock::GateShut);
        }
        let (head, any_waits) = journal::head_and_waiting(&sql).await?;
        let catalog = self.view.advance_to(&sql, &head).await?;
        let mut write = self.begun(sql, head, catalog, clock, hold);
        if any_waits {
            Box::pin(waiting::chain(&write.sql, &mut write.head, write.keys, false)).await?;
        }
        Ok(write)
    }

    /// For working out what a write would do. It takes no lock, and must store nothing.
    pub async fn rehearsal(&self, clock: &Clock) -> Result<Write<'_>> {
        self.refresh().await?;
        let (sql, catalog) = self.snapshot().await?;
        let head = journal::head(&sql).await?;
        Ok(self.begun(sql, head, catalog, clock, Hold::Everything))
    }

    fn begun(
        &self,
        sql: Sql,
        head: head::Model,
        catalog: Arc<Catalog>,
        clock: &Clock,
        hold: Hold,
    ) -> Write<'_> {
        Write {
            keys: &self.keys,
            ids: Ids { last: head.last_id, last_company: head.last_company_id },
            head_as_locked: head.clone(),
            head,
            entries: Vec::new(),
            hold,
            outdates_memory: false,
            sql,
            catalog,
            now: clock.now(),
            signature: Signature::default(),
        }
    }
}

/// The id after which a visitor's write has 63 of its own, far above the head's. It is made of the time and the
/// number of the name's lock, which no other write holds at that time.
fn ids_apart(name: &str) -> Id {
    (Clock::default().now().0 / 64 * dialect::NAMES + dialect::number_of(name)) * 64
}

/// Whether a visitor's write gave up, to be done again as an ordinary one.
pub fn needs_the_lock(error: &Error) -> bool {
    error.code == Code::Internal && error.message == NEEDS_THE_LOCK
}

impl Write<'_> {
    /// The number of the newest event that is stored.
    pub fn newest_event(&self) -> i64 {
        self.head.seq
    }

    pub fn is_first(&self) -> bool {
        self.head.seq == 0
    }

    /// For a write that has not taken the lock yet. Whoever waits for its rows holds the lock, so it must then give way.
    pub async fn is_in_the_way(&self) -> Result<bool> {
        let asked = Statement::from_string(self.sql.get_database_backend(), dialect::POSTGRES_IS_AWAITED);
        Ok(self.sql.query_one_raw(asked).await?.is_some())
    }

    /// Takes one more lock in a visitor's write. Any other write needs none.
    pub fn lock(&self, lock: Lock<'_>) {
        if self.hold == Hold::OneName {
            self.sql.lock(lock);
        }
    }

    /// Before a user is added. A visitor's write cannot wait for the lock, whose holder waits for it.
    pub fn require_the_lock(&self) -> Result<()> {
        if self.hold == Hold::OneName { Err(Error::new(Code::Internal, NEEDS_THE_LOCK)) } else { Ok(()) }
    }

    /// Before a change to anything that a visitor's write may go by.
    pub async fn keep_visitors_out(&mut self) -> Result<()> {
        self.require_the_lock()?;
        if std::mem::replace(&mut self.hold, Hold::Everything) == Hold::Journal {
            self.sql.lock(Lock::GateShut);
            Box::pin(waiting::chain(&self.sql, &mut self.head, self.keys, true)).await?;
        }
        Ok(())
    }

    pub fn record(&mut self, entry: Entry) {
        self.entries.push(entry);
    }

    /// Like [`Self::record`], but writes the events out in batches, so that a large write does not hold them all.
    pub async fn record_one_of_many(&mut self, entry: Entry) -> Result<()> {
        self.record(entry);
        if self.entries.len() < CHUNK { Ok(()) } else { self.flush().await }
    }

    /// Stores and journals what differs between the transaction's catalog and `after`.
    pub async fn put_catalog(&mut self, after: Catalog) -> Result<()> {
        self.keep_visitors_out().await?;
        catalog::save(&self.sql, &self.catalog, &after, self.is_first()).await?;
        let before = self.catalog.clone();
        let has_actions = |(_, new): Change<'_, Role>| {
            new.is_some_and(|role| role.company.is_some() || role.grants.action_count() > 0)
        };
        let is_limited = |(_, new): Change<'_, Company>| {
            new.is_some_and(|it| it.suspended || it.plan.is_some() || it.is_self_made())
        };
        if before.role_changes(&after).into_iter().any(has_actions)
            || before.companies.changes(&after.companies).into_iter().any(is_limited)
        {
            self.shut_out_older_servers();
        }
        for entry in catalog_diff::entries(&before, &after) {
            self.record_one_of_many(entry).await?;
        }
        self.catalog = Arc::new(after);
        Ok(())
    }

    /// For a write that they would misread.
    pub fn shut_out_older_servers(&mut self) {
        journal::shut_out_older_servers(&mut self.head);
    }

    fn drafts(&mut self) -> Result<Vec<Draft>> {
        self.entries.drain(..).map(|entry| Draft::new(entry, &self.signature, self.now)).collect()
    }

    async fn flush(&mut self) -> Result<()> {
        self.require_the_lock()?;
        let drafts = self.drafts()?;
        journal::append(&self.sql, &mut self.head, drafts, &self.keys.current).await
    }

    pub async fn prune_events(&mut self, cutoff: Time) -> Result<i64> {
        journal::prune(&self.sql, &mut self.head, cutoff, self.keys).await
    }

    pub async fn commit(mut self) -> Result<Committed> {
        if self.hold == Hold::OneName {
            return self.commit_apart().await;
        }
        self.flush().await?;
        let head =
            head::Model { last_id: self.ids.last, last_company_id: self.ids.last_company, ..self.head };
        if head != self.head_as_locked {
            journal::store_head(&self.sql, head).await?;
        }
        self.sql.commit().await.map(|()| Committed::Whole)
    }

    async fn commit_apart(mut self) -> Result<Committed> {
        let drafts = self.drafts()?;
        if drafts.is_empty() {
            return self.sql.commit().await.map(|()| Committed::Whole);
        }
        waiting::insert(&self.sql, self.ids.take(), &drafts, self.keys).await?;
        self.sql.commit().await.map(|()| Committed::Unchained { outdates_memory: self.outdates_memory })
    }
}
