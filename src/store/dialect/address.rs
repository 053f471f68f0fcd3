//! Reads a database server's URL as hosts and other frameworks write it.
//!
//! The driver drops a parameter that it does not know. Here each is obeyed, warned of or refused. No
//! message quotes a value, or anything else that could be part of a password.

use url::Url;

use super::family::Family;
use super::tls::Tls;
use crate::domain::error::{Error, Result};

/// A URL with only such parameters as the driver knows, and what the others asked for.
pub struct Address {
    pub url: Url,
    pub schema: Option<String>,
    pub behind_pooler: bool,
    pub warnings: Vec<String>,
}

pub fn malformed() -> Error {
    Error::malformed(
        "The database URL is not well formed. It looks like postgres://USER:PASSWORD@HOST/NAME?A=B&C=D, with one host; percent-encode any special character in the password (/ is %2F, ? is %3F, # is %23, @ is %40).",
    )
}

impl Address {
    pub fn parse(text: &str, family: Family) -> Result<Self> {
        let given = Url::parse(text).map_err(|_| malformed())?;
        // A password's bare /, ? or # ends the host's part early, and the rest of it passes for a name.
        let stray = |part: &str| part.contains(['@', '=']);
        if stray(given.path()) || given.fragment().is_some_and(stray) {
            return Err(malformed());
        }
        if family == Family::MySql && given.path().trim_start_matches('/').is_empty() {
            return Err(Error::malformed(
                "The URL names no database. It looks like mysql://USER:PASSWORD@HOST/NAME.",
            ));
        }
        let mut address =
            Self { url: given.clone(), schema: None, behind_pooler: false, warnings: Vec::new() };
        address.url.set_query(None);
        let (mut tls, mut after_password) = (Tls::default(), false);
        for (name, value) in given.query_pairs() {
            let key = name.to_ascii_lowercase().replace(['-', '_'], "");
            let holds_name = matches!(&*key, "user" | "password" | "options" | "applicationname");
            let swallows_tls = key != "password" && ["?ssl", ";ssl"].iter().any(|tls| value.contains(tls));
            if name.contains('@')
                || swallows_tls
                || (value.contains('@') && !holds_name && !value.starts_with('/'))
            {
                return Err(malformed());
            }
            // A password's bare & makes a parameter of the rest of it.
            let label = match after_password {
                true => "A parameter that follows the URL's `password`".to_owned(),
                false => format!("The URL's parameter `{}`", name.escape_debug()),
            };
            after_password |= key == "password";
            if !address.take(family, &name, &key, &value) {
                let remark =
                    tls.take(&key, &value).map_err(|fault| Error::malformed(format!("{label} {fault}")))?;
                address.warnings.extend(remark.map(|remark| format!("{label} {remark}")));
            }
        }
        address.url.query_pairs_mut().extend_pairs(tls.parameters(family)?);
        Ok(address)
    }

    /// Whether this is a known parameter that has nothing to do with TLS.
    fn take(&mut self, family: Family, name: &str, key: &str, value: &str) -> bool {
        use Family::{MySql, Postgres};
        let for_driver = match (family, key) {
            (Postgres, "host" | "hostaddr" | "port" | "dbname" | "user" | "password" | "options")
            | (MySql, "charset" | "collation" | "socket" | "timezone") => key,
            (Postgres, _) if name.starts_with("options[") && name.ends_with(']') => name,
            (Postgres, "applicationname") => "application_name",
            (MySql, "unixsocket") => "socket",
            (MySql, "tlssniservername") => "tls-sni-servername",
            (_, "statementcachecapacity") => "statement-cache-capacity",
            (Postgres, "schema" | "currentschema" | "searchpath") => {
                self.schema = Some(value.to_owned()).filter(|schema| !schema.is_empty());
                return true;
            }
            (Postgres, "pgbouncer") => {
                self.behind_pooler = value != "false";
                return true;
            }
            // Portero accepts no other server anyway.
            (Postgres, "targetsessionattrs") => return matches!(value, "read-write" | "primary"),
            _ => return false,
        };
        self.url.query_pairs_mut().append_pair(for_driver, value);
        true
    }
}
