//! The jobs that wait. They are added within a write. Taking and finishing one needs no lock, since it changes no right.

use portero_entity::job::{self, Column};
use sea_orm::sea_query::{Expr, OnConflict};
use sea_orm::{ColumnTrait, Condition, EntityTrait, PaginatorTrait, QueryFilter, QueryOrder, QuerySelect};

use super::upkeep::{Rotation, Sweep, Upkeep};
use crate::domain::Id;
use crate::domain::error::Result;
use crate::domain::jobs::LONGEST_PAUSE;
use crate::domain::time::{CLOCK_SKEW, Time, days};
use crate::store::connection::change::Change;
use crate::store::connection::sql::{CHUNK, Sql, among};

pub type StoredJob = job::Model;

/// Which jobs a server is looking for.
pub struct Wanted<'a> {
    pub kinds: &'a [&'static str],
    pub only_queue: Option<&'a str>,
    pub busy_queues: Vec<&'a str>,
    /// Queues that have this in their name are left out too.
    pub not_of: Option<&'a str>,
    pub now: Time,
}

pub async fn insert(sql: &Sql, jobs: Vec<StoredJob>) -> Result<()> {
    sql.insert::<job::Entity>(jobs, None).await
}

/// For a job that has the id of the record that it works for, so that there is never a second one.
pub async fn insert_unless_there(reader: &Sql, sql: &Sql, jobs: Vec<StoredJob>) -> Result<()> {
    let there = job::Entity::find().filter(among(Column::Id, jobs.iter().map(|job| job.id).collect()));
    let there: Vec<Id> = there.select_only().column(Column::Id).into_tuple().all(reader).await?;
    let keep = OnConflict::column(Column::Id).update_column(Column::Kind).to_owned();
    sql.insert::<job::Entity>(jobs.into_iter().filter(|job| !there.contains(&job.id)).collect(), Some(keep))
        .await
}

/// Makes a job due by then at the latest.
pub async fn hasten(sql: &Sql, id: Id, by: Time) -> Result<()> {
    let update = job::Entity::update_many().col_expr(Column::DueAt, Expr::value(by.0));
    update.filter(Column::Id.eq(id)).filter(Column::DueAt.gt(by.0)).run(sql).await
}

/// Some of those with higher ids, in order.
pub async fn batch_after(sql: &Sql, id: Id) -> Result<Vec<StoredJob>> {
    Ok(job::Entity::find()
        .filter(Column::Id.gt(id))
        .order_by_asc(Column::Id)
        .limit(CHUNK as u64)
        .all(sql)
        .await?)
}

pub async fn count_in(sql: &Sql, queue: &str) -> Result<u64> {
    Ok(job::Entity::find().filter(Column::Queue.eq(queue)).count(sql).await?)
}

/// The oldest job that is due, in the first queue whose name follows `after`.
pub async fn next_due(sql: &Sql, wanted: &Wanted<'_>, after: &str) -> Result<Option<StoredJob>> {
    let due = Condition::all()
        .add(Column::Kind.is_in(wanted.kinds.iter().copied()))
        .add(Column::DueAt.lte(wanted.now.0))
        .add(Column::Queue.gt(after))
        .add(Column::Queue.is_not_in(wanted.busy_queues.iter().copied()))
        .add_option(wanted.not_of.map(|sender| Column::Queue.not_like(format!("%{sender}%"))))
        .add_option(wanted.only_queue.map(|queue| Column::Queue.eq(queue)));
    Ok(job::Entity::find().filter(due).order_by_asc(Column::Queue).order_by_asc(Column::Id).one(sql).await?)
}

/// Counts an attempt, and keeps other servers off the job `until` then. None if one of them took it first.
pub async fn take(sql: &Sql, job: StoredJob, until: Time) -> Result<Option<StoredJob>> {
    let taken = StoredJob { attempts: job.attempts + 1, due_at: until.0, ..job };
    let update = job::Entity::update_many()
        .col_expr(Column::Attempts, Expr::value(taken.attempts))
        .col_expr(Column::DueAt, Expr::value(taken.due_at))
        .filter(Column::Id.eq(job.id))
        .filter(Column::Attempts.eq(job.attempts))
        .filter(Column::DueAt.eq(job.due_at));
    Ok((update.exec(sql).await?.rows_affected == 1).then_some(taken))
}

/// It does nothing if another server has taken the job since.
pub async fn postpone(sql: &Sql, job: &StoredJob, until: Time) -> Result<()> {
    let update = job::Entity::update_many().col_expr(Column::DueAt, Expr::value(until.0));
    update.filter(Column::Id.eq(job.id)).filter(Column::Attempts.eq(job.attempts)).run(sql).await
}

/// It does nothing if another server has taken the job since.
pub async fn release(sql: &Sql, job: &StoredJob) -> Result<()> {
    let held =
        job::Entity::delete_many().filter(Column::Id.eq(job.id)).filter(Column::Attempts.eq(job.attempts));
    held.filter(Column::DueAt.eq(job.due_at)).run(sql).await
}

pub async fn delete(sql: &Sql, id: Id) -> Result<()> {
    job::Entity::delete_by_id(id).run(sql).await
}

impl Upkeep for job::Entity {
    /// A server that can do a job gives it up by itself. These are the jobs that no server took.
    async fn sweep(&Sweep { sql, now, .. }: &Sweep<'_>) -> Result<()> {
        let expired = Column::ExpiresAt.lte((now - days(1)).0);
        for (kind, queue) in Self::find()
            .select_only()
            .columns([Column::Kind, Column::Queue])
            .filter(expired.clone())
            .into_tuple::<(String, String)>()
            .all(sql)
            .await?
        {
            tracing::error!(queue, "gave up on a {kind} that no server took");
        }
        Self::delete_many().filter(expired).run(sql).await?;
        let too_late = Column::DueAt.gt((now + LONGEST_PAUSE + CLOCK_SKEW).0);
        Self::update_many().col_expr(Column::DueAt, Expr::value(now.0)).filter(too_late).run(sql).await
    }

    /// A job that is damaged stays so, and the server that takes it gives it up.
    async fn rotate(&mut Rotation { sql, old, new, .. }: &mut Rotation<'_>) -> Result<()> {
        let mut after = Id::MIN;
        loop {
            let batch = batch_after(sql, after).await?;
            let Some(last) = batch.last() else { return Ok(()) };
            after = last.id;
            for job in batch {
                let Ok(payload) = old.current.open(job.id, &job.payload) else { continue };
                let sealed = Expr::value(new.current.seal(job.id, &payload)?);
                Self::update_many()
                    .col_expr(Column::Payload, sealed)
                    .filter(Column::Id.eq(job.id))
                    .run(sql)
                    .await?;
            }
        }
    }
}
