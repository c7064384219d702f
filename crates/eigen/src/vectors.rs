//! Eigenvectors from the real Schur form, by back substitution.

use crate::Complex;
use crate::schur::SchurForm;

/// One eigenvector for each diagonal block.
pub(crate) fn of(form: &SchurForm) -> Vec<Vec<Complex>> {
    let n = form.size;
    let largest =
        (0..n).flat_map(|i| form.row(i)).fold(0.0, |largest: f64, x| largest.max(x.abs()));
    let least_pivot = (f64::EPSILON * largest).max(1e-150);
    let starts = (0..n).filter(|&k| !is_second_row(form, k));
    let vector = |k| {
        let mut vector = vec![Complex::ZERO; n];
        for (y, column) in of_triangle(form, k, least_pivot).iter().zip(form.basis.chunks_exact(n))
        {
            vector.iter_mut().zip(column).for_each(|(x, q)| *x += y * q);
        }
        vector
    };
    starts.map(vector).collect()
}

/// Whether row k is the second of a 2×2 block.
fn is_second_row(form: &SchurForm, k: usize) -> bool {
    0 < k && k < form.size && form.at(k, k - 1) != 0.0
}

/// The eigenvector of T for the block that starts at row k, without its trailing zeros. Where an
/// eigenvalue repeats, a pivot vanishes and `least_pivot` stands for it.
fn of_triangle(form: &SchurForm, k: usize, least_pivot: f64) -> Vec<Complex> {
    let (mut y, mut eigenvalue) = (vec![Complex::ZERO; k], Complex::from(form.at(k, k)));
    if is_second_row(form, k + 1) {
        let half_gap = (form.at(k, k) - form.at(k + 1, k + 1)) / 2.0;
        let discriminant = half_gap * half_gap + form.at(k, k + 1) * form.at(k + 1, k);
        let shift = Complex::new(-half_gap, discriminant.abs().sqrt());
        eigenvalue += shift;
        y.extend([Complex::ONE, shift / form.at(k, k + 1)]);
    } else {
        y.push(Complex::ONE);
    }
    let guarded = |pivot: Complex, least: f64| match pivot.l1_norm() {
        size if size < least => least.into(),
        _ => pivot,
    };
    let mut solved = k;
    while solved > 0 {
        let i = solved - 1;
        let known = |i: usize| -> Complex {
            form.row(i)[solved..].iter().zip(&y[solved..]).map(|(t, y)| y * t).sum()
        };
        let (d, lower) = (form.at(i, i) - eigenvalue, known(i));
        if is_second_row(form, i) {
            let (a, upper) = (form.at(i - 1, i - 1) - eigenvalue, known(i - 1));
            let (b, c) = (form.at(i - 1, i), form.at(i, i - 1));
            let determinant = guarded(a * d - b * c, least_pivot * (b.abs() + c.abs()));
            y[i - 1] = quotient(lower * b - upper * d, determinant);
            y[i] = quotient(upper * c - lower * a, determinant);
            solved -= 2;
        } else {
            y[i] = quotient(-lower, guarded(d, least_pivot));
            solved -= 1;
        }
        let size = y[solved].l1_norm().max(y[i].l1_norm());
        if size > 1e100 {
            y.iter_mut().for_each(|y| *y /= size);
        }
    }
    y
}

/// A quotient that does not square the divisor, which might underflow.
fn quotient(dividend: Complex, divisor: Complex) -> Complex {
    let scale = 1.0 / divisor.l1_norm();
    dividend * scale / (divisor * scale)
}
