//! Quadratic Hensel lifting from modulo p to modulo pᵏ, on a tree of factors.

use eliminant_control::{Options, Result};
use eliminant_modular::{Field, PrimeField, Univariate};
use eliminant_poly::BigInt;

use super::dense::Modulus;

struct Node {
    /// The monic product of the factors below.
    product: Vec<BigInt>,
    halves: Option<Box<Halves>>,
}

/// The halves g and h of a node, with s and t such that sg + th = 1.
type Halves = ([Node; 2], [Vec<BigInt>; 2]);

fn integers(f: &Univariate) -> Vec<BigInt> {
    f.coefficients().iter().map(|&c| c.into()).collect()
}

/// One doubling: from the modulus `old` to `old`·`gain`.
struct Step<'a> {
    old: Modulus<'a>,
    gain: Modulus<'a>,
    /// The modulus to which Bézout's identities hold, and the quotient of `old` by it.
    lag: (BigInt, Modulus<'a>),
}

/// Solves ag + bh = `error`/`known` modulo `gain` for a and b of least degree, given sg + th = 1.
fn solve(
    error: Vec<BigInt>,
    (known, gain): (&BigInt, &Modulus),
    [g, h]: [&[BigInt]; 2],
    [s, t]: &[Vec<BigInt>; 2],
) -> Result<[Vec<BigInt>; 2]> {
    let error = gain.map(error.len(), 2 * error.len(), |i| Ok(&error[i] / known))?;
    let part = |cofactor: &[BigInt], divisor: &[BigInt]| {
        let divisor = gain.reduce(divisor);
        let error = gain.rem(error.clone(), &divisor)?;
        gain.rem(gain.product(&error, &gain.reduce(cofactor))?, &divisor)
    };
    let mut parts = gain.map(2, g.len() * h.len(), |i| part([s, t][i], [h, g][i]))?;
    Ok([0, 1].map(|i| std::mem::take(&mut parts[i])))
}

fn add_multiple(f: &mut Vec<BigInt>, scale: &BigInt, g: Vec<BigInt>) {
    f.resize(f.len().max(g.len()), BigInt::ZERO);
    f.iter_mut().zip(g).for_each(|(f, g)| *f += g * scale);
}

impl Node {
    fn new(factors: &[Univariate]) -> (Self, Univariate) {
        if let [only] = factors {
            return (Self { product: integers(only), halves: None }, only.clone());
        }
        // Halves of about equal degree.
        let degree = |f: &Univariate| f.coefficients().len() - 1;
        let (total, mut sum) = (factors.iter().map(degree).sum::<usize>(), 0);
        let within = |f: &&Univariate| {
            sum += degree(f);
            2 * sum <= total + degree(f)
        };
        let count = factors.iter().take_while(within).count().clamp(1, factors.len() - 1);
        let ((left, g), (right, h)) = (Self::new(&factors[..count]), Self::new(&factors[count..]));
        let ((_, s, t), product) = (g.extended_gcd(&h), &g * &h);
        let halves = Some(Box::new(([left, right], [integers(&s), integers(&t)])));
        (Self { product: integers(&product), halves }, product)
    }

    /// Lifts the halves to the precision of `self.product`.
    fn lift(&mut self, step: &Step) -> Result<()> {
        let Some((halves, bezout)) = self.halves.as_deref_mut() else { return Ok(()) };
        let (minus, old) = (BigInt::from(-1), &step.old);
        let [g, h] = halves.each_ref().map(|half| &half.product[..]);
        if step.lag.0 < old.value {
            let mut error = vec![BigInt::from(1)];
            add_multiple(&mut error, &minus, old.product(&bezout[0], g)?);
            add_multiple(&mut error, &minus, old.product(&bezout[1], h)?);
            let changes = solve(error, (&step.lag.0, &step.lag.1), [g, h], bezout)?;
            bezout.iter_mut().zip(changes).for_each(|(f, c)| add_multiple(f, &step.lag.0, c));
        }
        let mut error = self.product.clone();
        add_multiple(&mut error, &minus, old.product(g, h)?);
        error.pop();
        let [for_h, for_g] = solve(error, (&old.value, &step.gain), [g, h], bezout)?;
        let shared = old.is_heavy(g.len() * h.len());
        let lift = |(half, change): (&mut Node, _)| {
            add_multiple(&mut half.product, &old.value, change);
            half.lift(step)
        };
        let mut both = halves.iter_mut().zip([for_g, for_h]);
        if shared { old.options.for_each(both, lift) } else { both.try_for_each(lift) }
    }

    fn leaves<'a>(&'a self, leaves: &mut Vec<&'a [BigInt]>) {
        match &self.halves {
            Some(halves) => halves.0.iter().for_each(|half| half.leaves(leaves)),
            None => leaves.push(&self.product),
        }
    }
}

/// The monic p-adic factors of an integer polynomial, to a precision that can be raised.
pub(super) struct LocalFactors<'a> {
    f: &'a [BigInt],
    pub(super) field: PrimeField,
    root: Node,
    /// The exponents of p to which the factors, and Bézout's identities, are known.
    precision: [u32; 2],
}

impl<'a> LocalFactors<'a> {
    /// Starts from the distinct monic factors modulo p, which must not divide the leading term.
    pub(super) fn new(f: &'a [BigInt], factors: &[Univariate]) -> Self {
        Self { f, field: *factors[0].field(), root: Node::new(factors).0, precision: [1, 1] }
    }

    /// Raises the precision to pᵏ, and returns that modulus.
    pub(super) fn lift<'o>(&mut self, k: u32, options: &'o Options) -> Result<Modulus<'o>> {
        if k > 2 * self.precision[0] {
            self.lift(k.div_ceil(2), options)?;
        }
        let power = |e: u32| Modulus::new(BigInt::from(self.field.order()).pow(e), options);
        let (new, [old, lagging]) = (power(k), self.precision);
        if k > old {
            let unit = new.inverse(&self.f[self.f.len() - 1], &self.field);
            self.root.product = new.mul(&new.reduce(self.f), &[unit])?;
            let lag = (power(lagging).value, power(old - lagging));
            self.root.lift(&Step { old: power(old), gain: power(k - old), lag })?;
            self.precision = [k, old];
        }
        Ok(new)
    }

    pub(super) fn factors(&self) -> Vec<&[BigInt]> {
        let mut leaves = Vec::new();
        self.root.leaves(&mut leaves);
        leaves
    }
}
