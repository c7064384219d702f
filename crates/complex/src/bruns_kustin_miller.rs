//! The Bruns–Kustin–Miller complex of a residual intersection (Busé 3.2.2).
//!
//! With N free on the rows of H and P on its columns, the complex is the total one of Λᵇ P for
//! b < n, and of Kₐᶜ ⊗ Λⁿ⁺ᵃP in position a + n − c + 1, where Kₐᶜ is the kernel of
//! δ: DₐN ⊗ ΛᶜN → Dₐ₋₁N ⊗ Λᶜ⁺¹N. Busé's Kₐᵇ is this one for b = n − c.

use eliminant_control::{Error, Limit, Options, Result};
use eliminant_poly::{Polynomial, Ring, monomial_count, monomials};
use itertools::Itertools;

use crate::assembly::{assemble, binomial, signed, without};
use crate::eagon_northcott::{contractions, power_degree};
use crate::minors::Minors;
use crate::morphism::row;
use crate::{Complex, Morphism};

#[derive(PartialEq, Eq, Hash)]
enum Generator {
    /// e_J, in the Koszul complex of the fⱼ.
    Koszul(Vec<usize>),
    /// A basis vector of Kₐᶜ, named by its leading term, times e_J.
    Hook(Tensor, Vec<usize>),
}

/// w^(α) ⊗ w_S.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Tensor {
    powers: Vec<u32>,
    wedge: Vec<usize>,
}

impl Tensor {
    /// Whether S starts no later than α. A vector of the kernel of δ has any coefficients on these
    /// terms, and they determine it.
    fn is_leading(&self) -> bool {
        self.powers[..self.wedge[0]].iter().all(|&power| power == 0)
    }

    /// The vector of the kernel with this leading term and no other: δ(w^(α + εᵢ) ⊗ w_{S∖i}) for
    /// i = min S. Each term comes with its exponent of −1.
    fn expand(&self) -> Vec<(Self, usize)> {
        let mut above = Self { powers: self.powers.clone(), wedge: self.wedge[1..].to_vec() };
        above.powers[self.wedge[0]] += 1;
        let lower = |i: usize| {
            let (mut term, sign) = above.wedged(i)?;
            term.powers[i] = term.powers[i].checked_sub(1)?;
            Some((term, sign))
        };
        (0..self.powers.len()).filter_map(lower).collect()
    }

    /// w^(α) ⊗ wᵢ ∧ w_S and its exponent of −1, unless it is zero.
    fn wedged(&self, i: usize) -> Option<(Self, usize)> {
        let place = self.wedge.binary_search(&i).err()?;
        let mut product = self.clone();
        product.wedge.insert(place, i);
        Some((product, place))
    }
}

impl Complex {
    /// The Bruns–Kustin–Miller complex of (f₁, …, fₚ) = (g₁, …, gₙ)·H, for p ≥ n. The degrees of
    /// the rows of `cofactors`, which is H, must be those of the gᵢ.
    ///
    /// F₁ maps to F₀ = R by the fⱼ, unless n = 1, and then by the maximal minors of H. When the gᵢ
    /// are a regular sequence and (f : g) is a residual intersection, the complex resolves it, in
    /// every characteristic.
    pub fn bruns_kustin_miller(
        base: &[Polynomial],
        cofactors: &Morphism,
        options: &Options,
    ) -> Result<Self> {
        let (k, d) = cofactors.degrees()?;
        let (n, p, g) = (k.len(), d.len(), row(base)?);
        Ring::common([&base[0], &cofactors.matrix.ring().zero()])?;
        Morphism::check_degrees(&g, &cofactors.unknowns, &[0], k)
            .map_err(|_| Error::input("the rows of H must have the degrees of the base"))?;
        if p < n {
            return Err(Error::hypothesis(format!(
                "a residual intersection in a base of {n} generators needs {n} polynomials or more"
            )));
        }
        let f = g.mul(&cofactors.matrix, options)?;
        let mut minors = Minors::new(&cofactors.matrix, options);
        let boundary = |_: usize, generator: &Generator| match generator {
            Generator::Koszul(columns) => Ok((columns.iter().enumerate())
                .map(|(s, &j)| (Generator::Koszul(without(columns, s)), signed(s, &f[(0, j)])))
                .collect()),
            Generator::Hook(leading, columns) => {
                let mut terms = hook_boundary(base, cofactors, leading, columns);
                if columns.len() == n {
                    terms.extend(augmentation(&mut minors, &leading.wedge, columns)?);
                }
                Ok(terms)
            }
        };
        assemble(cofactors, generators(k, d, options)?, boundary, options)
    }
}

fn generators(k: &[i64], d: &[i64], options: &Options) -> Result<Vec<Vec<(Generator, i64)>>> {
    let (n, p) = (k.len(), d.len());
    let hooks = |step: usize| (0..step.min(p - n + 1)).filter(move |a| step - a <= n);
    for step in 0..=p {
        let rank = |a: usize| {
            let b = step - a - 1;
            monomial_count(n - b, a as i64) * binomial(n + a, b) * binomial(p, n + a)
        };
        let koszul = if step < n { binomial(p, step) } else { 0.0 };
        let rank = koszul + hooks(step).map(rank).sum::<f64>();
        options.require(Limit::MatrixSize, rank, "a map of the complex")?;
    }
    let sum = |degrees: &[i64], subset: &[usize]| subset.iter().map(|&j| degrees[j]).sum::<i64>();
    let module = |step: usize| {
        let mut module = Vec::new();
        for columns in (0..p).combinations(step).take_while(|_| step < n) {
            let degree = sum(d, &columns);
            module.push((Generator::Koszul(columns), degree));
        }
        for a in hooks(step) {
            let tensors = (0..n)
                .combinations(n + a + 1 - step)
                .flat_map(|wedge| monomials(n, a as i64).map(move |powers| (wedge.clone(), powers)))
                .map(|(wedge, powers)| Tensor { powers, wedge })
                .filter(Tensor::is_leading)
                .collect_vec();
            for (columns, tensor) in (0..p).combinations(n + a).cartesian_product(&tensors) {
                let twist = power_degree(&tensor.powers, k) + sum(k, &tensor.wedge);
                let degree = sum(d, &columns) - twist;
                module.push((Generator::Hook(tensor.clone(), columns), degree));
            }
        }
        module
    };
    Ok((0..=p).map(module).collect())
}

/// Contraction by H, plus (−1)ᵃ⁺¹ times the wedge with g. Both keep the kernel of δ, so that the
/// leading terms of the image are its coordinates.
fn hook_boundary(
    base: &[Polynomial],
    cofactors: &Morphism,
    leading: &Tensor,
    columns: &[usize],
) -> Vec<(Generator, Polynomial)> {
    let a = columns.len() - base.len();
    let mut terms = Vec::new();
    for (tensor, sign) in leading.expand() {
        for (powers, rest, entry) in contractions(cofactors, &tensor.powers, columns) {
            terms.push((
                Tensor { powers, wedge: tensor.wedge.clone() },
                rest,
                signed(sign, &entry),
            ));
        }
        for (i, g) in base.iter().enumerate() {
            if let Some((product, place)) = tensor.wedged(i) {
                terms.push((product, columns.to_vec(), signed(sign + place + a + 1, g)));
            }
        }
    }
    let leading = terms.into_iter().filter(|(tensor, ..)| tensor.is_leading());
    leading.map(|(tensor, columns, entry)| (Generator::Hook(tensor, columns), entry)).collect()
}

/// ε(w_S ⊗ e_J): the contraction of e_J by the rows S of H.
fn augmentation(
    minors: &mut Minors,
    rows: &[usize],
    columns: &[usize],
) -> Result<Vec<(Generator, Polynomial)>> {
    // Contracting by the last row first gives (−1)^(Σ places) times the minor. The sign common to
    // all the maps ε makes the maximal minors come with a plus.
    let common = columns.len() * (columns.len() - 1) / 2;
    let term = |places: Vec<usize>| {
        let taken = places.iter().map(|&place| columns[place]).collect_vec();
        let rest = columns.iter().copied().filter(|j| !taken.contains(j)).collect();
        let minor = minors.get(rows, &taken)?;
        Ok((Generator::Koszul(rest), signed(common + places.iter().sum::<usize>(), &minor)))
    };
    (0..columns.len()).combinations(rows.len()).map(term).collect()
}
