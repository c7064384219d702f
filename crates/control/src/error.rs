//! The one error type.

use std::ops::Range;

use crate::{Limit, Remedy};

/// A result whose error is [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a computation gave no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input cannot be read, or does not fit the function.
    Input,
    /// The input is well formed, but a mathematical hypothesis fails.
    Hypothesis,
    /// A stated limit is passed.
    Limit(Limit),
    /// The caller cancelled the work.
    Cancelled,
    /// No answer passed its check. This is a fault in Eliminant.
    Internal,
}

/// An error: its kind, its cause, and where known its place in the text and a suggested fix.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
    help: Option<String>,
    remedy: Option<Remedy>,
    span: Option<Range<usize>>,
}

impl Error {
    /// An error of any kind.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), help: None, remedy: None, span: None }
    }

    /// An error of kind [`ErrorKind::Input`].
    pub fn input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    /// An error of kind [`ErrorKind::Hypothesis`].
    pub fn hypothesis(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Hypothesis, message)
    }

    /// An error of kind [`ErrorKind::Internal`].
    pub fn internal(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Internal, message)
    }

    /// Adds what to try instead.
    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        (self.help, self.remedy) = (Some(help.into()), None);
        self
    }

    /// Adds a help that names an argument, which a command words with its option instead.
    #[doc(hidden)]
    #[must_use]
    pub fn with_remedy(self, remedy: Remedy) -> Self {
        Self { remedy: Some(remedy), ..self.with_help(remedy.in_the_library()) }
    }

    /// What the help suggests, if it names an argument.
    #[doc(hidden)]
    pub fn remedy(&self) -> Option<Remedy> {
        self.remedy
    }

    /// Adds the place, as a range of bytes in the text that was read.
    #[must_use]
    pub fn with_span(mut self, span: Range<usize>) -> Self {
        self.span = Some(span);
        self
    }

    /// Why there is no answer.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The cause, as one sentence without a full stop.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What to try instead.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// The bytes of the text at fault.
    pub fn span(&self) -> Option<Range<usize>> {
        self.span.clone()
    }
}
