//! Greatest common divisors and factorisation of polynomials.
