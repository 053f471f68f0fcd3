//! The journal read as an audit log.

use portero_entity::event::{self, Column};
use sea_orm::sea_query::{Expr, ExprTrait, Func, LikeExpr, Order, Query};
use sea_orm::{
    ColumnTrait, Condition, EntityTrait, PaginatorTrait, QueryFilter, QueryOrder, QuerySelect, QueryTrait,
    Select,
};

use crate::domain::accounts::user::User;
use crate::domain::audit::action::Action;
use crate::domain::audit::event::{Event, EventFilter};
use crate::domain::error::Result;
use crate::domain::names::{RoleCode, fold};
use crate::domain::paging::{Position, Slice, Window, bad_cursor};
use crate::domain::time::Time;
use crate::store::connection::sql::{Sql, among};
use crate::store::dialect::without_index;
use crate::store::handle::Store;
use crate::store::journal;

/// How many events a filter by action or date reads in order, before it turns to an index.
const NEAR: u64 = 2_000;

#[derive(Clone)]
pub struct EventSet {
    condition: Condition,
    /// Whether an index holds these events in the order of their numbers.
    is_in_order: bool,
    reads_changes: bool,
    until: Option<Time>,
}

impl EventSet {
    /// `only_by` narrows to what one user did. It goes by id, so a new user with an old nick sees nothing old.
    pub fn new(filter: &EventFilter, only_by: Option<&User>) -> Self {
        let names = Condition::all()
            .add_option(only_by.map(|user| Column::ActorId.eq(user.id)))
            .add_option(filter.actor_id.map(|id| Column::ActorId.eq(id)))
            .add_option(filter.user_id.map(|id| Column::UserId.eq(id)))
            .add_option(filter.company_id.map(|id| Column::CompanyId.eq(id)))
            .add_option(filter.actor.as_deref().map(|actor| Column::ActorKey.eq(&*fold(actor))))
            .add_option(filter.target.as_deref().map(|target| Column::TargetKey.eq(&*fold(target))));
        // The index of a name or an id is the narrower one, which SQLite would not know.
        let value =
            |column| if names.is_empty() { Expr::col(column) } else { without_index(Expr::col(column)) };
        let action = filter.action.as_deref().map(fold).map(|action| match action.strip_suffix('.') {
            // `/` follows `.`, so this is every action of the family.
            Some(family) => value(Column::Action).between(format!("{family}."), format!("{family}/")),
            None => value(Column::Action).eq(&*action),
        });
        let rest = Condition::all()
            .add_option(action)
            .add_option(filter.role.as_deref().map(|code| about_role(value(Column::Action), code)))
            .add_option(filter.since.map(|since| value(Column::At).gte(since.0)))
            .add_option(filter.until.map(|until| value(Column::At).lt(until.0)));
        Self {
            is_in_order: !names.is_empty() || rest.is_empty(),
            condition: names.add(rest),
            reads_changes: filter.role.is_some(),
            until: filter.until,
        }
    }

    pub fn without(self, action: Action) -> Self {
        Self {
            condition: self.condition.add(without_index(Expr::col(Column::Action)).ne(action.name())),
            ..self
        }
    }

    pub async fn newest_first(&self, store: &Store, window: &Window) -> Result<Slice<Event>> {
        let after = window.after.as_ref().map(|after| after.key.parse().map_err(|_| bad_cursor("after")));
        let (mut below, limit) = (after.transpose()?.unwrap_or(i64::MAX), window.limit() as u64);
        if let Some(until) = self.until
            && let Some(end) = store.end_of_events_before(until).await?
        {
            below = Ord::min(below, end);
        }
        let sql = &store.reader();
        let found = if self.is_in_order {
            self.select()
                .filter(Column::Seq.lt(below))
                .order_by_desc(Column::Seq)
                .limit(limit)
                .all(sql)
                .await?
        } else {
            rows(sql, self.newest_numbers(sql, below, limit).await?).await?
        };
        Ok(window.slice(events_of(found), |event| Position::of_key(event.seq.to_string())))
    }

    /// Those numbered `first` to `last`, oldest first.
    pub async fn between(&self, sql: &Sql, first: i64, last: i64) -> Result<Vec<Event>> {
        let numbered = event::Entity::find().filter(Column::Seq.between(first, last));
        let matching = numbered.filter(self.test()).order_by_asc(Column::Seq);
        Ok(events_of(matching.all(sql).await?))
    }

    /// The numbers of the newest that are below this one. Only for a filter by a name or an id.
    pub async fn numbers_below(&self, sql: &Sql, below: i64, limit: u64) -> Result<Vec<i64>> {
        let numbers = self.select().select_only().column(Column::Seq).filter(Column::Seq.lt(below));
        Ok(numbers.order_by_desc(Column::Seq).limit(limit).into_tuple().all(sql).await?)
    }

    pub async fn count(&self, sql: &Sql) -> Result<u64> {
        Ok(self.select().select_only().column(Column::Seq).count(sql).await?)
    }

    /// Where the filter fits many, the nearest events fill the page. Otherwise an index finds all that fit, and they
    /// are sorted. Dates cannot stand in for numbers, since clocks differ and are set back.
    async fn newest_numbers(&self, sql: &Sql, below: i64, limit: u64) -> Result<Vec<i64>> {
        let older = || event::Entity::find().filter(Column::Seq.lt(below)).select_only().column(Column::Seq);
        let columns =
            [Column::Action, Column::At].into_iter().chain(self.reads_changes.then_some(Column::Changes));
        let near = older().columns(columns).order_by_desc(Column::Seq).limit(NEAR);
        let mut fitting = Query::select();
        fitting
            .column(Column::Seq)
            .from_subquery(near.into_query(), "nearest")
            .cond_where(self.condition.clone());
        let rows = sql.rows_by_key(fitting.order_by(Column::Seq, Order::Desc).limit(limit)).await?;
        if rows.len() as u64 == limit {
            return Ok(rows.iter().map(|row| row.try_get_by_index(0)).collect::<Result<_, _>>()?);
        }
        let number = || without_index(Expr::col(Column::Seq));
        let all = self.select().select_only().column(Column::Seq).filter(number().lt(below));
        Ok(all.order_by_desc(number()).limit(limit).into_tuple().all(sql).await?)
    }

    /// The condition, in a form for which no planner takes an index.
    fn test(&self) -> Expr {
        without_index(self.condition.clone().into())
    }

    fn select(&self) -> Select<event::Entity> {
        event::Entity::find().filter(self.condition.clone())
    }
}

/// Newest first.
pub async fn numbered(sql: &Sql, numbers: Vec<i64>) -> Result<Vec<Event>> {
    rows(sql, numbers).await.map(events_of)
}

pub(in crate::store) async fn rows(sql: &Sql, numbers: Vec<i64>) -> Result<Vec<event::Model>> {
    sql.all_by_key(event::Entity::find().filter(among(Column::Seq, numbers)).order_by_desc(Column::Seq)).await
}

/// Such an event's changes end in `role`, or in `roles` with a list like `A, B@3 until TIME`.
fn about_role(action: Expr, code: &str) -> Condition {
    use Action::{UserCreated, UserDeleted, UserRoleAdded, UserRoleRemoved, UserRoleUpdated};
    // A company's own role has a colon in its code, which needs no escaping either.
    let code = code.trim();
    if RoleCode::parse("role", &code.replacen(':', "", 1)).is_err() {
        // An empty `any` is false.
        return Condition::any();
    }
    let code = fold(code).replace('_', "!_");
    let has =
        |pattern: String| Func::lower(Expr::col(Column::Changes)).like(LikeExpr::new(pattern).escape('!'));
    let sides = [":\"", ", "].into_iter().flat_map(|left| ['"', '@', ',', ' '].map(|right| (left, right)));
    let listed = sides.map(|(left, right)| has(format!("%\"field\":\"role%{left}{code}{right}%")));
    let actions = [UserCreated, UserDeleted, UserRoleAdded, UserRoleUpdated, UserRoleRemoved];
    Condition::all()
        .add(action.is_in(actions.map(Action::name)))
        .add(has(format!("%{code}%")))
        .add(listed.fold(Condition::any(), Condition::add))
}

/// The number of the newest event that is no later than `time`, or 0.
pub async fn last_until(sql: &Sql, time: Time) -> Result<i64> {
    let filter = EventFilter { until: Some(Time(time.0.saturating_add(1))), ..EventFilter::default() };
    Ok(EventSet::new(&filter, None).newest_numbers(sql, i64::MAX, 1).await?.pop().unwrap_or(0))
}

/// The number of the newest event that retention has removed, or 0.
pub async fn last_pruned(sql: &Sql) -> Result<i64> {
    Ok(journal::head(sql).await?.pruned_seq)
}

/// Whether a user of this nick was deleted, as far back as the log goes. That is their last event, so
/// the search begins at the end.
pub async fn tells_of_deletion(sql: &Sql, nick: &str) -> Result<bool> {
    let filter = EventFilter {
        target: Some(nick.to_owned()),
        action: Some(Action::UserDeleted.name().to_owned()),
        ..EventFilter::default()
    };
    Ok(EventSet::new(&filter, None).select().order_by_desc(Column::Seq).one(sql).await?.is_some())
}

pub(in crate::store) fn events_of(rows: Vec<event::Model>) -> Vec<Event> {
    let from_row = |row: event::Model| Event {
        seq: row.seq,
        at: Time(row.at),
        action: row.action,
        actor: row.actor,
        target: row.target,
        ip: row.ip,
        hash: row.hash,
        is_erased: row.erasure_seal.is_some(),
        actor_id: row.actor_id,
        user_id: row.user_id,
        company_id: row.company_id,
        // A damaged row must not hide the rest of the log; `audit verify` reports it.
        changes: serde_json::from_str(&row.changes).unwrap_or_default(),
    };
    rows.into_iter().map(from_row).collect()
}
