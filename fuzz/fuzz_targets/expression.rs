//! libFuzzer's entry to [`eliminant_fuzz::expression`].

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| eliminant_fuzz::expression(bytes));
