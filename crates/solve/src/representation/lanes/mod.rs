//! The representation modulo eight primes at once, one in each vector lane, when t generates the
//! algebra.
//!
//! The method is that of [`Image`](super::image::Image). All lanes take the same steps, so a prime
//! at which some pivot vanishes is given up.

mod polynomials;

use eliminant_control::{Options, Random, Result};
use eliminant_modular::narrow::{LANES, Narrow};
use eliminant_modular::{Field, PrimeField};

use self::polynomials::{Lanewise, Packs};
use crate::algebra::Algebra;

/// The random elements whose sequences are used, for a matrix with so many dense rows. With m of
/// them, D + D/m products with the matrix replace 2D, and the recurrence takes m times as long.
fn probes(dense_rows: usize) -> usize {
    if dense_rows < 24 { 0 } else { (2 * dense_rows.isqrt()).div_ceil(3) }
}

/// For the algebra of each field, the [`coefficients`](super::image::Image::coefficients) of the
/// representation of its first `variables` variables, or `None` at an unlucky prime. The algebras
/// have one positive dimension, and there is one for each lane of `narrow` that is used.
pub(super) fn images(
    narrow: &Narrow,
    algebras: Vec<Algebra>,
    (form, variables): (&[i64], usize),
    options: &Options,
) -> Result<Vec<Option<Vec<u64>>>> {
    let (degree, mut lanes, mut dense_rows) = (algebras[0].dimension(), Vec::new(), None);
    for algebra in algebras {
        let times_t = algebra.multiplication_by_form(form, options)?;
        let count = probes(*dense_rows.get_or_insert(times_t.dense_rows()));
        let field = algebra.field();
        let mut random = Random::new(field.characteristic());
        let mut vectors: Vec<_> = (0..=count).map(|_| vector(field, degree, &mut random)).collect();
        let mut linear_form = vectors.swap_remove(0);
        let others = algebra.variables()[..variables].iter().chain(&vectors).map(Vec::as_slice);
        let elements: Vec<_> = [&[1][..]].into_iter().chain(others).collect();
        let steps = degree + degree.div_ceil(count.max(1));
        lanes.push(times_t.krylov(&mut linear_form, &elements, steps, options)?);
    }
    let sequence = |k: usize| {
        let residue = |i: usize| lanes[(i % LANES).min(lanes.len() - 1)][k][i / LANES];
        let mut packs = vec![[0; LANES]; lanes[0][k].len()];
        narrow.enter(
            &Vec::from_iter((0..packs.len() * LANES).map(residue)),
            packs.as_flattened_mut(),
        );
        packs
    };
    let mut sequences: Vec<Packs> = (0..lanes[0].len()).map(sequence).collect();
    let probed = sequences.split_off(1 + variables);
    let probed = if probed.is_empty() { &sequences[..1] } else { &probed };

    let mut k = Lanewise { narrow, lucky: [true; LANES], options };
    let Some(f) = k.recurrence(probed, degree)? else { return Ok(vec![None; lanes.len()]) };
    let Some(inverse) = k.inverse(k.numerator(&sequences[0], &f), &f)? else {
        return Ok(vec![None; lanes.len()]);
    };
    let scale = k.multiple(&k.power_sums(&f), &inverse, &f);
    let mut packs: Packs = f[..degree].iter().rev().copied().collect();
    for sequence in &sequences[1..] {
        options.checkpoint()?;
        packs.extend(k.multiple(sequence, &scale, &f).iter().rev());
    }
    let mut residues = vec![0; packs.len() * LANES];
    narrow.leave(packs.as_flattened(), &mut residues);
    let image = |lane: usize| residues[lane..].iter().step_by(LANES).copied().collect();
    Ok((0..lanes.len()).map(|lane| k.lucky[lane].then(|| image(lane))).collect())
}

/// A random vector, over a field below 2³².
fn vector(field: PrimeField, length: usize, random: &mut Random) -> Vec<u64> {
    (0..length).map(|_| ((random.word() >> 32) * field.order()) >> 32).collect()
}
