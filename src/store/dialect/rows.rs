//! The size of a row, whatever its table.

use sea_orm::QueryResult;
use sea_orm::sqlx::{ColumnIndex, Decode, Row, Type, ValueRef};

/// What the driver spends on a row besides its columns, in values.
const ROW_VALUES: usize = 2;
const BYTES_A_VALUE: usize = 64;

/// A long text counts as several.
pub fn values_in(row: &QueryResult) -> usize {
    let columns = row.try_as_sqlite_row().map(columns);
    let columns = columns.or_else(|| row.try_as_pg_row().map(self::columns));
    ROW_VALUES + columns.or_else(|| row.try_as_mysql_row().map(self::columns)).unwrap_or_default()
}

fn columns<R: Row>(row: &R) -> usize
where
    usize: ColumnIndex<R>,
    for<'r> &'r str: Decode<'r, R::Database> + Type<R::Database>,
{
    let values = (0..row.len()).filter_map(|column| row.try_get_raw(column).ok());
    let texts = values.filter(|value| !value.is_null() && <&str>::compatible(&value.type_info()));
    let bytes: usize = texts.filter_map(|text| <&str>::decode(text).ok()).map(str::len).sum();
    row.len() + bytes / BYTES_A_VALUE
}
