//! Vector arithmetic modulo a prime, written once for every instruction set.
//!
//! Shared among the Eliminant crates; not part of the stable interface.
//!
//! A vector holds residues below p. Products are Montgomery's: `mul(a, b)` is ab/R, for an R that
//! depends on the kernel. So a product with one [`entered`](Lanes::enter) factor is a true one.
//!
//! Every function between [`Task::run`] and the methods of [`Lanes`] must be `#[inline(always)]`,
//! and no closure may stand between them: only inlined code gets the kernel's instructions.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(any(target_arch = "x86_64", all(target_arch = "aarch64", target_feature = "neon")))]
mod floating;
#[cfg(target_arch = "x86_64")]
mod ifma;
#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
mod neon;
mod portable;
#[cfg(target_arch = "x86_64")]
mod wide;

use eliminant_control::Kernel;

use crate::{Field, PrimeField};

/// The fastest kernels take primes below this. Above it, only AVX2 has one, about three times slower.
pub const VECTOR_PRIME_BOUND: u64 = 1 << 50;
/// The products that one [`Lanes::Sum`] can hold.
pub const MAX_SUM: usize = 2048;
/// A multiple of every kernel's width.
pub const MAX_WIDTH: usize = 8;

/// Arithmetic on several residues at once.
pub trait Lanes: Copy {
    /// `WIDTH` residues.
    type Vector: Copy;
    /// A sum of at most [`MAX_SUM`] products, not yet reduced. It fills two registers, or four.
    type Sum: Copy;
    /// The residues in one vector.
    const WIDTH: usize;

    /// One residue in every lane.
    fn splat(self, a: u64) -> Self::Vector;
    /// The first `WIDTH` residues of `from`.
    fn load(self, from: &[u64]) -> Self::Vector;
    /// Overwrites the first `WIDTH` words of `to`.
    fn store(self, a: Self::Vector, to: &mut [u64]);
    /// a + b.
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// a − b.
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// ab/R.
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// aR.
    fn enter(self, a: Self::Vector) -> Self::Vector;
    /// The empty sum.
    fn empty(self) -> Self::Sum;
    /// sum + ab.
    fn mul_add(self, sum: Self::Sum, a: Self::Vector, b: Self::Vector) -> Self::Sum;
    /// sum/R.
    fn reduce(self, sum: Self::Sum) -> Self::Vector;
    /// One bit for each lane that holds zero.
    fn zeros(self, a: Self::Vector) -> u32;

    /// Zero in every lane.
    #[inline(always)]
    fn zero(self) -> Self::Vector {
        self.splat(0)
    }

    /// [`store`](Self::store), but in the form that the kernel keeps in its registers, which saves
    /// conversions in words that are read many times. Zero stays the word 0.
    #[inline(always)]
    fn store_native(self, a: Self::Vector, to: &mut [u64]) {
        self.store(a, to);
    }

    /// [`load`](Self::load), for words from [`store_native`](Self::store_native).
    #[inline(always)]
    fn load_native(self, from: &[u64]) -> Self::Vector {
        self.load(from)
    }

    /// [`splat`](Self::splat), for a word from [`store_native`](Self::store_native).
    #[inline(always)]
    fn splat_native(self, a: u64) -> Self::Vector {
        self.splat(a)
    }

    /// Replaces words below 2⁵⁰p by their residues in the native form. They fill whole vectors.
    #[inline(always)]
    fn reduce_to_native(self, field: &PrimeField, words: &mut [u64]) {
        for word in words {
            *word = field.reduce(*word);
        }
    }

    /// −a.
    #[inline(always)]
    fn neg(self, a: Self::Vector) -> Self::Vector {
        self.sub(self.zero(), a)
    }

    /// a/R.
    #[inline(always)]
    fn leave(self, a: Self::Vector) -> Self::Vector {
        self.mul(a, self.splat(1))
    }

    /// aR in every lane.
    #[inline(always)]
    fn constant(self, a: u64) -> Self::Vector {
        self.enter(self.splat(a))
    }

    /// Σ aᵢbᵢ/R for at most four products, which is cheaper than [`reduce`](Self::reduce).
    #[inline(always)]
    fn short_dot<const N: usize>(self, a: [Self::Vector; N], b: [Self::Vector; N]) -> Self::Vector {
        let mut total = self.mul(a[0], b[0]);
        for i in 1..N {
            total = self.add(total, self.mul(a[i], b[i]));
        }
        total
    }

    /// sum/R as a loose residue, which saves the last corrections. That can only be a factor: of
    /// [`mul`](Self::mul) beside a true residue, or in a sum of at most 260 products that ends here.
    #[inline(always)]
    fn loose(self, sum: Self::Sum) -> Self::Vector {
        self.reduce(sum)
    }

    /// Σ aᵢbᵢ/R as a loose residue, for true residues aᵢ. The bᵢ are one loose residue, or up to four
    /// from [`loose`](Self::loose).
    #[inline(always)]
    fn loose_dot<const N: usize>(self, a: [Self::Vector; N], b: [Self::Vector; N]) -> Self::Vector {
        self.short_dot(a, b)
    }

    /// A residue as the first factor of [`centred_dot`](Self::centred_dot), and of nothing else.
    #[inline(always)]
    fn centred(self, a: Self::Vector) -> Self::Vector {
        a
    }

    /// Σ aᵢbᵢ/R for centred aᵢ, perhaps in (−p, p), which saves corrections in a recurrence. Such a
    /// value can be a factor of any product, and the argument of [`neg`](Self::neg) and
    /// [`zeros`](Self::zeros).
    #[inline(always)]
    fn centred_dot(self, a: [Self::Vector; 3], b: [Self::Vector; 3]) -> Self::Vector {
        self.short_dot(a, b)
    }

    /// Up to `WIDTH` residues of `from`, then zeros.
    #[inline(always)]
    fn load_partial(self, from: &[u64]) -> Self::Vector {
        if from.len() >= Self::WIDTH {
            return self.load(from);
        }
        // A copy of unknown length would be a call, which spills every register.
        let mut words = [0; MAX_WIDTH];
        for (k, word) in words[..Self::WIDTH - 1].iter_mut().enumerate() {
            *word = from.get(k).copied().unwrap_or(0);
        }
        self.load(&words)
    }

    /// Overwrites up to `WIDTH` words of `to`.
    #[inline(always)]
    fn store_partial(self, a: Self::Vector, to: &mut [u64]) {
        if to.len() >= Self::WIDTH {
            return self.store(a, to);
        }
        let mut words = [0; MAX_WIDTH];
        self.store(a, &mut words);
        for (k, &word) in words[..Self::WIDTH - 1].iter().enumerate() {
            if let Some(to) = to.get_mut(k) {
                *to = word;
            }
        }
    }

    /// The power of an entered vector, entered.
    #[inline(always)]
    fn pow(self, a: Self::Vector, exponent: u64) -> Self::Vector {
        if exponent == 0 {
            return self.constant(1);
        }
        let mut power = a;
        for bit in (0..exponent.ilog2()).rev() {
            power = self.mul(power, power);
            if exponent >> bit & 1 == 1 {
                power = self.mul(power, a);
            }
        }
        power
    }
}

/// A computation that any kernel can run.
pub trait Task {
    /// What it returns.
    type Output;
    /// Does the work. Mark it `#[inline(always)]`.
    fn run<L: Lanes>(self, lanes: L) -> Self::Output;
}

/// The widest kernel, up to `ceiling`, that this processor has for the prime `p`.
pub(crate) fn widest(ceiling: Kernel, p: u64) -> Kernel {
    #[cfg(target_arch = "x86_64")]
    if p < VECTOR_PRIME_BOUND && ceiling >= Kernel::Avx512Ifma && p != 2 && ifma::available() {
        return Kernel::Avx512Ifma;
    } else if ceiling >= Kernel::Avx2 && avx2::available() {
        return Kernel::Avx2;
    }
    #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
    if p < VECTOR_PRIME_BOUND && ceiling >= Kernel::Neon {
        return Kernel::Neon;
    }
    let _ = (ceiling, p);
    Kernel::Portable
}

/// Runs `task` on the field's kernel.
pub fn run<T: Task>(field: &PrimeField, task: T) -> T::Output {
    match field.kernel() {
        #[cfg(target_arch = "x86_64")]
        Kernel::Avx512Ifma => ifma::run(field, task),
        #[cfg(target_arch = "x86_64")]
        Kernel::Avx2 if field.characteristic() < VECTOR_PRIME_BOUND => avx2::Avx2::found().run(
            #[inline(always)]
            |d| floating::Floating::new(d, field),
            task,
        ),
        #[cfg(target_arch = "x86_64")]
        Kernel::Avx2 => avx2::Avx2::found().run(
            #[inline(always)]
            |d| wide::Wide::new(d, field),
            task,
        ),
        #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
        Kernel::Neon => neon::run(field, task),
        _ => task.run(portable::Portable::new(field)),
    }
}
