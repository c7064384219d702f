//! Derivatives of quotients, with the chain rule for the functions in them.

use eliminant_control::Result;

use super::{Evaluator, Quotient};
use crate::Polynomial;
use crate::read::syntax::{Call, Function, Span};

impl Evaluator<'_> {
    /// The derivative with respect to a name, by (a/∏fᵏ)′ = (a′ − a·Σ k f′/f)/∏fᵏ.
    pub(super) fn derivative(&mut self, value: Quotient, x: usize, span: Span) -> Result<Quotient> {
        let mut parts = vec![self.chain_rule(&value.above, x, span)?];
        for (f, power) in &value.below {
            let slope = self.chain_rule(f, x, span)?;
            if !slope.above.is_zero() {
                let over =
                    Quotient { above: -self.ring.integer(*power), below: vec![(f.clone(), 1)] };
                parts.push(self.multiply(value.above.clone(), vec![slope, over])?);
            }
        }
        let denominator = Quotient { above: self.ring.one(), below: value.below };
        self.multiply(self.ring.one(), vec![self.add(parts)?, denominator])
    }

    fn chain_rule(&mut self, f: &Polynomial, x: usize, span: Span) -> Result<Quotient> {
        let mut parts = vec![f.derivative(self.positions[x]).into()];
        let degrees = f.degrees();
        for (name, entry) in self.syntax.names.iter().enumerate() {
            let Some(call) = entry.call.as_ref().filter(|_| degrees[self.positions[name]] > 0)
            else {
                continue;
            };
            if !self.slopes.contains_key(&(name, x)) {
                let slope = self.slope(name, call, x, span)?;
                self.slopes.insert((name, x), slope);
            }
            let slope = self.slopes[&(name, x)].clone();
            parts.push(self.multiply(f.derivative(self.positions[name]), vec![slope])?);
        }
        self.add(parts)
    }

    /// The derivative of the function's value that `name` stands for.
    fn slope(&mut self, name: usize, call: &Call, x: usize, span: Span) -> Result<Quotient> {
        if call.function == Function::RootOf {
            return Ok(self.ring.zero().into());
        }
        let argument = self.atom(&call.argument, span)?;
        let inner = self.derivative(argument.clone(), x, span)?;
        if inner.above.is_zero() {
            return Ok(self.ring.zero().into());
        }
        let [own, partner] = [name, call.partner].map(|k| self.ring.variable(self.positions[k]));
        // A root r of f has r′ = r·f′/(q·f), and so has |f| with q = 1.
        let index = match call.function {
            Function::Cos => return self.multiply(-partner, vec![inner]),
            Function::Root(index) => index,
            Function::Abs => 1,
            _ => return self.multiply(partner, vec![inner]),
        };
        let inverse = self.reciprocal(argument, span)?;
        self.multiply(own.divide_by_integer(&index.into())?, vec![inner, inverse])
    }
}
