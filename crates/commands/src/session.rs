//! One run of a command: its options, its host, and the texts that errors point into.

use std::cell::{Ref, RefCell};
use std::io::{self, Read};
use std::path::Path;

use eliminant::poly::decode;
use eliminant::{Error, ErrorKind, Limit, Options, Result};

use crate::host::Host;
use crate::render::Format;

/// A file or an option's value.
pub struct Text {
    /// What messages call it.
    pub name: String,
    /// The decoded text.
    pub content: String,
}

/// One run of a command.
pub struct Session<'a> {
    host: &'a dyn Host,
    options: Options,
    format: Format,
    texts: RefCell<Vec<Text>>,
}

impl<'a> Session<'a> {
    /// A run whose answer will be printed in this format.
    pub fn new(host: &'a dyn Host, options: Options, format: Format) -> Self {
        Self { host, options, format, texts: RefCell::default() }
    }

    /// What to pass to the library.
    pub fn options(&self) -> &Options {
        &self.options
    }

    pub(crate) fn host(&self) -> &dyn Host {
        self.host
    }

    pub(crate) fn format(&self) -> Format {
        self.format
    }

    /// Whether only the keys of the answer will be printed, for answers too long to build twice.
    pub(crate) fn is_json(&self) -> bool {
        self.format == Format::Json
    }

    /// Whether only the text of the answer will be printed, and none of its keys.
    pub(crate) fn is_text(&self) -> bool {
        self.format == Format::Text
    }

    /// Tells the user something that is no part of the answer.
    pub(crate) fn note(&self, message: &str) {
        self.host.note(message);
    }

    /// From now on, an error's span counts bytes in these texts, end to end with a byte between.
    pub(crate) fn point_into(&self, texts: Vec<Text>) {
        self.texts.replace(texts);
    }

    /// The texts in which an error's span counts bytes, end to end with a byte between.
    pub fn texts(&self) -> Ref<'_, Vec<Text>> {
        self.texts.borrow()
    }

    /// The text of a file in any encoding, or of the standard input when the path is `-`.
    pub(crate) fn read(&self, path: &Path) -> Result<Text> {
        let (name, mut bytes) = (name_of(path), Vec::new());
        let most = self.options.limit(Limit::Memory).saturating_add(1);
        (self.host.open(path).and_then(|file| file.take(most).read_to_end(&mut bytes)))
            .map_err(|error| unreadable(&name, &error))?;
        self.options.require(Limit::Memory, bytes.len() as f64, &name)?;
        let content = decode(&bytes).map_err(|error| {
            Error::input(format!("cannot read {name}: {error}")).with_help("save it as UTF-8 text")
        })?;
        Ok(Text { name, content })
    }
}

/// What messages call a file.
pub(crate) fn name_of(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { path.display().to_string() }
}

pub(crate) fn unreadable(name: &str, cause: &io::Error) -> Error {
    let kind = match cause.kind() {
        io::ErrorKind::OutOfMemory => ErrorKind::Limit(Limit::Memory),
        _ => ErrorKind::Input,
    };
    let error = Error::new(kind, format!("cannot read {name}: {cause}"));
    if name.contains(['^', '+', '*', '=']) {
        return error.with_help("to give the polynomials themselves, put -e before them");
    }
    error
}
