//! From named generators and the formula for their boundaries to matrices.

use std::collections::{BTreeMap, HashMap};
use std::hash::Hash;

use eliminant_control::{Limit, Options, Result};
use eliminant_poly::{Matrix, Polynomial, monomial_count};

use crate::{Complex, Morphism};

/// The complex over the ring of `source` whose modules have these generators, each with its
/// degree. `boundary(i, e)` lists the terms of the image of the generator `e` of Fᵢ.
pub(crate) fn assemble<G: Eq + Hash>(
    source: &Morphism,
    mut modules: Vec<Vec<(G, i64)>>,
    mut boundary: impl FnMut(usize, &G) -> Result<Vec<(G, Polynomial)>>,
    options: &Options,
) -> Result<Complex> {
    while modules.len() > 2 && modules.last().is_some_and(Vec::is_empty) {
        modules.pop();
    }
    let ring = source.matrix.ring();
    let (mut maps, mut bytes) = (Vec::new(), 0.0);
    for (i, pair) in modules.windows(2).enumerate() {
        let rows: HashMap<&G, usize> = pair[0].iter().map(|(e, _)| e).zip(0..).collect();
        let mut map = Matrix::zero(ring, pair[0].len(), pair[1].len());
        for (column, (generator, _)) in pair[1].iter().enumerate() {
            options.checkpoint()?;
            let mut entries: BTreeMap<usize, Polynomial> = BTreeMap::new();
            // A generator that a truncation left out has too high a degree: its coefficient is 0.
            for (face, term) in boundary(i + 1, generator)? {
                if let Some(&row) = rows.get(&face) {
                    let sum = entries.remove(&row).into_iter().fold(term, |a, b| a + b);
                    entries.insert(row, sum);
                }
            }
            for (row, entry) in entries {
                bytes += size(&entry);
                map.set(row, column, entry);
            }
            options.require(Limit::Memory, bytes, "the complex")?;
        }
        maps.push(map);
    }
    let degrees = modules.iter().map(|module| module.iter().map(|(_, d)| *d).collect());
    let degrees = source.graded.then(|| degrees.collect());
    Ok(Complex { unknowns: source.unknowns.clone(), maps, degrees })
}

/// The bytes that a polynomial takes, roughly.
pub(crate) fn size(f: &Polynomial) -> f64 {
    let term = 48 + 4 * f.ring().variable_count() + f.height() as usize / 8;
    (size_of::<Polynomial>() + f.term_count() * term) as f64
}

/// C(n, k), for limits.
pub(crate) fn binomial(n: usize, k: usize) -> f64 {
    if k > n { 0.0 } else { monomial_count(k + 1, (n - k) as i64) }
}

/// (−1)^`exponent` times `f`.
pub(crate) fn signed(exponent: usize, f: &Polynomial) -> Polynomial {
    if exponent.is_multiple_of(2) { f.clone() } else { -f }
}

/// The list without its item at `place`.
pub(crate) fn without(items: &[usize], place: usize) -> Vec<usize> {
    [&items[..place], &items[place + 1..]].concat()
}

/// The subsets of `size` positions whose weights add up to `ceiling` at most, each with its sum,
/// in lexicographic order. No branch that holds none is explored.
pub(crate) fn light_subsets(
    weights: &[i64],
    size: usize,
    ceiling: i64,
    options: &Options,
) -> Result<Vec<(Vec<usize>, i64)>> {
    let lightest = |from: usize, count: usize| -> i64 {
        let mut rest = weights[from..].to_vec();
        rest.sort_unstable();
        rest[..count].iter().sum()
    };
    let mut subsets = vec![(Vec::new(), 0)];
    for missing in (0..size).rev() {
        let starts = 0..weights.len().saturating_sub(missing);
        let least: Vec<i64> = starts.map(|j| weights[j] + lightest(j + 1, missing)).collect();
        let mut longer = Vec::new();
        for (subset, sum) in &subsets {
            let first = subset.last().map_or(0, |last| last + 1);
            for j in (first..least.len()).filter(|&j| sum + least[j] <= ceiling) {
                longer.push(([subset.as_slice(), &[j]].concat(), sum + weights[j]));
            }
            options.require(Limit::MatrixSize, longer.len() as f64, "a map of the complex")?;
        }
        options.checkpoint()?;
        subsets = longer;
        if subsets.is_empty() {
            break;
        }
    }
    Ok(subsets)
}
