//! Roots and absolute values, each as a variable with its equation.

use std::mem::discriminant;

use eliminant_control::{Options, Result};
use eliminant_poly::{Function, Polynomial};

use super::{Call, nearest};
use crate::circle::Rule;
use crate::problem::{Algebraic, Branch, Problem};

/// Gives the problem a variable for each different root, and puts the `values` of the other
/// functions in. The calls come each after those in its argument.
pub(super) fn translate(
    problem: &mut Problem,
    calls: &[Call<'_>],
    mut values: Vec<(usize, Polynomial)>,
    options: &Options,
) -> Result<()> {
    let ring = problem.ring.clone();
    values.retain(|(x, value)| *value != ring.variable(*x));
    let mut constants: Vec<usize> = problem.square_roots.iter().map(|&(x, _)| x).collect();
    constants.extend(problem.algebraics.iter().map(|algebraic| algebraic.rule.variable));
    let (mut algebraics, mut divisors) = (Vec::<Algebraic>::new(), Vec::new());
    for (k, call) in calls.iter().enumerate() {
        if let Some(near) = call.application.near() {
            constants.push(call.variable);
            algebraics.push(nearest::root(call, near, &ring, options)?);
            continue;
        }
        let own = |f: &Polynomial| substitute(&f.to_ring(&ring)?, &values, options);
        for divisor in call.application.divisors() {
            divisors.push(own(divisor)?);
        }
        let (above, below) =
            (own(call.argument().numerator())?, own(call.argument().denominator())?);
        let (degree, value, branch) = match call.application.function() {
            Function::Root(index) => (index, above, Branch::Principal),
            _ => (2, above.checked_pow(2, options)?, Branch::Absolute),
        };
        let is_absolute = matches!(branch, Branch::Absolute);
        let constant = [&value, &below].iter().all(|f| {
            f.variables()
                .iter()
                .all(|name| ring.index(name).is_some_and(|x| constants.contains(&x)))
        });
        let mut rule = Rule { variable: call.variable, degree, value };
        let below = below.checked_pow(1 + u32::from(is_absolute), options)?;
        // Roots of one radicand are powers of the one with the greatest index, on every branch.
        let finer = |other: &&Call<'_>| match other.application.function() {
            Function::Root(index) => {
                !is_absolute
                    && index > degree
                    && index % degree == 0
                    && other.argument() == call.argument()
            }
            _ => false,
        };
        let same = |other: &&Algebraic| {
            let alike = discriminant(&other.branch) == discriminant(&branch)
                && other.rule.degree.is_multiple_of(degree);
            alike && other.rule.value == rule.value && other.below == below
        };
        if let Some(other) = algebraics.iter().find(same) {
            values.push((
                call.variable,
                ring.variable(other.rule.variable).pow(other.rule.degree / degree),
            ));
            continue;
        }
        let index = |other: &&Call<'_>| {
            if let Function::Root(index) = other.application.function() { index } else { 0 }
        };
        if let Some(other) = calls[k + 1..].iter().filter(finer).max_by_key(index) {
            (rule.variable, rule.degree) = (other.variable, index(&other));
            values.push((call.variable, ring.variable(other.variable).pow(rule.degree / degree)));
        }
        constants.extend(constant.then_some(rule.variable));
        algebraics.push(Algebraic { rule, below, branch, constant });
    }
    values.retain(|(x, value)| *value != ring.variable(*x));
    *problem = problem.changed(&|f| substitute(f, &values, options))?;
    problem.nonzero.extend(divisors);
    problem.algebraics.extend(algebraics);
    Ok(())
}

/// f with the values of those variables that occur in it.
fn substitute(
    f: &Polynomial,
    values: &[(usize, Polynomial)],
    options: &Options,
) -> Result<Polynomial> {
    let degrees = f.degrees();
    let values: Vec<_> = values.iter().filter(|(x, _)| degrees[*x] > 0).cloned().collect();
    f.substitute(&values, options)
}
