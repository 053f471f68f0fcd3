//! Moves everything that depends on the secret key to a new one, in one transaction.

use super::handle::Store;
use super::journal;
use super::tables::upkeep::Rotation;
use super::write::Hold;
use crate::crypto::key::SecretKey;
use crate::domain::audit::action::Action;
use crate::domain::audit::event::{Entry, Touch};
use crate::domain::error::Result;
use crate::domain::time::Clock;

/// Release 0.1.0 checks the key only when it starts, and would go on writing with the old one. It asks
/// for the head by the id 1, so under another id it finds none and fails closed.
const ROTATED_HEAD_ID: i64 = 2;

impl Store {
    /// Says how many authenticators there were. `keep` is called last before the commit, to put the new
    /// key somewhere safe. This store has the old key, so it answers nothing more.
    pub async fn rotate_key(
        &self,
        new: SecretKey,
        clock: &Clock,
        keep: impl FnOnce() -> Result<()>,
    ) -> Result<usize> {
        let write = self.write(clock, Hold::Everything).await?;
        self.follower.stop().await;
        let (old, new) = (&*self.keys, self.keys.rotated(new, write.head.seq)?);
        let mut write = write;
        let mut rotation = Rotation {
            sql: &write.sql,
            now: write.now,
            ids: &mut write.ids,
            old,
            new: &new,
            authenticators: 0,
        };
        rotation.every_table().await?;
        let authenticators = rotation.authenticators;

        write.keys = &new;
        write.head.id = ROTATED_HEAD_ID;
        journal::hand_over(&mut write.head, old, &new);
        let [from, to] = [old, &new].map(|keys| Some(keys.current.fingerprint()));
        write.record(Entry::new(Action::KeyRotated, None, Touch::Nothing).changed("fingerprint", from, to));
        write.sql.send_held().await?;
        keep()?;
        write
            .commit()
            .await
            .map_err(|error| error.within("The database may have either key now, so keep both"))?;
        Ok(authenticators)
    }
}
