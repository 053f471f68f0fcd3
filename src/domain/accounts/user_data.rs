//! The JSON that an app keeps about a user. Portero never looks inside it.

use crate::domain::error::{Error, Result};

const MAX_BYTES: usize = 16 * 1024;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum DataKind {
    /// Managers write it, and the user only reads it.
    Metadata,
    /// The user's own.
    Preferences,
}

impl DataKind {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Metadata => "metadata",
            Self::Preferences => "preferences",
        }
    }
}

/// A JSON object as compact text.
pub struct UserData(String);

impl UserData {
    pub fn new(kind: DataKind, value: &impl serde::Serialize) -> Result<Self> {
        let (field, text) = (kind.as_str(), serde_json::to_string(value).map_err(Error::internal)?);
        if !text.starts_with('{') {
            return Err(Error::invalid(field, format!("{field} takes a JSON object, or null to clear it.")));
        }
        if text.len() > MAX_BYTES {
            let message = format!("{field} holds at most 16 KiB of JSON, and this has {} bytes.", text.len());
            return Err(Error::invalid(field, message));
        }
        // A literal around a variable can be deeper than either, and than what can be read back.
        if serde_json::from_str::<serde_json::Value>(&text).is_err() {
            return Err(Error::invalid(field, format!("{field} is nested too deeply.")));
        }
        Ok(Self(text))
    }

    pub fn text(&self) -> &str {
        &self.0
    }
}
