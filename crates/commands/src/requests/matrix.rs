//! `eliminant matrix`.

use std::path::PathBuf;

use clap::ValueEnum;
use eliminant::resultant::{
    ResultantMatrix, bezout_matrix, bezoutian_matrix, canny_emiris_matrix, determinantal_matrix,
    jouanolou_matrix, macaulay_matrix, morley_matrix, residual_matrix, sylvester_matrix,
};
use eliminant::solve::MultiplicationMatrices;
use eliminant::{Error, Limit, Result};

use super::Command;
use crate::answer::Answer;
use crate::plot;
use crate::session::Session;
use crate::source::fractions::{cleared_items, cleared_matrix};
use crate::source::{Source, Unknowns};

/// A resultant matrix, with the meaning of its rows and columns
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  eliminant matrix --kind sylvester --vars x -e 'a x^2 + b x + c, 2a x + b'
  eliminant matrix --kind macaulay --vars x,y -e 'x^2 + y^2 - 1, x y - t, x - y'")]
pub struct Matrix {
    /// The input
    #[command(flatten)]
    pub source: Source,
    /// Which matrix
    #[arg(long)]
    pub kind: Kind,
    /// For `residual` and `multiplication`: the generators of the base ideal
    #[arg(long, value_name = "POLYNOMIALS", allow_hyphen_values = true)]
    pub base: Option<String>,
    /// For `determinantal`: the rank to which the matrix may drop
    #[arg(long, value_name = "R")]
    pub rank: Option<usize>,
    /// Also draw where the entries are not zero, block by block, in this SVG file
    #[arg(long, value_name = "FILE.svg")]
    pub plot: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Kind {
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
    /// Dixon's; its maximal minors are multiples of the resultant, whatever the base points
    #[value(alias = "dixon")]
    Bezoutian,
    /// Of Laurent polynomials; its determinant is a multiple of the sparse resultant
    CannyEmiris,
    /// Of forms in the ideal of `--base`; it loses rank when their residual resultant is zero
    Residual,
    /// Of a matrix of forms; it loses rank when their determinantal resultant for `--rank` is zero
    Determinantal,
    /// By u0 + u1*x1 + ... modulo a system with finitely many solutions, off any `--base`
    Multiplication,
}

impl Matrix {
    fn build(&self, session: &Session) -> Result<ResultantMatrix> {
        if self.base.is_some() && !matches!(self.kind, Kind::Residual | Kind::Multiplication) {
            return Err(Error::input("--base goes with --kind residual or multiplication"));
        }
        if self.rank.is_some() && self.kind != Kind::Determinantal {
            return Err(Error::input("--rank goes with --kind determinantal"));
        }
        let extras = [("--base", self.base.as_deref())];
        let (input, [base]) = self.source.read_with(session, Unknowns::Required, extras)?;
        let (unknowns, options) = (&input.unknowns(), session.options());
        match self.kind {
            Kind::Sylvester => {
                sylvester_matrix(&cleared_items(&input, session)?, unknowns, options)
            }
            Kind::Bezout => bezout_matrix(&cleared_items(&input, session)?, unknowns, options),
            Kind::Macaulay => macaulay_matrix(&cleared_items(&input, session)?, unknowns, options),
            Kind::Jouanolou => {
                jouanolou_matrix(&cleared_items(&input, session)?, unknowns, options)
            }
            Kind::Morley => morley_matrix(&cleared_items(&input, session)?, unknowns, options),
            Kind::Bezoutian => {
                bezoutian_matrix(&cleared_items(&input, session)?, unknowns, options)
            }
            Kind::CannyEmiris => {
                canny_emiris_matrix(&input.laurent_polynomials()?, unknowns, options)
            }
            Kind::Residual => {
                let base = base.ok_or_else(|| Error::input("--kind residual needs --base"))?;
                residual_matrix(
                    &cleared_items(&input, session)?,
                    &base.polynomials()?,
                    unknowns,
                    options,
                )
            }
            Kind::Multiplication => {
                let system = super::solve::system(&input, None, base.as_ref())?;
                MultiplicationMatrices::new(&system, options)?.generic()
            }
            Kind::Determinantal => {
                let rank =
                    self.rank.ok_or_else(|| Error::input("--kind determinantal needs --rank"))?;
                determinantal_matrix(&cleared_matrix(&input, session)?, rank, unknowns, options)
            }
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
            .with_picture(self.plot.as_ref().map(|path| plot::pattern(path, &matrix)))
            .comment(format!("{rows} rows: {}", matrix.row_labels().join(", ")))
            .comment(format!("{columns} columns: {}", matrix.column_labels().join(", ")))
            .record("rows", rows)
            .record("columns", columns)
            .record("row_labels", matrix.row_labels().to_vec())
            .record("column_labels", matrix.column_labels().to_vec())
            .show("entries", matrix.entries().clone()))
    }
}
