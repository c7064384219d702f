//! The stated limits and their defaults.

/// A bound past which work is refused. [`Options::with_limit`](crate::Options::with_limit) moves it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// The depth of brackets in text.
    Nesting,
    /// The exponent of one variable, in the input or in an answer.
    Exponent,
    /// The number of terms of one polynomial.
    Terms,
    /// The number of rows or columns of one matrix.
    MatrixSize,
    /// The bytes that one step may need.
    Memory,
    /// The number of different names in a text.
    Names,
    /// The operations of one turn in a race between methods. No error of this kind reaches a caller.
    #[doc(hidden)]
    Work,
}

impl Limit {
    pub(crate) const ALL: [Self; 7] = [
        Self::Nesting,
        Self::Exponent,
        Self::Terms,
        Self::MatrixSize,
        Self::Memory,
        Self::Names,
        Self::Work,
    ];

    /// The bound that holds unless the caller sets another.
    pub fn default_value(self) -> u64 {
        match self {
            Self::Nesting => 200,
            Self::Exponent => 1_000_000,
            Self::Terms => 20_000_000,
            Self::MatrixSize => 20_000,
            Self::Memory => 4 << 30,
            // Each term holds an exponent for every name, so a sum of n names takes 4n² bytes.
            Self::Names => 5_000,
            Self::Work => u64::MAX,
        }
    }

    /// The message that refuses `what` for needing `amount`.
    pub(crate) fn refusal(self, what: &str, amount: f64, bound: f64) -> String {
        let scale = if self == Self::Memory { f64::from(1 << 20) } else { 1.0 };
        let [amount, bound] = [amount, bound].map(|x| match x / scale {
            x if x < 1e12 => format!("{}", x.ceil()),
            x if x.is_finite() => format!("{x:.1e}"),
            _ => "more than 1e308".to_owned(),
        });
        match self {
            Self::Nesting => format!("brackets nest {amount} deep; the limit is {bound}"),
            Self::Exponent => format!("{what} needs an exponent of {amount}; the limit is {bound}"),
            Self::Terms => format!("{what} needs {amount} terms; the limit is {bound}"),
            Self::MatrixSize => {
                format!("{what} needs {amount} rows or columns; the limit is {bound}")
            }
            Self::Memory => {
                format!("{what} needs {amount} MiB of memory; the limit is {bound} MiB")
            }
            Self::Work => format!("{what} needs {amount} operations; the limit is {bound}"),
            Self::Names => format!("{what} has {amount} different names; the limit is {bound}"),
        }
    }
}
