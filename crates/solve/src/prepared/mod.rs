//! One analysis of a family of systems, then floating-point solutions for each of its members.

mod analysis;
mod coefficients;
mod instance;
mod newton;
mod real;
mod template;

use coefficients::Coefficients;
use eliminant_control::{Error, Options, Result};
use eliminant_eigen::Complex;
use eliminant_ideal::modular::Trace;
use eliminant_modular::{Field, PrimeField};
use eliminant_poly::{BigInt, Polynomial};
pub use instance::{FloatSolution, Instance, Precision};
use newton::{Converged, Equations, Newton};
use real::{Double, Real};
use template::Template;

use crate::{Representation, System};

/// A solver for one family of systems over Q, to be called on many values of its parameters.
///
/// Each call fills fixed matrices, takes eigenvectors, and polishes them by Newton's method. The
/// result is returned only if an exact test shows that these values have the generic number of
/// solutions, and that many distinct points converge. Otherwise the system is solved exactly.
///
/// ```
/// use eliminant_control::Options;
/// use eliminant_poly::Ring;
/// use eliminant_solve::{Precision, PreparedSolver, System};
///
/// let (ring, options) = (Ring::new(["x", "y", "r"])?, Options::new());
/// let system = System::new(&[ring.parse("x^2 + y^2 - r^2")?, ring.parse("y - 3")?], &["x", "y"])?;
/// let solver = PreparedSolver::new(&system, &options)?;
///
/// let secant = solver.solve(&[5.0], &options)?;
/// assert!((secant.solutions()[1].point()[0][0] - 4.0).abs() < 1e-14);
/// let tangent = solver.solve(&[3.0], &options)?;
/// assert_eq!((tangent.precision(), tangent.solutions()[0].multiplicity()), (Precision::Exact, 2));
/// # Ok::<(), eliminant_control::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PreparedSolver {
    system: System,
    parameters: Vec<usize>,
    field: PrimeField,
    /// The square roots, which follow the parameters in every point.
    radicals: Vec<(Double, u64)>,
    /// The coefficients of the generators that the plans start from, as functions of the parameters.
    inputs: Coefficients,
    count: usize,
    /// One plan for each of a few orders of the unknowns, the most accurate first.
    plans: Vec<Plan>,
    /// The equations' own coefficients, as functions of the parameters.
    coefficients: Coefficients,
    equations: Equations,
}

/// One elimination, modulo the prime and in floats.
#[derive(Clone, Debug)]
struct Plan {
    trace: Trace,
    /// `None` if the generic system has no solution, or a multiple one.
    template: Option<Template>,
}

/// The shortest decimal that reads back as x: its digits and their power of ten.
fn shortest_decimal(x: f64) -> (i64, i32) {
    let text = format!("{x:e}");
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let places = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i32);
    let digits = mantissa.bytes().filter(u8::is_ascii_digit);
    let size = digits.fold(0, |size, digit| 10 * size + i64::from(digit - b'0'));
    (if x < 0.0 { -size } else { size }, exponent.parse().unwrap_or(0) - places)
}

impl PreparedSolver {
    /// The names of the parameters, in the order of the values: that of the ring.
    pub fn parameters(&self) -> Vec<&str> {
        self.system.names(&self.parameters)
    }

    /// The number of complex solutions for generic values, with multiplicity.
    pub fn generic_count(&self) -> usize {
        self.count
    }

    fn require_values(&self, given: usize) -> Result<()> {
        match self.parameters.len() {
            wanted if wanted == given => Ok(()),
            wanted => {
                Err(Error::input(format!("there are {given} values for {wanted} parameters")))
            }
        }
    }

    /// Every solution for these values. Each value stands for the shortest decimal that reads back
    /// as it, so that 0.1 is 1/10. It is an error if there are infinitely many solutions.
    pub fn solve(&self, values: &[f64], options: &Options) -> Result<Instance> {
        self.require_values(values.len())?;
        if let Some(k) = values.iter().position(|x| !x.is_finite()) {
            return Err(Error::input(format!(
                "the value of `{}` is {}",
                self.parameters()[k],
                values[k]
            )));
        }
        let (field, ring) = (&self.field, &self.system.ring);
        let decimals: Vec<_> = values.iter().map(|&x| shortest_decimal(x)).collect();
        let tenth = field.inv(10);
        let residue = |&(digits, power): &(i64, i32)| {
            let scale = field.pow(if power < 0 { tenth } else { 10 }, power.unsigned_abs().into());
            field.mul(field.reduce_signed(digits), scale)
        };
        let exact = |&(digits, power): &(i64, i32)| {
            let ten_to = |k: i32| BigInt::from(10).pow(k.max(0) as u32);
            ring.fraction(digits * ten_to(power), ten_to(-power))
        };
        let reals = values.iter().map(|&x| x.into()).collect();
        let residues = Some(decimals.iter().map(residue).collect());
        self.run(reals, residues, || decimals.iter().map(exact).collect(), options)
    }

    /// The same for exact values, given as constant polynomials over Q.
    pub fn solve_rational(&self, values: &[Polynomial], options: &Options) -> Result<Instance> {
        self.require_values(values.len())?;
        if let Some(bad) = values.iter().find(|x| !x.is_constant() || x.ring().field().is_some()) {
            return Err(Error::input(format!("`{bad}` is not a rational number")));
        }
        let numerator = |x: &Polynomial| x.terms().map(|(_, c)| c).sum::<BigInt>();
        let real = |x: &Polynomial| match Double::ratio(&numerator(x), x.denominator()) {
            real if real.0 == 0.0 && !x.is_zero() => f64::NAN.into(),
            real => real,
        };
        let residue = |x: &Polynomial| Some(x.residues(&self.field)?.iter().sum());
        let exact =
            |x: &Polynomial| self.system.ring.fraction(numerator(x), x.denominator().clone());
        let (reals, residues) =
            (values.iter().map(real).collect(), values.iter().map(residue).collect());
        self.run(reals, residues, || values.iter().map(exact).collect(), options)
    }

    fn run(
        &self,
        mut reals: Vec<Double>,
        residues: Option<Vec<u64>>,
        exact: impl FnOnce() -> Result<Vec<Polynomial>>,
        options: &Options,
    ) -> Result<Instance> {
        reals.extend(self.radicals.iter().map(|radical| radical.0));
        let mut newton = self.equations.at(&self.coefficients, &reals);
        if let (Some(newton), Some(mut residues)) = (&mut newton, residues) {
            residues.extend(self.radicals.iter().map(|radical| radical.1));
            if self.is_generic(&residues, options)?
                && let Some(instance) = self.in_floats(newton, &reals, options)?
            {
                return Ok(instance);
            }
        }
        let quiet = options.clone().without_observer();
        let values: Vec<_> = self.parameters.iter().copied().zip(exact()?).collect();
        let representation = Representation::new(&self.system.at(&values, &quiet)?, &quiet)?;
        let residual = |point: &[Complex]| newton.as_mut().map_or(f64::NAN, |n| n.residual(point));
        Ok(Instance::exact(&representation.solutions(17, &quiet)?, residual))
    }

    /// Whether these values are proved to give at most `count` solutions. A pivot that is not zero
    /// modulo a prime is not zero, so the generic leading monomials occur for them too.
    fn is_generic(&self, point: &[u64], options: &Options) -> Result<bool> {
        let inputs = self.inputs.residues(point);
        for plan in &self.plans {
            if plan.trace.replay(&self.field, &inputs, options)?.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn guesses<R: Real>(
        &self,
        template: &Template,
        point: &[Double],
        options: &Options,
    ) -> Result<Vec<Vec<Complex>>> {
        let values = self.inputs.values::<R>(point);
        values.map_or(Ok(Vec::new()), |(values, _)| template.guesses(values, options))
    }

    /// Gathers distinct solutions from ever more careful attempts, until there are `count`.
    fn in_floats(
        &self,
        newton: &mut Newton,
        point: &[Double],
        options: &Options,
    ) -> Result<Option<Instance>> {
        let (mut found, mut count) = (Vec::<Converged>::with_capacity(self.count), 0);
        let mut reached = Precision::Float;
        let templates = self.plans.iter().flat_map(|plan| &plan.template);
        let floats = templates.clone().map(|template| (template, Precision::Float));
        let doubles = templates.take(2).map(|template| (template, Precision::Extended));
        for (template, precision) in floats.chain(doubles) {
            let guesses = match precision {
                _ if count >= self.count => break,
                Precision::Float => self.guesses::<f64>(template, point, options)?,
                _ => self.guesses::<Double>(template, point, options)?,
            };
            reached = precision;
            for new in guesses.into_iter().filter_map(|guess| newton.converge(guess)) {
                let conjugate = |x: Complex| x.conj();
                let unlike =
                    |old: &Converged| new.differs(old, |x| x) && new.differs(old, conjugate);
                if found.iter().all(unlike) && (new.is_real() || new.differs(&new, conjugate)) {
                    count += if new.is_real() { 1 } else { 2 };
                    found.push(new);
                }
            }
        }
        Ok((count == self.count).then(|| Instance::approximate(found, reached)))
    }
}
