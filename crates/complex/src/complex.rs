//! Finite complexes of free modules over a polynomial ring.

use std::collections::BTreeMap;

use eliminant_control::{Error, Result};
use eliminant_poly::{Matrix, Ring};

use crate::Morphism;

/// A complex of free modules F₀ ← F₁ ← … ← Fₗ, graded by the degree in the unknowns if it can be.
///
/// The variables that are not unknowns are parameters, of degree 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Complex {
    pub(crate) unknowns: Vec<usize>,
    /// There is always at least one map.
    pub(crate) maps: Vec<Matrix>,
    pub(crate) degrees: Option<Vec<Vec<i64>>>,
}

impl Complex {
    /// A complex of the caller's own: `maps[i]` goes from Fᵢ₊₁ to Fᵢ, with a row for each
    /// generator of Fᵢ, and `degrees[i]` lists the degrees of these generators.
    ///
    /// The sizes and the degree of every entry are checked here; that d∘d = 0 is left to
    /// [`is_complex`](Self::is_complex).
    pub fn new(maps: Vec<Matrix>, degrees: Vec<Vec<i64>>, unknowns: &[&str]) -> Result<Self> {
        let first = maps.first().ok_or_else(|| Error::input("a complex needs a map"))?;
        if degrees.len() != maps.len() + 1 {
            return Err(Error::input("a complex needs one more list of degrees than it has maps"));
        }
        let unknowns = first.ring().indices(unknowns)?;
        for (i, map) in maps.iter().enumerate() {
            Ring::common([&first.ring().zero(), &map.ring().zero()])?;
            Morphism::check_degrees(map, &unknowns, &degrees[i], &degrees[i + 1])
                .map_err(|error| Error::input(format!("in map {}, {error}", i + 1)))?;
        }
        Ok(Self { unknowns, maps, degrees: Some(degrees) })
    }

    /// The ring of the entries.
    pub fn ring(&self) -> &Ring {
        self.maps[0].ring()
    }

    /// The names of the unknowns.
    pub fn unknowns(&self) -> Vec<&str> {
        self.unknowns.iter().map(|&v| self.ring().names()[v].as_str()).collect()
    }

    /// The differentials: the one at `i` goes from Fᵢ₊₁ to Fᵢ, with a row for each generator of Fᵢ.
    pub fn maps(&self) -> &[Matrix] {
        &self.maps
    }

    /// The ranks of F₀, F₁, ….
    pub fn ranks(&self) -> Vec<usize> {
        ranks(&self.maps)
    }

    /// The degrees of the generators of F₀, F₁, …; `None` if the input was not homogeneous.
    pub fn degrees(&self) -> Option<&[Vec<i64>]> {
        self.degrees.as_deref()
    }

    /// For each Fᵢ, how many generators it has of each degree; `None` without a grading.
    pub fn betti_numbers(&self) -> Option<Vec<BTreeMap<i64, usize>>> {
        let tally = |degrees: &Vec<i64>| {
            let mut counts = BTreeMap::new();
            degrees.iter().for_each(|&degree| *counts.entry(degree).or_default() += 1);
            counts
        };
        Some(self.degrees()?.iter().map(tally).collect())
    }
}

pub(crate) fn ranks(maps: &[Matrix]) -> Vec<usize> {
    maps.first().map(Matrix::rows).into_iter().chain(maps.iter().map(Matrix::columns)).collect()
}
