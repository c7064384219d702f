//! `eliminant solve --exact`.

use insta::assert_snapshot;

use crate::harness::eliminant;

type Complex = [f64; 2];

/// The value of a formula of integers, `+`, `-`, `*`, `/` and `sqrt`, read from the left.
fn value(text: &mut &str) -> Complex {
    let mut sum = [0.0; 2];
    while !text.is_empty() && !eat(text, ")") {
        let sign = if eat(text, " - ") || eat(text, "-") { -1.0 } else { 1.0 };
        eat(text, " + ");
        let mut term = atom(text);
        if eat(text, "*") {
            term = atom(text).map(|part| part * term[0]);
        }
        let below = if eat(text, "/") { atom(text)[0] } else { 1.0 };
        sum = [0, 1].map(|k| sum[k] + sign * term[k] / below);
    }
    sum
}

fn eat(text: &mut &str, prefix: &str) -> bool {
    text.strip_prefix(prefix).map(|rest| *text = rest).is_some()
}

fn atom(text: &mut &str) -> Complex {
    if eat(text, "(") {
        return value(text);
    } else if eat(text, "sqrt(") {
        let [re, im] = value(text);
        let (size, angle) = (re.hypot(im).sqrt(), (im + 0.0).atan2(re) / 2.0);
        return [size * angle.cos(), size * angle.sin()];
    }
    let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    *text = rest;
    [digits.parse().unwrap(), 0.0]
}

#[test]
fn square_roots_have_the_values_of_the_digits() {
    let mut systems = vec![
        "x^4 + x^3 + x^2 + x + 1, y = x + 2x^2".to_owned(),
        "x^8 + 1".to_owned(),
        "x^2 = -2, y^2 = -3, z = x + y + x y + 1/2, w = x + y - x y".to_owned(),
        "x = sqrt(2) + sqrt(3) + sqrt(5), y = sqrt(8)/3 + sqrt(3) - sqrt(6)".to_owned(),
    ];
    for k in -3..3 {
        systems.push(format!("2x^2 + {k} x = {k} + 1, y^2 + x y = {k} x + 2, z = x - 3y"));
    }
    for system in systems {
        let answer = eliminant(&["solve", "--exact", "--json"], &system).json();
        for solution in answer["solutions"].as_array().unwrap() {
            for (k, formula) in solution["exact"].as_array().unwrap().iter().enumerate() {
                let found = value(&mut formula.as_str().unwrap());
                for (part, digits) in found.iter().zip(solution["point"][k].as_array().unwrap()) {
                    let digits: f64 = digits.as_str().unwrap().parse().unwrap();
                    assert!((part - digits).abs() < 1e-9, "{system}: {formula} is not {digits}");
                }
            }
        }
    }
}

#[test]
fn close_roots_get_the_digits_that_tell_them_apart() {
    let arguments = ["solve", "--exact", "--real", "--digits", "3", "--json"];
    let answer = eliminant(&arguments, "x^7 = 2(10^5 x - 1)^2").json();
    let [a, b] = [0, 1].map(|k| &answer["solutions"][k]);
    assert_eq!(a["point"], b["point"]);
    assert_ne!(a["exact"], b["exact"]);
}

#[test]
fn every_format_shows_the_formulas() {
    let formats = ["text", "json", "latex", "python", "mathematica", "maple", "singular"];
    let run = |format| {
        let arguments = ["solve", "--exact", "--digits", "4", "--format", format];
        eliminant(&arguments, "(x^2 - x - 1)(x^3 - 2)(2x - 1)^2").to_string()
    };
    assert_snapshot!(formats.map(run).join("\n"));
}
