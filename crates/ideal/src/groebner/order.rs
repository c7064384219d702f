//! Monomial orders on named variables.

use std::fmt;

use eliminant_control::{Error, Result};
use itertools::Itertools;

use crate::modular::{self, Comparison};

/// A monomial order on some named variables, of which the first is the greatest.
///
/// ```
/// use eliminant_ideal::MonomialOrder;
///
/// let order = MonomialOrder::lex(&["t"]).then(MonomialOrder::grevlex(&["x", "y"]));
/// assert_eq!(order.with_weights(&[1, 2, 3])?.to_string(), "lex(t), grevlex(x:2, y:3)");
/// # Ok::<(), eliminant_control::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MonomialOrder {
    names: Vec<String>,
    weights: Vec<u32>,
    blocks: Vec<(Comparison, usize)>,
}

/// Weighted degrees are held in 31 bits, so a greater weight would leave no room for exponents.
const HEAVIEST: u32 = 1_000_000;

impl MonomialOrder {
    fn block(comparison: Comparison, names: &[&str]) -> Self {
        Self {
            names: names.iter().map(|&name| name.to_owned()).collect(),
            weights: vec![1; names.len()],
            blocks: vec![(comparison, names.len())],
        }
    }

    /// By degree, and then by the least exponent of the last variable in which they differ.
    pub fn grevlex(variables: &[&str]) -> Self {
        Self::block(Comparison::Grevlex, variables)
    }

    /// By degree, and then as [`lex`](Self::lex).
    pub fn grlex(variables: &[&str]) -> Self {
        Self::block(Comparison::Grlex, variables)
    }

    /// By the greatest exponent of the first variable in which they differ.
    pub fn lex(variables: &[&str]) -> Self {
        Self::block(Comparison::Lex, variables)
    }

    /// The block order that compares by this one, and breaks ties by `next`, on other variables.
    #[must_use]
    pub fn then(mut self, next: Self) -> Self {
        self.names.extend(next.names);
        self.weights.extend(next.weights);
        self.blocks.extend(next.blocks);
        self
    }

    /// The same order with weighted degrees: one weight from 1 to 10⁶ for each variable.
    pub fn with_weights(self, weights: &[u32]) -> Result<Self> {
        if weights.len() != self.names.len() {
            let (weights, names) = (weights.len(), self.names.len());
            return Err(Error::input(format!("there are {weights} weights for {names} variables")));
        } else if let Some(weight) = weights.iter().find(|w| !(1..=HEAVIEST).contains(w)) {
            return Err(Error::input(format!("the weight {weight} is not from 1 to {HEAVIEST}")));
        }
        Ok(Self { weights: weights.to_vec(), ..self })
    }

    /// The variables, from the greatest to the least.
    pub fn variables(&self) -> Vec<&str> {
        self.names.iter().map(String::as_str).collect()
    }

    /// The order on exponents. Any further variables come last, in grevlex.
    pub(super) fn on_exponents(&self, further: usize) -> modular::MonomialOrder {
        let last = (further > 0).then_some((Comparison::Grevlex, further));
        modular::MonomialOrder::blocks(self.blocks.iter().copied().chain(last))
            .with_weights(&self.weights)
    }

    pub(super) fn is_grevlex(&self) -> bool {
        matches!(self.blocks[..], [(Comparison::Grevlex, _)]) && self.weights.iter().all_equal()
    }
}

impl fmt::Display for MonomialOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut variables =
            self.names.iter().zip(&self.weights).map(|(name, weight)| match weight {
                1 => name.clone(),
                _ => format!("{name}:{weight}"),
            });
        let mut blocks = self.blocks.iter().map(|&(comparison, size)| {
            let name = match comparison {
                Comparison::Grevlex => "grevlex",
                Comparison::Grlex => "grlex",
                Comparison::Lex => "lex",
            };
            format!("{name}({})", variables.by_ref().take(size).join(", "))
        });
        f.write_str(&blocks.join(", "))
    }
}
