//! Straight-line programs: one computation at a generic point, recorded and repeated at many.
//!
//! The record holds no search, no test for zero and nothing that the result does not need. It runs
//! with one point in each vector lane.

mod algebra;
mod image;
mod recorder;
mod run;

pub(super) use algebra::Monomials;
pub(super) use image::Compiled;
pub(super) use recorder::{Recorder, Value};

use eliminant_poly::BigInt;

/// One operation. Its operands are registers, or in a recorder earlier steps.
#[derive(Clone, Copy, Debug)]
enum Step {
    Input(u32),
    Constant(u32),
    Inverse(u32),
    /// The sum of a range of the products, added to `base` or subtracted from it.
    Sum {
        base: Option<u32>,
        subtracts: bool,
        products: [u32; 2],
    },
}

/// A vector of rational functions over the integers.
#[derive(Clone, Debug)]
pub(crate) struct Program {
    /// Each step, with the register that it writes.
    steps: Vec<(u32, Step)>,
    products: Vec<[u32; 2]>,
    constants: Vec<BigInt>,
    registers: usize,
    /// The register of each entry of the result, unless it is zero.
    outputs: Vec<Option<u32>>,
}

/// An inversion shared by a batch of points costs each about as much as so many products.
const INVERSION: f64 = 40.0;

impl Program {
    /// Drops the steps that no output needs, and reuses each register after its last reading.
    fn new(
        steps: &[Step],
        products: &[[u32; 2]],
        constants: Vec<BigInt>,
        outputs: &[Option<u32>],
    ) -> Self {
        let operands = |step: Step, visit: &mut dyn FnMut(usize)| match step {
            Step::Inverse(a) => visit(a as usize),
            Step::Sum { base, products: [start, end], .. } => {
                let factors = products[start as usize..end as usize].as_flattened();
                base.iter().chain(factors).for_each(|&a| visit(a as usize));
            }
            Step::Input(_) | Step::Constant(_) => {}
        };
        // The last step that reads each one; 0 if there is none.
        let mut last = vec![0; steps.len()];
        outputs.iter().flatten().for_each(|&k| last[k as usize] = usize::MAX);
        for (k, &step) in steps.iter().enumerate().rev() {
            if last[k] > 0 {
                operands(step, &mut |a| last[a] = last[a].max(k));
            }
        }
        let mut program =
            Self { steps: vec![], products: vec![], constants, registers: 0, outputs: vec![] };
        let (mut places, mut free) = (vec![0; steps.len()], Vec::new());
        for (k, &step) in steps.iter().enumerate() {
            if last[k] == 0 {
                continue;
            }
            let place = |a: u32| places[a as usize];
            let placed = match step {
                Step::Inverse(a) => Step::Inverse(place(a)),
                Step::Sum { base, subtracts, products: [start, end] } => {
                    let (first, own) =
                        (program.products.len() as u32, start as usize..end as usize);
                    program.products.extend(products[own].iter().map(|pair| pair.map(place)));
                    let products = [first, first + (end - start)];
                    Step::Sum { base: base.map(place), subtracts, products }
                }
                other => other,
            };
            operands(step, &mut |a| {
                if last[a] == k {
                    last[a] = 0;
                    free.push(places[a]);
                }
            });
            places[k] = free.pop().unwrap_or_else(|| {
                program.registers += 1;
                program.registers as u32 - 1
            });
            program.steps.push((places[k], placed));
        }
        program.outputs = outputs.iter().map(|k| k.map(|k| places[k as usize])).collect();
        program
    }

    /// The number of inversions. Each fails on a hypersurface of points.
    pub(super) fn inversions(&self) -> usize {
        self.steps.iter().filter(|(_, step)| matches!(step, Step::Inverse(_))).count()
    }

    /// About how many products one point takes.
    pub(super) fn work(&self) -> f64 {
        (self.products.len() + 2 * self.steps.len()) as f64 + INVERSION * self.inversions() as f64
    }
}
