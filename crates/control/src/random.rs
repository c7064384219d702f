//! Seeded random choices.

/// Steele, Lea and Flood's SplitMix64. No answer depends on what it draws.
#[derive(Clone, Debug)]
pub struct Random(u64);

impl Random {
    /// The generator with this seed.
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// A uniform word.
    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    }

    /// A number below `bound`, or 0 when the bound is 0.
    pub fn below(&mut self, bound: u64) -> u64 {
        let wide = u128::from(self.word()) << 64 | u128::from(self.word());
        (wide % u128::from(bound.max(1))) as u64
    }

    /// An independent generator, for another thread or another step.
    #[must_use]
    pub fn fork(&mut self) -> Self {
        Self(self.word())
    }
}
