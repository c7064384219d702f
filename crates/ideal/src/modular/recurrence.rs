//! One linear recurrence for several sequences (Feng and Tzeng; Schmidt and Sidorenko).

use eliminant_control::{Options, Result};
use eliminant_modular::Field;

/// The connection polynomial as it was when one sequence last made it longer.
#[derive(Clone, Default)]
struct Earlier {
    connection: Vec<u64>,
    /// The terms that had been read, and the inverse of the discrepancy.
    read: usize,
    inverse: u64,
}

/// The c₀, …, cₙ = 1 with Σ cᵢsₖ₊ᵢ = 0 throughout `sequences`, which have one length. `None` unless
/// the least such n is `order`, and only one recurrence of that order fits.
pub(super) fn common_recurrence<F: Field>(
    field: &F,
    sequences: &[Vec<u64>],
    order: usize,
    options: &Options,
) -> Result<Option<Vec<u64>>> {
    let length = sequences.first().map_or(0, Vec::len);
    let reversed: Vec<Vec<u64>> =
        sequences.iter().map(|s| s.iter().rev().copied().collect()).collect();
    let (mut connection, mut earlier) = (vec![1], vec![Earlier::default(); sequences.len()]);
    // The windows of one sequence that have served as pivots in Hankel's matrix.
    let pivots = |earlier: &Earlier| earlier.read - earlier.connection.len().saturating_sub(1);
    for read in 1..=length {
        options.checkpoint()?;
        for (terms, earlier) in reversed.iter().zip(&mut earlier) {
            if read < connection.len() {
                break;
            }
            let discrepancy = field.dot(&connection, &terms[length - read..]);
            if discrepancy == 0 {
                continue;
            }
            let (shift, needed) = (read - earlier.read, read - pivots(earlier) + 1);
            let before = (needed > connection.len()).then(|| connection.clone());
            connection.resize(needed.max(connection.len()), 0);
            let factor = field.neg(field.mul(discrepancy, earlier.inverse));
            field.add_multiple(&mut connection[shift..], factor, &earlier.connection);
            if let Some(connection) = before {
                *earlier = Earlier { connection, read, inverse: field.inv(discrepancy) };
            }
        }
    }
    // With every pivot among the windows that the recurrence covers, the matrix has full rank.
    let unique = earlier.iter().all(|earlier| pivots(earlier) + order <= length);
    connection.reverse();
    Ok((unique && connection.len() == order + 1).then_some(connection))
}

#[test]
fn a_recurrence_is_returned_exactly_when_hankels_matrix_determines_it() {
    use eliminant_modular::{Matrix, PrimeField};
    let (random, mut found) = (&mut eliminant_control::Random::new(1), 0);
    for trial in 0..6000 {
        let field = PrimeField::new([2, 3, 101][trial % 3]).unwrap();
        let (count, order) = (1 + random.below(3) as usize, 1 + random.below(6) as usize);
        let windows = 1 + random.below(order as u64 + 1) as usize;
        let planted: Vec<u64> = (0..order).map(|_| field.random(random)).collect();
        let sequence = |_| {
            let mut terms: Vec<u64> = (0..order).map(|_| field.random(random)).collect();
            (0..windows).for_each(|k| terms.push(field.neg(field.dot(&planted, &terms[k..]))));
            terms
        };
        let sequences: Vec<_> = (0..count).map(sequence).collect();
        let entry = |i: usize, j: usize| sequences[i % count][i / count + j];
        let determined = Matrix::from_fn(field, count * windows, order, entry).rank() == order;
        let recurrence = common_recurrence(&field, &sequences, order, &Options::new()).unwrap();
        assert_eq!(recurrence, determined.then(|| [planted, vec![1]].concat()));
        found += usize::from(determined);
    }
    assert!((1000..5000).contains(&found));
}
