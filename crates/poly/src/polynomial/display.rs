//! The plain text of a polynomial, which the reader takes back.

use std::fmt::{self, Write};

use eliminant_modular::integer_gcd;
use num_traits::{One, Signed, ToPrimitive};

use super::Polynomial;

fn push_word(text: &mut String, word: u64) {
    if word >= 10 {
        push_word(text, word / 10);
    }
    text.push(char::from(b'0' + (word % 10) as u8));
}

/// Expanded, in decreasing lexicographic order: `3/2*x^2*y - 1`.
impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            return f.write_str("0");
        }
        let mut text = String::new();
        for (i, (exponents, c)) in self.terms().enumerate() {
            text.clear();
            text.push_str(
                [["", "-"], [" + ", " - "]][usize::from(i > 0)][usize::from(c.is_negative())],
            );
            let start = text.len();
            if !self.denominator.is_one() {
                let common = integer_gcd(c, &self.denominator);
                write!(text, "{}", c.abs() / &common)?;
                if common != self.denominator {
                    write!(text, "/{}", &self.denominator / common)?;
                }
            } else if let Some(word) = c.magnitude().to_u64() {
                push_word(&mut text, word);
            } else {
                write!(text, "{}", c.magnitude())?;
            }
            if &text[start..] == "1" && exponents.iter().any(|&e| e > 0) {
                text.truncate(start);
            }
            for (name, &exponent) in
                self.ring.names().iter().zip(exponents).filter(|(_, e)| **e > 0)
            {
                if text.len() > start {
                    text.push('*');
                }
                text.push_str(name);
                if exponent > 1 {
                    text.push('^');
                    push_word(&mut text, exponent.into());
                }
            }
            f.write_str(&text)?;
        }
        Ok(())
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
