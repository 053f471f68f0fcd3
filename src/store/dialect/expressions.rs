//! Parts of statements.

use sea_orm::sea_query::{Expr, ExprTrait, Func};
use sea_orm::{DbBackend, Value};

/// Rows past a position in the order of two columns, in the form that each planner can seek to.
pub fn past(backend: DbBackend, [sort, tie]: [Expr; 2], [value, key]: [Value; 2], descending: bool) -> Expr {
    let beyond = |left: Expr, right: Expr| if descending { left.lt(right) } else { left.gt(right) };
    let (value, key) = (Expr::val(value), Expr::val(key));
    match backend {
        DbBackend::MySql => beyond(sort.clone(), value.clone()).or(sort.eq(value).and(beyond(tie, key))),
        _ => beyond(Expr::tuple([sort, tie]), Expr::tuple([value, key])),
    }
}

/// `column < limit`, which may hold for most rows. Only PostgreSQL knows when it does. The sum keeps the others from
/// an index, through which they would read those rows one by one.
pub fn mostly_below(backend: DbBackend, column: Expr, limit: i64) -> Expr {
    if backend == DbBackend::Postgres { column } else { column.add(Expr::Constant(0.into())) }.lt(limit)
}

/// The same value, in a form that keeps every planner from an index on it.
pub fn without_index(value: Expr) -> Expr {
    Func::coalesce([value.clone(), value]).into()
}

/// A column of another system's table as text, whatever its type there.
pub fn as_text(backend: DbBackend, column: &str) -> String {
    match backend {
        DbBackend::MySql => format!("CAST(`{column}` AS CHAR)"),
        _ => format!("CAST(\"{column}\" AS TEXT)"),
    }
}

/// A group's memberships as one text, such as `7@0,9@3`, and what to group such texts, called `roles`, by.
pub fn joined_roles(backend: DbBackend) -> [&'static str; 2] {
    match backend {
        // It would compare only the start of a long text.
        DbBackend::MySql => ["CAST(GROUP_CONCAT(role_id, '@', company_id) AS CHAR)", "SHA2(roles, 256)"],
        DbBackend::Postgres => ["string_agg(role_id || '@' || company_id, ',')", "roles"],
        _ => ["group_concat(role_id || '@' || company_id)", "roles"],
    }
}

/// The memberships in `table` of the user's row that is being read, as one text such as `7:3:,9:3:1700000000`. Each
/// is a role, what `company` gives, and an end.
pub fn memberships_in(backend: DbBackend, table: &str, company: &str) -> Expr {
    let joined = match backend {
        DbBackend::MySql => {
            format!("CAST(GROUP_CONCAT(m.role_id, ':', {company}, ':', COALESCE(m.expires_at, '')) AS CHAR)")
        }
        DbBackend::Postgres => {
            format!("string_agg(concat(m.role_id, ':', {company}, ':', m.expires_at), ',')")
        }
        _ => format!("group_concat(m.role_id || ':' || {company} || ':' || COALESCE(m.expires_at, ''))"),
    };
    Expr::cust(format!("(SELECT {joined} FROM {table} m WHERE m.user_id = portero_users.id)"))
}
