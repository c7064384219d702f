//! The command line as the host of a command: files, standard input and standard error.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use eliminant_commands::{Host, Scratch};

use crate::monitor::Monitor;

pub(crate) struct Terminal<'a>(pub(crate) &'a Monitor);

impl Host for Terminal<'_> {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        if path != Path::new("-") {
            return Ok(Box::new(File::open(path)?));
        }
        if io::stdin().is_terminal() {
            self.note("reading standard input; end it with Ctrl-D");
        }
        Ok(Box::new(io::stdin()))
    }

    fn note(&self, message: &str) {
        self.0.say(&format!("note: {message}"));
    }

    fn scratch(&self) -> io::Result<Box<dyn Scratch>> {
        Ok(Box::new(tempfile::tempfile()?))
    }
}
