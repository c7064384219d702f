//! `eliminant eliminate`.

use eliminant::Result;
use eliminant::project::{eliminate, eliminate_by};

use super::Command;
use super::ideal::WholeIdeal;
use super::route::Route;
use crate::answer::Answer;
use crate::plot::Plot;
use crate::session::Session;
use crate::source::{Source, Unknowns};

/// The condition on the parameters for a solution to exist, with no extraneous factor
#[derive(clap::Args)]
#[command(after_help = "Examples:
  eliminant eliminate --vars x,y -e 'x*y = a, x + y = b, x^2 + y^2 = c'
  eliminant eliminate --vars x --nonzero x -e 'x*(x - a), x*(x^2 - b)'")]
pub struct Eliminate {
    /// The input
    #[command(flatten)]
    pub source: Source,
    /// Drop the solutions at which one of these vanishes, such as 'x, y - 1'
    #[arg(long, value_name = "POLYNOMIALS", allow_hyphen_values = true)]
    pub nonzero: Vec<String>,
    /// The route to try first; the answer is the same
    #[arg(long, value_enum, default_value_t = Route::Auto)]
    pub method: Route,
    /// All the equations, in place of one
    #[command(flatten)]
    pub whole: WholeIdeal,
    /// The picture
    #[command(flatten)]
    pub plot: Plot,
}

impl Command for Eliminate {
    fn run(&self, session: &Session) -> Result<Answer> {
        let listed = (!self.nonzero.is_empty()).then(|| self.nonzero.join(", "));
        let extras = [("--nonzero", listed.as_deref())];
        let (input, [excluded]) = self.source.read_with(session, Unknowns::Required, extras)?;
        if let Some((error, true)) = input.decimal_comma() {
            return Err(error);
        }
        let cleared = input.cleared()?;
        let mut nonzero = cleared.divisors().to_vec();
        if let Some(excluded) = excluded {
            let excluded = excluded.cleared()?;
            nonzero.extend_from_slice(excluded.numerators());
            nonzero.extend_from_slice(excluded.divisors());
        }
        let (equations, unknowns) = (cleared.numerators(), input.unknowns());
        let names = input.ring().names().iter().map(String::as_str);
        let parameters: Vec<&str> = names.filter(|name| !unknowns.contains(name)).collect();
        if self.whole.ideal {
            return self.whole.eliminate(equations, &parameters, &nonzero, session);
        }
        self.plot.check(input.ring(), &parameters)?;
        let answer = match self.method.method() {
            None => eliminate(equations, &unknowns, &nonzero, session.options())?,
            Some(method) => {
                eliminate_by(method, equations, &unknowns, &nonzero, session.options())?
            }
        };
        let picture = self.plot.curve(answer.polynomial(), &parameters, session.options())?;
        let used = answer.method();
        if let Some(asked) = self.method.method().filter(|&asked| asked != used) {
            session
                .note(&format!("the {asked} route gave way to the {used} one; --explain says why"));
        }
        Ok(Answer::polynomial(answer.polynomial().clone())
            .record("method", used.to_string())
            .with_picture(picture))
    }
}
