//! The characters of names, and the one spelling of each name.

use std::borrow::Cow;

/// The Greek letters in the order of Unicode, from α.
pub(super) const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon",
    "phi", "chi", "psi", "omega",
];

pub(super) fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{2060}' | '\u{2062}' | '\u{feff}')
}

/// Raised letters, as in xⁿ, are letters to Unicode but exponents to a reader.
pub(super) fn starts_name(c: char) -> bool {
    let raised = matches!(c, 'ª' | 'º' | 'ʰ'..='˿' | 'ᴬ'..='ᵡ' | 'ᶛ'..='ᶿ' | 'ⁱ' | 'ⁿ');
    c == '_' || (c.is_alphabetic() && !raised)
}

pub(super) fn continues_name(c: char) -> bool {
    c.is_ascii_digit() || starts_name(c) || matches!(c, '₀'..='₉' | '\u{300}'..='\u{36f}')
}

/// The letter that was meant by a typeset one, as 𝑥 copied from a paper is x.
fn upright(c: char) -> char {
    let shifted =
        |from: char, to: char| char::from_u32(c as u32 - from as u32 + to as u32).unwrap_or(c);
    match c {
        '𝐴'..='𝑍' => shifted('𝐴', 'A'),
        '𝑎'..='𝑧' => shifted('𝑎', 'a'),
        '𝛼'..='𝜔' => shifted('𝛼', 'α'),
        'ℎ' => 'h',
        'µ' => 'μ',
        _ => c,
    }
}

/// The one spelling of a name: no spaces in an index, `a_1` for `a_{1}`, `a_(1,2)` for `a_{1,2}`.
pub(super) fn spelling(name: &str) -> Cow<'_, str> {
    if let Some((letter, rest)) = name.strip_prefix("\\[").and_then(|name| name.split_once(']')) {
        // Mathematica's `\[Alpha]` and `\[CapitalDelta]`.
        let letter = letter.strip_prefix("Capital").map_or(letter.to_lowercase(), str::to_owned);
        return (letter + rest).into();
    }
    if name.is_ascii() && !name.ends_with([']', ')', '}']) {
        return name.into();
    }
    let name: String = name.chars().map(upright).collect();
    let name = name.replace(' ', "").replace('{', "(").replace('}', ")");
    if name.contains([',', '[']) { name.into() } else { name.replace(['(', ')'], "").into() }
}

/// What the spellings `θ₁`, `theta_1`, `theta1` and `theta[1]` have in common.
pub(super) fn skeleton(name: &str) -> String {
    let mut skeleton = String::new();
    for c in name.chars() {
        let from = |first: char| (c as usize).wrapping_sub(first as usize);
        match (GREEK.get(from('α')), GREEK.get(from('Α'))) {
            (Some(small), _) => skeleton += small,
            (_, Some(capital)) => skeleton += &(capital[..1].to_uppercase() + &capital[1..]),
            _ if from('₀') < 10 => skeleton += &from('₀').to_string(),
            _ if c.is_alphanumeric() || c == ',' => skeleton.push(c),
            _ => {}
        }
    }
    skeleton
}

/// Whether this name is the constant π where there are angles.
pub(super) fn is_pi(name: &str) -> bool {
    matches!(name, "pi" | "Pi" | "π")
}
