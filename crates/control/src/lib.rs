//! Options, limits and errors shared by the Eliminant crates.
//!
//! Every function that can run long takes one [`Options`] value and returns one [`Error`] type.
//!
//! ```
//! use eliminant_control::{ErrorKind, Limit, Options};
//!
//! let options = Options::new().with_threads(2).with_limit(Limit::MatrixSize, 100);
//! assert_eq!(options.map(3, |i| Ok(i * i))?, [0, 1, 4]);
//!
//! let refusal = options.require(Limit::MatrixSize, 101.0, "Macaulay's matrix").unwrap_err();
//! assert_eq!(refusal.kind(), ErrorKind::Limit(Limit::MatrixSize));
//! # Ok::<(), eliminant_control::Error>(())
//! ```

mod error;
mod kernel;
mod limit;
mod options;
mod random;
mod remedy;
mod threads;
mod threshold;

pub use error::{Error, ErrorKind, Result};
pub use kernel::Kernel;
pub use limit::Limit;
pub use options::{Cancellation, Event, Options};
pub use random::Random;
#[doc(hidden)]
pub use remedy::Remedy;
#[doc(hidden)]
pub use threshold::Threshold;
