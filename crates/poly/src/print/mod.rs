//! Polynomials in the notations of other programs.

mod calls;
mod formula;
mod identifiers;
mod latex;
mod names;
mod script;
mod typeset;

use std::collections::{BTreeSet, HashMap};

use eliminant_modular::{integer_gcd, long};
use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{One, Signed};

use self::calls::Call;
pub use self::formula::Formula;
use self::identifiers::Namespace;
use crate::{Matrix, Polynomial, RationalFunction};

/// Python's compiler and Macaulay2 recurse once for each `+`, and Python gives up near 1,000
/// levels, so longer sums are written as calls.
const LONGEST_CHAIN: usize = 200;
/// Python refuses decimal numbers of more than 4,300 digits, but not hexadecimal ones.
const LONGEST_DECIMAL_BITS: u64 = 14_000;

/// A language to print in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// LaTeX's mathematics mode, with `amsmath`.
    Latex,
    /// Python with SymPy.
    Python,
    /// Macaulay2.
    Macaulay2,
    /// Singular.
    Singular,
    /// Mathematica.
    Mathematica,
    /// Maple.
    Maple,
}

impl Notation {
    /// Whether its values are the elements of a declared ring, so that it has no functions of them.
    fn has_rings(self) -> bool {
        matches!(self, Self::Macaulay2 | Self::Singular)
    }
}

/// Writes values for another program, with a name that it accepts for each variable.
///
/// ```
/// use eliminant_poly::{Notation, Printer, Ring};
///
/// let f = Ring::new(["λ"])?.parse("λ^2/2 - 1")?;
/// assert_eq!(Printer::new(Notation::Latex, [&f]).polynomial(&f), r"\frac{1}{2} \lambda^{2} - 1");
/// assert_eq!(Printer::new(Notation::Python, [&f]).polynomial(&f), "Rational(1, 2)*lambda_**2 - 1");
/// # Ok::<(), eliminant_control::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Printer {
    notation: Notation,
    namespace: Namespace,
    variables: Vec<String>,
    spellings: HashMap<String, String>,
    /// The functions and constants that the values need, which Python imports.
    functions: BTreeSet<&'static str>,
    ring: String,
    characteristic: u64,
    degree: u32,
}

impl Printer {
    /// A printer that declares the variables occurring in these polynomials, over one field.
    ///
    /// A variable whose name is a call, such as `cos(t)` or `sqrt(2)`, is written as that call,
    /// except for Macaulay2 and Singular, where it is a variable of the ring.
    pub fn new<'a>(
        notation: Notation,
        polynomials: impl IntoIterator<Item = &'a Polynomial>,
    ) -> Self {
        Self::with_formulas(notation, &Vec::from_iter(polynomials), &[])
    }

    /// A printer for these polynomials and these formulas.
    pub fn with_formulas(
        notation: Notation,
        polynomials: &[&Polynomial],
        formulas: &[&Formula],
    ) -> Self {
        let (mut polynomials, mut functions) = (polynomials.to_vec(), BTreeSet::new());
        formulas.iter().for_each(|formula| formula.gather(&mut polynomials, &mut functions));
        let (mut characteristic, mut degree) = (0, 0);
        let mut places: HashMap<&String, usize> = HashMap::new();
        for f in polynomials {
            characteristic = f.ring().characteristic();
            for (place, d) in f.degrees().into_iter().enumerate().filter(|&(_, d)| d > 0) {
                degree = degree.max(d);
                places.entry(&f.ring().names()[place]).or_insert(place);
            }
        }
        let ordered = places.into_iter().sorted_by_key(|&(name, place)| (place, name));
        let (mut variables, mut calls) = (Vec::new(), Vec::new());
        for (name, _) in ordered {
            match Call::new(name).filter(|_| !notation.has_rings()) {
                Some(call) => {
                    variables.extend(call.names().map(str::to_owned));
                    functions.extend(call.functions());
                    calls.push((name, call));
                }
                None => variables.push(name.clone()),
            }
        }
        let variables: Vec<String> = variables.into_iter().unique().collect();
        let mut namespace = Namespace::new(notation);
        if notation == Notation::Python {
            functions.iter().for_each(|function| namespace.reserve(function));
            if functions.contains("CRootOf") {
                ["min", "range"].into_iter().for_each(|function| namespace.reserve(function));
            }
        }
        let mut spellings = namespace.variables(&variables);
        for (name, call) in calls {
            let spelling = call.spell(notation, &|name| spellings[name].clone());
            spellings.insert(name.clone(), spelling);
        }
        let ring = namespace.fresh("R");
        Self { notation, namespace, variables, spellings, functions, ring, characteristic, degree }
    }

    /// A polynomial, expanded.
    pub fn polynomial(&self, f: &Polynomial) -> String {
        let text = self.sum(f);
        match self.notation {
            _ if !f.is_constant() => text,
            Notation::Python if f.denominator().is_one() => format!("Integer({text})"),
            Notation::Macaulay2 => format!("promote({text}, {})", self.ring),
            Notation::Singular => format!("poly({text})"),
            _ => text,
        }
    }

    /// A quotient. Singular has none, and gets the list of the numerator and the denominator.
    pub fn fraction(&self, f: &RationalFunction) -> String {
        let (above, below) = (self.polynomial(f.numerator()), self.polynomial(f.denominator()));
        match self.notation {
            _ if f.denominator().is_one() => above,
            Notation::Latex => format!("\\frac{{{above}}}{{{below}}}"),
            Notation::Singular => self.list(&[above, below]),
            _ => format!("({above})/({below})"),
        }
    }

    /// A constant times powers of factors, not expanded.
    pub fn product(&self, constant: &Polynomial, factors: &[(Polynomial, u32)]) -> String {
        if factors.is_empty() {
            return self.polynomial(constant);
        }
        let power = |(f, power): &(Polynomial, u32)| {
            let (open, close) =
                if self.notation == Notation::Latex { ("\\left(", "\\right)") } else { ("(", ")") };
            let variable =
                f.term_count() == 1 && f.total_degree() == 1 && f.constant_content().is_one();
            let base =
                if variable { self.sum(f) } else { format!("{open}{}{close}", self.polynomial(f)) };
            self.power(&base, *power)
        };
        let constant = (!constant.is_one()).then(|| self.sum(constant));
        constant.into_iter().chain(factors.iter().map(power)).join(self.times())
    }

    /// A matrix.
    pub fn matrix(&self, matrix: &Matrix) -> String {
        let (rows, columns) = (matrix.rows(), matrix.columns());
        let separator = if self.notation == Notation::Latex { " & " } else { ", " };
        let row = |i| (0..columns).map(|j| self.sum(&matrix[(i, j)])).join(separator);
        let lines = |between| (0..rows).map(row).join(between);
        match self.notation {
            // Unlike `pmatrix`, `array` takes more than ten columns.
            Notation::Latex => {
                let (layout, lines) = ("c".repeat(columns.max(1)), lines(" \\\\\n"));
                format!("\\left(\\begin{{array}}{{{layout}}}\n{lines}\n\\end{{array}}\\right)")
            }
            Notation::Python if rows * columns == 0 => format!("Matrix({rows}, {columns}, [])"),
            Notation::Python => format!("Matrix([\n    [{}]])", lines("],\n    [")),
            Notation::Macaulay2 if rows * columns == 0 => {
                format!("map({0}^{rows}, {0}^{columns}, 0)", self.ring)
            }
            Notation::Macaulay2 => {
                format!("matrix({}, {{\n    {{{}}}}})", self.ring, lines("},\n    {"))
            }
            Notation::Singular if rows * columns == 0 => "matrix(ideal(0))".to_owned(),
            Notation::Singular => {
                format!("matrix(ideal(\n    {}), {rows}, {columns})", lines(",\n    "))
            }
            Notation::Mathematica if rows == 0 => "{}".to_owned(),
            Notation::Mathematica => format!("{{\n    {{{}}}}}", lines("},\n    {")),
            Notation::Maple if rows * columns == 0 => format!("Matrix({rows}, {columns})"),
            Notation::Maple => format!("Matrix([\n    [{}]])", lines("],\n    [")),
        }
    }

    /// A list of printed values.
    pub fn list(&self, values: &[String]) -> String {
        let open = self.choose(["\\left[", "[", "{", "list(", "{", "["]);
        let close = self.choose(["\\right]", "]", "}", ")", "}", "]"]);
        format!("{open}{}{close}", values.join(", "))
    }

    /// Text, which stays text whatever it holds.
    pub fn string(&self, text: &str) -> String {
        if self.notation == Notation::Latex {
            return format!("\\text{{{}}}", latex::escape(text));
        }
        format!(
            "\"{}\"",
            text.replace('\\', "\\\\").replace('"', "\\\"").replace(char::is_control, " ")
        )
    }

    /// The word for this notation, in the order of [`Notation`].
    fn choose(&self, words: [&'static str; 6]) -> &'static str {
        words[self.notation as usize]
    }

    fn spell(&self, name: &str) -> String {
        self.spellings.get(name).cloned().unwrap_or_else(|| self.namespace.spell(name))
    }

    fn times(&self) -> &'static str {
        if self.notation == Notation::Latex { " " } else { "*" }
    }

    fn power(&self, base: &str, exponent: u32) -> String {
        match self.notation {
            _ if exponent == 1 => base.to_owned(),
            Notation::Latex => format!("{base}^{{{exponent}}}"),
            Notation::Python => format!("{base}**{exponent}"),
            _ => format!("{base}^{exponent}"),
        }
    }

    fn number(&self, above: &BigInt, below: &BigInt) -> String {
        let integer = |n: BigInt| match self.notation {
            Notation::Python if n.bits() > LONGEST_DECIMAL_BITS => format!("{n:#x}"),
            _ => long::decimal(&n),
        };
        let common = integer_gcd(above, below);
        let (whole, above, below) = (
            common == *below,
            integer(long::quotient(above, &common)),
            integer(long::quotient(below, &common)),
        );
        match self.notation {
            _ if whole => above,
            Notation::Latex => format!("\\frac{{{above}}}{{{below}}}"),
            Notation::Python => format!("Rational({above}, {below})"),
            _ => format!("{above}/{below}"),
        }
    }

    fn sum(&self, f: &Polynomial) -> String {
        if f.is_zero() {
            return "0".to_owned();
        }
        let call = f.term_count() > LONGEST_CHAIN
            && matches!(self.notation, Notation::Python | Notation::Macaulay2);
        let names: Vec<String> = f.ring().names().iter().map(|name| self.spell(name)).collect();
        let mut text = String::new();
        for (k, (exponents, c)) in f.terms().enumerate() {
            let signs = if k == 0 {
                ["", "-"]
            } else if call {
                [",\n    ", ",\n    -"]
            } else {
                [" + ", " - "]
            };
            text += signs[usize::from(c.is_negative())];
            let powers = names.iter().zip(exponents).filter(|&(_, &e)| e > 0);
            let mut powers = powers.map(|(name, &e)| self.power(name, e)).peekable();
            let shown = powers.peek().is_none() || c.abs() != *f.denominator();
            let number = shown.then(|| self.number(&c.abs(), f.denominator()));
            text += &number.into_iter().chain(powers).join(self.times());
        }
        match self.notation {
            _ if !call => text,
            Notation::Python => format!("Add(\n    {text})"),
            _ => format!("sum({{\n    {text}}})"),
        }
    }
}
