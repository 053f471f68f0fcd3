//! Files and folders that only their owner may read.

use std::fs::{self, DirBuilder, File, OpenOptions};
use std::io::{self, Write};
#[cfg(unix)]
use std::os::unix::fs::{DirBuilderExt, OpenOptionsExt};
use std::path::Path;

pub fn owner_only(options: &mut OpenOptions) -> &mut OpenOptions {
    #[cfg(unix)]
    options.mode(0o600);
    options
}

pub fn create_private_folder(path: &Path) -> io::Result<()> {
    let mut builder = DirBuilder::new();
    #[cfg(unix)]
    builder.mode(0o700);
    builder.recursive(true).create(path)
}

/// Creates the file unless it exists, durably. Of two processes that try at once, one wins, and neither
/// ever sees half a file. With a `model`, whoever may read that may read this, though root made it.
pub fn create_once(path: &Path, content: &str, model: Option<&Path>) -> io::Result<()> {
    let draft = path.with_added_extension(getrandom::u64().map_err(io::Error::other)?.to_string());
    let mut file = owner_only(OpenOptions::new().write(true).create_new(true)).open(&draft)?;
    let linked = model
        .map_or(Ok(()), |model| imitate(&file, model))
        .and_then(|()| file.write_all(content.as_bytes()))
        .and_then(|()| file.sync_all())
        .and_then(|()| fs::hard_link(&draft, path));
    fs::remove_file(&draft)?;
    linked.or_else(|error| if error.kind() == io::ErrorKind::AlreadyExists { Ok(()) } else { Err(error) })?;
    sync_folder_of(path)
}

/// Makes a file's name survive a power cut, where the file system can.
pub fn sync_folder_of(file: &Path) -> io::Result<()> {
    use io::ErrorKind::{InvalidInput, Unsupported};
    let Some(folder) = file.parent().filter(|_| cfg!(unix)) else { return Ok(()) };
    let synced = File::open(Path::new(".").join(folder)).and_then(|folder| folder.sync_all());
    synced
        .or_else(|error| if matches!(error.kind(), InvalidInput | Unsupported) { Ok(()) } else { Err(error) })
}

#[cfg(unix)]
fn imitate(file: &File, model: &Path) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
    let Ok(model) = model.metadata() else { return Ok(()) };
    // Only root may give a file away. Anyone else is the model's owner or in its group.
    let shared =
        fchown(file, Some(model.uid()), Some(model.gid())).or_else(|_| fchown(file, None, Some(model.gid())));
    shared.map_or(Ok(()), |()| file.set_permissions(PermissionsExt::from_mode(model.mode() & 0o640)))
}

#[cfg(not(unix))]
fn imitate(_: &File, _: &Path) -> io::Result<()> {
    Ok(())
}
