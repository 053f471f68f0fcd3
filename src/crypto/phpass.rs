//! The "portable" hash of phpass, which WordPress used until 6.8: `$P$`, the cost, the salt and the digest.

use data_encoding::{BitOrder, Specification};
use md5::{Digest, Md5};

const ALPHABET: &str = "./0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

pub struct Phpass<'a> {
    /// The rounds are two to this power.
    pub cost: usize,
    salt: &'a str,
    pub expected: Vec<u8>,
}

impl<'a> Phpass<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        let rest = text.strip_prefix("$P$").or(text.strip_prefix("$H$"))?;
        let (cost, salt, digest) = (rest.get(..1)?, rest.get(1..9)?, rest.get(9..)?);
        let mut base64 = Specification::new();
        base64.symbols.push_str(ALPHABET);
        base64.bit_order = BitOrder::LeastSignificantFirst;
        Some(Self {
            cost: ALPHABET.find(cost).filter(|cost| (7..=30).contains(cost))?,
            salt,
            expected: base64
                .encoding()
                .ok()?
                .decode(digest.as_bytes())
                .ok()
                .filter(|bytes| bytes.len() == 16)?,
        })
    }

    pub fn output(&self, password: &str) -> Vec<u8> {
        let round = |before: &[u8]| Md5::new().chain_update(before).chain_update(password).finalize();
        (0..1_u32 << self.cost).fold(round(self.salt.as_bytes()), |digest, _| round(&digest)).to_vec()
    }
}
