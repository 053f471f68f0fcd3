//! Statements with their values written out, since only such can share one trip to a database server.

use std::fmt::{self, Write};

use sea_orm::sea_query::{
    MysqlQueryBuilder, PostgresQueryBuilder, QueryBuilder, QueryStatementBuilder, SqlWriter,
};
use sea_orm::{DbBackend, Value};

/// None on SQLite, which has no trips to save, and for a value that has no safe form here.
pub fn written_out(backend: DbBackend, statement: &impl QueryStatementBuilder) -> Option<String> {
    let mut writer = Writer { backend, text: String::new(), is_whole: true };
    match backend {
        DbBackend::Postgres => statement.build_collect_any_into(&PostgresQueryBuilder, &mut writer),
        DbBackend::MySql => statement.build_collect_any_into(&MysqlQueryBuilder, &mut writer),
        _ => return None,
    }
    writer.is_whole.then_some(writer.text)
}

fn literal(backend: DbBackend, value: Value) -> Option<String> {
    Some(match value {
        Value::Bool(None) | Value::Int(None) | Value::BigInt(None) | Value::String(None) => "NULL".to_owned(),
        Value::Bool(Some(flag)) => flag.to_string(),
        Value::Int(Some(number)) => number.to_string(),
        Value::BigInt(Some(number)) => number.to_string(),
        Value::String(Some(text)) if !text.contains('\0') => quoted(backend, &text),
        _ => return None,
    })
}

/// What a backslash means between plain quotes depends on the server's settings, so none stands there.
fn quoted(backend: DbBackend, text: &str) -> String {
    match backend {
        _ if !text.contains('\\') => format!("'{}'", text.replace('\'', "''")),
        DbBackend::Postgres => format!("E'{}'", text.replace('\\', r"\\").replace('\'', "''")),
        _ => format!("_utf8mb4 X'{}'", data_encoding::HEXLOWER.encode(text.as_bytes())),
    }
}

struct Writer {
    backend: DbBackend,
    text: String,
    is_whole: bool,
}

impl SqlWriter for Writer {
    fn push_param<T: QueryBuilder>(&mut self, value: Value, _: &T) {
        match literal(self.backend, value) {
            Some(literal) => self.text.push_str(&literal),
            None => self.is_whole = false,
        }
    }

    fn as_writer(&mut self) -> &mut dyn Write {
        self
    }
}

impl Write for Writer {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.text.write_str(text)
    }
}

impl fmt::Display for Writer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}

#[cfg(test)]
mod tests {
    use sea_orm::DatabaseBackend::{MySql, Postgres, Sqlite};
    use sea_orm::sea_query::Query;

    use super::*;

    fn select(backend: DbBackend, value: impl Into<Value>) -> Option<String> {
        written_out(backend, Query::select().expr(value.into()))
    }

    #[test]
    fn no_text_ends_its_quotes() {
        for backend in [Postgres, MySql] {
            assert_eq!(select(backend, "a'; $1 ? --").unwrap(), "SELECT 'a''; $1 ? --'");
        }
        assert_eq!(select(Postgres, r"\'").unwrap(), r"SELECT E'\\'''");
        assert_eq!(select(MySql, r"\'ñ").unwrap(), "SELECT _utf8mb4 X'5c27c3b1'");
    }

    #[test]
    fn what_has_no_safe_form_is_left_to_the_driver() {
        assert_eq!(select(Postgres, "a\0b"), None);
        assert_eq!(select(MySql, 1.5), None);
        assert_eq!(select(Sqlite, 1), None);
    }
}
