//! Expansion by minors, column after column, with each minor computed once.

use std::collections::BTreeMap;

use eliminant_control::{Limit, Options, Result};
use eliminant_poly::{Matrix, Polynomial, Ring};

/// One homogeneous part of an entry of a column: its row (below 64), its weight and itself.
pub type GradedEntry = (usize, u64, Polynomial);

/// The part of this weight of the determinant of the square matrix with these columns.
pub fn graded_determinant(
    ring: &Ring,
    columns: &[Vec<GradedEntry>],
    weight: u64,
    options: &Options,
) -> Result<Polynomial> {
    let heaviest =
        |column: &Vec<GradedEntry>| column.iter().map(|entry| entry.1).max().unwrap_or(0);
    let mut to_come: u64 = columns.iter().map(heaviest).sum();
    let mut minors = vec![((0u64, 0), ring.one())];
    for column in columns {
        to_come -= heaviest(column);
        let negated: Vec<Polynomial> = column.iter().map(|entry| -&entry.2).collect();
        let mut recipes = BTreeMap::<(u64, u64), Vec<_>>::new();
        for ((rows, reached), minor) in &minors {
            for ((row, step, entry), negated) in column.iter().zip(&negated) {
                let useful = (weight.saturating_sub(to_come)..=weight).contains(&(reached + step));
                if useful && rows >> row & 1 == 0 {
                    let signed = if (rows >> row).count_ones() % 2 == 1 { negated } else { entry };
                    recipes
                        .entry((rows | 1 << row, reached + step))
                        .or_default()
                        .push([minor, signed]);
                }
            }
        }
        let recipes: Vec<_> = recipes.into_iter().collect();
        // Where the minors are too few to go round, threads share the products of each.
        let parts = options.threads().div_ceil(recipes.len().max(1));
        let larger = options.map(recipes.len(), |k| {
            let (key, pairs) = &recipes[k];
            let sums = options.map(parts.min(pairs.len()), |part| {
                let share: Vec<_> = pairs.iter().copied().skip(part).step_by(parts).collect();
                Polynomial::sum_of_products(ring, &share, options)
            })?;
            Ok((*key, sums.into_iter().reduce(|a, b| a + b).unwrap_or_else(|| ring.zero())))
        })?;
        minors = larger.into_iter().filter(|(_, minor)| !minor.is_zero()).collect();
        let terms: usize = minors.iter().map(|(_, minor)| minor.term_count()).sum();
        options.require(
            Limit::Memory,
            terms as f64 * (96 + 8 * ring.variable_count()) as f64,
            "the table of minors",
        )?;
    }
    Ok(minors.pop().map_or_else(|| ring.zero(), |(_, determinant)| determinant))
}

/// The products of terms that take as long as interpolation's fixed cost, about half a millisecond.
const FEW_PRODUCTS: f64 = 4096.0;
/// The most products risked on the guess that terms will not merge.
const MANY_PRODUCTS: f64 = 4e6;
/// With so many parameters, few terms merge whatever the entries, and expansion beats interpolation.
const MANY_PARAMETERS: usize = 12;

/// The determinant by expansion, where that should beat interpolation: when it is tiny, or when
/// there are many parameters, or about as many as terms, so that few products fall on one monomial.
pub(crate) fn expand_if_cheap(matrix: &Matrix, options: &Options) -> Result<Option<Polynomial>> {
    let n = matrix.rows();
    if n > 64 {
        return Ok(None);
    }
    let mut columns = vec![Vec::new(); n];
    let mut occurs = vec![false; matrix.ring().variable_count()];
    for (i, j, entry) in matrix.entries() {
        columns[j].push((i, entry));
        occurs.iter_mut().zip(entry.degrees()).for_each(|(occurs, degree)| *occurs |= degree > 0);
    }
    let terms: usize = matrix.entries().map(|(_, _, entry)| entry.term_count()).sum();
    let parameters = occurs.iter().filter(|&&occurs| occurs).count();
    let generic = 2 * parameters >= terms || parameters >= MANY_PARAMETERS;
    let budget = if generic || n <= 2 { MANY_PRODUCTS } else { FEW_PRODUCTS };
    let (mut sizes, mut products) = (BTreeMap::from([(0u64, 1.0)]), 0.0);
    for column in &columns {
        let mut larger = BTreeMap::new();
        for (rows, size) in sizes {
            for (row, entry) in column.iter().filter(|entry| rows >> entry.0 & 1 == 0) {
                *larger.entry(rows | 1 << row).or_insert(0.0) += size * entry.term_count() as f64;
                // A product of polynomials costs as much as eight products of terms before it starts.
                products += 8.0 + size * entry.term_count() as f64;
            }
            if products > budget && n > 1 {
                return Ok(None);
            }
        }
        sizes = larger;
    }
    options.explain(|| format!("determinant of size {n}: expansion by minors"));
    let graded = |column: &Vec<(usize, &Polynomial)>| {
        column.iter().map(|&(i, entry)| (i, 0, entry.clone())).collect()
    };
    graded_determinant(matrix.ring(), &columns.iter().map(graded).collect::<Vec<_>>(), 0, options)
        .map(Some)
}
