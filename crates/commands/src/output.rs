//! An answer as the bytes to print.

use std::io::{self, Write};

use eliminant::Result;

use crate::answer::Answer;
use crate::render;
use crate::session::Session;
use crate::spool::{Spool, lost};

/// A printed answer, with its last line ended. All the work is done, so only writing it can fail.
pub struct Output {
    head: String,
    rows: Option<Spool>,
    tail: &'static str,
}

impl Answer {
    /// The answer in the session's format.
    pub fn render(&mut self, session: &Session) -> Result<Output> {
        let mut head = render::answer(self, session.format(), session.options())?;
        let (rows, mut tail) = (self.rows.take(), "");
        if rows.is_some() && session.is_json() {
            head.truncate(head.len() - "}\n".len());
            head += ",\"rows\":[";
            tail = "]}\n";
        }
        Ok(Output { head, rows, tail })
    }
}

impl Output {
    /// Writes all of it.
    pub fn write(&mut self, output: &mut dyn Write) -> io::Result<()> {
        output.write_all(self.head.as_bytes())?;
        if let Some(rows) = &mut self.rows {
            io::copy(&mut rows.reader()?, output)?;
        }
        output.write_all(self.tail.as_bytes())
    }

    /// All of it, in memory.
    pub fn into_string(mut self) -> Result<String> {
        let mut bytes = Vec::new();
        self.write(&mut bytes).map_err(lost)?;
        String::from_utf8(bytes).map_err(lost)
    }
}
