//! A plane Σ c·tⁱ·yᵉ from its power sums Σ c·tⁱ·node(e)ʲ, for j = 0, 1, 2, ….
//!
//! With nodes ωᵉ these are its images at y = ωʲ. With nodes e they are the derivatives (y·∂/∂y)ʲ
//! at y = 1.

use eliminant_control::{Options, Result};
use eliminant_modular::{Field, Univariate};

use super::{Plane, Vandermonde};
use crate::finite::degree;

/// Runs so many tasks on polynomials of this degree, on the threads if they take a millisecond.
pub(crate) fn shared<T: Send>(
    count: usize,
    degree: usize,
    task: impl Fn(usize) -> Result<T> + Sync,
    options: &Options,
) -> Result<Vec<T>> {
    if count * degree < 4096 { (0..count).map(task).collect() } else { options.map(count, task) }
}

/// The coefficient of one power of t in each polynomial.
pub(crate) fn level<F: Field>(sums: &[Univariate<F>], level: usize) -> Vec<u64> {
    sums.iter().map(|image| image.coefficient(level)).collect()
}

/// The plane with these sums, if they determine it: by dense interpolation
/// when there is one for each exponent, and before that by Prony's method. The `nodes` are those
/// of all exponents from `lowest` on.
pub(crate) fn recover<F: Field>(
    field: &F,
    sums: &[Univariate<F>],
    (lowest, nodes): (i64, &[u64]),
    options: &Options,
) -> Result<Option<Plane>> {
    let levels = degree(&sums[0]) + 1;
    let mut plane = Plane::default();
    if sums.len() >= nodes.len() {
        let Some(system) = Vandermonde::new(field, nodes.to_vec(), levels) else { return Ok(None) };
        let solve = |t| Ok(system.solve(&level(sums, t)).unwrap_or_default());
        for (t, values) in shared(levels, nodes.len(), solve, options)?.into_iter().enumerate() {
            values.into_iter().zip(lowest..).for_each(|(value, e)| plane.push(t, e, value));
        }
        return Ok(Some(plane));
    }
    let mut recurrences = Vec::new();
    for t in 0..levels {
        options.checkpoint()?;
        let values = level(sums, t);
        if values.iter().any(|&value| value != 0) {
            let recurrence = Univariate::minimal_polynomial(field.clone(), &values);
            if 2 * degree(&recurrence) + 2 > sums.len() {
                return Ok(None);
            }
            recurrences.push((t, values, recurrence));
        }
    }
    let ones = vec![1; nodes.len()];
    for (t, values, recurrence) in recurrences {
        options.checkpoint()?;
        let mut at_nodes = vec![0; nodes.len()];
        for &c in recurrence.coefficients().iter().rev() {
            field.mul_each(&mut at_nodes, nodes);
            field.add_multiple(&mut at_nodes, c, &ones);
        }
        let roots: Vec<usize> = (0..nodes.len()).filter(|&i| at_nodes[i] == 0).collect();
        let solution = Some(roots.iter().map(|&i| nodes[i]).collect())
            .filter(|_| roots.len() == degree(&recurrence))
            .and_then(|nodes| Vandermonde::new(field, nodes, 1)?.solve(&values));
        let Some(solution) = solution else { return Ok(None) };
        roots.iter().zip(solution).for_each(|(&i, value)| plane.push(t, lowest + i as i64, value));
    }
    Ok(Some(plane))
}

/// Known cells, prepared for finding their values.
pub(crate) struct Support<F: Field> {
    systems: Vec<(usize, Vandermonde<F>)>,
    count: usize,
}

impl<F: Field> Support<F> {
    /// The cells of `plane`; `None` if two of a level share a node.
    pub(crate) fn new(field: &F, plane: &Plane, node: impl Fn(i64) -> u64) -> Option<Self> {
        let (mut systems, mut count) = (Vec::new(), 1);
        for (t, cells) in plane.levels().enumerate().filter(|(_, cells)| !cells.is_empty()) {
            count = count.max(cells.len());
            let nodes = plane.cells[cells].iter().map(|cell| node(cell.1)).collect();
            systems.push((t, Vandermonde::new(field, nodes, 1)?));
        }
        Some(Self { systems, count })
    }

    /// The number of sums that [`solve`](Self::solve) needs.
    pub(crate) fn count(&self) -> usize {
        self.count
    }

    /// The value of each cell; `None` if spare sums show that the plane has other cells.
    pub(crate) fn solve(&self, sums: &[Univariate<F>]) -> Option<Vec<u64>> {
        let mut values = Vec::new();
        for (t, system) in &self.systems {
            values.extend(system.solve(&level(sums, *t))?);
        }
        Some(values)
    }
}
