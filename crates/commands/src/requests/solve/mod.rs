//! `eliminant solve`.

mod exact;
mod field_equations;
mod parametric;
mod rewritten;
mod rows;
mod table;

use std::path::PathBuf;

use eliminant::poly::{Input, Polynomial};
use eliminant::solve::{
    Method, ModularSolutions, Representation, Solution, System, chow_form, residual_u_resultant,
    solve_modular, u_resultant,
};
use eliminant::{Error, Options, Result};
use serde_json::{Value, json};

use super::Command;
use crate::answer::Answer;
use crate::plot::Plot;
use crate::session::Session;
use crate::source::{Angles, Source, Unknowns, needs_rewriting};

/// Every solution of a system that has finitely many
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  eliminant solve -e 'x^2 + y^2 = 5, x y = 2'
  eliminant solve --real --digits 40 --nonzero x -e 'x^3 = sqrt(2) x y, y = 1 + x'
  eliminant solve --angles degrees -e '2cos(a) + cos(a + b) = 2, 2sin(a) + sin(a + b) = 1, b > 0'
  eliminant solve --vars x,y --at values.csv -e 'x^2 + y^2 = r^2, y = a x'")]
pub struct Solve {
    /// The input
    #[command(flatten)]
    pub source: Source,
    /// List only the real solutions
    #[arg(long)]
    pub real: bool,
    /// The significant digits of each coordinate [default: 15]
    #[arg(long, value_name = "N")]
    pub digits: Option<usize>,
    /// The unit of angles in the answer, in bounds such as t < 90, and in --at
    #[arg(long, value_name = "UNIT", default_value = "radians")]
    pub angles: Angles,
    /// Give each coordinate exactly: as a fraction, in square roots, or by its minimal polynomial
    #[arg(long, conflicts_with = "task")]
    pub exact: bool,
    /// With --mod: the points in the field itself, even if its closure has infinitely many
    #[arg(long, group = "task", requires = "modulus", conflicts_with_all = ["real", "digits", "plot"])]
    pub field_equations: bool,
    /// Leave out the solutions at which any of these polynomials vanishes
    #[arg(long, value_name = "POLYNOMIALS", allow_hyphen_values = true)]
    pub nonzero: Vec<String>,
    /// Leave out the solutions at which all of these polynomials vanish
    #[arg(long, value_name = "POLYNOMIALS", allow_hyphen_values = true)]
    pub base: Option<String>,
    /// Solve in floating point for each row of a CSV file with a column for each parameter
    #[arg(long, value_name = "FILE", group = "task", conflicts_with = "plot")]
    pub at: Option<PathBuf>,
    /// Print the rational univariate representation in place of the solutions
    #[arg(long, group = "task", conflicts_with = "plot")]
    pub rur: bool,
    /// Print the Chow form: the product of u0 + u1*x1 + ... over the solutions
    #[arg(long, group = "task", conflicts_with_all = ["real", "digits", "plot"])]
    pub chow: bool,
    /// Print the U-resultant, or with --base the residual one; parameters may occur
    #[arg(long, group = "task", conflicts_with_all = ["real", "digits", "nonzero", "plot"])]
    pub u_resultant: bool,
    /// How to find the quotient algebra; the answer does not depend on it
    #[arg(long, value_name = "METHOD", default_value = "groebner")]
    pub method: MethodName,
    /// The picture
    #[command(flatten)]
    pub plot: Plot,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum MethodName {
    /// F4, for any system
    Groebner,
    /// The matrix of the U-resultant, or with --base of the residual one
    Resultant,
}

/// The system of an input and of the values of `--nonzero` and `--base`. Denominators are cleared,
/// and must not vanish.
pub(super) fn system(
    input: &Input,
    nonzero: Option<&Input>,
    base: Option<&Input>,
) -> Result<System> {
    let cleared = input.cleared()?;
    if cleared.numerators().is_empty() {
        return Err(Error::input("the input holds no equation"));
    }
    let mut system = System::new(cleared.numerators(), &input.unknowns())?;
    system = system.with_nonzero(cleared.divisors())?;
    if let Some(nonzero) = nonzero.map(Input::cleared).transpose()? {
        system = system.with_nonzero(nonzero.numerators())?.with_nonzero(nonzero.divisors())?;
    }
    if let Some(base) = base {
        system = system.with_base(&base.polynomials()?)?;
    }
    for (name, square) in input.square_roots() {
        system = system.with_square_root(name, &input.ring().integer(square))?;
    }
    Ok(system)
}

fn u_resultant_of(input: &Input, base: Option<&Input>, options: &Options) -> Result<Polynomial> {
    if !input.square_roots().is_empty() {
        return Err(Error::input("a U-resultant needs coefficients without square roots")
            .with_help("write each of them as a parameter"));
    }
    let (polynomials, unknowns) = (input.polynomials()?, input.unknowns());
    match base {
        Some(base) => residual_u_resultant(&polynomials, &base.polynomials()?, &unknowns, options),
        None => u_resultant(&polynomials, &unknowns, options),
    }
}

fn counted(count: usize, noun: &str) -> String {
    match count {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{count} {noun}s"),
    }
}

/// One solution, as a list of equations. A line of its own then reads back as one row.
fn assignments(
    names: &[&str],
    values: impl Iterator<Item = String>,
    multiplicity: usize,
) -> String {
    let equations: Vec<_> =
        names.iter().zip(values).map(|(x, value)| format!("{x} = {value}")).collect();
    match multiplicity {
        1 => format!("[{}]", equations.join(", ")),
        _ => format!("[{}]  # multiplicity {multiplicity}", equations.join(", ")),
    }
}

fn representation_json(rur: &Representation, session: &Session) -> Result<Value> {
    if session.is_text() {
        return Ok(Value::Null);
    }
    let text = |f: &Polynomial| f.to_text(session.options());
    let factor =
        |(f, power): &(Polynomial, u32)| json!({ "factor": f.to_string(), "multiplicity": power });
    Ok(json!({
        "variable": rur.polynomial().ring().names()[0],
        "form": rur.form().to_string(),
        "polynomial": text(rur.polynomial())?,
        "denominator": text(&rur.denominator())?,
        "coordinates": rur.variables(),
        "numerators": rur.numerators().iter().map(text).collect::<Result<Vec<_>>>()?,
        "factors": rur.factors().iter().map(factor).collect::<Vec<_>>(),
    }))
}

fn representation_text(rur: &Representation, session: &Session) -> Result<Answer> {
    let t = &rur.polynomial().ring().names()[0];
    let mut answer = Answer::new()
        .record("count", rur.count())
        .record("rur", representation_json(rur, session)?)
        .comment(format!(
            "{t} = {}; one solution for each root of the first polynomial",
            rur.form()
        ))
        .line(format!("{} = 0", rur.polynomial()));
    for (name, numerator) in
        rur.variables().iter().zip(rur.numerators()).filter(|_| rur.count() > 0)
    {
        answer = answer.line(format!("{name} = ({numerator})/({})", rur.denominator()));
    }
    for (f, power) in rur.factors().iter().filter(|(_, power)| *power > 1) {
        answer = answer.comment(format!("multiplicity {power} where {f} = 0"));
    }
    Ok(answer)
}

impl Solve {
    fn modular(&self, system: &System, session: &Session) -> Result<Answer> {
        if self.real || self.digits.is_some() {
            return Err(Error::input("--real and --digits have no meaning modulo a prime"));
        }
        let found = match session.is_text() {
            true => ModularSolutions::without_representation(system, session.options())?,
            false => solve_modular(system, session.options())?,
        };
        let strings = |point: &Vec<u64>| point.iter().map(u64::to_string).collect::<Vec<_>>();
        let (count, listed) = (counted(found.count(), "solution"), found.points().len());
        let mut answer = Answer::new()
            .record("count", found.count())
            .record("points", found.points().iter().map(strings).collect::<Vec<_>>())
            .record("multiplicities", found.multiplicities().to_vec())
            .record(
                "rur",
                found
                    .representation()
                    .map_or(Ok(Value::Null), |rur| representation_json(rur, session))?,
            )
            .comment(match found.count() {
                0 => count,
                _ => format!("{count} with multiplicity; {listed} distinct in the prime field"),
            });
        for (point, &multiplicity) in found.points().iter().zip(found.multiplicities()) {
            let values = strings(point).into_iter();
            answer = answer.line(assignments(&system.unknowns(), values, multiplicity));
        }
        Ok(answer)
    }

    fn rational(&self, input: &Input, system: &System, session: &Session) -> Result<Answer> {
        let options = session.options();
        let (rur, digits) = (Representation::new(system, options)?, self.digits.unwrap_or(15));
        let solutions = match self.real {
            true => rur.real_solutions(digits, options)?,
            false => rur.solutions(digits, options)?,
        };
        let picture = self.plot.system(input, &rur, options)?;
        let multiple = rur.factors().iter().any(|(_, power)| *power > 1);
        let listing = Listing { count: rur.count(), multiple, constrained: false };
        Ok(listing.answer(&solutions, &system.unknowns(), &rur, session)?.with_picture(picture))
    }

    fn method(&self) -> Method {
        match self.method {
            MethodName::Resultant => Method::Resultant,
            MethodName::Groebner => Method::Groebner,
        }
    }
}

/// What is said of all the solutions, above those that are listed.
struct Listing {
    count: usize,
    multiple: bool,
    /// Whether inequalities chose the listed ones.
    constrained: bool,
}

impl Listing {
    fn heading(&self, real: usize) -> String {
        let count = counted(self.count, "solution");
        let within = if self.constrained { " within the inequalities" } else { "" };
        match self.multiple {
            _ if self.count == 0 => count,
            true => format!("{count} with multiplicity; {real} distinct real{within}"),
            false => format!("{count}, {real} real{within}"),
        }
    }

    fn answer(
        &self,
        solutions: &[Solution],
        unknowns: &[&str],
        rur: &Representation,
        session: &Session,
    ) -> Result<Answer> {
        let record = |solution: &Solution| {
            let parts = solution.point().iter().map(|x| [x.re().to_string(), x.im().to_string()]);
            let (real, multiplicity) = (solution.is_real(), solution.multiplicity());
            json!({ "point": parts.collect::<Vec<_>>(), "real": real, "multiplicity": multiplicity })
        };
        let real = solutions.iter().filter(|solution| solution.is_real()).count();
        let mut answer = Answer::new()
            .record("count", self.count)
            .record("solutions", solutions.iter().map(record).collect::<Vec<_>>())
            .record("rur", representation_json(rur, session)?)
            .comment(self.heading(real));
        for solution in solutions {
            let values = solution.point().iter().map(ToString::to_string);
            answer = answer.line(assignments(unknowns, values, solution.multiplicity()));
        }
        Ok(answer)
    }
}

impl Command for Solve {
    fn run(&self, session: &Session) -> Result<Answer> {
        let options = session.options();
        let nonzero = (!self.nonzero.is_empty()).then(|| self.nonzero.join(", "));
        let extras = [("--nonzero", nonzero.as_deref()), ("--base", self.base.as_deref())];
        let unknowns = if self.field_equations { Unknowns::Space } else { Unknowns::Solved };
        let (input, [nonzero, base]) = self.source.read_problem(session, unknowns, extras)?;
        if needs_rewriting(&input) {
            return rewritten::solve(self, &input, [nonzero.as_ref(), base.as_ref()], session);
        }
        let system = system(&input, nonzero.as_ref(), base.as_ref())?.with_method(self.method());
        self.plot.check(input.ring(), &input.unknowns())?;
        if let Some(path) = &self.at {
            rows::solve(self, path, &input, &system, session)
        } else if self.chow {
            Ok(Answer::polynomial(chow_form(&system, options)?))
        } else if self.u_resultant {
            u_resultant_of(&input, base.as_ref(), options).map(Answer::polynomial)
        } else if self.field_equations {
            field_equations::solve(&system, session)
        } else if !system.parameters().is_empty() {
            parametric::solve(self, &input, &system, session)
        } else if self.exact {
            exact::solve(self, &input, &system, session)
        } else if self.rur {
            representation_text(&Representation::new(&system, options)?, session)
        } else if input.ring().field().is_some() {
            self.modular(&system, session)
        } else {
            self.rational(&input, &system, session)
        }
    }
}
