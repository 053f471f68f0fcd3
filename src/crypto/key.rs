//! The server's secret key, which encrypts TOTP secrets and keys every hash that must not be forged.

use chacha20poly1305::aead::{Aead, Payload};
use chacha20poly1305::{XChaCha20Poly1305, XNonce};
use data_encoding::{BASE64, BASE64_NOPAD, HEXLOWER};
use hmac::{Hmac, KeyInit, Mac};
use sha2::Sha256;

use super::random;
use crate::domain::Id;
use crate::domain::error::{Error, Result};

const NONCE_BYTES: usize = 24;

#[derive(Clone)]
pub struct SecretKey(Hmac<Sha256>);

impl SecretKey {
    /// A new key, in the form that [`Self::parse`] reads.
    pub fn generate() -> Result<String> {
        Ok(BASE64.encode(&random::<32>()?))
    }

    pub fn parse(base64: &str) -> Option<Self> {
        let bytes = BASE64_NOPAD.decode(base64.trim().trim_end_matches('=').as_bytes()).ok()?;
        Hmac::new_from_slice(&bytes).ok().filter(|_| bytes.len() == 32).map(Self)
    }

    /// A keyed hash in hexadecimal. The purpose keeps a hash made for one use from serving another.
    pub fn hash(&self, purpose: &str, parts: &[&str]) -> String {
        HEXLOWER.encode(&self.derive(purpose, parts))
    }

    /// Encrypts for one user: the result does not open in another user's row.
    pub fn seal(&self, user: Id, secret: &[u8]) -> Result<String> {
        let nonce = random::<NONCE_BYTES>()?;
        let payload = Payload { msg: secret, aad: &user.to_be_bytes() };
        let sealed = self.cipher().encrypt(&XNonce::from(nonce), payload).map_err(Error::internal)?;
        Ok(BASE64.encode(&[&nonce[..], &sealed].concat()))
    }

    pub fn open(&self, user: Id, sealed: &str) -> Result<Vec<u8>> {
        let damaged = || Error::internal(format!("the TOTP secret of user {user} does not decrypt"));
        let bytes = BASE64.decode(sealed.as_bytes()).map_err(|_| damaged())?;
        let (nonce, msg) = bytes.split_first_chunk::<NONCE_BYTES>().ok_or_else(damaged)?;
        self.cipher()
            .decrypt(&XNonce::from(*nonce), Payload { msg, aad: &user.to_be_bytes() })
            .map_err(|_| damaged())
    }

    fn cipher(&self) -> XChaCha20Poly1305 {
        XChaCha20Poly1305::new(&self.derive("encryption", &[]).into())
    }

    fn derive(&self, purpose: &str, parts: &[&str]) -> [u8; 32] {
        let mut mac = self.0.clone();
        for part in [purpose].iter().chain(parts) {
            mac.update(&(part.len() as u64).to_be_bytes());
            mac.update(part.as_bytes());
        }
        mac.finalize().into_bytes().into()
    }
}
