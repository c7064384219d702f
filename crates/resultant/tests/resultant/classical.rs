//! The identities of the classical resultant, and its matrices.

use eliminant_control::{Kernel, Options, Random};
use eliminant_det::determinant;
use eliminant_poly::{BigInt, Matrix, Polynomial, Ring, monomials};
use eliminant_resultant::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const MODULI: [u64; 7] = [0, 0, 2, 3, 65521, 1073741827, (1 << 63) - 25];
const NAMES: [&str; 7] = ["x", "y", "z", "w", "v", "s", "t"];

/// Forms in the first unknowns, with coefficients that may be linear in s and t.
struct Forms {
    ring: Ring,
    degrees: Vec<i64>,
    forms: Vec<Polynomial>,
    random: Random,
}

impl Forms {
    fn new(seed: u64, n: usize, modulus: u64) -> Self {
        let ring = Ring::new(NAMES).unwrap();
        let ring = if modulus == 0 { ring } else { ring.modulo(modulus).unwrap() };
        let mut random = Random::new(seed);
        let degrees: Vec<i64> =
            (0..n).map(|_| 1 + random.below([6, 3, 2, 2][n - 2]) as i64).collect();
        let mut forms = Self { ring, degrees, forms: Vec::new(), random };
        forms.forms = forms.degrees.clone().into_iter().map(|d| forms.draw(d)).collect();
        forms
    }

    fn draw(&mut self, degree: i64) -> Polynomial {
        let mut terms = Vec::new();
        for mut exponents in monomials(self.degrees.len(), degree) {
            exponents.resize(NAMES.len(), 0);
            if let Some(parameter) = exponents.get_mut(5 + self.random.below(8) as usize) {
                *parameter = 1;
            }
            terms.push((exponents, BigInt::from(self.random.below(9) as i64 - 4)));
        }
        Some(Polynomial::from_terms(&self.ring, terms))
            .filter(|f| !f.is_zero())
            .unwrap_or_else(|| self.draw(degree))
    }

    fn unknowns(&self) -> &'static [&'static str] {
        &NAMES[..self.degrees.len()]
    }

    fn resultant(&self) -> Polynomial {
        self.of(&self.forms)
    }

    fn of(&self, forms: &[Polynomial]) -> Polynomial {
        resultant(forms, self.unknowns(), &Options::new()).unwrap()
    }

    fn with_first(&self, first: Polynomial) -> Polynomial {
        self.of(&[&[first], &self.forms[1..]].concat())
    }

    fn substituted(&self, values: &[(usize, Polynomial)]) -> Vec<Polynomial> {
        self.forms.iter().map(|f| f.substitute(values, &Options::new()).unwrap()).collect()
    }

    fn bezout_number(&self) -> u32 {
        self.degrees.iter().product::<i64>() as u32
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, cases: 40, ..Default::default() })]

    #[test]
    fn is_multiplicative(seed: u64, n in 2..5usize, field in 0..7usize) {
        let mut system = Forms::new(seed, n, MODULI[field]);
        let g = system.draw(1 + (seed % 2) as i64);
        prop_assert_eq!(system.with_first(&system.forms[0] * &g), system.resultant() * system.with_first(g));
    }

    #[test]
    fn a_swap_changes_the_sign_by_the_degrees(seed: u64, n in 2..6usize, field in 0..7usize) {
        let mut system = Forms::new(seed, n, MODULI[field]);
        let expected = system.resultant() * system.ring.integer(-1).pow(system.bezout_number());
        system.forms.swap(0, n - 1);
        prop_assert_eq!(system.resultant(), expected);
    }

    #[test]
    fn has_bezouts_degree_in_each_form(seed: u64, n in 2..5usize, field in 0..7usize) {
        let system = Forms::new(seed, n, MODULI[field]);
        let degree = resultant_degrees(&system.forms, system.unknowns()).unwrap()[0];
        let factor = system.ring.parse("s + 1/5").unwrap();
        prop_assert_eq!(system.with_first(&system.forms[0] * &factor), system.resultant() * factor.pow(degree as u32));
    }

    #[test]
    fn is_covariant(seed: u64, n in 2..5usize, field in 0..7usize) {
        let mut system = Forms::new(seed, n, MODULI[field]);
        let ring = system.ring.clone();
        let change = Matrix::from_fn(&ring, n, n, |_, _| ring.integer(system.random.below(5) as i64 - 2));
        let image = |i| (i, Polynomial::sum(&ring, (0..n).map(|j| &change[(i, j)] * ring.variable(j))));
        let changed = system.substituted(&(0..n).map(image).collect::<Vec<_>>());
        let factor = determinant(&change, &Options::new()).unwrap().pow(system.bezout_number());
        prop_assert_eq!(system.of(&changed), system.resultant() * factor);
    }

    #[test]
    fn a_planted_root_gives_zero(seed: u64, n in 2..6usize, field in 0..7usize) {
        let system = Forms::new(seed, n, MODULI[field]);
        let root: Vec<_> = (0..n).map(|i| (i, system.ring.integer(1 + i * i))).collect();
        let values = system.substituted(&root);
        let planted = |i: usize| &system.forms[i] - &values[i] * system.ring.variable(0).pow(system.degrees[i] as u32);
        prop_assert!(system.of(&(0..n).map(planted).collect::<Vec<_>>()).is_zero());
    }

    #[test]
    fn commutes_with_substitution_and_reduction(seed: u64, n in 2..6usize, field in 2..7usize, value in -2..3i64) {
        let system = Forms::new(seed, n, 0);
        let (generic, values) = (system.resultant(), [(6, system.ring.integer(value))]);
        prop_assert_eq!(system.of(&system.substituted(&values)), generic.substitute(&values, &Options::new()).unwrap());
        let ring = system.ring.modulo(MODULI[field]).unwrap();
        let reduced: Vec<_> = system.forms.iter().map(|f| f.to_ring(&ring).unwrap()).collect();
        prop_assert_eq!(system.of(&reduced), generic.to_ring(&ring).unwrap());
    }

    #[test]
    fn does_not_depend_on_threads_seed_or_kernel(seed: u64, n in 2..5usize, field in 0..7usize) {
        let system = Forms::new(seed, n, MODULI[field]);
        for (threads, kernel) in [(1, Kernel::Portable), (3, Kernel::Avx2)] {
            let options = Options::new().with_threads(threads).with_kernel(kernel).with_seed(seed);
            prop_assert_eq!(resultant(&system.forms, system.unknowns(), &options).unwrap(), system.resultant());
        }
    }

    #[test]
    fn equals_macaulays_quotient_and_divides_the_other_matrices(seed: u64, n in 2..5usize) {
        let (system, options) = (Forms::new(seed, n, 0), &Options::new());
        let (forms, unknowns, expected) = (&system.forms, system.unknowns(), system.resultant());
        let det = |matrix: &Matrix| determinant(matrix, options).unwrap();
        let macaulay = macaulay_matrix(forms, unknowns, options).unwrap();
        let twice_divisible = |m: &Vec<u32>| m.iter().zip(&system.degrees).filter(|(e, d)| i64::from(**e) >= **d).count() > 1;
        let degree = system.degrees.iter().sum::<i64>() - n as i64 + 1;
        let extra: Vec<usize> = monomials(n, degree).zip(0..).filter(|(m, _)| twice_divisible(m)).map(|(_, i)| i).collect();
        prop_assert_eq!(det(macaulay.entries()), &expected * det(&macaulay.entries().select(&extra, &extra)));
        prop_assume!(!expected.is_zero());
        for matrix in [jouanolou_matrix, morley_matrix] {
            let quotient = det(matrix(forms, unknowns, options).unwrap().entries()).divide_exact(&expected);
            prop_assert!(quotient.is_some_and(|q| n > 2 || q.pow(2).is_one()));
        }
    }
}

fn system<const N: usize>(modulus: u64, texts: [&str; N]) -> [Polynomial; N] {
    let ring = Ring::new(["x", "y", "z", "a", "b", "c"]).unwrap();
    let ring = if modulus == 0 { ring } else { ring.modulo(modulus).unwrap() };
    texts.map(|text| ring.parse(text).unwrap())
}

#[test]
fn the_normalisation_holds() {
    let options = &Options::new();
    let [f, g, difference] = system(0, ["x - a", "x - b", "a - b"]);
    assert_eq!(resultant(&[f, g], &["x"], options).unwrap(), difference);
    for degrees in [
        vec![2, 3, 4],
        vec![1, 1, 2],
        vec![3, 3, 3, 2],
        vec![2; 5],
        vec![2; 6],
        [vec![1; 9], vec![2; 2]].concat(),
    ] {
        let ring = Ring::new((0..degrees.len()).map(|i| format!("x{i}"))).unwrap();
        let powers: Vec<_> =
            degrees.iter().enumerate().map(|(i, &d)| ring.variable(i).pow(d)).collect();
        let unknowns: Vec<&str> = ring.names().iter().map(String::as_str).collect();
        assert!(resultant(&powers, &unknowns, options).unwrap().is_one());
    }
}

#[test]
fn bezouts_determinant_carries_a_power_of_the_leading_coefficient() {
    let (pair, options) =
        (system(0, ["a*x^4 + x^3 - b*x + 2", "c*x^2 + 3*x + a"]), &Options::new());
    let matrix = bezout_matrix(&pair, &["x"], options).unwrap();
    assert_eq!(matrix.entries().transpose(), *matrix.entries());
    let expected =
        resultant(&pair, &["x"], options).unwrap() * pair[0].ring().parse("a^2").unwrap();
    assert_eq!(determinant(matrix.entries(), options).unwrap().pow(2), expected.pow(2));
}

#[test]
fn discriminants_are_the_known_ones() {
    let known: [(u64, &[&str], [&str; 2]); 9] = [
        (0, &["x"], ["a*x^2 + b*x + c", "b^2 - 4*a*c"]),
        (0, &["x"], ["x^3 + a*x + b", "-4*a^3 - 27*b^2"]),
        (3, &["x"], ["x^3 + a*x + b", "-a^3"]),
        (2, &["x"], ["a*x^2 + c", "0"]),
        (0, &["x"], ["x^1000 + a*x + b", "1000^1000*b^999 - 999^999*a^1000"]),
        (0, &["x", "y"], ["a*x^2*y + b*x*y^2 + c*y^3", "a^2*(b^2 - 4*a*c)"]),
        (0, &["x", "y", "z"], ["a*x^2 + b*y^2 + c*z^2 + x*y", "4*a*b*c - c"]),
        (2, &["x", "y"], ["a*x^2 + b*y^2 + c + x*y", "c"]),
        (3, &["x", "y", "z"], ["y^2*z - x^3 - a*x*z^2 - b*z^3", "a^3"]),
    ];
    for (modulus, unknowns, texts) in known {
        let [f, expected] = system(modulus, texts);
        assert_eq!(discriminant(&f, unknowns, &Options::new()).unwrap(), expected, "{f}");
    }
}

#[test]
fn gaps_crossed_by_squaring_change_nothing() {
    let options = Options::new();
    let pairs = [
        ["x^201 + s*x + 3", "s*x - 2"],
        ["(s - 1)*x + 3", "s*x^201 - x^100"],
        ["2*x^3 - s*x + 1", "x^331 + 5"],
        ["7*x^400 + 3*x^2", "3*x^2 - 4"],
    ];
    for (pair, p) in pairs.into_iter().flat_map(|pair| [0, 5, 1_073_741_827].map(|p| (pair, p))) {
        let ring = Ring::new(["x", "s"]).unwrap();
        let ring = if p == 0 { ring } else { ring.modulo(p).unwrap() };
        let pair = pair.map(|text| ring.parse(text).unwrap());
        // A common shift of x fills the gaps, and keeps the resultant.
        let shift = [(0, ring.parse("x + 1").unwrap())];
        let dense = pair.each_ref().map(|f| f.substitute(&shift, &options).unwrap());
        assert_eq!(resultant(&pair, &["x"], &options), resultant(&dense, &["x"], &options));
    }
}

#[test]
fn the_generic_resultant_expanded_agrees_with_interpolation() {
    let name = "resultant.least_expanded_terms";
    let interpolated = Options::new().with_threshold(name, f64::INFINITY);
    let expanded =
        Options::new().with_threshold(name, 0.0).with_threshold("resultant.expanded_slice", 8.0);
    let pairs = [
        ["(y + z)*x^3 + 2*y*z*x - t + z^2", "(w - 3)*x + w*v + t"],
        ["(y + z)*x + y^2 - t*z", "w*x^3 + (v + 1)*x^2 + w*v + 5*t"],
        ["(y - 1)*x^2 + z*x + y*z + t", "w*x^2 + (v + t)*x + w^2 - 7"],
    ];
    for (pair, modulus) in pairs.into_iter().flat_map(|pair| MODULI.map(|modulus| (pair, modulus)))
    {
        let ring = Forms::new(0, 2, modulus).ring;
        let pair = pair.map(|text| ring.parse(text).unwrap());
        assert_eq!(resultant(&pair, &["x"], &expanded), resultant(&pair, &["x"], &interpolated));
    }
}
