//! Compresses the built files, and writes the lists of them that `src/http/embedded.rs` includes.

use std::fs;
use std::hash::{DefaultHasher, Hasher};
use std::io::Write;
use std::path::Path;

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::sources::files_in;
use crate::{FRONT_ENDS, Result};

pub fn write(built: Option<&Path>, out: &Path) -> Result<()> {
    fs::create_dir_all(out.join("embedded"))?;
    for name in FRONT_ENDS {
        let mut rows = String::new();
        if let Some(dist) = built.map(|web| web.join(name).join("dist")) {
            for (index, file) in files_in(&dist)?.iter().enumerate() {
                let path = file.strip_prefix(&dist)?.to_string_lossy().replace('\\', "/");
                rows += &row(&path, &fs::read(file)?, out, &format!("/embedded/{name}-{index}"))?;
            }
        }
        fs::write(out.join(format!("{name}.rs")), format!("&[\n{rows}]\n"))?;
    }
    Ok(())
}

fn row(path: &str, content: &[u8], out: &Path, stored_as: &str) -> Result<String> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::best());
    encoder.write_all(content)?;
    let compressed = encoder.finish()?;
    // Fonts are compressed already.
    let gzipped = compressed.len() < content.len() / 10 * 9;
    fs::write(out.join(stored_as.trim_start_matches('/')), if gzipped { &compressed } else { content })?;

    let mut hasher = DefaultHasher::new();
    hasher.write(content);
    let (tag, length) = (format!("\"{:016x}\"", hasher.finish()), content.len());
    Ok(format!(
        "File {{ path: {path:?}, tag: {tag:?}, length: {length}, gzipped: {gzipped}, \
         stored: include_bytes!(concat!(env!(\"OUT_DIR\"), {stored_as:?})) }},\n"
    ))
}
