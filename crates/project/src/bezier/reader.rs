//! The two layouts of control points: `.bpt`, and Newell's indexed one.

use std::ops::Range;

use eliminant_control::{Error, Options, Remedy, Result};
use eliminant_poly::{Polynomial, Ring};

use super::{BezierNet, BezierShape};

/// The nets of a file, with their numbers in the field of `ring`.
///
/// Both layouts start with the number of nets. In a `.bpt` file each net is then a line of degrees,
/// `m n` for a tensor-product patch or `n` for a curve or a triangular patch, and its points, one a
/// line. The first index runs fastest, so a patch `m n` has n + 1 runs of m + 1 points. In the indexed
/// layout each patch is a line of point numbers; then come the number of points and the points.
///
/// A fourth number after a patch's point is its weight. A third after a curve's could be a height, so
/// it is refused unless `weighted` says that every point ends with a weight. The span of an error
/// counts bytes in `text`.
pub fn read_bezier_nets(
    text: &str,
    ring: &Ring,
    weighted: bool,
    options: &Options,
) -> Result<Vec<BezierNet>> {
    let lines = lines(text, options)?;
    let mut reader =
        NetReader { lines: &lines, end: text.trim_end().len(), ring, weighted, options };
    let count = reader.count("the number of curves or patches")?;
    let indexed = reader.lines.first().is_some_and(|line| line.fields.len() > 2);
    let nets = if indexed {
        reader.indexed(count)?
    } else {
        (0..count).map(|_| reader.listed()).collect::<Result<_>>()?
    };
    match reader.lines.first() {
        Some(line) => Err(line
            .error("the file goes on after the last control point")
            .with_help("check the counts and the degrees above")),
        None => Ok(nets),
    }
}

/// The numbers of a line that has some, each with its place.
struct Line<'a> {
    fields: Vec<(&'a str, Range<usize>)>,
}

impl Line<'_> {
    fn error(&self, message: impl Into<String>) -> Error {
        Error::input(message)
            .with_span(self.fields[0].1.start..self.fields[self.fields.len() - 1].1.end)
    }

    fn whole_numbers(&self, what: &str) -> Result<Vec<u32>> {
        let number = |(text, span): &(&str, Range<usize>)| {
            // Programs that save a table of floats write 16 as 1.6e+01.
            let whole = |x: &f64| x.fract() == 0.0 && (0.0..=f64::from(u32::MAX)).contains(x);
            let missing = || Error::input(format!("expected {what} here")).with_span(span.clone());
            text.parse().ok().filter(whole).map(|x| x as u32).ok_or_else(missing)
        };
        self.fields.iter().map(number).collect()
    }
}

/// A `//` between two digits is Julia's fraction bar, and any other starts a comment.
fn without_comment(line: &str) -> &str {
    let line = line.split('#').next().unwrap_or("");
    let digit = |c: char| c.is_ascii_digit();
    let divides = |at: usize| line[..at].ends_with(digit) && line[at + 2..].starts_with(digit);
    line.match_indices("//").find(|&(at, _)| !divides(at)).map_or(line, |(at, _)| &line[..at])
}

/// One line has one kind of separator, so that a decimal comma is never taken for one.
fn lines<'a>(text: &'a str, options: &Options) -> Result<Vec<Line<'a>>> {
    let blank = |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}');
    let mut lines = Vec::new();
    for line in text.split(['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}']) {
        options.checkpoint()?;
        let line = without_comment(line);
        // Spreadsheets pad short rows with separators.
        let line =
            line.trim_end_matches(|c| blank(c) || c == ',' || c == ';').trim_start_matches(blank);
        let pieces: Vec<&str> = match [';', ','].into_iter().find(|&c| line.contains(c)) {
            Some(separator) => line.split(separator).collect(),
            None => line.split(blank).filter(|piece| !piece.is_empty()).collect(),
        };
        let mut fields = Vec::new();
        for piece in pieces {
            let field = piece.trim_matches(|c| blank(c) || c == '"');
            let start = field.as_ptr() as usize - text.as_ptr() as usize;
            let span = start..start + field.len();
            if field.contains(|c| blank(c) || c == ',') {
                return Err(Error::input("this is not one number").with_span(span).with_help(
                    "write decimals with a point, and separate a line's numbers by spaces alone or commas alone",
                ));
            }
            fields.push((field, span));
        }
        if fields.iter().any(|field| !field.0.is_empty()) {
            lines.push(Line { fields });
        }
    }
    Ok(lines)
}

struct NetReader<'a> {
    /// The lines not yet read.
    lines: &'a [Line<'a>],
    end: usize,
    ring: &'a Ring,
    weighted: bool,
    options: &'a Options,
}

impl<'a> NetReader<'a> {
    fn line(&mut self, what: &str) -> Result<&'a Line<'a>> {
        self.options.checkpoint()?;
        let ended =
            || Error::input(format!("the file ends before {what}")).with_span(self.end..self.end);
        let (line, rest) = self.lines.split_first().ok_or_else(ended)?;
        self.lines = rest;
        Ok(line)
    }

    fn count(&mut self, what: &str) -> Result<u32> {
        let line = self.line(what)?;
        match line.whole_numbers(what)?[..] {
            [count] if count > 0 => Ok(count),
            _ => Err(line.error(format!("expected {what} here, positive and alone on its line"))),
        }
    }

    /// One net of a `.bpt` file.
    fn listed(&mut self) -> Result<BezierNet> {
        let what = "the degrees of a curve or patch";
        let header = self.line(what)?;
        let width = self.lines.first().map_or(0, |line| line.fields.len());
        let alike = self.lines.iter().take_while(|line| line.fields.len() == width).count() as u128;
        let shape = match header.whole_numbers(what)?[..] {
            [m, n] => BezierShape::Rectangle(m, n),
            [n] if width > 2 && alike > u128::from(n) + 1 => BezierShape::Triangle(n),
            [n] => BezierShape::Curve(n),
            _ => return Err(header.error(format!("expected {what} here, one or two numbers"))),
        };
        let mut points = self.points(shape.point_count(), shape.space())?;
        if let BezierShape::Rectangle(m, n) = shape {
            // The file runs the first index fastest, and a net the second.
            let (rows, columns) = (m as usize + 1, n as usize + 1);
            let place = |k: usize| k % columns * rows + k / columns;
            points = (0..points.len()).map(|k| std::mem::take(&mut points[place(k)])).collect();
        }
        BezierNet::new(shape, &points).map_err(|error| header.error(error.message()))
    }

    /// Square patches that share their points. These count from 1, or from 0 if a patch has a 0.
    fn indexed(&mut self, count: u32) -> Result<Vec<BezierNet>> {
        let mut patches = Vec::new();
        for _ in 0..count {
            let line = self.line("the point numbers of a patch")?;
            let side = line.fields.len().isqrt();
            if side < 2 || side * side != line.fields.len() {
                let count = line.fields.len();
                return Err(line.error(format!(
                    "a patch has a square number of points, such as 16, and this line has {count}"
                )));
            }
            patches.push((line, side as u32 - 1, line.whole_numbers("the number of a point")?));
        }
        let total = self.count("the number of control points")?;
        let points = self.points(total.into(), 3)?;
        let first = u32::from(patches.iter().all(|patch| !patch.2.contains(&0)));
        let net = |(line, degree, numbers): (&Line, u32, Vec<u32>)| {
            self.options.checkpoint()?;
            let point = |(number, (_, span)): (&u32, &(&str, Range<usize>))| {
                points.get((number - first) as usize).cloned().ok_or_else(|| {
                    let last = total - 1 + first;
                    Error::input(format!(
                        "there is no point {number}: they run from {first} to {last}"
                    ))
                    .with_span(span.clone())
                })
            };
            let points = numbers.iter().zip(&line.fields).map(point).collect::<Result<Vec<_>>>()?;
            BezierNet::new(BezierShape::Rectangle(degree, degree), &points)
                .map_err(|error| line.error(error.message()))
        };
        patches.into_iter().map(net).collect()
    }

    /// Points of a space, all with a weight or all without.
    fn points(&mut self, count: u128, space: usize) -> Result<Vec<Vec<Polynomial>>> {
        let first = self.lines.first().map_or(0, |line| line.fields.len());
        let width = space + usize::from(self.weighted || (space, first) == (3, 4));
        let mut points = Vec::new();
        for place in 1..=count {
            let what = format!("control point {place} of {count}");
            let line = self.line(&what)?;
            let found = line.fields.len();
            if found != width {
                let error =
                    line.error(format!("{what} needs {width} numbers, and this line has {found}"));
                return Err(match (space, found) {
                    (2, 3) => error.with_remedy(Remedy::Weights),
                    _ => error,
                });
            }
            points.push(line.fields.iter().map(|field| self.number(field)).collect::<Result<_>>()?);
        }
        Ok(points)
    }

    fn number(&self, (text, span): &(&str, Range<usize>)) -> Result<Polynomial> {
        let signs = ['+', '-', '−'];
        let digits = |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
        let decimal = |text: &str| {
            let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
            digits(&mantissa.replacen('.', "", 1))
                && digits(exponent.strip_prefix(signs).unwrap_or(exponent))
        };
        let bar = if text.contains("//") { "//" } else { "/" };
        if !text.strip_prefix(signs).unwrap_or(text).splitn(2, bar).all(decimal) {
            return Err(Error::input("expected a number here, such as -1.25, 2.5e-3 or 1/3")
                .with_span(span.clone()));
        }
        self.ring.parse(text).map_err(|error| error.with_span(span.clone()))
    }
}
