//! Bott's rule, in the form of Lascoux's concatenation (Busé 6.2.1).

use itertools::Itertools;

use crate::Partition;

/// The partition that two sequences concatenate to, and the exchanges that it took.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Concatenation {
    partition: Partition,
    amplitude: usize,
}

impl Concatenation {
    /// The partition ν.
    pub fn partition(&self) -> &Partition {
        &self.partition
    }

    /// The number of exchanges: the degree of the one cohomology group that is not zero.
    pub fn amplitude(&self) -> usize {
        self.amplitude
    }
}

/// Sorts `first` followed by `second` into a partition by exchanges (a, b) → (b − 1, a + 1).
///
/// `None` when that never ends, or ends on a negative part. By Bott's theorem, on the Grassmannian
/// of quotients Q of V* with kernel S, the bundle S_first(Q) ⊗ S_second(S) has the cohomology
/// S_ν(V*) in the degree of the amplitude, and no other.
///
/// ```
/// let result = eliminant_schur::concatenate(&[0, 0], &[4]).unwrap();
/// assert_eq!((result.partition().parts(), result.amplitude()), (&[2, 1, 1][..], 2));
/// assert_eq!(eliminant_schur::concatenate(&[0, 0], &[2]), None);
/// ```
pub fn concatenate(first: &[i32], second: &[i32]) -> Option<Concatenation> {
    let mut shifted =
        first.iter().chain(second).zip(0i64..).map(|(&a, i)| i64::from(a) - i).collect_vec();
    let amplitude = shifted.iter().tuple_combinations().filter(|(a, b)| a < b).count();
    shifted.sort_unstable_by(|a, b| b.cmp(a));
    if shifted.windows(2).any(|pair| pair[0] == pair[1]) {
        return None;
    }
    let parts = shifted.iter().zip(0..).map(|(a, i)| usize::try_from(a + i).ok());
    Some(Concatenation {
        partition: Partition::new(parts.collect::<Option<Vec<_>>>()?).ok()?,
        amplitude,
    })
}
