//! The irreducible components of the zeros of an ideal: its minimal primes.
//!
//! The search keeps branches, each an ideal that answers for the minimal primes above it. A branch
//! splits by the factors of a member where it can (`factoring`). Otherwise its components of the
//! greatest dimension are found in the fibre over a generic point (`fibre`, after Gianni, Trager and
//! Zacharias) or in its finite quotient (`points`), and the rest becomes new branches. Branches are
//! taken by decreasing dimension, so a prime is minimal unless it contains one found before.

mod check;
mod factoring;
mod fibre;
mod points;
mod sections;
mod splitting;

use std::cmp::Reverse;

use eliminant_control::{Options, Random, Result, Threshold};
use eliminant_poly::{Polynomial, Ring};
use itertools::Itertools;
use num_bigint::BigInt;

use crate::groebner::{GroebnerBasis, MonomialOrder};
use crate::ideal::Ideal;
use crate::job::{Guard, Job};
use crate::leading::divides;
use crate::modular::Order;
use factoring::{Factoring, Split};
use fibre::Fibre;
pub(crate) use sections::is_plainly_prime;

/// A set of zeros that is irreducible over the field of coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Component {
    polynomials: Vec<Polynomial>,
    dimension: usize,
    degree: BigInt,
}

impl Component {
    /// The reduced grevlex basis of its prime ideal, by increasing leading monomial, each element
    /// made [`primitive`](Polynomial::primitive). It is empty for the whole space.
    pub fn polynomials(&self) -> &[Polynomial] {
        &self.polynomials
    }

    /// The dimension.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The degree. In dimension 0 it is the number of conjugate points.
    pub fn degree(&self) -> &BigInt {
        &self.degree
    }
}

/// The irreducible components of the zeros of `equations`, by decreasing dimension and then by
/// increasing degree. Those on which one of `nonzero` vanishes identically are left out.
///
/// The variables other than `unknowns` are parameters, and belong to the field of coefficients.
///
/// ```
/// use eliminant_control::Options;
/// use eliminant_poly::Ring;
///
/// let ring = Ring::new(["x", "y"])?;
/// let system = [ring.parse("(x - y)*(x + 1)^2")?, ring.parse("(x - y)*(y + 2)")?];
/// let found = eliminant_ideal::decompose(&system, &["x", "y"], &[], &Options::new())?;
/// assert_eq!(found[0].polynomials(), [ring.parse("x - y")?]);
/// assert_eq!(found[1].polynomials(), [ring.parse("y + 2")?, ring.parse("x + 1")?]);
/// # Ok::<(), eliminant_control::Error>(())
/// ```
pub fn decompose(
    equations: &[Polynomial],
    unknowns: &[&str],
    nonzero: &[Polynomial],
    options: &Options,
) -> Result<Vec<Component>> {
    Ring::common(equations)?;
    let home = Ring::common(equations.iter().chain(nonzero))?;
    home.indices(unknowns)?;
    let occurs = |v: usize| equations.iter().chain(nonzero).any(|f| f.degree(v) > 0);
    let names = home.names().iter().map(String::as_str).enumerate();
    let parameters = names.filter(|(v, name)| !unknowns.contains(name) && occurs(*v)).map(|v| v.1);
    let ring = Ring::new(unknowns.iter().copied().chain(parameters))?.over(home.field());
    let moved = |all: &[Polynomial]| all.iter().map(|f| f.to_ring(&ring)).try_collect();
    let (equations, nonzero): (Vec<_>, Vec<_>) = (moved(equations)?, moved(nonzero)?);

    let (mut components, count) = (Vec::new(), ring.variable_count() - unknowns.len());
    for prime in minimal_primes(&equations, &nonzero, count, options)? {
        let (basis, dimension, degree) = if count == 0 {
            let size = prime.size(options)?;
            (prime.basis().to_vec(), size.dimension, size.degree)
        } else {
            let order = MonomialOrder::grevlex(unknowns);
            let generic = GroebnerBasis::new(&prime.generators(), &order, options)?;
            (generic.polynomials().to_vec(), generic.dimension(), generic.degree().clone())
        };
        // A component that lies over special values of the parameters has no generic point.
        let Some(dimension) = dimension else { continue };
        let polynomials = basis.iter().map(|f| Ok(f.to_ring(&home)?.primitive()));
        components.push(Component {
            polynomials: polynomials.collect::<Result<_>>()?,
            dimension,
            degree,
        });
    }
    components.sort_by_cached_key(|c| {
        let text = c.polynomials.iter().map(Polynomial::to_string).collect_vec();
        (Reverse(c.dimension), c.degree.clone(), text)
    });
    Ok(components)
}

/// The minimal primes of at least the `least` dimension that contain none of `nonzero`.
fn minimal_primes(
    equations: &[Polynomial],
    nonzero: &[Polynomial],
    least: usize,
    options: &Options,
) -> Result<Vec<Ideal>> {
    let mut whole = Ideal::guarded(equations, Guard::Caller, options)?;
    let (mut factoring, mut units) = (Factoring::new(equations, options)?, Vec::new());
    for g in nonzero {
        if g.is_zero() {
            return Ok(Vec::new());
        }
        units.extend_from_slice(factoring.factors(g, options)?);
    }
    for g in &units {
        whole = whole.saturated(g, Guard::Caller, options)?.unwrap_or(whole);
    }
    // Krull's theorem bounds the codimension of every component.
    let count = equations.iter().filter(|f| !f.is_zero()).count().min(whole.basis().len());
    let expected = whole.ring().variable_count().saturating_sub(count);
    let mut search = Search {
        least: least.max(expected),
        unmixed: (whole.size(options)?.dimension == Some(expected)).then(|| whole.clone()),
        pending: Vec::new(),
        primes: Vec::new(),
        factoring,
        random: options.random("the splitting of an ideal"),
        options,
    };
    search.push(whole.clone(), units)?;
    let mut branches = 0;
    while let Some(k) = search.pending.iter().position_max_by_key(|branch| branch.dimension) {
        let branch = search.pending.remove(k);
        search.follow(branch)?;
        branches += 1;
        options.progress("components", search.primes.len() as u64, None)?;
    }
    options.explain(|| format!("{} components, from {branches} branches", search.primes.len()));
    check::verify(equations, &whole, &search.primes, least, options)?;
    Ok(search.primes)
}

/// A basis with more terms has a costly generic fibre, so linear sections are tried first.
const LONG_BASIS: Threshold = Threshold::new("ideal.long_basis", 200.0);

/// Some minimal primes of an ideal of this dimension: those that project onto the space of one set
/// of so many variables.
pub(crate) fn dominant_primes(
    mut ideal: Ideal,
    dimension: usize,
    options: &Options,
) -> Result<Vec<Ideal>> {
    let random = &mut options.random("the splitting of an ideal");
    if dimension == 0 {
        return points::primes(ideal, random, options);
    }
    let factoring = &mut Factoring::new(&[], options)?;
    let fibre = Fibre::choose(&ideal, dimension, factoring, options)?;
    for h in &fibre.poles {
        ideal = ideal.saturated(h, Guard::Caller, options)?.unwrap_or(ideal);
    }
    splitting::primes(ideal, fibre, factoring, random, options)
}

/// It answers for the minimal primes that contain its ideal and none of its `nonzero`.
struct Branch {
    ideal: Ideal,
    dimension: usize,
    /// Irreducible and primitive.
    nonzero: Vec<Polynomial>,
}

struct Search<'a> {
    /// No wanted component has a lower dimension.
    least: usize,
    /// The whole ideal, if it comes from a complete intersection.
    unmixed: Option<Ideal>,
    pending: Vec<Branch>,
    primes: Vec<Ideal>,
    factoring: Factoring,
    random: Random,
    options: &'a Options,
}

/// Whether the first ideal contains the second.
fn includes(larger: &Ideal, smaller: &Ideal, options: &Options) -> Result<bool> {
    let is_leading = |m| larger.image().leading_monomials().any(|lead| divides(lead, m));
    Ok(smaller.image().leading_monomials().all(is_leading)
        && !larger.holds(smaller.basis(), options)?.contains(&false))
}

/// The ideal with more generators.
fn enlarged(ideal: &Ideal, more: &[Polynomial], options: &Options) -> Result<Ideal> {
    Ideal::guarded(&[ideal.basis(), more].concat(), Guard::Caller, options)
}

impl Search<'_> {
    fn push(&mut self, ideal: Ideal, nonzero: Vec<Polynomial>) -> Result<()> {
        if let Some(dimension) = ideal.size(self.options)?.dimension.filter(|&d| d >= self.least)
            && !ideal.holds(&nonzero, self.options)?.contains(&true)
        {
            self.pending.push(Branch { ideal, dimension, nonzero });
        }
        Ok(())
    }

    /// Adds the branch with more equations. One that has no component is not lifted to Q.
    fn restrict(
        &mut self,
        to: &Ideal,
        more: &[Polynomial],
        nonzero: Vec<Polynomial>,
    ) -> Result<()> {
        let (ring, generators) = (to.ring(), &[to.basis(), more].concat());
        let variables = &Vec::from_iter(0..ring.variable_count());
        let job = Job { generators, variables, guard: Guard::Caller, options: self.options };
        let chain = job.learn(&|chain| chain.complete(Order::Grevlex))?;
        if chain.size()?.dimension >= Some(self.least) {
            self.push(Ideal::lifted(&job, &chain, ring, variables)?, nonzero)?;
        }
        Ok(())
    }

    /// Whether the zeros lie in a component that is known.
    fn is_covered(&self, ideal: &Ideal) -> Result<bool> {
        for prime in &self.primes {
            if includes(ideal, prime, self.options)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn has_prime_sections(&mut self, ideal: &Ideal, dimension: usize) -> Result<bool> {
        let terms = ideal.image().coefficients().len() as f64;
        let unmixed = self.unmixed.as_ref().is_some_and(|known| known == ideal)
            || ideal.basis().len() + dimension == ideal.ring().variable_count();
        Ok(terms > self.options.threshold(LONG_BASIS)
            && is_plainly_prime(ideal, unmixed, &mut self.random, self.options)?)
    }

    fn follow(&mut self, Branch { ideal, dimension, mut nonzero }: Branch) -> Result<()> {
        if self.is_covered(&ideal)? {
            return Ok(());
        }
        self.options.explain(|| {
            format!("a branch of dimension {dimension}, with {} equations", ideal.basis().len())
        });
        let primes = match self.factoring.split(&ideal, &nonzero, self.options)? {
            Split::Prime => vec![ideal],
            Split::All(equations) => return self.restrict(&ideal, &equations, nonzero),
            Split::Any(factors) => {
                for factor in factors {
                    self.restrict(&ideal, std::slice::from_ref(&factor), nonzero.clone())?;
                    nonzero.push(factor);
                }
                return Ok(());
            }
            Split::None if dimension == 0 => points::primes(ideal, &mut self.random, self.options)?,
            Split::None if self.has_prime_sections(&ideal, dimension)? => vec![ideal],
            Split::None => self.contract(ideal, dimension, nonzero.clone())?,
        };
        for prime in primes {
            if !prime.holds(&nonzero, self.options)?.contains(&true) && !self.is_covered(&prime)? {
                self.primes.push(prime);
            }
        }
        Ok(())
    }

    /// The primes that project onto the space of some independent variables. The others are left
    /// to new branches, one for each factor of a leading coefficient that vanishes on some.
    fn contract(
        &mut self,
        mut ideal: Ideal,
        dimension: usize,
        mut nonzero: Vec<Polynomial>,
    ) -> Result<Vec<Ideal>> {
        let options = self.options;
        let fibre = Fibre::choose(&ideal, dimension, &mut self.factoring, options)?;
        options.explain(|| {
            format!("a generic fibre of length {}, with {} poles", fibre.length, fibre.poles.len())
        });
        for h in &fibre.poles {
            if let Some(larger) = ideal.saturated(h, Guard::Caller, options)? {
                if !nonzero.contains(h) {
                    self.leave(&ideal, h, &larger, &nonzero)?;
                }
                ideal = larger;
            }
            nonzero.push(h.clone());
        }
        if self.is_covered(&ideal)? {
            return Ok(Vec::new());
        }
        splitting::primes(ideal, fibre, &mut self.factoring, &mut self.random, options)
    }

    /// Adds branches for the components of an ideal that are lost in `larger`, its saturation by h.
    ///
    /// They lie in h = 0, and some member of `larger` does not vanish on each. Saturating by it
    /// removes the sections of the other components by h = 0, which are costly to split.
    fn leave(
        &mut self,
        ideal: &Ideal,
        h: &Polynomial,
        larger: &Ideal,
        nonzero: &[Polynomial],
    ) -> Result<()> {
        let (ring, options) = (ideal.ring(), self.options);
        let section = enlarged(ideal, std::slice::from_ref(h), options)?;
        if section.size(options)?.dimension < Some(self.least) {
            return Ok(());
        }
        let known = section.holds(larger.basis(), options)?;
        let mut members = larger
            .basis()
            .iter()
            .zip(known)
            .filter(|f| !f.1)
            .map(|f| f.0.primitive())
            .collect_vec();
        // A random combination vanishes on a component with probability 1/order.
        let order = ring.field().map_or(1 << 48, |_| ring.characteristic());
        let enough = 48_u32.div_ceil(order.ilog2()) as usize;
        if members.len() > enough {
            let mut combination = || {
                let terms = members.iter().map(|f| f.scale(&self.random.below(order).into()));
                Polynomial::sum(ring, terms)
            };
            members = (0..enough).map(|_| combination()).collect();
        }
        let mut parts = Vec::new();
        for g in &members {
            let part = section.saturated(g, Guard::Caller, options)?;
            let Some(part) = part else { return self.push(section, nonzero.to_vec()) };
            if !parts.contains(&part) {
                parts.push(part);
            }
        }
        parts.into_iter().try_for_each(|part| self.push(part, nonzero.to_vec()))
    }
}
