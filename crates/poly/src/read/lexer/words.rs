//! Numbers and names.

use eliminant_control::Result;

use super::{Kind, Lexer};
use crate::read::spelling::continues_name;

/// Words that take their arguments in square brackets, where other names take an index.
const NEVER_INDEXED: [&str; 21] = [
    "Sqrt", "matrix", "Matrix", "ideal", "Ideal", "Rational", "Power", "Abs", "Exp", "Log", "Sin",
    "Cos", "Tan", "Cot", "Sec", "Csc", "Sinh", "Cosh", "Tanh", "ArcTan", "Complex",
];

/// Python's modules, whose names stand before those of their functions.
const MODULES: [&str; 6] = ["sympy", "sp", "sym", "math", "numpy", "np"];

impl Lexer<'_> {
    pub(super) fn number(&mut self) -> Result<Kind> {
        let start = self.position;
        let mut word = 0u64;
        while self.byte(0).is_ascii_digit() {
            word = word.wrapping_mul(10).wrapping_add(u64::from(self.byte(0) - b'0'));
            self.position += 1;
        }
        let whole = self.position;
        if self.byte(0) == b'.' {
            self.position += 1;
            self.skip_while(|c| c.is_ascii_digit());
            self.foreign_exponent(start)?;
        } else if self.byte(0) == b'x' && &self.text[start..whole] == "0" {
            // Python takes very long integers only in hexadecimal. A short one may be 0*x1.
            let digits = self.rest()[1..].bytes().take_while(u8::is_ascii_hexdigit).count();
            self.position += if digits >= 16 { digits + 1 } else { 0 };
        }
        if matches!((self.byte(0), self.byte(1)), (b'e' | b'E', _) | (b'*', b'^')) {
            let marker = if self.byte(0) == b'*' { 2 } else { 1 };
            let signed = &self.rest()[marker..];
            let digits = signed.strip_prefix(['+', '-', '−']).unwrap_or(signed);
            if digits.starts_with(|c: char| c.is_ascii_digit()) {
                self.position = self.text.len() - digits.len();
                self.skip_while(|c| c.is_ascii_digit());
            }
        }
        if self.byte(0) == b'.' || self.byte(0) == b'_' {
            self.position += 1;
            return Err(self
                .span_from(start)
                .error("this number is malformed")
                .with_help("write its digits with nothing between them but one decimal point"));
        }
        Ok(if self.position == whole && whole - start < 20 {
            Kind::Word(word)
        } else {
            Kind::Number
        })
    }

    /// After a decimal fraction: passes the space in PARI's `1.50 E-20`, and refuses Maxima's `1.5b-20`.
    fn foreign_exponent(&mut self, start: usize) -> Result<()> {
        let scales = |marker: &str| {
            let rest = self.rest().strip_prefix(marker);
            rest.is_some_and(|rest| {
                rest.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit())
            })
        };
        if scales(" E") && self.position - start > 8 {
            self.position += 1;
        } else if scales("b") && self.text.as_bytes()[start + 1] == b'.' && self.text.contains('*')
        {
            self.position += 1;
            let error = self.span_from(start).error("this `b` may be a name or Maxima's exponent");
            return Err(error.with_help("write `*b` for the name, or `e` for the exponent"));
        }
        Ok(())
    }

    pub(super) fn name(&mut self) -> Kind {
        let start = self.position;
        while self.byte(0).is_ascii_alphanumeric() {
            self.position += 1;
        }
        if !matches!(self.byte(0), b'_' | b'[' | b'.' | 0x80..) {
            return if &self.text[start..self.position] == "and" { Kind::And } else { Kind::Name };
        }
        self.skip_while(continues_name);
        let stem = &self.text[start..self.position];
        if MODULES.contains(&stem) && self.byte(0) == b'.' && self.byte(1).is_ascii_alphabetic() {
            self.position += 1;
            self.skip_while(continues_name);
            return Kind::Name;
        }
        if NEVER_INDEXED.contains(&stem) || stem.ends_with("RingElem") {
            return Kind::Name;
        }
        let mut subscript = stem.ends_with('_');
        loop {
            let close = match self.byte(0) {
                b'[' => ']',
                b'(' if subscript => ')',
                b'{' if subscript => '}',
                _ => return Kind::Name,
            };
            let inside = &self.rest()[1..];
            let after = inside.trim_start_matches(|c| matches!(c, '0'..='9' | ',' | ' '));
            let index = &inside[..inside.len() - after.len()];
            if !after.starts_with(close)
                || index.split(',').any(|n| n.trim().parse::<u64>().is_err())
            {
                return Kind::Name;
            }
            self.position += index.len() + 2;
            subscript = false;
        }
    }
}
