//! Monomials packed in words and numbered by a hash table.

use std::cmp::Ordering;

use eliminant_control::{Error, ErrorKind, Limit, Result};

/// A monomial order. The first variable is the greatest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// By degree, then reverse lexicographic.
    Grevlex,
    /// Grevlex on this many first variables, then on the others: it eliminates the first.
    Block(usize),
}

/// The number of a monomial in its [`Monomials`].
pub(super) type Monomial = u32;

/// The monomials met so far.
///
/// A block of variables is packed as its degree, then its exponents from the last to the first.
/// The top bit of each field stays clear: a product that sets it has overflowed, and a subtraction
/// that borrows it shows that one monomial does not divide another.
pub(super) struct Monomials {
    bits: u32,
    /// The first and past-the-last word of each block.
    blocks: Vec<(usize, usize)>,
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

/// In place of a monomial that has no number yet.
pub(super) const UNKNOWN: Monomial = Monomial::MAX;

/// Runs `attempt` on ever wider fields, until it gives an answer, as it does without overflow.
pub(super) fn widening<T>(
    variables: usize,
    order: Order,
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

    fn new(variables: usize, order: Order, bits: u32) -> Self {
        let ranges = match order {
            Order::Block(split) if 0 < split && split < variables => {
                vec![(0, split), (split, variables)]
            }
            _ => vec![(0, variables)],
        };
        let fields = (64 / bits) as usize;
        let (mut blocks, mut places, mut flips) = (Vec::new(), Vec::new(), Vec::new());
        for (start, end) in ranges {
            let first = flips.len();
            flips.push(u64::MAX >> bits);
            flips.resize(first + (end - start + 1).div_ceil(fields), u64::MAX);
            blocks.push((first, flips.len()));
            places.extend((start..end).map(|variable| {
                let field = end - variable;
                (first + field / fields, 64 - bits * (1 + field % fields) as u32)
            }));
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
        let word = |k: usize| {
            self.words(term)[k].wrapping_add(self.words(multiple)[k] - self.words(divisor)[k])
        };
        let words: Vec<u64> = (0..self.width()).map(word).collect();
        self.intern_words(&words)
    }

    /// Each of `terms` times `multiple`/`divisor`, or [`UNKNOWN`]. Threads can share this.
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
        for &(first, end) in &self.blocks {
            words[first] &= u64::MAX >> self.bits;
            let degree = words[first..end].iter().sum::<u64>().wrapping_mul(ones) >> top;
            words[first] |= degree << top;
        }
    }

    #[inline]
    pub(super) fn degree(&self, words: &[u64]) -> u64 {
        self.blocks.iter().map(|&(first, _)| words[first] >> (64 - self.bits)).sum()
    }

    #[inline]
    pub(super) fn compare(&self, a: Monomial, b: Monomial) -> Ordering {
        let pairs = self.words(a).iter().zip(self.words(b)).zip(&self.flips);
        let mut orders = pairs.map(|((a, b), flip)| (a ^ flip).cmp(&(b ^ flip)));
        orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }
}
