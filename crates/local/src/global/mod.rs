//! The whole ideal: its sub-resultant, its primary components, and Noether's test.

mod component;
mod images;
mod normal;
mod splitting;

use eliminant_control::{Error, Options, Result};
use eliminant_ideal::modular::{Algebra, Basis, Order};
use eliminant_ideal::{Ideal, cofactors};
use eliminant_modular::Field;
use eliminant_poly::Polynomial;
use itertools::Itertools;

pub use component::Component;
use images::{Images, expand, reversed};

use crate::system::{System, agreed};

/// Dubreil's sub-resultant: the primitive generator of the ideal's polynomials in the first
/// unknown (I.1). It is 1 if the ideal has no zero, and 0 if that unknown takes infinitely many
/// values on its zeros. There are no parameters.
///
/// For two plane curves it divides their resultant. It is not a subresultant in today's sense.
pub fn subresultant(
    generators: &[Polynomial],
    unknowns: &[&str],
    options: &Options,
) -> Result<Polynomial> {
    let system = System::new(generators, unknowns)?;
    let x = system.ring.variable(0);
    if let Some(algebra) = Images::new(&system, options)? {
        let dimension = algebra.dimension();
        options.explain(|| {
            format!("the sub-resultant: the minimal polynomial of {x} in dimension {dimension}")
        });
        let parts = algebra.minimal_polynomial(&x, &x.to_ring(&system.home)?, options)?;
        return expand(&system.home, &parts, options);
    }
    let mut random = options.random("a value of the first unknown");
    let takes_a_random_value = |field: eliminant_modular::PrimeField| {
        let plane = &x - system.ring.integer(field.random(&mut random));
        let section =
            system.generators.iter().chain([&plane]).map(|f| reversed(f, &field)).collect_vec();
        Ok(!Basis::new(&field, unknowns.len(), &section, Order::Grevlex, options)?.is_unit())
    };
    if system.ring.field().is_none() && agreed(&system.ring, options, takes_a_random_value)? {
        return Ok(system.home.zero());
    }
    let eliminated =
        Ideal::new(&system.generators, options)?.elimination(&unknowns[1..], options)?;
    eliminated
        .basis()
        .first()
        .map_or(Ok(system.home.zero()), |f| f.primitive().to_ring(&system.home))
}

/// The [`subresultant`] R, and polynomials Aᵢ with R = Σ Aᵢ·`generators`\[i\].
pub fn subresultant_cofactors(
    generators: &[Polynomial],
    unknowns: &[&str],
    options: &Options,
) -> Result<(Polynomial, Vec<Polynomial>)> {
    let subresultant = subresultant(generators, unknowns, options)?;
    let cofactors = member_cofactors(&subresultant, generators, options)?;
    Ok((subresultant, cofactors))
}

fn member_cofactors(
    f: &Polynomial,
    generators: &[Polynomial],
    options: &Options,
) -> Result<Vec<Polynomial>> {
    cofactors(f, generators, options)?
        .ok_or_else(|| Error::internal("a member of the ideal has no cofactors"))
}

/// The primary decomposition of an ideal with finitely many zeros, over its ground field.
#[derive(Clone, Debug)]
pub struct Decomposition {
    normal_coordinate: Option<Polynomial>,
    components: Vec<Component>,
}

impl Decomposition {
    /// The decomposition of the ideal of these generators, which have no parameters.
    pub fn new(generators: &[Polynomial], unknowns: &[&str], options: &Options) -> Result<Self> {
        Self::of(&finite_algebra(generators, unknowns, options)?, options)
    }

    fn of(algebra: &Images, options: &Options) -> Result<Self> {
        let System { home, ring, .. } = &algebra.system;
        let t = home.extended("t").variable(home.variable_count());
        let (mut coordinate, mut components) = (Some(ring.variable(0)), Vec::new());
        if algebra.dimension() > 0
            && algebra.degree_of(&ring.variable(0), options)? < algebra.dimension()
        {
            let degree = if ring.field().is_some() {
                components = splitting::components(algebra, &t, options)?;
                components.iter().map(|component| component.degree() * component.exponent()).sum()
            } else {
                normal::generic_degree(algebra, options)?
            };
            coordinate = normal::coordinate(algebra, degree, options)?;
        }
        match &coordinate {
            Some(coordinate) if algebra.dimension() > 0 => {
                options.explain(|| {
                    format!(
                        "the factors of the sub-resultant in the normal coordinate {coordinate}"
                    )
                });
                components = normal::components(algebra, coordinate, &t, options)?;
            }
            Some(_) => {}
            None => options.explain(|| {
                "no normal coordinate in this field: the algebra is split by its elements".into()
            }),
        }
        if components.iter().map(|c| c.degree() * c.multiplicity()).sum::<usize>()
            != algebra.dimension()
        {
            return Err(Error::internal("the components' multiplicities do not add up"));
        }
        Ok(Self { normal_coordinate: coordinate.map(|u| u.to_ring(home)).transpose()?, components })
    }

    /// A linear form x₁ + c₂x₂ + … + cₙxₙ that tells the zeros apart and is normal at each: its
    /// minimal polynomial is the product of the components' factors to their exponents (I.2). It is
    /// x₁ when that will do. `None` if none was found, as happens only over a small field.
    pub fn normal_coordinate(&self) -> Option<&Polynomial> {
        self.normal_coordinate.as_ref()
    }

    /// The components, by increasing degree. There is none if the ideal has no zero.
    pub fn components(&self) -> &[Component] {
        &self.components
    }
}

fn finite_algebra(
    generators: &[Polynomial],
    unknowns: &[&str],
    options: &Options,
) -> Result<Images> {
    Images::new(&System::new(generators, unknowns)?, options)?.ok_or_else(|| {
        Error::hypothesis("there are infinitely many solutions, so some are not isolated")
            .with_help("name an isolated point, divide out any common factor, or add equations")
    })
}

/// The outcome of [`noether_test`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Membership {
    /// The polynomial is the sum of these cofactors times the generators.
    Member(Vec<Polynomial>),
    /// It lies outside these primary components, of which there is at least one.
    FailsAt(Vec<Component>),
}

/// Noether's test: f is a combination of the generators exactly when it is one near each of their
/// common zeros, of which there must be finitely many (II, Theorem 3).
pub fn noether_test(
    f: &Polynomial,
    generators: &[Polynomial],
    unknowns: &[&str],
    options: &Options,
) -> Result<Membership> {
    let algebra = finite_algebra(generators, unknowns, options)?;
    let element = algebra.system.admit(f)?;
    let vanishes = |image: &Algebra| {
        Ok(Some(
            image
                .coordinates(&reversed(&element, &image.field()), options)?
                .iter()
                .all(|&c| c == 0),
        ))
    };
    if algebra.invariant(options, vanishes)? {
        return Ok(Membership::Member(member_cofactors(f, generators, options)?));
    }
    let components = Decomposition::of(&algebra, options)?.components;
    let inside = algebra
        .invariant(options, |image| component::contain(&components, &element, image, options))?;
    let failing = components.into_iter().zip(inside).filter(|(_, inside)| !inside);
    Ok(Membership::FailsAt(failing.map(|(component, _)| component).collect()))
}
