//! Products in a small field by tables of logarithms.

use super::arithmetic::Arithmetic;
use crate::Field;

/// The largest order with tables. They then take a few milliseconds to fill, and about 2 MiB.
const ORDER: u64 = 1 << 17;
/// The most bits in an index; the table is mostly untouched where p is far from a power of 2.
const INDEX_BITS: u32 = 21;

pub(super) struct Logarithms {
    /// The order of the group of units. Zero has twice this for its logarithm.
    units: usize,
    logs: Vec<u32>,
    /// Two periods of the powers of a generator, and then a zero.
    powers: Vec<u32>,
}

impl Logarithms {
    /// `None` for a field that is prime or too large.
    pub(super) fn new(arithmetic: &Arithmetic) -> Option<Self> {
        let (p, degree) = (arithmetic.base.order(), arithmetic.degree);
        if degree == 1 || p.pow(degree) > ORDER || degree * arithmetic.bits > INDEX_BITS {
            return None;
        }
        let units = p.pow(degree) as usize - 1;
        let power = |g: u64, e: usize| {
            (0..=e.ilog2()).rev().fold(1, |x, bit| {
                let square = arithmetic.mul(x, x);
                if e >> bit & 1 == 1 { arithmetic.mul(square, g) } else { square }
            })
        };
        let divisors = (1..=units.isqrt()).filter(|d| units.is_multiple_of(*d));
        let proper: Vec<usize> =
            divisors.flat_map(|d| [d, units / d]).filter(|&d| d < units).collect();
        let mut elements = (p..).map(|rank| arithmetic.element(rank));
        let generator = elements.find(|&g| proper.iter().all(|&d| power(g, d) != 1))?;
        let (mut powers, mut step) = (vec![1], generator);
        while powers.len() < units {
            let mut more = vec![0; powers.len().min(units - powers.len())];
            arithmetic.add_multiple(&mut more, step, &powers);
            powers.extend(more);
            step = arithmetic.mul(step, step);
        }
        let mut logs = vec![0; 1 << (degree * arithmetic.bits)];
        logs[0] = 2 * units as u32;
        powers.iter().zip(0..).for_each(|(&power, log)| logs[power as usize] = log);
        let powers = powers.iter().chain(&powers).chain(&[0]).map(|&x| x as u32).collect();
        Some(Self { units, logs, powers })
    }

    #[inline(always)]
    pub(super) fn log(&self, a: u64) -> usize {
        self.logs[a as usize] as usize
    }

    /// The element whose logarithm is this sum of two.
    #[inline(always)]
    pub(super) fn exp(&self, log: usize) -> u64 {
        self.powers[log.min(self.powers.len() - 1)].into()
    }

    /// The inverse of a unit.
    pub(super) fn inv(&self, a: u64) -> u64 {
        self.exp(self.units - self.log(a))
    }
}
