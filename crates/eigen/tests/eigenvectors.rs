//! Each vector is an eigenvector, and together they account for every eigenvalue.

use eliminant_eigen::{Complex, eigenvectors};

fn check(n: usize, entry: impl Fn(usize, usize) -> f64) {
    let entries: Vec<f64> = (0..n * n).map(|k| entry(k / n, k % n)).collect();
    let size = entries.iter().map(|x| x * x).sum::<f64>().sqrt().max(1e-300);
    let (mut count, mut trace) = (0, 0.0);
    for v in eigenvectors(n, entries.clone()).unwrap() {
        let row = |i: usize| (0..n).map(|j| v[j] * entries[i * n + j]).sum::<Complex>();
        let norm: f64 = v.iter().map(Complex::norm_sqr).sum();
        let value = (0..n).map(|i| v[i].conj() * row(i)).sum::<Complex>() / norm;
        let residual: f64 = (0..n).map(|i| (row(i) - value * v[i]).norm_sqr()).sum();
        assert!((residual / norm).sqrt() < 1e-12 * size, "size {n}: residual {residual}");
        let copies = if v.iter().all(|x| x.im == 0.0) { 1 } else { 2 };
        count += copies;
        trace += copies as f64 * value.re;
    }
    assert_eq!(count, n);
    assert!((trace - (0..n).map(|i| entry(i, i)).sum::<f64>()).abs() < 1e-10 * size);
}

#[test]
fn matrices_without_structure() {
    for n in 1..70 {
        check(n, |i, j| ((i * i * 31 + j * j * j * 17 + i * j * 7 + n) as f64).sin());
    }
}

#[test]
fn matrices_that_stall_or_repeat_an_eigenvalue() {
    for n in 2..24 {
        check(n, |i, j| f64::from((j + 1) % n == i));
        check(n, |i, j| f64::from(i + 1 == j) + 2.0 * f64::from(i == j));
        check(n, |i, j| f64::from(i == j));
        check(n, |i, j| f64::from(i ^ 1 == j) * if i < j { -1.0 } else { 1.0 });
        check(n, |_, _| 1.0);
        check(n, |_, _| 0.0);
    }
}

#[test]
fn entries_must_be_finite_and_fill_a_square() {
    assert!(eigenvectors(2, vec![1.0, f64::NAN, 0.0, 1.0]).is_none());
    assert!(eigenvectors(2, vec![1.0; 3]).is_none());
}
