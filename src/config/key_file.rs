//! The secret key in the data folder, and how it is replaced.
//!
//! A file and a database cannot change in one step. So a new key waits beside the old one from before
//! the database takes it, under a name that is its alone, and whoever then finds that the database
//! wants it moves it into place.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::settings::unwritable;
use crate::crypto::key::{SecretKey, fingerprint};
use crate::domain::error::{Error, Result};
use crate::files::{create_once, create_private_folder, sync_folder_of};

pub struct KeyFile {
    pub path: PathBuf,
}

impl KeyFile {
    pub(super) fn in_folder(folder: &Path) -> Self {
        Self { path: folder.join("secret.key") }
    }

    /// `wanted` is the database's key check. A key is generated only for a new database, which has
    /// none, so that a lost key is noticed and not replaced.
    pub(super) fn load(&self, wanted: Option<&str>) -> Result<SecretKey> {
        if wanted.is_none() && !self.path.exists() {
            let key = SecretKey::generate()?;
            self.path
                .parent()
                .map_or(Ok(()), create_private_folder)
                .and_then(|()| create_once(&self.path, &line(&key), None))
                .map_err(|error| unwritable(&self.path, &error))?;
        }
        let waiting = wanted.and_then(|check| read(&self.waiting(check)).filter(|key| key.check() == check));
        if let Some(key) = waiting {
            // It opens the database from where it is, too.
            let _ = self.promote(&key).inspect_err(|error| tracing::warn!("{error}"));
            return Ok(key);
        }
        let text = fs::read_to_string(&self.path).map_err(|error| {
            let file = self.path.display();
            Error::malformed(format!("It needs its secret key, and {file} cannot be read ({error}). Put the file back, or set PORTERO_SECRET_KEY."))
        })?;
        SecretKey::parse(&self.path.to_string_lossy(), &text)
    }

    /// Must have succeeded before the database takes the key.
    pub fn put_beside(&self, new: &SecretKey) -> Result<()> {
        let file = self.waiting(&new.check());
        create_once(&file, &line(new), Some(&self.path)).map_err(|error| unwritable(&file, &error))
    }

    /// Moves a waiting key into place. The one that it replaces is kept, since earlier backups need it.
    pub fn promote(&self, new: &SecretKey) -> Result<()> {
        let waiting = self.waiting(&new.check());
        let promote = || -> io::Result<()> {
            if let Some(old) = read(&self.path).filter(|old| old.check() != new.check()) {
                create_once(&self.retired(&old), &line(&old), Some(&self.path))?;
            }
            match fs::rename(&waiting, &self.path) {
                // Another process was quicker.
                Err(error) if error.kind() == ErrorKind::NotFound => Ok(()),
                moved => moved.and_then(|()| sync_folder_of(&self.path)),
            }
        };
        promote().map_err(|error| {
            Error::malformed(format!(
                "The database's new key is in {}, and cannot be moved ({error}). Put it into {} yourself.",
                waiting.display(),
                self.path.display()
            ))
        })
    }

    /// Never read again: going back to a key that may have leaked takes a person's decision.
    pub fn retired(&self, old: &SecretKey) -> PathBuf {
        self.path.with_added_extension(format!("old-{}", old.fingerprint()))
    }

    fn waiting(&self, check: &str) -> PathBuf {
        self.path.with_added_extension(format!("new-{}", fingerprint(check)))
    }
}

fn read(file: &Path) -> Option<SecretKey> {
    SecretKey::parse("", &fs::read_to_string(file).ok()?).ok()
}

fn line(key: &SecretKey) -> String {
    key.expose() + "\n"
}
