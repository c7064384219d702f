//! What a black box evaluates comes back, by each method and in each kind of field.

use std::ops::Range;

use eliminant_control::{Options, Random, Result};
use eliminant_modular::{ExtensionField, Field, PrimeField, word_primes};
use eliminant_poly::{BigInt, Polynomial, Ring};
use eliminant_rebuild::{
    BlackBox, Fractions, Image, Job, Lifting, Plan, Points, Shape, Unit, lift, polynomials,
    rational_functions, rational_functions_in,
};
use num_integer::Integer;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

struct Functions(Vec<Polynomial>, Polynomial);

struct Over<'a, F>(&'a Functions, F);

impl BlackBox for Functions {
    fn reduce(&self, field: PrimeField) -> Result<Option<Box<dyn Image + '_>>> {
        Ok(Some(Box::new(Over(self, field))))
    }
}

impl<F: Field> Image for Over<'_, F> {
    fn evaluate(&self, points: &Points) -> Result<Option<Vec<u64>>> {
        let (Functions(numerators, denominator), field) = (self.0, &self.1);
        let mut values = Vec::new();
        for point in (0..points.count()).map(|k| points.point(k)) {
            let at = |f: &Polynomial| f.evaluate(field, &point).unwrap();
            let inverse = field.inv(at(denominator));
            if inverse == 0 {
                return Ok(None);
            }
            values.extend(numerators.iter().map(|f| field.mul(at(f), inverse)));
        }
        Ok(Some(values))
    }
}

fn ring(variables: usize, modulus: u64) -> Ring {
    let ring = Ring::new((0..variables).map(|k| format!("x{k}"))).unwrap();
    if modulus == 0 { ring } else { ring.modulo(modulus).unwrap() }
}

fn integer(words: u64, random: &mut Random) -> BigInt {
    (0..words).fold(BigInt::from(random.below(19) as i64 - 9), |n, _| (n << 64) + random.word())
}

fn polynomial(ring: &Ring, terms: u64, degree: u64, random: &mut Random) -> Polynomial {
    let words = random.below(3);
    let term = |_| {
        let exponents: Vec<u32> =
            ring.names().iter().map(|_| random.below(degree + 1) as u32).collect();
        (exponents, integer(words, random))
    };
    Polynomial::from_terms(ring, (0..terms).map(term).collect::<Vec<_>>())
}

/// With a threshold of 0, the sparse methods are tried first whatever the size.
fn options(seed: u64) -> Options {
    let options = Options::new().with_seed(seed).with_threads(1 + (seed >> 1 & 1) as usize);
    if seed & 1 == 0 { options } else { options.with_threshold("rebuild.small_grid", 0.0) }
}

/// Fractions in lowest terms: the last numerator is 1.
fn functions(ring: &Ring, length: usize, random: &mut Random) -> Functions {
    let mut numerators: Vec<_> =
        (0..length).map(|_| polynomial(ring, random.below(8), 3, random)).collect();
    numerators.push(ring.one());
    let denominator = polynomial(ring, random.below(5), 2, random).primitive();
    Functions(numerators, if denominator.is_zero() { ring.one() } else { denominator })
}

const MODULI: [u64; 3] = [0, (1 << 31) - 1, 1152921504606846869];

proptest! {
    #![proptest_config(ProptestConfig { cases: 96, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn vectors_of_fractions(seed: u64, lengths in prop::collection::vec(0..12usize, 0..4), words in 0..24u64) {
        let random = &mut Random::new(seed);
        let mut vector = |&length: &usize| {
            let scale = integer(random.below(words + 1), random).magnitude() + 1u32;
            let denominator: BigInt = BigInt::from(scale << random.below(80)) * 720;
            let numerators: Vec<_> = (0..length).map(|_| integer(random.below(words + 1), random) * random.below(7)).collect();
            let common = numerators.iter().fold(denominator.clone(), |common, n| common.gcd(n));
            Fractions { numerators: numerators.iter().map(|n| n / &common).collect(), denominator: denominator / common }
        };
        let vectors: Vec<Fractions> = lengths.iter().map(&mut vector).collect();
        let image = |field: &PrimeField| Ok(vectors.iter().map(|v| v.residues(field)).collect::<Option<Vec<_>>>().map(|v| v.concat()));
        let options = options(seed);
        prop_assert_eq!(&lift(&lengths, image, &options).unwrap(), &vectors);

        let small = (1 << 30..).filter_map(|p| PrimeField::new(p).ok());
        let batch = |fields: &[PrimeField]| fields.iter().map(image).collect();
        let found = Lifting::new(&lengths, &options).with_primes(small).run_batches(&|_| 8, &batch);
        prop_assert_eq!(found.unwrap(), Some(vectors));
    }

    #[test]
    fn vectors_of_polynomials(seed: u64, variables in 0..5usize, length in 0..5usize, field in 0..3usize, stride in 1..3u32) {
        let (ring, random) = (ring(variables, MODULI[field]), &mut Random::new(seed));
        let common = polynomial(&ring, 1, 2, random);
        let mut entry = |_| {
            let f = polynomial(&ring, random.below(40), 4, random);
            let spread = f.terms().map(|(e, c)| (e.iter().map(|e| e * stride).collect::<Vec<_>>(), c.clone()));
            (Polynomial::from_terms(&ring, spread) * &common).divide_by_integer(&(1 + random.below(3)).into()).unwrap()
        };
        let known = Functions((0..length).map(&mut entry).collect(), ring.one());
        let shape = Shape {
            ring,
            variables: (0..variables).collect(),
            degrees: vec![20; variables],
            total_degree: 60,
            differences: None,
            integral: false,
        };
        prop_assert_eq!(polynomials(&known, &shape, length, &options(seed)).unwrap(), known.0);
    }

    #[test]
    fn vectors_of_rational_functions(seed: u64, variables in 0..5usize, length in 0..4usize, field in 0..3usize) {
        let ring = ring(variables, MODULI[field]);
        let known = functions(&ring, length, &mut Random::new(seed));
        let found = rational_functions(&ring, &Vec::from_iter(0..variables), length + 1, &known, &options(seed)).unwrap();
        prop_assert_eq!((found.numerators, found.denominator), (known.0, known.1));
    }
}

#[test]
fn rational_functions_over_a_small_field_come_from_an_extension() {
    for (seed, p) in (0..).zip([2, 3, 32003, 5]) {
        let (ring, options) = (ring(3, p), options(seed));
        let known = functions(&ring, 2, &mut Random::new(seed));
        let field = ExtensionField::with_order_at_least(ring.field().unwrap(), 1 << 28);
        let image = Over(&known, field.clone());
        let found =
            rational_functions_in(&ring, &[0, 1, 2], 3, &field, &image, &options).unwrap().unwrap();
        assert_eq!((found.numerators, found.denominator), (known.0, known.1));
    }
}

#[test]
fn thousands_of_terms_in_a_field_without_roots_of_unity() {
    let ring = ring(8, MODULI[2]);
    let factors = [1, 2].map(|seed| polynomial(&ring, 45, 5, &mut Random::new(seed)));
    struct Product([Polynomial; 2], PrimeField);
    impl Image for Product {
        fn evaluate(&self, points: &Points) -> Result<Option<Vec<u64>>> {
            let at = |k| self.0.each_ref().map(|f| f.evaluate(&self.1, &points.point(k)).unwrap());
            Ok(Some((0..points.count()).map(at).map(|[a, b]| self.1.mul(a, b)).collect()))
        }
    }
    let (field, variables) = (ring.field().unwrap(), (0..8).collect());
    let shape = Shape {
        ring,
        variables,
        degrees: vec![10; 8],
        total_degree: 80,
        differences: None,
        integral: true,
    };
    let found = eliminant_rebuild::polynomials_in(
        &field,
        &Product(factors.clone(), field),
        &shape,
        1,
        &Options::new(),
    );
    assert_eq!(found.unwrap(), Some(vec![&factors[0] * &factors[1]]));
}

#[test]
fn a_lifting_gives_up_past_its_bound_or_its_patience() {
    let options = Options::new();
    let noise = |field: PrimeField, random: &mut Random| Ok(Some(vec![field.random(random)]));
    let mut bounded = Lifting::new(&[1], &options).integral(true).with_bound(1000);
    assert_eq!(bounded.run_each(&noise).unwrap(), None);
    assert!(bounded.primes() > 20);
    assert_eq!(
        Lifting::new(&[1], &options).with_patience(5).run_each(&|_, _| Ok(None)).unwrap(),
        None
    );
}

/// The constant 10⁴⁰, as the sum of 3,000 values of which all but the last are random.
struct Sum;

impl Job for Sum {
    fn plan(&self, field: PrimeField, random: &mut Random) -> Result<Option<Box<dyn Plan + '_>>> {
        let mut values: Vec<u64> = (1..3000).map(|_| field.random(random)).collect();
        values.push(values.iter().fold(field.pow(10, 40), |rest, &x| field.sub(rest, x)));
        Ok(Some(Box::new(Summands(field, values))))
    }
}

struct Summands(PrimeField, Vec<u64>);

impl Plan for Summands {
    fn points(&self) -> usize {
        self.1.len()
    }

    fn values(&self, points: Range<usize>) -> Result<Option<Vec<u64>>> {
        Ok(Some(self.1[points].to_vec()))
    }

    fn image(&self, values: Vec<u64>) -> Result<Option<Vec<u64>>> {
        Ok(Some(vec![values.iter().fold(0, |sum, &x| self.0.add(sum, x))]))
    }
}

#[test]
fn units_run_apart_and_in_any_order_give_what_threads_give() {
    let options = Options::new().with_threads(2);
    let by_threads = Lifting::new(&[1], &options).run(&Sum).unwrap().unwrap();
    assert_eq!(by_threads[0].numerators, [BigInt::from(10).pow(40)]);

    let mut apart = Lifting::new(&[1], &options);
    for field in word_primes(&options).take(5).collect::<Vec<_>>().into_iter().rev() {
        let run =
            |points| Unit { prime: field.order(), points }.run(&Sum, &options).unwrap().unwrap();
        let (late, early) = (run(1700..3000), run(0..1700));
        let image = Summands(field, Vec::new()).image([early, late].concat());
        apart = apart.with_image(field, image.unwrap().unwrap());
    }
    assert_eq!(apart.settled().unwrap(), Some(by_threads));
}

#[test]
fn many_fractions_over_one_denominator_need_little_more_than_the_primes_of_a_numerator() {
    for (seed, long_entries, prime_bits) in [(1, 300, 50), (2, 300, 29), (3, 1, 50), (4, 2, 29)] {
        let (random, options) = (&mut Random::new(seed), Options::new().with_threads(1));
        let denominator: BigInt = integer(100, random).pow(2) + 1;
        let entry = |k| if k < long_entries { integer(200, random) } else { &denominator * k };
        let mut numerators: Vec<BigInt> = (0..300).map(entry).collect();
        numerators[0] = &denominator * 5 + 1;
        let vector = Fractions { numerators, denominator };
        let primes = (1 << (prime_bits - 1)..).filter_map(|p| PrimeField::new(p).ok());
        let mut lifting = Lifting::new(&[300], &options).with_primes(primes);
        let found = lifting.run_each(&|field, _| Ok(vector.residues(&field))).unwrap();
        assert_eq!(found, Some(vec![vector]));
        let bits = lifting.primes() * (prime_bits - 1);
        assert!(long_entries < 300 || bits < 200 * 64 * 13 / 10, "{bits} bits");
    }
}
