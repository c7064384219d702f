//! The run of a program at many points.

use eliminant_control::{Options, Result};
use eliminant_modular::lanes::{self, Lanes, Task};
use eliminant_modular::{Field, PrimeField};
use eliminant_rebuild::Points;

use super::{Program, Step};

/// The outputs, point after point, and whether each point met a division by zero.
pub(super) struct Outcome {
    pub(super) values: Vec<u64>,
    pub(super) failed: Vec<bool>,
}

/// The vectors whose sums advance together. They hide the latency of a product.
const GROUP: usize = 4;
/// The words of all the registers together: half of a 1 MiB second-level cache.
const CACHED_WORDS: usize = 1 << 16;
/// The most points that share one inversion and one reading of each step.
const BATCH: usize = 128;

impl Program {
    pub(super) fn run<F: Field>(
        &self,
        field: &F,
        constants: &[u64],
        points: &Points,
        options: &Options,
    ) -> Result<Outcome> {
        options.spend(self.work() * points.count() as f64)?;
        if field.degree() == 1 {
            let field = field.prime_field();
            return lanes::run(&field, Run { program: self, field, constants, points, options });
        }
        let mut outcome = self.outcome(points);
        let mut registers = vec![0; self.registers];
        for k in 0..points.count() {
            options.checkpoint()?;
            for &(target, step) in &self.steps {
                let read = |a: u32| registers[a as usize];
                registers[target as usize] = match step {
                    Step::Input(i) => points.coordinate(i as usize)[k],
                    Step::Constant(i) => constants[i as usize],
                    Step::Inverse(a) => {
                        outcome.failed[k] |= read(a) == 0;
                        field.inv(read(a))
                    }
                    Step::Sum { base, subtracts, products: [start, end] } => {
                        let mut sum = 0;
                        for &[a, b] in &self.products[start as usize..end as usize] {
                            sum = field.add(sum, field.mul(read(a), read(b)));
                        }
                        field
                            .add(base.map_or(0, read), if subtracts { field.neg(sum) } else { sum })
                    }
                };
            }
            for (value, output) in
                outcome.values[k * self.outputs.len()..].iter_mut().zip(&self.outputs)
            {
                *value = output.map_or(0, |a| registers[a as usize]);
            }
        }
        Ok(outcome)
    }

    fn outcome(&self, points: &Points) -> Outcome {
        let count = points.count();
        Outcome { values: vec![0; count * self.outputs.len()], failed: vec![false; count] }
    }
}

struct Run<'a> {
    program: &'a Program,
    field: PrimeField,
    constants: &'a [u64],
    points: &'a Points,
    options: &'a Options,
}

impl Task for Run<'_> {
    type Output = Result<Outcome>;

    #[inline(always)]
    fn run<L: Lanes>(self, l: L) -> Result<Outcome> {
        let Self { program, field, constants, points, options } = self;
        let most = (CACHED_WORDS / program.registers.max(1)).clamp(BATCH / 4, BATCH);
        let groups = most.min(points.count()).div_ceil(GROUP * L::WIDTH).max(1);
        let (vectors, length) = (groups * GROUP, program.outputs.len());
        let mut registers = vec![[l.zero(); GROUP]; program.registers * groups];
        let (mut words, mut outcome) = (vec![0; vectors * L::WIDTH], program.outcome(points));
        for start in (0..points.count()).step_by(words.len()) {
            options.checkpoint()?;
            let count = words.len().min(points.count() - start);
            for &(target, step) in &program.steps {
                let target = target as usize * groups;
                match step {
                    Step::Input(i) => {
                        words[..count]
                            .copy_from_slice(&points.coordinate(i as usize)[start..][..count]);
                        load(l, &words, &mut registers[target..][..groups]);
                    }
                    Step::Constant(i) => {
                        registers[target..][..groups]
                            .fill([l.constant(constants[i as usize]); GROUP]);
                    }
                    Step::Inverse(a) => {
                        store(l, &registers[a as usize * groups..][..groups], &mut words);
                        for (failed, &word) in outcome.failed[start..].iter_mut().zip(&words) {
                            *failed |= word == 0;
                        }
                        field.invert_all(&mut words[..count]);
                        load(l, &words, &mut registers[target..][..groups]);
                    }
                    Step::Sum { base, subtracts, products: [first, end] } => {
                        let pairs = &program.products[first as usize..end as usize];
                        for g in 0..groups {
                            let mut sums = dot(l, pairs, &registers[g..], groups);
                            let base = match base {
                                Some(base) => registers[base as usize * groups + g],
                                None => [l.zero(); GROUP],
                            };
                            for (sum, base) in sums.iter_mut().zip(base) {
                                *sum =
                                    if subtracts { l.sub(base, *sum) } else { l.add(base, *sum) };
                            }
                            registers[target + g] = sums;
                        }
                    }
                }
            }
            for (j, output) in program.outputs.iter().enumerate() {
                let Some(a) = output else { continue };
                store(l, &registers[*a as usize * groups..][..groups], &mut words);
                for (k, &word) in words[..count].iter().enumerate() {
                    outcome.values[(start + k) * length + j] = word;
                }
            }
        }
        Ok(outcome)
    }
}

#[inline(always)]
fn load<L: Lanes>(l: L, words: &[u64], register: &mut [[L::Vector; GROUP]]) {
    for (vector, words) in register.as_flattened_mut().iter_mut().zip(words.chunks(L::WIDTH)) {
        *vector = l.enter(l.load(words));
    }
}

#[inline(always)]
fn store<L: Lanes>(l: L, register: &[[L::Vector; GROUP]], words: &mut [u64]) {
    for (&vector, words) in register.as_flattened().iter().zip(words.chunks_mut(L::WIDTH)) {
        l.store(l.leave(vector), words);
    }
}

/// The sum of the products of one or more pairs of registers, which lie `stride` apart.
#[inline(always)]
fn dot<L: Lanes>(
    l: L,
    pairs: &[[u32; 2]],
    registers: &[[L::Vector; GROUP]],
    stride: usize,
) -> [L::Vector; GROUP] {
    let mut totals = [l.zero(); GROUP];
    // The remainder of a long sum costs about three products.
    if pairs.len() <= 3 {
        for (k, &[a, b]) in pairs.iter().enumerate() {
            let (a, b) = (&registers[a as usize * stride], &registers[b as usize * stride]);
            for i in 0..GROUP {
                let product = l.mul(a[i], b[i]);
                totals[i] = if k == 0 { product } else { l.add(totals[i], product) };
            }
        }
        return totals;
    }
    let mut sums = [l.empty(); GROUP];
    for &[a, b] in pairs {
        let (a, b) = (&registers[a as usize * stride], &registers[b as usize * stride]);
        for i in 0..GROUP {
            sums[i] = l.mul_add(sums[i], a[i], b[i]);
        }
    }
    for i in 0..GROUP {
        totals[i] = l.reduce(sums[i]);
    }
    totals
}
