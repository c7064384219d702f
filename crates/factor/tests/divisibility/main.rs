//! Gcds, squarefree parts and factors against identities and planted answers.

mod factor;
mod finite;
mod gcd;
mod meray;
mod samples;
