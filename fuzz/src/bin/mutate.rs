//! `mutate TARGET SEEDS ROUNDS [SEED]`: a seeded loop over damaged copies of the files in a folder,
//! for a stable compiler. It prints each input that fails, and exits with 1 if there is one.

use std::process::ExitCode;
use std::{env, fs, panic};

/// Marsaglia's xorshift generator.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 % bound as u64) as usize
    }
}

/// A seed in which a few stretches are replaced by pieces of other seeds, or by any byte.
fn mutant(seeds: &[Vec<u8>], random: &mut Random) -> Vec<u8> {
    let mut bytes = seeds[random.below(seeds.len())].clone();
    for _ in 0..=random.below(3) {
        let donor = &seeds[random.below(seeds.len())];
        let piece = match random.below(20) {
            0 => vec![random.below(256) as u8],
            _ => donor[random.below(donor.len())..].iter().take(random.below(9)).copied().collect(),
        };
        let start = random.below(bytes.len() + 1);
        bytes.splice(start..bytes.len().min(start + random.below(5)), piece);
    }
    bytes
}

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [target, folder, rounds, seed @ ..] = &arguments[..] else {
        panic!("give TARGET SEEDS ROUNDS [SEED]")
    };
    let check: fn(&[u8]) = match target.as_str() {
        "expression" => eliminant_fuzz::expression,
        "table" => eliminant_fuzz::table,
        "net" => eliminant_fuzz::net,
        _ => panic!("the targets are expression, table and net"),
    };
    let mut paths: Vec<_> = fs::read_dir(folder)
        .expect("a folder")
        .map(|entry| entry.expect("a file").path())
        .collect();
    paths.sort();
    let seeds: Vec<Vec<u8>> = paths.iter().map(|path| fs::read(path).expect("a seed")).collect();
    let seed: u64 = seed.first().map_or(1, |seed| seed.parse().expect("a number"));
    let (mut random, mut failures) = (Random(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) | 1), 0);
    for _ in 0..rounds.parse::<u64>().expect("a number of rounds") {
        let bytes = mutant(&seeds, &mut random);
        if panic::catch_unwind(|| check(&bytes)).is_err() {
            println!("{}", bytes.escape_ascii());
            failures += 1;
        }
    }
    println!("{failures} of {rounds} inputs failed");
    ExitCode::from(u8::from(failures > 0))
}
