//! All that differs between SQLite, PostgreSQL and MySQL, but for their error codes.

mod backup;
mod bare;
mod expressions;
mod location;
mod migration_lock;
mod pool;
mod primary;
mod transaction;

pub use self::bare::{BareConnection, Head};
pub use self::expressions::{as_text, past};
pub use self::location::{LOCK_WAIT, Location};
pub use self::pool::Purpose;
pub use self::transaction::{begin_snapshot, begin_write};
