//! Trigonometric and hyperbolic functions, as polynomials in the variables of circles.

use eliminant_control::{Error, Limit, Options, Result};
use eliminant_poly::{BigInt, Function, Polynomial, Rational, Ring};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::basis::Basis;
use super::constants::Cosines;
use super::{Call, involves, variable};
use crate::circle::{Circle, add, angle_text};
use crate::problem::{Angle, AngleUnit, Bound, Problem};

/// A sum of rational multiples of the user's names, of π, and of 1.
struct Form {
    weights: Vec<Rational>,
    of_pi: Rational,
    constant: Rational,
}

fn is_zero(number: &Rational) -> bool {
    number.numerator().is_zero()
}

fn is_pi(ring: &Ring, x: usize, unknowns: &[usize]) -> bool {
    matches!(ring.names()[x].as_str(), "pi" | "Pi" | "π") && !unknowns.contains(&x)
}

/// A function's argument. For `exp(I*t)` it is t, and `unit` is the variable for I.
struct Argument {
    variable: usize,
    function: Function,
    form: Form,
    unit: Option<usize>,
}

impl Argument {
    fn is_hyperbolic(&self) -> bool {
        !matches!(self.function, Function::Cos | Function::Sin) && self.unit.is_none()
    }
}

/// The angles of a problem, and the arguments that they occur in.
pub(super) struct Survey {
    arguments: Vec<Argument>,
    /// Each name that is an angle, and whether it is a hyperbolic one.
    angles: Vec<(usize, bool)>,
    /// For each of the user's names, whether it is π.
    pi: Vec<bool>,
}

impl Survey {
    pub(super) fn new(
        problem: &Problem,
        calls: &[Call<'_>],
        user_count: usize,
        imaginary: Vec<usize>,
    ) -> Result<Self> {
        let pi = (0..user_count)
            .map(|x| !calls.is_empty() && is_pi(&problem.ring, x, &problem.unknowns))
            .collect();
        let mut survey = Self { arguments: Vec::new(), angles: Vec::new(), pi };
        for call in calls {
            let (function, mut above) =
                (call.application.function(), call.argument().numerator().clone());
            let mut unit = None;
            for &i in imaginary.iter().filter(|_| function == Function::Exp) {
                if let Some(rest) =
                    above.divide_exact(&problem.ring.variable(i)).filter(|_| unit.is_none())
                {
                    (above, unit) = (rest, Some(i));
                }
            }
            let name = call.application.name();
            let form = survey.form(&above).filter(|_| call.argument().denominator().is_one()).ok_or_else(|| {
                call.error(format!("`{name}` is not algebraic: its argument is no sum of rational multiples of names and of pi"))
                    .with_help("give the argument a name of its own, if it occurs nowhere else")
            })?;
            let argument = Argument { variable: call.variable, function, form, unit };
            let hyperbolic = argument.is_hyperbolic();
            if !is_zero(&argument.form.constant) || (hyperbolic && !is_zero(&argument.form.of_pi)) {
                let error = call.error(format!(
                    "`{name}` is not algebraic: the number in its argument makes it transcendental"
                ));
                return Err(error.with_help(match hyperbolic {
                    true => "write the constant factor as a decimal",
                    false => "write degrees as `30°`, and radians as multiples of `pi`; or give the angle a name, and its value in a table",
                }));
            }
            for x in (0..user_count).filter(|&x| !is_zero(&argument.form.weights[x])) {
                if survey.angles.contains(&(x, !hyperbolic)) {
                    let name = &problem.ring.names()[x];
                    return Err(call.error(format!("the problem is not algebraic: `{name}` is both in a trigonometric function and in an exponential")));
                } else if !survey.angles.contains(&(x, hyperbolic)) {
                    survey.angles.push((x, hyperbolic));
                }
            }
            survey.arguments.push(argument);
        }
        survey.angles.sort_unstable();
        Ok(survey)
    }

    pub(super) fn is_pi(&self, x: usize) -> bool {
        self.pi[x]
    }

    fn form(&self, f: &Polynomial) -> Option<Form> {
        let zero = Rational::from(0);
        let mut form = Form {
            weights: vec![zero.clone(); self.pi.len()],
            of_pi: zero.clone(),
            constant: zero,
        };
        for (exponents, c) in f.rational_terms() {
            match (exponents.iter().sum::<u32>(), exponents.iter().position(|&e| e > 0)) {
                (0, _) => form.constant = c,
                (1, Some(x)) if *self.pi.get(x)? => form.of_pi = &form.of_pi + c,
                (1, Some(x)) => form.weights[x] = c,
                _ => return None,
            }
        }
        Some(form)
    }

    /// Moves the inequalities between unknown angles from the polynomial ones to the bounds.
    pub(super) fn take_bounds(&self, problem: &mut Problem) -> Result<()> {
        let unknown: Vec<usize> =
            self.angles.iter().map(|&(x, _)| x).filter(|x| problem.unknowns.contains(x)).collect();
        for g in std::mem::take(&mut problem.inequalities) {
            if !involves(&g, &unknown) {
                problem.inequalities.push(g);
                continue;
            }
            let only_angles = |form: &Form| {
                (0..self.pi.len()).all(|x| is_zero(&form.weights[x]) || unknown.contains(&x))
            };
            let form = self
                .form(g.polynomial())
                .filter(|form| only_angles(form) && g.divisors().is_empty());
            let kinds = |form: &Form, kind| {
                self.angles
                    .iter()
                    .any(|&(x, hyperbolic)| hyperbolic == kind && !is_zero(&form.weights[x]))
            };
            // By Lindemann's theorem such a sum is zero only where an algebraic test can tell.
            let decidable =
                |form: &Form| !kinds(form, true) || (!kinds(form, false) && is_zero(&form.of_pi));
            let Some(form) = form.filter(decidable) else {
                return Err(Error::input("this inequality is not algebraic: an angle stands outside its functions")
                    .with_help("compare sums of multiples of angles with numbers and `pi`, as in `0 < a + b < pi/2`"));
            };
            let in_degrees = problem.unit == AngleUnit::Degrees && !kinds(&form, true);
            let Form { weights, mut of_pi, mut constant } = form;
            if in_degrees {
                of_pi = of_pi + std::mem::replace(&mut constant, 0.into()) / Rational::from(180);
            }
            let weights = self.angles.iter().map(|&(x, _)| weights[x].clone()).collect();
            problem.bounds.push(Bound { weights, of_pi, constant, strict: g.is_strict() });
        }
        Ok(())
    }

    /// The greatest rational number of which every weight of x is an integer multiple; or, unless
    /// `coarse`, the greatest such with the numerator 1.
    fn step(&self, x: usize, coarse: bool) -> Result<Rational> {
        let (mut above, mut below) = (BigInt::from(u8::from(!coarse)), BigInt::one());
        for weight in self.arguments.iter().map(|argument| &argument.form.weights[x]) {
            (above, below) = (above.gcd(weight.numerator()), below.lcm(weight.denominator()));
        }
        Rational::new(above, below)
    }

    /// Gives the problem its circles, and a ring with their variables. Gives the value there of
    /// each function.
    pub(super) fn into_circles(
        self,
        mut problem: Problem,
        own_angles: bool,
        options: &Options,
    ) -> Result<(Problem, Vec<(usize, Polynomial)>)> {
        let is_free = |k: usize| !own_angles && problem.unknowns.contains(&self.angles[k].0);
        let size = self.angles.len();
        let steps = (0..size)
            .map(|k| self.step(self.angles[k].0, is_free(k)))
            .collect::<Result<Vec<_>>>()?;
        let multiples = |argument: &Argument| -> Result<Vec<i64>> {
            let multiple = |(&(x, _), step): (&(usize, bool), &Rational)| {
                let times = &argument.form.weights[x] / step;
                options.require(
                    Limit::MatrixSize,
                    2.0 * times.to_f64().abs(),
                    "a multiple of an angle",
                )?;
                options.require(Limit::Exponent, times.to_f64().abs(), "a multiple of an angle")?;
                Ok(times.numerator().to_i64().unwrap_or(0))
            };
            self.angles.iter().zip(&steps).map(multiple).collect()
        };
        let multiples = self.arguments.iter().map(multiples).collect::<Result<Vec<_>>>()?;
        let free =
            |i: usize, j: usize| is_free(i) && is_free(j) && self.angles[i].1 == self.angles[j].1;
        let basis = Basis::shortening(multiples.clone(), &free, size);
        for (k, &(x, hyperbolic)) in self.angles.iter().enumerate() {
            let mut angle = problem.ring.zero();
            for ((&(y, _), step), &times) in
                self.angles.iter().zip(&steps).zip(&basis.new_in_old[k])
            {
                angle +=
                    problem.ring.constant(step * Rational::from(times))? * problem.ring.variable(y);
            }
            let names = match hyperbolic {
                true => [
                    format!("exp({})", angle_text(&angle)),
                    format!("exp({})", angle_text(&-&angle)),
                ],
                false => {
                    ["cos", "sin"].map(|function| format!("{function}({})", angle_text(&angle)))
                }
            };
            let variables = names.map(|name| variable(&mut problem, &name));
            let exponential = self.arguments.iter().any(|argument| {
                argument.function == Function::Exp && !is_zero(&argument.form.weights[x])
            });
            problem.circles.push(Circle {
                variables,
                hyperbolic,
                exponential,
                unknown: problem.unknowns.contains(&x),
                angle,
            });
            problem.angles.push(Angle {
                variable: x,
                hyperbolic,
                step: steps[k].clone(),
                multiples: basis.old_in_new[k].clone(),
            });
        }
        let cosines = Cosines::new(&mut problem, &self.constant_angles(), options)?;
        let ring = problem.ring.clone();
        let mut problem = problem.changed(&|f| f.to_ring(&ring))?;
        for circle in &mut problem.circles {
            circle.angle = circle.angle.to_ring(&ring)?;
        }
        let mut values = Vec::new();
        for (argument, old) in self.arguments.iter().zip(multiples) {
            let new: Vec<i64> = (0..size)
                .map(|j| old.iter().zip(&basis.old_in_new).map(|(m, row)| m * row[j]).sum())
                .collect();
            values.push((argument.variable, value(argument, &new, &problem, &cosines, options)?));
        }
        Ok((problem, values))
    }

    /// The numbers r for which cos(rπ) is needed.
    fn constant_angles(&self) -> Vec<Rational> {
        let needed = |argument: &Argument| {
            let shifted = argument.form.weights.iter().any(|weight| !is_zero(weight));
            let of_cosine = (shifted || argument.function != Function::Sin)
                .then(|| argument.form.of_pi.clone());
            let of_sine = (shifted || argument.function != Function::Cos)
                .then(|| complement(&argument.form.of_pi));
            of_cosine.into_iter().chain(of_sine)
        };
        self.arguments.iter().flat_map(needed).collect()
    }
}

/// 1/2 − r, since sin(rπ) = cos((1/2 − r)π).
fn complement(r: &Rational) -> Rational {
    Rational::from(1) / Rational::from(2) - r
}

/// The value of a function, whose argument has these multiples of the circles' angles.
fn value(
    argument: &Argument,
    multiples: &[i64],
    problem: &Problem,
    cosines: &Cosines,
    options: &Options,
) -> Result<Polynomial> {
    let mut turn = problem.turn(multiples, argument.is_hyperbolic(), options)?;
    let r = &argument.form.of_pi;
    if !is_zero(r) {
        let shifted = multiples.iter().any(|&times| times != 0);
        let part = |r: &Rational, unused| match shifted || argument.function != unused {
            true => cosines.of(r, problem, options),
            false => Ok(problem.ring.zero()),
        };
        turn = add(
            &turn,
            &[part(r, Function::Sin)?, part(&complement(r), Function::Cos)?],
            false,
            options,
        )?;
    }
    let [a, b] = turn;
    match (argument.function, argument.unit) {
        (_, Some(i)) => Ok(a + problem.ring.variable(i) * b),
        (Function::Sin, _) => Ok(b),
        (Function::Cosh, _) => (a + b).divide_by_integer(&2.into()),
        (Function::Sinh, _) => (a - b).divide_by_integer(&2.into()),
        _ => Ok(a),
    }
}

/// Refuses an unknown angle that also stands outside its functions, and π outside an angle.
pub(super) fn refuse_bare(problem: &Problem, calls: &[Call<'_>], user_count: usize) -> Result<()> {
    let occurs = |x: usize| problem.polynomials().any(|f| f.degree(x) > 0);
    for x in (0..user_count).filter(|_| !calls.is_empty()) {
        let name = &problem.ring.names()[x];
        let call = calls
            .iter()
            .find(|call| call.argument().numerator().degree(x) > 0)
            .unwrap_or(&calls[0]);
        if is_pi(&problem.ring, x, &problem.unknowns) && occurs(x) {
            return Err(Error::input(format!(
                "the problem is not algebraic: the transcendental `{name}` stands outside an angle"
            ))
            .with_help("write it there as a decimal, or as a parameter with another name"));
        } else if problem.angle(x).is_some()
            && problem.map.iter().any(|&(coordinate, _)| coordinate == x)
        {
            return Err(call.error(format!("the coordinate `{name}` occurs in a value")));
        } else if problem.angle(x).is_some() && problem.unknowns.contains(&x) && occurs(x) {
            let error = call.error(format!(
                "the problem is not algebraic: the unknown `{name}` stands both inside and outside a transcendental function"
            ));
            let angles: Vec<usize> = problem.angles.iter().map(|angle| angle.variable).collect();
            let is_plain =
                |f: &Polynomial| f.degrees()[user_count..].iter().all(|&degree| degree == 0);
            let relates =
                |f: &Polynomial| f.degree(x) == 1 && f.degree_in(&angles) == 1 && is_plain(f);
            return Err(if problem.equations.iter().any(relates) {
                error.with_help("write a linear relation between angles first, as a definition such as `c := pi - a - b`")
            } else if problem.nonzero.iter().any(relates) {
                error.with_help(format!(
                    "leave out an angle by its cosine or its sine, as in `cos({name}) != 1`"
                ))
            } else {
                error
            });
        }
    }
    Ok(())
}
