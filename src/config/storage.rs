//! Where the database and the secret key are.

use std::fs::OpenOptions;
use std::io::ErrorKind;

use super::key_file::KeyFile;
use super::settings::{Settings, given, unwritable};
use crate::crypto::key::SecretKey;
use crate::domain::error::Result;
use crate::files::{create_private_folder, owner_only};
use crate::store::dialect::Location;

const DATABASE_FILE: &str = "portero.db";

impl Settings {
    pub fn location(&self) -> Result<Location> {
        match given(&self.database_url) {
            Some(url) => Location::parse(url).map_err(|error| error.within("PORTERO_DATABASE_URL")),
            None => Ok(Location::sqlite(&self.data_dir.join(DATABASE_FILE))),
        }
    }

    /// Creates the SQLite file, since SQLite itself would let everyone read it.
    pub(super) fn prepared_location(&self) -> Result<Location> {
        let location = self.location()?;
        if let Some(file) = location.file() {
            // Closing any handle of a file drops all of this process's locks on it, so one that
            // exists is not opened.
            let create = || match owner_only(OpenOptions::new().write(true).create_new(true)).open(file) {
                Err(error) if error.kind() != ErrorKind::AlreadyExists => Err(error),
                _ => Ok(()),
            };
            file.parent()
                .map_or(Ok(()), create_private_folder)
                .and_then(|()| create())
                .map_err(|error| unwritable(file, &error))?;
        }
        Ok(location)
    }

    /// None if the key comes from a setting.
    pub fn key_file(&self) -> Option<KeyFile> {
        given(&self.secret_key).is_none().then(|| KeyFile::in_folder(&self.data_dir))
    }

    /// `wanted` is the database's key check, unless it is new.
    pub(super) fn key(&self, wanted: Option<&str>) -> Result<SecretKey> {
        match self.key_file() {
            Some(file) => file.load(wanted),
            None => SecretKey::parse("PORTERO_SECRET_KEY", given(&self.secret_key).unwrap_or_default()),
        }
    }
}
