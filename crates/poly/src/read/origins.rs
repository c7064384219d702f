//! The way back from a place in a translated text to the bytes that the user wrote.

use eliminant_control::Error;

use super::prepare::Piece;

/// Translated texts are laid after all the original ones, so a position tells which it is in.
#[derive(Debug)]
pub(super) struct Origins {
    pieces: Vec<Piece>,
    /// Where the next translated text starts.
    end: usize,
}

impl Origins {
    /// For original texts that take this many bytes in all.
    pub(super) fn new(length: usize) -> Self {
        Self { pieces: Vec::new(), end: length + 1 }
    }

    /// Adds a translation of the text at `offset`, and gives the position where it starts.
    pub(super) fn add(&mut self, pieces: Vec<Piece>, length: usize, offset: usize) -> usize {
        let start = self.end;
        self.pieces.extend(pieces.into_iter().map(|piece| Piece {
            start: start + piece.start,
            origin: offset + piece.origin.start..offset + piece.origin.end,
            ..piece
        }));
        self.end += length + 1;
        start
    }

    /// The same error, with its place in the original texts.
    pub(super) fn restore(&self, error: Error) -> Error {
        let Some(span) = error.span() else { return error };
        let piece =
            |at| self.pieces[..self.pieces.partition_point(|piece| piece.start <= at)].last();
        let (Some(first), Some(last)) =
            (piece(span.start), piece(span.end.saturating_sub(1).max(span.start)))
        else {
            return error;
        };
        let copied = |piece: &Piece, at: usize| {
            (piece.origin.start + at - piece.start).min(piece.origin.end)
        };
        let start = if first.copied { copied(first, span.start) } else { first.origin.start };
        let end =
            if last.copied { copied(last, span.end.max(span.start)) } else { last.origin.end };
        error.with_span(start..end.max(start))
    }
}
