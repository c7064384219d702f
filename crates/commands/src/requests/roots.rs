//! `eliminant roots`.

use eliminant::modular::long::decimal;
use eliminant::poly::{BigInt, Input, Polynomial, Rational};
use eliminant::solve::{Decimal, real_roots};
use eliminant::{Error, Options, Result};
use serde_json::json;

use super::Command;
use crate::answer::Answer;
use crate::session::Session;
use crate::source::{Angles, Source, Unknowns, needs_rewriting, note_periods};

/// The real roots of one polynomial, isolated exactly, with their multiplicities
#[derive(clap::Args)]
#[command(after_help = "Example:\n  eliminant roots --digits 30 -e '(x^2 - 2)(x - 1)^3'")]
pub struct Roots {
    /// The input
    #[command(flatten)]
    pub source: Source,
    /// The significant digits of each root
    #[arg(long, value_name = "N", default_value_t = 15)]
    pub digits: usize,
    /// Also print an interval for each root that holds no other; JSON always has them
    #[arg(long)]
    pub intervals: bool,
    /// The unit of an angle, in the answer and in bounds such as t < 90
    #[arg(long, value_name = "UNIT", default_value = "radians")]
    pub angles: Angles,
}

/// A real root as it is printed.
struct Listed {
    value: Decimal,
    multiplicity: usize,
    /// The ends of its interval, each as a numerator and a denominator with no common factor.
    ends: [(BigInt, BigInt); 2],
}

impl Listed {
    fn interval(&self) -> [String; 2] {
        self.ends.each_ref().map(|(n, d)| match d.bits() {
            1 => decimal(n),
            _ => format!("{}/{}", decimal(n), decimal(d)),
        })
    }
}

/// The numbers one unit in the last of these digits away from a rounded one.
fn around(value: &Decimal, digits: usize) -> Result<[Rational; 2]> {
    let power = |k: i64| {
        Rational::new(
            BigInt::from(10).pow(k.max(0) as u32),
            BigInt::from(10).pow((-k).max(0) as u32),
        )
    };
    let length = decimal(value.significand()).trim_start_matches('-').len() as i64;
    let centre = Rational::from(value.significand().clone()) * power(value.exponent())?;
    let unit =
        if value.is_zero() { 0.into() } else { power(value.exponent() + length - digits as i64)? };
    Ok([&centre - &unit, centre + unit])
}

impl Roots {
    fn of_polynomial(
        &self,
        f: &Polynomial,
        input: &Input,
        options: &Options,
    ) -> Result<Vec<Listed>> {
        let mut parameters = f.ring().names().iter().enumerate().skip(input.unknowns().len());
        if let Some((_, name)) = parameters.find(|&(x, _)| f.degree(x) > 0) {
            return Err(Error::input(format!("`{name}` is a parameter, and has no value")));
        }
        let listed = real_roots(f, self.digits, options)?.into_iter().map(|root| Listed {
            value: root.value().clone(),
            multiplicity: root.multiplicity(),
            ends: root.interval().clone(),
        });
        Ok(listed.collect())
    }

    /// The roots of an equation with angles, roots, denominators or inequalities.
    fn of_problem(&self, input: &Input, session: &Session) -> Result<Vec<Listed>> {
        let options = session.options();
        let problem = self.angles.rewriter().rewrite(input, options)?;
        if problem.unknowns().len() != 1 {
            return Err(Error::input(format!(
                "roots are found for one unknown, and there are {}",
                problem.unknowns().len()
            ))
            .with_help("`solve` takes systems"));
        }
        note_periods(&problem, session);
        let found = problem.real_solutions(self.digits, options)?;
        let (mut digits, mut finer) = (self.digits, found.clone());
        let intervals = loop {
            let intervals =
                finer.solutions().iter().map(|solution| around(solution.point()[0].re(), digits));
            let intervals = intervals.collect::<Result<Vec<_>>>()?;
            if intervals.windows(2).all(|pair| pair[0][1] < pair[1][0]) {
                break intervals;
            }
            digits *= 2;
            finer = problem.solve(found.representation().clone(), true, digits, options)?;
        };
        let listed = found.solutions().iter().zip(finer.solutions()).zip(intervals).map(
            |((solution, finer), ends)| Listed {
                value: solution.point()[0].re().clone(),
                multiplicity: finer.multiplicity(),
                ends: ends.map(|end| (end.numerator().clone(), end.denominator().clone())),
            },
        );
        Ok(listed.collect())
    }
}

impl Command for Roots {
    fn run(&self, session: &Session) -> Result<Answer> {
        let (input, []) = self.source.read_problem(session, Unknowns::EveryName, [])?;
        let options = session.options();
        let is_plain = !needs_rewriting(&input) && input.square_roots().is_empty();
        let cleared = is_plain.then(|| input.cleared()).transpose()?;
        let roots = match cleared.as_ref().map(|cleared| (cleared.numerators(), cleared.divisors()))
        {
            Some(([f], [])) => self.of_polynomial(f, &input, options)?,
            Some((_, [])) => self.of_polynomial(&input.polynomial()?, &input, options)?,
            _ => self.of_problem(&input, session)?,
        };
        let record = |root: &Listed| {
            let (value, multiplicity) = (root.value.to_string(), root.multiplicity);
            json!({ "value": value, "multiplicity": multiplicity, "interval": root.interval() })
        };
        let mut answer = Answer::new().record("real_count", roots.len());
        if !session.is_text() {
            answer = answer.record("roots", options.map(roots.len(), |k| Ok(record(&roots[k])))?);
        }
        for root in &roots {
            options.checkpoint()?;
            let mut remarks = Vec::new();
            if root.multiplicity > 1 {
                remarks.push(format!("multiplicity {}", root.multiplicity));
            }
            if self.intervals {
                remarks.push(format!("in [{}]", root.interval().join(", ")));
            }
            let mark = if remarks.is_empty() { "" } else { "  # " };
            answer = answer.line(format!("{}{mark}{}", root.value, remarks.join(", ")));
        }
        Ok(if roots.is_empty() { answer.comment("no real roots") } else { answer })
    }
}
