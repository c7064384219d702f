//! Elimination and implicitization of a problem, over every branch of its roots.

mod field;
mod line;
mod restore;

use eliminant_control::{Error, Options, Result};
use eliminant_poly::{Polynomial, RationalFunction, Ring};
use eliminant_project::{Method, eliminate, eliminate_by, implicitize};
use num_traits::ToPrimitive;

use self::line::Line;
use crate::circle::{Circle, ODD_START};
use crate::problem::{Problem, explain};

/// The equation that eliminating or implicitizing a [`Problem`] gives.
#[derive(Clone, Debug)]
pub struct Condition {
    polynomial: Polynomial,
    method: Option<Method>,
    map_degree: Option<u64>,
}

impl Condition {
    /// The equation. An angle that is a parameter is in it as `cos(t)` and `sin(t)`, or as their
    /// halves where no polynomial in these will do. A constant such as `sqrt(2)` is a variable.
    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// The route that gave it, if it comes from an elimination.
    pub fn method(&self) -> Option<Method> {
        self.method
    }

    /// For a parametrization with no root or constant angle, how many points of one period go to a
    /// generic point of the image, if they are finitely many.
    pub fn map_degree(&self) -> Option<u64> {
        self.map_degree
    }
}

/// Polynomial equations, and the unknowns to eliminate from them.
#[derive(Clone, Debug)]
pub struct Projection {
    ring: Ring,
    equations: Vec<Polynomial>,
    nonzero: Vec<Polynomial>,
    unknowns: Vec<usize>,
}

impl Projection {
    /// The equations.
    pub fn equations(&self) -> &[Polynomial] {
        &self.equations
    }

    /// The polynomials that must not vanish.
    pub fn nonzero(&self) -> &[Polynomial] {
        &self.nonzero
    }

    /// The variables to eliminate.
    pub fn unknowns(&self) -> Vec<&str> {
        self.unknowns.iter().map(|&x| self.ring.names()[x].as_str()).collect()
    }

    /// The other variables that occur, in the order of the ring.
    pub fn kept(&self) -> Vec<&str> {
        self.parameters().into_iter().map(|x| self.ring.names()[x].as_str()).collect()
    }

    fn polynomials(&self) -> impl Iterator<Item = &Polynomial> {
        self.equations.iter().chain(&self.nonzero)
    }

    fn parameters(&self) -> Vec<usize> {
        let occurs =
            |x: &usize| !self.unknowns.contains(x) && self.polynomials().any(|f| f.degree(*x) > 0);
        (0..self.ring.variable_count()).filter(occurs).collect()
    }

    fn changed(&self, change: &dyn Fn(&Polynomial) -> Result<Polynomial>) -> Result<Self> {
        let all = |list: &[Polynomial]| list.iter().map(change).collect::<Result<Vec<_>>>();
        Ok(Self { equations: all(&self.equations)?, nonzero: all(&self.nonzero)?, ..self.clone() })
    }

    /// The same with more unknowns, and their equations.
    fn with(&self, unknowns: &[usize], equations: impl IntoIterator<Item = Polynomial>) -> Self {
        let mut larger = self.clone();
        larger.unknowns.extend(unknowns);
        larger.equations.extend(equations);
        larger
    }

    /// The same with a circle's variables as functions of one.
    fn rationalized(&self, circle: &Circle, start: [i64; 2], options: &Options) -> Result<Self> {
        let mut rational = self.changed(&|f| circle.rationalize(f, start, options))?;
        let [_, _, pole] = circle.parametrization(start);
        rational.nonzero.push(pole.primitive());
        Ok(rational)
    }

    /// Whether a part of the condition comes from the angle π, which the half-angle tangent misses.
    fn needs_half_turn(&self, circle: &Circle, options: &Options) -> Result<bool> {
        let half_turn =
            [(circle.variables[0], -self.ring.one()), (circle.variables[1], self.ring.zero())];
        let there = self.changed(&|f| f.substitute(&half_turn, options))?;
        let condition =
            Line::new(&there.parameters(), &[], &self.ring, options).condition(&there, options)?;
        Ok(condition.is_none_or(|condition| !condition.is_constant()))
    }

    fn eliminate(&self, method: Option<Method>, options: &Options) -> Result<(Polynomial, Method)> {
        let (equations, unknowns) = (
            &[&self.equations[..], &[self.ring.zero()][..usize::from(self.equations.is_empty())]]
                .concat(),
            self.unknowns(),
        );
        explain(&unknowns, equations, &self.nonzero, options);
        let found = match method {
            Some(method) => eliminate_by(method, equations, &unknowns, &self.nonzero, options)?,
            None => eliminate(equations, &unknowns, &self.nonzero, options)?,
        };
        Ok((found.polynomial().clone(), found.method()))
    }
}

impl Problem {
    /// The graph of the problem in the variables of its circles, without their equations or those
    /// of the constants.
    fn graph(&self) -> Result<Projection> {
        if self.has_inequalities() {
            return Err(Error::input(
                "an inequality cannot be eliminated: the condition holds over the complex numbers",
            )
            .with_help(
                "`classify` tells for which parameters there are real solutions that meet it",
            ));
        }
        let roots = self.algebraics.iter().filter(|algebraic| !algebraic.constant);
        let plain = self.unknowns.iter().copied().filter(|&x| self.angle(x).is_none());
        let mut graph = Projection {
            ring: self.ring.clone(),
            equations: self
                .equations
                .iter()
                .cloned()
                .chain(roots.clone().map(|root| root.equation()))
                .collect(),
            nonzero: self.nonzero.clone(),
            unknowns: plain.chain(roots.map(|root| root.rule.variable)).collect(),
        };
        for (x, f) in &self.map {
            graph.equations.push(self.ring.variable(*x) * f.denominator() - f.numerator());
            graph.nonzero.extend((!f.denominator().is_constant()).then(|| f.denominator().clone()));
        }
        Ok(graph)
    }

    fn has_constants(&self) -> bool {
        !self.square_roots.is_empty() || self.algebraics.iter().any(|algebraic| algebraic.constant)
    }

    /// The polynomial system whose elimination ideal gives all the conditions on the parameters.
    /// It is an error if a constant is irrational.
    pub fn projection(&self) -> Result<Projection> {
        if self.has_constants() {
            return Err(Error::input(
                "all the equations are found only where the coefficients are rational",
            )
            .with_help(
                "write the constant as a parameter r, with its equation, such as `r^2 = 2`",
            ));
        }
        let unknowns: Vec<usize> = self
            .circles
            .iter()
            .filter(|circle| circle.unknown)
            .flat_map(|circle| circle.variables)
            .collect();
        Ok(self.graph()?.with(&unknowns, self.circles.iter().map(Circle::equation)))
    }

    /// The condition on the parameters for a solution to exist on some branch of the roots, as
    /// [`eliminate`] gives it. A root of a constant keeps its one value.
    pub fn eliminate(&self, options: &Options) -> Result<Condition> {
        self.eliminate_by(None, options)
    }

    /// The same, trying `method` first.
    #[doc(hidden)]
    pub fn eliminate_by(&self, method: Option<Method>, options: &Options) -> Result<Condition> {
        let mut graph = self.graph()?;
        let given: Vec<&Circle> = self.circles.iter().filter(|circle| !circle.unknown).collect();
        for circle in &given {
            graph = graph.rationalized(circle, ODD_START, options)?;
        }
        let graph = self.without_angles(graph, options)?;
        let (mut polynomial, method) = match self.has_constants() {
            true => field::eliminate(self, &graph, method, options)?,
            false => graph.eliminate(method, options)?,
        };
        for circle in given {
            polynomial = restore::angle(&polynomial, circle, options)?;
        }
        Ok(Condition { polynomial: polynomial.primitive(), method: Some(method), map_degree: None })
    }

    /// The graph with each unknown angle in the cheapest form that loses nothing.
    fn without_angles(&self, mut graph: Projection, options: &Options) -> Result<Projection> {
        let circles: Vec<&Circle> = self.circles.iter().filter(|circle| circle.unknown).collect();
        for circle in &circles {
            let first = circle.variables[0];
            if circle.hyperbolic {
                graph = graph.rationalized(circle, [1, 0], options)?.with(&[first], None);
                continue;
            }
            // If only even powers of the sine occur, the cosine may take any value; and conversely.
            let mut forms = [1, 0].into_iter().map(|which| {
                Ok((which, graph.changed(&|f| circle.square(which).reduce(f, options))?))
            });
            let is_free = |form: &Result<(usize, Projection)>| {
                form.as_ref().map_or(true, |(which, form)| {
                    form.polynomials().all(|f| f.degree(circle.variables[*which]) == 0)
                })
            };
            if let Some((which, form)) = forms.find(is_free).transpose()? {
                graph = form.with(&[circle.variables[1 - which]], None);
                continue;
            }
            // In one unknown the half-angle tangent gives a plain resultant, which is up to four
            // times as fast. In several, its poles cost more than the variable that it saves.
            let is_steep = graph.equations.iter().any(|f| f.degree_in(&circle.variables) > 2);
            let pays = circles.len() == 1 && (graph.unknowns.is_empty() || is_steep);
            graph = match pays && !graph.needs_half_turn(circle, options)? {
                true => graph.rationalized(circle, [1, 0], options)?.with(&[first], None),
                false => graph.with(&circle.variables, Some(circle.equation())),
            };
        }
        Ok(graph)
    }

    /// The equation of the image of a parametrization, from [`Rewriter::rewrite_map`](crate::Rewriter::rewrite_map).
    pub fn implicitize(&self, options: &Options) -> Result<Condition> {
        if self.has_constants()
            || self.has_branches()
            || self.circles.iter().any(|circle| !circle.unknown)
        {
            return self.eliminate(options);
        }
        // The image of a dense part of each circle has the same closure.
        let mut functions: Vec<RationalFunction> =
            self.map.iter().map(|(_, f)| f.clone()).collect();
        for circle in &self.circles {
            for f in &mut functions {
                let parts = [
                    circle.reduce(f.numerator(), options)?,
                    circle.reduce(f.denominator(), options)?,
                ];
                let degree =
                    parts.iter().map(|part| part.degree_in(&circle.variables)).max().unwrap_or(0)
                        as u32;
                let [above, below] = parts.map(|part| {
                    circle.at_quotients(&part, &circle.parametrization([1, 0]), degree, options)
                });
                *f = RationalFunction::new(above?, below?)?;
            }
        }
        let plain = self.unknowns.iter().copied().filter(|&x| self.angle(x).is_none());
        let unknowns: Vec<usize> =
            plain.chain(self.circles.iter().map(|circle| circle.variables[0])).collect();
        let coordinates: Vec<usize> = self.map.iter().map(|&(x, _)| x).collect();
        let (coordinates, unknowns) = (self.names(&coordinates), self.names(&unknowns));
        options
            .explain(|| "each cos(t) below stands for tan(t/2); the rational map is:".to_owned());
        for (name, f) in coordinates.iter().zip(&functions) {
            options.explain(|| format!("  {name} = {f}"));
        }
        let image = implicitize(&functions, &coordinates, &unknowns, options)?;
        let times = |degree: u64, angle: &crate::problem::Angle| {
            degree.checked_mul(angle.step.numerator().to_u64()?)
        };
        let map_degree =
            image.map_degree().and_then(|degree| self.angles.iter().try_fold(degree, times));
        Ok(Condition { polynomial: image.polynomial().clone(), method: None, map_degree })
    }
}
