//! The settings of a server. Each is a flag and an environment variable.

mod app;
mod settings;
mod storage;
mod web;

use std::ffi::OsString;

use clap::Parser;

pub(crate) use self::settings::{LogFormat, Settings};
pub(crate) use self::web::Web;
use crate::domain::error::{Error, Result};

/// The settings of a server, from flags and `PORTERO_*` variables.
#[derive(Clone)]
pub struct Config(pub(crate) Settings);

impl Config {
    /// Reads flags as `portero serve` takes them, such as `["--listen", "127.0.0.1:0"]`. What they
    /// leave out comes from the environment, or has its default.
    pub fn from_flags(flags: impl IntoIterator<Item = impl Into<OsString>>) -> Result<Self, Error> {
        let arguments = std::iter::once("portero".into()).chain(flags.into_iter().map(Into::into));
        Settings::try_parse_from(arguments).map(Self).map_err(|error| Error::malformed(error.to_string()))
    }
}
