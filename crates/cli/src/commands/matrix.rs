//! `eliminant matrix`.

use clap::ValueEnum;
use eliminant::resultant::{
    ResultantMatrix, bezout_matrix, jouanolou_matrix, macaulay_matrix, morley_matrix,
    sylvester_matrix,
};
use eliminant::{Limit, Result};

use super::Command;
use crate::answer::Answer;
use crate::session::Session;
use crate::source::{Source, Unknowns};

/// A resultant matrix, with the meaning of its rows and columns
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  eliminant matrix --kind sylvester --vars x -e 'a x^2 + b x + c, 2a x + b'
  eliminant matrix --kind macaulay --vars x,y -e 'x^2 + y^2 - 1, x y - t, x - y'")]
pub(crate) struct Matrix {
    #[command(flatten)]
    source: Source,
    /// Which matrix
    #[arg(long)]
    kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Kind {
    /// Of two polynomials; its determinant is the resultant
    Sylvester,
    /// Of two polynomials; symmetric, and half the size of Sylvester's
    Bezout,
    /// Of n + 1 forms; its determinant is the resultant times one of its minors
    Macaulay,
    /// One degree below Macaulay's, with one column of degree 1 in each polynomial
    Jouanolou,
    /// The smallest of Jouanolou's matrices, with a block from Morley's form
    Morley,
}

impl Matrix {
    fn build(&self, session: &Session) -> Result<ResultantMatrix> {
        let input = self.source.read(session, Unknowns::Required)?;
        let (unknowns, options) = (&input.unknowns(), session.options());
        match self.kind {
            Kind::Sylvester => sylvester_matrix(&input.polynomials()?, unknowns, options),
            Kind::Bezout => bezout_matrix(&input.polynomials()?, unknowns, options),
            Kind::Macaulay => macaulay_matrix(&input.polynomials()?, unknowns, options),
            Kind::Jouanolou => jouanolou_matrix(&input.polynomials()?, unknowns, options),
            Kind::Morley => morley_matrix(&input.polynomials()?, unknowns, options),
        }
    }
}

impl Command for Matrix {
    fn run(&self, session: &Session) -> Result<Answer> {
        let matrix = self.build(session)?;
        let (rows, columns) = (matrix.entries().rows(), matrix.entries().columns());
        // Zeros take no room in the matrix, but they do in its text.
        let bytes = 16.0 * rows as f64 * columns as f64;
        session.options().require(Limit::Memory, bytes, "the matrix's text")?;
        Ok(Answer::new()
            .comment(format!("{rows} rows: {}", matrix.row_labels().join(", ")))
            .comment(format!("{columns} columns: {}", matrix.column_labels().join(", ")))
            .record("rows", rows)
            .record("columns", columns)
            .record("row_labels", matrix.row_labels().to_vec())
            .record("column_labels", matrix.column_labels().to_vec())
            .show("entries", matrix.entries().clone()))
    }
}
