//! Eigenvectors of a real matrix, by `faer` after balancing.
//!
//! `faer`'s generic code is compiled in the crate that calls it. This crate depends on nothing
//! else, so that code is compiled once. It serves the Eliminant crates, and is not part of the
//! stable interface.
//!
//! ```
//! let [rotation] = &eliminant_eigen::eigenvectors(2, vec![0.0, -1.0, 1.0, 0.0]).unwrap()[..] else {
//!     panic!("one conjugate pair");
//! };
//! let (x, y) = (rotation[0], rotation[1]);
//! assert!((x * x + y * y).norm() < 1e-15);
//! ```

/// A complex number of two `f64`.
pub use faer::c64 as Complex;
use faer::diag::Diag;
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::evd::{ComputeEigenvectors, evd_real, evd_scratch};
use faer::{Mat, MatRef, Par};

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
    let (mut re, mut im, mut u) = (Diag::zeros(size), Diag::zeros(size), Mat::zeros(size, size));
    let (no, yes) = (ComputeEigenvectors::No, ComputeEigenvectors::Yes);
    let mut buffer =
        MemBuffer::new(evd_scratch::<f64>(size, no, yes, Par::Seq, Default::default()));
    let matrix = MatRef::from_row_major_slice(&entries, size, size);
    let (right, stack) = (Some(u.as_mut()), MemStack::new(&mut buffer));
    evd_real(matrix, re.as_mut(), im.as_mut(), None, right, Par::Seq, stack, Default::default())
        .ok()?;
    let (mut vectors, mut j) = (Vec::with_capacity(size), 0);
    while j < size {
        // A pair takes two columns: the real and imaginary parts of one vector.
        let pair = im[j] != 0.0 && j + 1 < size;
        let entry = |i| Complex::new(u[(i, j)], if pair { u[(i, j + 1)] } else { 0.0 }) * scales[i];
        vectors.push((0..size).map(entry).collect());
        j += 1 + usize::from(pair);
    }
    Some(vectors)
}
