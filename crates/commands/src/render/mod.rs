//! Prints an answer in each format.

mod json;
mod program;
mod text;

use clap::ValueEnum;
use eliminant::poly::Notation;
use eliminant::{Options, Result};

use crate::answer::Answer;

/// A format in which answers are printed.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
#[expect(missing_docs, reason = "a comment on a variant would lengthen `--help`")]
pub enum Format {
    Text,
    Json,
    Latex,
    Python,
    Macaulay2,
    Singular,
    Mathematica,
    Maple,
}

/// The whole output, with its last line ended.
pub(crate) fn answer(answer: &Answer, format: Format, options: &Options) -> Result<String> {
    match format {
        Format::Text => text::answer(answer, options),
        Format::Json => json::answer(answer, options),
        Format::Latex => Ok(program::answer(answer, Notation::Latex)),
        Format::Python => Ok(program::answer(answer, Notation::Python)),
        Format::Macaulay2 => Ok(program::answer(answer, Notation::Macaulay2)),
        Format::Singular => Ok(program::answer(answer, Notation::Singular)),
        Format::Mathematica => Ok(program::answer(answer, Notation::Mathematica)),
        Format::Maple => Ok(program::answer(answer, Notation::Maple)),
    }
}
