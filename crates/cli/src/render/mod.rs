//! Prints an answer in each format.

mod json;
mod text;

use clap::ValueEnum;

use crate::answer::Answer;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    Text,
    Json,
}

/// The whole output, with its last line ended.
pub(crate) fn answer(answer: &Answer, format: Format) -> String {
    match format {
        Format::Text => text::answer(answer),
        Format::Json => json::answer(answer),
    }
}
