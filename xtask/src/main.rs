//! Checks, benchmarks and the documentation build.

fn main() {}
