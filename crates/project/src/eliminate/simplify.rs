//! Changes that the shape of a system allows, and that keep its projection exactly.

use eliminant_control::{Options, Result};
use eliminant_factor::{gcd, squarefree_part};
use eliminant_poly::{Polynomial, monomial_count};
use itertools::Itertools;
use num_integer::Integer;

use super::problem::Problem;

/// The problem with no step left to take.
pub(super) fn simplified(mut problem: Problem, options: &Options) -> Result<Problem> {
    problem = without_excluded_factors(&problem, options)?;
    loop {
        options.checkpoint()?;
        problem = deflated(&problem, &problem.unknowns, options)?.0;
        if let Some(next) = without_lone_unknown(&problem, options) {
            problem = next;
        } else if let Some(next) = dehomogenized(&problem, options) {
            problem = next;
        } else if let Some(next) = without_linear_unknown(&problem, options)? {
            problem = next;
        } else {
            return Ok(problem);
        }
    }
}

/// Divides each equation by what it shares with an inequation.
fn without_excluded_factors(problem: &Problem, options: &Options) -> Result<Problem> {
    let mut equations = problem.equations.clone();
    for f in &mut equations {
        for g in &problem.nonzero {
            let mut common = gcd(&[f.clone(), g.clone()], options)?;
            while !common.is_constant()
                && let Some(quotient) = f.checked_divide_exact(&common, options)?
            {
                *f = quotient;
                common = gcd(&[f.clone(), common], options)?;
            }
        }
    }
    Ok(problem.with_equations(&equations))
}

/// The highest power of x that divides f; 0 for zero.
pub(super) fn lowest_power(f: &Polynomial, x: usize) -> u32 {
    f.terms().map(|(e, _)| e[x]).min().unwrap_or(0)
}

/// For each variable of the ring, the power of it that the variable stands for.
pub(super) struct Powers(Vec<u32>);

impl Powers {
    /// The eliminant in the original parameters. The map a ↦ aᵏ is finite and flat, so it pulls
    /// components back to components of the same codimension; it is ramified at 0, or where p | k.
    pub(super) fn restore(&self, f: &Polynomial, options: &Options) -> Result<Polynomial> {
        let excess =
            self.0.iter().enumerate().map(|(v, k)| (k - 1) * lowest_power(f, v)).collect_vec();
        for (&degree, &k) in f.degrees().iter().zip(&self.0) {
            let exponent = f64::from(degree) * f64::from(k);
            options.require(eliminant_control::Limit::Exponent, exponent, "the answer")?;
        }
        let restored = f.map_monomials(f.ring(), |old, new| {
            (0..old.len()).for_each(|v| new[v] = old[v] * self.0[v] - excess[v]);
            true
        });
        let p = f.ring().characteristic();
        if self.0.iter().any(|&k| u64::from(k).is_multiple_of(p)) {
            return squarefree_part(&restored, options);
        }
        Ok(restored.primitive())
    }
}

/// Renames xᵏ as x, for each of `variables` that occurs only in powers of xᵏ.
pub(super) fn deflated(
    problem: &Problem,
    variables: &[usize],
    options: &Options,
) -> Result<(Problem, Powers)> {
    let mut powers = vec![1; problem.ring.variable_count()];
    for &v in variables {
        let exponents = problem.polynomials().flat_map(Polynomial::terms).map(|(e, _)| e[v]);
        powers[v] = exponents.fold(0, |k, e| if k == 1 { 1 } else { k.gcd(&e) }).max(1);
    }
    let renamed = variables.iter().filter(|&&v| powers[v] > 1).collect_vec();
    if renamed.is_empty() {
        return Ok((problem.clone(), Powers(powers)));
    }
    options.explain(|| {
        let names = renamed.iter().map(|&&v| format!("{}^{}", problem.name(v), powers[v]));
        format!("shape: renamed {}, as no other power occurs", names.format(", "))
    });
    let problem = problem.map(|f| {
        Ok(f.map_monomials(&problem.ring, |old, new| {
            (0..old.len()).for_each(|v| new[v] = old[v] / powers[v]);
            true
        }))
    })?;
    Ok((problem, Powers(powers)))
}

/// Whether some power of x has a constant for its coefficient in f, so that f always has a root.
fn always_has_a_root(f: &Polynomial, x: usize) -> bool {
    f.coefficients_in(&[x]).iter().any(|(power, c)| power[0] > 0 && c.is_constant())
}

/// Drops an equation that only decides an unknown which occurs nowhere else.
fn without_lone_unknown(problem: &Problem, options: &Options) -> Option<Problem> {
    problem.unknowns.iter().find_map(|&x| {
        let k = problem.polynomials().positions(|f| f.degree(x) > 0).exactly_one().ok()?;
        problem.equations.get(k).filter(|f| always_has_a_root(f, x))?;
        options.explain(|| {
            format!("shape: dropped the one equation in {}, which has a root", problem.name(x))
        });
        let mut equations = problem.equations.clone();
        equations.remove(k);
        Some(problem.with_equations(&equations))
    })
}

/// When all is homogeneous in the unknowns, a solution with g ≠ 0 scales to one with g = 1.
fn dehomogenized(problem: &Problem, options: &Options) -> Option<Problem> {
    let Problem { ring, unknowns, .. } = problem;
    let degrees = problem.nonzero.iter().map(|g| g.degree_in(unknowns)).enumerate();
    let (k, _) = degrees.filter(|d| d.1 > 0).min_by_key(|d| d.1)?;
    problem.polynomials().all(|f| f.is_homogeneous_in(unknowns)).then(|| {
        options.explain(|| {
            "shape: the system is homogeneous, so an inequation is set to 1".to_owned()
        });
        let (mut equations, mut nonzero) = (problem.equations.clone(), problem.nonzero.clone());
        equations.push(nonzero.remove(k) - ring.one());
        Problem::new(ring, &equations, &nonzero, unknowns)
    })
}

/// The value of x, if f is a constant times x plus terms without x.
pub(super) fn solved(f: &Polynomial, x: usize) -> Option<Polynomial> {
    if f.degree(x) != 1 {
        return None;
    }
    let [rest, leading] = <[Polynomial; 2]>::try_from(f.coefficients(x)).ok()?;
    (-rest).divide_exact(&leading).filter(|_| leading.is_constant())
}

/// The terms that a substitution may always write, and by how much it may multiply their number.
/// Past that, the equation is cheaper to keep: F4 takes it as one more row.
const SUBSTITUTED_TERMS: f64 = 2000.0;
const SUBSTITUTED_GROWTH: f64 = 8.0;

/// Solves an equation of degree 1 in the unknowns, which raises no other's degree in them.
fn without_linear_unknown(problem: &Problem, options: &Options) -> Result<Option<Problem>> {
    let linear = problem.equations.iter().filter(|f| f.degree_in(&problem.unknowns) == 1);
    let solutions = linear.cartesian_product(&problem.unknowns).filter_map(|(f, &x)| {
        let value = solved(f, x)?;
        let terms = problem.polynomials().flat_map(Polynomial::terms);
        let written = terms.map(|(e, _)| monomial_count(value.term_count(), e[x].into()).max(1.0));
        Some((written.sum::<f64>(), x, value))
    });
    let before: usize = problem.polynomials().map(Polynomial::term_count).sum();
    let allowed = SUBSTITUTED_TERMS.max(SUBSTITUTED_GROWTH * before as f64);
    let cheapest = solutions.filter(|s| s.0 <= allowed).min_by(|a, b| a.0.total_cmp(&b.0));
    let Some((_, x, value)) = cheapest else { return Ok(None) };
    options.explain(|| format!("shape: substituted {}, which occurs linearly", problem.name(x)));
    problem.map(|f| f.substitute(&[(x, value.clone())], options)).map(Some)
}
