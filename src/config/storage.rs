//! Where the database and the secret key are.

use std::fs::{self, OpenOptions};
use std::io::{self, ErrorKind};
use std::path::Path;

use super::settings::{Settings, given};
use crate::crypto::key::SecretKey;
use crate::domain::error::{Error, Result};
use crate::files::{create_once, create_private_folder, owner_only};
use crate::store::dialect::Location;

const DATABASE_FILE: &str = "portero.db";
const KEY_FILE: &str = "secret.key";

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

    /// A key is generated only for a new database, so that a lost one is noticed and not replaced.
    pub(super) fn key(&self, database_is_new: bool) -> Result<SecretKey> {
        let malformed = |source: &str| {
            Error::malformed(format!(
                "{source} must hold 32 bytes in base64. Make a key with: openssl rand -base64 32"
            ))
        };
        if let Some(key) = given(&self.secret_key) {
            return SecretKey::parse(key).ok_or_else(|| malformed("PORTERO_SECRET_KEY"));
        }
        let file = self.data_dir.join(KEY_FILE);
        if database_is_new && !file.exists() {
            let key = SecretKey::generate()? + "\n";
            create_private_folder(&self.data_dir)
                .and_then(|()| create_once(&file, &key))
                .map_err(|error| unwritable(&file, &error))?;
        }
        let text = fs::read_to_string(&file).map_err(|error| {
            let file = file.display();
            Error::malformed(format!("It needs its secret key, and {file} cannot be read ({error}). Put the file back, or set PORTERO_SECRET_KEY."))
        })?;
        SecretKey::parse(&text).ok_or_else(|| malformed(&file.to_string_lossy()))
    }
}

fn unwritable(file: &Path, error: &io::Error) -> Error {
    Error::malformed(format!(
        "Cannot write {} ({error}). Set PORTERO_DATA_DIR to a folder that this user may write to.",
        file.display()
    ))
}
