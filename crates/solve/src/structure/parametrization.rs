//! Every unknown of a chain as a polynomial in x, modulo the eliminant: back up the tower, the
//! variable of each level is the one common root of its relation and of the norm to that level.

use eliminant_control::{Options, Result};
use eliminant_factor::finite::squarefree_decomposition;
use eliminant_modular::{Modulus, Univariate};

use super::eliminant::Eliminant;
use super::nested::Nested;
use super::plane;
use super::projection::EUCLID;
use super::tower::Tower;
use crate::algebra::product;
use crate::representation::projection::Parametrization;

impl Eliminant<'_> {
    /// The solutions as polynomials in x; `None` unless x is proved to separate them.
    pub(super) fn parametrization(&self) -> Result<Option<Parametrization>> {
        let Self { system, projection, norms, polynomial, options } = self;
        let (field, chain) = (*polynomial.field(), projection.chain);
        let factors = squarefree_decomposition(polynomial, options)?;
        // One solution lies above a simple root, and above any root if all steps are explicit.
        let simple = factors.iter().all(|(_, power)| *power == 1);
        if chain.later_degree() > 1 || factors.is_empty() || !simple && norms.len() > 1 {
            return Ok(None);
        }
        let modulus = Modulus::new(&product(field, &factors));
        let mut levels = Vec::new();
        for (level, norm) in norms.iter().enumerate().skip(1) {
            let relation =
                if level == 1 { projection.curve() } else { projection.tower.relation(level) };
            let root = if level == 1 && relation.coefficients(1).len() > EUCLID {
                plane::ordinate([&relation, norm], &modulus, options)?
            } else {
                let at = |f: &Nested| {
                    let values = f.coefficients(level).iter();
                    values.map(|c| value_at(c, &levels, &modulus, options)).collect::<Result<_>>()
                };
                common_root(at(&relation)?, at(norm)?, &modulus, options)?
            };
            let Some(root) = root else { return Ok(None) };
            levels.push(root);
        }
        let mut values = vec![Univariate::constant(field, 0); system.ring.variable_count()];
        let (mut levels, mut x) = (levels.into_iter(), Univariate::x(field));
        let mut point = Tower::new(field, Some(&modulus), options);
        let mut assign = |point: &mut Tower<'_>, unknown: usize, value: Univariate| {
            values[unknown] = modulus.reduce(value);
            point.assign(unknown, Nested::Base(values[unknown].clone()))
        };
        if let Some(&second) = chain.free.get(1)
            && let Some(w) = levels.next()
        {
            x = &x + &w.scale(projection.shear);
            assign(&mut point, second, w)?;
        }
        assign(&mut point, chain.free[0], x)?;
        for step in chain.steps.iter().chain(&chain.later) {
            let value = match (step.degree > 1).then(|| levels.next()).flatten() {
                Some(root) => root,
                None => point.solve_for(&step.equation, step.variable)?[0].base().clone(),
            };
            assign(&mut point, step.variable, value)?;
        }
        let implicit = chain.steps.iter().filter(|step| step.degree > 1).map(|step| &step.equation);
        for equation in implicit.chain(&chain.constraints) {
            if !point.evaluate(equation)?.is_zero() {
                return Ok(None);
            }
        }
        for (x, value) in chain.changes.iter().rev() {
            let Some(residues) = value.residues(&field) else { return Ok(None) };
            let unknowns = value.terms().filter_map(|(e, _)| e.iter().position(|&e| e > 0));
            let zero = Univariate::constant(field, 0);
            values[*x] =
                unknowns.zip(residues).fold(zero, |sum, (y, c)| &sum + &values[y].scale(c));
        }
        let coordinates = system.unknowns.iter().map(|&x| values[x].clone()).collect();
        Ok(Some(Parametrization::new(factors, coordinates)))
    }
}

/// The value of f when the variables of its levels have these values.
fn value_at(
    f: &Nested,
    levels: &[Univariate],
    modulus: &Modulus,
    options: &Options,
) -> Result<Univariate> {
    let Nested::Over(level, coefficients) = f else { return Ok(modulus.reduce(f.base().clone())) };
    let mut sum = Univariate::constant(*modulus.polynomial().field(), 0);
    for c in coefficients.iter().rev() {
        options.checkpoint()?;
        sum = &modulus.mul(&sum, &levels[level - 1]) + &value_at(c, levels, modulus, options)?;
    }
    Ok(sum)
}

/// The root of the linear pseudo-remainder of two polynomials with coefficients modulo a polynomial;
/// `None` if there is no such remainder, or if its leading coefficient is not a unit.
fn common_root(
    mut a: Vec<Univariate>,
    mut b: Vec<Univariate>,
    modulus: &Modulus,
    options: &Options,
) -> Result<Option<Univariate>> {
    loop {
        b.truncate(b.iter().rposition(|c| !c.is_zero()).map_or(0, |k| k + 1));
        let leading = match &b[..] {
            [] | [_] if a.len() == 2 => {
                std::mem::swap(&mut a, &mut b);
                a.clear();
                continue;
            }
            [] | [_] => return Ok(None),
            [constant, leading] => {
                let inverse = leading.inverse_mod(modulus.polynomial());
                return Ok(inverse.map(|inverse| -&modulus.mul(constant, &inverse)));
            }
            [.., leading] => leading,
        };
        while a.len() >= b.len()
            && let Some(top) = a.pop()
        {
            options.checkpoint()?;
            let start = a.len() + 1 - b.len();
            a.iter_mut().for_each(|c| *c = &*c * leading);
            a[start..].iter_mut().zip(&b).for_each(|(c, b)| *c = &*c - &(&top * b));
            a = a.into_iter().map(|c| modulus.reduce(c)).collect();
        }
        std::mem::swap(&mut a, &mut b);
    }
}
