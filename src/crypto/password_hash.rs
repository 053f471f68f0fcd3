//! Stored password hashes: Argon2id as Portero makes them, and what other systems hand over.

use argon2::{Algorithm, Argon2, Block, Params, Version};
use data_encoding::BASE64_NOPAD;
use hmac::digest::CtOutput;
use sha2::{Digest, Sha256};

use super::random;
use crate::domain::error::{Error, Result};

/// How every hash that Portero makes begins: Argon2id, 19 MiB, 2 passes.
pub const CURRENT_PREFIX: &str = "$argon2id$v=19$m=19456,t=2,p=1$";

/// Imported hashes are checked for whoever knocks, so their cost is bounded.
const MAX_BCRYPT_COST: u32 = 14;
const MAX_ARGON2_KIB: u32 = 128 * 1024;
const MAX_ARGON2_PASSES: u32 = 10;
const MAX_ARGON2_LANES: u32 = 16;

#[derive(Clone, PartialEq)]
pub struct PasswordHash(String);

impl PasswordHash {
    pub fn stored(text: String) -> Self {
        Self(text)
    }

    pub fn imported(text: &str) -> Result<Self> {
        let text = text.trim();
        let affordable = match (bcrypt_cost(text), parse_argon2(text)) {
            (Some(cost), _) => cost <= MAX_BCRYPT_COST,
            (_, Some((argon2, ..))) => {
                let params = argon2.params();
                params.m_cost() <= MAX_ARGON2_KIB
                    && params.t_cost() <= MAX_ARGON2_PASSES
                    && params.p_cost() <= MAX_ARGON2_LANES
            }
            _ => {
                return Err(Error::invalid(
                    "passwordHash",
                    "This looks like a hash, or the mark for no password, and Portero cannot verify it. Empty the cell and send a reset link.",
                ));
            }
        };
        if !affordable {
            let message = "This hash costs too much to check: at most bcrypt cost 14, or Argon2 with 128 MiB, 10 passes and 16 lanes.";
            return Err(Error::invalid("passwordHash", message));
        }
        Ok(Self(text.to_owned()))
    }

    /// Matches no password, and costs as much to check as a real hash.
    pub fn decoy() -> Self {
        Self(format!("{CURRENT_PREFIX}{}${}", "A".repeat(22), "A".repeat(43)))
    }

    pub fn is_current(&self) -> bool {
        self.0.starts_with(CURRENT_PREFIX)
    }

    pub fn expose(self) -> String {
        self.0
    }

    pub(super) fn compute(password: &str, memory: &mut Vec<Block>) -> Result<Self> {
        let salt = random::<16>()?;
        let params = Params::new(19_456, 2, 1, None).map_err(Error::internal)?;
        let output =
            run(&Argon2::new(Algorithm::Argon2id, Version::V0x13, params), password, &salt, 32, memory)?;
        Ok(Self(format!("{CURRENT_PREFIX}{}${}", BASE64_NOPAD.encode(&salt), BASE64_NOPAD.encode(&output))))
    }

    pub(super) fn matches(&self, password: &str, memory: &mut Vec<Block>) -> bool {
        let Some((argon2, salt, expected)) = parse_argon2(&self.0) else {
            return bcrypt::verify(password, &self.0).unwrap_or(false);
        };
        let comparable = |bytes: &[u8]| CtOutput::<Sha256>::new(Sha256::digest(bytes));
        run(&argon2, password, &salt, expected.len(), memory)
            .is_ok_and(|output| comparable(&output) == comparable(&expected))
    }
}

fn run(
    argon2: &Argon2<'_>,
    password: &str,
    salt: &[u8],
    length: usize,
    memory: &mut Vec<Block>,
) -> Result<Vec<u8>> {
    let blocks = argon2.params().block_count();
    if memory.len() < blocks {
        *memory = vec![Block::default(); blocks];
    }
    let mut output = vec![0; length];
    argon2
        .hash_password_into_with_memory(password.as_bytes(), salt, &mut output, &mut memory[..blocks])
        .map_err(Error::internal)?;
    Ok(output)
}

fn bcrypt_cost(text: &str) -> Option<u32> {
    let parts = text.parse::<bcrypt::HashParts>().ok().filter(|_| text.len() == 60 && text.is_ascii())?;
    Some(parts.get_cost()).filter(|cost| *cost >= 4)
}

/// The function, the salt and the output of a PHC string.
fn parse_argon2(text: &str) -> Option<(Argon2<'static>, Vec<u8>, Vec<u8>)> {
    let hash = argon2::PasswordHash::new(text).ok().filter(|_| text.len() <= 255)?;
    let algorithm = Algorithm::try_from(hash.algorithm.as_str()).ok()?;
    let version = hash.version.map_or(Ok(Version::V0x10), Version::try_from).ok()?;
    let argon2 = Argon2::new(algorithm, version, Params::try_from(&hash).ok()?);
    Some((argon2, hash.salt?.as_ref().to_vec(), hash.hash?.as_bytes().to_vec()))
}
