//! A lattice that holds the 0–1 vectors of all true factors, and shrinks as it is fed.
//!
//! Data enter a few bits at a time (Hart, van Hoeij and Novocin), so the basis stays exact in
//! floating point. Rounding can slow the reduction but cannot lose a vector: a basis vector is
//! dropped only on an inequality that allows for it.

use eliminant_control::{Error, Options, Result};

/// The bits fed at once. Reduced entries have about 20 bits, and sums must stay below 2⁵³.
pub(super) const FEED: u64 = 16;
const EXACT: f64 = (1u64 << 51) as f64;
/// The constant of Lovász's condition.
const LOVASZ: f64 = 0.9;

fn dot(a: &[f64], b: &[f64]) -> f64 {
    let mut sums = [0.0; 8];
    let ((a_blocks, a_rest), (b_blocks, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    for (a, b) in a_blocks.iter().zip(b_blocks) {
        (0..8).for_each(|k| sums[k] += a[k] * b[k]);
    }
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

fn norm(a: &[f64]) -> f64 {
    dot(a, a).sqrt()
}

fn subtract(y: &mut [f64], c: f64, x: &[f64]) {
    y.iter_mut().zip(x).for_each(|(y, x)| *y -= c * x);
}

/// Each row is `scale` times a combination of the local factors, then its value in each column.
pub(super) struct Lattice {
    factors: usize,
    scale: f64,
    rows: Vec<Vec<f64>>,
}

/// The basis as L·Q, with L lower triangular and Q orthonormal.
struct Triangle {
    l: Vec<Vec<f64>>,
    q: Vec<Vec<f64>>,
}

impl Lattice {
    pub(super) fn new(factors: usize) -> Self {
        let scale = 4.0 * factors as f64;
        let row = |i| (0..factors).map(|j| if i == j { scale } else { 0.0 }).collect();
        Self { factors, scale, rows: (0..factors).map(row).collect() }
    }

    /// A bound on the length of a true factor's vector. In each column, truncation costs less
    /// than 1 for each local factor, and the true value less than 1.
    pub(super) fn bound(&self) -> f64 {
        let (r, columns) = (self.factors as f64, (self.rows[0].len() - self.factors) as f64);
        (r * self.scale * self.scale + columns * (r + 1.0) * (r + 1.0)).sqrt()
    }

    /// Starts a column of numbers modulo 1.
    pub(super) fn open_column(&mut self) {
        self.rows.iter_mut().for_each(|row| row.push(0.0));
        let mut modulus = vec![0.0; self.rows[0].len()];
        modulus[self.rows[0].len() - 1] = 1.0;
        self.rows.push(modulus);
    }

    /// Appends `count` more bits of each factor's number to the open column, and says whether that
    /// made a vector too long.
    pub(super) fn feed(&mut self, count: u64, bits: &[f64], options: &Options) -> Result<bool> {
        let (bound, last) = (self.bound(), self.rows[0].len() - 1);
        let mut news = false;
        for row in &mut self.rows {
            let size: f64 = row.iter().map(|x| x.abs()).sum();
            if size * (1u64 << count) as f64 >= EXACT {
                return Err(overflow());
            }
            let more = dot(&row[..self.factors], bits) / self.scale;
            row[last] = row[last] * (1u64 << count) as f64 + more;
            news |= row[last].abs() > bound;
        }
        if news {
            let mut triangle = self.triangle(options)?;
            while self.reduce(&mut triangle.l, options)? {
                triangle = self.triangle(options)?;
            }
            self.drop_long_vectors(&triangle);
        }
        Ok(news)
    }

    /// The modified Gram–Schmidt process.
    fn triangle(&self, options: &Options) -> Result<Triangle> {
        let (mut l, mut q) = (Vec::new(), Vec::<Vec<f64>>::new());
        for row in &self.rows {
            options.checkpoint()?;
            let (mut rest, mut coordinates) = (row.clone(), vec![0.0; self.rows.len()]);
            for (coordinate, direction) in coordinates.iter_mut().zip(&q) {
                *coordinate = dot(&rest, direction);
                subtract(&mut rest, *coordinate, direction);
            }
            let length = norm(&rest);
            coordinates[q.len()] = length;
            l.push(coordinates);
            q.push(rest.into_iter().map(|x| x / length).collect());
        }
        Ok(Triangle { l, q })
    }

    /// One run of Lenstra, Lenstra and Lovász's algorithm, with L kept triangular by Givens
    /// rotations. Says whether any vectors were exchanged.
    fn reduce(&mut self, l: &mut [Vec<f64>], options: &Options) -> Result<bool> {
        let (mut k, mut exchanged) = (1, false);
        while k < l.len() {
            options.checkpoint()?;
            let ((before, coordinates), (rows, row)) =
                (l.split_at_mut(k), self.rows.split_at_mut(k));
            let (coordinates, row) = (&mut coordinates[0], &mut row[0]);
            for j in (0..k).rev() {
                if coordinates[j].abs() > 0.51 * before[j][j].abs() {
                    let c = (coordinates[j] / before[j][j]).round();
                    subtract(coordinates, c, &before[j][..=j]);
                    subtract(row, c, &rows[j]);
                    // The product was exact too, being a difference of two exact rows.
                    if !row.iter().fold(true, |exact, x| exact & (x.abs() < EXACT)) {
                        return Err(overflow());
                    }
                }
            }
            let (a, b) = (coordinates[k - 1], coordinates[k]);
            let length = (a * a + b * b).sqrt();
            if length * length >= LOVASZ * before[k - 1][k - 1].powi(2) {
                k += 1;
                continue;
            }
            l.swap(k - 1, k);
            self.rows.swap(k - 1, k);
            let (cos, sin) = (a / length, b / length);
            for row in &mut l[k - 1..] {
                let (x, y) = (row[k - 1], row[k]);
                (row[k - 1], row[k]) = (cos * x + sin * y, cos * y - sin * x);
            }
            (k, exchanged) = ((k - 1).max(1), true);
        }
        Ok(exchanged)
    }

    /// Drops the last vectors while no short vector v = Σ xᵢbᵢ can involve them.
    ///
    /// For any d, xᵢ = ⟨d, v⟩ − Σ xⱼ(⟨d, bⱼ⟩ − δᵢⱼ). An approximate dual basis first bounds all
    /// the xⱼ; then the last is below 1 in size, so zero.
    fn drop_long_vectors(&mut self, Triangle { l, q }: &Triangle) {
        let (bound, n) = (1.001 * self.bound(), self.rows.len());
        if l[n - 1][n - 1] <= bound {
            return;
        }
        let lengths: Vec<f64> = self.rows.iter().map(|row| norm(row)).collect();
        let defect = |d: &[f64], i: usize, count: usize| {
            let rounding = 2.0 * d.len() as f64 * f64::EPSILON * norm(d);
            let one = |j: usize| (dot(d, &self.rows[j]) - f64::from(i == j)).abs();
            (0..count).map(|j| one(j) + rounding * lengths[j]).sum::<f64>()
        };
        let mut dual = q.clone();
        for i in (0..n).rev() {
            let (d, later) = dual[i..].split_at_mut(1);
            later.iter().zip(&l[i + 1..]).for_each(|(e, row)| subtract(&mut d[0], row[i], e));
            d[0].iter_mut().for_each(|x| *x /= l[i][i]);
        }
        if !(0..n).all(|i| defect(&dual[i], i, n) < 0.5) {
            return;
        }
        let largest = 2.0 * bound * dual.iter().map(|d| norm(d)).fold(0.0, f64::max);
        let absent = |&i: &usize| {
            let d: Vec<f64> = q[i].iter().map(|x| x / l[i][i]).collect();
            norm(&d) * bound + defect(&d, i, i + 1) * largest < 0.999
        };
        let dropped = (1..n).rev().take_while(absent).count();
        self.rows.truncate(n - dropped);
    }

    /// The classes of local factors that no vector tells apart, so that each lies in one true
    /// factor; `None` while there are more classes than vectors.
    pub(super) fn classes(&self) -> Option<Vec<Vec<usize>>> {
        let mut classes: Vec<Vec<usize>> = Vec::new();
        for j in 0..self.factors {
            let same = |class: &Vec<usize>| self.rows.iter().all(|row| row[class[0]] == row[j]);
            match classes.iter().position(same) {
                Some(class) => classes[class].push(j),
                None if classes.len() == self.rows.len() => return None,
                None => classes.push(vec![j]),
            }
        }
        Some(classes)
    }
}

fn overflow() -> Error {
    Error::internal("the lattice of a factorisation outgrew its arithmetic")
}
