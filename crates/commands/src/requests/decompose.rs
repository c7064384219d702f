//! `eliminant decompose`.

use eliminant::ideal::{Component, decompose};
use eliminant::poly::Polynomial;
use eliminant::solve::{Solution, System, solve};
use eliminant::{Options, Result};
use serde_json::{Value, json};

use super::Command;
use super::ideal::number;
use crate::answer::Answer;
use crate::session::Session;
use crate::source::{Source, Unknowns};

/// The irreducible components of the set of solutions
///
/// Each comes as the reduced grevlex basis of its prime ideal, with its dimension and degree. Names
/// outside --vars are parameters, and belong to the field of coefficients.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  eliminant decompose -e 'x z = y^2, x w = y z'
  eliminant decompose --vars x,y,z,m -e 'x (m + 1), y (m - 1), z (m - 1), x^2 + y^2 + z^2 = 1'")]
pub struct Decompose {
    /// The input
    #[command(flatten)]
    pub source: Source,
    /// Leave out the components on which any of these polynomials vanishes
    #[arg(long, value_name = "POLYNOMIALS", allow_hyphen_values = true)]
    pub nonzero: Vec<String>,
    /// The significant digits of the isolated points; 0 leaves them out
    #[arg(long, value_name = "N", default_value_t = 15, conflicts_with = "modulus")]
    pub digits: usize,
}

impl Decompose {
    /// The points of a component of dimension 0 over Q.
    fn points(
        &self,
        component: &Component,
        unknowns: &[&str],
        options: &Options,
    ) -> Result<Option<Vec<Solution>>> {
        let basis = component.polynomials();
        if self.digits == 0
            || component.dimension() > 0
            || basis.first().is_none_or(|f| f.ring().field().is_some())
        {
            return Ok(None);
        }
        let system = System::new(basis, unknowns)?;
        system.parameters().is_empty().then(|| solve(&system, self.digits, options)).transpose()
    }
}

fn record(component: &Component, points: Option<&[Solution]>) -> Value {
    let mut record = json!({
        "dimension": component.dimension(),
        "degree": number(component.degree()),
        "polynomials": Vec::from_iter(component.polynomials().iter().map(Polynomial::to_string)),
    });
    let solution = |solution: &Solution| {
        let parts = solution.point().iter().map(|x| [x.re().to_string(), x.im().to_string()]);
        json!({ "point": Vec::from_iter(parts), "real": solution.is_real() })
    };
    if let Some(points) = points {
        record["solutions"] = points.iter().map(solution).collect();
    }
    record
}

impl Command for Decompose {
    fn run(&self, session: &Session) -> Result<Answer> {
        self.source.require_prime_field("components")?;
        let options = session.options();
        let listed = (!self.nonzero.is_empty()).then(|| self.nonzero.join(", "));
        let extras = [("--nonzero", listed.as_deref())];
        let (input, [excluded]) = self.source.read_with(session, Unknowns::Space, extras)?;
        let (cleared, unknowns) = (input.cleared()?, input.unknowns());
        let mut nonzero = cleared.divisors().to_vec();
        if let Some(excluded) = excluded.map(|excluded| excluded.cleared()).transpose()? {
            nonzero.extend([excluded.numerators(), excluded.divisors()].concat());
        }
        let components = decompose(cleared.numerators(), &unknowns, &nonzero, options)?;
        let mut answer = Answer::new().comment(match components.len() {
            0 => "no solutions".to_owned(),
            1 => "1 component".to_owned(),
            count => format!("{count} components"),
        });
        let mut records = Vec::new();
        for (component, k) in components.iter().zip(1..) {
            let points = self.points(component, &unknowns, options)?;
            records.extend((!session.is_text()).then(|| record(component, points.as_deref())));
            answer = answer
                .comment(format!(
                    "dimension {}, degree {}",
                    component.dimension(),
                    component.degree()
                ))
                .print(&format!("C{k}"), component.polynomials().to_vec());
            for solution in points.iter().flatten() {
                let pairs = unknowns.iter().zip(solution.point());
                let values = Vec::from_iter(pairs.map(|(x, value)| format!("{x} = {value}")));
                answer = answer.comment(format!("  [{}]", values.join(", ")));
            }
        }
        Ok(answer.record("components", Value::Array(records)))
    }
}
