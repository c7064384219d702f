//! The plain text of a polynomial, which the reader takes back.

use std::fmt;
use std::ops::Range;

use eliminant_control::{Options, Result};
use eliminant_modular::{integer_gcd, long};
use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive};

use super::Polynomial;

#[inline]
fn push_word(text: &mut String, mut word: u64) {
    let (mut digits, mut count) = ([0; 20], 0);
    while count == 0 || word > 0 {
        (digits[count], word, count) = ((word % 10) as u8, word / 10, count + 1);
    }
    digits[..count].iter().rev().for_each(|digit| text.push(char::from(b'0' + (digit & 15))));
}

fn push_magnitude(text: &mut String, n: &BigInt, options: Option<&Options>) -> Result<()> {
    match n.magnitude().to_u64() {
        Some(word) => push_word(text, word),
        None => long::to_decimal(n, text, options)?,
    }
    Ok(())
}

impl Polynomial {
    /// The same text as `to_string` gives, written by all threads and open to cancellation.
    pub fn to_text(&self, options: &Options) -> Result<String> {
        // Each thread takes about a millisecond of work at a time.
        let share = (1 << 13) / (1 + (self.height() + self.denominator.bits()) as usize / 32);
        let parts = options
            .map_ranges(self.term_count(), share, |range| self.text_of(range, Some(options)))?;
        Ok(if self.is_zero() { self.to_string() } else { parts.concat() })
    }

    fn text_of(&self, range: Range<usize>, options: Option<&Options>) -> Result<String> {
        let mut text = String::new();
        for i in range {
            let (exponents, c) = (self.monomial(i), &self.numerators[i]);
            text += [["", "-"], [" + ", " - "]][usize::from(i > 0)][usize::from(c.is_negative())];
            let start = text.len();
            if self.denominator.is_one() {
                push_magnitude(&mut text, c, options)?;
            } else {
                let common = integer_gcd(c, &self.denominator);
                push_magnitude(&mut text, &long::quotient(c, &common), options)?;
                if common != self.denominator {
                    text.push('/');
                    push_magnitude(
                        &mut text,
                        &long::quotient(&self.denominator, &common),
                        options,
                    )?;
                }
            }
            if text.as_bytes()[start..] == *b"1" && exponents.iter().any(|&e| e > 0) {
                text.truncate(start);
            }
            for (name, &exponent) in
                self.ring.names().iter().zip(exponents).filter(|(_, e)| **e > 0)
            {
                if text.len() > start {
                    text.push('*');
                }
                // A name has so few bytes that pushing them is faster than a call to copy them.
                name.chars().for_each(|letter| text.push(letter));
                if exponent > 1 {
                    text.push('^');
                    push_word(&mut text, exponent.into());
                }
            }
        }
        Ok(text)
    }
}

/// Expanded, in decreasing lexicographic order: `3/2*x^2*y - 1`.
impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            f.write_str("0")
        } else {
            f.write_str(&self.text_of(0..self.term_count(), None).map_err(|_| fmt::Error)?)
        }
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
