//! Linear recurrences for several sequences of vectors, by the method of Berlekamp and Massey.
//!
//! Feng and Tzeng extend it to several sequences, and Coppersmith to terms that are vectors.

use eliminant_control::{Options, Result};
use eliminant_modular::Field;

/// A connection polynomial as it was when one sequence last made it longer.
#[derive(Clone, Default)]
struct Earlier {
    connection: Vec<u64>,
    /// The terms that had been read, and the inverse of the discrepancy.
    read: usize,
    inverse: u64,
}

/// A rule that gives each term of a sequence of vectors from the earlier ones.
///
/// A sequence of vectors of length m is stored term after term. For each i below m there is one
/// relation among its entries, which ends on entry i of a term with the coefficient 1.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Recurrence {
    /// Each without its last coefficient.
    relations: Vec<Vec<u64>>,
}

impl Recurrence {
    /// The least recurrence of `sequences`, which have one length and terms of `width` entries.
    /// `None` unless their Hankel matrix has rank `order`, and only one recurrence fits.
    pub(super) fn find<F: Field>(
        field: &F,
        sequences: &[Vec<u64>],
        [width, order]: [usize; 2],
        options: &Options,
    ) -> Result<Option<Self>> {
        let length = sequences.first().map_or(0, Vec::len) / width;
        let reversed: Vec<Vec<u64>> =
            sequences.iter().map(|s| s.iter().rev().copied().collect()).collect();
        // A connection lists its coefficients from the last entry of the latest term backwards.
        let unit = |i: usize| (0..width).rev().map(|j| u64::from(i == j)).collect();
        let mut connections: Vec<Vec<u64>> = (0..width).map(unit).collect();
        let mut earlier = vec![Earlier::default(); sequences.len()];
        let degree = |connection: &[u64]| (connection.len() / width).saturating_sub(1);
        // The windows of one sequence that have served as pivots in Hankel's matrix.
        let pivots = |earlier: &Earlier| earlier.read - degree(&earlier.connection);
        for read in 1..=length {
            options.checkpoint()?;
            for connection in &mut connections {
                for (terms, earlier) in reversed.iter().zip(&mut earlier) {
                    if read <= degree(connection) {
                        break;
                    }
                    let discrepancy = field.dot(connection, &terms[(length - read) * width..]);
                    if discrepancy == 0 {
                        continue;
                    }
                    let shift = (read - earlier.read) * width;
                    let needed = (read - pivots(earlier) + 1) * width;
                    let before = (needed > connection.len()).then(|| connection.clone());
                    connection.resize(needed.max(connection.len()), 0);
                    let factor = field.neg(field.mul(discrepancy, earlier.inverse));
                    field.add_multiple(&mut connection[shift..], factor, &earlier.connection);
                    if let Some(connection) = before {
                        *earlier = Earlier { connection, read, inverse: field.inv(discrepancy) };
                    }
                }
            }
        }
        // With every pivot among the windows that all relations cover, the matrix has full rank.
        let degrees = || connections.iter().map(|connection| degree(connection));
        let highest = degrees().max().unwrap_or(0);
        let unique = earlier.iter().all(|earlier| pivots(earlier) + highest <= length);
        let relation = |(i, c): (usize, &Vec<u64>)| c[width - i..].iter().rev().copied().collect();
        let relations = connections.iter().enumerate().map(relation).collect();
        Ok((unique && degrees().sum::<usize>() == order).then_some(Self { relations }))
    }

    /// Continues a sequence that obeys the recurrence until it has so many terms.
    pub(super) fn extend<F: Field>(
        &self,
        field: &F,
        sequence: &mut Vec<u64>,
        terms: usize,
        options: &Options,
    ) -> Result<()> {
        for next in sequence.len()..terms * self.relations.len() {
            options.checkpoint()?;
            let relation = &self.relations[next % self.relations.len()];
            sequence.push(field.neg(field.dot(relation, &sequence[next - relation.len()..])));
        }
        Ok(())
    }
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
        let recurrence = Recurrence::find(&field, &sequences, [1, order], &Options::new()).unwrap();
        assert_eq!(recurrence, determined.then(|| Recurrence { relations: vec![planted] }));
        found += usize::from(determined);
    }
    assert!((1000..5000).contains(&found));
}

#[test]
fn a_recurrence_of_vectors_predicts_every_later_term() {
    use eliminant_modular::{Matrix, PrimeField};
    let (random, options, mut found) = (&mut eliminant_control::Random::new(2), Options::new(), 0);
    for trial in 0..3000 {
        let field = PrimeField::new([2, 3, 101][trial % 3]).unwrap();
        let [width, count, order, known] =
            [3, 3, 8, 12].map(|most| 1 + random.below(most) as usize);
        let mut matrix = |rows| Matrix::from_fn(field, rows, order, |_, _| field.random(random));
        let (step, mut forms, mut sequences) = (matrix(order), matrix(width), vec![vec![]; order]);
        for _ in 0..20 {
            (0..order).for_each(|j| sequences[j].extend((0..width).map(|i| forms[(i, j)])));
            forms = forms.mul(&step);
        }
        let start = |terms: &Vec<u64>| terms[..known * width].to_vec();
        let probed: Vec<_> = sequences.iter().take(count).map(start).collect();
        let Some(rule) = Recurrence::find(&field, &probed, [width, order], &options).unwrap()
        else {
            continue;
        };
        for terms in &sequences {
            let mut predicted = start(terms);
            rule.extend(&field, &mut predicted, 20, &options).unwrap();
            assert_eq!(&predicted, terms);
        }
        found += 1;
    }
    assert!(found > 300);
}
