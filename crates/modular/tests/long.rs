//! Long integers against `num-bigint`, on both sides of each threshold.

use eliminant_control::{Cancellation, Options, Random};
use eliminant_modular::long::*;
use eliminant_modular::{
    PrimeField, integer_gcd, rational_reconstruction, simplest_fraction, word_primes,
};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

/// Random words, or long runs of zeros and ones, which carries and estimates find hardest.
fn integer(words: u64, random: &mut Random) -> BigInt {
    let (style, mut run) = (random.below(3), 0);
    let half_word = |_| {
        run ^= u32::MAX * u32::from(random.below(200) == 0);
        [random.word() as u32, run, u32::MAX][style as usize]
    };
    let n = BigInt::from(BigUint::new((0..2 * words).map(half_word).chain([1]).collect()));
    if random.below(2) == 0 { n } else { -n }
}

#[test]
fn products_quotients_and_roots_equal_the_plain_ones() {
    let (random, sizes) = (&mut Random::new(1), [0, 1, 31, 255, 256, 513, 699, 701, 2100]);
    for (m, n) in sizes.into_iter().flat_map(|m| sizes.map(|n| (m, n))) {
        let (a, b) = (integer(m, random), integer(n, random));
        let ab = &a * &b;
        assert_eq!(product(&a, &b), ab);
        for dividend in [&ab - 1, &ab + integer(n, random), ab.clone(), a] {
            assert_eq!(div_rem(&dividend, &b), dividend.div_mod_floor(&b));
            let divisor = Divisor::new(b.abs(), 20_000);
            assert_eq!(divisor.div_rem(&dividend), dividend.div_mod_floor(&b.abs()));
        }
        let square = &b * &b;
        assert_eq!([square_root(&square), square_root(&(square - 1)) + 1], [b.abs(), b.abs()]);
    }
    assert_eq!(power(&BigInt::from(-7), 30_001), BigInt::from(-7).pow(30_001));
}

#[test]
fn decimal_digits_go_out_and_come_back() {
    let (random, options) = (&mut Random::new(2), Options::new());
    let tens = [1216, 1217, 2432, 9728, 20_000].map(|k| BigInt::from(10).pow(k));
    let near = tens.iter().flat_map(|n| [n - 1, n.clone(), n * n + 1]);
    for n in [0, 1, 63, 64, 1500].map(|words| integer(words, random)).into_iter().chain(near) {
        assert_eq!(decimal(&n), n.to_string());
        assert_eq!(from_decimal(decimal(&n.abs()).as_bytes(), &options).unwrap(), n.abs());
    }
    let cancellation = Cancellation::new();
    cancellation.cancel();
    let cancelled = options.with_cancellation(cancellation);
    assert!(to_decimal(&tens[4], &mut String::new(), Some(&cancelled)).is_err());
}

/// The remainders of Euclid's algorithm, step by step, with their cofactors of the second number.
fn remainders(u: &BigInt, v: &BigInt) -> Vec<(BigInt, BigInt)> {
    let mut rows = vec![(u.clone(), BigInt::zero()), (v.clone(), BigInt::one())];
    while let [.., (u, s), (v, t)] = &rows[..]
        && !v.is_zero()
    {
        let (q, r) = u.div_rem(v);
        rows.push((r, s - q * t));
    }
    rows
}

#[test]
fn halved_steps_are_euclids_steps() {
    let random = &mut Random::new(3);
    for words in [0, 1, 2, 3, 5, 17, 33, 70, 150].into_iter().cycle().take(90) {
        let common = integer(random.below(words / 2 + 1), random).abs();
        let modulus = integer(words + 1, random).abs() * &common;
        let residue = (integer(words + 1, random) * &common).mod_floor(&modulus);
        let rows = remainders(&modulus, &residue);
        assert_eq!(integer_gcd(&-&residue, &modulus), rows[rows.len() - 2].0);

        let fraction = |(r, t): &(BigInt, BigInt)| (r * t.signum(), t.abs());
        let small = |n: &BigInt| 2 * n * n < modulus;
        let wang = rows.iter().find(|row| small(&row.0)).map(fraction);
        let wang = wang.filter(|(n, d)| small(d) && n.gcd(d).is_one());
        assert_eq!(rational_reconstruction(&residue, &modulus), wang);
        for margin in [1, 9, 14, 70] {
            let gap = rows.windows(2).find(|w| w[0].0.bits() >= w[1].0.bits() + margin);
            assert_eq!(simplest_fraction(&residue, &modulus, margin), gap.map(|w| fraction(&w[1])));
        }
    }
}

#[test]
fn reductions_equal_those_of_one_prime_at_a_time() {
    let (random, options) = (&mut Random::new(7), Options::new());
    let integers = [0, 4200, 12, 1, 300, 4097].map(|words| integer(words, random));
    let reductions = Reductions::new(&integers, word_primes(&options));
    let expected: Vec<_> = word_primes(&options).take(1700).step_by(61).collect();
    let others = [2, 65521, (1 << 63) - 25].map(|p| PrimeField::new(p).unwrap());
    for field in expected.iter().chain(&others).chain(&expected[20..22]) {
        assert_eq!(
            reductions.residues(field),
            integers.each_ref().map(|n| field.reduce_integer(n))
        );
    }
}
