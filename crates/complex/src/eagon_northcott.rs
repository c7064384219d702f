//! The Eagon–Northcott complex (Busé 3.3.2), and Koszul's, which is its case of one row.

use eliminant_control::{Limit, Options, Result};
use eliminant_poly::{Polynomial, monomial_count, monomials};

use crate::assembly::{assemble, binomial, light_subsets, signed, without};
use crate::minors::Minors;
use crate::morphism::row;
use crate::strand::require_degree;
use crate::{Complex, Morphism, Strand};

impl Complex {
    /// The Koszul complex of f₁, …, fₚ: Fᵢ = Λⁱ Rᵖ, with the subsets in lexicographic order and
    /// d(e_J) = Σ (−1)ˢ f_{jₛ} e_{J∖jₛ}, counting s from 0. It is graded when the fⱼ are forms.
    pub fn koszul(forms: &[Polynomial], unknowns: &[&str], options: &Options) -> Result<Self> {
        Self::eagon_northcott(&Morphism::new(row(forms)?, unknowns)?, options)
    }

    /// The Eagon–Northcott complex of a map φ: E → F of ranks m ≥ n, or else of its dual.
    ///
    /// F₁ = ΛⁿE maps to F₀ = R by the maximal minors, in the lexicographic order of their columns,
    /// and Fₐ₊₁ = Λⁿ⁺ᵃE ⊗ DₐF*. With divided powers Dₐ it resolves the minors in every
    /// characteristic, whenever they vanish in codimension m − n + 1.
    pub fn eagon_northcott(map: &Morphism, options: &Options) -> Result<Self> {
        let map = map.wide()?;
        let (n, m) = (map.rows.len(), map.columns.len());
        for a in 0..=m - n {
            let rank = binomial(m, n + a) * monomial_count(n, a as i64);
            options.require(Limit::MatrixSize, rank, "a map of the complex")?;
        }
        eagon_northcott(&map, i64::MAX, options)
    }
}

impl Strand {
    /// The strand of the Koszul complex of forms of these `degrees`, built from the generators
    /// that it meets alone. A generator of F₁ whose degree passes `degree` keeps its number.
    pub fn koszul(
        forms: &[Polynomial],
        degrees: &[i64],
        unknowns: &[&str],
        degree: i64,
        options: &Options,
    ) -> Result<Self> {
        let map = Morphism::with_degrees(row(forms)?, unknowns, &[0], degrees)?;
        require_degree(unknowns.len(), degree, options)?;
        eagon_northcott(&map, degree, options)?.strand(degree, options)
    }
}

/// The basis vector e_J ⊗ w^(α) of Λⁿ⁺ᵃE ⊗ DₐF*; both lists are empty in F₀.
#[derive(Default, PartialEq, Eq, Hash)]
struct Generator {
    columns: Vec<usize>,
    powers: Vec<u32>,
}

/// The subcomplex on F₀, F₁ and the other generators of degree `ceiling` at most.
pub(crate) fn eagon_northcott(map: &Morphism, ceiling: i64, options: &Options) -> Result<Complex> {
    let (n, m) = (map.rows.len(), map.columns.len());
    let (twist, top) = (map.rows.iter().sum::<i64>(), map.rows.iter().copied().max().unwrap_or(0));
    let mut modules = vec![vec![(Generator::default(), 0)]];
    for a in 0..=m - n {
        let ceiling = if a == 0 { i64::MAX } else { ceiling };
        let heaviest = ceiling.saturating_add(twist + a as i64 * top);
        let mut module = Vec::new();
        for (columns, weight) in light_subsets(&map.columns, n + a, heaviest, options)? {
            let size = module.len() as f64 + monomial_count(n, a as i64);
            options.require(Limit::MatrixSize, size, "a map of the complex")?;
            for powers in monomials(n, a as i64) {
                let degree = weight - twist - power_degree(&powers, &map.rows);
                if degree <= ceiling {
                    module.push((Generator { columns: columns.clone(), powers }, degree));
                }
            }
        }
        modules.push(module);
    }

    let mut minors = Minors::new(&map.matrix, options);
    let all_rows: Vec<usize> = (0..n).collect();
    let boundary = |step: usize, e: &Generator| match step {
        1 => Ok(vec![(Generator::default(), minors.get(&all_rows, &e.columns)?)]),
        _ => Ok(contractions(map, &e.powers, &e.columns)
            .map(|(powers, columns, entry)| (Generator { columns, powers }, entry))
            .collect()),
    };
    assemble(map, modules, boundary, options)
}

/// Σ αᵢkᵢ.
pub(crate) fn power_degree(powers: &[u32], degrees: &[i64]) -> i64 {
    powers.iter().zip(degrees).map(|(&power, degree)| i64::from(power) * degree).sum()
}

/// The terms of Σᵢ w^(α − εᵢ) ⊗ (row i ⌟ e_J), each as its powers, its columns and its coefficient.
pub(crate) fn contractions<'a>(
    map: &'a Morphism,
    powers: &'a [u32],
    columns: &'a [usize],
) -> impl Iterator<Item = (Vec<u32>, Vec<usize>, Polynomial)> + 'a {
    (0..powers.len()).filter(|&i| powers[i] > 0).flat_map(move |i| {
        columns.iter().enumerate().map(move |(place, &j)| {
            let mut lowered = powers.to_vec();
            lowered[i] -= 1;
            (lowered, without(columns, place), signed(place, &map.matrix[(i, j)]))
        })
    })
}
