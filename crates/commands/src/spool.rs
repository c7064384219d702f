//! Text that is written once and read later, in bounded memory.

use std::io::{self, Cursor, Read, Seek, SeekFrom, Write};

use eliminant::{Error, Result};

use crate::host::{Host, Scratch};

/// The bytes kept in memory. Ordinary tables and answers stay below, and need no temporary file.
const IN_MEMORY: usize = 4 << 20;

#[derive(Default)]
pub(crate) struct Spool {
    /// The older part, if there is one.
    scratch: Option<Box<dyn Scratch>>,
    recent: Vec<u8>,
}

impl Spool {
    pub(crate) fn push(&mut self, text: &str, host: &dyn Host) -> Result<()> {
        self.recent.extend_from_slice(text.as_bytes());
        if self.recent.len() > IN_MEMORY {
            let mut scratch =
                self.scratch.take().map_or_else(|| host.scratch(), Ok).map_err(lost)?;
            scratch
                .seek(SeekFrom::End(0))
                .and_then(|_| scratch.write_all(&self.recent))
                .map_err(lost)?;
            self.scratch = Some(scratch);
            self.recent.clear();
        }
        Ok(())
    }

    /// The whole text, from its start.
    pub(crate) fn reader(&mut self) -> io::Result<Box<dyn Read + '_>> {
        let recent = Cursor::new(&self.recent);
        let Some(scratch) = &mut self.scratch else { return Ok(Box::new(recent)) };
        scratch.rewind()?;
        Ok(Box::new(scratch.chain(recent)))
    }
}

/// The failure of a spool's scratch room.
pub(crate) fn lost(cause: impl std::fmt::Display) -> Error {
    Error::input(format!("cannot keep the rows in a temporary file: {cause}"))
}
