//! Tables of values, as spreadsheets save them.

use eliminant::poly::{Polynomial, Ring};
use eliminant::{Error, Result};

/// The cells of one row, and the line on which it starts.
pub(super) struct Row {
    pub(super) line: usize,
    cells: Vec<String>,
}

/// A header and the rows that are not empty.
pub(super) struct Table {
    pub(super) header: Vec<String>,
    pub(super) rows: Vec<Row>,
    /// Of `.` and `,`, those that some number uses in a way that only a decimal mark can be used.
    marks: Vec<char>,
    separator: char,
}

/// A cell in quotes and the text after it. A stray quote is no such cell, so it swallows no row.
fn quoted(text: &str, separator: char) -> Option<(String, &str)> {
    let (mut rest, mut cell) = (text.trim_start_matches(' ').strip_prefix('"')?, String::new());
    loop {
        let (part, after) = rest.split_once('"')?;
        cell += part;
        let Some(after) = after.strip_prefix('"') else {
            let after = after.trim_start_matches(' ');
            return (after.is_empty() || after.starts_with([separator, '\n']))
                .then_some((cell, after));
        };
        cell.push('"');
        rest = after;
    }
}

fn split(mut text: &str, separator: char, mut line: usize) -> Vec<Row> {
    let (mut rows, mut row) = (Vec::new(), Row { line, cells: Vec::new() });
    loop {
        let (cell, rest) = quoted(text, separator).unwrap_or_else(|| {
            let (cell, rest) = text.split_at(text.find([separator, '\n']).unwrap_or(text.len()));
            (cell.to_owned(), rest)
        });
        line += cell.matches('\n').count();
        row.cells.push(cell.trim().to_owned());
        if !rest.starts_with(separator) {
            line += 1;
            let done = std::mem::replace(&mut row, Row { line, cells: Vec::new() });
            rows.extend(done.cells.iter().any(|cell| !cell.is_empty()).then_some(done));
        }
        let Some(rest) = rest.get(1..) else { return rows };
        text = rest;
    }
}

/// Whether the mark could separate thousands, as in `1,250`.
fn may_group(cell: &str, mark: char) -> bool {
    let digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    cell.trim_start_matches(['-', '+', '−']).split_once(mark).is_some_and(|(high, low)| {
        (1..=3).contains(&high.len())
            && !high.starts_with('0')
            && low.len() == 3
            && digits(high)
            && digits(low)
    })
}

fn is_numeric(cell: &str) -> bool {
    let is_plain = |part: &str| {
        let unsigned = |text: &str| text.strip_prefix(['-', '+', '−']).unwrap_or(text).to_owned();
        let digits = |text: String| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
        let (mantissa, exponent) = part.split_once(['e', 'E']).unwrap_or((part, "0"));
        digits(unsigned(mantissa).replacen(['.', ','], "", 1)) && digits(unsigned(exponent))
    };
    cell.splitn(2, '/').all(is_plain)
}

impl Table {
    /// The separator is the one that Excel's `sep=` line names, or that parts the header's names.
    pub(super) fn new(text: &str) -> Result<Self> {
        let named =
            ['\t', ';', ',', '|'].into_iter().find(|c| text.starts_with(&format!("sep={c}\n")));
        let (text, line) = if named.is_some() { (&text[6..], 2) } else { (text, 1) };
        let first = text.lines().find(|line| line.contains(char::is_alphanumeric)).unwrap_or("");
        let parts =
            |separator: &char| split(first, *separator, 1).iter().any(|row| row.cells.len() > 1);
        let separator = named.or(['\t', ';', ','].into_iter().find(parts)).unwrap_or(';');
        let mut rows = split(text, separator, line);
        if rows.is_empty() {
            return Err(Error::input("the table of values is empty")
                .with_help("its first row names the parameters"));
        }
        let header = rows.remove(0).cells;
        let cells = rows.iter().flat_map(|row| &row.cells).filter(|cell| is_numeric(cell));
        let is_decimal =
            |&mark: &char| cells.clone().any(|cell| cell.contains(mark) && !may_group(cell, mark));
        let marks = ['.', ','].into_iter().filter(is_decimal).collect();
        Ok(Self { header, rows, marks, separator })
    }

    /// The position of the one column with this name.
    pub(super) fn column(&self, name: &str) -> Result<usize> {
        let mut found = (0..self.header.len()).filter(|&k| self.header[k] == name);
        match (found.next(), found.next()) {
            (Some(k), None) => Ok(k),
            (Some(_), _) => Err(Error::input(format!("the table has two columns named `{name}`"))),
            (None, _) => {
                Err(Error::input(format!("the table has no column for the parameter `{name}`"))
                    .with_help("the first row names the parameters; --vars names the unknowns"))
            }
        }
    }

    /// The number in one cell: as it is written but with a decimal point, and its exact value.
    pub(super) fn number(
        &self,
        row: &Row,
        column: usize,
        ring: &Ring,
    ) -> Result<(String, Polynomial)> {
        let (name, cell) = (&self.header[column], row.cells.get(column).map_or("", String::as_str));
        let usual = |mark: char| match self.marks[..] {
            [] => mark == '.' || self.separator == ';',
            _ => self.marks.contains(&mark),
        };
        let fault = if row.cells.iter().skip(self.header.len()).any(|cell| !cell.is_empty()) {
            "the row has more cells than the header".to_owned()
        } else if cell.is_empty() {
            format!("the value of {name} is missing")
        } else if !is_numeric(cell) {
            let shown: String = cell.chars().take(40).flat_map(char::escape_debug).collect();
            format!("the value of {name}, `{shown}`, is not a number")
        } else if ['.', ','].into_iter().any(|mark| may_group(cell, mark) && !usual(mark)) {
            format!("the value of {name}, `{cell}`, may have a thousands separator")
        } else {
            let text = cell.trim_start_matches('+').replace(',', ".").replace('−', "-");
            match ring.parse(&text) {
                Ok(value) => return Ok((text, value)),
                Err(error) => format!("the value of {name} cannot be read: {error}"),
            }
        };
        Err(Error::input(fault))
    }
}
