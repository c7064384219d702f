//! Subtraction of equations that share monomials in the unknowns, as spheres subtract to planes.
//!
//! Each step adds a multiple of one equation to another, so the ideal stays the same.

use std::collections::{BTreeMap, HashMap};

use eliminant_control::{Options, Random, Result};
use eliminant_modular::{Matrix, random_prime};
use eliminant_poly::Polynomial;
use itertools::Itertools;

use crate::system::System;

/// An equation, with the coefficient of each monomial in the unknowns other than 1.
struct Row {
    equation: Polynomial,
    coefficients: BTreeMap<Vec<u32>, Polynomial>,
    degree: u64,
}

fn degree(monomial: &[u32]) -> u64 {
    monomial.iter().map(|&e| u64::from(e)).sum()
}

impl Row {
    fn new(equation: &Polynomial, unknowns: &[usize]) -> Self {
        let equation = equation.primitive();
        let coefficients = equation.coefficients_in(unknowns).into_iter();
        let coefficients = coefficients.filter(|(m, _)| degree(m) > 0).collect();
        Self { degree: equation.degree_in(unknowns), equation, coefficients }
    }

    fn leading(&self) -> impl Iterator<Item = (&Vec<u32>, &Polynomial)> {
        self.coefficients.iter().filter(|(m, _)| degree(m) == self.degree)
    }

    /// The equation less a multiple of `other`, if that lowers its degree, or cancels more than the
    /// one monomial that any subtraction cancels. The multiplier is free of the unknowns.
    fn less(&self, other: &Self, options: &Options) -> Result<Option<Polynomial>> {
        let shared = other.leading().find_map(|(m, c)| Some((self.coefficients.get(m)?, c)));
        let Some((own, pivot)) = shared else { return Ok(None) };
        let Some(multiplier) = own.checked_divide_exact(pivot, options)? else { return Ok(None) };
        if multiplier.term_count() * other.equation.term_count() > 64 * self.equation.term_count() {
            return Ok(None);
        }
        let (mut gain, mut leading_left) = (0, self.leading().count());
        for (monomial, c) in &other.coefficients {
            let is_leading = usize::from(degree(monomial) == self.degree);
            match self.coefficients.get(monomial) {
                None => (gain, leading_left) = (gain - 1, leading_left + is_leading),
                Some(own) if *own == c.checked_mul(&multiplier, options)? => {
                    (gain, leading_left) = (gain + 1, leading_left - is_leading);
                }
                Some(_) => {}
            }
        }
        let shorter = gain >= other.coefficients.len().min(2) as isize;
        if leading_left > 0 && !shorter {
            return Ok(None);
        }
        Ok(Some(&self.equation - other.equation.checked_mul(&multiplier, options)?))
    }
}

/// The system after every subtraction that simplifies it; `None` if there is none.
pub(crate) fn subtracted(system: &System, options: &Options) -> Result<Option<System>> {
    let unknowns = &system.unknowns;
    let mut rows = system.equations.iter().map(|f| Row::new(f, unknowns)).collect_vec();
    let mut count = 0;
    loop {
        let before = count;
        let size = |&k: &usize| (rows[k].coefficients.len(), rows[k].equation.term_count());
        for j in (0..rows.len()).sorted_by_key(size) {
            options.checkpoint()?;
            for i in (0..rows.len()).filter(|&i| i != j) {
                // Linear equations are left to substitution, which also removes an unknown.
                if (2..=rows[i].degree).contains(&rows[j].degree)
                    && rows[j].coefficients.len() <= rows[i].coefficients.len()
                    && let Some(difference) = rows[i].less(&rows[j], options)?
                {
                    rows[i] = Row::new(&difference, unknowns);
                    count += 1;
                }
            }
        }
        if count == before {
            let Some((k, lower)) = fall_of_degree(&rows, unknowns, options) else { break };
            rows[k] = Row::new(&lower, unknowns);
            count += 1;
        }
    }
    Ok((count > 0).then(|| {
        options.explain(|| format!("shape: subtracted equations with like terms, {count} times"));
        system.with_equations(&rows.into_iter().map(|row| row.equation).collect_vec())
    }))
}

/// A row, and a constant combination of lower degree that can replace it.
fn fall_of_degree(
    rows: &[Row],
    unknowns: &[usize],
    options: &Options,
) -> Option<(usize, Polynomial)> {
    for top in rows.iter().map(|row| row.degree).filter(|&d| d > 1).unique() {
        let group = rows.iter().positions(|row| row.degree == top);
        let group = group.sorted_by_key(|&k| rows[k].equation.term_count()).collect_vec();
        let is_leading = |e: &[u32]| unknowns.iter().map(|&x| u64::from(e[x])).sum::<u64>() == top;
        let equations = group.iter().map(|&k| &rows[k].equation).collect_vec();
        let Some(dependent) = first_dependency(&equations, &is_leading, options) else { continue };
        // Fraction-free elimination among just those equations ends with the combination.
        let mut pending = dependent.iter().map(|&k| equations[k].clone()).collect_vec();
        for (i, &k) in dependent.iter().enumerate() {
            let pivot = pending[i].clone();
            let Some((monomial, c)) = pivot.terms().find(|(e, _)| is_leading(e)) else {
                return Some((group[k], pivot));
            };
            for f in &mut pending[i + 1..] {
                let own = f.terms().find(|(e, _)| *e == monomial).map(|(_, own)| own.clone());
                if let Some(own) = own {
                    *f = (f.scale(c) - pivot.scale(&own)).primitive();
                }
            }
        }
    }
    None
}

/// The most entries of a matrix of leading forms: a few milliseconds of elimination.
const LARGEST_MATRIX: usize = 1 << 20;

/// The equations in the first linear relation among the leading forms, modulo one prime.
fn first_dependency(
    equations: &[&Polynomial],
    is_leading: &dyn Fn(&[u32]) -> bool,
    options: &Options,
) -> Option<Vec<usize>> {
    if equations.len() < 2 {
        return None;
    }
    let (mut places, mut entries) = (HashMap::new(), Vec::new());
    for (j, f) in equations.iter().enumerate() {
        for (monomial, c) in f.terms().filter(|(e, _)| is_leading(e)) {
            let next = places.len();
            entries.push((*places.entry(monomial).or_insert(next), j, c));
        }
    }
    if places.len() * equations.len() > LARGEST_MATRIX {
        return None;
    }
    let own = equations[0].ring().field();
    let field = own.unwrap_or_else(|| random_prime(&mut Random::new(0), options));
    let mut matrix = Matrix::zero(field, places.len(), equations.len());
    entries.into_iter().for_each(|(i, j, c)| matrix[(i, j)] = field.reduce_integer(c));
    let echelon = matrix.echelon();
    let &last = echelon.free_columns().first()?;
    let combination = echelon.reduced_columns(&[last]);
    Some((0..last).filter(|&k| combination[(k, 0)] != 0).chain([last]).collect())
}
