//! Statements that change rows, and whose answer nobody needs.

use sea_orm::QueryTrait;
use sea_orm::sea_query::QueryStatementBuilder;

use super::sql::Sql;
use crate::domain::error::Result;

pub(in crate::store) trait Change {
    /// Within a write, it may be held back and go to the database with others. Its error then comes from the next
    /// read, or from the commit.
    fn run(self, sql: &Sql) -> impl Future<Output = Result<()>> + Send;
}

impl<Q: QueryTrait<QueryStatement: QueryStatementBuilder>> Change for Q {
    fn run(self, sql: &Sql) -> impl Future<Output = Result<()>> + Send {
        let left = sql.hold_back(self.as_query());
        sql.run_now(left)
    }
}
