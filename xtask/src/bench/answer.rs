//! Answers, and when two of them agree.

use eliminant_poly::Polynomial;
use serde_json::Value;

use super::Result;
use super::job::{Job, Task};

/// Eliminant prints 15 digits.
const TOLERANCE: f64 = 1e-11;

#[derive(Clone, Debug)]
pub(super) enum Answer {
    Exactly(Polynomial),
    UpToSign(Polynomial),
    UpToConstant(Polynomial),
    /// Irreducible factors with their powers.
    Factors(Vec<(Polynomial, u64)>),
    /// The number of complex solutions, and the real ones.
    Solutions(u64, Vec<Vec<f64>>),
    /// The ranks of a complex, or one multiplicity.
    Numbers(Vec<u64>),
    /// The number of solutions modulo a prime, and where known of the points in the prime field.
    Counts(u64, Option<u64>),
    /// Sets of polynomials, each up to a constant: a reduced basis, or one for each component.
    Bases(Vec<Vec<Polynomial>>),
    /// One equation for each patch.
    Equations(Vec<Polynomial>),
}

impl Answer {
    /// Reads what Eliminant printed for the job.
    pub(super) fn read(job: &Job, text: &str) -> Result<Self> {
        if matches!(job.task, Task::FieldPoints) {
            let count = text.split(' ').nth(1).ok_or("the answer is empty")?.parse()?;
            return Ok(Self::Counts(count, Some(text.lines().count() as u64 - 1)));
        }
        let json: Value = serde_json::from_str(text)?;
        let missing = || format!("the answer has not the expected keys: {text:.80}");
        let list = |value: &Value| value.as_array().cloned().ok_or_else(missing);
        let number = |value: &Value| value.as_u64().ok_or_else(missing);
        let polynomial = |value: &Value| -> Result<Polynomial> {
            Ok(job.ring.parse(value.as_str().ok_or_else(missing)?)?)
        };
        let basis = |ideal: &Value| list(&ideal["polynomials"])?.iter().map(polynomial).collect();
        Ok(match job.task {
            Task::ImageIdeal => Self::Bases(vec![basis(&json)?]),
            Task::Decompose => {
                Self::Bases(list(&json["components"])?.iter().map(basis).collect::<Result<_>>()?)
            }
            Task::Parametric => Self::Counts(number(&json["count"])?, None),
            Task::Solve if job.ring.characteristic() > 0 => {
                Self::Counts(number(&json["count"])?, None)
            }
            Task::Factor => {
                let factor = |f: &Value| Ok((polynomial(&f["factor"])?, number(&f["power"])?));
                Self::Factors(list(&json["factors"])?.iter().map(factor).collect::<Result<_>>()?)
            }
            Task::SolveReal | Task::Solve => {
                let real_part = |z: &Value| Ok(z[0].as_str().ok_or_else(missing)?.parse()?);
                let point = |s: &Value| list(&s["point"])?.iter().map(real_part).collect();
                let solutions = list(&json["solutions"])?;
                let real = solutions.iter().filter(|solution| solution["real"] == true);
                Self::Solutions(number(&json["count"])?, real.map(point).collect::<Result<_>>()?)
            }
            Task::Lascoux(..) => {
                Self::Numbers(list(&json["ranks"])?.iter().flat_map(Value::as_u64).collect())
            }
            Task::Local => Self::Numbers(vec![number(&json["multiplicity"])?]),
            // The last Δ is the resultant.
            Task::Covariants => {
                Self::UpToSign(polynomial(list(&json["delta"])?.last().ok_or_else(missing)?)?)
            }
            Task::Bezier(_) => {
                let equations = list(&json["polynomials"])?;
                Self::Equations(equations.iter().map(polynomial).collect::<Result<_>>()?)
            }
            _ => Self::Exactly(polynomial(&json["polynomial"])?),
        })
    }

    /// Whether the two are the same, within the looser of their normalisations.
    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        use Answer::*;
        match (self, other) {
            (Exactly(f), Exactly(g)) => f == g,
            (Exactly(f) | UpToSign(f), Exactly(g) | UpToSign(g)) => f == g || *f == -g,
            (
                Exactly(f) | UpToSign(f) | UpToConstant(f),
                Exactly(g) | UpToSign(g) | UpToConstant(g),
            ) => f.primitive() == g.primitive(),
            (Factors(a), Factors(b)) => {
                paired(a, b, |(f, j), (g, k)| j == k && f.primitive() == g.primitive())
            }
            (Solutions(m, a), Solutions(n, b)) => {
                let close = |(x, y): (&f64, &f64)| (x - y).abs() <= TOLERANCE * y.abs().max(1.0);
                m == n && paired(a, b, |p, q| p.len() == q.len() && p.iter().zip(q).all(close))
            }
            (Numbers(a), Numbers(b)) => a == b,
            (Counts(m, a), Counts(n, b)) => m == n && a.zip(*b).is_none_or(|(a, b)| a == b),
            (Bases(a), Bases(b)) => {
                paired(a, b, |a, b| paired(a, b, |f, g| f.primitive() == g.primitive()))
            }
            _ => false,
        }
    }
}

/// Whether the items can be matched one to one, in any order.
fn paired<T>(ours: &[T], theirs: &[T], same: impl Fn(&T, &T) -> bool) -> bool {
    let mut unmatched: Vec<&T> = theirs.iter().collect();
    let mut take = |item| {
        let position = unmatched.iter().position(|other| same(item, other));
        position.map(|position| unmatched.swap_remove(position)).is_some()
    };
    ours.len() == theirs.len() && ours.iter().all(&mut take)
}

#[cfg(test)]
mod tests {
    use eliminant_poly::Ring;

    use super::Answer::*;

    #[test]
    fn a_polynomial_may_differ_only_as_its_normalisation_allows() {
        let f = |text| Ring::new(["x"]).unwrap().parse(text).unwrap();
        let ours = Exactly(f("2*x - 4"));
        assert!(ours.agrees_with(&Exactly(f("2*x - 4"))));
        assert!(!ours.agrees_with(&Exactly(f("4 - 2*x"))));
        assert!(ours.agrees_with(&UpToSign(f("4 - 2*x"))));
        assert!(!ours.agrees_with(&UpToSign(f("x - 2"))));
        assert!(ours.agrees_with(&UpToConstant(f("x - 2"))));
        assert!(!ours.agrees_with(&UpToConstant(f("x - 3"))));
        assert!(!ours.agrees_with(&UpToConstant(f("0"))));

        let ours = Factors(vec![(f("x"), 2), (f("x - 1"), 1)]);
        assert!(ours.agrees_with(&Factors(vec![(f("1 - x"), 1), (f("x"), 2)])));
        assert!(!ours.agrees_with(&Factors(vec![(f("1 - x"), 2), (f("x"), 1)])));
        assert!(!ours.agrees_with(&Factors(vec![(f("x"), 2)])));
    }

    #[test]
    fn solutions_are_matched_one_to_one() {
        let ours = Solutions(4, vec![vec![1.0, 2.0], vec![3.0, 4.0]]);
        assert!(ours.agrees_with(&Solutions(4, vec![vec![3.0, 4.0], vec![1.0, 2.0 + 1e-14]])));
        assert!(!ours.agrees_with(&Solutions(4, vec![vec![3.0, 4.0], vec![1.0, 2.0 + 1e-9]])));
        assert!(!ours.agrees_with(&Solutions(4, vec![vec![3.0, 4.0], vec![3.0, 4.0]])));
        assert!(!ours.agrees_with(&Solutions(6, vec![vec![1.0, 2.0], vec![3.0, 4.0]])));
    }
}
