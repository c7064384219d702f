//! `solve` on triangular systems: the rounds of hash functions, and sparse equations of high degree.

use crate::harness::eliminant;

const P: u64 = (1 << 60) - 107;

/// The first line and the points of the answer modulo p, which must come from a chain.
fn by_chain(p: u64, unknowns: &str, equations: &[String]) -> Vec<String> {
    let arguments = ["solve", "--explain", "--vars", unknowns, "--mod", &p.to_string()];
    let outcome = eliminant(&arguments, equations.join(",\n"));
    assert!(outcome.stderr.contains("a chain"), "{outcome}");
    outcome.answer().lines().map(str::to_owned).collect()
}

/// Rounds yᵢ = (yᵢ₋₁ + k + i)³ − cᵢ from `start`, with constants for which k = 5 gives yᵢ = i + `start`.
fn cubing_rounds(name: char, start: u64, rounds: u64) -> Vec<String> {
    let round = |i: u64| {
        let before = if i == 1 { start.to_string() } else { format!("{name}{}", i - 1) };
        let constant = (start + 2 * i + 4).pow(3) - i - start;
        format!("{name}{i} = ({before} + k + {i})^3 - {constant}")
    };
    (1..=rounds).map(round).chain([format!("{name}{rounds} = {}", rounds + start)]).collect()
}

#[test]
fn explicit_rounds_in_any_order_give_the_planted_key() {
    let mut equations = cubing_rounds('y', 0, 6);
    for _ in 0..3 {
        equations.rotate_left(2);
        equations.swap(0, 3);
        let lines = by_chain(P, "y4,k,y1,y6,y2,y5,y3", &equations);
        assert!(lines[0].starts_with("# 729 solutions"));
        assert!(
            lines.contains(&"[y4 = 4, k = 5, y1 = 1, y6 = 6, y2 = 2, y5 = 5, y3 = 3]".to_owned())
        );
    }
}

#[test]
fn a_second_plaintext_leaves_one_key() {
    let equations = [cubing_rounds('y', 0, 4), cubing_rounds('z', 9, 4)].concat();
    let lines = by_chain(P, "k,y1,y2,y3,y4,z1,z2,z3,z4", &equations);
    assert_eq!(lines[0], "# 1 solution with multiplicity; 1 distinct in the prime field");
    assert!(lines[1].starts_with("[k = 5, y1 = 1,"));
}

#[test]
fn rounds_written_backwards_are_solved_by_norms() {
    let equations = [
        "(a + b)^3 = x^3 + 7",
        "(a - 2b)^3 = 2x^3 - 3",
        "(c + 3d)^3 = (a + x)^3 + b^3 + 55",
        "(c - d)^3 = a^3 - (b + 1)^3 + 7",
        "c + d = 2",
    ];
    let lines = by_chain(P, "x,a,b,c,d", &equations.map(str::to_owned));
    assert!(lines[0].starts_with("# 81 solutions"), "{lines:?}");
    assert!(lines.contains(&"[x = 1, a = 1, b = 1, c = 1, d = 1]".to_owned()));
}

#[test]
fn sparse_equations_of_high_degree_keep_their_multiplicities() {
    let lines = by_chain(32003, "x,y", &["y^2 = x^301".to_owned(), "y^7 = x^3 y".to_owned()]);
    assert!(lines[0].starts_with("# 2107 solutions"), "{lines:?}");
    assert_eq!(lines[1..3], ["[x = 0, y = 0]  # multiplicity 307", "[x = 1, y = 1]"]);
}

#[test]
fn the_representation_is_that_of_a_resultant_matrix() {
    let input = "y^3 = x^3 + x + 1, z^3 = y^3 + 2 x^3 + x y, z^24 + 3 y^24 - x^24 + y z = 5";
    let run = |method| {
        eliminant(&["solve", "--json", "--explain", "--mod", "65521", "--method", method], input)
    };
    let (chain, matrix) = (run("groebner"), run("resultant"));
    assert!(chain.stderr.contains("a chain") && !matrix.stderr.contains("a chain"));
    assert_eq!(chain.answer(), matrix.answer());
}

#[test]
fn resultants_of_plane_curves_stay_in_a_small_field() {
    let curves = "x^50 + 3x^2 y + y^2 + 1, x^49 y + x^20 - 2x y^2 + 5";
    let integral = eliminant(&["resultant", "--vars", "x"], curves);
    for p in ["2", "7", "251"] {
        let found = eliminant(&["resultant", "--explain", "--vars", "x", "--mod", p], curves);
        assert!(!found.stderr.contains("over the integers"), "{found}");
        assert_eq!(found.answer(), eliminant(&["expand", "--mod", p], integral.answer()).answer());
    }
}
