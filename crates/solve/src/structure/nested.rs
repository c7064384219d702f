//! Dense polynomials in several variables over a prime field, as polynomials in the last variable.

use eliminant_control::{Limit, Options, Result};
use eliminant_modular::{Field, PrimeField, Univariate};

/// A polynomial in x, w₁, w₂, …. Its level is the index of the last variable that occurs, or 0.
#[derive(Clone, Debug)]
pub(super) enum Nested {
    Base(Univariate),
    /// A level, and two coefficients or more, of lower levels. The last is not zero.
    Over(usize, Vec<Nested>),
}

impl Nested {
    pub(super) fn constant(field: PrimeField, c: u64) -> Self {
        Self::Base(Univariate::constant(field, c))
    }

    /// The polynomial with these coefficients in the variable of a positive level.
    pub(super) fn new(field: PrimeField, level: usize, mut coefficients: Vec<Self>) -> Self {
        coefficients.truncate(coefficients.iter().rposition(|c| !c.is_zero()).map_or(0, |k| k + 1));
        match coefficients.len() {
            0 => Self::constant(field, 0),
            1 => coefficients.swap_remove(0),
            _ => Self::Over(level, coefficients),
        }
    }

    pub(super) fn variable(field: PrimeField, level: usize) -> Self {
        match level {
            0 => Self::Base(Univariate::x(field)),
            _ => Self::Over(level, vec![Self::constant(field, 0), Self::constant(field, 1)]),
        }
    }

    pub(super) fn is_zero(&self) -> bool {
        matches!(self, Self::Base(f) if f.is_zero())
    }

    pub(super) fn level(&self) -> usize {
        match self {
            Self::Base(_) => 0,
            Self::Over(level, _) => *level,
        }
    }

    /// The polynomial in x. Panics at a positive level.
    pub(super) fn base(&self) -> &Univariate {
        match self {
            Self::Base(f) => f,
            Self::Over(..) => unreachable!("every other variable has been eliminated"),
        }
    }

    /// The coefficients in the variable of a positive level, which is not below this polynomial's.
    pub(super) fn coefficients(&self, level: usize) -> &[Self] {
        match self {
            Self::Over(own, coefficients) if *own == level => coefficients,
            _ => std::slice::from_ref(self),
        }
    }

    fn field(&self) -> PrimeField {
        match self {
            Self::Base(f) => *f.field(),
            Self::Over(_, coefficients) => coefficients[0].field(),
        }
    }

    /// self + c·other.
    #[must_use]
    pub(super) fn plus(self, c: u64, other: &Self) -> Self {
        let (field, level) = (self.field(), self.level().max(other.level()));
        let mut sum = match self {
            _ if other.is_zero() => return self,
            Self::Base(f) if level == 0 => {
                let (mut sum, other) = (f.coefficients().to_vec(), other.base().coefficients());
                sum.resize(sum.len().max(other.len()), 0);
                field.add_multiple(&mut sum, c, other);
                return Self::Base(Univariate::new(field, sum));
            }
            Self::Over(own, coefficients) if own == level => coefficients,
            _ => vec![self],
        };
        let other = other.coefficients(level);
        sum.resize(sum.len().max(other.len()), Self::constant(field, 0));
        for (sum, other) in sum.iter_mut().zip(other) {
            *sum = std::mem::replace(sum, Self::constant(field, 0)).plus(c, other);
        }
        Self::new(field, level, sum)
    }

    #[must_use]
    pub(super) fn scale(&self, c: u64) -> Self {
        Self::constant(self.field(), 0).plus(c, self)
    }

    /// The product, by Kronecker's substitution where both factors have the same level.
    pub(super) fn times(&self, other: &Self, options: &Options) -> Result<Self> {
        let (field, level) = (self.field(), self.level());
        if level < other.level() {
            return other.times(self, options);
        } else if other.is_zero() {
            return Ok(other.clone());
        } else if level == 0 {
            return Ok(Self::Base(self.base() * other.base()));
        } else if level > other.level() {
            let products = self.coefficients(level).iter().map(|c| c.times(other, options));
            return Ok(Self::new(field, level, products.collect::<Result<_>>()?));
        }
        options.checkpoint()?;
        let mut extents = [vec![1; level + 1], vec![1; level + 1]];
        self.measure(&mut extents[0]);
        other.measure(&mut extents[1]);
        let mut strides = vec![1];
        for (a, b) in extents[0].iter().zip(&extents[1]) {
            strides.push(strides[strides.len() - 1] * (a + b - 1));
        }
        // Three transforms of up to twice this length are held at once, with their operands.
        options.require(Limit::Memory, 96.0 * strides[level + 1] as f64, "a product in a chain")?;
        let packed = |f: &Self| {
            let mut words = Vec::new();
            f.pack(&strides, 0, &mut words);
            words
        };
        let a = packed(self);
        let b = (!std::ptr::eq(self, other)).then(|| packed(other));
        let product = field.convolve(&a, b.as_ref().unwrap_or(&a));
        Ok(Self::unpack(field, level, &strides, &product))
    }

    /// Raises the extent of each level to this polynomial's number of coefficients in it.
    fn measure(&self, extents: &mut [usize]) {
        match self {
            Self::Base(f) => extents[0] = extents[0].max(f.coefficients().len()),
            Self::Over(level, coefficients) => {
                extents[*level] = extents[*level].max(coefficients.len());
                coefficients.iter().for_each(|c| c.measure(extents));
            }
        }
    }

    fn pack(&self, strides: &[usize], start: usize, words: &mut Vec<u64>) {
        match self {
            Self::Base(f) => {
                words.resize(start, 0);
                words.extend_from_slice(f.coefficients());
            }
            Self::Over(level, coefficients) => {
                for (k, c) in coefficients.iter().enumerate() {
                    c.pack(strides, start + k * strides[*level], words);
                }
            }
        }
    }

    fn unpack(field: PrimeField, level: usize, strides: &[usize], words: &[u64]) -> Self {
        if level == 0 {
            return Self::Base(Univariate::new(field, words.to_vec()));
        }
        let parts =
            words.chunks(strides[level]).map(|c| Self::unpack(field, level - 1, strides, c));
        Self::new(field, level, parts.collect())
    }
}
