//! All that differs between SQLite, PostgreSQL and MySQL, but for their error codes.

mod address;
mod backup;
mod bare;
mod expressions;
mod family;
mod literals;
mod location;
mod locks;
mod migration_lock;
mod pool;
mod primary;
mod rights;
mod rows;
mod scrub;
mod session;
mod statistics;
mod survey;
mod tls;
mod transaction;

pub use self::bare::{BareConnection, Head};
pub use self::expressions::{as_text, joined_roles, memberships_in, mostly_below, past, without_index};
pub use self::literals::written_out;
pub use self::location::{LOCK_WAIT, Location};
pub use self::locks::{Lock, NAMES, number_of, provide_locks};
pub use self::pool::Purpose;
pub use self::primary::READ_ONLY;
pub use self::rows::values_in;
pub use self::statistics::{MANY_ROWS, analyse_users};
pub use self::transaction::{
    POSTGRES_END_SILENT, POSTGRES_IS_AWAITED, begin_setup, begin_snapshot, begin_write, can_lock_late,
    write_settings,
};
