//! The database, the write transaction with its journal, and the view of it that is kept in memory.
//! All SQL lives here.

pub mod connection;
pub mod dialect;
mod memory;
pub mod tables;
pub mod user_sets;

pub mod erasure;
pub mod facturascripts;
mod handle;
pub mod journal;
mod rotation;
mod setup;
mod waiting;
pub mod write;

pub use self::handle::Store;
pub use self::memory::view::Epoch;
pub use self::setup::NOTICES;
