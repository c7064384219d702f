//! Eigenvectors of a real matrix: balancing, Hessenberg's form, and Francis's QR iteration.
//!
//! This crate serves the Eliminant crates, and is not part of the stable interface.
//!
//! ```
//! let [rotation] = &eliminant_eigen::eigenvectors(2, vec![0.0, -1.0, 1.0, 0.0]).unwrap()[..] else {
//!     panic!("one conjugate pair");
//! };
//! let (x, y) = (rotation[0], rotation[1]);
//! assert!((x * x + y * y).norm() < 1e-15);
//! ```

mod schur;
mod vectors;

use schur::SchurForm;

/// A complex number of two `f64`.
pub type Complex = num_complex::Complex64;

/// Scales rows and columns by powers of two until their norms agree (Parlett and Reinsch).
fn balance(size: usize, entries: &mut [f64]) -> Vec<f64> {
    let mut scales = vec![1.0; size];
    for _ in 0..64 {
        let mut balanced = true;
        for i in 0..size {
            let others = (0..size).filter(|&j| j != i);
            let column: f64 = others.clone().map(|j| entries[j * size + i].abs()).sum();
            let row: f64 = others.map(|j| entries[i * size + j].abs()).sum();
            let ratio = row / column;
            if !ratio.is_normal() || (0.25..=4.0).contains(&ratio) {
                continue;
            }
            let scale = f64::from_bits((1.5 * ratio.sqrt()).to_bits() & (0x7ff << 52));
            for j in (0..size).filter(|&j| j != i) {
                entries[j * size + i] *= scale;
                entries[i * size + j] /= scale;
            }
            scales[i] *= scale;
            balanced = false;
        }
        if balanced {
            break;
        }
    }
    scales
}

/// One eigenvector for each real eigenvalue, itself real, and one for each conjugate pair.
///
/// The matrix is given by rows. `None` if it does not have `size`² finite entries, or if the
/// iteration does not converge.
pub fn eigenvectors(size: usize, mut entries: Vec<f64>) -> Option<Vec<Vec<Complex>>> {
    if size.checked_mul(size) != Some(entries.len()) || !entries.iter().all(|x| x.is_finite()) {
        return None;
    } else if size < 2 {
        return Some(vec![vec![Complex::ONE]; size]);
    }
    let scales = balance(size, &mut entries);
    let mut vectors = vectors::of(&SchurForm::new(size, entries)?);
    for vector in &mut vectors {
        vector.iter_mut().zip(&scales).for_each(|(x, scale)| *x *= scale);
    }
    vectors.iter().flatten().all(|x| x.is_finite()).then_some(vectors)
}
