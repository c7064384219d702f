//! libFuzzer's entry to [`eliminant_fuzz::net`].

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| eliminant_fuzz::net(bytes));
