//! The monomials of one degree.

/// The exponents of the monomials of this degree in so many variables, in decreasing
/// lexicographic order. There are none of negative degree.
pub fn monomials(variables: usize, degree: i64) -> impl Iterator<Item = Vec<u32>> {
    let first = u32::try_from(degree).ok().filter(|&d| variables > 0 || d == 0);
    let first = first.map(|d| (0..variables).map(|i| if i == 0 { d } else { 0 }).collect());
    std::iter::successors(first, |exponents: &Vec<u32>| {
        let mut next = exponents.clone();
        let last = std::mem::take(next.last_mut()?);
        let i = next.iter().rposition(|&e| e > 0)?;
        next[i] -= 1;
        next[i + 1] = last + 1;
        Some(next)
    })
}

/// How many [`monomials`] there are: exact below 2⁴⁰, and an estimate for limits beyond.
pub fn monomial_count(variables: usize, degree: i64) -> f64 {
    if degree < 0 || variables == 0 {
        return f64::from(degree == 0);
    }
    let (small, large) = (degree.min(variables as i64 - 1), degree.max(variables as i64 - 1));
    (1..=small).fold(1.0, |count, k| (count * (large as f64 + k as f64) / k as f64).round())
}
