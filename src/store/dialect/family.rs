//! The kinds of database server that a URL can name.

#[derive(Clone, Copy, PartialEq)]
pub enum Family {
    Postgres,
    MySql,
}
