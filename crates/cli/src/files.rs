//! Writing files whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use eliminant::{Error, Result};

/// What writes the contents of a file.
type Contents<'a> = dyn FnMut(&mut dyn Write) -> io::Result<()> + 'a;

/// Replaces the file in one step, so that no failure leaves a part of it.
pub(crate) fn write(path: &Path, contents: &mut Contents<'_>) -> Result<()> {
    replace(path, contents)
        .map_err(|error| Error::input(format!("cannot write {}: {error}", path.display())))
}

fn replace(path: &Path, contents: &mut Contents<'_>) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    // Renaming would put a plain file in the place of a device, a pipe or a link.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return contents(&mut File::create(path)?);
    }
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let draft = path.with_file_name(format!(".eliminant-{}.tmp", std::process::id()));
    let mut file = File::create_new(&draft)?;
    old.map_or(Ok(()), |old| file.set_permissions(old.permissions()))
        .and_then(|()| contents(&mut file))
        .and_then(|()| file.sync_all())
        .and_then(|()| fs::rename(&draft, &path))
        .inspect_err(|_| drop(fs::remove_file(&draft)))
}
