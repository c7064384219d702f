//! The parameters that have solutions of their own, which are no limits of generic ones.
//!
//! Such solutions lie on components of the whole variety, in the unknowns and the parameters, that
//! do not project onto the parameters. `a*x = a` has one at a = 0, which x = 1 does not show.

use eliminant_control::{Error, ErrorKind, Options, Random, Result};
use eliminant_ideal::modular::{Basis, Order, Sparse};
use eliminant_modular::{Field, PrimeField, Univariate, random_prime};
use eliminant_poly::Polynomial;
use eliminant_rebuild::{in_sample, lift};
use itertools::Itertools;

use crate::family::{Family, large_field};
use crate::generic::{Fibre, Substitution};
use crate::hypersurface::Hypersurface;

/// Enlarges a hypersurface until every solution off it is a limit of generic ones.
///
/// The `eliminants` vanish at those limits, and the hypersurface holds the zeros of their leading
/// coefficients. They are all 1 if there is no generic solution.
pub(crate) fn cover(
    family: &Family,
    eliminants: &[Polynomial],
    hypersurface: &mut Hypersurface,
    options: &Options,
) -> Result<()> {
    let (equations, unknowns) = (family.equations.len(), family.unknowns.len());
    let empty = eliminants.iter().all(Polynomial::is_constant);
    if empty && equations == unknowns + 1 {
        let names: Vec<&str> = family.unknowns.iter().map(|&x| family.name(x)).collect();
        match eliminant_project::eliminate(&family.equations, &names, &family.units, options) {
            Ok(found) => hypersurface.add(found.polynomial(), options)?,
            Err(error) if error.kind() == ErrorKind::Hypothesis => {}
            Err(error) => return Err(error),
        }
    }
    let random = &mut options.random("a slice through every component");
    let large = large_field(&family.ring, random, options);
    if (equations == unknowns || empty)
        && in_sample!(&large, |field| {
            is_covered(family, eliminants, hypersurface, field, random, options)
        })?
    {
        options.explain(|| "a random slice shows no other special parameters".to_owned());
        return Ok(());
    }
    options.explain(|| "special parameters, from a Gröbner basis in all the names".to_owned());
    for choices in leading_coefficients(family, random, options)? {
        let lacking = choices.iter().map(|f| hypersurface.lacks(f, options));
        let size = |factors: &Vec<Polynomial>| -> (u64, usize) {
            let degree = factors.iter().map(Polynomial::total_degree).sum();
            (degree, factors.iter().map(Polynomial::term_count).sum())
        };
        let least = lacking.process_results(|lacking| lacking.min_by_key(size))?;
        least.into_iter().flatten().for_each(|f| hypersurface.insert(f));
    }
    Ok(())
}

/// Whether a random slice shows that the hypersurface covers the special components.
///
/// With k equations, every component has codimension at most k (Krull), and so meets a random
/// affine space of dimension k. With as many equations as unknowns, a special component has
/// infinitely many points over each of its parameters, so some eliminant does not vanish on it.
fn is_covered<F: Field>(
    family: &Family,
    eliminants: &[Polynomial],
    hypersurface: &Hypersurface,
    field: &F,
    random: &mut Random,
    options: &Options,
) -> Result<bool> {
    let presentation = family.presentation()?;
    let coordinates = [&family.parameters[..], &family.unknowns].concat();
    let (inverses, count) = (family.units.len(), coordinates.len());
    let variables = [&presentation.variables[..inverses], &coordinates].concat();
    let (n, mut generators) =
        (variables.len(), presentation.images(&variables, &field.prime_field()));
    for _ in family.equations.len()..count {
        let monomial = |x| (0..n).map(|y| u32::from(x == y)).collect::<Vec<_>>();
        let terms = (inverses..=n).map(|x| (monomial(x), field.random(random)));
        generators.push(Sparse::from_terms(n, terms));
    }
    let basis = Basis::new(field, n, &generators, Order::Grevlex, options)?;
    let Some(fibre) = Fibre::new(&basis, count, options)? else { return Ok(false) };
    let form: Vec<u64> = (0..count).map(|_| field.random(random)).collect();
    let roots = match fibre.roots(&form) {
        None => fibre.reduced(options)?.and_then(|reduced| reduced.roots(&form)),
        roots => roots,
    };
    let Some(roots) = roots else { return Ok(false) };
    let points = Substitution::new(roots.polynomial, family.ring.variable_count(), &[], &[])
        .with(&coordinates, &roots.coordinates);
    let one = Univariate::constant(field.clone(), 1);
    let times = |product: Univariate<F>, f| Some(points.product(&product, &points.value(f)?));
    let Some(equation) = hypersurface.factors().iter().try_fold(one, times) else {
        return Ok(false);
    };
    let nilpotent = |a: Univariate<F>| {
        a.is_zero() || a.pow_mod(fibre.dimension() as u64, &points.modulus).is_zero()
    };
    Ok(eliminants.iter().all(|f| times(equation.clone(), f).is_some_and(nilpotent)))
}

/// For each least leading monomial in the unknowns, its coefficients in a Gröbner basis that puts
/// the unknowns above the parameters.
///
/// Where one coefficient of each list is not zero, the basis stays a basis (Kalkbrener). There the
/// quotient is a free module over the parameters, so it has no special component.
fn leading_coefficients(
    family: &Family,
    random: &mut Random,
    options: &Options,
) -> Result<Vec<Vec<Polynomial>>> {
    let (ring, presentation) = (&family.ring, family.presentation()?);
    let (n, variables) =
        (presentation.variables.len(), [&presentation.variables[..], &family.parameters].concat());
    let field = ring.field().unwrap_or_else(|| random_prime(random, options));
    let generators = presentation.images(&variables, &field);
    let (basis, trace) =
        Basis::learn(&field, variables.len(), &generators, Order::Block(n), options)?;
    let leads: Vec<&[u32]> = basis.leading_monomials().map(|lead| &lead[..n]).collect();
    let divides = |a: &[u32], b: &[u32]| a != b && a.iter().zip(b).all(|(a, b)| a <= b);
    let is_least = |&k: &usize| !leads.iter().any(|other| divides(other, leads[k]));
    let chosen: Vec<usize> = (0..leads.len()).filter(is_least).collect();
    let terms = |basis: &Basis<PrimeField>, k: usize| -> Vec<(Vec<u32>, u64)> {
        let f = basis.polynomial(k);
        f.terms().filter(|(e, _)| e[..n] == *leads[k]).map(|(e, c)| (e[n..].to_vec(), c)).collect()
    };
    let first: Vec<_> = chosen.iter().map(|&k| terms(&basis, k)).collect();
    let numerators = if ring.field().is_some() {
        first.iter().map(|terms| terms.iter().map(|&(_, c)| c.into()).collect()).collect()
    } else {
        let image = |field: &PrimeField| {
            let inputs = presentation.generators.iter().flat_map(Polynomial::terms);
            let inputs: Vec<u64> = inputs.map(|(_, c)| field.reduce_integer(c)).collect();
            let residues =
                |basis| chosen.iter().flat_map(|&k| terms(&basis, k)).map(|(_, c)| c).collect();
            Ok(trace.replay(field, &inputs, options)?.map(residues))
        };
        let lengths: Vec<usize> = first.iter().map(Vec::len).collect();
        lift(&lengths, image, options)?.into_iter().map(|found| found.numerators).collect_vec()
    };
    let mut lists: Vec<Vec<Polynomial>> = Vec::new();
    for (j, (terms, numerators)) in first.iter().zip(numerators).enumerate() {
        let placed = terms.iter().map(|(exponents, _)| {
            let mut all = vec![0; ring.variable_count()];
            family.parameters.iter().zip(exponents).for_each(|(&v, &e)| all[v] = e);
            all
        });
        let coefficient = Polynomial::from_terms(ring, placed.zip(numerators));
        if coefficient.is_zero() {
            return Err(Error::internal("a leading coefficient is zero"));
        }
        match lists.last_mut() {
            Some(list) if leads[chosen[j]] == leads[chosen[j - 1]] => list.push(coefficient),
            _ => lists.push(vec![coefficient]),
        }
    }
    Ok(lists)
}
