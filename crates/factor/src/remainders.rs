//! The integer coefficients of a divisor, from its monic images modulo more and more primes.

use eliminant_control::{Options, Random, Result};
use eliminant_modular::{Field, PrimeField, Remaindering};
use eliminant_poly::{BigInt, Polynomial};

/// The spare bits that make residues look like integers. A false alarm only costs a division.
const SLACK: u64 = 12;

pub(crate) struct Remainders {
    /// A multiple of the divisor's leading coefficient.
    leading: BigInt,
    /// The most primes that a true divisor can need.
    most: usize,
    fields: Vec<PrimeField>,
    rows: Vec<Vec<u64>>,
}

impl Remainders {
    /// Prepares for a divisor of `f`, scaled to have this leading coefficient.
    pub(crate) fn new(leading: BigInt, f: &Polynomial) -> Self {
        // Gelfond's bound: a divisor's height is at most 2^(Σ degrees) times the norm.
        let degrees: u64 = f.degrees().into_iter().map(u64::from).sum();
        let most = ((f.height() + degrees + 128) / 49 + 1) as usize;
        Self { leading, most, fields: Vec::new(), rows: Vec::new() }
    }

    pub(crate) fn push(&mut self, field: PrimeField, mut monic: Vec<u64>) {
        field.scale(&mut monic, field.reduce_integer(&self.leading));
        self.fields.push(field);
        self.rows.push(monic);
    }

    /// The coefficients, once `image` has given them modulo enough primes; `None` by bad luck.
    pub(crate) fn complete(
        mut self,
        mut primes: impl Iterator<Item = PrimeField>,
        image: impl Fn(PrimeField, &mut Random) -> Result<Option<Vec<u64>>> + Sync,
        random: &mut Random,
        options: &Options,
    ) -> Result<Option<Vec<BigInt>>> {
        loop {
            if let Some(coefficients) = self.integers(options)? {
                return Ok(Some(coefficients));
            }
            options.progress("primes", self.fields.len() as u64, None)?;
            let batch: Vec<_> =
                primes.by_ref().take(self.wanted()).map(|p| (p, random.fork())).collect();
            let images =
                options.map(batch.len(), |i| image(batch[i].0, &mut batch[i].1.clone()))?;
            let images: Option<Vec<_>> = images.into_iter().collect();
            let Some(images) = images.filter(|images| !images.is_empty()) else { return Ok(None) };
            batch.into_iter().zip(images).for_each(|((field, _), monic)| self.push(field, monic));
        }
    }

    /// How many more primes to bring before asking again; none once the bound is passed.
    fn wanted(&self) -> usize {
        let have = self.fields.len();
        let least = (self.leading.bits() / 49 + 1) as usize;
        (have + have.div_ceil(4)).max(least).min(self.most).saturating_sub(have)
    }

    /// The coefficients, if all are well below the product of the primes.
    fn integers(&self, options: &Options) -> Result<Option<Vec<BigInt>>> {
        let remaindering = Remaindering::new(&self.fields);
        let count = self.rows.first().map_or(0, Vec::len);
        let integer = |i: usize| {
            let n = remaindering.integer(self.rows.iter().map(|row| row[i]));
            (n.bits() + SLACK <= remaindering.modulus().bits()).then_some(n)
        };
        if (0..count).step_by(count / 8 + 1).any(|i| integer(i).is_none()) {
            return Ok(None);
        }
        let chunk = 4096 / self.fields.len() + 1;
        let chunks = options.map(count.div_ceil(chunk), |k| {
            Ok((k * chunk..count.min((k + 1) * chunk)).map(integer).collect::<Vec<_>>())
        })?;
        Ok(chunks.into_iter().flatten().collect())
    }
}
