//! One problem, solved in floating point for many values of its parameters.

use std::f64::consts::{PI, TAU};

use eliminant_control::{Error, Options, Result};
use eliminant_poly::{BigInt, Polynomial, Rational};
use eliminant_solve::{FloatSolution, Instance, Precision, PreparedSolver};
use itertools::Itertools;
use num_complex::Complex64;
use num_traits::{FromPrimitive, Zero};

use super::periods::Periods;
use crate::circle::{Circle, ODD_START};
use crate::problem::{AngleUnit, Branch, Problem};

/// A row is solved exactly if a branch or an inequality is decided by less than this share of
/// the terms that it compares.
const MARGIN: f64 = 1e-6;

/// A [`Problem`] that has been analysed once, for a table of values of its parameters.
///
/// A parameter that is an angle is given in the problem's unit. It becomes a rational point of the
/// circle within a rounding error of it, and exactly that point at multiples of 90°.
#[derive(Debug)]
pub struct PreparedProblem {
    problem: Problem,
    solver: PreparedSolver,
    copies: usize,
}

impl PreparedProblem {
    /// Analyses a problem that has finitely many solutions for generic values.
    pub fn new(problem: &Problem, options: &Options) -> Result<Self> {
        // One parameter for each angle, since the analysis takes parameters to be independent.
        let given = || problem.circles.iter().filter(|circle| !circle.unknown);
        let rationalize = |all: &[Polynomial]| -> Result<Vec<Polynomial>> {
            all.iter()
                .map(|f| {
                    given()
                        .try_fold(f.clone(), |f, circle| circle.rationalize(&f, ODD_START, options))
                })
                .collect()
        };
        let system = problem.system_of(
            &rationalize(&problem.all_equations())?,
            &rationalize(&problem.nonzero)?,
            &rationalize(&problem.base)?,
        )?;
        let copies = Periods::new(problem, options)?.copies();
        Ok(Self {
            problem: problem.clone(),
            solver: PreparedSolver::new(&system, options)?,
            copies,
        })
    }

    /// The names of the parameters, in the order in which their values are given.
    pub fn parameters(&self) -> Vec<&str> {
        self.problem.parameters()
    }

    /// The number of solutions for generic values, with every branch of the roots.
    pub fn generic_count(&self) -> usize {
        self.solver.generic_count() * self.copies
    }

    /// The solutions at these values, in the user's unknowns. With inequalities, it has only the
    /// real ones that meet them. Where floats cannot decide one, or a branch, the row is solved exactly.
    pub fn solve(&self, values: &[Rational], options: &Options) -> Result<Instance> {
        let problem = &self.problem;
        if values.len() != problem.parameters.len() {
            let (wanted, found) = (problem.parameters.len(), values.len());
            return Err(Error::input(format!("there are {wanted} parameters, and {found} values")));
        }
        let mut known: Vec<(usize, Rational)> =
            problem.parameters.iter().copied().zip(values.iter().cloned()).collect();
        let mut tangents = Vec::new();
        for (circle, angle) in
            problem.circles.iter().zip(&problem.angles).filter(|(circle, _)| !circle.unknown)
        {
            let Some((_, value)) = known.iter().find(|(x, _)| *x == angle.variable) else {
                continue;
            };
            let (turn, tangent) = rational_turn(circle, &(value * &angle.step), problem.unit)?;
            known.extend(circle.variables.into_iter().zip(turn));
            tangents.push((circle.variables[0], tangent));
        }
        let value = |name: &&str| {
            let (_, value) =
                tangents.iter().chain(&known).find(|(x, _)| problem.ring.names()[*x] == *name)?;
            problem.ring.constant(value).ok()
        };
        let row: Option<Vec<_>> = self.solver.parameters().iter().map(value).collect();
        let instance = self.solver.solve_rational(
            &row.ok_or_else(|| Error::internal("a parameter has no value"))?,
            options,
        )?;
        let periods = Periods::new(problem, options)?;
        let mut point = vec![Complex64::zero(); problem.ring.variable_count()];
        known.iter().for_each(|(x, value)| point[*x] = value.to_f64().into());
        problem.square_roots.iter().for_each(|(x, square)| {
            point[*x] = Rational::from(square.clone()).to_f64().sqrt().into()
        });
        let (unknowns, mut solutions) = (problem.polynomial_unknowns(), Vec::new());
        for solution in instance.solutions() {
            unknowns
                .iter()
                .zip(solution.point())
                .for_each(|(&x, &[re, im])| point[x] = Complex64::new(re, im));
            match (Floats { problem, point: &point }).solutions(solution, &periods) {
                Some(found) => solutions.extend(found),
                None => return self.exactly(&known, options),
            }
        }
        Ok(Instance::from_parts(solutions, instance.precision()))
    }

    fn exactly(&self, known: &[(usize, Rational)], options: &Options) -> Result<Instance> {
        let ring = &self.problem.ring;
        let values = known
            .iter()
            .map(|(x, value)| Ok((*x, ring.constant(value)?)))
            .collect::<Result<Vec<_>>>()?;
        let mut problem = self.problem.changed(&|f| f.substitute(&values, options))?;
        problem.parameters.clear();
        let solved = problem.solutions(17, &options.clone().without_observer())?;
        let floats = solved.solutions().iter().map(|solution| {
            let point = solution.point().iter().map(|x| [x.re().to_f64(), x.im().to_f64()]);
            FloatSolution::from_parts(
                point.collect(),
                solution.is_real(),
                solution.multiplicity(),
                0.0,
            )
        });
        Ok(Instance::from_parts(floats.collect(), Precision::Exact))
    }
}

/// The values of a circle's variables at an angle, and that of the parameter of its parametrization.
fn rational_turn(
    circle: &Circle,
    angle: &Rational,
    unit: AngleUnit,
) -> Result<([Rational; 2], Rational)> {
    let one = Rational::from(1);
    let exact = |x: f64| {
        let scale = 52 - x.abs().log2().floor().clamp(-900.0, 52.0) as i32;
        let above = BigInt::from_f64(x * 2f64.powi(scale))
            .ok_or_else(|| Error::input("this angle is too large"))?;
        Rational::new(above, BigInt::from(1) << scale)
    };
    if circle.hyperbolic {
        let up = exact(angle.to_f64().abs().exp())?;
        let turn = if angle < &0.into() { [&one / &up, up] } else { [up.clone(), &one / &up] };
        return Ok((turn.clone(), turn[0].clone()));
    }
    let quarter = if unit == AngleUnit::Degrees { 90.0 } else { PI / 2.0 };
    let quarters = (angle.to_f64() / quarter).round();
    let rest = (angle.to_f64() - quarters * quarter) * (PI / 2.0 / quarter);
    let t = exact((rest / 2.0).tan())?;
    let below = &one + &t * &t;
    let (mut c, mut s) = ((&one - &t * &t) / &below, (&t + &t) / &below);
    for _ in 0..quarters.rem_euclid(4.0) as u8 {
        (c, s) = (-s, c);
    }
    // (1 + c, s), or else (s, 1 − c), points along the half angle.
    let (u, v) = if c >= 0.into() { (&one + &c, s.clone()) } else { (s.clone(), &one - &c) };
    let [p, q] = ODD_START.map(Rational::from);
    let below = &p * &u + &q * &v;
    if below.numerator().is_zero() {
        return Err(Error::input(
            "this angle is the one that the parametrization of the circle misses",
        ));
    }
    Ok(([c, s], (p * v - q * u) / below))
}

/// A solution of the polynomial system in floats. Each question gives `None` where it is in doubt.
struct Floats<'a> {
    problem: &'a Problem,
    point: &'a [Complex64],
}

impl Floats<'_> {
    /// The value of g, and a size beside which a rounding error in it is small.
    fn value(&self, g: &Polynomial) -> (Complex64, f64) {
        let (mut sum, mut size) = (Complex64::zero(), 0.0);
        for (exponents, c) in g.rational_terms() {
            let powers = self.point.iter().zip(exponents).filter(|&(_, &e)| e > 0);
            sum += powers.clone().map(|(x, &e)| x.powu(e)).product::<Complex64>() * c.to_f64();
            size += powers.map(|(x, &e)| x.norm().max(1.0).powi(e as i32)).product::<f64>()
                * c.to_f64().abs();
        }
        (sum, size)
    }

    fn is_positive(&self, g: &Polynomial) -> Option<bool> {
        let (value, size) = self.value(g);
        let clear = |part: f64| part.abs() > MARGIN * size;
        match clear(value.im) || (clear(value.re) && value.re < 0.0) {
            true => Some(false),
            false => (clear(value.re) && value.im == 0.0).then_some(true),
        }
    }

    fn is_on_branches(&self) -> Option<bool> {
        let mut sure = true;
        for algebraic in &self.problem.algebraics {
            let (root, index) =
                (self.point[algebraic.rule.variable], f64::from(algebraic.rule.degree));
            let sectors = root.arg().abs() / PI * index;
            let is_on = match &algebraic.branch {
                Branch::Principal => (root.norm() > MARGIN
                    && (sectors - 1.0).abs() > MARGIN.sqrt())
                .then_some(sectors < 1.0),
                Branch::Absolute => {
                    self.is_positive(&self.problem.ring.variable(algebraic.rule.variable))
                }
                Branch::Within(disc) => {
                    let centre = Complex64::new(disc.centre[0].to_f64(), disc.centre[1].to_f64());
                    let radius = disc.squared_radius.to_f64().sqrt();
                    (radius > MARGIN * centre.norm()).then_some((root - centre).norm() < radius)
                }
                Branch::Above(g) => Some(self.value(g).0.re > 0.0),
            };
            if is_on == Some(false) {
                return is_on;
            }
            sure &= is_on.is_some();
        }
        sure.then_some(true)
    }

    /// The solutions in the user's unknowns.
    fn solutions(
        &self,
        solution: &FloatSolution,
        periods: &Periods<'_>,
    ) -> Option<Vec<FloatSolution>> {
        let problem = self.problem;
        if !self.is_on_branches()? {
            return Some(Vec::new());
        }
        let mut values = problem.unknowns.iter().map(|&x| self.point[x]).collect_vec();
        let mut choices = Vec::new();
        for (k, (angle, z)) in problem.angles.iter().zip(&periods.logarithms).enumerate() {
            let Some(z) = z else { continue };
            let unit = if z.hyperbolic { Complex64::from(1.0) } else { Complex64::i() };
            let mut log = (self.value(&z.even).0 + unit * self.value(&z.odd).0).ln();
            // A half turn is π, from whichever side the floats come.
            log.im = if log.im < -PI + 1e-14 { PI } else { log.im };
            log.re = if solution.is_real() && !z.hyperbolic { 0.0 } else { log.re };
            let turns = periods.turns(k, log.im > 0.0, problem.has_inequalities());
            choices.push(
                turns
                    .map(|turn| {
                        (
                            k,
                            (log + Complex64::new(0.0, TAU * turn as f64))
                                / unit
                                / angle.step.to_f64(),
                        )
                    })
                    .collect_vec(),
            );
        }
        let mut found = Vec::new();
        for choice in choices.iter().multi_cartesian_product() {
            choice.iter().for_each(|&&(k, value)| values[problem.angles[k].variable] = value);
            let near_real = values.iter().all(|x| x.im.abs() <= MARGIN * x.norm().max(1.0));
            if near_real && !solution.is_real() && problem.has_branches() {
                return None;
            }
            let real = solution.is_real() && values.iter().all(|x| x.im == 0.0);
            if problem.has_inequalities() && !(real && self.meets_inequalities(&values)?) {
                continue;
            }
            let shown = |(&x, value): (&usize, &Complex64)| {
                let in_degrees = problem.unit == AngleUnit::Degrees
                    && problem.angle(x).is_some_and(|angle| !angle.hyperbolic);
                [value.re, value.im]
                    .map(|part| if in_degrees { part.to_degrees() } else { part } + 0.0)
            };
            let point = problem.unknowns.iter().zip(&values).map(shown).collect();
            found.push(FloatSolution::from_parts(
                point,
                real,
                solution.multiplicity(),
                solution.residual(),
            ));
        }
        Some(found)
    }

    fn meets_inequalities(&self, values: &[Complex64]) -> Option<bool> {
        let mut verdicts = Vec::new();
        for g in &self.problem.inequalities {
            verdicts.push(self.is_positive(g.polynomial()));
            let divisors = g.divisors().iter().map(|divisor| self.value(divisor));
            verdicts.extend(
                divisors.map(|(value, size)| (value.norm() > MARGIN * size).then_some(true)),
            );
        }
        for bound in &self.problem.bounds {
            let terms =
                bound.weights.iter().zip(&self.problem.angles).filter_map(|(weight, angle)| {
                    Some((weight.to_f64(), values.get(angle.variable)?.re))
                });
            let sum = terms.clone().map(|(weight, t)| weight * t).sum::<f64>()
                + bound.of_pi.to_f64() * PI
                + bound.constant.to_f64();
            let size: f64 = terms.map(|(weight, t)| weight.abs() * t.abs().max(1.0)).sum();
            verdicts.push((sum.abs() > MARGIN * size).then_some(sum > 0.0));
        }
        if verdicts.contains(&Some(false)) {
            Some(false)
        } else {
            verdicts.iter().all(Option::is_some).then_some(true)
        }
    }
}
