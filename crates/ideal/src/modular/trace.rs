//! The record of F4 on one system, to be replayed on other coefficients (Traverso's trace).

use std::sync::Arc;

use eliminant_control::{Options, Result};
use eliminant_modular::narrow::{LANES, Narrow};
use eliminant_modular::{Field, PrimeField};

use super::arithmetic::{Aligned, Arithmetic, Engine, Word};
use super::basis::Basis;
use super::f4::f4;
use super::order::MonomialOrder;
use super::record::Record;
use super::sparse::Sparse;
use super::staircase::Plans;

/// The matrices of F4 on one system, without the rows that reduced to zero.
#[derive(Clone, Debug)]
pub struct Trace {
    /// Each run takes the basis of the one before.
    pub(super) runs: Vec<Record>,
    plans: Arc<Plans>,
}

impl<F: Field> Basis<F> {
    /// As [`new`](Self::new), with the trace that repeats the work for other coefficients.
    pub fn learn(
        field: &F,
        variables: usize,
        generators: &[Sparse],
        order: impl Into<MonomialOrder>,
        options: &Options,
    ) -> Result<(Self, Trace)> {
        let found = f4(&Engine::new(field), variables, generators, &order.into(), true, options)?;
        let plans = Arc::new(Plans::new(found.shape));
        let basis = Self::from_parts(field.clone(), plans.clone(), found.coefficients);
        Ok((basis, Trace { runs: found.records, plans }))
    }
}

/// The coefficients of a basis for each system; `None` for an unlucky one.
type Replayed = Vec<Option<Vec<u64>>>;

impl Trace {
    /// About how many products one replay takes.
    pub fn work(&self) -> usize {
        self.runs.iter().map(Record::work).sum()
    }

    /// The basis for generators with the same terms as those learnt from, and these
    /// `coefficients`, generator after generator. Panics if their number differs.
    ///
    /// `None` when a pivot vanishes or a term appears: this run or the first was unlucky. The
    /// polynomials returned always lie in the ideal. They are its reduced basis if the rows that
    /// reduced to zero at first still do, as when the first run was at a generic prime and point.
    pub fn replay<F: Field>(
        &self,
        field: &F,
        coefficients: &[u64],
        options: &Options,
    ) -> Result<Option<Basis<F>>> {
        let found = self.on_engine(&Engine::new(field), &[coefficients], options)?.swap_remove(0);
        Ok(self.basis(field, found))
    }

    /// A [`replay`](Self::replay) for each list of coefficients, eight at a time in vector lanes.
    pub fn replay_many<F: Field>(
        &self,
        field: &F,
        systems: &[Vec<u64>],
        options: &Options,
    ) -> Result<Vec<Option<Basis<F>>>> {
        let (engine, mut bases) = (Engine::new(field), Vec::with_capacity(systems.len()));
        for group in Vec::from_iter(systems.iter().map(Vec::as_slice)).chunks(LANES) {
            let found = self.on_engine(&engine, group, options)?;
            bases.extend(found.into_iter().map(|found| self.basis(field, found)));
        }
        Ok(bases)
    }

    /// A [`replay`](Self::replay) for each field and its list of coefficients. Odd primes below 2³¹
    /// go eight at a time in vector lanes.
    pub fn replay_primes(
        &self,
        fields: &[PrimeField],
        systems: &[Vec<u64>],
        options: &Options,
    ) -> Result<Vec<Option<Basis<PrimeField>>>> {
        let (systems, mut bases) = (Vec::from_iter(systems.iter().map(Vec::as_slice)), Vec::new());
        for (fields, group) in fields.chunks(LANES).zip(systems.chunks(LANES)) {
            if let Some(narrow) = Narrow::new(fields) {
                let found = self.on_engine(&Engine::Narrow(Box::new(narrow)), group, options)?;
                bases.extend(
                    fields.iter().zip(found).map(|(field, found)| self.basis(field, found)),
                );
            } else {
                for (field, coefficients) in fields.iter().zip(group) {
                    bases.push(self.replay(field, coefficients, options)?);
                }
            }
        }
        Ok(bases)
    }

    fn basis<F: Field>(&self, field: &F, coefficients: Option<Vec<u64>>) -> Option<Basis<F>> {
        Some(Basis::from_parts(field.clone(), self.plans.clone(), coefficients?))
    }

    fn on_engine(
        &self,
        engine: &Engine<'_>,
        systems: &[&[u64]],
        options: &Options,
    ) -> Result<Replayed> {
        match (engine, systems.len()) {
            (Engine::Narrow(narrow), 1) => self.in_lanes::<_, 1>(&**narrow, systems, options),
            (Engine::Narrow(narrow), _) => self.in_lanes::<_, LANES>(&**narrow, systems, options),
            (Engine::Wide(wide), 1) => self.in_lanes::<_, 1>(&**wide, systems, options),
            (Engine::Wide(wide), _) => self.in_lanes::<_, LANES>(&**wide, systems, options),
        }
    }

    /// Replays up to U systems. The last one also fills the lanes that are left.
    fn in_lanes<W: Word, const U: usize>(
        &self,
        arithmetic: &dyn Arithmetic<W>,
        systems: &[&[u64]],
        options: &Options,
    ) -> Result<Replayed> {
        let residue = |k: usize| systems[(k % U).min(systems.len() - 1)][k / U];
        let residues: Vec<u64> = (0..systems[0].len() * U).map(residue).collect();
        let (mut words, mut lucky) = (Aligned::zeros(residues.len()), [true; U]);
        arithmetic.enter(&residues, &mut words);
        for run in &self.runs {
            words = run.replay(arithmetic, &words, &mut lucky, options)?;
        }
        let mut bases: Vec<_> =
            systems.iter().map(|_| Vec::with_capacity(words.len() / U)).collect();
        let mut buffer = [0; 64 * LANES];
        for words in words.chunks(buffer.len()) {
            let residues = &mut buffer[..words.len()];
            arithmetic.leave(words, residues);
            for (lane, basis) in bases.iter_mut().enumerate() {
                basis.extend(residues.as_chunks::<U>().0.iter().map(|entry| entry[lane]));
            }
        }
        Ok(bases.into_iter().zip(lucky).map(|(basis, lucky)| lucky.then_some(basis)).collect())
    }
}
