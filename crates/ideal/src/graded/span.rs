//! Gaussian elimination on vectors of forms, without fractions of the parameters.

use std::collections::HashMap;

use eliminant_control::{Error, Limit, Options, Result};
use eliminant_factor::gcd;
use eliminant_poly::{Polynomial, Ring, monomial_count, monomials};

/// A coordinate: an entry of the vector, and a monomial in the unknowns.
type Place = (usize, Vec<u32>);

struct Row {
    place: Place,
    /// The coefficient there: 1, or a polynomial in the parameters.
    pivot: Polynomial,
    entries: Vec<Polynomial>,
}

/// A space of vectors over the field of the parameters. No row holds the pivot of an earlier one.
///
/// Only the first `width` entries of a vector count. The others follow the operations.
pub(super) struct Span<'a> {
    ring: &'a Ring,
    unknowns: &'a [usize],
    width: usize,
    rows: Vec<Row>,
    pivots: HashMap<Place, usize>,
    bytes: f64,
    options: &'a Options,
}

impl<'a> Span<'a> {
    pub(super) fn new(
        ring: &'a Ring,
        unknowns: &'a [usize],
        width: usize,
        options: &'a Options,
    ) -> Self {
        let (rows, pivots) = (Vec::new(), HashMap::new());
        Self { ring, unknowns, width, rows, pivots, bytes: 0.0, options }
    }

    pub(super) fn dimension(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn has_constant_pivots(&self) -> bool {
        self.rows.iter().all(|row| row.pivot.is_one())
    }

    /// A multiple of the vector, less a vector of the space, that holds no pivot.
    pub(super) fn reduce(&self, vector: Vec<Polynomial>) -> Result<Vec<Polynomial>> {
        self.reduce_from(0, vector)
    }

    /// Adds a vector. If it was in the space, gives what its reduction left in the other entries.
    pub(super) fn insert(&mut self, vector: Vec<Polynomial>) -> Result<Option<Vec<Polynomial>>> {
        let mut entries = self.reduce(vector)?;
        let coordinates = entries[..self.width].iter().enumerate().flat_map(|(slot, f)| {
            f.coefficients_in(self.unknowns).into_iter().map(move |(e, c)| ((slot, e), c))
        });
        // The first of the simplest coefficients: without parameters, the leading one.
        let simplest = coordinates.min_by_key(|(_, c)| (c.total_degree(), c.term_count()));
        let Some((place, mut pivot)) = simplest else { return Ok(Some(entries)) };
        let unit = pivot.constant_content();
        for f in entries.iter_mut().chain([&mut pivot]).filter(|_| !unit.is_one()) {
            *f = quotient(f, &unit, self.options)?;
        }
        let term = |f: &Polynomial| 48 + 4 * self.ring.variable_count() + f.height() as usize / 8;
        self.bytes += entries.iter().map(|f| (f.term_count() * term(f)) as f64).sum::<f64>();
        self.options.require(Limit::Memory, self.bytes, "a graded part of the ideal")?;
        self.pivots.insert(place.clone(), self.rows.len());
        self.rows.push(Row { place, pivot, entries });
        Ok(None)
    }

    /// [Inserts](Self::insert) the products of a vector with the monomials of one degree.
    pub(super) fn insert_multiples(
        &mut self,
        vector: &[Polynomial],
        degree: i64,
    ) -> Result<Vec<Vec<Polynomial>>> {
        let count = monomial_count(self.unknowns.len(), degree);
        self.options.require(Limit::MatrixSize, count, "a graded part of the ideal")?;
        let (mut relations, mut exponents) = (Vec::new(), vec![0; self.ring.variable_count()]);
        for monomial in monomials(self.unknowns.len(), degree) {
            self.unknowns.iter().zip(monomial).for_each(|(&v, e)| exponents[v] = e);
            let monomial = self.ring.monomial(&exponents);
            let multiple = vector.iter().map(|f| f.checked_mul(&monomial, self.options));
            relations.extend(self.insert(multiple.collect::<Result<_>>()?)?);
        }
        Ok(relations)
    }

    /// The rows from `first` on, each rid of the others' pivots, in the order of their own.
    pub(super) fn reduced_rows(&self, first: usize) -> Result<Vec<Vec<Polynomial>>> {
        let mut order: Vec<usize> = (first..self.rows.len()).collect();
        order.sort_by(|&a, &b| self.rows[b].place.cmp(&self.rows[a].place));
        order.into_iter().map(|k| self.reduce_from(k + 1, self.rows[k].entries.clone())).collect()
    }

    /// The vector without the factor in the parameters that is common to its coefficients.
    pub(super) fn primitive(&self, vector: Vec<Polynomial>) -> Result<Vec<Polynomial>> {
        let coefficients = vector.iter().flat_map(|f| f.coefficients_in(self.unknowns));
        let coefficients: Vec<Polynomial> = coefficients.map(|(_, c)| c).collect();
        if coefficients.is_empty() || coefficients.iter().any(Polynomial::is_constant) {
            return Ok(vector);
        }
        let content = gcd(&coefficients, self.options)?.primitive();
        vector.iter().map(|f| quotient(f, &content, self.options)).collect()
    }

    fn reduce_from(&self, first: usize, mut vector: Vec<Polynomial>) -> Result<Vec<Polynomial>> {
        while let Some(row) = self.earliest_row(first, &vector) {
            self.options.checkpoint()?;
            let (slot, monomial) = &row.place;
            let coefficient = vector[*slot].map_monomials(self.ring, |old, new| {
                new.copy_from_slice(old);
                self.unknowns.iter().zip(monomial).all(|(&v, &e)| std::mem::take(&mut new[v]) == e)
            });
            for (f, g) in vector.iter_mut().zip(&row.entries) {
                if !row.pivot.is_one() {
                    *f = f.checked_mul(&row.pivot, self.options)?;
                }
                if !g.is_zero() {
                    *f = &*f - g.checked_mul(&coefficient, self.options)?;
                }
            }
            if !row.pivot.is_one() {
                vector = self.primitive(vector)?;
            }
        }
        Ok(vector)
    }

    /// The earliest row, from `first` on, whose pivot occurs in the vector.
    fn earliest_row(&self, first: usize, vector: &[Polynomial]) -> Option<&Row> {
        let (mut place, mut earliest) = ((0, Vec::new()), usize::MAX);
        for (slot, f) in vector[..self.width].iter().enumerate() {
            place.0 = slot;
            for (exponents, _) in f.terms() {
                place.1.clear();
                place.1.extend(self.unknowns.iter().map(|&v| exponents[v]));
                if let Some(&k) = self.pivots.get(&place).filter(|&&k| k >= first) {
                    earliest = earliest.min(k);
                }
            }
        }
        self.rows.get(earliest)
    }
}

/// A quotient that is known to be exact.
pub(super) fn quotient(f: &Polynomial, by: &Polynomial, options: &Options) -> Result<Polynomial> {
    f.checked_divide_exact(by, options)?
        .ok_or_else(|| Error::internal("an exact division left a remainder"))
}
