//! The points of a variety over a large prime field, component by component.
//!
//! By the theorem of Lang and Weil, a component of dimension d that stays irreducible over the
//! closure has about pᵈ points. One that splits there has only singular points, where its conjugate
//! parts meet, and these lie in a variety of lower dimension.

use eliminant_control::{ErrorKind, Limit, Options, Random, Result};
use eliminant_det::determinant;
use eliminant_ideal::{Component, Ideal, decompose};
use eliminant_poly::{Matrix, Polynomial, Ring};
use itertools::Itertools;
use num_traits::ToPrimitive;

use super::search::Search;
use crate::{System, solve_modular};

/// So few fibres are solved faster than the variety is decomposed.
const FEW_FIBRES: f64 = 4096.0;

pub(super) fn search(
    search: &mut Search,
    equations: &[Polynomial],
    options: &Options,
) -> Result<()> {
    let ring = search.ring().clone();
    let (p, names) = (ring.characteristic() as f64, names(&ring));
    let random = &mut options.random("sections of a variety over a finite field");
    let mut pending = vec![[equations, &[ring.zero()]].concat()];
    while let Some(equations) = pending.pop() {
        let ideal = Ideal::new(&equations, options)?;
        let Some(dimension) = ideal.dimension(options)? else { continue };
        if p.powi(dimension as i32) <= FEW_FIBRES {
            search.run(ideal.basis())?;
            continue;
        }
        for component in decompose(&equations, &names, search.nonzero(), options)? {
            let basis = [component.polynomials(), &[ring.zero()]].concat();
            let prime = Ideal::new(&basis, options)?;
            let base = prime.normal_forms(search.base(), options)?;
            if !base.is_empty() && base.iter().all(Polynomial::is_zero) {
                continue;
            } else if splits_over_the_closure(&component, &basis, random, options)? {
                let minor = jacobian_minor(&prime, component.dimension(), random, options)?;
                pending.push([&basis[..], &[minor]].concat());
                continue;
            }
            let (d, degree) = (component.dimension(), component.degree());
            let what =
                format!("listing the points of a component of dimension {d} and degree {degree}");
            options.require(Limit::Terms, p.powi(d as i32), &what)?;
            search.run(component.polynomials())?;
        }
    }
    Ok(())
}

fn names(ring: &Ring) -> Vec<&str> {
    ring.names().iter().map(String::as_str).collect()
}

fn combination(ring: &Ring, all: &[Polynomial], random: &mut Random) -> Polynomial {
    Polynomial::sum(ring, all.iter().map(|f| f.scale(&random.below(ring.characteristic()).into())))
}

/// Whether random linear sections show that a component of degree δ has no smooth point.
///
/// If it has one, it is absolutely irreducible. For p far above δ⁴ a section then has a simple
/// rational point once in 3δ draws, so 128δ draws all fail with a probability below 2⁻⁶⁰.
fn splits_over_the_closure(
    component: &Component,
    basis: &[Polynomial],
    random: &mut Random,
    options: &Options,
) -> Result<bool> {
    let (ring, degree) = (basis[0].ring(), component.degree().to_f64().unwrap_or(f64::INFINITY));
    if component.dimension() == 0 || (ring.characteristic() as f64) < 16.0 * degree.powf(13.0 / 3.0)
    {
        return Ok(false);
    }
    let affine =
        (0..ring.variable_count()).map(|x| ring.variable(x)).chain([ring.one()]).collect_vec();
    for _ in 0..128 * degree as usize {
        let planes = (0..component.dimension()).map(|_| combination(ring, &affine, random));
        let section =
            System::new(&basis.iter().cloned().chain(planes).collect_vec(), &names(ring))?;
        match solve_modular(&section, options) {
            Ok(found) if found.multiplicities().contains(&1) => return Ok(false),
            Err(error) if error.kind() != ErrorKind::Hypothesis => return Err(error),
            _ => {}
        }
    }
    Ok(true)
}

/// A polynomial that vanishes at the singular points of a prime, and is not in it.
fn jacobian_minor(
    prime: &Ideal,
    dimension: usize,
    random: &mut Random,
    options: &Options,
) -> Result<Polynomial> {
    let (ring, n) = (prime.ring(), prime.ring().variable_count());
    let gradient = |f: &Polynomial| (0..n).map(|x| f.derivative(x)).collect_vec();
    let jacobian = Matrix::from_rows(prime.basis().iter().map(gradient).collect())?;
    loop {
        let mut constants = |rows, columns| {
            Matrix::from_fn(ring, rows, columns, |_, _| {
                ring.integer(random.below(ring.characteristic()))
            })
        };
        let (left, right) =
            (constants(n - dimension, jacobian.rows()), constants(n, n - dimension));
        let square = left.mul(&jacobian, options)?.mul(&right, options)?;
        let minor = prime.normal_form(&determinant(&square, options)?, options)?;
        if !minor.is_zero() {
            return Ok(minor);
        }
    }
}
