//! Covariants of binary forms, after Andoyer, *Sur la division algébrique appliquée aux polynômes
//! homogènes* (1895). Section numbers refer to that paper.
//!
//! Euclid's division singles out the point at infinity. Andoyer's singles out a variable point
//! y = (y₁, y₂) instead, so that quotients, remainders and their leading coefficients are
//! covariants, and one identity in y replaces a list of cases. (xy) stands for x₁y₂ − x₂y₁.
//!
//! ```
//! use eliminant_control::Options;
//! use eliminant_forms::{BinaryForm, Pair};
//! use eliminant_poly::Ring;
//!
//! let (ring, options) = (Ring::new(["x1", "x2"])?, Options::new());
//! let form = |text| BinaryForm::new(&ring.parse(text)?, &["x1", "x2"], ["y1", "y2"]);
//! let pair = Pair::new(form("x1^3 - x2^3")?, form("x1^2 - x2^2")?)?;
//! assert!(pair.deltas(&options)?[2].is_zero());
//! assert_eq!(pair.common_factors(&options)?, 1);
//! assert_eq!(pair.gcd(&options)?.to_string(), "x1 - x2");
//! # Ok::<(), eliminant_control::Error>(())
//! ```

mod bands;
mod form;
mod multiple;
mod pair;
mod rank;
mod real;
mod sturm;

pub use form::BinaryForm;
pub use pair::{Pair, Remainder};
pub use rank::{rank_conditions, rank_covariant};
