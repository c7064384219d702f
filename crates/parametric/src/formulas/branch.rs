//! The formulas for the solutions that belong to one irreducible factor.

use eliminant_control::Result;
use eliminant_factor::{gcd, squarefree_decomposition};
use eliminant_poly::{Formula, Polynomial};
use eliminant_solve::square_divisor;
use itertools::Itertools;
use num_traits::Signed;

use super::meeting::foreseen_terms;
use super::written::{Writer, exact};
use crate::family::T;
use crate::generic::{Fractions, Generic, renamed};

/// The most terms foreseen for a discriminant at which the unknowns are also written as polynomials
/// in t. Their coefficients are about as long as it is.
const SMALL_DISCRIMINANT: f64 = 400.0;

/// Each independent square root doubles the list of solutions.
const MOST_INDEPENDENT_ROOTS: usize = 6;

/// Solutions that are conjugate over the field of the parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Branch {
    degree: usize,
    pub(super) multiplicity: usize,
    root: Option<(String, Polynomial)>,
    points: Vec<Vec<Formula>>,
    /// The denominators of the formulas.
    pub(super) denominators: Vec<Polynomial>,
}

impl Branch {
    /// The number of solutions.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The multiplicity of each, for generic parameters.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// Where there is no closed form: a variable, and a polynomial in it and the parameters. Each
    /// root gives one solution. The variable is one of the unknowns, or else stands for the
    /// [form](super::ParametricSolutions::form).
    pub fn root(&self) -> Option<(&str, &Polynomial)> {
        self.root.as_ref().map(|(name, f)| (name.as_str(), f))
    }

    /// A formula for each unknown: one list for each solution, or with a [`root`](Self::root) one
    /// list for all.
    pub fn points(&self) -> &[Vec<Formula>] {
        &self.points
    }

    /// The branch of an irreducible factor, from the fractions at its roots.
    pub(super) fn new(
        generic: &Generic,
        factor: &Polynomial,
        fractions: &Fractions,
        writer: Writer,
    ) -> Result<Self> {
        let degree = factor.degree(T) as usize;
        let mut branch = Self::empty(degree);
        if degree == 2 && factor.ring().characteristic() != 2 {
            branch.in_square_roots(factor, fractions, writer)?;
            return Ok(branch);
        }
        let family = &generic.family;
        let own = generic.separating_unknown().filter(|_| degree > 1);
        let variable = own.map_or(T, |x| family.unknowns[x]);
        let below = renamed(&fractions.polynomial.derivative(T), variable);
        let mut point = Vec::new();
        for (x, above) in fractions.numerators.iter().enumerate() {
            let explicit = own.and_then(|_| explicit(generic, x, variable));
            let mut choices = vec![match explicit {
                Some(value) => writer.quotient(&value, &family.ring.one())?,
                None => writer.quotient(&renamed(above, variable), &below)?,
            }];
            // A polynomial in t is usually far longer than the fraction, but not when all is small.
            if choices[0].1.degree(variable) > 0 && foreseen_terms(factor) <= SMALL_DISCRIMINANT {
                let (above, below) = generic.coordinate(factor, x, writer.options)?;
                choices.extend(writer.quotient(&renamed(&above, variable), &below).ok());
            }
            let length = |(formula, _): &(Formula, Polynomial)| formula.to_string().len();
            let last_is_short = choices.last().map(length) <= choices.first().map(length);
            let (formula, below) =
                choices.swap_remove(if last_is_short { choices.len() - 1 } else { 0 });
            point.push(formula);
            branch.denominators.push(renamed(&below, variable));
        }
        branch.points.push(point);
        if degree > 1 {
            let polynomial = writer.reduced_unit(&renamed(factor, variable))?.primitive();
            branch.root = Some((family.name(variable).to_owned(), polynomial));
        }
        Ok(branch)
    }

    /// All the solutions as one branch, if each unknown has one or two values and every choice
    /// among them is a solution. `None` unless two unknowns have two.
    pub(super) fn of_independent_roots(
        generic: &Generic,
        eliminants: &[Polynomial],
        writer: Writer,
    ) -> Result<Option<Self>> {
        let (family, degree) = (&generic.family, generic.distinct);
        let in_t = |(f, &x): (&Polynomial, &usize)| renamed(f, x);
        let eliminants: Vec<Polynomial> =
            eliminants.iter().zip(&family.unknowns).map(in_t).collect();
        let quadratic = eliminants.iter().filter(|f| f.degree(T) == 2).count();
        if !(2..=MOST_INDEPENDENT_ROOTS).contains(&quadratic)
            || degree != 1 << quadratic
            || eliminants.iter().any(|f| f.degree(T) > 2)
            || family.ring.characteristic() == 2
        {
            return Ok(None);
        }
        let (mut whole, mut values) = (Self::empty(degree), Vec::new());
        for f in eliminants {
            let (t, mut part) = (family.ring.variable(T), Self::empty(0));
            // t·f′, reduced modulo f.
            let numerator = t * f.derivative(T) - f.scale(&f.degree(T).into());
            if f.degree(T) == 2 {
                let fractions = Fractions { polynomial: f.clone(), numerators: vec![numerator] };
                part.in_square_roots(&f, &fractions, writer)?;
            } else {
                let (formula, below) = writer.quotient(&numerator, &f.derivative(T))?;
                (part.points, part.denominators) = (vec![vec![formula]], vec![below]);
            }
            values.push(part.points.concat());
            whole.denominators.extend(part.denominators);
        }
        whole.points = values.into_iter().multi_cartesian_product().collect();
        Ok(Some(whole))
    }

    fn empty(degree: usize) -> Self {
        Self { degree, multiplicity: 1, root: None, points: Vec::new(), denominators: Vec::new() }
    }

    /// For the factor At² + Bt + C with discriminant Δ, and P = L·factor/A, the fraction
    /// (αt + β)/P′ is α/2L ± (2Aβ − αB)/(2L√Δ).
    fn in_square_roots(
        &mut self,
        factor: &Polynomial,
        fractions: &Fractions,
        writer: Writer,
    ) -> Result<()> {
        let (ring, options) = (factor.ring(), writer.options);
        let coefficients = |f: &Polynomial| {
            let all = f.coefficients(T);
            [0, 1, 2].map(|k| all.get(k).cloned().unwrap_or_else(|| ring.zero()))
        };
        let ([c, b, a], [_, _, leading]) =
            (coefficients(factor), coefficients(&fractions.polynomial));
        let discriminant =
            b.checked_mul(&b, options)? - a.checked_mul(&c, options)?.scale(&4.into());
        let parts = squarefree_decomposition(&writer.reduced_unit(&discriminant)?, options)?;
        let constant = parts.constant().to_rational().filter(|_| ring.field().is_none());
        let mut outside = constant.map_or(Ok(ring.one()), |c| {
            ring.fraction(
                square_divisor(&(c.numerator() * c.denominator()).abs()),
                c.denominator().clone(),
            )
        })?;
        let mut radicand = exact(parts.constant(), &outside.pow(2), options)?;
        for (part, power) in parts.factors() {
            outside = outside.checked_mul(&part.pow(power / 2), options)?;
            radicand = radicand.checked_mul(&part.pow(power % 2), options)?;
        }
        let (root, below) = (writer.polynomial(&radicand)?.square_root(), outside * &radicand);
        self.points = vec![Vec::new(); 2];
        for numerator in &fractions.numerators {
            let [beta, alpha, _] = coefficients(numerator);
            let above =
                a.checked_mul(&beta, options)?.scale(&2.into()) - alpha.checked_mul(&b, options)?;
            let above = writer.reduced(&above)?;
            let common = gcd(&[above.clone(), below.clone()], options)?;
            let (v, below) = (exact(&above, &common, options)?, exact(&below, &common, options)?);
            let (u, w) = (alpha * &below, leading.scale(&2.into()) * &below);
            let (formulas, below) = writer.conjugates([&u, &v, &w], &radicand, &root)?;
            self.points.iter_mut().zip(formulas).for_each(|(point, formula)| point.push(formula));
            self.denominators.push(below);
        }
        // The first unknown that has the root takes it with a minus in the first solution.
        let differ = self.points[0].iter().zip(&self.points[1]).find(|(a, b)| a != b);
        if differ.is_some_and(|(a, b)| {
            a.to_string().matches('-').count() < b.to_string().matches('-').count()
        }) {
            self.points.reverse();
        }
        Ok(())
    }
}

/// Unknown x as a polynomial in one unknown and the parameters, if an equation says so.
fn explicit(generic: &Generic, x: usize, variable: usize) -> Option<Polynomial> {
    let (family, x) = (&generic.family, generic.family.unknowns[x]);
    let value = |f: &Polynomial| {
        let [rest, leading] = &f.coefficients(x)[..] else { return None };
        let alone = family.unknowns.iter().all(|&y| y == variable || rest.degree(y) == 0);
        (alone && leading.is_constant()).then(|| (-rest).divide_exact(leading))?
    };
    if x == variable {
        Some(family.ring.variable(x))
    } else {
        family.equations.iter().find_map(value)
    }
}
