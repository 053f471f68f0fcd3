//! Where statements go: a pool, or a transaction.

use std::sync::Arc;
use std::time::Duration;

use futures_util::future::BoxFuture;
use parking_lot::Mutex;
use sea_orm::sea_query::{Expr, OnConflict, QueryStatementBuilder, SelectStatement};
use sea_orm::{
    ColumnTrait, ConnectionTrait, DatabaseConnection, DatabaseTransaction, DbBackend, DbErr, EntityTrait,
    ExecResult, FromQueryResult, IntoActiveModel, QueryResult, QueryTrait, Select, Statement,
    StatementBuilder, TransactionTrait,
};

use super::change::Change;
use super::listing::refused;
use super::meter::{Meter, Reach};
use super::pools::{Pools, no_answer};
use super::silence::ending_silent_sessions;
use crate::domain::Id;
use crate::domain::access::effort;
use crate::domain::error::{Error, Result};
use crate::store::dialect::{self, Lock, Purpose, values_in};

/// Rows in one statement. With the widest table this stays under every database's limit on parameters.
pub const CHUNK: usize = 500;
/// More rows than this go by themselves, in a statement that the database need not parse again.
const FEW_ROWS: usize = 64;
/// Of the statements that are held back, in bytes.
const MOST_HELD: usize = 256 << 10;

/// `column IN (ids)`. A long list is written into the statement, since parameters are limited in number.
pub(in crate::store) fn among(column: impl ColumnTrait, ids: Vec<Id>) -> Expr {
    among_values(column.into_expr(), ids)
}

pub(in crate::store) fn among_values(value: Expr, ids: Vec<Id>) -> Expr {
    use sea_orm::sea_query::ExprTrait;
    if ids.len() <= 4 * CHUNK {
        value.is_in(ids)
    } else {
        value.is_in(ids.into_iter().map(|id| Expr::Constant(id.into())))
    }
}

/// The same for a caller's companies, which every field of a request may hold at once. As text, a long list takes a
/// twentieth of the memory. It is the same in each of their statements, so those are still prepared only once.
pub(in crate::store) fn among_companies(column: impl ColumnTrait, ids: &[Id]) -> Expr {
    if ids.len() <= 8 {
        return among(column, ids.to_vec());
    }
    effort::note(ids.len());
    let list = Vec::from_iter(ids.iter().map(Id::to_string)).join(", ");
    sea_orm::ExprTrait::is_in(column.into_expr(), [Expr::cust(list)])
}

/// A transaction rolls back when this is dropped.
pub struct Sql {
    transaction: Option<DatabaseTransaction>,
    pools: Arc<Pools>,
    purpose: Purpose,
    by_key: bool,
    /// In a write, the statements that go to the database together, before the next read or with the commit.
    held: Option<Mutex<String>>,
}

impl Sql {
    pub(super) fn on(pools: Arc<Pools>, purpose: Purpose) -> Self {
        Self { transaction: None, pools, purpose, by_key: false, held: None }
    }

    pub(in crate::store) fn by_key(self) -> Self {
        Self { by_key: true, ..self }
    }

    pub(in crate::store) async fn begin_write(self) -> Result<Self> {
        let sql = Self { held: Some(Mutex::default()), ..self.begin(dialect::begin_write).await? };
        sql.hold(dialect::write_settings(sql.get_database_backend()));
        Ok(sql)
    }

    /// A write has it from its next statement on.
    pub(in crate::store) fn lock(&self, lock: Lock<'_>) {
        self.hold(lock.statement(self.get_database_backend()).as_deref());
    }

    fn hold(&self, statement: Option<&str>) {
        if let Some((held, statement)) = self.held.as_ref().zip(statement) {
            held.lock().extend([statement, ";\n"]);
        }
    }

    /// Returns the statement if it cannot be held back.
    pub(super) fn hold_back(
        &self,
        statement: &(impl QueryStatementBuilder + StatementBuilder),
    ) -> Option<Statement> {
        let backend = self.get_database_backend();
        let has_room = self.held.as_ref().is_some_and(|held| held.lock().len() < MOST_HELD);
        let text = has_room.then(|| dialect::written_out(backend, statement)).flatten();
        let text = text.filter(|text| text.len() < MOST_HELD);
        self.hold(text.as_deref());
        text.is_none().then(|| backend.build(statement))
    }

    pub(super) async fn run_now(&self, statement: Option<Statement>) -> Result<()> {
        if let Some(statement) = statement {
            self.execute_raw(statement).await?;
        }
        Ok(())
    }

    fn take_held(&self) -> Option<String> {
        self.held.as_ref().map(|held| std::mem::take(&mut *held.lock())).filter(|held| !held.is_empty())
    }

    pub(in crate::store) async fn begin_snapshot(self) -> Result<Self> {
        self.begin(dialect::begin_snapshot).await
    }

    /// In a task of its own. Cancelled halfway, `BEGIN` would leave a connection in the pool with an
    /// open transaction, whose old snapshot later reads would take for the present.
    async fn begin<F>(self, begin: fn(DatabaseConnection) -> F) -> Result<Self>
    where
        F: Future<Output = Result<DatabaseTransaction, DbErr>> + Send + 'static,
    {
        let (pools, beginning) = (self.pools.clone(), begin(self.pool().clone()));
        let task = tokio::spawn(async move { pools.abandoned.run_until_cancelled(beginning).await });
        let transaction = self
            .pools
            .bounded(async { task.await.ok().flatten().unwrap_or_else(|| Err(no_answer())) })
            .await?;
        Ok(Self { transaction: Some(transaction), ..self })
    }

    pub(in crate::store) async fn commit(self) -> Result<()> {
        if let Some(held) = self.take_held() {
            // The driver does not see this commit, so it gets an empty transaction to roll back.
            return Ok(self.send_text(&format!("{held}COMMIT; BEGIN")).await.map(drop)?);
        }
        let transaction = self.transaction.ok_or_else(|| Error::internal("commit outside a transaction"))?;
        Ok(self.pools.bounded(transaction.commit()).await?)
    }

    /// Inserts any number of rows. With `on_conflict`, those that exist are updated instead.
    pub(in crate::store) async fn insert<E: EntityTrait>(
        &self,
        rows: Vec<E::Model>,
        on_conflict: Option<OnConflict>,
    ) -> Result<()>
    where
        E::Model: IntoActiveModel<E::ActiveModel>,
        E::ActiveModel: Send,
    {
        let are_few = rows.len() <= FEW_ROWS;
        let mut rows = rows.into_iter().peekable();
        while rows.peek().is_some() {
            let mut insert =
                E::insert_many(rows.by_ref().take(CHUNK).map(IntoActiveModel::into_active_model));
            if let Some(on_conflict) = &on_conflict {
                insert = insert.on_conflict(on_conflict.clone());
            }
            if are_few {
                insert.run(self).await?;
            } else {
                insert.exec_without_returning(self).await?;
            }
        }
        Ok(())
    }

    /// Rows that an index finds by their keys. They count, but a request that is out of time still gets them.
    pub(in crate::store) async fn all_by_key<E: EntityTrait>(
        &self,
        select: Select<E>,
    ) -> Result<Vec<E::Model>> {
        let rows = self.rows_by_key(select.as_query()).await?;
        Ok(rows.iter().map(|row| E::Model::from_query_result(row, "")).collect::<Result<_, _>>()?)
    }

    pub(in crate::store) async fn rows_by_key(&self, select: &SelectStatement) -> Result<Vec<QueryResult>> {
        Ok(self.read(self.get_database_backend().build(select), Reach::Keys).await?)
    }

    fn writes_on_postgres(&self) -> bool {
        self.held.is_some() && self.get_database_backend() == DbBackend::Postgres
    }

    fn reads_alone(&self) -> bool {
        self.transaction.is_none() && self.purpose == Purpose::Read
    }

    /// In a task of its own, so that a client who hangs up keeps their place until the database is done.
    async fn list(
        &self,
        meter: Arc<Meter>,
        statement: Statement,
        reach: Reach,
    ) -> Result<Vec<QueryResult>, DbErr> {
        let listing = self.pools.listings.clone().admit(meter, reach).await?;
        self.pools.metrics.statements.inc();
        let pools = self.pools.clone();
        let reading = tokio::spawn(async move {
            let read = async {
                if !pools.behind_pooler {
                    return listing.read(&pools.read, statement).await;
                }
                let pinned = pools.read.begin().await?;
                let rows = listing.read(&pinned, statement).await?;
                pinned.commit().await.map(|()| rows)
            };
            pools.bounded(read).await
        });
        reading.await.unwrap_or_else(|_| Err(no_answer()))
    }

    fn pool(&self) -> &DatabaseConnection {
        match self.purpose {
            Purpose::Read => &self.pools.read,
            Purpose::Write => &self.pools.write,
            Purpose::Visit => &self.pools.visit,
            Purpose::Alone => &self.pools.alone,
        }
    }
}

/// Counts the statement, and sends it to the transaction if there is one.
macro_rules! send {
    ($sql:ident.$method:ident($statement:ident)) => {{
        $sql.pools.metrics.statements.inc();
        let running = match &$sql.transaction {
            Some(transaction) if $sql.writes_on_postgres() => {
                Box::pin(ending_silent_sessions(&$sql.pools.read, transaction.$method($statement)))
            }
            Some(transaction) => transaction.$method($statement),
            // The driver prepares a statement and runs it in two steps. Between transactions a pooler may
            // hand out another session, in which someone else's statement would run with these values.
            None if $sql.pools.behind_pooler => Box::pin(async move {
                let pinned = $sql.pool().begin().await?;
                let outcome = pinned.$method($statement).await?;
                pinned.commit().await.map(|()| outcome)
            }),
            None => $sql.pool().$method($statement),
        };
        $sql.pools.bounded(running).await
    }};
}

#[async_trait::async_trait]
impl ConnectionTrait for Sql {
    fn get_database_backend(&self) -> DbBackend {
        self.pool().get_database_backend()
    }

    async fn execute_raw(&self, statement: Statement) -> Result<ExecResult, DbErr> {
        self.send_held().await?;
        send!(self.execute_raw(statement))
    }

    async fn execute_unprepared(&self, statement: &str) -> Result<ExecResult, DbErr> {
        self.send_held().await?;
        self.send_text(statement).await
    }

    async fn query_one_raw(&self, statement: Statement) -> Result<Option<QueryResult>, DbErr> {
        if self.reads_alone() {
            return Ok(self.query_all_raw(statement).await?.into_iter().next());
        }
        self.send_held().await?;
        send!(self.query_one_raw(statement))
    }

    async fn query_all_raw(&self, statement: Statement) -> Result<Vec<QueryResult>, DbErr> {
        self.read(statement, Reach::Any).await
    }
}

impl Sql {
    pub(in crate::store) async fn send_held(&self) -> Result<(), DbErr> {
        let Some(held) = self.take_held() else { return Ok(()) };
        self.send_text(held.trim_end_matches([';', '\n'])).await.map(drop)
    }

    fn send_text<'a>(&'a self, text: &'a str) -> BoxFuture<'a, Result<ExecResult, DbErr>> {
        Box::pin(async move { send!(self.execute_unprepared(text)) })
    }

    async fn read(&self, statement: Statement, reach: Reach) -> Result<Vec<QueryResult>, DbErr> {
        self.send_held().await?;
        let Some(meter) = Meter::in_force() else { return send!(self.query_all_raw(statement)) };
        if self.reads_alone() && !self.by_key {
            return self.list(meter, statement, reach).await;
        }
        let turn = if self.reads_alone() { Some(meter.begin_key_read().await) } else { None };
        let rows = send!(self.query_all_raw(statement))?;
        let values = rows.iter().map(values_in).sum();
        match turn {
            Some(_) => meter.end_read(values, Duration::ZERO).map_err(refused)?,
            None => meter.read_in_transaction(values),
        }
        Ok(rows)
    }
}
