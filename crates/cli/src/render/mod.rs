//! Prints an answer in each format.

mod json;
mod program;
mod text;

use clap::ValueEnum;
use eliminant::Options;
use eliminant::poly::Notation;

use crate::answer::Answer;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    Text,
    Json,
    Latex,
    Python,
    Macaulay2,
    Singular,
}

/// The whole output, with its last line ended.
pub(crate) fn answer(answer: &Answer, format: Format, options: &Options) -> String {
    match format {
        Format::Text => text::answer(answer, options),
        Format::Json => json::answer(answer, options),
        Format::Latex => program::answer(answer, Notation::Latex),
        Format::Python => program::answer(answer, Notation::Python),
        Format::Macaulay2 => program::answer(answer, Notation::Macaulay2),
        Format::Singular => program::answer(answer, Notation::Singular),
    }
}
