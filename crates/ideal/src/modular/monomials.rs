//! Monomials packed in words and numbered by a hash table.

use std::cmp::Ordering;

use eliminant_control::{Error, ErrorKind, Limit, Result};

use super::order::{Comparison, MonomialOrder};

/// The number of a monomial in its [`Monomials`].
pub(super) type Monomial = u32;

/// The monomials met so far.
///
/// A block of variables is packed as its degree and its exponents, in the order of comparison.
/// The top bit of each field stays clear: a product that sets it has overflowed, and a subtraction
/// that borrows it shows that one monomial does not divide another.
pub(super) struct Monomials {
    bits: u32,
    blocks: Vec<PackedBlock>,
    /// The word and shift of each variable.
    places: Vec<(usize, u32)>,
    /// Turns the order on monomials into the lexicographic order on words.
    flips: Vec<u64>,
    guards: u64,
    words: Vec<u64>,
    slots: Vec<Monomial>,
    count: usize,
    overflowed: bool,
}

/// Where one block of variables lies.
struct PackedBlock {
    words: std::ops::Range<usize>,
    /// The word and shift of its weighted degree.
    degree: (usize, u32),
    /// Its variables with their weights; empty when every weight is 1.
    weights: Vec<(usize, u64)>,
}

/// The number given for a monomial that is not in the table.
pub(super) const UNKNOWN: Monomial = Monomial::MAX;

/// Runs `attempt` with 8, 16 and then 32 bits for each exponent. It returns `None` on an overflow.
pub(super) fn widening<T>(
    variables: usize,
    order: &MonomialOrder,
    mut attempt: impl FnMut(Monomials) -> Result<Option<T>>,
) -> Result<T> {
    for bits in [8, 16, 32] {
        if let Some(answer) = attempt(Monomials::new(variables, order, bits))? {
            return Ok(answer);
        }
    }
    Err(Error::new(ErrorKind::Limit(Limit::Exponent), "a Gröbner basis needs degrees above 2^31"))
}

impl Monomials {
    /// The number of the monomial 1.
    pub(super) const ONE: Monomial = 0;

    fn new(variables: usize, order: &MonomialOrder, bits: u32) -> Self {
        let fields = (64 / bits) as usize;
        let (mut blocks, mut places, mut flips) = (Vec::new(), Vec::new(), Vec::new());
        for (comparison, range) in order.ranges(variables) {
            let (first, size) = (flips.len(), range.len());
            let place = |k: usize| (first + k / fields, 64 - bits * (1 + k % fields) as u32);
            places.extend((0..size).map(|k| match comparison {
                Comparison::Grevlex => place(size - k),
                Comparison::Grlex => place(k + 1),
                Comparison::Lex => place(k),
            }));
            let flip = if comparison == Comparison::Grevlex { u64::MAX } else { 0 };
            flips.push(flip >> bits);
            flips.resize(first + (size + 1).div_ceil(fields), flip);
            let mut weights: Vec<_> = range.map(|x| (x, u64::from(order.weight(x)))).collect();
            if weights.iter().all(|&(_, weight)| weight == 1) {
                weights.clear();
            }
            let degree = place(if comparison == Comparison::Lex { size } else { 0 });
            blocks.push(PackedBlock { words: first..flips.len(), degree, weights });
        }
        let guards = (u64::MAX / (u64::MAX >> (64 - bits))) << (bits - 1);
        let (words, slots) = (Vec::new(), vec![UNKNOWN; 256]);
        let mut table =
            Self { bits, blocks, places, flips, guards, words, slots, count: 0, overflowed: false };
        table.intern(&vec![0; variables]);
        table
    }

    /// The words in one monomial.
    #[inline]
    pub(super) fn width(&self) -> usize {
        self.flips.len()
    }

    pub(super) fn len(&self) -> usize {
        self.count
    }

    /// Whether some degree did not fit, which voids all work since.
    pub(super) fn overflowed(&self) -> bool {
        self.overflowed
    }

    #[inline]
    pub(super) fn words(&self, m: Monomial) -> &[u64] {
        &self.words[m as usize * self.width()..][..self.width()]
    }

    pub(super) fn intern(&mut self, exponents: &[u32]) -> Monomial {
        if exponents.iter().map(|&e| u64::from(e)).sum::<u64>() >> (self.bits - 1) != 0 {
            self.overflowed = true;
            return Self::ONE;
        }
        let mut words = vec![0; self.width()];
        for (&e, &(word, shift)) in exponents.iter().zip(&self.places) {
            words[word] |= u64::from(e) << shift;
        }
        self.set_degrees(&mut words);
        self.intern_words(&words)
    }

    pub(super) fn exponents(&self, m: Monomial) -> impl Iterator<Item = u32> {
        let (words, mask) = (self.words(m), u64::MAX >> (64 - self.bits));
        self.places.iter().map(move |&(word, shift)| (words[word] >> shift & mask) as u32)
    }

    #[inline(always)]
    fn home(&self, words: &[u64]) -> usize {
        let mix = |h: u64, &w: &u64| {
            let wide = u128::from(h ^ w) * 0x9e37_79b9_7f4a_7c15;
            (wide >> 64) as u64 ^ wide as u64
        };
        (words.iter().fold(0, mix).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 32) as usize
            & (self.slots.len() - 1)
    }

    /// The slot of these words, and their number or else [`UNKNOWN`].
    #[inline(always)]
    fn find(&self, words: &[u64]) -> (usize, Monomial) {
        let mut slot = self.home(words);
        loop {
            let m = self.slots[slot];
            if m == UNKNOWN {
                return (slot, m);
            }
            let known = &self.words[m as usize * words.len()..][..words.len()];
            if known.iter().zip(words).fold(0, |difference, (a, b)| difference | (a ^ b)) == 0 {
                return (slot, m);
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }

    #[inline(always)]
    pub(super) fn intern_words(&mut self, words: &[u64]) -> Monomial {
        match self.find(words) {
            (slot, UNKNOWN) => self.insert(slot, words),
            (_, m) => m,
        }
    }

    #[cold]
    fn insert(&mut self, slot: usize, words: &[u64]) -> Monomial {
        self.overflowed |= words.iter().any(|w| w & self.guards != 0);
        self.slots[slot] = self.count as Monomial;
        self.words.extend_from_slice(words);
        self.count += 1;
        if 4 * self.count > self.slots.len() {
            self.slots = vec![UNKNOWN; 4 * self.slots.len()];
            for m in 0..self.count as Monomial {
                let mut slot = self.home(self.words(m));
                while self.slots[slot] != UNKNOWN {
                    slot = (slot + 1) & (self.slots.len() - 1);
                }
                self.slots[slot] = m;
            }
        }
        (self.count - 1) as Monomial
    }

    /// The number of `term` times `multiple`/`divisor`.
    pub(super) fn intern_shifted(&mut self, [term, multiple, divisor]: [Monomial; 3]) -> Monomial {
        let (mut short, mut long) = ([0; 8], Vec::new());
        let words = short.get_mut(..self.width()).unwrap_or_else(|| {
            long.resize(self.width(), 0);
            &mut long
        });
        for (k, word) in words.iter_mut().enumerate() {
            *word =
                self.words(term)[k].wrapping_add(self.words(multiple)[k] - self.words(divisor)[k]);
        }
        self.intern_words(words)
    }

    /// Each of `terms` times `multiple`/`divisor`, or [`UNKNOWN`]. The table is only read.
    pub(super) fn shifted(
        &self,
        terms: &[Monomial],
        multiple: Monomial,
        divisor: Monomial,
    ) -> Vec<Monomial> {
        if multiple == divisor {
            return terms.to_vec();
        }
        // With a width that the compiler knows, a product stays in registers.
        match self.width() {
            1 => self.shifted_in([0; 1], terms, multiple, divisor),
            2 => self.shifted_in([0; 2], terms, multiple, divisor),
            3 => self.shifted_in([0; 3], terms, multiple, divisor),
            width => self.shifted_in(vec![0; width], terms, multiple, divisor),
        }
    }

    fn shifted_in<W: AsMut<[u64]> + Clone>(
        &self,
        mut product: W,
        terms: &[Monomial],
        multiple: Monomial,
        divisor: Monomial,
    ) -> Vec<Monomial> {
        let mut factor = product.clone();
        let (factor, product) = (factor.as_mut(), product.as_mut());
        for (k, word) in factor.iter_mut().enumerate() {
            *word = self.words(multiple)[k] - self.words(divisor)[k];
        }
        let shift = |&term: &Monomial| {
            let words = &self.words[term as usize * factor.len()..][..factor.len()];
            for k in 0..factor.len() {
                product[k] = words[k].wrapping_add(factor[k]);
            }
            self.find(product).1
        };
        terms.iter().map(shift).collect()
    }

    #[inline]
    pub(super) fn divides(&self, divisor: &[u64], multiple: &[u64]) -> bool {
        divisor.iter().zip(multiple).all(|(d, m)| m.wrapping_sub(*d) & self.guards == 0)
    }

    /// Writes the least common multiple, whose degree may have overflowed into its top bit.
    #[inline]
    pub(super) fn lcm(&self, a: Monomial, b: Monomial, lcm: &mut [u64]) {
        for ((lcm, &a), &b) in lcm.iter_mut().zip(self.words(a)).zip(self.words(b)) {
            let larger = ((a | self.guards) - b) & self.guards;
            let mask = larger - (larger >> (self.bits - 1));
            *lcm = (a & mask) | (b & !mask);
        }
        self.set_degrees(lcm);
    }

    #[inline]
    fn set_degrees(&self, words: &mut [u64]) {
        let (ones, top) = (self.guards >> (self.bits - 1), 64 - self.bits);
        let mask = u64::MAX >> top;
        for PackedBlock { words: range, degree: (word, shift), weights } in &self.blocks {
            words[*word] &= !(mask << shift);
            let degree = if weights.is_empty() {
                words[range.clone()].iter().sum::<u64>().wrapping_mul(ones) >> top
            } else {
                let exponent = |x: usize| words[self.places[x].0] >> self.places[x].1 & mask;
                let terms = weights.iter().map(|&(x, weight)| weight * exponent(x));
                terms.fold(0, u64::saturating_add).min(mask)
            };
            words[*word] |= degree << shift;
        }
    }

    /// The weighted degree.
    #[inline]
    pub(super) fn degree(&self, words: &[u64]) -> u64 {
        let mask = u64::MAX >> (64 - self.bits);
        self.blocks.iter().map(|block| words[block.degree.0] >> block.degree.1 & mask).sum()
    }

    /// Sorts monomials from the greatest down.
    pub(super) fn sort_downwards(&self, monomials: &mut [Monomial]) {
        // The first two words nearly always decide, and as one key they are compared in place.
        let word = |m, k: usize| self.words(m).get(k).map_or(0, |word| word ^ self.flips[k]);
        let key = |&m: &Monomial| (u128::from(word(m, 0)) << 64 | u128::from(word(m, 1)), m);
        let mut keys: Vec<_> = monomials.iter().map(key).collect();
        keys.sort_unstable_by(|a, b| b.0.cmp(&a.0).then_with(|| self.compare(b.1, a.1)));
        monomials.iter_mut().zip(keys).for_each(|(m, key)| *m = key.1);
    }

    #[inline]
    pub(super) fn compare(&self, a: Monomial, b: Monomial) -> Ordering {
        let pairs = self.words(a).iter().zip(self.words(b)).zip(&self.flips);
        let mut orders = pairs.map(|((a, b), flip)| (a ^ flip).cmp(&(b ^ flip)));
        orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }
}
