//! The rows of CSV text, with their lines.

use std::io::Read;

use csv::{ReaderBuilder, StringRecord, Trim};
use eliminant::Result;

use crate::spool::lost;

/// The cells of one row, without the spaces around them, and the line on which it starts.
pub(crate) struct Row {
    pub(crate) line: usize,
    pub(super) cells: Vec<String>,
}

/// The rows that are not empty, of a text whose last line is ended.
pub(super) fn rows<'a>(
    text: impl Read + 'a,
    separator: char,
) -> impl Iterator<Item = Result<Row>> + 'a {
    let mut builder = ReaderBuilder::new();
    builder.delimiter(separator as u8).has_headers(false).flexible(true).trim(Trim::None);
    let (mut reader, mut record) = (builder.from_reader(text), StringRecord::new());
    let all = std::iter::from_fn(move || {
        let found = reader.read_record(&mut record).map_err(lost);
        // A record's own position is that of the empty lines before it, so we count from its end.
        let line = reader.position().line() as usize - 1 - record.as_slice().matches('\n').count();
        let cells = record.iter().map(|cell| cell.trim().to_owned()).collect();
        found.map(|found| found.then_some(Row { line, cells })).transpose()
    });
    // A table that was pasted from Markdown keeps its fences.
    let is_blank = |cell: &String| cell.is_empty() || cell == "```";
    all.filter(move |row| !row.as_ref().is_ok_and(|row| row.cells.iter().all(is_blank)))
}
