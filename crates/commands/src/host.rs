//! What a command needs from the shell that runs it.

use std::cell::RefCell;
use std::collections::HashMap;
use std::io::{self, Cursor, Read, Seek, Write};
use std::path::{Path, PathBuf};

/// The outside world, as a command sees it.
pub trait Host {
    /// The bytes of a file that the request names. `-` is the standard input.
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>>;

    /// Tells the user something that is no part of the answer.
    fn note(&self, message: &str);

    /// Empty room for text that is too long to keep in memory. It is given up when dropped.
    fn scratch(&self) -> io::Result<Box<dyn Scratch>> {
        Ok(Box::new(Cursor::new(Vec::new())))
    }
}

/// Something like a temporary file.
pub trait Scratch: Read + Write + Seek {}

impl<T: Read + Write + Seek> Scratch for T {}

/// A host with no outside world.
#[derive(Default)]
pub struct InMemory {
    /// The files that requests may name.
    pub files: HashMap<PathBuf, Vec<u8>>,
    /// The notes so far.
    pub notes: RefCell<Vec<String>>,
}

impl Host for InMemory {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        Ok(Box::new(Cursor::new(self.files.get(path).ok_or(io::ErrorKind::NotFound)?)))
    }

    fn note(&self, message: &str) {
        self.notes.borrow_mut().push(message.to_owned());
    }
}
