//! What is known of files' contents. A size and a file time say too little: reproducible builds and
//! container images give every file the same time, and a bundler's hashes keep a page's length.

use std::fs::{File, Metadata};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use data_encoding::HEXLOWER;
use flate2::Crc;
use quick_cache::sync::Cache;
use sha2::{Digest, Sha256};

/// A larger file, such as a video, is not read through for a request that may want a small part of it.
const MAX_HASHED_BYTES: u64 = 32 << 20;
/// A file system's clock may tick this slowly, so a second write within it could leave the same stamp.
const TICK: Duration = Duration::from_secs(2);
const REMEMBERED_FILES: usize = 4_096;

/// Changes whenever a file is written or replaced.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Stamp {
    length: u64,
    pub modified: SystemTime,
    /// The inode and the time of its last change, which no tool can set. Only Unix has them.
    change: Option<(u64, SystemTime)>,
}

impl Stamp {
    /// None unless it is a plain file.
    pub fn of(path: &Path) -> Option<Self> {
        let file = path.metadata().ok().filter(Metadata::is_file)?;
        #[cfg(unix)]
        let change = {
            use std::os::unix::fs::MetadataExt;
            let time = Duration::new(file.ctime().unsigned_abs(), file.ctime_nsec().try_into().ok()?);
            Some((file.ino(), SystemTime::UNIX_EPOCH + time))
        };
        #[cfg(not(unix))]
        let change = None;
        Some(Self { length: file.len(), modified: file.modified().ok()?, change })
    }

    fn is_settled(&self) -> bool {
        self.change.is_some_and(|(_, time)| time.elapsed().unwrap_or_else(|ahead| ahead.duration()) > TICK)
    }
}

#[derive(Clone)]
pub struct Content {
    /// The `ETag`, in quotes. It is the same on every replica, unless the file is too large to hash.
    pub tag: String,
    /// The last bytes of any gzip of this content: its checksum and its length.
    pub gzip_trailer: Option<[u8; 8]>,
}

pub struct Contents(Cache<(PathBuf, Stamp), Content>);

impl Default for Contents {
    fn default() -> Self {
        Self(Cache::new(REMEMBERED_FILES))
    }
}

impl Contents {
    pub fn of(&self, path: &Path, stamp: &Stamp) -> io::Result<Content> {
        if stamp.length > MAX_HASHED_BYTES {
            let hash = BuildHasherDefault::<DefaultHasher>::default().hash_one(stamp);
            Ok(Content { tag: format!("\"{hash:x}\""), gzip_trailer: None })
        } else if stamp.is_settled() {
            self.0.get_or_insert_with(&(path.to_owned(), stamp.clone()), || read(path))
        } else {
            read(path)
        }
    }
}

fn read(path: &Path) -> io::Result<Content> {
    let mut file = BufReader::with_capacity(64 << 10, File::open(path)?.take(MAX_HASHED_BYTES));
    let (mut hash, mut checksum) = (Sha256::new(), Crc::new());
    while let chunk @ [_, ..] = file.fill_buf()? {
        hash.update(chunk);
        checksum.update(chunk);
        let length = chunk.len();
        file.consume(length);
    }
    let trailer = u64::from(checksum.amount()) << 32 | u64::from(checksum.sum());
    let tag = format!("\"{}\"", HEXLOWER.encode(&hash.finalize()[..16]));
    Ok(Content { tag, gzip_trailer: Some(trailer.to_le_bytes()) })
}

pub fn last_bytes(path: &Path) -> io::Result<[u8; 8]> {
    let (mut file, mut bytes) = (File::open(path)?, [0; 8]);
    file.seek(SeekFrom::End(-8))?;
    file.read_exact(&mut bytes).map(|()| bytes)
}
