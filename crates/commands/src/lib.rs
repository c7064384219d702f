//! Eliminant's commands: a typed [`Request`] in, an [`Answer`] out, in every format.
//!
//! This crate touches no file, terminal or clock. A shell, such as the command line, is a [`Host`]
//! that supplies the texts which a request names. The crate serves Eliminant's shells, and is not
//! part of the stable interface.
//!
//! ```
//! use eliminant::Options;
//! use eliminant_commands::requests::Discriminant;
//! use eliminant_commands::{Format, InMemory, Request, Session, Source};
//!
//! let source = Source { vars: Some("x".into()), ..Source::expression("x^2 + p x + q") };
//! let host = InMemory::default();
//! let session = Session::new(&host, Options::new(), Format::Latex);
//! let request = Request::Discriminant(Discriminant { source, sparse: false });
//! let mut answer = request.answer(&session)?;
//! assert_eq!(answer.render(&session)?.into_string()?, "p^{2} - 4 q\n");
//! # Ok::<(), eliminant::Error>(())
//! ```

mod answer;
mod factored;
mod host;
mod output;
mod plot;
mod remedies;
mod render;
pub mod requests;
mod session;
mod source;
mod spool;

pub use answer::Answer;
pub use host::{Host, InMemory, Scratch};
pub use output::Output;
pub use plot::{Picture, Plot};
pub use render::Format;
pub use requests::Request;
pub use session::{Session, Text};
pub use source::{Angles, Layout, Source};
