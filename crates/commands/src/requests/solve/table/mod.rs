//! Tables of values, as people and spreadsheets save them.
//!
//! A table is read twice, since its last row may show which mark is the decimal one.

mod header;
mod number;
mod records;
mod text;

use std::io::{Cursor, Read};
use std::path::Path;

use eliminant::poly::{Polynomial, Ring};
use eliminant::{Error, Result};

use self::header::Header;
pub(super) use self::header::Names;
use self::number::Marks;
pub(super) use self::records::Row;
use self::text::{Pieces, mend_quotes};
use crate::session::{Session, name_of, unreadable};
use crate::spool::{Spool, lost};

/// The labels of a spreadsheet's summary rows, in lower case.
const SUMMARIES: [&str; 8] =
    ["total", "totals", "grand total", "subtotal", "sum", "mean", "average", "summe"];

pub(super) struct Table {
    text: Spool,
    layout: Layout,
    /// The number of rows under the header.
    pub(super) count: usize,
}

/// What reading a row takes.
pub(super) struct Layout {
    header: Header,
    marks: Marks,
    constants: Ring,
    /// Whether the one row was typed as an option's value, where a fault ends the command.
    pub(super) is_typed: bool,
}

impl Table {
    /// The table in a file; or, where no file has the name `a=1.5,b=2`, those values as one row.
    pub(super) fn open(
        path: &Path,
        names: Names<'_>,
        declares_unknowns: bool,
        session: &Session,
    ) -> Result<Self> {
        let (name, typed) = (name_of(path), path.to_str().and_then(assignments));
        let (file, typed): (Box<dyn Read>, _) = match (session.host().open(path), typed) {
            (Ok(file), _) => (file, None),
            (Err(_), Some(pairs)) => (Box::new(Cursor::new(one_row(&pairs))), Some(pairs)),
            (Err(error), None) => return Err(unreadable(&name, &error)),
        };
        let mut pieces = Pieces::new(file, name);
        let mut pending = pieces.next(session.options())?;
        let mut header = Header::find(&pending, names)?;
        if let Some(name) =
            names.unknowns.iter().find(|&name| header.row.cells.iter().any(|cell| cell == name))
        {
            let given = if typed.is_some() {
                "--at gives it a value"
            } else {
                "the table has a column for it"
            };
            let error = Error::input(format!("`{name}` is an unknown, but {given}"));
            return Err(if declares_unknowns {
                error
            } else {
                error.with_help("name the unknowns with --vars")
            });
        }
        typed.as_deref().map(|pairs| require_each_once(pairs, names)).transpose()?;
        header.locate(names)?;

        let mut text = Spool::default();
        loop {
            let (mended, rest) = mend_quotes(&pending, header.separator, pieces.ended);
            text.push(&mended, session.host())?;
            if pieces.ended {
                break;
            }
            pending = rest.to_owned() + &pieces.next(session.options())?;
        }
        let mut marks = Marks::default();
        marks.semicolons = header.separator == ';' && header.row.cells.len() > 1;
        let layout =
            Layout { header, marks, constants: Ring::new([""; 0])?, is_typed: typed.is_some() };
        let mut table = Self { text, layout, count: 0 };
        table.survey(session)?;
        Ok(table)
    }

    /// Counts the rows, and learns the marks of the numbers.
    fn survey(&mut self, session: &Session) -> Result<()> {
        let (Layout { header, marks, .. }, mut summary) = (&mut self.layout, None);
        for row in under(header, &mut self.text)? {
            session.options().checkpoint()?;
            let Row { line, cells } = row?;
            cells.iter().for_each(|cell| marks.observe(cell));
            let is_label = |cell: &String| {
                SUMMARIES.iter().any(|label| cell.trim_end_matches(':').eq_ignore_ascii_case(label))
            };
            summary = summary.or(cells.into_iter().find(is_label).map(|label| (line, label)));
            self.count += 1;
        }
        if let Some((line, label)) = summary {
            session.note(&format!(
                "line {line} of the table is labelled `{label}`, and is solved like the other rows"
            ));
        }
        Ok(())
    }

    /// The rows under the header, and how to read them.
    pub(super) fn rows(&mut self) -> Result<(impl Iterator<Item = Result<Row>>, &Layout)> {
        Ok((under(&self.layout.header, &mut self.text)?, &self.layout))
    }
}

fn under<'a>(
    header: &Header,
    text: &'a mut Spool,
) -> Result<impl Iterator<Item = Result<Row>> + use<'a>> {
    let (all, top) =
        (records::rows(text.reader().map_err(lost)?, header.separator), header.row.line);
    Ok(all.filter(move |row| !row.as_ref().is_ok_and(|row| row.line <= top)))
}

impl Layout {
    /// Each parameter's value in a row: as it is written but with a decimal point, and exactly.
    pub(super) fn values(&self, row: &Row) -> Vec<Result<(String, Polynomial)>> {
        let names = &self.header.row.cells;
        let is_too_long = row.cells.iter().skip(names.len()).any(|cell| !cell.is_empty());
        let value = |&k: &usize| match is_too_long {
            true => Err(Error::input("the row has more cells than the header")),
            false => self.marks.value(
                &names[k],
                row.cells.get(k).map_or("", String::as_str),
                &self.constants,
            ),
        };
        self.header.columns.iter().map(value).collect()
    }
}

/// The names and values of a text such as `a=1.5, b=2`. A comma before a name ends a value.
fn assignments(text: &str) -> Option<Vec<(&str, &str)>> {
    let (mut pairs, (mut name, mut rest)) = (Vec::new(), text.split_once('=')?);
    while let Some((between, after)) = rest.split_once('=') {
        let (value, next) = between.trim_end().rsplit_once([',', ';', ' '])?;
        pairs.push((name.trim(), value.trim().trim_end_matches([',', ';'])));
        (name, rest) = (next, after);
    }
    pairs.push((name.trim(), rest.trim()));
    let is_path = text.contains(['\\', '\t', '\n', '"'])
        || pairs.iter().any(|(name, _)| name.is_empty() || name.contains('/'));
    (!is_path).then_some(pairs)
}

fn one_row(pairs: &[(&str, &str)]) -> String {
    // The first column keeps a row of empty values from being skipped.
    let (names, values): (Vec<_>, Vec<_>) = [("", "-")].iter().chain(pairs).copied().unzip();
    format!("{}\n{}\n", names.join("\t"), values.join("\t"))
}

fn require_each_once(pairs: &[(&str, &str)], names: Names<'_>) -> Result<()> {
    if let Some((name, _)) = pairs.iter().find(|(name, _)| !names.parameters.contains(name)) {
        return Err(Error::input(format!(
            "--at gives a value to `{name}`, which is no parameter of the system"
        )));
    }
    for name in names.parameters {
        match pairs.iter().filter(|pair| pair.0 == *name).count() {
            0 => {
                return Err(Error::input(format!("--at gives no value to the parameter `{name}`")));
            }
            1 => {}
            _ => return Err(Error::input(format!("--at gives two values to `{name}`"))),
        }
    }
    Ok(())
}
