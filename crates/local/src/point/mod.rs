//! The primary component of an ideal at one isolated point.

mod base;
mod dual;

use eliminant_control::{Error, Limit, Options, Result};
use eliminant_ideal::modular::{Basis, Order, Sparse};
use eliminant_modular::PrimeField;
use eliminant_poly::{Polynomial, monomial_count};
use itertools::Itertools;

pub use base::ReducedBase;
use dual::Dual;

use crate::system::{System, agreed, degree, order};

/// Up to this multiplicity, the dual costs about (3·128)³ products at most in three unknowns. Past
/// it, a Gröbner basis first makes sure that the point is isolated.
const UNSUSPECTED: usize = 128;

/// The primary component of an ideal at an isolated zero with coordinates in the ground field.
#[derive(Clone, Debug)]
pub struct LocalIdeal {
    system: System,
    /// xᵢ ↦ xᵢ + aᵢ, for the coordinates aᵢ that are not zero.
    translation: Vec<(usize, Polynomial)>,
    /// The generators, with the point moved to the origin.
    pub(crate) germs: Vec<Polynomial>,
    hilbert_function: Vec<usize>,
    nilpotency: usize,
}

impl LocalIdeal {
    /// The component at the `point`, which has a constant for each unknown. There are no parameters.
    ///
    /// The hypothesis is that the point is an isolated zero. Elsewhere the ideal may have any
    /// dimension.
    pub fn new(
        generators: &[Polynomial],
        unknowns: &[&str],
        point: &[Polynomial],
        options: &Options,
    ) -> Result<Self> {
        let system = System::new(generators, unknowns)?;
        if point.len() != unknowns.len() || !point.iter().all(Polynomial::is_constant) {
            let unknowns = unknowns.join(", ");
            return Err(Error::input(format!(
                "the point must have a number for each of {unknowns}"
            )));
        }
        let mut translation = Vec::new();
        for (i, a) in point.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
            translation.push((i, system.ring.variable(i) + system.admit(a)?));
        }
        let germ = |f: &Polynomial| f.substitute(&translation, options);
        let germs: Vec<_> = system.generators.iter().map(germ).try_collect()?;
        let place = || format!("({})", point.iter().join(", "));
        if let Some(k) = germs.iter().position(|f| order(f) == 0) {
            let (place, k) = (place(), k + 1);
            return Err(Error::hypothesis(format!(
                "the point {place} is not a solution: polynomial {k} does not vanish there"
            ))
            .with_help("list the solutions by giving no point"));
        }
        let x = system.ring.variable(0);
        let invariants = |field| match isolated_dual(&germs, field, options)? {
            Some(dual) => Ok(Some((dual.hilbert_function(), dual.nilpotency(&x, options)?))),
            None => Ok(None),
        };
        let found = match least_multiplicity(&germs) {
            Some(least) if may_be_isolated(&germs, options)? => {
                options.require(Limit::MatrixSize, least, "the local algebra")?;
                agreed(&system.ring, options, invariants)?
            }
            _ => None,
        };
        let (hilbert_function, nilpotency) = found.ok_or_else(|| {
            let place = place();
            Error::hypothesis(format!(
                "the point {place} is not an isolated solution: a curve of solutions passes through it"
            ))
            .with_help("divide out any common factor, or add equations")
        })?;
        options.explain(|| {
            format!("the local algebra, by duality: Hilbert function {hilbert_function:?}")
        });
        Ok(Self { system, translation, germs, hilbert_function, nilpotency })
    }

    /// The dimension of the local algebra. For as many generators as unknowns, it is the
    /// intersection multiplicity.
    pub fn multiplicity(&self) -> usize {
        self.hilbert_function.iter().sum()
    }

    /// Noether's exponent ρ: the least k with mᵏ inside the component.
    pub fn exponent(&self) -> usize {
        self.hilbert_function.len()
    }

    /// The dimensions of mᵏ/mᵏ⁺¹ in the local algebra, for k below the exponent.
    pub fn hilbert_function(&self) -> &[usize] {
        &self.hilbert_function
    }

    /// Dubreil's σ: the component's own sub-resultant is (x − a)^σ. It is at most the exponent.
    pub fn subresultant_order(&self) -> usize {
        self.nilpotency
    }

    /// Whether the axes are normal at the point for the first unknown: σ = ρ (I.1).
    pub fn is_normal(&self) -> bool {
        self.nilpotency == self.exponent()
    }

    /// Whether f lies in the component: whether some multiple of it by a polynomial that does not
    /// vanish at the point lies in the ideal.
    pub fn contains(&self, f: &Polynomial, options: &Options) -> Result<bool> {
        let germ = self.system.admit(f)?.substitute(&self.translation, options)?;
        agreed(&self.system.ring, options, |field| {
            match Dual::new(&self.germs, field, self.multiplicity(), options)? {
                Some(dual) => dual.annihilates(&germ, options),
                None => Ok(false),
            }
        })
    }
}

/// A lower bound: the multiplicity along each axis, and the number of monomials below the order of
/// the ideal. `None` if an axis consists of zeros.
fn least_multiplicity(germs: &[Polynomial]) -> Option<f64> {
    let n = germs[0].ring().variable_count();
    let below = monomial_count(n + 1, i64::try_from(germs.iter().map(order).min()?).ok()? - 1);
    (0..n).try_fold(below, |least, i| {
        let terms = germs.iter().flat_map(Polynomial::terms).map(|(exponents, _)| exponents);
        let along = terms.filter(|m| degree(m) == m[i] as usize).map(|m| m[i]).min()?;
        Some(least.max(along.into()))
    })
}

/// The exact tests: there are enough generators, and no factor of all passes through the origin.
/// In one or two unknowns they decide.
fn may_be_isolated(germs: &[Polynomial], options: &Options) -> Result<bool> {
    let n = germs[0].ring().variable_count();
    Ok(germs.iter().filter(|f| !f.is_zero()).count() >= n
        && (n == 1 || order(&eliminant_factor::gcd(germs, options)?) == 0))
}

/// The dual at the origin; `None` if that is not an isolated zero.
fn isolated_dual(
    germs: &[Polynomial],
    field: PrimeField,
    options: &Options,
) -> Result<Option<Dual>> {
    let n = germs[0].ring().variable_count();
    let degrees = germs.iter().map(|f| f.total_degree() as usize).sorted().rev();
    let bezout = degrees.take(n).fold(1, usize::saturating_mul);
    if n > 2 && bezout > UNSUSPECTED {
        if let Some(dual) = Dual::new(germs, field, UNSUSPECTED, options)? {
            return Ok(Some(dual));
        }
        let variables = (0..n).collect_vec();
        let images = germs.iter().map(|f| Sparse::image(f, &variables, &field)).collect_vec();
        let basis = Basis::new(&field, n, &images, Order::Grevlex, options)?;
        let suspects = if basis.dimension(options)? == Some(0) { 0..0 } else { 0..n };
        for i in suspects {
            // A curve through the origin leaves some hyperplane xᵢ = 0, and survives saturation.
            let x = Sparse::image(&germs[0].ring().variable(i), &variables, &field);
            let saturated = basis.saturation(&x, options)?.polynomials();
            if saturated.iter().flat_map(Sparse::terms).all(|(m, c)| c == 0 || degree(m) > 0) {
                return Ok(None);
            }
        }
    }
    Dual::new(germs, field, bezout, options)
}
