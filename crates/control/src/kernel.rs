//! The families of vector instructions.

use std::cmp::Ordering;

/// A family of vector instructions.
///
/// Families are ordered by the width of their vectors: `Portable`, `Neon`, `Avx2`, `Avx512Ifma`. So
/// a ceiling has a meaning on every processor: `Avx2` allows NEON on ARM, and `Neon` leaves x86 the
/// portable kernel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kernel {
    /// Plain 64-bit arithmetic.
    Portable,
    /// AVX2 with fused multiply-add.
    Avx2,
    /// AVX-512 with 52-bit integer multiply-add.
    Avx512Ifma,
    /// NEON, on 64-bit ARM.
    Neon,
}

impl Kernel {
    fn bits(self) -> u32 {
        match self {
            Self::Portable => 64,
            Self::Neon => 128,
            Self::Avx2 => 256,
            Self::Avx512Ifma => 512,
        }
    }
}

impl Ord for Kernel {
    fn cmp(&self, other: &Self) -> Ordering {
        self.bits().cmp(&other.bits())
    }
}

impl PartialOrd for Kernel {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
