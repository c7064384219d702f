//! The steps that keep every solution with its multiplicity.

use eliminant_control::{Options, Result};
use eliminant_poly::{Polynomial, Ring, monomial_count};
use itertools::Itertools;

use crate::explicit::{Chain, explicit_chain, without_linear_unknown};
use crate::rows::subtracted;
use crate::system::System;

/// A system in fewer unknowns, whose quotient algebra is isomorphic to that of the given one.
#[derive(Clone, Debug)]
pub struct Shrunk {
    /// The equations, in the given ring. None is zero, and 1 stands alone.
    pub equations: Vec<Polynomial>,
    /// The unknowns that are left, whether or not they still occur.
    pub unknowns: Vec<usize>,
    /// Each unknown that went, as a polynomial in those that are left and in earlier entries.
    pub values: Vec<(usize, Polynomial)>,
}

impl Shrunk {
    /// A polynomial in the given unknowns, rewritten in those that are left.
    pub fn apply(&self, f: &Polynomial, options: &Options) -> Result<Polynomial> {
        let mut values = self.values.iter().rev();
        values.try_fold(f.clone(), |f, value| f.substitute(std::slice::from_ref(value), options))
    }
}

/// Subtracts equations and substitutes explicit ones, until no step is left.
///
/// Linear equations are always substituted. Any other is, if no polynomial can then have more than
/// `most_terms` terms.
pub fn shrink(
    equations: &[Polynomial],
    unknowns: &[usize],
    most_terms: f64,
    options: &Options,
) -> Result<Shrunk> {
    let mut system = System::new(&Ring::common(equations)?, equations, &[], unknowns);
    let mut values = Vec::new();
    loop {
        let first;
        (system, first) = if let Some(next) = subtracted(&system, options)? {
            (next, Vec::new())
        } else if let Some(next) = without_chain(&system, most_terms, options)? {
            next
        } else if let Some((next, value)) = without_linear_unknown(&system, options)? {
            (next, vec![value])
        } else {
            break;
        };
        values.splice(..0, first);
    }
    let unknowns = unknowns.iter().copied().filter(|&x| values.iter().all(|v| v.0 != x)).collect();
    Ok(Shrunk { equations: system.equations, unknowns, values })
}

/// Unknowns with their values.
type Values = Vec<(usize, Polynomial)>;

/// Expands the longest beginning of the chain of explicit equations that `most_terms` allows.
fn without_chain(
    system: &System,
    most_terms: f64,
    options: &Options,
) -> Result<Option<(System, Values)>> {
    if most_terms <= 0.0 {
        return Ok(None);
    }
    let Chain { mut values, equations, .. } = explicit_chain(&system.equations, &system.unknowns);
    let mut sizes = (0..system.ring.variable_count()).map(Size::variable).collect_vec();
    let mut length = 0;
    for (k, (y, value)) in values.iter().enumerate() {
        sizes[*y] = Size::of(value, &sizes);
        if sizes[*y].terms > most_terms {
            break;
        }
        let mut others = values[k + 1..].iter().map(|v| &v.1).chain(&equations);
        if others.all(|f| Size::of(f, &sizes).terms <= most_terms) {
            length = k + 1;
        }
    }
    if length == 0 {
        return Ok(None);
    }
    let kept = values.split_off(length).into_iter().map(|(y, g)| system.ring.variable(y) - g);
    let expand = |f: &Polynomial, expanded: &Values| {
        let degrees = f.degrees();
        let used = expanded.iter().rev().filter(|value| degrees[value.0] > 0);
        f.substitute(&used.cloned().collect_vec(), options)
    };
    let mut expanded = Vec::new();
    for (y, value) in &values {
        expanded.push((*y, expand(value, &expanded)?));
    }
    let equations: Vec<_> = kept.chain(equations).map(|f| expand(&f, &expanded)).try_collect()?;
    options.explain(|| {
        let names = values.iter().map(|value| system.name(value.0)).format(", ");
        format!("shape: substituted {names}, which are given explicitly")
    });
    Ok(Some((system.with_equations(&equations), values)))
}

/// Bounds on a polynomial that is not expanded yet.
struct Size {
    degree: f64,
    terms: f64,
    variables: Vec<usize>,
}

impl Size {
    fn variable(v: usize) -> Self {
        Self { degree: 1.0, terms: 1.0, variables: vec![v] }
    }

    /// Those of f, when each variable is replaced by a polynomial of the given size.
    fn of(f: &Polynomial, sizes: &[Self]) -> Self {
        let (mut degree, mut terms) = (0.0f64, 0.0);
        for (exponents, _) in f.terms() {
            let factors = exponents.iter().zip(sizes).filter(|factor| *factor.0 > 0);
            degree = degree.max(factors.clone().map(|(&e, s)| f64::from(e) * s.degree).sum());
            let power = |(&e, s): (&u32, &Self)| monomial_count(s.terms as usize, e.into());
            terms += factors.map(power).product::<f64>();
        }
        let occurring = f.degrees().into_iter().zip(sizes).filter(|(d, _)| *d > 0);
        let variables = occurring.flat_map(|(_, s)| &s.variables).copied().unique().collect_vec();
        let dense = monomial_count(variables.len() + 1, degree.min(1e15) as i64);
        Self { degree, terms: dense.min(terms).min(1e15), variables }
    }
}
