//! The ways in which an operation begins its write.

use std::sync::Arc;

use super::operation::Operation;
use super::transaction::Tx;
use crate::domain::Id;
use crate::domain::access::catalog::{Catalog, Ids};
use crate::domain::error::Result;
use crate::shares::Place;
use crate::store::write::{Hold, Write, needs_the_lock};

impl<'a> Operation<'a> {
    /// Takes the write lock, and checks the rule again under it.
    pub async fn begin(&self) -> Result<Tx<'a>> {
        self.begin_holding(Hold::Everything).await
    }

    /// The same, but sign-ins go on for as long as it only adds users.
    pub async fn begin_import(&self) -> Result<Tx<'a>> {
        self.begin_holding(Hold::Journal).await
    }

    async fn begin_holding(&self, hold: Hold) -> Result<Tx<'a>> {
        let place = self.app.write_queue.join(self).await?;
        self.within(self.app.store.write(&self.app.clock, hold).await?, place).await
    }

    /// A write that changes no right: a sign-in, a failure or a request for mail. It waits only for ordinary writes,
    /// and for those about the same `name` or `user`. It has no caller, whatever cookie has come along.
    pub async fn begin_as_visitor(&self, name: &str, user: Option<Id>) -> Result<Tx<'a>> {
        let (store, queue) = (&self.app.store, &self.app.write_queue);
        let place = match store.location().lets_visitors_write_apart {
            true => Some(queue.join_visitors(&self.authority.origin).await?),
            false => queue.join(self).await?,
        };
        let write = Box::pin(store.visitors_write(&self.app.clock, name, user)).await?;
        Ok(Tx::new(self.without_caller(), write, place))
    }

    /// Does `work` in such a write. If it turns out to add or change a user, it is done again with the write lock.
    pub async fn as_visitor<T, F: Future<Output = Result<T>>>(
        &self,
        name: &str,
        user: Option<Id>,
        work: impl Fn(Tx<'a>) -> F,
    ) -> Result<T> {
        match Box::pin(work(self.begin_as_visitor(name, user).await?)).await {
            Err(error) if needs_the_lock(&error) => {}
            outcome => return outcome,
        }
        let place = self.app.write_queue.join(self).await?;
        let write = Box::pin(self.app.store.write(&self.app.clock, Hold::Everything)).await?;
        Box::pin(work(Tx::new(self.without_caller(), write, place))).await
    }

    /// The same rules on a snapshot, without the lock. Nothing may be stored.
    pub async fn rehearse(&self) -> Result<Tx<'a>> {
        self.within(self.app.store.rehearsal(&self.app.clock).await?, None).await
    }

    /// A write that may store so many new users before [`Tx::with_lock`]. Only for the operator, whose rights no
    /// other write can change.
    pub async fn begin_before_lock(&self, users: usize) -> Result<Option<Tx<'a>>> {
        if !self.authority.is_operator {
            return Ok(None);
        }
        let Some(write) = self.app.store.write_before_lock(&self.app.clock, users).await? else {
            return Ok(None);
        };
        self.within(write, None).await.map(Some)
    }

    pub async fn within(&self, write: Write<'a>, place: Option<Place>) -> Result<Tx<'a>> {
        Ok(Tx::new(self.checked_again().await?, write, place))
    }

    /// A whole write that only edits the catalog. Returns what `edit` does, and the new catalog.
    pub async fn edit_catalog<T>(
        &self,
        edit: impl FnOnce(&mut Catalog, &mut Ids) -> Result<T>,
    ) -> Result<(T, Arc<Catalog>)> {
        let mut tx = self.begin().await?;
        let mut catalog = Catalog::clone(&tx.catalog);
        let result = edit(&mut catalog, &mut tx.ids)?;
        tx.save_catalog(catalog).await?;
        let catalog = tx.catalog.clone();
        tx.commit().await?;
        Ok((result, catalog))
    }
}
