//! Dubreil's theorems on random curves, and the definitions worked out by Gröbner bases.

use eliminant_control::ErrorKind;
use eliminant_ideal::Ideal;
use eliminant_local::subresultant_cofactors;
use eliminant_poly::monomials;
use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::*;

/// Products of a few germs that are often tangent: smooth, cuspidal, or with conjugate tangents.
fn germs() -> impl Strategy<Value = String> {
    let heads = select(vec![
        "y",
        "y",
        "x",
        "y - x",
        "y^2",
        "y^2 - x^3",
        "y^3 - x^4",
        "y^2 - 2x^2",
        "y^2 + x^4",
    ]);
    let term = (-2..=2, 0..=4, 0..=2).prop_filter("low", |(_, i, j)| i + j >= 2);
    let factor = (heads, vec(term, 0..=2)).prop_map(|(head, terms)| {
        format!(
            "({head}{})",
            terms.iter().map(|(c, i, j)| format!(" + ({c})*x^{i}*y^{j}")).join("")
        )
    });
    vec(factor, 1..=2).prop_map(|factors| factors.join("*"))
}

fn characteristics() -> impl Strategy<Value = u64> {
    select(vec![0, 0, 2, 3, 32003, (1 << 61) - 1])
}

/// I + mᵏ, in the plane z = 0 or in space.
fn truncated(generators: &[Polynomial], variables: usize, k: usize) -> Ideal {
    let ring = generators[0].ring();
    let monomial = |mut exponents: Vec<u32>| {
        exponents.resize(3, 0);
        ring.monomial(&exponents)
    };
    let extra = monomials(variables, k as i64)
        .map(monomial)
        .chain((variables == 2).then(|| ring.variable(2)));
    Ideal::new(&generators.iter().cloned().chain(extra).collect_vec(), &options()).unwrap()
}

fn colength(ideal: &Ideal) -> usize {
    ideal.standard_monomials(&options()).unwrap().unwrap().len()
}

proptest! {
    #![proptest_config(config(120))]

    #[test]
    fn the_divisions_give_the_least_power_of_the_maximal_ideal_inside(
        f in germs(), g in germs(), probe in germs(), p in characteristics(),
    ) {
        let generators = list(p, &format!("{f}, {g}"));
        let Some(local) = try_origin(&generators) else { return Ok(()) };
        let (curves, exponent) = (local.plane_curves().unwrap(), local.exponent());
        prop_assert_eq!(curves.divisions(&options()).unwrap().exponent(), exponent);
        let [below, component, above] = [exponent - 1, exponent, exponent + 1].map(|k| truncated(&generators, 2, k));
        prop_assert!(colength(&below) < local.multiplicity());
        prop_assert_eq!([colength(&component), colength(&above)], [local.multiplicity(); 2]);
        let sigma = local.subresultant_order();
        for probe in list(p, &format!("x^{sigma}, x^{}, {probe}, x*{probe}^2, y*{f} + x^2*{probe}", sigma - 1)) {
            prop_assert_eq!(local.contains(&probe, &options()).unwrap(), component.contains(&probe, &options()).unwrap());
        }
        prop_assert!(exponent <= curves.classical_bound());
        prop_assert_eq!(exponent == curves.classical_bound(), curves.common_tangents(&options()).unwrap() <= 1);
    }

    #[test]
    fn the_exponent_lies_between_the_bounds_from_contacts(f in germs(), g in germs()) {
        let Some(local) = try_origin(&list(0, &format!("{f}, {g}"))) else { return Ok(()) };
        let curves = local.plane_curves().unwrap();
        let ([r, s], contacts) = (curves.orders(), curves.contacts(&options()).unwrap());
        prop_assert!((contacts.lower_bound()..=contacts.upper_bound()).contains(&local.exponent()));
        // Halphen: k = rs + Σν.
        let between = (0..r).cartesian_product(r..r + s).map(|(i, j)| contacts.contact(i, j).unwrap());
        let sum = between.map(|c| ring(0).fraction(c.numerator(), c.denominator()).unwrap());
        prop_assert_eq!(Polynomial::sum(&ring(0), sum), ring(0).integer(local.multiplicity() - r * s));
        // Theorems 18 to 20: the principal bundles pair off, and they give the greatest bound.
        let exchanged = crate::curves(&format!("{g}, {f}")).contacts(&options()).unwrap();
        let principal = |c: &eliminant_local::Contacts| c.bundles().iter().filter(|b| b.is_principal()).count();
        prop_assert_eq!((principal(&contacts), contacts.upper_bound()), (principal(&exchanged), exchanged.upper_bound()));
        prop_assert!(contacts.bundles().iter().all(|bundle| bundle.bound() <= contacts.upper_bound()));
    }

    #[test]
    fn more_generators_lower_the_exponent(texts in vec(germs(), 3..=4), p in characteristics()) {
        let generators = list(p, &texts.join(","));
        let Some(local) = try_origin(&generators) else { return Ok(()) };
        prop_assert_eq!(colength(&truncated(&generators, 2, local.exponent() + 1)), local.multiplicity());
        let base = local.reduced_base(&options()).unwrap();
        prop_assert!(base.generators().len() <= base.order() + 1);
        let kept = base.generators().iter().map(|&k| generators[k].clone()).collect_vec();
        prop_assert_eq!(try_origin(&kept).unwrap().multiplicity(), local.multiplicity());
        prop_assert!(base.exponent_bound().map_or(p == 2 || p == 3, |bound| local.exponent() <= bound));
    }
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn the_exponent_of_a_square_is_that_of_its_generators(f in germs(), g in germs(), p in characteristics()) {
        let Some(local) = try_origin(&list(p, &format!("{f}, {g}"))) else { return Ok(()) };
        let square = try_origin(&list(p, &format!("({f})^2, {f}*{g}, ({g})^2"))).unwrap();
        prop_assert_eq!(square.multiplicity(), 3 * local.multiplicity());
        prop_assert_eq!(local.plane_curves().unwrap().power_exponent(2, &options()).unwrap(), square.exponent());
    }

    /// Theorems 3 and 5, for curves that meet x = 0 only at the origin.
    #[test]
    fn the_subresultants_cofactor_tells_membership_and_normality(
        a in vec(-1..=1, 6), b in vec(-1..=1, 4), probe in germs(),
    ) {
        let f = format!("y^3 + x*y^2*({} + ({})*x) + x^2*y*({} + ({})*x) + x^3*({} + ({})*x^2)", a[0], a[1], a[2], a[3], a[4], a[5]);
        let g = format!("y^2 + x*y*({} + ({})*x) + x^2*({} + ({})*x)", b[0], b[1], b[2], b[3]);
        let generators = list(0, &format!("{f}, {g}"));
        let Some(local) = try_origin(&generators) else { return Ok(()) };
        let (subresultant, cofactors) = subresultant_cofactors(&generators, &XY, &options()).unwrap();
        prop_assume!(!subresultant.is_zero());
        let remainder = |mut h: Polynomial| {
            while h.degree(1) >= 3 {
                let leading = h.coefficients(1).pop().unwrap();
                h = &h - leading * parse("y").pow(h.degree(1) - 3) * &generators[0];
            }
            h
        };
        let (sigma, cofactor) = (order(&subresultant), remainder(cofactors[1].clone()));
        prop_assert_eq!(sigma, local.subresultant_order());
        prop_assert_eq!(Some(order(&cofactor)), local.plane_curves().unwrap().cofactor_order());
        for probe in [parse(&probe), parse(&probe).pow(2)] {
            let divisible = remainder(&cofactor * &probe).terms().all(|(m, _)| m[0] as usize >= sigma);
            prop_assert_eq!(local.contains(&probe, &options()).unwrap(), divisible);
        }
    }

    #[test]
    fn in_space_the_dual_agrees_with_groebner_bases(f in germs(), g in germs(), k in 1..=3u32, p in characteristics()) {
        let generators = list(p, &format!("{f} + x*z^2, {g} + z^{k}, z^2 + x*y^2"));
        let zero = vec![ring(p).zero(); 3];
        let local = match LocalIdeal::new(&generators, &["x", "y", "z"], &zero, &options()) {
            Ok(local) => local,
            Err(error) => {
                prop_assert_eq!(error.kind(), ErrorKind::Hypothesis);
                prop_assert!(error.message().contains("not an isolated solution"));
                // A curve through the origin leaves some coordinate plane, and survives saturation.
                let ideal = Ideal::new(&generators, &options()).unwrap();
                let survives = |i| {
                    let rest = ideal.saturation(&ring(p).variable(i), &options()).unwrap();
                    rest.basis().iter().all(|f| f.terms().all(|(m, _)| m != [0; 3]))
                };
                prop_assert!((0..3).any(survives));
                return Ok(());
            }
        };
        let lengths = [1, 0].map(|less| colength(&truncated(&generators, 3, local.exponent() - less)));
        prop_assert_eq!(lengths[1] - lengths[0], *local.hilbert_function().last().unwrap());
        prop_assert_eq!(colength(&truncated(&generators, 3, local.exponent() + 1)), local.multiplicity());
    }
}

#[test]
fn branches_that_part_in_a_tower_of_extensions() {
    // f is the norm of y − √2·x − ∛(√2 + 1)·x², and g differs from it by a term of degree 12.
    let f = "((y^3 + 6x^2*y - x^6)^2 - 2(3x*y^2 + 2x^3 + x^6)^2)";
    let text = format!("{f}, {f} + x^12");
    let contacts = curves(&text).contacts(&options()).unwrap();
    for i in 0..6 {
        let row = (6..12).map(|j| contacts.contact(i, j).unwrap().to_string()).sorted().join(" ");
        assert_eq!(row, "0 0 0 1 1 4");
    }
}

#[test]
fn a_point_must_be_an_isolated_solution() {
    let refusal = |text: &str, unknowns: &[&str], point: &str| {
        let error =
            LocalIdeal::new(&list(0, text), unknowns, &list(0, point), &options()).unwrap_err();
        (error.kind(), error.message().contains("isolated"))
    };
    let space = ["x", "y", "z"];
    assert_eq!(refusal("x, y - 1", &XY, "0, 0"), (ErrorKind::Hypothesis, false));
    assert_eq!(refusal("x*(y - 1), x^2*(y - 1)", &XY, "1/2, 1"), (ErrorKind::Hypothesis, true));
    assert_eq!(refusal("0", &["x"], "3"), (ErrorKind::Hypothesis, true));
    assert_eq!(refusal("x*y, y*z, x*z", &space, "0, 0, 0"), (ErrorKind::Hypothesis, true));
    let curve = "y - x^30, z - x^40, (y - x^30)*z + x^9*(z - x^40)";
    assert_eq!(refusal(curve, &space, "0, 0, 0"), (ErrorKind::Hypothesis, true));
    let too_large = (ErrorKind::Limit(eliminant_control::Limit::MatrixSize), false);
    assert_eq!(refusal("x^1000000, y", &XY, "0, 0"), too_large);
    assert_eq!(refusal("x^300 + y^301, y^300", &XY, "0, 0"), too_large);
    assert_eq!(refusal("x, y", &XY, "0"), (ErrorKind::Input, false));
    assert_eq!(refusal("x, y + z", &XY, "0, 0"), (ErrorKind::Input, false));
}

#[test]
fn a_deep_point_beside_a_curve_of_solutions_is_isolated() {
    let generators = list(0, "x^6*(z - 1), y^6*(z - 1), z^5*x*(z - 1) + z^6*(y + z - 1)");
    let local =
        LocalIdeal::new(&generators, &["x", "y", "z"], &list(0, "0, 0, 0"), &options()).unwrap();
    assert_eq!(local.multiplicity(), 216);
}

#[test]
fn coefficients_divisible_by_the_voting_primes_do_not_change_the_answer() {
    let mut random = options().random("the primes that vote on local invariants");
    let first = eliminant_modular::random_prime(&mut random, &options());
    let p = eliminant_modular::Field::characteristic(&first);
    let text = format!("y, y + {p}*x^2 + x^5");
    assert_eq!(origin(&text).multiplicity(), 2);
    assert_eq!(curves(&text).divisions(&options()).unwrap().exponent(), 2);
    assert_eq!(curves(&text).contacts(&options()).unwrap().upper_bound(), 2);
    let text = format!("{p}*y, {p}*x + y^2");
    assert_eq!(origin(&text).multiplicity(), 1);
    assert_eq!(curves(&text).divisions(&options()).unwrap().exponent(), 1);
    assert_eq!(curves(&text).contacts(&options()).unwrap().upper_bound(), 1);
}

proptest! {
    #![proptest_config(config(60))]

    /// Each factor (y − a)² − k·x·b² has the two branches a ± b·√(kx).
    #[test]
    fn planted_branches_have_the_contacts_of_their_series(
        series in vec((vec(0..=1i32, 6), select(vec![1, 2])), 2..=4), split in 1..=3usize,
    ) {
        // The coefficients are those of x, x^(3/2), x², ….
        let factor = |(c, k): &(Vec<i32>, i32)| format!(
            "((y - {}x - {}x^2 - {}x^3)^2 - {k}x*({}x + {}x^2 + {}x^3)^2)", c[0], c[2], c[4], c[1], c[3], c[5]
        );
        let (f, g) = series.split_at(split.min(series.len() - 1));
        let text = [f, g].map(|side| side.iter().map(factor).join("*")).join(", ");
        let Some(local) = try_origin(&list(0, &text)) else { return Ok(()) };
        let contacts = local.plane_curves().unwrap().contacts(&options()).unwrap();
        let branches = |side: &[(Vec<i32>, i32)]| {
            let branch = |((c, k), sign): (&(Vec<i32>, i32), i32)| {
                (0..6).map(|i| if i % 2 == 1 { c[i] * k * sign } else { c[i] }).collect_vec()
            };
            side.iter().cartesian_product([1, -1]).map(branch).collect_vec()
        };
        let (f, g) = (branches(f), branches(g));
        let planted = f.iter().map(|a| {
            g.iter().map(|b| a.iter().zip(b).position(|(a, b)| a != b).unwrap()).sorted().collect_vec()
        });
        let found = (0..f.len()).map(|i| {
            let row = (0..g.len()).map(|j| contacts.contact(i, f.len() + j).unwrap());
            row.map(|c| 2 * c.numerator() / c.denominator()).sorted().collect_vec()
        });
        prop_assert_eq!(found.sorted().collect_vec(), planted.sorted().collect_vec());
    }
}
