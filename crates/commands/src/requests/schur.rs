//! `eliminant schur`.

use clap::ArgGroup;
use eliminant::complex::{schur_functor, schur_polynomial};
use eliminant::schur::{BigUint, Partition};
use eliminant::{Error, ErrorKind, Limit, Result};
use serde_json::{Value as Json, json};

use super::Command;
use crate::answer::Answer;
use crate::session::Session;
use crate::source::{Source, Unknowns};

/// Describe a partition and its Schur functor
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  \
    eliminant schur --partition 2,1 --dim 3 --tableaux --character\n  \
    eliminant schur --partition 2 --matrix -e '[[a, b], [c, d]]'")]
#[command(group(ArgGroup::new("reading").args(["file", "expression", "vars", "modulus"]).multiple(true).requires("matrix")))]
pub struct Schur {
    /// The parts, in decreasing order, such as 4,2,1
    #[arg(long, value_name = "PARTS")]
    pub partition: String,
    /// The dimension of the space to which the functor is applied
    #[arg(long, value_name = "N")]
    pub dim: Option<usize>,
    /// List the semistandard tableaux
    #[arg(long, requires = "dim")]
    pub tableaux: bool,
    /// Give the character: the Schur polynomial in x1, …, xN
    #[arg(long, requires = "dim")]
    pub character: bool,
    /// Decompose the tensor product with the functor of this partition
    #[arg(long, value_name = "PARTS")]
    pub times: Option<String>,
    /// Apply the functor to the matrix in the input
    #[arg(long)]
    pub matrix: bool,
    /// The input
    #[command(flatten)]
    pub source: Source,
}

impl Command for Schur {
    fn run(&self, session: &Session) -> Result<Answer> {
        let (shape, options) = (partition("--partition", &self.partition)?, session.options());
        let mut answer = Answer::new().record("diagram", shape.diagram());
        if shape.length() > 0 {
            answer = answer.comment(shape.diagram());
        }
        answer = answer.show("partition", shape.parts().to_vec());
        answer = answer.show("conjugate", shape.conjugate().parts().to_vec());
        if let Some(n) = self.dim {
            let dimension = shape.dimension(n);
            answer = answer.show("dimension", number(&dimension));
            if self.tableaux {
                let count = dimension.to_string().parse().unwrap_or(f64::INFINITY);
                options.require(
                    Limit::Terms,
                    count * shape.weight() as f64,
                    "the list of tableaux",
                )?;
                let (mut rows, mut lines) = (Vec::new(), Vec::new());
                for tableau in shape.tableaux(n) {
                    options.checkpoint()?;
                    rows.push(json!(tableau.rows()));
                    lines.push(tableau.to_string());
                }
                answer = lines.into_iter().fold(answer.record("tableaux", rows), Answer::line);
            }
            if self.character {
                answer = answer.show("character", schur_polynomial(&shape, n, options)?);
            }
        }
        if let Some(other) = &self.times {
            let (other, rows) = (partition("--times", other)?, self.dim.unwrap_or(usize::MAX));
            let product = shape.try_littlewood_richardson(&other, |numbers| {
                options.require(Limit::Terms, numbers as f64, "the product of the functors")?;
                options.checkpoint()
            })?;
            let summands = || product.iter().rev().filter(|(summand, _)| summand.length() <= rows);
            let entry = |(s, count): (&Partition, &u64)| json!({"partition": s.parts(), "multiplicity": count});
            answer = answer.record("product", summands().map(entry).collect::<Vec<_>>());
            answer =
                summands().fold(answer, |answer, (s, count)| answer.line(format!("{count} × {s}")));
        }
        if self.matrix {
            let matrix = self.source.read(session, Unknowns::EveryName)?.matrix()?;
            answer = answer.show("entries", schur_functor(&shape, &matrix, options)?);
        }
        Ok(answer)
    }
}

fn partition(option: &str, text: &str) -> Result<Partition> {
    text.parse().map_err(|error| {
        let kind = match error {
            eliminant::schur::Error::TooLarge => ErrorKind::Limit(Limit::Terms),
            _ => ErrorKind::Input,
        };
        Error::new(kind, format!("{option}: {error}"))
    })
}

/// A number while every reader of JSON keeps it exact, and a string beyond.
fn number(n: &BigUint) -> Json {
    match u64::try_from(n) {
        Ok(n) if n < 1 << 53 => n.into(),
        _ => n.to_string().into(),
    }
}
