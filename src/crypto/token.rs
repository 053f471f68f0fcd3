//! Random tokens. Each is handed out once and stored only as a hash.

use data_encoding::HEXLOWER;
use sha2::{Digest, Sha256};

use super::random;
use crate::domain::error::Result;

const ALPHANUMERIC: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
/// Without the characters that people misread for each other.
const READABLE: &[u8] = b"abcdefghjkmnpqrstuvwxyz23456789";

const SESSION_LENGTH: usize = 99;
/// Lets people and secret scanners recognise a key.
const API_KEY_PREFIX: &str = "portero_";
/// Releases before 0.3.0 take no token of this form. They would read its row as that of a full key or session.
const NARROW_PREFIX: &str = "portero-";
const RECOVERY_CODE_LENGTH: usize = 10;

pub struct Token(String);

impl Token {
    pub fn session() -> Result<Self> {
        random_text(ALPHANUMERIC, SESSION_LENGTH).map(Self)
    }

    pub fn api_key() -> Result<Self> {
        Ok(Self(format!("{API_KEY_PREFIX}{}", random_text(ALPHANUMERIC, 48)?)))
    }

    /// For a narrow key or an impersonation.
    pub fn narrow() -> Result<Self> {
        Ok(Self(format!("{NARROW_PREFIX}{}", random_text(ALPHANUMERIC, 48)?)))
    }

    /// For a login challenge or a reset link.
    pub fn ticket() -> Result<Self> {
        random_text(ALPHANUMERIC, 43).map(Self)
    }

    pub fn hash(&self) -> TokenHash {
        TokenHash::of(&self.0)
    }

    pub fn expose(self) -> String {
        self.0
    }
}

/// Tokens are long and random, so a fast hash is enough.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct TokenHash([u8; 32]);

impl TokenHash {
    pub fn of(token: &str) -> Self {
        Self(Sha256::digest(token).into())
    }

    /// None for text that cannot be a session key or an API key, which spares the database a lookup.
    pub fn of_credential(token: &str) -> Option<Self> {
        let is_key = token.starts_with(API_KEY_PREFIX) || token.starts_with(NARROW_PREFIX);
        // Counted, since a loop that could stop early would mispredict a branch at every other letter.
        let letters = || token.bytes().filter(u8::is_ascii_alphanumeric).count();
        let is_session = token.len() == SESSION_LENGTH && letters() == SESSION_LENGTH;
        (is_session || is_key).then(|| Self::of(token))
    }

    pub fn hex(self) -> String {
        HEXLOWER.encode(&self.0)
    }
}

/// Such as `k7m2p-9xq4d`.
pub fn recovery_code() -> Result<String> {
    let mut code = random_text(READABLE, RECOVERY_CODE_LENGTH)?;
    code.insert(RECOVERY_CODE_LENGTH / 2, '-');
    Ok(code)
}

/// A TOTP code or a recovery code without the spaces, hyphens and capitals that people add.
pub fn plain_code(typed: &str) -> String {
    typed
        .chars()
        .filter(|character| !character.is_whitespace() && *character != '-')
        .take(64)
        .collect::<String>()
        .to_lowercase()
}

fn random_text(alphabet: &[u8], length: usize) -> Result<String> {
    // Bytes past the last whole multiple of the alphabet would favour its first characters.
    let fair = 256 - 256 % alphabet.len();
    let mut text = String::with_capacity(length);
    while text.len() < length {
        let bytes = random::<128>()?.map(usize::from).into_iter().filter(|byte| *byte < fair);
        text.extend(bytes.take(length - text.len()).map(|byte| char::from(alphabet[byte % alphabet.len()])));
    }
    Ok(text)
}
