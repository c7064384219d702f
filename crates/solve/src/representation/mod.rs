//! The rational univariate representation (Busé 4.3; Rouillier).

mod finite;
pub(crate) mod general;
pub(crate) mod image;
mod lanes;
pub(crate) mod lift;
pub(crate) mod projection;
pub(crate) mod separation;
mod univariate;

use eliminant_control::{Error, Options, Result};
use eliminant_poly::{Polynomial, Ring};
pub use finite::{ModularSolutions, solve_modular};
pub(crate) use separation::generating_form;

use crate::System;

/// All the solutions of a system, exactly: they are the points (g₁(t), …, gₙ(t))/f′(t), one for
/// each root t of the squarefree polynomial f.
///
/// t is a linear form in the coordinates that takes a different value at each solution. It is the
/// first such form in a fixed list, so the representation depends only on the system.
///
/// With square roots, the first coordinates are their variables, and the representation describes
/// the solutions for every choice of their signs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Representation {
    variables: Vec<String>,
    form: Polynomial,
    polynomial: Polynomial,
    factors: Vec<(Polynomial, u32)>,
    numerators: Vec<Polynomial>,
    pub(crate) radicals: usize,
    count: usize,
}

impl Representation {
    /// The representation of a system with finitely many solutions, or none.
    ///
    /// Over a small prime field, no linear form may separate the solutions. That is an error here,
    /// but not for [`solve_modular`].
    pub fn new(system: &System, options: &Options) -> Result<Self> {
        system.require_no_parameter()?;
        if system.ring.field().is_none() {
            if let Some(found) = univariate::over_rationals(system, options)? {
                return Ok(found);
            }
            if let Some(found) = crate::structure::over_rationals(system, options)? {
                return Ok(found);
            }
            return lift::over_rationals(system, options);
        }
        solve_modular(system, options)?.representation.ok_or_else(|| {
            Error::hypothesis("no linear form over this field was found to separate the solutions")
        })
    }

    /// The ring of t, whose name is not one of the system's.
    fn ring(system: &System) -> Result<Ring> {
        let name = system.ring.extended("t").names().last().cloned();
        Ok(Ring::new(name)?.over(system.ring.field()))
    }

    fn from_parts(
        system: &System,
        form: Vec<i64>,
        factors: Vec<(Polynomial, u32)>,
        numerators: Vec<Polynomial>,
        options: &Options,
    ) -> Result<Self> {
        let (ring, coordinates) = (&system.ring, system.coordinates());
        let terms = coordinates.iter().zip(form).map(|(&x, c)| ring.variable(x).scale(&c.into()));
        let times =
            |product: Polynomial, (f, _): &(Polynomial, u32)| product.checked_mul(f, options);
        let count: u64 =
            factors.iter().map(|(f, power)| f.total_degree() * u64::from(*power)).sum();
        let representation = Self {
            variables: system.names(&coordinates).into_iter().map(str::to_owned).collect(),
            form: Polynomial::sum(ring, terms),
            polynomial: factors.iter().try_fold(Self::ring(system)?.one(), times)?,
            factors,
            numerators,
            radicals: system.radicals.len(),
            count: count as usize / system.conjugates(),
        };
        options.explain(|| {
            let Self { form, polynomial: f, .. } = &representation;
            let (degree, bits) = (f.total_degree(), f.height());
            format!(
                "{form} separates the solutions; its polynomial has degree {degree} and {bits} bits"
            )
        });
        Ok(representation)
    }

    /// The number of solutions over an algebraic closure, with multiplicity.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The name of each coordinate.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The separating form t, in the ring of the system.
    pub fn form(&self) -> &Polynomial {
        &self.form
    }

    /// f, in a ring whose one variable stands for t: primitive over Q, and monic over F_p.
    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// Coprime polynomials whose product is f, each with the multiplicity of its solutions.
    pub fn factors(&self) -> &[(Polynomial, u32)] {
        &self.factors
    }

    /// f′, the denominator of every coordinate.
    pub fn denominator(&self) -> Polynomial {
        self.polynomial.derivative(0)
    }

    /// The numerator of each coordinate, of lower degree than f.
    pub fn numerators(&self) -> &[Polynomial] {
        &self.numerators
    }
}
