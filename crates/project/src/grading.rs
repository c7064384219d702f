//! The gradings for which a system is homogeneous. Its eliminant is homogeneous for them too.

use eliminant_poly::Polynomial;
use eliminant_rebuild::Differences;
use itertools::Itertools;

/// A space that holds the differences of the eliminant's exponent vectors, on the variables `kept`.
pub(crate) fn differences<'a>(
    polynomials: impl IntoIterator<Item = &'a Polynomial>,
    eliminated: &[usize],
    kept: &[usize],
) -> Differences {
    let variables = [eliminated, kept].concat();
    let mut differences = Differences::new(variables.len());
    for f in polynomials {
        for ((a, _), (b, _)) in f.terms().tuple_windows() {
            if differences.is_everything() {
                break;
            }
            differences.insert(variables.iter().map(|&v| i64::from(a[v]) - i64::from(b[v])));
        }
    }
    differences.eliminate(eliminated.len())
}

/// How many of so many variables are left to interpolate once each grading has dropped one.
pub(crate) fn free_count(differences: &Differences, variables: usize) -> usize {
    (0..variables).filter(|&v| differences.is_free(v)).count()
}
