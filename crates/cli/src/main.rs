//! The `eliminant` command line.

fn main() {}
