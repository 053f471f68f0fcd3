//! What a URL's parameters ask of TLS, in the words of any common driver. The strictest demand holds.

use super::family::Family;
use crate::domain::error::{Error, Result};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Mode {
    Disable,
    Prefer,
    Require,
    VerifyCa,
    VerifyFull,
}

const MODES: &str = "must be disable, prefer, require, verify-ca or verify-full.";

impl Mode {
    fn parse(word: &str) -> Option<Self> {
        Some(match &*word.to_ascii_lowercase().replace('_', "-") {
            "disable" | "disabled" | "allow" => Self::Disable,
            "prefer" | "preferred" => Self::Prefer,
            "require" | "required" | "no-verify" | "skip-verify" | "trust" => Self::Require,
            "verify-ca" => Self::VerifyCa,
            "verify-full" | "verify-identity" => Self::VerifyFull,
            _ => return None,
        })
    }

    fn word(self, family: Family) -> &'static str {
        let words = match family {
            Family::Postgres => ["disable", "prefer", "require", "verify-ca", "verify-full"],
            Family::MySql => ["disabled", "preferred", "required", "verify_ca", "verify_identity"],
        };
        words[self as usize]
    }
}

#[derive(Default)]
pub struct Tls {
    /// By `sslmode`.
    chosen: Option<Mode>,
    /// By other switches.
    demanded: Option<Mode>,
    /// By a detail that would be pointless without it. It yields to a mode that was chosen.
    implied: Option<Mode>,
    files: Vec<(&'static str, String)>,
}

impl Tls {
    /// Takes any parameter, with its name in lower case and without `-` and `_`. Returns the end of a
    /// sentence about it, unless it is simply obeyed.
    pub fn take(&mut self, key: &str, value: &str) -> Result<Option<&'static str>, &'static str> {
        let word = value.to_ascii_lowercase().replace(' ', "");
        let on = |mode| matches!(&*word, "true" | "1" | "yes" | "on" | "").then_some(mode);
        let off = matches!(&*word, "false" | "0" | "no" | "off" | "disable" | "disabled");
        let about_tls = ["ssl", "tls", "cert", "encrypt"].iter().any(|part| key.contains(part));
        let demand = match key {
            "sslmode" => {
                self.chosen = self.chosen.max(Some(Mode::parse(value).ok_or(MODES)?));
                return Ok(None);
            }
            "sslrootcert" if value == "system" => Some(Mode::VerifyFull),
            "sslrootcert" | "sslca" | "serversslcert" => return self.file("ssl-ca", value, Mode::VerifyCa),
            "sslcert" => return self.file("ssl-cert", value, Mode::Require),
            "sslkey" => return self.file("ssl-key", value, Mode::Require),
            _ if off && about_tls => return Ok(Some("is ignored. `sslmode` decides about TLS.")),
            "channelbinding" | "gssencmode" if word == "require" => {
                self.demanded = self.demanded.max(Some(Mode::Require));
                return Ok(Some(
                    "is not supported. TLS is required in its place, but only sslmode=verify-full proves who the server is.",
                ));
            }
            "ssl" if word == r#"{"rejectunauthorized":true}"# => Some(Mode::VerifyFull),
            "ssl" if word == r#"{"rejectunauthorized":false}"# => Some(Mode::Require),
            "sslaccept" if word == "strict" => Some(Mode::VerifyFull),
            "sslaccept" if word == "accept_invalid_certs" => Some(Mode::Require),
            "ssl" | "usessl" | "requiressl" => on(Mode::Require),
            "verifyservercertificate" | "sslverifycert" => on(Mode::VerifyCa),
            "tls" | "sslverifyservercert" | "sslverifyidentity" => on(Mode::VerifyFull),
            _ => None,
        };
        // A mode counts under any name, so that a misspelling does not end in clear text.
        let named = Mode::parse(value).filter(|mode| *mode >= Mode::Require);
        self.demanded = self.demanded.max(demand).max(named);
        Ok(match (demand, named) {
            (Some(_), _) => None,
            (None, Some(_)) => Some("is taken for `sslmode`."),
            (None, None) if about_tls && Mode::parse(value).is_none() => {
                self.implied = self.implied.max(Some(Mode::Require));
                Some(
                    "is not supported, and only makes TLS required. Use sslmode, sslrootcert, sslcert and sslkey.",
                )
            }
            (None, None) => Some("is ignored."),
        })
    }

    /// The driver's message for a file that it cannot read does not say which.
    fn file(
        &mut self,
        name: &'static str,
        path: &str,
        mode: Mode,
    ) -> Result<Option<&'static str>, &'static str> {
        if path.is_empty() {
            return Ok(Some("is empty, and ignored."));
        }
        if self.chosen != Some(Mode::Disable) && std::fs::File::open(path).is_err() {
            return Err("must be the path of a PEM file that this user may read.");
        }
        self.implied = self.implied.max(Some(mode));
        self.files.push((name, path.to_owned()));
        Ok(None)
    }

    /// The same in the driver's words.
    pub fn parameters(mut self, family: Family) -> Result<Vec<(&'static str, String)>> {
        let variable = std::env::var("PGSSLMODE").ok().filter(|mode| !mode.is_empty());
        if let (None, Family::Postgres, Some(mode)) = (self.chosen, family, variable) {
            self.chosen =
                Some(Mode::parse(&mode).ok_or_else(|| Error::malformed(format!("PGSSLMODE {MODES}")))?);
        }
        let mut mode = self.chosen.max(self.demanded);
        // As in libpq, an authority that is named beside `require` is checked.
        if self.chosen.is_none() || mode >= Some(Mode::Require) {
            mode = mode.max(self.implied);
        }
        self.files.extend(mode.map(|mode| ("sslmode", mode.word(family).to_owned())));
        Ok(self.files)
    }
}
