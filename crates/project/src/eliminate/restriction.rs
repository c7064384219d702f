//! Polynomials with their parameters restricted to a point or a line.

use std::collections::{BTreeMap, HashMap};

use eliminant_control::{Limit, Options, Random, Result};
use eliminant_ideal::modular::Sparse;
use eliminant_modular::{Field, Univariate};
use eliminant_poly::Polynomial;
use itertools::Itertools;

use super::program::{Monomials, Recorder, Value};

/// The direction of a family of parallel lines in the space of the parameters.
///
/// Its coordinate at `pivot` is 1, and that parameter is the coordinate t of each line.
#[derive(Clone, Debug)]
pub(super) struct Direction<T = u64> {
    pub(super) pivot: usize,
    pub(super) slopes: Vec<T>,
}

impl<T: From<u8>> Direction<T> {
    pub(super) fn axis(pivot: usize, parameters: usize) -> Self {
        Self { pivot, slopes: (0..parameters).map(|i| u8::from(i == pivot).into()).collect() }
    }
}

impl Direction<i64> {
    pub(super) fn is_axis(&self) -> bool {
        self.slopes.iter().filter(|&&v| v != 0).count() == 1
    }

    pub(super) fn reduced(&self, field: &impl Field) -> Direction {
        let slopes = self.slopes.iter().map(|&v| field.prime_field().reduce_signed(v)).collect();
        Direction { pivot: self.pivot, slopes }
    }
}

impl Direction {
    pub(super) fn random(field: &impl Field, parameters: usize, random: &mut Random) -> Self {
        let slope = |i| if i == 0 { 1 } else { field.random_unit(random) };
        Self { pivot: 0, slopes: (0..parameters).map(slope).collect() }
    }

    /// Where the line through `point` has t = 0.
    pub(super) fn origin(&self, field: &impl Field, point: &[u64]) -> Vec<u64> {
        let back = |(&a, &v)| field.sub(a, field.mul(point[self.pivot], v));
        point.iter().zip(&self.slopes).map(back).collect()
    }

    /// The point at t on the line from `origin`.
    pub(super) fn point(&self, field: &impl Field, origin: &[u64], t: u64) -> Vec<u64> {
        origin.iter().zip(&self.slopes).map(|(&a, &v)| field.add(a, field.mul(t, v))).collect()
    }
}

pub(super) fn random_point(field: &impl Field, length: usize, random: &mut Random) -> Vec<u64> {
    (0..length).map(|_| field.random(random)).collect()
}

/// Polynomials on the lines of one direction, in the unknowns and t. Their terms are the same on
/// every line, as a replay of F4 needs.
pub(super) struct Restriction {
    polynomials: Vec<Polynomial>,
    unknowns: usize,
    supports: Vec<Vec<Vec<u32>>>,
    /// The parameters, other than t, that vary along the lines.
    moving: Vec<bool>,
    /// For each term, the place of its lowest power of t, and its powers of the other parameters.
    terms: Vec<(usize, Vec<(usize, u32)>)>,
}

impl Restriction {
    /// With no direction the parameters take values, and t does not occur.
    pub(super) fn new<T: Default + PartialEq>(
        polynomials: &[Polynomial],
        unknowns: &[usize],
        parameters: &[usize],
        direction: Option<&Direction<T>>,
        options: &Options,
    ) -> Result<Self> {
        let pivot = direction.map(|d| d.pivot);
        let moves = |i| direction.is_some_and(|d| i != d.pivot && d.slopes[i] != T::default());
        let moving = (0..parameters.len()).map(moves).collect_vec();
        let (mut supports, mut terms, mut places) = (Vec::new(), Vec::new(), 0);
        for f in polynomials {
            let lowest = |e: &[u32]| {
                let t = pivot.map_or(0, |i| e[parameters[i]]);
                unknowns.iter().map(|&v| e[v]).chain([t]).collect_vec()
            };
            let mut spans = BTreeMap::new();
            for (e, _) in f.terms() {
                let powers = parameters.iter().zip(&moving).filter(|p| *p.1);
                let span: u64 = powers.map(|(&v, _)| u64::from(e[v])).sum();
                let known = spans.entry(lowest(e)).or_insert(0);
                *known = span.max(*known);
            }
            let mut support = BTreeMap::new();
            for (mut monomial, span) in spans {
                let top = u64::from(monomial[unknowns.len()]) + span;
                options.require(Limit::Exponent, top as f64, "the system on a line")?;
                for _ in 0..=span {
                    support.insert(monomial.clone(), 0);
                    monomial[unknowns.len()] += 1;
                }
                options.require(Limit::Terms, support.len() as f64, "the system on a line")?;
            }
            support.values_mut().zip(places..).for_each(|(place, k)| *place = k);
            places += support.len();
            for (e, _) in f.terms() {
                let powers = parameters.iter().map(|&v| e[v]).enumerate();
                let others = powers.filter(|&(i, e)| e > 0 && Some(i) != pivot).collect();
                terms.push((support[&lowest(e)], others));
            }
            supports.push(support.into_keys().collect());
        }
        let (polynomials, unknowns) = (polynomials.to_vec(), unknowns.len());
        Ok(Self { polynomials, unknowns, supports, moving, terms })
    }

    /// The number of unknowns; t comes after them.
    pub(super) fn unknowns(&self) -> usize {
        self.unknowns
    }

    /// The numerators of the polynomials' terms in a field.
    pub(super) fn residues(&self, field: &impl Field) -> Vec<u64> {
        let (field, terms) = (field.prime_field(), self.polynomials.iter().flat_map(|f| f.terms()));
        terms.map(|(_, c)| field.reduce_integer(c)).collect()
    }

    /// The coefficients on the line `origin` + t·`slopes`, polynomial after polynomial.
    pub(super) fn coefficients<F: Field>(
        &self,
        field: &F,
        residues: &[u64],
        [origin, slopes]: [&[u64]; 2],
    ) -> Vec<u64> {
        let mut coefficients = vec![0; self.supports.iter().map(Vec::len).sum()];
        let mut product = Vec::new();
        for ((place, powers), &c) in self.terms.iter().zip(residues) {
            let fixed = powers.iter().filter(|power| !self.moving[power.0]);
            product.clear();
            product.push(fixed.fold(c, |c, &(i, e)| field.mul(c, field.pow(origin[i], e.into()))));
            for &(i, e) in powers.iter().filter(|power| self.moving[power.0]) {
                multiply_by_power(field, &mut product, [origin[i], slopes[i]], e);
            }
            let sums = coefficients[*place..].iter_mut().zip(&product);
            sums.for_each(|(sum, &c)| *sum = field.add(*sum, c));
        }
        coefficients
    }

    /// The same coefficients as recorded values; `None` if that takes more than `most` products.
    pub(super) fn record(
        &self,
        recorder: &mut Recorder,
        [origin, slopes]: [&[Value]; 2],
        most: usize,
    ) -> Option<Vec<Value>> {
        let mut sums = vec![Vec::new(); self.supports.iter().map(Vec::len).sum()];
        let mut fixed = Monomials::new();
        let mut moving = HashMap::<Vec<usize>, Vec<Value>>::from([(vec![], vec![Value::ONE])]);
        let terms = self.polynomials.iter().flat_map(Polynomial::terms);
        for ((place, powers), (_, c)) in self.terms.iter().zip(terms) {
            let (mut exponents, mut factors) = (vec![0; origin.len()], Vec::new());
            for &(i, e) in powers {
                exponents[i] = if self.moving[i] { 0 } else { e };
                for _ in exponents[i]..e {
                    factors.push(i);
                    if !moving.contains_key(&factors) {
                        let shorter = &moving[&factors[..factors.len() - 1]];
                        let longer = recorder.convolution(shorter, &[origin[i], slopes[i]]);
                        moving.insert(factors.clone(), longer);
                    }
                    if recorder.size() > most {
                        return None;
                    }
                }
            }
            let (c, monomial) =
                (recorder.constant(c), recorder.monomial(&exponents, origin, &mut fixed));
            if factors.is_empty() {
                sums[*place].push([c, monomial]);
            } else {
                let c = recorder.product(c, monomial);
                sums[*place..]
                    .iter_mut()
                    .zip(&moving[&factors])
                    .for_each(|(sum, &x)| sum.push([c, x]));
            }
        }
        Some(sums.into_iter().map(|pairs| recorder.plus(Value::ZERO, pairs)).collect())
    }

    /// The polynomials on one line.
    pub(super) fn on(&self, field: &impl Field, line: [&[u64]; 2]) -> Vec<Sparse> {
        let mut coefficients = self.coefficients(field, &self.residues(field), line).into_iter();
        let polynomial = |support: &Vec<Vec<u32>>| {
            Sparse::from_terms(self.unknowns + 1, support.iter().zip(&mut coefficients))
        };
        self.supports.iter().map(polynomial).collect()
    }
}

/// Multiplies by (a + vt)ᵉ.
fn multiply_by_power(field: &impl Field, product: &mut Vec<u64>, [a, v]: [u64; 2], e: u32) {
    // One linear factor at a time takes e²/2 products; squaring, a few of length e.
    if e > 32 {
        let mut half = vec![1];
        multiply_by_power(field, &mut half, [a, v], e / 2);
        *product = field.convolve(product, &field.convolve(&half, &half));
    }
    for _ in 0..if e > 32 { e % 2 } else { e } {
        let mut below = 0;
        product.push(0);
        for c in product.iter_mut() {
            (*c, below) = (field.add(field.mul(a, *c), field.mul(v, below)), *c);
        }
    }
}

/// The polynomial in the last variable that f is, when no other occurs.
pub(super) fn univariate<F: Field>(field: &F, f: &Sparse) -> Univariate<F> {
    let power = |e: &[u32]| e[e.len() - 1] as usize;
    let mut coefficients = vec![0; f.terms().map(|(e, _)| power(e) + 1).max().unwrap_or(0)];
    f.terms().for_each(|(e, c)| coefficients[power(e)] = c);
    Univariate::new(field.clone(), coefficients)
}

/// A polynomial in the parameters alone, on one line.
pub(super) fn on_line<F: Field>(
    field: &F,
    f: &Polynomial,
    parameters: &[usize],
    (origin, direction): (&[u64], &Direction),
    options: &Options,
) -> Result<Univariate<F>> {
    let f = std::slice::from_ref(f);
    let restriction = Restriction::new(f, &[], parameters, Some(direction), options)?;
    Ok(univariate(field, &restriction.on(field, [origin, &direction.slopes])[0]))
}
