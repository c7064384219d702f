//! Membership with cofactors, and syzygies, for any polynomials.
//!
//! A vector (h, a₁, …, aₖ) is written h·e + Σ aᵢeᵢ with new variables whose products are zero. The
//! fᵢ·e − eᵢ generate the vectors with h + Σ aᵢfᵢ = 0, and an order that eliminates e does the rest.

use eliminant_control::{Error, Options, Result};
use eliminant_poly::{Polynomial, Ring};
use itertools::Itertools;

use crate::ideal::Ideal;
use crate::job::{Guard, Job};
use crate::modular::Order;

/// The module of relations among some polynomials, with e at `first` and each eᵢ after it.
struct Relations {
    ring: Ring,
    first: usize,
    module: Ideal,
}

impl Relations {
    fn new(generators: &[Polynomial], options: &Options) -> Result<Self> {
        let ring = Ring::common(generators)?;
        let first = ring.variable_count();
        let large = (0..=generators.len()).fold(ring.clone(), |ring, _| ring.extended("e"));
        let units = (first..large.variable_count()).map(|v| large.variable(v)).collect_vec();
        let products = units.iter().combinations_with_replacement(2);
        let mut relations = products.map(|pair| pair[0] * pair[1]).collect_vec();
        for (f, unit) in generators.iter().zip(&units[1..]) {
            relations.push(f.to_ring(&large)? * &units[0] - unit);
        }
        let variables = &(first..large.variable_count()).chain(0..first).collect_vec();
        let job = Job { generators: &relations, variables, guard: Guard::Witness, options };
        let chain = job.learn(&|chain| chain.complete(Order::Block(1)))?;
        let module = Ideal::lifted(&job, &chain, &large, variables)?;
        Ok(Self { ring, first, module })
    }

    /// The aᵢ of Σ aᵢeᵢ; `None` for a polynomial of another form.
    fn components(&self, vector: &Polynomial) -> Option<Vec<Polynomial>> {
        let units = (self.first + 1..vector.ring().variable_count()).collect_vec();
        let component = |&unit: &usize| {
            vector.map_monomials(&self.ring, |old, new| {
                new.copy_from_slice(&old[..self.first]);
                old[unit] == 1
            })
        };
        (vector.degree(self.first) == 0 && vector.degree_in(&units) <= 1)
            .then(|| units.iter().map(component).collect())
    }
}

fn combination(a: &[Polynomial], f: &[Polynomial], options: &Options) -> Result<Polynomial> {
    let products: Vec<_> = a.iter().zip(f).map(|(a, f)| a.checked_mul(f, options)).try_collect()?;
    Ok(Polynomial::sum(f[0].ring(), products))
}

/// Polynomials aᵢ with f = Σ aᵢ·`generators`\[i\], or `None` if f is not in their ideal.
///
/// The identity is verified by expansion.
pub fn cofactors(
    f: &Polynomial,
    generators: &[Polynomial],
    options: &Options,
) -> Result<Option<Vec<Polynomial>>> {
    Ring::common(generators.iter().chain([f]))?;
    let relations = Relations::new(generators, options)?;
    let large = relations.module.ring();
    let vector = f.to_ring(large)? * large.variable(relations.first);
    match relations.components(&relations.module.normal_form(&vector, options)?) {
        Some(a) if combination(&a, generators, options)? != *f => {
            Err(Error::internal("the cofactors failed their check"))
        }
        found => Ok(found),
    }
}

/// Vectors that generate all (a₁, …, aₖ) with Σ aᵢ·`generators`\[i\] = 0. They are a Gröbner basis
/// of that module, so some may be redundant.
///
/// Each relation is verified by expansion.
pub fn syzygies(generators: &[Polynomial], options: &Options) -> Result<Vec<Vec<Polynomial>>> {
    let relations = Relations::new(generators, options)?;
    let found = relations.module.basis().iter().filter_map(|v| relations.components(v));
    let checked = |a: Vec<Polynomial>| match combination(&a, generators, options)?.is_zero() {
        true => Ok(a),
        false => Err(Error::internal("a syzygy failed its check")),
    };
    found.map(checked).collect()
}
