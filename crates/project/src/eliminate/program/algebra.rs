//! Polynomials and matrices of recorded values. Each entry of a result is one sum of products.

use std::collections::HashMap;

use eliminant_poly::Polynomial;
use itertools::Itertools;

use super::recorder::{Recorder, Value};

/// The monomials evaluated so far, by their exponents.
pub(crate) type Monomials = HashMap<Vec<u32>, Value>;

/// Polynomials in one variable are lists of coefficients, from the constant to the last that is not 0.
fn trimmed(mut f: Vec<Value>) -> Vec<Value> {
    f.truncate(f.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
    f
}

impl Recorder<'_> {
    pub(crate) fn power(&mut self, a: Value, exponent: u32) -> Value {
        if exponent == 0 {
            return Value::ONE;
        }
        let half = self.power(a, exponent / 2);
        let square = self.product(half, half);
        if exponent % 2 == 1 { self.product(square, a) } else { square }
    }

    /// A monomial at `point`, from two smaller ones.
    pub(crate) fn monomial(&mut self, e: &[u32], point: &[Value], known: &mut Monomials) -> Value {
        let Some(last) = e.iter().rposition(|&e| e > 0) else { return Value::ONE };
        if let Some(&value) = known.get(e) {
            return value;
        }
        let (mut head, mut tail) = (e.to_vec(), vec![0; e.len()]);
        let is_power = e[..last].iter().all(|&e| e == 0);
        if is_power && e[last] == 1 {
            return point[last];
        }
        head[last] = if is_power { e[last] / 2 } else { 0 };
        tail[last] = e[last] - head[last];
        let [a, b] = [head, tail].map(|part| self.monomial(&part, point, known));
        let value = self.product(a, b);
        known.insert(e.to_vec(), value);
        value
    }

    /// The numerator of f at `point`, which has a value for each variable of the ring.
    pub(crate) fn evaluate(
        &mut self,
        f: &Polynomial,
        point: &[Value],
        known: &mut Monomials,
    ) -> Value {
        let terms = f.terms().map(|(e, c)| [self.constant(c), self.monomial(e, point, known)]);
        let terms = terms.collect_vec();
        self.plus(Value::ZERO, terms)
    }

    /// The product of two polynomials, neither of them empty.
    pub(crate) fn convolution(&mut self, a: &[Value], b: &[Value]) -> Vec<Value> {
        let coefficient = |k: usize| {
            let range = k.saturating_sub(b.len() - 1)..a.len().min(k + 1);
            self.plus(Value::ZERO, range.map(|i| [a[i], b[k - i]]))
        };
        (0..a.len() + b.len() - 1).map(coefficient).collect()
    }

    /// The quotient and the remainder by a polynomial that is not zero.
    fn div_rem(&mut self, a: &[Value], b: &[Value]) -> (Vec<Value>, Vec<Value>) {
        let (n, inverse) = (b.len() - 1, self.inverse(b[b.len() - 1]));
        let mut quotient = vec![Value::ZERO; a.len().saturating_sub(n)];
        let mut remainder = vec![Value::ZERO; n];
        for (k, &c) in a.iter().enumerate().rev() {
            let range = k.saturating_sub(n)..quotient.len().min(k + 1);
            let rest = self.minus(c, range.map(|i| [quotient[i], b[k - i]]));
            match k.checked_sub(n) {
                Some(i) => quotient[i] = self.product(rest, inverse),
                None => remainder[k] = rest,
            }
        }
        (quotient, trimmed(remainder))
    }

    /// The last remainder of Euclid's algorithm, and the resultant up to its sign.
    pub(crate) fn euclid(&mut self, a: Vec<Value>, b: Vec<Value>) -> (Vec<Value>, Value) {
        let (mut a, mut b, mut resultant) = (trimmed(a), trimmed(b), Value::ONE);
        while let Some(&leading) = b.last() {
            let remainder = if b.len() > 1 { self.div_rem(&a, &b).1 } else { Vec::new() };
            let factor = self.power(leading, a.len().saturating_sub(remainder.len().max(1)) as u32);
            resultant = self.product(resultant, factor);
            (a, b) = (b, remainder);
        }
        let resultant = if a.len() == 1 { resultant } else { Value::ZERO };
        (a, resultant)
    }

    /// The monic f/gcd(f, f′).
    pub(crate) fn radical(&mut self, f: &[Value]) -> Vec<Value> {
        let term = |(k, &c): (usize, &Value)| {
            let k = self.constant(&k.into());
            self.product(k, c)
        };
        let derivative = f.iter().enumerate().skip(1).map(term).collect();
        let common = self.euclid(f.to_vec(), derivative).0;
        let (quotient, _) = self.div_rem(f, &common);
        let inverse = self.inverse(quotient[quotient.len() - 1]);
        quotient.iter().map(|&c| self.product(c, inverse)).collect()
    }

    /// The reduced echelon form of the first rows that reach this `rank`: each row, after the
    /// column of its pivot.
    pub(crate) fn echelon(
        &mut self,
        rows: Vec<Vec<Value>>,
        rank: usize,
    ) -> Vec<(usize, Vec<Value>)> {
        let mut done = Vec::<(usize, Vec<Value>)>::new();
        for mut row in rows {
            if done.len() == rank {
                break;
            }
            let mut multipliers = Vec::<(Value, &Vec<Value>)>::new();
            let mut pivots = done.iter().peekable();
            for (j, entry) in row.iter_mut().enumerate() {
                *entry = self.minus(*entry, multipliers.iter().map(|(m, pivot)| [*m, pivot[j]]));
                if let Some((_, pivot)) = pivots.next_if(|pivot| pivot.0 == j) {
                    multipliers.push((std::mem::replace(entry, Value::ZERO), pivot));
                }
            }
            let Some(first) = row.iter().position(|c| !c.is_zero()) else { continue };
            let inverse = self.inverse(row[first]);
            row[first] = Value::ONE;
            row[first + 1..].iter_mut().for_each(|c| *c = self.product(*c, inverse));
            done.insert(done.partition_point(|pivot| pivot.0 < first), (first, row));
        }
        for i in (0..done.len()).rev() {
            let (earlier, later) = done.split_at_mut(i + 1);
            let (first, row) = &mut earlier[i];
            let take = |pivot: &(usize, _)| std::mem::replace(&mut row[pivot.0], Value::ZERO);
            let multipliers = later.iter().map(take).collect_vec();
            for j in (*first + 1..row.len()).filter(|&j| later.iter().all(|pivot| pivot.0 != j)) {
                row[j] =
                    self.minus(row[j], multipliers.iter().zip(&*later).map(|(&m, p)| [m, p.1[j]]));
            }
        }
        done
    }
}
