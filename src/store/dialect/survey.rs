//! What the first connection finds out about the way to a database.

use sea_orm::sqlx::postgres::PgConnection;
use sea_orm::sqlx::{self, AssertSqlSafe, ConnectOptions, Connection, Executor, Row};

use super::location::{Driver, Location};

/// The driver names a time zone when it connects. A session that does not have it from there was
/// opened by someone else: a pooler, whose mode cannot be told.
const SESSION: &str = "SELECT source <> 'client', current_setting('server_encoding'), current_schema()::text \
                       FROM pg_settings WHERE name = 'TimeZone'";

const LOGS_STATEMENTS: &str = "SELECT 1 FROM DUAL WHERE @@binlog_format = 'STATEMENT'";

impl Location {
    /// Connects once, and returns the location to use from then on. `table` is one that marks the data.
    pub async fn survey(&self, table: &'static str) -> Result<Self, sqlx::Error> {
        let mut found = self.clone();
        let options = match &mut found.driver {
            Driver::Postgres(options) => options,
            Driver::MySql(options) => {
                let mut connection = options.connect().await?;
                found.lets_visitors_write_apart = connection.fetch_optional(LOGS_STATEMENTS).await?.is_none();
                return connection.close().await.map(|()| found);
            }
            Driver::Sqlite(_) => return self.connect().await?.close().await.map(|()| found),
        };
        let mut connection = options.connect().await?;
        let session = connection.fetch_one(SESSION).await?;
        let (encoding, usual): (String, Option<String>) = (session.try_get(1)?, session.try_get(2)?);
        if encoding != "UTF8" {
            found.warnings.push(format!(
                "Its encoding is {encoding}, so some names cannot be stored. Create it with ENCODING 'UTF8'."
            ));
        }
        found.behind_pooler |= session.try_get::<bool, _>(0)?;
        if found.behind_pooler {
            **options = options.clone().statement_cache_capacity(0);
        }

        let path = self.schema.iter().flat_map(|path| path.split(','));
        let path: Vec<&str> = path.map(|schema| schema.trim().trim_matches('"')).collect();
        if let Some(&wanted) = path.first().filter(|wanted| usual.as_deref() != Some(wanted)) {
            let holders = schemas_with(&mut connection, table).await?;
            let holds = |schema: &str| holders.iter().any(|holder| holder == schema);
            // Release 0.1.0 ignored the parameter. Obeying it now would start over with an empty database.
            if let Some(usual) = usual.filter(|usual| holds(usual) && !holds(wanted)) {
                found.warnings.push(format!(
                    "The URL's `schema` is ignored, because the tables are in the schema {usual}. Move them, or take it out of the URL."
                ));
            } else if found.behind_pooler {
                return Err(sqlx::Error::InvalidArgument(
                    "A pooler does not pass the URL's `schema` on. Run: ALTER ROLE the_user SET search_path = the_schema".to_owned(),
                ));
            } else {
                let quoted: Vec<String> =
                    path.iter().map(|schema| format!("\"{}\"", schema.replace('"', "\"\""))).collect();
                **options = options.clone().options([("search_path", quoted.join(","))]);
            }
        }
        connection.close().await.map(|()| found)
    }
}

async fn schemas_with(
    connection: &mut PgConnection,
    table: &'static str,
) -> Result<Vec<String>, sqlx::Error> {
    let select = format!("SELECT schemaname::text FROM pg_tables WHERE tablename = '{table}'");
    connection.fetch_all(AssertSqlSafe(select)).await?.iter().map(|row| row.try_get(0)).collect()
}
