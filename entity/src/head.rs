//! The journal's head: the single row that every write locks and every read consults.

use sea_orm::entity::prelude::*;

#[derive(Clone, Debug, PartialEq, Eq, DeriveEntityModel)]
#[sea_orm(table_name = "portero_head")]
pub struct Model {
    /// 1, or 2 once the key has been rotated.
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: i64,
    /// The number of the newest event.
    pub seq: i64,
    /// What the next event chains from. Derived from the newest event's hash with the secret key.
    pub link: String,
    /// The newest event that retention has removed, or 0.
    pub pruned_seq: i64,
    pub pruned_hash: String,
    /// Proves that `pruned_seq` and `pruned_hash` were written by a holder of the secret key.
    pub pruned_seal: String,
    /// The last id handed out. All tables but companies share it, and no id is used twice.
    pub last_id: i64,
    pub last_company_id: i64,
    /// Tells whether a secret key is this database's.
    pub key_check: String,
    /// The keys that rotations have replaced, encrypted with the current one.
    pub retired_keys: Option<String>,
}

#[derive(Clone, Copy, Debug, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
