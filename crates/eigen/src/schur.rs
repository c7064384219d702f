//! The real Schur form A = Q·T·Qᵗ, in which T is triangular but for a 2×2 block at each conjugate
//! pair of eigenvalues.

/// The double steps allowed for one eigenvalue or pair. Two or three are usual.
const MOST_STEPS: usize = 120;

pub(crate) struct SchurForm {
    pub(crate) size: usize,
    /// T, by rows.
    triangle: Vec<f64>,
    /// The columns of Q, end to end.
    pub(crate) basis: Vec<f64>,
}

impl SchurForm {
    /// `None` if the iteration does not converge.
    pub(crate) fn new(size: usize, entries: Vec<f64>) -> Option<Self> {
        let mut basis = vec![0.0; size * size];
        basis.iter_mut().step_by(size + 1).for_each(|x| *x = 1.0);
        let mut form = Self { size, triangle: entries, basis };
        form.reduce_to_hessenberg();
        form.iterate(MOST_STEPS).then_some(form)
    }

    #[inline]
    pub(crate) fn at(&self, i: usize, j: usize) -> f64 {
        self.triangle[i * self.size + j]
    }

    pub(crate) fn row(&self, i: usize) -> &[f64] {
        &self.triangle[i * self.size..][..self.size]
    }

    /// Clears each column below its subdiagonal entry, by Householder's reflections.
    fn reduce_to_hessenberg(&mut self) {
        let n = self.size;
        let (mut v, mut sums) = (Vec::with_capacity(n), vec![0.0; n]);
        for k in 0..n.saturating_sub(2) {
            v.clear();
            v.extend((k + 1..n).map(|i| self.at(i, k)));
            let Some((tau, image)) = reflection(&mut v) else { continue };
            reflect_rows(&mut self.triangle[(k + 1) * n..], k + 1, &v, tau, &mut sums);
            reflect_rows(&mut self.basis[(k + 1) * n..], 0, &v, tau, &mut sums);
            for row in self.triangle.chunks_exact_mut(n) {
                let row = &mut row[k + 1..];
                let weight = tau * row.iter().zip(&v).map(|(x, v)| x * v).sum::<f64>();
                row.iter_mut().zip(&v).for_each(|(x, v)| *x -= weight * v);
            }
            (k + 2..n).for_each(|i| self.triangle[i * n + k] = 0.0);
            self.triangle[(k + 1) * n + k] = image;
        }
    }

    /// Splits off eigenvalues from the bottom. Returns whether all have converged.
    fn iterate(&mut self, most_steps: usize) -> bool {
        let largest = self.triangle.iter().fold(0.0, |largest: f64, x| largest.max(x.abs()));
        let (mut end, mut steps) = (self.size, 0);
        while end > 0 {
            let start = (1..end).rfind(|&k| self.splits_at(k, largest)).unwrap_or(0);
            if start > 0 {
                self.triangle[start * self.size + start - 1] = 0.0;
            }
            if end - start <= 2 {
                if end - start == 2 {
                    self.split_real_pair(start);
                }
                (end, steps) = (start, 0);
            } else if steps == most_steps {
                return false;
            } else {
                steps += 1;
                self.double_step(start, end, steps);
            }
        }
        true
    }

    /// Whether the subdiagonal entry of row k is negligible beside its neighbours.
    fn splits_at(&self, k: usize, largest: f64) -> bool {
        let neighbours = self.at(k - 1, k - 1).abs() + self.at(k, k).abs();
        let scale = if neighbours > f64::EPSILON * largest { neighbours } else { largest };
        self.at(k, k - 1).abs() <= f64::EPSILON * scale
    }

    /// Francis's implicit step on the block `start..end`, shifted by its last two eigenvalues.
    fn double_step(&mut self, start: usize, end: usize, step: usize) {
        let (p, q) = (end - 2, end - 1);
        // The shifts are the eigenvalues of a matrix with diagonal a, d and off-diagonal product bc.
        let (mut a, mut d, mut bc) = (self.at(p, p), self.at(q, q), self.at(p, q) * self.at(q, p));
        if step.is_multiple_of(10) {
            // Those shifts make no progress on a cyclic permutation, so other ones break the tie.
            let size = self.at(q, p).abs() + self.at(p, p - 1).abs();
            (a, d, bc) = (d + 0.75 * size, d + 0.75 * size, -0.4375 * size * size);
        }
        let h = |i, j| self.at(start + i, start + j);
        let (x, y) = (h(0, 0) - a, h(0, 0) - d);
        let mut v = [(x * y - bc) / h(1, 0) + h(0, 1), x + (h(1, 1) - d), h(2, 1)];
        for k in start..p {
            if k > start {
                v = [0, 1, 2].map(|i| self.at(k + i, k - 1));
            }
            self.reflect(k, v, k > start, end);
        }
        self.reflect(p, [self.at(p, p - 1), self.at(q, p - 1)], true, end);
    }

    /// Makes a 2×2 block triangular if its eigenvalues are real.
    fn split_real_pair(&mut self, k: usize) {
        let half_gap = (self.at(k, k) - self.at(k + 1, k + 1)) / 2.0;
        let discriminant = half_gap * half_gap + self.at(k, k + 1) * self.at(k + 1, k);
        if discriminant >= 0.0 {
            let eigenvector =
                [half_gap + discriminant.sqrt().copysign(half_gap), self.at(k + 1, k)];
            self.reflect(k, eigenvector, false, k + 2);
            self.triangle[(k + 1) * self.size + k] = 0.0;
        }
    }

    /// Conjugates by the reflection, on N coordinates from k, that takes `v` to the first axis.
    /// `is_bulge` says that `v` stands in column k − 1. The active block stops at row `end`.
    fn reflect<const N: usize>(&mut self, k: usize, mut v: [f64; N], is_bulge: bool, end: usize) {
        let n = self.size;
        let Some((tau, image)) = reflection(&mut v) else { return };
        let weights = v.map(|x| tau * x);
        for (matrix, first) in [(&mut self.triangle, k), (&mut self.basis, 0)] {
            let mut rows = matrix[k * n..].chunks_exact_mut(n).map(|row| &mut row[first..n]);
            let rows: [&mut [f64]; N] = std::array::from_fn(|_| rows.next().unwrap_or_default());
            assert!(rows.iter().all(|row| row.len() == n - first));
            #[allow(clippy::needless_range_loop, reason = "j runs along N rows at once")]
            for j in 0..n - first {
                let sum = (1..N).fold(rows[0][j], |sum, i| sum + v[i] * rows[i][j]);
                (0..N).for_each(|i| rows[i][j] -= weights[i] * sum);
            }
        }
        for row in self.triangle.chunks_exact_mut(n).take(end.min(k + N + 1)) {
            let row = &mut row[k..k + N];
            let sum = (1..N).fold(row[0], |sum, i| sum + v[i] * row[i]);
            (0..N).for_each(|i| row[i] -= weights[i] * sum);
        }
        if is_bulge {
            (1..N).for_each(|i| self.triangle[(k + i) * n + k - 1] = 0.0);
            self.triangle[k * n + k - 1] = image;
        }
    }
}

/// Replaces x by the v, with first entry 1, for which I − τ·v·vᵗ takes x to a multiple of the first
/// axis. Returns τ and that multiple, or `None` if x is on the axis already.
#[inline]
fn reflection(x: &mut [f64]) -> Option<(f64, f64)> {
    let tail = x[1..].iter().fold(0.0, |largest: f64, x| largest.max(x.abs()));
    if tail < f64::MIN_POSITIVE {
        return None;
    }
    // Scaling keeps the squares in range.
    let scale = tail.max(x[0].abs());
    let inverse = 1.0 / scale;
    let norm = scale * x.iter().map(|x| (x * inverse).powi(2)).sum::<f64>().sqrt();
    let image = -norm.copysign(x[0]);
    let (tau, inverse) = ((image - x[0]) / image, 1.0 / (x[0] - image));
    x.iter_mut().for_each(|x| *x *= inverse);
    x[0] = 1.0;
    Some((tau, image))
}

/// Multiplies the rows by I − τ·v·vᵗ on the left, from column `first` on. `sums` is one row long.
fn reflect_rows(rows: &mut [f64], first: usize, v: &[f64], tau: f64, sums: &mut [f64]) {
    let n = sums.len();
    let sums = &mut sums[first..];
    sums.fill(0.0);
    for (row, v) in rows.chunks_exact(n).zip(v) {
        sums.iter_mut().zip(&row[first..]).for_each(|(sum, x)| *sum += v * x);
    }
    for (row, v) in rows.chunks_exact_mut(n).zip(v) {
        row[first..].iter_mut().zip(&*sums).for_each(|(x, sum)| *x -= tau * v * sum);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_iteration_that_is_cut_short_says_so() {
        let cycle = vec![0.0, 0.0, 1.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0];
        let form = || SchurForm { size: 3, triangle: cycle.clone(), basis: vec![0.0; 9] };
        assert!(!form().iterate(5));
        assert!(form().iterate(MOST_STEPS));
    }
}
