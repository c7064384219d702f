//! Reduced Gröbner bases under any order, with coefficients in the field of the parameters.

mod order;
mod parameters;
mod pseudo;

use std::cell::RefCell;

use eliminant_control::{Options, Result};
use eliminant_poly::{Polynomial, RationalFunction, Ring};
use itertools::Itertools;
use num_bigint::BigInt;
pub use order::MonomialOrder;

use crate::chain::Chain;
use crate::ideal::Ideal;
use crate::job::{Guard, Job};
use crate::leading::Size;
use crate::modular::{self, Order};

/// The reduced Gröbner basis of an ideal of K\[x₁, …, xₙ\] under a monomial order.
///
/// The xᵢ are the variables of the order. The ring's other variables are parameters, and K is the
/// field of their rational functions over Q or F_p.
///
/// ```
/// use eliminant_control::Options;
/// use eliminant_ideal::{GroebnerBasis, MonomialOrder};
/// use eliminant_poly::Ring;
///
/// let (ring, options) = (Ring::new(["x", "y", "a"])?, Options::new());
/// let system = [ring.parse("x^2 + y^2 - 1")?, ring.parse("y - a*x")?];
/// let basis = GroebnerBasis::new(&system, &MonomialOrder::lex(&["x", "y"]), &options)?;
/// assert_eq!(basis.polynomials(), [ring.parse("(a^2 + 1)*y^2 - a^2")?, ring.parse("a*x - y")?]);
/// let square = basis.normal_form(&ring.parse("x^2")?, &options)?;
/// assert_eq!(square.denominator(), &ring.parse("a^2 + 1")?);
/// # Ok::<(), eliminant_control::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct GroebnerBasis {
    order: MonomialOrder,
    space: Space,
    polynomials: Vec<Polynomial>,
    size: Size,
    /// The same basis, when no parameter occurs in it.
    constant: Option<Ideal>,
}

/// A ring, seen as one of polynomials in the unknowns whose coefficients hold the parameters.
#[derive(Clone, Debug)]
struct Space {
    ring: Ring,
    unknowns: Vec<usize>,
    parameters: Vec<usize>,
    /// On the unknowns alone.
    order: modular::MonomialOrder,
}

/// Monomials in the unknowns, the greatest first, with their coefficients.
type Terms = Vec<(Vec<u32>, Polynomial)>;

impl Space {
    fn terms(&self, f: &Polynomial) -> Terms {
        let mut terms = f.coefficients_in(&self.unknowns);
        terms.sort_by(|a, b| self.order.compare(&b.0, &a.0));
        terms
    }

    fn monomial(&self, exponents: &[u32]) -> Polynomial {
        let mut placed = vec![0; self.ring.variable_count()];
        self.unknowns.iter().zip(exponents).for_each(|(&v, &e)| placed[v] = e);
        self.ring.monomial(&placed)
    }

    fn sum(&self, terms: &[(Vec<u32>, Polynomial)]) -> Polynomial {
        Polynomial::sum(&self.ring, terms.iter().map(|(m, c)| self.monomial(m) * c))
    }

    /// The multiple of f ≠ 0 by a constant that has coprime integer coefficients, and a leading
    /// coefficient that begins with a positive term; over F_p, with 1.
    fn normalized(&self, f: &Polynomial) -> Result<Polynomial> {
        let f = f.primitive();
        let terms = self.terms(&f);
        let first = terms.first().and_then(|(_, c)| c.terms().next()).map(|(_, c)| c.clone());
        match first {
            Some(c) if self.ring.field().is_some() => f.divide_by_integer(&c),
            Some(c) if c < BigInt::ZERO => Ok(-f),
            _ => Ok(f),
        }
    }

    fn all_variables(&self) -> Vec<usize> {
        [&self.unknowns[..], &self.parameters].concat()
    }
}

/// Takes a chain to the basis under `order` by way of grevlex, and gives the size of the ideal.
fn complete(chain: &mut Chain, order: &MonomialOrder) -> Result<Size> {
    chain.complete(Order::Grevlex)?;
    let (size, target) = (chain.size()?, order.on_exponents(0));
    let keeps_its_lead = |f: &modular::Sparse| {
        let lead = f.terms().next().map_or(&[][..], |term| term.0);
        f.terms().all(|(m, _)| target.compare(m, lead).is_le())
    };
    if order.is_grevlex() {
        return Ok(size);
    } else if chain.polynomials.iter().all(keeps_its_lead) || !chain.change(0, &target)? {
        chain.complete(target)?;
    }
    Ok(size)
}

impl GroebnerBasis {
    /// The basis of the ideal of these generators, of which there is at least one.
    ///
    /// Over F_p, without parameters, it is proved. Otherwise it is rebuilt from images modulo primes
    /// and at values of the parameters, and must match an independent run at random ones.
    pub fn new(
        generators: &[Polynomial],
        order: &MonomialOrder,
        options: &Options,
    ) -> Result<Self> {
        let ring = Ring::common(generators)?;
        let unknowns = ring.indices(&order.variables())?;
        let parameters = (0..ring.variable_count()).filter(|v| !unknowns.contains(v)).collect_vec();
        let space = Space { ring, unknowns, parameters, order: order.on_exponents(0) };
        let (polynomials, size, constant) =
            if generators.iter().all(|f| f.degree_in(&space.parameters) == 0) {
                let (ideal, size) = with_constant_coefficients(generators, &space, order, options)?;
                (ideal.basis().to_vec(), size, Some(ideal))
            } else {
                let (polynomials, size) = match parameters::can_sample(&space.ring) {
                    true => parameters::basis(generators, &space, order, options)?,
                    false => pseudo::basis(generators, &space, order, options)?,
                };
                (polynomials, size, None)
            };
        let polynomials = polynomials.iter().map(|f| space.normalized(f)).try_collect()?;
        Ok(Self { order: order.clone(), space, polynomials, size, constant })
    }

    /// The basis of the same ideal under another order on the same variables. Where the zeros are
    /// finitely many, the order is changed by linear algebra (FGLM).
    pub fn with_order(&self, order: &MonomialOrder, options: &Options) -> Result<Self> {
        if order.variables().iter().sorted().ne(self.order.variables().iter().sorted()) {
            return Err(eliminant_control::Error::input("the two orders have different variables"));
        }
        Self::new(&[&self.polynomials[..], &[self.space.ring.zero()]].concat(), order, options)
    }

    /// The order.
    pub fn order(&self) -> &MonomialOrder {
        &self.order
    }

    /// The basis, by increasing leading monomial; empty for the zero ideal. Each monic element is
    /// multiplied by its least common denominator, so its coefficients are coprime polynomials.
    pub fn polynomials(&self) -> &[Polynomial] {
        &self.polynomials
    }

    /// The leading monomial of each of the [`polynomials`](Self::polynomials).
    pub fn leading_monomials(&self) -> Vec<Polynomial> {
        self.polynomials.iter().map(|f| self.space.monomial(&self.space.terms(f)[0].0)).collect()
    }

    /// The dimension of the set of zeros over an algebraic closure of K; `None` when it is empty.
    pub fn dimension(&self) -> Option<usize> {
        self.size.dimension
    }

    /// The degree, as [`Ideal::degree`] defines it. It does not depend on the order.
    pub fn degree(&self) -> &BigInt {
        &self.size.degree
    }

    /// The one combination of standard monomials over K that is congruent to f, in lowest terms. Its
    /// denominator holds only parameters. It is zero exactly when f lies in the ideal.
    pub fn normal_form(&self, f: &Polynomial, options: &Options) -> Result<RationalFunction> {
        let (space, basis) = (&self.space, &self.polynomials);
        Ring::common([f, &space.ring.zero()])?;
        let (terms, denominator) = match &self.constant {
            Some(ideal) => return Ok(ideal.normal_form(f, options)?.into()),
            None if parameters::can_sample(&space.ring) => {
                parameters::normal_form(f, basis, space, options)?
            }
            None => pseudo::normal_form(f, basis, space, options)?,
        };
        RationalFunction::new(space.sum(&terms), denominator)
    }
}

fn with_constant_coefficients(
    generators: &[Polynomial],
    space: &Space,
    order: &MonomialOrder,
    options: &Options,
) -> Result<(Ideal, Size)> {
    let job = Job { generators, variables: &space.unknowns, guard: Guard::Witness, options };
    let (size, further) = (RefCell::default(), space.parameters.len());
    let chain = job.learn(&|chain| {
        size.replace(complete(chain, order)?);
        if further > 0 {
            chain.map(chain.variables + further, &|m| [m, &vec![0; further]].concat());
            chain.adopt(order.on_exponents(further));
        }
        Ok(())
    })?;
    Ok((Ideal::lifted(&job, &chain, &space.ring, &space.all_variables())?, size.into_inner()))
}

/// Divides coefficients and their denominator by their greatest common divisor.
fn cancel(terms: &mut Terms, denominator: &mut Polynomial, options: &Options) -> Result<()> {
    terms.retain(|(_, c)| !c.is_zero());
    let all = [&*denominator].into_iter().chain(terms.iter().map(|term| &term.1)).cloned();
    let common = eliminant_factor::gcd(&all.collect_vec(), options)?;
    if !common.is_constant() {
        for c in terms.iter_mut().map(|term| &mut term.1).chain([denominator]) {
            *c = quotient(c, &common, options)?;
        }
    }
    Ok(())
}

fn quotient(f: &Polynomial, divisor: &Polynomial, options: &Options) -> Result<Polynomial> {
    f.checked_divide_exact(divisor, options)?
        .ok_or_else(|| eliminant_control::Error::internal("a common factor does not divide"))
}
