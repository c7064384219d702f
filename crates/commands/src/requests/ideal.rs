//! The option `--ideal` of `eliminate`, `implicitize` and `dual`.

use eliminant::Result;
use eliminant::ideal::Ideal;
use eliminant::poly::{BigInt, Polynomial, RationalFunction};
use eliminant::project::{eliminate_ideal, implicitize_ideal};
use serde_json::{Value, json};

use crate::answer::Answer;
use crate::session::Session;

/// The options that ask for all the equations of an image.
#[derive(clap::Args, Default)]
pub struct WholeIdeal {
    /// Give all the equations, in any codimension, as a reduced Gröbner basis
    #[arg(long)]
    pub ideal: bool,
    /// With --ideal: give fewer generators, which need not be a Gröbner basis
    #[arg(long, requires = "ideal")]
    pub minimal: bool,
}

impl WholeIdeal {
    /// The ideal of the projection, in the names `kept` and in their order.
    pub(super) fn eliminate(
        &self,
        equations: &[Polynomial],
        kept: &[&str],
        nonzero: &[Polynomial],
        session: &Session,
    ) -> Result<Answer> {
        self.answer(&eliminate_ideal(equations, kept, nonzero, session.options())?, session)
    }

    /// The ideal of the image.
    pub(super) fn implicitize(
        &self,
        functions: &[RationalFunction],
        coordinates: &[&str],
        unknowns: &[&str],
        session: &Session,
    ) -> Result<Answer> {
        let ideal = implicitize_ideal(functions, coordinates, unknowns, session.options())?;
        self.answer(&ideal, session)
    }

    pub(super) fn answer(&self, ideal: &Ideal, session: &Session) -> Result<Answer> {
        let options = session.options();
        let generators = match self.minimal {
            true => &ideal.minimal_generators(options)?,
            false => ideal.basis(),
        };
        let polynomials = generators.iter().map(Polynomial::primitive).collect();
        Ok(equations(polynomials, ideal.dimension(options)?, &ideal.degree(options)?))
    }
}

/// The generators of an ideal, under a comment that gives the size of its zeros.
pub(super) fn equations(
    polynomials: Vec<Polynomial>,
    dimension: Option<usize>,
    degree: &BigInt,
) -> Answer {
    let summary = match dimension {
        None => "no solutions".to_owned(),
        Some(dimension) if polynomials.is_empty() => {
            format!("the whole space, of dimension {dimension}")
        }
        Some(dimension) => format!("dimension {dimension}, degree {degree}"),
    };
    with_size(Answer::new().comment(summary).show("polynomials", polynomials), dimension, degree)
}

pub(super) fn with_size(answer: Answer, dimension: Option<usize>, degree: &BigInt) -> Answer {
    answer.record("dimension", dimension.map_or(-1, |d| d as i64)).record("degree", number(degree))
}

/// A JSON number, or a string of digits past 64 bits.
pub(super) fn number(n: &BigInt) -> Value {
    u64::try_from(n).map_or_else(|_| json!(n.to_string()), |n| json!(n))
}
