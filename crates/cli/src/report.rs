//! Errors as a person reads them, and their exit codes.

use std::io::{self, IsTerminal, Write};
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use eliminant::{Error, ErrorKind};
use eliminant_commands::Text;

use crate::settings::option_for;

/// The characters shown on each side of a fault, and of the fault itself.
const CONTEXT: usize = 36;

pub(crate) fn exit_code(error: &Error) -> u8 {
    match error.kind() {
        ErrorKind::Input => 2,
        ErrorKind::Hypothesis => 3,
        ErrorKind::Limit(_) | ErrorKind::Cancelled => 4,
        _ => 1,
    }
}

/// Writes the cause, the place and the suggested fix on standard error.
pub(crate) fn print(error: &Error, texts: &[Text]) {
    let mut message = error.message().to_owned();
    let mut helps: Vec<String> = error.help().map(str::to_owned).into_iter().collect();
    match error.kind() {
        ErrorKind::Limit(limit) => {
            helps.extend(option_for(limit).map(|option| format!("{option} raises the limit")));
        }
        ErrorKind::Cancelled => {
            message = format!("the time limit is passed, and {message}");
            helps.push("--timeout raises the limit".to_owned());
        }
        ErrorKind::Internal => {
            helps.push("this is a fault in Eliminant; another --seed may avoid it".to_owned());
        }
        _ => {}
    }
    let place = error.span().and_then(|span| Place::find(texts, span));
    if let Some(Place { name, line, column, .. }) = &place {
        message = format!("{name}, line {line}, column {column}: {message}");
    }
    let mut group = Group::with_title(Level::ERROR.primary_title(&message));
    if let Some(place) = &place {
        let mark = AnnotationKind::Primary.span(place.marked.clone());
        group =
            group.element(Snippet::source(&place.excerpt).line_start(place.line).annotation(mark));
    }
    let group = group.elements(helps.iter().map(|help| Level::HELP.message(help)));
    let colour = io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
    let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
    drop(writeln!(io::stderr(), "{}", renderer.render(&[group])));
}

struct Place<'a> {
    name: &'a str,
    line: usize,
    column: usize,
    excerpt: String,
    marked: Range<usize>,
}

impl<'a> Place<'a> {
    fn find(texts: &'a [Text], mut span: Range<usize>) -> Option<Self> {
        for text in texts {
            let length = text.content.len();
            if span.start <= length {
                return Self::within(text, span.start..span.end.clamp(span.start, length));
            }
            span = span.start - length - 1..span.end.saturating_sub(length + 1);
        }
        None
    }

    /// A line can be megabytes long, so only its part around the span is kept.
    fn within(text: &'a Text, span: Range<usize>) -> Option<Self> {
        let (before, rest) = text.content.split_at_checked(span.start)?;
        let head = before.rsplit('\n').next()?;
        let rest = rest.split('\n').next()?;
        let (fault, tail) = rest.split_at_checked(span.len().min(rest.len()))?;
        let column = head.chars().count() + 1;
        let mut excerpt = match head.char_indices().nth_back(CONTEXT) {
            Some((cut, _)) => format!("...{}", &head[cut..]),
            None => head.to_owned(),
        };
        let start = excerpt.len();
        excerpt.extend(fault.chars().take(CONTEXT));
        let marked = start..excerpt.len();
        let mut after = fault.chars().skip(CONTEXT).chain(tail.chars());
        excerpt.extend(after.by_ref().take(CONTEXT));
        excerpt.push_str(if after.next().is_some() { "..." } else { "" });
        let line = before.matches('\n').count() + 1;
        Some(Self { name: &text.name, line, column, excerpt, marked })
    }
}
