//! Gcds, lcms, contents and squarefree parts.

use eliminant_control::Random;
use eliminant_factor::{
    content, gcd, lcm, primitive_part, squarefree_decomposition, squarefree_part,
};
use eliminant_poly::Polynomial;
use proptest::prelude::*;

use crate::samples::{config, options, polynomial, ring, rings};

fn coprime(polynomials: &[Polynomial]) -> bool {
    gcd(polynomials, &options()).unwrap().is_constant()
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn the_gcd_holds_what_was_planted_and_leaves_coprime_cofactors(ring in rings(), seed: u64) {
        let random = &mut Random::new(seed);
        let degree = [2, 4, 50][random.below(3) as usize];
        let [a, b, c] = [(); 3].map(|()| polynomial(&ring, 9, degree, random));
        let inputs = [&a * &c, &b * &c];
        let g = gcd(&inputs, &options()).unwrap();
        prop_assert!(g.divide_exact(&c).is_some());
        prop_assert!(coprime(&inputs.each_ref().map(|f| f.divide_exact(&g).unwrap())));
        let (product, both) = (&g * lcm(&inputs, &options()).unwrap(), &inputs[0] * &inputs[1]);
        match ring.field() {
            Some(_) => prop_assert_eq!(product, both.primitive()),
            None => prop_assert!(product == both || product == -both),
        }
    }

    #[test]
    fn squarefree_parts_multiply_back(ring in rings(), seed: u64) {
        let random = &mut Random::new(seed);
        let powers = [1, 2, 1 + random.below(6) as u32];
        let f = powers.iter().fold(ring.one(), |f, &e| f * polynomial(&ring, 3, 3, random).pow(e));
        let parts = squarefree_decomposition(&f, &options()).unwrap();
        prop_assert_eq!(&parts.expand(), &f);
        let radical = parts.factors().iter().fold(ring.one(), |product, part| product * &part.0);
        prop_assert_eq!(&radical, &squarefree_part(&f, &options()).unwrap());
        let derivatives = (0..ring.variable_count()).map(|v| radical.derivative(v));
        prop_assert!(coprime(&derivatives.chain([radical.clone()]).collect::<Vec<_>>()));
    }
}

#[test]
fn degenerate_inputs_have_their_documented_answers() {
    let ring = ring(2, 0);
    for (inputs, divisor, multiple) in [
        (&["0", "0"][..], "0", "0"),
        (&["0", "-2*x*y - 4"], "2*x*y + 4", "0"),
        (&["12", "-18"], "6", "36"),
        (&["x/2", "x*y/3"], "x/6", "x*y"),
        (&["-x^3*y", "x*y^2 + x^2*y"], "x*y", "x^4*y + x^3*y^2"),
        (&["1 - x", "x^2 - 1", "x*y - y"], "x - 1", "x^2*y - y"),
        (&["x^600 - 1", "x^400 - 1"], "x^200 - 1", "x^800 + x^600 - x^200 - 1"),
    ] {
        let inputs: Vec<_> = inputs.iter().map(|text| ring.parse(text).unwrap()).collect();
        assert_eq!(gcd(&inputs, &options()).unwrap(), ring.parse(divisor).unwrap());
        assert_eq!(lcm(&inputs, &options()).unwrap(), ring.parse(multiple).unwrap());
    }
    assert!(gcd(&[], &options()).is_err());
    assert!(gcd(&[ring.one(), ring.modulo(2).unwrap().one()], &options()).is_err());
}

#[test]
fn content_times_primitive_part_is_the_polynomial() {
    let f = ring(2, 0).parse("-6*(y + 1)*(x^2*y - 3)").unwrap();
    assert_eq!(content(&f, &["x"], &options()).unwrap().to_string(), "-6*y - 6");
    assert_eq!(primitive_part(&f, &["x"], &options()).unwrap().to_string(), "x^2*y - 3");
}

#[test]
fn inseparable_factors_keep_their_powers() {
    let f = ring(2, 3).parse("(x^3 + y)^2*(x + y^3)^4*(x + y)^9").unwrap();
    let parts = squarefree_decomposition(&f, &options()).unwrap();
    assert_eq!(parts.to_string(), "(x^3 + y)^2*(x + y^3)^4*(x + y)^9");
}
