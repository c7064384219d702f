//! Reading and printing.

mod files;
mod forms;
mod fuzz;
mod language;
mod notations;
mod programs;
mod refusals;

use eliminant_control::{Options, Result};
use eliminant_poly::{Input, Reader};

fn input(reader: &Reader, text: &str) -> Result<Input> {
    reader.read(text, &Options::new())
}

fn joined(values: &[impl ToString]) -> String {
    values.iter().map(ToString::to_string).collect::<Vec<_>>().join("; ")
}

/// The polynomials of a text, printed.
fn read(text: &str) -> Result<String> {
    Ok(joined(&input(&Reader::new(), text)?.polynomials()?))
}
