//! `eliminant covariants`.

use eliminant::forms::{BinaryForm, Pair, Remainder, rank_conditions, rank_covariant};
use eliminant::poly::Polynomial;
use eliminant::{Error, Options, Result};

use super::Command;
use crate::answer::{Answer, Value};
use crate::session::Session;
use crate::source::fractions::cleared_items;
use crate::source::{Source, Unknowns, names};

const EXAMPLES: &str = "Examples:
  eliminant covariants --vars x1,x2 -e 'x1^3 - x2^3, x1^2 - x2^2'
  eliminant covariants --vars x --multiplicity 3 -e 'x^4 + p x^2 + q x + r'
  eliminant covariants --real --from 0 -e 'x^5 - 4x + 2'
  eliminant covariants -e '[[a, b], [c, d], [e, f], [g, h]]'";

/// Andoyer's covariants: the Δ of two binary forms, the σ of one, or the rank covariant of a matrix
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Covariants {
    /// The input
    #[command(flatten)]
    pub source: Source,
    /// The two variables of the covariants, which must not occur in the input
    #[arg(long, value_name = "NAMES", default_value = "y1,y2")]
    pub dual: String,
    /// Two forms: the quotient and the remainder of the covariant division
    #[arg(long, group = "task")]
    pub divide: bool,
    /// Two forms, or one with its polar: the successive remainders with their cofactors
    #[arg(long, group = "task")]
    pub sequence: bool,
    /// One form: its Sturm functions
    #[arg(long, group = "task")]
    pub sturm: bool,
    /// One form: count its distinct real roots
    #[arg(long, group = "task")]
    pub real: bool,
    /// Count only the roots that are at least A
    #[arg(long, value_name = "A", requires = "real", allow_hyphen_values = true)]
    pub from: Option<String>,
    /// Count only the roots that are at most B
    #[arg(long, value_name = "B", requires = "real", allow_hyphen_values = true)]
    pub to: Option<String>,
    /// One form: the conditions for a factor of multiplicity P
    #[arg(long, value_name = "P", group = "task")]
    pub multiplicity: Option<usize>,
    /// The conditions for Q such factors [default: 1]
    #[arg(long, value_name = "Q", requires = "multiplicity")]
    pub count: Option<usize>,
}

impl Command for Covariants {
    fn run(&self, session: &Session) -> Result<Answer> {
        let options = session.options();
        let dual = names(session, "--dual", &self.dual)?;
        let [y1, y2] = dual.as_slice() else {
            return Err(Error::input("--dual must name two variables"));
        };
        let dual = [y1.as_str(), y2];
        let ends = [("--from", self.from.as_deref()), ("--to", self.to.as_deref())];
        let (input, [low, high]) = self.source.read_with(session, Unknowns::EveryName, ends)?;
        let of_one_form = self.sturm || self.real || self.multiplicity.is_some();
        if input.is_matrix() {
            if of_one_form || self.divide || self.sequence {
                return Err(Error::input("that option is for forms, and the input is a matrix"));
            }
            let matrix = input.matrix()?;
            let answer = Answer::new().show("covariant", rank_covariant(&matrix, dual, options)?);
            return Ok(numbered(
                answer,
                "conditions",
                "condition",
                0,
                rank_conditions(&matrix, options)?,
            ));
        }
        let form = |f: &Polynomial| BinaryForm::new(f, &input.unknowns(), dual);
        match cleared_items(&input, session)?.as_slice() {
            [g] if self.real => {
                let [low, high] =
                    [low, high].map(|end| end.map(|end| end.polynomial()).transpose());
                let count = match (low?, high?) {
                    (None, None) => form(g)?.real_root_count(options)?,
                    (low, high) => {
                        form(g)?.real_root_count_between(low.as_ref(), high.as_ref(), options)?
                    }
                };
                Ok(Answer::new().show("real_count", count))
            }
            [g] if !self.divide => self.one(&form(g)?, options),
            [g, f] if !of_one_form => self.two(&Pair::new(form(g)?, form(f)?)?, options),
            found => {
                let wanted = match (of_one_form, self.divide) {
                    (true, _) => "one form",
                    (_, true) => "two forms",
                    _ => "one form or two",
                };
                Err(Error::input(format!("this takes {wanted}, and the input has {}", found.len())))
            }
        }
    }
}

impl Covariants {
    fn one(&self, form: &BinaryForm, options: &Options) -> Result<Answer> {
        if self.sequence {
            return sequence(&form.with_polar()?, options);
        }
        if self.sturm {
            return Ok(Answer::new().show("sturm", form.sturm_functions(options)?));
        }
        let Some(p) = self.multiplicity else {
            return Ok(numbered(Answer::new(), "sigma", "sigma", 0, form.sigmas(options)?));
        };
        let q = self.count.unwrap_or(1);
        let answer =
            Answer::new().show("covariant", form.multiple_factor_covariant(q, p, options)?);
        Ok(numbered(
            answer,
            "conditions",
            "condition",
            0,
            form.multiple_factor_conditions(q, p, options)?,
        ))
    }

    fn two(&self, pair: &Pair, options: &Options) -> Result<Answer> {
        if self.sequence {
            return sequence(pair, options);
        }
        if self.divide {
            let (quotient, remainder) = pair.divide(options)?;
            return Ok(Answer::new().show("quotient", quotient).show("remainder", remainder));
        }
        let answer = numbered(Answer::new(), "delta", "delta", 0, pair.deltas(options)?);
        Ok(answer
            .show("common_factors", pair.common_factors(options)?)
            .show("gcd", pair.gcd(options)?))
    }
}

fn sequence(pair: &Pair, options: &Options) -> Result<Answer> {
    let steps = pair.sequence(options)?;
    let column = |part: fn(&Remainder) -> Value| steps.iter().map(part).collect::<Vec<_>>();
    let answer = Answer::new().comment("f_i, G_i and F_i are A_i, B_i and C_i times lambda_i");
    let answer = numbered(answer, "remainders", "A", 1, column(|step| step.form().clone().into()));
    let answer =
        numbered(answer, "g_cofactors", "B", 1, column(|step| step.cofactors().0.clone().into()));
    let answer =
        numbered(answer, "f_cofactors", "C", 1, column(|step| step.cofactors().1.clone().into()));
    Ok(numbered(answer, "scales", "lambda", 1, column(|step| step.scale().clone().into())))
}

/// A list under one key of the JSON, and in the text one item a line.
fn numbered(
    answer: Answer,
    key: &str,
    stem: &str,
    first: usize,
    items: Vec<impl Into<Value>>,
) -> Answer {
    let items: Vec<Value> = items.into_iter().map(Into::into).collect();
    let print = |answer: Answer, (k, item)| answer.print(&format!("{stem}_{k}"), item);
    (first..).zip(items.clone()).fold(answer, print).record(key, items)
}
