//! Arithmetic at one random point that writes down what it does.

use std::collections::HashMap;

use eliminant_control::Random;
use eliminant_modular::Field;
use eliminant_modular::lanes::MAX_SUM;
use eliminant_poly::BigInt;
use eliminant_rebuild::{Sample, in_sample};

use super::{Program, Step};

/// A rational function of the inputs. One that vanishes at the random point is taken to be zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Value {
    step: u32,
    sample: u64,
}

impl Value {
    pub(crate) const ZERO: Self = Self { step: u32::MAX, sample: 0 };
    pub(crate) const ONE: Self = Self { step: 0, sample: 1 };

    pub(crate) fn is_zero(self) -> bool {
        self.sample == 0
    }

    fn operand(self) -> Option<u32> {
        (!self.is_zero()).then_some(self.step)
    }
}

pub(crate) struct Recorder<'a> {
    field: &'a Sample,
    steps: Vec<Step>,
    products: Vec<[u32; 2]>,
    constants: Vec<BigInt>,
    known: HashMap<BigInt, Value>,
}

impl<'a> Recorder<'a> {
    /// A recorder, with so many inputs.
    pub(crate) fn new(field: &'a Sample, inputs: usize, random: &mut Random) -> (Self, Vec<Value>) {
        let (steps, products, constants, known) = Default::default();
        let mut recorder = Self { field, steps, products, constants, known };
        recorder.constant(&1.into());
        let input = |k| recorder.push(Step::Input(k), in_sample!(field, |f| f.random_unit(random)));
        let inputs = (0..inputs as u32).map(input).collect();
        (recorder, inputs)
    }

    fn push(&mut self, step: Step, sample: u64) -> Value {
        if sample == 0 {
            return Value::ZERO;
        }
        self.steps.push(step);
        Value { step: self.steps.len() as u32 - 1, sample }
    }

    /// The products so far.
    pub(crate) fn size(&self) -> usize {
        self.products.len()
    }

    pub(crate) fn constant(&mut self, c: &BigInt) -> Value {
        if let Some(&known) = self.known.get(c) {
            return known;
        }
        let sample = in_sample!(self.field, |field| field.prime_field().reduce_integer(c));
        let value = self.push(Step::Constant(self.constants.len() as u32), sample);
        self.constants.push(c.clone());
        self.known.insert(c.clone(), value);
        value
    }

    pub(crate) fn inverse(&mut self, a: Value) -> Value {
        if a == Value::ONE {
            return a;
        }
        self.push(Step::Inverse(a.step), in_sample!(self.field, |field| field.inv(a.sample)))
    }

    pub(crate) fn product(&mut self, a: Value, b: Value) -> Value {
        self.plus(Value::ZERO, [[a, b]])
    }

    /// `base` + Σ ab.
    pub(crate) fn plus(
        &mut self,
        base: Value,
        pairs: impl IntoIterator<Item = [Value; 2]>,
    ) -> Value {
        self.sum(base, false, &nonzero(pairs))
    }

    /// `base` − Σ ab.
    pub(crate) fn minus(
        &mut self,
        base: Value,
        pairs: impl IntoIterator<Item = [Value; 2]>,
    ) -> Value {
        self.sum(base, true, &nonzero(pairs))
    }

    fn sum(&mut self, mut base: Value, subtracts: bool, pairs: &[[Value; 2]]) -> Value {
        if let (true, false, &[[Value::ONE, a] | [a, Value::ONE]]) =
            (base.is_zero(), subtracts, pairs)
        {
            return a;
        }
        for pairs in pairs.chunks(MAX_SUM) {
            let sample = in_sample!(self.field, |field| {
                let products = pairs.iter().map(|[a, b]| field.mul(a.sample, b.sample));
                let sum = products.fold(0, |sum, product| field.add(sum, product));
                if subtracts { field.sub(base.sample, sum) } else { field.add(base.sample, sum) }
            });
            let start = self.products.len() as u32;
            self.products.extend(pairs.iter().map(|pair| pair.map(|factor| factor.step)));
            let products = [start, self.products.len() as u32];
            base = self.push(Step::Sum { base: base.operand(), subtracts, products }, sample);
        }
        base
    }

    /// The program that computes these values.
    pub(crate) fn finish(self, outputs: &[Value]) -> Program {
        let outputs: Vec<_> = outputs.iter().map(|value| value.operand()).collect();
        Program::new(&self.steps, &self.products, self.constants, &outputs)
    }
}

fn nonzero(pairs: impl IntoIterator<Item = [Value; 2]>) -> Vec<[Value; 2]> {
    pairs.into_iter().filter(|[a, b]| !a.is_zero() && !b.is_zero()).collect()
}
