//! The check of the formulas, by substitution at a random point over a finite field.

use eliminant_control::{Error, Options, Result};
use eliminant_modular::{Field, Univariate};
use eliminant_poly::{Formula, Polynomial};
use eliminant_rebuild::{Points, in_sample};

use super::branch::Branch;
use crate::family::{T, large_field};
use crate::generic::{Generic, Substitution};

/// The value of a formula, in which t stands for the square root. `radicand` gets its square.
fn value<F: Field>(
    formula: &Formula,
    at: &Substitution<F>,
    radicand: &mut Option<Univariate<F>>,
) -> Option<Univariate<F>> {
    let field = at.modulus.field();
    let constant = |c| Univariate::constant(field.clone(), c);
    let mut value = |part: &Formula| value(part, at, radicand);
    match formula {
        Formula::Polynomial(f) => at.value(f),
        Formula::Negation(inner) => Some(-&value(inner)?),
        Formula::Sum(terms) => terms.iter().try_fold(constant(0), |sum, a| Some(&sum + &value(a)?)),
        Formula::Product(factors) => factors
            .iter()
            .try_fold(constant(1), |product, a| Some(at.product(&product, &value(a)?))),
        Formula::Quotient(above, below) => {
            Some(at.product(&value(above)?, &value(below)?.inverse_mod(&at.modulus)?))
        }
        Formula::Power(base, k) => Some(value(base)?.pow_mod((*k).into(), &at.modulus)),
        Formula::SquareRoot(inner) => {
            *radicand = Some(value(inner)?);
            Some(Univariate::x(field.clone()))
        }
        _ => None,
    }
}

/// Sets the multiplicities, and fails unless the branches are all the solutions at a fresh point.
///
/// Each branch comes with its factor of the polynomial of t. Its formulas must satisfy the system,
/// the eliminants and that factor, and the factors must make up what a fresh run of F4 finds.
pub(super) fn check(
    generic: &Generic,
    branches: &mut [Branch],
    factors: &[Polynomial],
    eliminants: &[Polynomial],
    options: &Options,
) -> Result<()> {
    let random = &mut options.random("the check of parametric solutions");
    // A point may be special, but hardly two in a row.
    for _ in 0..2 {
        let large = large_field(&generic.family.ring, random, options);
        let found = in_sample!(&large, |field| {
            let point = Points::random(field, generic.family.parameters.len(), 1, random);
            let characteristic = generic.witness(field, &point, options)?;
            let claim = Claim { generic, branches, factors, eliminants, point: point.point(0) };
            characteristic.and_then(|f| claim.multiplicities(f))
        });
        if let Some(found) = found {
            branches.iter_mut().zip(found).for_each(|(branch, m)| branch.multiplicity = m);
            return Ok(());
        }
    }
    Err(Error::internal("the formulas for the solutions failed their check"))
}

struct Claim<'a> {
    generic: &'a Generic,
    branches: &'a [Branch],
    factors: &'a [Polynomial],
    eliminants: &'a [Polynomial],
    point: Vec<u64>,
}

impl Claim<'_> {
    fn modulo<F: Field>(&self, modulus: Univariate<F>) -> Substitution<F> {
        let family = &self.generic.family;
        Substitution::new(modulus, family.ring.variable_count(), &family.parameters, &self.point)
    }

    /// The multiplicities, from the characteristic polynomial of t; `None` if the claim is false.
    fn multiplicities<F: Field>(&self, mut rest: Univariate<F>) -> Option<Vec<usize>> {
        let (field, mut found) = (rest.field().clone(), Vec::new());
        (rest.degree()? == self.generic.count).then_some(())?;
        for (branch, factor) in self.branches.iter().zip(self.factors) {
            let f = self.modulo(Univariate::constant(field.clone(), 0)).value(factor)?.monic();
            (f.degree()? == branch.degree()).then_some(())?;
            let mut multiplicity = 0;
            while rest.rem(&f).is_zero() {
                (rest, multiplicity) = (rest.div_rem(&f).0, multiplicity + 1);
            }
            branch.points().iter().try_for_each(|point| match branch.points().len() {
                1 | 2 => self.holds(point, factor, &f),
                _ => self.holds_by_unknown(point, &f),
            })?;
            found.push(multiplicity);
        }
        (rest.degree()? == 0 && !found.contains(&0)).then_some(found)
    }

    /// The values of formulas with one square root, or else with t a root of f.
    fn values<F: Field>(
        &self,
        formulas: &[Formula],
        f: &Univariate<F>,
    ) -> Option<(Substitution<F>, Vec<Univariate<F>>)> {
        let values = |at: Substitution<F>, radicand: &mut _| {
            let values: Option<Vec<_>> = formulas.iter().map(|x| value(x, &at, radicand)).collect();
            Some((at, values?))
        };
        let mut radicand = None;
        let found = values(self.modulo(f.clone()), &mut radicand)?;
        let Some(square) = radicand.take() else { return Some(found) };
        let t = Univariate::x(f.field().clone());
        values(self.modulo(&(&t * &t) - &square), &mut radicand)
    }

    /// Whether each formula is a root of its eliminant. That suffices where there are as many
    /// solutions as choices among those roots.
    fn holds_by_unknown<F: Field>(&self, point: &[Formula], f: &Univariate<F>) -> Option<()> {
        for ((formula, eliminant), &x) in
            point.iter().zip(self.eliminants).zip(&self.generic.family.unknowns)
        {
            let (at, values) = self.values(std::slice::from_ref(formula), f)?;
            at.with(&[x], &values).value(eliminant)?.is_zero().then_some(())?;
        }
        Some(())
    }

    fn holds<F: Field>(
        &self,
        point: &[Formula],
        factor: &Polynomial,
        f: &Univariate<F>,
    ) -> Option<()> {
        let (family, (at, coordinates)) = (&self.generic.family, self.values(point, f)?);
        let at = at.with(&family.unknowns, &coordinates);
        let form = at.value(&self.generic.form())?;
        let at = at.with(&[T], &[form]);
        let zero = |f: &Polynomial| at.value(f).is_some_and(|value| value.is_zero());
        let unit = |g: &Polynomial| at.value(g).and_then(|g| g.inverse_mod(&at.modulus)).is_some();
        let mut zeros = family.equations.iter().chain(self.eliminants).chain([factor]);
        (zeros.all(zero) && family.units.iter().all(unit)).then_some(())
    }
}
