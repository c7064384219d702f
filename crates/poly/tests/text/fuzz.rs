//! Random texts. `FUZZ_ROUNDS` sets how many.

use eliminant_control::{Error, Limit, Options, Random};
use eliminant_modular::{Field, PrimeField};
use eliminant_poly::{Reader, decode};

const SEEDS: [&str; 14] = [
    "x^2 + y² − 1 = 0 # circle\n2x(y + 1) - 2.5e-3\n",
    "I = ideal(x[1]*a_{1,2}, x**3/7);",
    "f := (x + 1)/(y - 2)^2: g := x^-1 + sqrt(8):",
    "[[x, y], [y^(1+1), √2]]",
    "x, y\n7\nx*y - 1,\nx + y",
    "2\nx - 1;\ny**2 - x;\nTITLE",
    "u = 1/x\nv = Eq(x, y) \\\n + 1",
    "u := cos(a + 30°)^2; f(t) := |t - u|; 0 < f(x) <= e^x && diff(u, a) != 1//2",
    "Solve[{Det[{{x, 1}, {y, x}}.{{1, 0}, {0, x}}] == Sin[x]}, {x}, Reals] (* c *)",
    r"\[ \frac{x_1}{\sqrt[3]{y}} &= \left(\cos\theta\right)^2 \\ - α \le \text{ab} \]",
    r"\det\begin{pmatrix} x & 1 \\ y & 2 \end{pmatrix}, \quad x^{2}",
    "ring r = 7, (x,y), dp; // x_ stands for x\nideal i = x2y, x_;",
    "x = Symbol('λ')\n(%o1) [x + 1  -y]\n[1 Poly(x, x, domain='ZZ')]",
    "poly f = x2y; {α₁·x⁻¹, 1.5*^3}",
];

fn rounds() -> usize {
    std::env::var("FUZZ_ROUNDS").map_or(20_000, |rounds| rounds.parse().unwrap())
}

fn mutant(random: &mut Random) -> Vec<u8> {
    let mut below = |bound: usize| random.below(bound as u64) as usize;
    let mut bytes = SEEDS[below(SEEDS.len())].as_bytes().to_vec();
    for _ in 0..=below(4) {
        let donor: Vec<char> = SEEDS[below(SEEDS.len())].chars().collect();
        let piece: String = donor[below(donor.len())..].iter().take(below(7)).collect();
        let piece = if below(20) == 0 { vec![below(256) as u8] } else { piece.into_bytes() };
        let start = below(bytes.len() + 1);
        bytes.splice(start..bytes.len().min(start + below(4)), piece);
    }
    bytes
}

#[test]
fn damaged_text_is_read_or_refused_with_a_true_place() {
    let options = Options::new().with_limit(Limit::Terms, 500).with_limit(Limit::Exponent, 500);
    let readers = [
        Reader::new().with_functions(),
        Reader::new().with_unknowns(&["x"]),
        Reader::new().with_modulus(2),
    ];
    let mut random = Random::new(1);
    let mut accepted = 0;
    for round in 0..rounds() {
        let Ok(text) = decode(&mutant(&mut random)) else { continue };
        let check = |error: Error| {
            assert!(error.span().is_none_or(|span| text.get(span).is_some()), "{text:?}")
        };
        let Ok(input) = readers[round % 3].read(&text, &options).map_err(check) else { continue };
        let others = [
            input.matrix().err(),
            input.assignments().err(),
            input.laurent_polynomials().err(),
            input.cleared().err(),
            input.inequalities().err(),
            input.applications().err(),
        ];
        others.into_iter().flatten().for_each(check);
        for f in input.polynomials().map_err(check).unwrap_or_default() {
            accepted += 1;
            if input.square_roots().is_empty() && !input.has_applications() {
                assert_eq!(f.ring().parse(&f.to_string()).as_ref(), Ok(&f), "{text:?}");
            }
        }
    }
    assert!(accepted > rounds() / 50);
}

const POINT: [u64; 2] = [1_234_567_891, 987_654_321];

/// A random expression, how tightly it binds, and its value at [`POINT`] if it has one.
fn expression(field: &PrimeField, random: &mut Random, depth: u32) -> (String, u8, Option<u64>) {
    let choice = if depth == 0 { random.below(2) } else { random.below(9) };
    let small = random.below(4);
    let mut operand = |binding: u8| match expression(field, random, depth - 1) {
        (text, binds, value) if binds < binding => (format!("({text})"), value),
        (text, _, value) => (text, value),
    };
    let invert =
        |value: Option<u64>| value.filter(|&value| value != 0).map(|value| field.inv(value));
    match choice {
        0 => (small.to_string(), 3, Some(small)),
        1 => (["x", "y"][small as usize % 2].to_owned(), 3, Some(POINT[small as usize % 2])),
        2 => {
            let (text, value) = operand(1);
            (format!("-{text}"), 0, value.map(|value| field.neg(value)))
        }
        3 | 4 => {
            let (text, value) = operand(3);
            let (sign, base) =
                if choice == 3 || small == 0 { ("", value) } else { ("-", invert(value)) };
            (format!("{text}^{sign}{small}"), 2, base.map(|base| field.pow(base, small)))
        }
        _ => {
            let binding = u8::from(choice > 6);
            let ((left, a), (right, b)) = (operand(binding), operand(binding + 1));
            let (sign, value) = match choice {
                5 => ('+', a.zip(b).map(|(a, b)| field.add(a, b))),
                6 => ('-', a.zip(b).map(|(a, b)| field.sub(a, b))),
                7 => ('*', a.zip(b).map(|(a, b)| field.mul(a, b))),
                _ => ('/', a.zip(invert(b)).map(|(a, b)| field.mul(a, b))),
            };
            (format!("{left} {sign} {right}"), binding, value)
        }
    }
}

#[test]
fn an_expression_read_has_the_value_that_arithmetic_gives_it() {
    let field = PrimeField::new((1 << 61) - 1).unwrap();
    let mut random = Random::new(2);
    for _ in 0..rounds() / 4 {
        let (text, _, expected) = expression(&field, &mut random, 4);
        let input = Reader::new().read(&format!("z = {text} + 0*x*y"), &Options::new()).unwrap();
        let value = input.assignments().ok().map(|assignments| {
            let (f, point) = (&assignments[0].1, [POINT[0], POINT[1], 0]);
            let [above, below] =
                [f.numerator(), f.denominator()].map(|f| f.evaluate(&field, &point).unwrap());
            field.mul(above, field.inv(below))
        });
        assert_eq!(value, expected, "{text}");
    }
}
