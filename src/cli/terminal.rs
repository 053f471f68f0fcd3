//! What commands read and write.

use std::fmt::Display;
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::ExitCode;

use crate::domain::error::{Error, Result};

/// Writes to standard output. A reader that has seen enough, as `head` does, is no failure.
pub fn print(text: &str) -> Result<ExitCode> {
    let mut output = io::stdout().lock();
    match output.write_all(text.as_bytes()).and_then(|()| output.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::malformed(format!("Cannot write the output ({error}).")))
        }
        _ => Ok(ExitCode::SUCCESS),
    }
}

/// Reads a file, or standard input for `-`. It stops at the limit instead of reading on.
pub fn read_file(path: &Path, most: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let source: io::Result<Box<dyn Read>> = if path == "-" {
        Ok(Box::new(io::stdin()))
    } else {
        std::fs::File::open(path).map(|file| Box::new(file) as _)
    };
    let read = source.and_then(|source| source.take(most as u64 + 1).read_to_end(&mut bytes));
    if read.map_err(|error| Error::malformed(format!("Cannot read {} ({error}).", path.display())))? > most {
        return Err(Error::limit(format!(
            "{} is larger than {} MiB. Split it up.",
            path.display(),
            most >> 20
        )));
    }
    Ok(bytes)
}

pub fn say_no(why: impl Display) -> ExitCode {
    eprintln!("error: {why}");
    ExitCode::FAILURE
}
