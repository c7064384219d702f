//! Where the header of a table is, under any title and notes, and what separates its cells.

use eliminant::{Error, Result};

use super::records::{Row, rows};
use super::text::mend_quotes;

/// In the order in which they are tried. The rarer a character is in names, the surer a sign it is.
const SEPARATORS: [char; 4] = ['\t', ';', ',', '|'];
/// The rows that may stand above the header.
const MOST_ABOVE: usize = 200;

pub(super) struct Header {
    pub(super) row: Row,
    pub(super) separator: char,
    /// The column of each parameter.
    pub(super) columns: Vec<usize>,
}

/// The names in a system.
#[derive(Clone, Copy)]
pub(crate) struct Names<'a> {
    pub(crate) unknowns: &'a [&'a str],
    pub(crate) parameters: &'a [&'a str],
}

impl Names<'_> {
    /// The columns that bear a parameter's name. Failing any, those that bear it in another letter
    /// case, unless the system has two names that differ only so.
    fn columns(self, name: &str, cells: &[String]) -> Vec<usize> {
        let exact: Vec<usize> = (0..cells.len()).filter(|&k| cells[k] == name).collect();
        let resembles = |other: &str| other.to_lowercase() == name.to_lowercase();
        let alike = self.unknowns.iter().chain(self.parameters).filter(|other| resembles(other));
        if !exact.is_empty() || alike.count() > 1 {
            return exact;
        }
        (0..cells.len()).filter(|&k| resembles(&cells[k])).collect()
    }

    /// The number of parameters that a row names, and then of those that it names exactly.
    fn score(self, cells: &[String]) -> [usize; 2] {
        let named = self.parameters.iter().filter(|name| !self.columns(name, cells).is_empty());
        let exactly = self.parameters.iter().filter(|&name| cells.iter().any(|cell| cell == name));
        [named.count(), exactly.count()]
    }
}

impl Header {
    /// The first of the rows that name the most parameters, in the first lines of a table. The
    /// separator is the one that Excel's `sep=` line names, or that parts the header's names.
    pub(super) fn find(text: &str, names: Names<'_>) -> Result<Self> {
        let named = SEPARATORS.into_iter().find(|c| text.starts_with(&format!("sep={c}\n")));
        let mut best: Option<(_, Row, char)> = None;
        for separator in SEPARATORS.into_iter().filter(|&c| named.is_none_or(|named| named == c)) {
            let mended = mend_quotes(text, separator, true).0;
            for row in rows(mended.as_bytes(), separator)
                .take(MOST_ABOVE)
                .skip(usize::from(named.is_some()))
            {
                let row = row?;
                // A row such as `r, 5` is a note on a parameter, and a header has no number.
                let is_note =
                    row.cells.iter().any(|cell| cell.parse::<f64>().is_ok_and(f64::is_finite));
                let is_note = is_note && !names.parameters.is_empty();
                let rank = (names.score(&row.cells), !is_note, !row.line, row.cells.len() > 1);
                if best.as_ref().is_none_or(|best| rank > best.0) {
                    best = Some((rank, row, separator));
                }
            }
        }
        let Some((_, row, separator)) = best else {
            return Err(Error::input("the table of values is empty").with_help(
                "a row names the parameters, and each row under it gives their values",
            ));
        };
        // In a single column, a comma is part of a number.
        let separator = if row.cells.len() > 1 { separator } else { named.unwrap_or(';') };
        Ok(Self { row, separator, columns: Vec::new() })
    }

    /// Finds the one column of each parameter.
    pub(super) fn locate(&mut self, names: Names<'_>) -> Result<()> {
        let column = |name: &&str| match names.columns(name, &self.row.cells)[..] {
            [k] => Ok(k),
            [] => {
                let shown: String = self
                    .row
                    .cells
                    .join(", ")
                    .chars()
                    .take(60)
                    .flat_map(char::escape_debug)
                    .collect();
                Err(Error::input(format!(
                    "the table has no column for the parameter `{name}`; its header seems to be line {}, `{shown}`",
                    self.row.line
                ))
                .with_help("one row names all the parameters; --vars names the unknowns"))
            }
            _ => Err(Error::input(format!("the table has two columns named `{name}`"))),
        };
        self.columns = names.parameters.iter().map(column).collect::<Result<_>>()?;
        Ok(())
    }
}
