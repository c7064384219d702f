//! Newton's method on the equations themselves, with an estimate of each coordinate's error.

use eliminant_eigen::Complex;
use eliminant_poly::Polynomial;

use super::coefficients::{Coefficients, Monomials};

/// The largest estimated error that is accepted, relative to a coordinate's modulus.
pub(super) const TOLERANCE: f64 = 1e-9;
/// The rounding in one equation, relative to the sum of the sizes of its terms.
const NOISE: f64 = 2.0 * f64::EPSILON;
/// The most steps of Newton's method. They suffice for a guess with one correct digit, even if it
/// first wanders.
const STEPS: usize = 12;

/// A term, as the positions of its coefficient and of its monomial.
type Term = (usize, usize);

/// The equations with their derivatives, and the loci to stay away from.
#[derive(Clone, Debug)]
pub(super) struct Equations {
    unknowns: usize,
    monomials: Monomials,
    /// The equations, then the generators of each locus.
    polynomials: Vec<Vec<Term>>,
    count: usize,
    loci: Vec<std::ops::Range<usize>>,
    /// Each term of a derivative: its position in the Jacobian matrix of all the polynomials, the
    /// exponent that multiplies it, and the term.
    derivatives: Vec<(usize, f64, Term)>,
}

/// A point that Newton's method converged to.
#[derive(Clone, Debug)]
pub(super) struct Converged {
    pub(super) point: Vec<Complex>,
    pub(super) errors: Vec<f64>,
    pub(super) residual: f64,
}

impl Converged {
    /// Whether the two are much farther apart than their errors, after `map` on the second.
    pub(super) fn differs(&self, other: &Self, map: impl Fn(Complex) -> Complex) -> bool {
        let gap = |j: usize| (self.point[j] - map(other.point[j])).l1_norm();
        (0..self.point.len()).any(|j| gap(j) > 1e3 * (self.errors[j] + other.errors[j]))
    }

    pub(super) fn is_real(&self) -> bool {
        self.point.iter().all(|x| x.im == 0.0)
    }
}

impl Equations {
    pub(super) fn new(
        equations: &[Polynomial],
        loci: &[&[Polynomial]],
        mut terms_of: impl FnMut(&Polynomial) -> Vec<(Vec<u32>, usize)>,
        unknowns: usize,
    ) -> Self {
        let (mut monomials, mut polynomials, mut derivatives) =
            (Monomials::default(), vec![], vec![]);
        for (i, f) in equations.iter().chain(loci.iter().copied().flatten()).enumerate() {
            let mut terms = Vec::new();
            for (mut exponents, coefficient) in terms_of(f) {
                terms.push((coefficient, monomials.place(&exponents)));
                for x in 0..unknowns {
                    let Some(lower) = exponents[x].checked_sub(1) else { continue };
                    exponents[x] = lower;
                    let term = (coefficient, monomials.place(&exponents));
                    exponents[x] += 1;
                    derivatives.push((i * unknowns + x, f64::from(exponents[x]), term));
                }
            }
            polynomials.push(terms);
        }
        let range = |start: &mut usize, locus: &&[Polynomial]| {
            *start += locus.len();
            Some(*start - locus.len()..*start)
        };
        let loci = loci.iter().scan(equations.len(), range).collect();
        Self { unknowns, monomials, polynomials, count: equations.len(), loci, derivatives }
    }

    /// The equations of one system of the family; `None` if floats cannot hold them.
    pub(super) fn at(
        &self,
        coefficients: &Coefficients,
        parameters: &[super::real::Double],
    ) -> Option<Newton<'_>> {
        let (coefficients, sizes) = coefficients.values::<f64>(parameters)?;
        let (monomials, moduli, values, jacobian, matrix) = Default::default();
        Some(Newton {
            equations: self,
            coefficients,
            sizes,
            monomials,
            moduli,
            values,
            jacobian,
            matrix,
        })
    }
}

/// One system of the family, with the buffers of Newton's method.
pub(super) struct Newton<'a> {
    equations: &'a Equations,
    coefficients: Vec<f64>,
    /// The sum of the sizes of the terms that made each coefficient.
    sizes: Vec<f64>,
    monomials: Vec<Complex>,
    moduli: Vec<f64>,
    /// Each polynomial's value, and the sum of the sizes of its terms.
    values: Vec<(Complex, f64)>,
    jacobian: Vec<Complex>,
    matrix: Vec<Complex>,
}

fn modulus(z: Complex) -> f64 {
    match z.norm_sqr() {
        square if square.is_normal() => square.sqrt(),
        _ => z.norm(),
    }
}

impl Newton<'_> {
    /// The largest value of an equation, relative to the sum of the sizes of its terms.
    pub(super) fn residual(&mut self, point: &[Complex]) -> f64 {
        let Equations { monomials, polynomials, count, .. } = self.equations;
        monomials.evaluate(&mut self.monomials, Complex::ONE, |m, x| m * point[x]);
        self.moduli.clear();
        self.moduli.extend(self.monomials.iter().map(|&m| modulus(m)));
        self.values.clear();
        self.values.extend(polynomials.iter().map(|terms| {
            terms.iter().fold((Complex::ZERO, 0.0), |(sum, size), &(c, m)| {
                (
                    sum + self.monomials[m] * self.coefficients[c],
                    size + self.moduli[m] * self.sizes[c],
                )
            })
        }));
        let ratio =
            |&(value, size): &(Complex, f64)| if size == 0.0 { 0.0 } else { modulus(value) / size };
        self.values[..*count].iter().map(ratio).max_by(f64::total_cmp).unwrap_or(0.0)
    }

    /// Leaves a left inverse of the Jacobian matrix in the last columns of the first rows of
    /// `matrix`. Pivoting chooses the equations when there are more than unknowns.
    fn invert(&mut self) {
        let Equations { unknowns: n, count, .. } = *self.equations;
        self.jacobian.clear();
        self.jacobian.resize(self.values.len() * n, Complex::ZERO);
        for &(place, exponent, (c, m)) in &self.equations.derivatives {
            self.jacobian[place] += self.monomials[m] * (exponent * self.coefficients[c]);
        }
        let (width, matrix) = (n + count, &mut self.matrix);
        matrix.clear();
        for (i, row) in self.jacobian.chunks(n).take(count).enumerate() {
            let scale = 1.0 / row.iter().map(|x| x.l1_norm()).fold(1e-300, f64::max);
            matrix.extend(row.iter().map(|x| x * scale));
            matrix.extend((0..count).map(|k| Complex::from(if k == i { scale } else { 0.0 })));
        }
        for k in 0..n {
            let size = |i: &usize| matrix[i * width + k].l1_norm();
            let best = (k..count).max_by(|a, b| size(a).total_cmp(&size(b))).unwrap_or(k);
            let inverse = matrix[best * width + k].inv();
            for j in k..width {
                matrix.swap(best * width + j, k * width + j);
                matrix[k * width + j] *= inverse;
            }
            for i in (0..count).filter(|&i| i != k) {
                let factor = matrix[i * width + k];
                for j in k + 1..width {
                    let above = matrix[k * width + j];
                    matrix[i * width + j] -= factor * above;
                }
            }
        }
    }

    /// Newton's step for one coordinate, and what rounding alone could make it.
    fn step(&self, x: usize) -> (Complex, f64) {
        let Equations { unknowns: n, count, .. } = *self.equations;
        let row = self.matrix[x * (n + count) + n..][..count].iter().zip(&self.values);
        row.fold((Complex::ZERO, 0.0), |(step, noise), (entry, (value, size))| {
            (step + entry * value, noise + entry.l1_norm() * size * NOISE)
        })
    }

    /// The simple solution near a guess, if it is found to [`TOLERANCE`] and off every locus.
    pub(super) fn converge(&mut self, mut point: Vec<Complex>) -> Option<Converged> {
        let n = point.len();
        let mut errors = vec![0.0; n];
        for _ in 0..STEPS {
            self.residual(&point);
            self.invert();
            let largest = point.iter().map(|x| x.l1_norm()).fold(0.0, f64::max);
            let mut settled = true;
            for x in 0..n {
                let (step, noise) = self.step(x);
                point[x] -= step;
                errors[x] = noise + step.l1_norm();
                // A coordinate within its error of zero is set to zero, or relative residuals would
                // never be small.
                if point[x].l1_norm() <= noise + 1e-8 * step.l1_norm() {
                    point[x] = Complex::ZERO;
                }
                settled &= step.l1_norm() <= 4.0 * noise + 1e-30 * largest;
            }
            if settled {
                return self.accept(point, errors);
            }
        }
        None
    }

    fn accept(&mut self, mut point: Vec<Complex>, errors: Vec<f64>) -> Option<Converged> {
        // A simple solution this near the real axis must equal its conjugate, so it is real.
        if point.iter().zip(&errors).all(|(x, &error)| x.im.abs() <= error) {
            point.iter_mut().for_each(|x| x.im = 0.0);
        }
        let (n, residual) = (point.len(), self.residual(&point));
        let largest = point.iter().map(|&x| modulus(x)).fold(0.0, f64::max);
        let scale = |x: Complex| if x == Complex::ZERO { 1e-3 * largest } else { modulus(x) };
        let accurate = point.iter().zip(&errors).all(|(&x, &error)| error <= TOLERANCE * scale(x));
        let is_nonzero = |i: usize| {
            let drift: f64 = (0..n).map(|x| self.jacobian[i * n + x].l1_norm() * errors[x]).sum();
            self.values[i].0.l1_norm() > 1e3 * (drift + NOISE * self.values[i].1)
        };
        let outside = self.equations.loci.iter().all(|locus| locus.clone().any(is_nonzero));
        let ordinary = self.moduli.iter().all(|&m| m < 1e140)
            && point.iter().all(|&x| x == Complex::ZERO || modulus(x) > 1e-100);
        (accurate && outside && ordinary && residual.abs() < 1e-13).then_some(Converged {
            point,
            errors,
            residual,
        })
    }
}
