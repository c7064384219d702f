//! A system after it has been rewritten.

use eliminant_control::{Error, Options, Result};
use eliminant_poly::{BigInt, Inequality, Polynomial, Rational, RationalFunction, Ring};
use eliminant_solve::{Coordinate, System};

use crate::circle::{Circle, Rule, Turn};

/// The unit of the angles in answers, in bounds such as `t < 90`, and in rows of values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum AngleUnit {
    /// A full turn is 2π.
    #[default]
    Radians,
    /// A full turn is 360.
    Degrees,
}

/// A user's name t that stands inside trigonometric or hyperbolic functions.
#[derive(Clone, Debug)]
pub(crate) struct Angle {
    pub(crate) variable: usize,
    pub(crate) hyperbolic: bool,
    /// Every multiple of t in the input is an integer multiple of `step`·t.
    pub(crate) step: Rational,
    /// `step`·t as a sum of multiples of the circles' angles.
    pub(crate) multiples: Vec<i64>,
}

/// What picks one solution of a [`Rule`].
#[derive(Clone, Debug)]
pub(crate) enum Branch {
    /// The principal root.
    Principal,
    /// The one that is real and not negative.
    Absolute,
    /// The only one at which this polynomial is positive.
    Above(Polynomial),
    /// The only one in this disc.
    Within(Disc),
}

/// A disc whose edge is far from every root, compared with a rounding to `digits` digits.
#[derive(Clone, Debug)]
pub(crate) struct Disc {
    pub(crate) centre: [Rational; 2],
    pub(crate) squared_radius: Rational,
    pub(crate) digits: usize,
}

impl Disc {
    pub(crate) fn squared_distance([a, b]: &[Rational; 2], [c, d]: &[Rational; 2]) -> Rational {
        let (x, y) = (a - c, b - d);
        &x * &x + &y * &y
    }
}

/// The real and imaginary parts of a rounded number.
pub(crate) fn rational_parts(z: &Coordinate) -> Result<[Rational; 2]> {
    Ok([z.re().to_string().parse()?, z.im().to_string().parse()?])
}

/// A variable that stands for a root, an absolute value, or the cosine of a constant angle.
#[derive(Clone, Debug)]
pub(crate) struct Algebraic {
    /// Its power is the rule's value over `below`.
    pub(crate) rule: Rule,
    pub(crate) below: Polynomial,
    pub(crate) branch: Branch,
    /// Whether it is a number.
    pub(crate) constant: bool,
}

impl Algebraic {
    pub(crate) fn equation(&self) -> Polynomial {
        let Rule { variable, degree, value } = &self.rule;
        value.ring().variable(*variable).pow(*degree) * &self.below - value
    }
}

/// An inequality between angles: Σ weight·t + `of_pi`·π + `constant` is positive, or not negative.
#[derive(Clone, Debug)]
pub(crate) struct Bound {
    /// One for each angle.
    pub(crate) weights: Vec<Rational>,
    pub(crate) of_pi: Rational,
    pub(crate) constant: Rational,
    pub(crate) strict: bool,
}

/// A system with angles, roots and inequalities, as polynomials. A [`Rewriter`](crate::Rewriter)
/// makes it.
///
/// Its ring has the user's names, and variables named like `cos(t)`, `sin(t)` and `sqrt(x + 1)`.
#[derive(Clone, Debug)]
pub struct Problem {
    pub(crate) ring: Ring,
    /// The user's unknowns and parameters.
    pub(crate) unknowns: Vec<usize>,
    pub(crate) parameters: Vec<usize>,
    pub(crate) equations: Vec<Polynomial>,
    pub(crate) nonzero: Vec<Polynomial>,
    pub(crate) base: Vec<Polynomial>,
    pub(crate) inequalities: Vec<Inequality>,
    pub(crate) bounds: Vec<Bound>,
    /// For a parametrization, each coordinate with its value.
    pub(crate) map: Vec<(usize, RationalFunction)>,
    pub(crate) angles: Vec<Angle>,
    pub(crate) circles: Vec<Circle>,
    /// Each after those that occur in its rule.
    pub(crate) algebraics: Vec<Algebraic>,
    /// The square roots of positive integers, which a [`System`] handles itself.
    pub(crate) square_roots: Vec<(usize, BigInt)>,
    pub(crate) unit: AngleUnit,
}

/// Polynomial conditions whose real solutions are those of a [`Problem`], one for one.
#[derive(Clone, Debug)]
pub struct RealSystem {
    system: System,
    inequalities: Vec<Inequality>,
}

impl RealSystem {
    /// The equations, and what must not vanish.
    pub fn system(&self) -> &System {
        &self.system
    }

    /// The inequalities, with those that pick the branches of the roots.
    pub fn inequalities(&self) -> &[Inequality] {
        &self.inequalities
    }
}

impl Problem {
    pub(crate) fn names(&self, variables: &[usize]) -> Vec<&str> {
        variables.iter().map(|&x| self.ring.names()[x].as_str()).collect()
    }

    /// The unknowns as the user wrote them, in the order of the coordinates of a solution.
    pub fn unknowns(&self) -> Vec<&str> {
        self.names(&self.unknowns)
    }

    /// The user's other names that occur.
    pub fn parameters(&self) -> Vec<&str> {
        self.names(&self.parameters)
    }

    /// The unknowns and parameters that stand inside trigonometric functions or exponentials.
    pub fn angles(&self) -> Vec<&str> {
        self.angles.iter().map(|angle| self.ring.names()[angle.variable].as_str()).collect()
    }

    /// Whether an inequality occurs.
    pub fn has_inequalities(&self) -> bool {
        !self.inequalities.is_empty() || !self.bounds.is_empty()
    }

    /// Whether an inequality compares angles themselves, and so is no polynomial one.
    pub fn has_bounds_on_angles(&self) -> bool {
        !self.bounds.is_empty()
    }

    /// Whether the [`system`](Self::system) has solutions on other branches of roots than the
    /// principal ones.
    pub fn has_branches(&self) -> bool {
        !self.algebraics.is_empty()
    }

    /// Whether a root or an absolute value of something other than a number occurs.
    pub fn has_variable_roots(&self) -> bool {
        self.algebraics.iter().any(|algebraic| !algebraic.constant)
    }

    pub(crate) fn angle(&self, variable: usize) -> Option<&Angle> {
        self.angles.iter().find(|angle| angle.variable == variable)
    }

    /// The turn by a sum of multiples of the circles' angles.
    pub(crate) fn turn(
        &self,
        multiples: &[i64],
        hyperbolic: bool,
        options: &Options,
    ) -> Result<Turn> {
        let terms: f64 = multiples
            .iter()
            .filter(|&&m| m != 0 && !hyperbolic)
            .map(|&m| m.abs() as f64 + 1.0)
            .product();
        options.require(eliminant_control::Limit::Terms, terms / 2.0, "a sum of angles")?;
        let mut turn = crate::circle::identity(&self.ring, hyperbolic);
        for (circle, &times) in self.circles.iter().zip(multiples).filter(|&(_, &times)| times != 0)
        {
            turn =
                crate::circle::add(&turn, &circle.multiple(times, options)?, hyperbolic, options)?;
        }
        Ok(turn)
    }

    /// The unknowns of the polynomial system: those of the user that are no angles, the variables
    /// for the angles, and the roots.
    pub(crate) fn polynomial_unknowns(&self) -> Vec<usize> {
        let plain = self.unknowns.iter().copied().filter(|&x| self.angle(x).is_none());
        let circles =
            self.circles.iter().filter(|circle| circle.unknown).flat_map(|circle| circle.variables);
        plain
            .chain(circles)
            .chain(self.algebraics.iter().map(|algebraic| algebraic.rule.variable))
            .collect()
    }

    /// The polynomial system. Its unknowns are those of the user that are no angles, then a cosine
    /// and a sine for each angle, then the roots. It holds every branch of the roots, and no inequality.
    pub fn system(&self) -> Result<System> {
        self.system_of(&self.all_equations(), &self.nonzero, &self.base)
    }

    /// The equations, with those of the unknown angles and of the roots.
    pub(crate) fn all_equations(&self) -> Vec<Polynomial> {
        let circles = self.circles.iter().filter(|circle| circle.unknown).map(Circle::equation);
        self.equations
            .iter()
            .cloned()
            .chain(circles)
            .chain(self.algebraics.iter().map(Algebraic::equation))
            .collect()
    }

    /// A system with the same unknowns and square roots.
    pub(crate) fn system_of(
        &self,
        equations: &[Polynomial],
        nonzero: &[Polynomial],
        base: &[Polynomial],
    ) -> Result<System> {
        if equations.is_empty() {
            return Err(Error::input("the input holds no equation"));
        }
        let mut system = System::new(equations, &self.names(&self.polynomial_unknowns()))?;
        system = system.with_nonzero(nonzero)?.with_base(base)?;
        for (x, square) in &self.square_roots {
            system = system
                .with_square_root(&self.ring.names()[*x], &self.ring.integer(square.clone()))?;
        }
        Ok(system)
    }

    /// The equations that tie parameters of the [`system`](Self::system) together, such as
    /// `cos(t)^2 + sin(t)^2 - 1`.
    pub fn relations(&self) -> Vec<Polynomial> {
        self.circles.iter().filter(|circle| !circle.unknown).map(Circle::equation).collect()
    }

    /// The problem over the reals, where every radicand is real and not negative, and each angle
    /// lies in one period. It is an error if that takes more than polynomial inequalities.
    pub fn real_system(&self) -> Result<RealSystem> {
        if let Some(angle) =
            self.angles.iter().find(|angle| self.parameters.contains(&angle.variable))
        {
            let name = &self.ring.names()[angle.variable];
            return Err(Error::input(format!("the parameter `{name}` is an angle, so the regions are not polynomial"))
                .with_help(format!("write its cosine and sine as (1 - u^2)/(1 + u^2) and 2u/(1 + u^2), where u = tan({name}/2)")));
        } else if self.has_bounds_on_angles() {
            return Err(Error::input("a bound on an angle itself is no polynomial inequality")
                .with_help("bound its cosine or its sine, as in `sin(t) > 0`"));
        }
        let mut inequalities = self.inequalities.clone();
        for Algebraic { rule, branch, constant, .. } in &self.algebraics {
            let root = self.ring.variable(rule.variable);
            let is_complex = match branch {
                Branch::Within(disc) => disc.centre[1] != 0.into(),
                _ => *constant && rule.value.to_rational().is_some_and(|value| value < 0.into()),
            };
            if is_complex {
                let name = &self.ring.names()[rule.variable];
                return Err(Error::input(format!("`{name}` is not a real number")));
            }
            inequalities.push(match branch {
                Branch::Above(g) => Inequality::new(g.clone(), true),
                Branch::Within(Disc { centre, squared_radius, .. }) => {
                    let step = root - self.ring.constant(&centre[0])?;
                    Inequality::new(self.ring.constant(squared_radius)? - &step * &step, true)
                }
                _ => Inequality::new(root, false),
            });
        }
        let growing = self.circles.iter().filter(|circle| circle.hyperbolic);
        inequalities.extend(
            growing.map(|circle| Inequality::new(self.ring.variable(circle.variables[0]), true)),
        );
        // Inequalities alone may be asked about.
        let equations = [self.all_equations(), vec![self.ring.zero()]].concat();
        Ok(RealSystem {
            system: self.system_of(&equations, &self.nonzero, &self.base)?,
            inequalities,
        })
    }

    /// Every polynomial that the problem holds, other than its angles' own equations.
    pub(crate) fn polynomials(&self) -> impl Iterator<Item = &Polynomial> {
        let inequalities =
            self.inequalities.iter().flat_map(|g| g.divisors().iter().chain([g.polynomial()]));
        let map = self.map.iter().flat_map(|(_, f)| [f.numerator(), f.denominator()]);
        let rules =
            self.algebraics.iter().flat_map(|algebraic| [&algebraic.rule.value, &algebraic.below]);
        self.equations
            .iter()
            .chain(&self.nonzero)
            .chain(&self.base)
            .chain(inequalities)
            .chain(map)
            .chain(rules)
    }

    /// The same problem with a change made to each of those polynomials.
    pub(crate) fn changed(
        &self,
        change: &dyn Fn(&Polynomial) -> Result<Polynomial>,
    ) -> Result<Self> {
        let all = |list: &[Polynomial]| list.iter().map(change).collect::<Result<Vec<_>>>();
        let mut problem = self.clone();
        (problem.equations, problem.nonzero, problem.base) =
            (all(&self.equations)?, all(&self.nonzero)?, all(&self.base)?);
        for g in &mut problem.inequalities {
            *g = Inequality::new(change(g.polynomial())?, g.is_strict())
                .with_divisors(all(g.divisors())?);
        }
        for (_, f) in &mut problem.map {
            *f = RationalFunction::new(change(f.numerator())?, change(f.denominator())?)?;
        }
        for algebraic in &mut problem.algebraics {
            algebraic.rule.value = change(&algebraic.rule.value)?;
            algebraic.below = change(&algebraic.below)?;
            if let Branch::Above(g) = &mut algebraic.branch {
                *g = change(g)?;
            }
        }
        Ok(problem)
    }
}

/// Tells the observer of `options` which polynomial system is worked on.
pub(crate) fn explain(
    unknowns: &[&str],
    equations: &[Polynomial],
    nonzero: &[Polynomial],
    options: &Options,
) {
    const LONGEST: usize = 200;
    options.explain(|| format!("the polynomial system, in {}, is:", unknowns.join(", ")));
    for (f, relation) in equations.iter().map(|f| (f, "=")).chain(nonzero.iter().map(|g| (g, "!=")))
    {
        options.explain(|| match f.term_count() {
            ..=LONGEST => format!("  {f} {relation} 0"),
            terms => format!("  a polynomial of {terms} terms {relation} 0"),
        });
    }
}
