//! Tells a `password` cell that holds some system's hash from one that holds a password.
//!
//! A hash taken for a password lets in whoever has seen the old database, and nobody else. A password
//! taken for a hash only stops the import. So a doubt goes to the hash, and a start is enough: a hash
//! may have been cut short.

/// The `id` of `$id$…`, where nothing else gives it away.
const CRYPT_IDS: &[&str] = &["1", "3", "5", "6", "7", "y", "gy", "P", "H", "S", "wp", "apr1", "md5", "sha1"];
/// How names of schemes begin, in `name$…`, `name:…`, `$name$…` and `{name}…`.
const SCHEMES: &[&str] = &[
    "argon2", "bcrypt", "crypt", "md4", "md5", "noop", "pbkdf2", "pkcs5", "plain", "scram", "scrypt", "sha",
    "smd5", "ssha", "unsalted",
];
/// 128 bits, in hexadecimal and in base64.
const HEX_DIGEST: usize = 32;
const BASE64_DIGEST: usize = 22;

pub fn is_hash(text: &str) -> bool {
    // Unix and Django lock an account by putting a mark before its hash, or before random letters.
    let unlocked = text.trim_start_matches(['!', '*']);
    let is_lock = unlocked.len() < text.len() && longest_run(unlocked, is_base64) >= HEX_DIGEST;
    is_lock || names_a_scheme(unlocked) || holds_a_digest(unlocked)
}

fn names_a_scheme(text: &str) -> bool {
    let starts_with_digit = |text: &str| text.starts_with(|c: char| c.is_ascii_digit());
    if let Some((name, _)) = text.strip_prefix('{').and_then(|rest| rest.split_once('}')) {
        return is_scheme(name);
    }
    if let Some((id, rest)) = text.strip_prefix('$').and_then(|rest| rest.split_once('$')) {
        let is_bcrypt = matches!(id, "2" | "2a" | "2b" | "2x" | "2y") && starts_with_digit(rest);
        return is_bcrypt || is_scheme(id) || CRYPT_IDS.contains(&id);
    }
    // One separator after a word is a common password; a hash has a cost or a salt as well.
    text.split_once(['$', ':']).is_some_and(|(name, rest)| {
        is_scheme(name) && (rest.contains(['$', ':']) || name.contains('_') || name.starts_with("argon2"))
    })
}

/// `pbkdf2_sha256`, `SSHA512` and `argon2id` are; `shadow` is not.
fn is_scheme(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    let ends_there = |rest: &str| !rest.trim_start_matches(['i', 'd', 's']).starts_with(char::is_alphabetic);
    SCHEMES.iter().any(|scheme| name.strip_prefix(scheme).is_some_and(ends_there))
}

/// Whatever the system: a digest in hexadecimal, or in base64 with padding or beside a salt.
fn holds_a_digest(text: &str) -> bool {
    let is_padded = text.ends_with('=') && text.len().is_multiple_of(4);
    // ASP.NET's are bare base64, and may need no padding. They begin with a version number below 4.
    let is_versioned = text.starts_with('A') && text.len() >= 64 && text.chars().all(is_base64);
    longest_run(text, |c| c.is_ascii_hexdigit()) >= HEX_DIGEST
        || is_versioned
        || (is_padded || text.contains(['$', ':', '}'])) && text.split(|c| !is_base64(c)).any(is_random)
}

/// Long, and not a run of words: those have few capitals and digits.
fn is_random(run: &str) -> bool {
    run.len() >= BASE64_DIGEST && run.bytes().filter(u8::is_ascii_lowercase).count() * 10 < run.len() * 7
}

fn is_base64(c: char) -> bool {
    c.is_ascii_alphanumeric() || "+/.".contains(c)
}

fn longest_run(text: &str, belongs: fn(char) -> bool) -> usize {
    text.split(|c| !belongs(c)).map(str::len).max().unwrap_or(0)
}
