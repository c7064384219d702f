//! The families of vector instructions.

/// A family of vector instructions, from the narrowest to the widest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Kernel {
    /// Plain 64-bit arithmetic.
    Portable,
    /// AVX2 with fused multiply-add.
    Avx2,
    /// AVX-512 with 52-bit integer multiply-add.
    Avx512Ifma,
    /// ARM's NEON.
    Neon,
}
