//! Numbers written with square roots, and balls that hold their values.

use eliminant_modular::integer_gcd;
use eliminant_poly::{Formula, Ring};
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::numeric::{Ball, Dyadic, log_sum};

/// (integer + Σ c·√r)/denominator, in lowest terms. Each r has denominator 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Surd {
    integer: BigInt,
    roots: Vec<(BigInt, Surd)>,
    denominator: BigInt,
}

/// Square factors are sought by trial up to here. One that is missed only lengthens a formula.
const TRIAL_BOUND: u32 = 1 << 12;

/// A number whose square divides n, which is positive.
#[doc(hidden)]
pub fn square_divisor(n: &BigInt) -> BigInt {
    let (mut rest, mut found) = (n.clone(), BigInt::one());
    for p in (2..TRIAL_BOUND).take_while(|&p| BigInt::from(p * p) <= *n) {
        let mut count = 0;
        while (&rest % p).is_zero() {
            (rest, count) = (rest / p, count + 1);
        }
        found *= BigInt::from(p).pow(count / 2);
    }
    let root = rest.sqrt();
    if &root * &root == rest { found * root } else { found }
}

impl Surd {
    /// The fraction n/d, for d other than zero.
    pub(super) fn fraction(n: BigInt, d: BigInt) -> Self {
        Self { integer: n, roots: Vec::new(), denominator: d }.reduced()
    }

    fn content(&self) -> BigInt {
        self.roots.iter().fold(self.integer.abs(), |common, (c, _)| integer_gcd(&common, c))
    }

    fn reduced(mut self) -> Self {
        self.roots.retain(|(c, _)| !c.is_zero());
        let common = integer_gcd(&self.content(), &self.denominator) * self.denominator.signum();
        self.roots.iter_mut().for_each(|(c, _)| *c /= &common);
        Self { integer: self.integer / &common, denominator: self.denominator / common, ..self }
    }

    /// The product with n/d.
    pub(super) fn times(&self, n: impl Into<BigInt>, d: impl Into<BigInt>) -> Self {
        let n = n.into();
        let roots = self.roots.iter().map(|(c, r)| (c * &n, r.clone())).collect();
        Self { integer: &self.integer * n, roots, denominator: &self.denominator * d.into() }
            .reduced()
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        let (a, b) = (&self.denominator, &other.denominator);
        let mut roots: Vec<_> = self.roots.iter().map(|(c, r)| (c * b, r.clone())).collect();
        for (c, r) in &other.roots {
            match roots.iter_mut().find(|(_, own)| own == r) {
                Some((own, _)) => *own += c * a,
                None => roots.push((c * a, r.clone())),
            }
        }
        Self { integer: &self.integer * b + &other.integer * a, roots, denominator: a * b }
            .reduced()
    }

    /// Both square roots.
    pub(super) fn square_roots(&self) -> [Self; 2] {
        let whole = self.times(&self.denominator * &self.denominator, 1);
        let content = whole.content();
        let outside = if content.is_zero() { BigInt::one() } else { square_divisor(&content) };
        let radicand = whole.times(1, &outside * &outside);
        let plain = radicand.roots.is_empty() && (content.is_zero() || radicand.integer.is_one());
        let root = match plain {
            true => radicand,
            false => {
                Self { integer: 0.into(), roots: vec![(1.into(), radicand)], denominator: 1.into() }
            }
        };
        [outside.clone(), -outside].map(|c| root.times(c, self.denominator.clone()))
    }

    /// The formula, with a positive term first if there is one.
    pub(super) fn formula(&self, ring: &Ring) -> Formula {
        let number = |n: &BigInt| Formula::from(ring.integer(n.clone()));
        let mut terms = vec![(self.integer.is_negative(), number(&self.integer))];
        for (c, r) in &self.roots {
            let root = r.formula(ring).square_root();
            terms.push((c.is_negative(), Formula::product(vec![number(c), root])));
        }
        terms.drain(..usize::from(self.integer.is_zero() && !self.roots.is_empty()));
        let first = terms.iter().position(|(negative, _)| !negative).unwrap_or(0);
        terms[..=first].rotate_right(1);
        let sum = Formula::sum(terms.into_iter().map(|(_, term)| term).collect());
        match ring.fraction(self.integer.clone(), self.denominator.clone()) {
            Ok(fraction) if self.roots.is_empty() => fraction.into(),
            _ => sum.over(number(&self.denominator)),
        }
    }

    /// A ball that holds the value; `None` if square roots to so many bits cannot give one.
    pub(super) fn value(&self, bits: i64) -> Option<Ball> {
        let denominator = Dyadic::real(self.denominator.clone(), 0);
        let radius = denominator.log() - bits as f64;
        Some(self.numerator(bits)?.0.div(&Ball { centre: denominator, radius }))
    }

    /// The numerator's ball, and whether the numerator is known to be real.
    fn numerator(&self, bits: i64) -> Option<(Ball, bool)> {
        let centre = Dyadic::real(self.integer.clone(), 0);
        let (mut sum, mut real) = (Ball { centre, radius: f64::NEG_INFINITY }, true);
        for (c, radicand) in &self.roots {
            let ((z, is_real), c) = (radicand.numerator(bits)?, Dyadic::real(c.clone(), 0));
            let root = square_root(&z, is_real, bits)?;
            real &= is_real && z.centre.re.is_positive();
            let radius = log_sum(sum.radius, root.radius + c.log() + 0.5);
            sum = Ball { centre: &sum.centre + &(&c * &root.centre), radius };
        }
        Some((sum, real))
    }
}

/// The principal square root of a number in a ball, which is known to be real or not known to be.
///
/// For any w, the nearer root of z lies within |w² − z|/|w| of w.
fn square_root(z: &Ball, real: bool, bits: i64) -> Option<Ball> {
    if !z.excludes_zero() {
        return None;
    }
    let size = z.centre.re.bits().max(z.centre.im.bits()) as i64;
    let shift = 2 * (bits - size / 2).max(0) + z.centre.exponent.rem_euclid(2);
    let (a, b) = (&z.centre.re << shift, &z.centre.im << shift);
    let large = (((&a * &a + &b * &b).sqrt() + a.abs()) / 2u32).sqrt();
    let small = b.abs() / (&large * 2u32);
    let (re, im) = if a.is_negative() { (small, large) } else { (large, small) };
    let im = if b.is_negative() { -im } else { im };
    let centre = Dyadic { re, im, exponent: (z.centre.exponent - shift) / 2 };
    let residual = &(&centre * &centre) - &z.centre;
    let radius = log_sum(residual.log(), z.radius) - centre.log() + 1.0;
    (real || centre.real_part().log() > radius + 1.0).then_some(Ball { centre, radius })
}
