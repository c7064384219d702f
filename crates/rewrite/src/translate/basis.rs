//! A basis of the angles in which the arguments are short.
//!
//! The cosine of Σ mₖθₖ has degree Σ|mₖ| in the cosines and sines of the θₖ. An arm's a, a + b and
//! a + b + c have degree 1 each if they are themselves the basis.

/// A change of basis with determinant ±1.
pub(super) struct Basis {
    /// Each new angle in the old ones.
    pub(super) new_in_old: Vec<Vec<i64>>,
    /// Each old angle in the new ones.
    pub(super) old_in_new: Vec<Vec<i64>>,
}

impl Basis {
    /// Adds one angle to another, or takes it away, while that shortens the `arguments`. Only the
    /// angles that are `free` change.
    pub(super) fn shortening(
        mut arguments: Vec<Vec<i64>>,
        free: &dyn Fn(usize, usize) -> bool,
        size: usize,
    ) -> Self {
        arguments.sort();
        arguments.dedup();
        let identity: Vec<Vec<i64>> =
            (0..size).map(|i| (0..size).map(|j| i64::from(i == j)).collect()).collect();
        let mut basis = Self { new_in_old: identity.clone(), old_in_new: identity };
        loop {
            // With θᵢ + sθⱼ in place of θᵢ, the multiple of θⱼ becomes mⱼ − s·mᵢ.
            let gain = |&(i, j, s): &(usize, usize, i64)| -> i64 {
                arguments.iter().map(|m| m[j].abs() - (m[j] - s * m[i]).abs()).sum()
            };
            let moves = itertools::iproduct!(0..size, 0..size, [1, -1])
                .filter(|&(i, j, _)| i != j && free(i, j));
            let Some((i, j, s)) = moves.filter(|step| gain(step) > 0).max_by_key(gain) else {
                return basis;
            };
            for m in arguments.iter_mut().chain(&mut basis.old_in_new) {
                m[j] -= s * m[i];
            }
            let added = basis.new_in_old[j].clone();
            basis.new_in_old[i].iter_mut().zip(added).for_each(|(own, added)| *own += s * added);
        }
    }
}
