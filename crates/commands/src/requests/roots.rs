//! `eliminant roots`.

use eliminant::modular::long::decimal;
use eliminant::poly::BigInt;
use eliminant::solve::{RealRoot, real_roots};
use eliminant::{Error, Result};
use serde_json::json;

use super::Command;
use crate::answer::Answer;
use crate::session::Session;
use crate::source::{Source, Unknowns};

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
}

fn interval(root: &RealRoot) -> [String; 2] {
    let fraction = |(n, d): &(BigInt, BigInt)| match d.bits() {
        1 => decimal(n),
        _ => format!("{}/{}", decimal(n), decimal(d)),
    };
    root.interval().each_ref().map(fraction)
}

impl Command for Roots {
    fn run(&self, session: &Session) -> Result<Answer> {
        let input = self.source.read(session, Unknowns::EveryName)?;
        let f = input.polynomial()?;
        let mut parameters = f.ring().names().iter().enumerate().skip(input.unknowns().len());
        if let Some((_, name)) = parameters.find(|&(x, _)| f.degree(x) > 0) {
            return Err(Error::input(format!("`{name}` is a parameter, and has no value")));
        }
        let roots = real_roots(&f, self.digits, session.options())?;
        let record = |root: &RealRoot| {
            let (value, multiplicity) = (root.value().to_string(), root.multiplicity());
            json!({ "value": value, "multiplicity": multiplicity, "interval": interval(root) })
        };
        let mut answer = Answer::new().record("real_count", roots.len());
        if !session.is_text() {
            answer = answer
                .record("roots", session.options().map(roots.len(), |k| Ok(record(&roots[k])))?);
        }
        for root in &roots {
            session.options().checkpoint()?;
            let mut remarks = Vec::new();
            if root.multiplicity() > 1 {
                remarks.push(format!("multiplicity {}", root.multiplicity()));
            }
            if self.intervals {
                remarks.push(format!("in [{}]", interval(root).join(", ")));
            }
            let mark = if remarks.is_empty() { "" } else { "  # " };
            answer = answer.line(format!("{}{mark}{}", root.value(), remarks.join(", ")));
        }
        Ok(if roots.is_empty() { answer.comment("no real roots") } else { answer })
    }
}
