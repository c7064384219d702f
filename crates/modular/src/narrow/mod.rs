//! Vector kernels for primes of up to 31 bits.
