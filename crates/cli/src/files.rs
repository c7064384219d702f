//! Reading files in any encoding, and writing them whole or not at all.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use eliminant::poly::decode;
use eliminant::{Error, ErrorKind, Limit, Options, Result};

use crate::session::Text;

/// The text of a file, or of standard input when the path is `-`.
pub(crate) fn read(path: &Path, options: &Options) -> Result<Text> {
    let standard = path == Path::new("-");
    let name = if standard { "standard input".to_owned() } else { path.display().to_string() };
    let failure = |error: io::Error| {
        let kind = match error.kind() {
            io::ErrorKind::OutOfMemory => ErrorKind::Limit(Limit::Memory),
            _ => ErrorKind::Input,
        };
        let error = Error::new(kind, format!("cannot read {name}: {error}"));
        if name.contains(['^', '+', '*', '=']) {
            return error.with_help("to give the polynomials themselves, put -e before them");
        }
        error
    };
    let source: Box<dyn Read> =
        if standard { Box::new(io::stdin()) } else { Box::new(File::open(path).map_err(failure)?) };
    let mut bytes = Vec::new();
    let most = options.limit(Limit::Memory).saturating_add(1);
    source.take(most).read_to_end(&mut bytes).map_err(failure)?;
    options.require(Limit::Memory, bytes.len() as f64, &name)?;
    let content = decode(&bytes).map_err(|error| {
        Error::input(format!("cannot read {name}: {error}")).with_help("save it as UTF-8 text")
    })?;
    Ok(Text { name, content })
}

/// Replaces the file in one step, so that no failure leaves a part of it.
pub(crate) fn write(path: &Path, contents: &[u8]) -> Result<()> {
    replace(path, contents)
        .map_err(|error| Error::input(format!("cannot write {}: {error}", path.display())))
}

fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    // Renaming would put a plain file in the place of a device, a pipe or a link.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, contents);
    }
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let draft = path.with_file_name(format!(".eliminant-{}.tmp", std::process::id()));
    let mut file = File::create_new(&draft)?;
    old.map_or(Ok(()), |old| file.set_permissions(old.permissions()))
        .and_then(|()| file.write_all(contents))
        .and_then(|()| file.sync_all())
        .and_then(|()| fs::rename(&draft, &path))
        .inspect_err(|_| drop(fs::remove_file(&draft)))
}
