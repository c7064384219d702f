//! The pieces of a name: its Greek letters, its stem and its indices.

/// In the order of Unicode, from α.
pub(super) const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon",
    "phi", "chi", "psi", "omega",
];

pub(super) fn greek_name(letter: char) -> Option<String> {
    let position = |first: char| GREEK.get((letter as usize).checked_sub(first as usize)?);
    let capital = |name: &&str| name[..1].to_uppercase() + &name[1..];
    position('α').map(|name| (*name).to_owned()).or_else(|| position('Α').map(capital))
}

/// The runs of letters and digits in a name: `x`, `1` and `2` in `x[1,2]`; `x` and `1` in `x₁`.
pub(super) fn parts(name: &str) -> Vec<String> {
    let mut plain = String::new();
    let mut lowered = false;
    for c in name.chars() {
        let digit =
            ('₀'..='₉').position(|low| low == c).and_then(|d| char::from_digit(d as u32, 10));
        if digit.is_some() != std::mem::replace(&mut lowered, digit.is_some()) {
            plain.push('_');
        }
        plain.push(digit.unwrap_or(c));
    }
    plain
        .split(|c: char| !c.is_alphanumeric())
        .filter(|part| !part.is_empty())
        .map(str::to_owned)
        .collect()
}
