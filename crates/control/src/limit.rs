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
}

impl Limit {
    pub(crate) const ALL: [Self; 5] =
        [Self::Nesting, Self::Exponent, Self::Terms, Self::MatrixSize, Self::Memory];

    /// The bound that holds unless the caller sets another.
    pub fn default_value(self) -> u64 {
        match self {
            Self::Nesting => 200,
            Self::Exponent => 1_000_000,
            Self::Terms => 20_000_000,
            Self::MatrixSize => 20_000,
            Self::Memory => 4 << 30,
        }
    }

    /// An amount with its unit, for messages.
    pub(crate) fn describe(self, amount: f64) -> String {
        let number = |x: f64| match x {
            x if x < 1e12 => format!("{}", x.ceil()),
            x if x.is_finite() => format!("{x:.1e}"),
            _ => "more than 1e308".to_owned(),
        };
        match self {
            Self::Nesting => format!("a nesting depth of {}", number(amount)),
            Self::Exponent => format!("an exponent of {}", number(amount)),
            Self::Terms => format!("{} terms", number(amount)),
            Self::MatrixSize => format!("{} rows or columns", number(amount)),
            Self::Memory => format!("{} MiB of memory", number(amount / f64::from(1 << 20))),
        }
    }
}
