//! A system of equations, with the loci to leave out.

use eliminant_control::{Error, Options, Random, Remedy, Result};
use eliminant_poly::{Polynomial, Ring};
use num_bigint::BigInt;
use num_traits::{One, Signed};

/// How the quotient algebra is found. The answers do not depend on it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// A Gröbner basis, by F4. It takes any system, and is as a rule the faster method.
    #[default]
    Groebner,
    /// The matrix of the U-resultant, or of the residual one when there is a base locus. It needs
    /// a system with no other solution at infinity.
    Resultant,
}

/// Polynomials to be set to zero, their unknowns, and the solutions to leave out.
#[derive(Clone, Debug)]
pub struct System {
    pub(crate) ring: Ring,
    pub(crate) unknowns: Vec<usize>,
    pub(crate) equations: Vec<Polynomial>,
    pub(crate) nonzero: Vec<Polynomial>,
    pub(crate) base: Vec<Polynomial>,
    pub(crate) radicals: Vec<Radical>,
    pub(crate) method: Method,
}

/// A variable that stands for a positive square root.
#[derive(Clone, Debug)]
pub(crate) struct Radical {
    pub(crate) variable: usize,
    pub(crate) square: (BigInt, BigInt),
    /// Its square, or else its relation to the independent radicals before it.
    relation: Polynomial,
    pub(crate) independent: bool,
}

/// Each independent square root doubles the degree of the algebra.
const MOST_RADICALS: usize = 12;

/// Generators of an ideal whose zeros are the wanted solutions, each with the inverses of the
/// polynomials that must not vanish (Rabinowitsch).
pub(crate) struct Presentation {
    pub(crate) generators: Vec<Polynomial>,
    /// Positions in the generators' ring: the inverses, then [`System::coordinates`].
    pub(crate) variables: Vec<usize>,
    pub(crate) inverses: usize,
}

impl Presentation {
    /// The same with one more variable, the last, which equals this form in the coordinates.
    pub(crate) fn adjoining(mut self, form: &[i64]) -> Result<Self> {
        let ring = Ring::common(&self.generators)?.extended("form");
        let (coordinates, t) = (&self.variables[self.inverses..], ring.variable_count() - 1);
        let terms = coordinates.iter().zip(form).map(|(&x, &c)| ring.variable(x).scale(&c.into()));
        let equation = Polynomial::sum(&ring, terms) - ring.variable(t);
        let generators = self.generators.iter().map(|f| f.to_ring(&ring));
        self.generators = generators.chain([Ok(equation)]).collect::<Result<_>>()?;
        self.variables.push(t);
        Ok(self)
    }
}

impl System {
    /// The system `equations` = 0. The other variables of their ring are parameters, which only a
    /// [`PreparedSolver`](crate::PreparedSolver) allows to occur.
    pub fn new(equations: &[Polynomial], unknowns: &[&str]) -> Result<Self> {
        let ring = Ring::common(equations)?;
        Ok(Self {
            unknowns: ring.indices(unknowns)?,
            ring,
            equations: equations.iter().filter(|f| !f.is_zero()).cloned().collect(),
            nonzero: Vec::new(),
            base: Vec::new(),
            radicals: Vec::new(),
            method: Method::default(),
        })
    }

    /// Leaves out the solutions at which any of these polynomials vanishes.
    pub fn with_nonzero(mut self, polynomials: &[Polynomial]) -> Result<Self> {
        Ring::common(polynomials.iter().chain([&self.ring.one()]))?;
        for g in polynomials.iter().filter(|g| g.is_zero() || !g.is_constant()) {
            if !self.nonzero.contains(g) {
                self.nonzero.push(g.clone());
            }
        }
        Ok(self)
    }

    /// Leaves out the solutions at which all of these polynomials vanish. An empty list leaves out
    /// nothing. It replaces any earlier base locus.
    pub fn with_base(mut self, generators: &[Polynomial]) -> Result<Self> {
        Ring::common(generators.iter().chain([&self.ring.one()]))?;
        self.base = generators.to_vec();
        Ok(self)
    }

    /// Makes a variable stand for the positive square root of `square`, a positive constant.
    pub fn with_square_root(mut self, name: &str, square: &Polynomial) -> Result<Self> {
        let variable = self.ring.indices(&[name])?[0];
        if self.ring.field().is_some() {
            return Err(Error::input("a square root has no positive value modulo a prime")
                .with_help("add an unknown s and the equation s^2 = n"));
        } else if self.coordinates().contains(&variable) {
            return Err(Error::input(format!("`{name}` is already an unknown or a square root")));
        }
        let numerator = square.terms().next().map(|(_, c)| c.clone());
        let Some(numerator) = numerator.filter(|n| square.is_constant() && n.is_positive()) else {
            return Err(Error::input(format!("`{square}` is not a positive rational number")));
        };
        let square = (numerator, square.denominator().clone());
        let (relation, independent) = self.relation(variable, &square);
        self.radicals.push(Radical { variable, square, relation, independent });
        if self.conjugates() > 1 << MOST_RADICALS {
            let message = format!("there are more than {MOST_RADICALS} independent square roots");
            return Err(Error::hypothesis(message).with_help("write some of them as decimals"));
        }
        Ok(self)
    }

    /// Chooses the method.
    #[must_use]
    pub fn with_method(mut self, method: Method) -> Self {
        self.method = method;
        self
    }

    /// The names of the unknowns, in the order of the coordinates.
    pub fn unknowns(&self) -> Vec<&str> {
        self.names(&self.unknowns)
    }

    /// The names of the parameters that occur, in the order of the ring.
    pub fn parameters(&self) -> Vec<&str> {
        self.names(&self.parameter_positions())
    }

    /// The ring of the equations.
    #[doc(hidden)]
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The equations that are not zero, without those of the square roots.
    #[doc(hidden)]
    pub fn equations(&self) -> &[Polynomial] {
        &self.equations
    }

    /// The polynomials that must not vanish.
    #[doc(hidden)]
    pub fn nonzero(&self) -> &[Polynomial] {
        &self.nonzero
    }

    /// The generators of the base locus.
    #[doc(hidden)]
    pub fn base(&self) -> &[Polynomial] {
        &self.base
    }

    /// The variable of each square root, with the equation that defines it.
    #[doc(hidden)]
    pub fn radicals(&self) -> Vec<(usize, Polynomial)> {
        self.radicals.iter().map(|r| (r.variable, r.relation.clone())).collect()
    }

    pub(crate) fn names(&self, variables: &[usize]) -> Vec<&str> {
        variables.iter().map(|&v| self.ring.names()[v].as_str()).collect()
    }

    pub(crate) fn parameter_positions(&self) -> Vec<usize> {
        let all = self.equations.iter().chain(&self.nonzero).chain(&self.base);
        let coordinates = self.coordinates();
        let occurs = |v: &usize| !coordinates.contains(v) && all.clone().any(|f| f.degree(*v) > 0);
        (0..self.ring.variable_count()).filter(occurs).collect()
    }

    /// Refuses a system in which a parameter occurs.
    pub(crate) fn require_no_parameter(&self) -> Result<()> {
        let Some(name) = self.parameters().first().copied() else { return Ok(()) };
        Err(Error::input(format!("`{name}` is a parameter, and has no value"))
            .with_remedy(Remedy::GiveValues))
    }

    /// The system with these values for variables.
    pub(crate) fn at(&self, values: &[(usize, Polynomial)], options: &Options) -> Result<Self> {
        let mut system = self.clone();
        let all = system.equations.iter_mut().chain(&mut system.nonzero).chain(&mut system.base);
        for f in all {
            *f = f.substitute(values, options)?;
        }
        system.equations.retain(|f| !f.is_zero());
        Ok(system)
    }

    /// The variables of the algebra: the radicals, then the unknowns.
    pub(crate) fn coordinates(&self) -> Vec<usize> {
        self.radicals.iter().map(|r| r.variable).chain(self.unknowns.iter().copied()).collect()
    }

    /// The degree of the field of the radicals. Its automorphisms permute the choices of signs, so
    /// each choice has as many solutions.
    pub(crate) fn conjugates(&self) -> usize {
        1 << self.radicals.iter().filter(|r| r.independent).count()
    }

    /// The equation of a new radical s: s·s₁⋯sₖ = r if that is rational for some earlier radicals,
    /// and else its square. So the equations of all the radicals define a field.
    fn relation(&self, variable: usize, (n, d): &(BigInt, BigInt)) -> (Polynomial, bool) {
        let s = self.ring.variable(variable);
        let mut products = vec![(s.clone(), n.clone(), d.clone())];
        for Radical { variable, square, .. } in self.radicals.iter().filter(|r| r.independent) {
            for k in 0..products.len() {
                let (monomial, n, d) = &products[k];
                let monomial = monomial * &self.ring.variable(*variable);
                products.push((monomial, n * &square.0, d * &square.1));
            }
        }
        for (monomial, n, d) in products {
            let root = (&n * &d).sqrt();
            if &root * &root == n * &d {
                return (monomial.scale(&d) - self.ring.integer(root), false);
            }
        }
        ((&s * &s).scale(d) - self.ring.integer(n.clone()), true)
    }

    /// The equations, with those of the radicals.
    pub(crate) fn all_equations(&self) -> impl Iterator<Item = &Polynomial> {
        self.radicals.iter().map(|r| &r.relation).chain(&self.equations)
    }

    /// The polynomials to invert. For the base locus it is a combination of the generators, with
    /// weights between 1 and 2 that have `bits` random bits: no other solution is likely to kill it.
    pub(crate) fn units(&self, random: &mut Random, bits: u32) -> Result<Vec<Polynomial>> {
        let mut weight = || BigInt::from((1u64 << bits) + random.below(1 << bits));
        let sum = Polynomial::sum(&self.ring, self.base.iter().map(|g| g.scale(&weight())));
        let combination = sum.divide_by_integer(&(BigInt::one() << bits))?;
        Ok(self
            .nonzero
            .iter()
            .cloned()
            .chain((!self.base.is_empty()).then_some(combination))
            .collect())
    }

    /// The ideal in which these polynomials are inverted.
    pub(crate) fn presentation(&self, units: &[Polynomial]) -> Result<Presentation> {
        let ring = units.iter().fold(self.ring.clone(), |ring, _| ring.extended("inverse"));
        let inverses = self.ring.variable_count()..ring.variable_count();
        let equations = self.all_equations().map(|f| f.to_ring(&ring));
        let inverted = units.iter().zip(inverses.clone());
        let inverted = inverted.map(|(g, z)| Ok(g.to_ring(&ring)? * ring.variable(z) - ring.one()));
        Ok(Presentation {
            generators: equations.chain(inverted).collect::<Result<_>>()?,
            variables: inverses.chain(self.coordinates()).collect(),
            inverses: units.len(),
        })
    }
}
