//! Copies what bundling reads out of `web/`, since a build may not write among its sources.

use std::fs;
use std::path::{Path, PathBuf};

use crate::Result;

const OF_THE_WORKSPACE: [&str; 3] = ["package.json", "package-lock.json", "tsconfig.base.json"];
const OF_A_PACKAGE: [&str; 6] =
    ["package.json", "tsconfig.json", "vite.config.ts", "index.html", "public", "src"];

/// Only types, which each run of the linter writes anew.
const GENERATED: &str = "graphql-env.d.ts";

/// Makes `copy` current, and has cargo watch the originals. An installed `node_modules` stays.
pub fn copy_to(copy: &Path) -> Result<()> {
    let web = Path::new("web");
    let mut parts: Vec<PathBuf> = OF_THE_WORKSPACE.map(PathBuf::from).into();
    for entry in fs::read_dir(web)? {
        let package = PathBuf::from(entry?.file_name());
        if web.join(&package).join("package.json").is_file() {
            parts.extend(OF_A_PACKAGE.map(|part| package.join(part)));
        }
    }
    for part in parts {
        if copy.join(&part).is_dir() {
            fs::remove_dir_all(copy.join(&part))?;
        }
        // Elsewhere, a new file counts only once a watched one imports it.
        if part.ends_with("public") && web.join(&part).is_dir() {
            watch(&web.join(&part));
        }
        for file in files_in(&web.join(&part))?.iter().filter(|file| !file.ends_with(GENERATED)) {
            watch(file);
            let target = copy.join(file.strip_prefix(web)?);
            fs::create_dir_all(target.parent().unwrap_or(copy))?;
            // Not `fs::copy`, which would keep a read-only source's mode, and fail the next time.
            fs::write(target, fs::read(file)?)?;
        }
    }
    Ok(())
}

fn watch(path: &Path) {
    println!("cargo::rerun-if-changed={}", path.display());
}

/// The files at or below `path`, in order.
pub fn files_in(path: &Path) -> Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(path.is_file().then(|| path.to_owned()).into_iter().collect());
    }
    let mut files = Vec::new();
    for entry in fs::read_dir(path)? {
        files.extend(files_in(&entry?.path())?);
    }
    files.sort();
    Ok(files)
}
