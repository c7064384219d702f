//! Sizes at which one algorithm gives way to another.

/// A size at which one algorithm gives way to another. No answer depends on it, and a test moves it
/// with [`Options::with_threshold`](crate::Options::with_threshold) to reach each branch on a small
/// input.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Threshold {
    pub(crate) name: &'static str,
    pub(crate) value: f64,
}

impl Threshold {
    /// A threshold with its usual value. The name is unique among all crates.
    pub const fn new(name: &'static str, value: f64) -> Self {
        Self { name, value }
    }
}
