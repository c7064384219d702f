//! The vector arithmetic under F4 and Wiedemann's method, behind one interface.
//!
//! An entry of a matrix is U words. With U = 1 there is one system, and the lanes hold different
//! rows. With U = 8 each lane holds its own system: another prime, or another point.

mod extension;
mod wide;

use std::ops::{Deref, DerefMut};

use eliminant_control::Random;
use eliminant_modular::Field;
use eliminant_modular::narrow::{Columns, Factors, LANES, Narrow, Pack};

/// A field element in the form that a kernel takes. Zero is the default word, and no other.
pub(super) trait Word:
    Copy + Default + PartialEq + Send + Sync + std::ops::BitOr<Output = Self>
{
}
impl Word for i32 {}
impl Word for u64 {}

/// The operations of [`Narrow`], which documents them, for any finite field.
pub(super) trait Arithmetic<W>: Sync {
    /// ⌊log₂ q⌋, for the field with q elements.
    fn bits(&self) -> u32;
    /// Each word takes no value with a chance above 2^−[`bits`](Self::bits).
    fn randomize(&self, words: &mut [W], random: &mut Random);
    fn one(&self) -> Pack<W>;
    fn add(&self, a: W, b: W, lane: usize) -> W;
    fn enter(&self, residues: &[u64], words: &mut [W]);
    fn leave(&self, words: &[W], residues: &mut [u64]);
    /// Inverts one word, or one in each lane. Zeros stay.
    fn invert(&self, words: &mut [W]);
    /// The words are whole packs.
    fn scale(&self, x: &mut [W], a: &Pack<W>);
    fn subtract_product(
        &self,
        shape: [usize; 3],
        c: (&mut [W], usize),
        a: Factors<'_, W>,
        b: (&[W], usize),
    );
    /// Only the first `used` of the `width` words in each row of `dense` matter.
    fn substitute(
        &self,
        columns: Columns<'_>,
        values: Factors<'_, W>,
        dense: &mut [W],
        width_and_used: [usize; 2],
    );
}

/// The fastest arithmetic for one field.
pub(super) enum Engine<'a> {
    Narrow(Box<Narrow>),
    Wide(Box<dyn Arithmetic<u64> + Send + 'a>),
}

impl<'a> Engine<'a> {
    pub(super) fn new<F: Field>(field: &'a F) -> Self {
        if field.degree() > 1 {
            return Self::Wide(Box::new(extension::Scalars(field)));
        }
        Self::prime(field.prime_field())
    }

    fn prime(field: eliminant_modular::PrimeField) -> Self {
        match Narrow::new(&[field]) {
            Some(narrow) => Self::Narrow(Box::new(narrow)),
            None => Self::Wide(Box::new(wide::Wide(field))),
        }
    }
}

/// A word of `random`, scaled to lie below `bound`.
fn below(random: &mut Random, bound: u64) -> u64 {
    ((u128::from(random.word()) * u128::from(bound)) >> 64) as u64
}

impl Arithmetic<i32> for Narrow {
    fn bits(&self) -> u32 {
        self.fields()[0].order().ilog2()
    }
    fn randomize(&self, words: &mut [i32], random: &mut Random) {
        let p = self.fields()[0].order();
        words.fill_with(|| below(random, p) as i32 - (p / 2) as i32);
    }
    fn one(&self) -> Pack {
        self.one()
    }
    fn add(&self, a: i32, b: i32, lane: usize) -> i32 {
        let field = &self.fields()[lane];
        field.balanced(field.reduce_signed(i64::from(a) + i64::from(b))) as i32
    }
    fn enter(&self, residues: &[u64], words: &mut [i32]) {
        self.enter(residues, words);
    }
    fn leave(&self, words: &[i32], residues: &mut [u64]) {
        self.leave(words, residues);
    }
    fn invert(&self, words: &mut [i32]) {
        let mut pack = [0; LANES];
        pack[..words.len()].copy_from_slice(words);
        words.copy_from_slice(&self.inverse(pack)[..words.len()]);
    }
    fn scale(&self, x: &mut [i32], a: &Pack) {
        self.scale(x, a);
    }
    fn subtract_product(
        &self,
        shape: [usize; 3],
        c: (&mut [i32], usize),
        a: Factors<'_, i32>,
        b: (&[i32], usize),
    ) {
        self.subtract_product(shape, c, a, b);
    }
    fn substitute(
        &self,
        columns: Columns<'_>,
        values: Factors<'_, i32>,
        dense: &mut [i32],
        [width, _]: [usize; 2],
    ) {
        self.substitute(columns, values, dense, width);
    }
}

/// Entries of U words as the factors of a kernel.
pub(super) fn factors<W, const U: usize>(entries: &[[W; U]]) -> Factors<'_, W> {
    let words = entries.as_flattened();
    if U == 1 { Factors::Shared(words) } else { Factors::Lanes(words.as_chunks().0) }
}

/// Whether every word is zero.
pub(super) fn is_zero<W: Word>(words: &[W]) -> bool {
    let any = |run: &[W]| run.iter().fold(W::default(), |any, &word| any | word);
    words.chunks(64).all(|run| any(run) == W::default())
}

/// Words that start on a cache line, so that no vector straddles two.
#[derive(Debug)]
pub(super) struct Aligned<W> {
    words: Vec<W>,
    start: usize,
}

impl<W: Word> Aligned<W> {
    pub(super) fn zeros(length: usize) -> Self {
        let slack = 64 / size_of::<W>();
        let mut words = vec![W::default(); length + slack];
        let start = words.as_ptr().align_offset(64).min(slack);
        words.truncate(start + length);
        Self { words, start }
    }

    /// Makes these so many zeros, in the same memory if it is large enough.
    pub(super) fn reset(&mut self, length: usize) {
        if self.start + length > self.words.capacity() {
            *self = Self::zeros(length);
        } else {
            self.words.clear();
            self.words.resize(self.start + length, W::default());
        }
    }
}

impl<W> Deref for Aligned<W> {
    type Target = [W];
    fn deref(&self) -> &[W] {
        &self.words[self.start..]
    }
}

impl<W> DerefMut for Aligned<W> {
    fn deref_mut(&mut self) -> &mut [W] {
        &mut self.words[self.start..]
    }
}
