//! The local algebra at the origin, through the linear forms that vanish on the ideal.
//!
//! A form Λ with Λ(1) = 0 is given by its n shifts xᵢ·Λ: h ↦ Λ(xᵢh), each a combination of forms of
//! lower degree. Any n such combinations will do if their own shifts commute and Λ vanishes on the
//! generators (Mourrain, *Isolated points, duality and residues*). Each form found adds n columns
//! to one linear system, and each column that depends on the earlier ones is a new form. So the
//! work is cubic in the multiplicity, whatever the exponent.

use std::collections::BTreeMap;

use eliminant_control::{Limit, Options, Result};
use eliminant_modular::{Field, PrimeField};
use eliminant_poly::Polynomial;

use crate::system::{degree, residues};

struct Form {
    /// The highest degree of a monomial on which it is not zero.
    degree: usize,
    /// At n·j + i, the coefficient of the j-th form in the shift by xᵢ.
    shifts: Vec<u64>,
}

/// The forms' values on the monomials that lead from 1 to those of some polynomials.
struct Values {
    /// By increasing degree: the degree, a variable that divides it, and the quotient's place.
    monomials: Vec<(usize, usize, usize)>,
    /// Each polynomial's terms, as the place of a monomial and a coefficient.
    polynomials: Vec<Vec<(usize, u64)>>,
    /// Each form's values on the monomials up to its own degree.
    table: Vec<Vec<u64>>,
}

impl Values {
    /// No form will have a degree above `ceiling`.
    fn new(polynomials: &[Polynomial], field: &PrimeField, ceiling: usize) -> Self {
        let quotient = |exponents: &[u32]| {
            let (i, mut quotient) = (exponents.iter().position(|&e| e > 0)?, exponents.to_vec());
            quotient[i] -= 1;
            Some((i, (degree(&quotient), quotient)))
        };
        let low = |&(exponents, _): &(&[u32], u64)| degree(exponents) <= ceiling;
        let key = |exponents: &[u32]| (degree(exponents), exponents.to_vec());
        let mut places = BTreeMap::new();
        for (exponents, _) in polynomials.iter().flat_map(|f| residues(f, field)).filter(low) {
            let mut next = Some(key(exponents));
            while let Some(monomial) = next.take().filter(|monomial| !places.contains_key(monomial))
            {
                next = quotient(&monomial.1).map(|(_, quotient)| quotient);
                places.insert(monomial, 0);
            }
        }
        places.values_mut().enumerate().for_each(|(k, place)| *place = k);
        let step = |(degree, exponents): &(usize, Vec<u32>)| {
            quotient(exponents).map_or((0, 0, 0), |(i, quotient)| (*degree, i, places[&quotient]))
        };
        let terms = |f| residues(f, field).filter(low).map(|(m, c)| (places[&key(m)], c)).collect();
        Self {
            monomials: places.keys().map(step).collect(),
            polynomials: polynomials.iter().map(terms).collect(),
            table: vec![vec![1]],
        }
    }

    fn push(&mut self, form: &Form, n: usize, field: &PrimeField) {
        let reached = self.monomials.partition_point(|monomial| monomial.0 <= form.degree);
        let mut shifted = vec![vec![0; reached]; n];
        for (k, &c) in form.shifts.iter().enumerate().filter(|&(_, &c)| c != 0) {
            field.add_multiple(&mut shifted[k % n], c, &self.table[k / n]);
        }
        let value = |&(degree, i, quotient): &(usize, usize, usize)| match degree {
            0 => 0,
            _ => shifted[i][quotient],
        };
        self.table.push(self.monomials[..reached].iter().map(value).collect());
    }

    /// With each polynomial written Σ xᵢfᵢ, the values of the j-th form on the fᵢ.
    fn on_quotients(&self, j: usize, i: usize, field: &PrimeField) -> Vec<u64> {
        let term = |sum, &(place, c): &(usize, u64)| {
            let (_, divisor, quotient) = self.monomials[place];
            let value = self.table[j].get(quotient).filter(|_| divisor == i);
            value.map_or(sum, |&value| field.add(sum, field.mul(c, value)))
        };
        self.polynomials.iter().map(|terms| terms.iter().fold(0, term)).collect()
    }
}

/// A column of the system after elimination, with 1 at its pivot.
struct Pivot {
    place: usize,
    column: Vec<u64>,
    /// Its coefficients as a combination of the original columns.
    combination: Vec<u64>,
}

/// A basis of the dual of the local algebra, by increasing degree.
pub(crate) struct Dual {
    field: PrimeField,
    n: usize,
    forms: Vec<Form>,
}

impl Dual {
    /// The dual at the origin, where the generators vanish; `None` if its dimension passes `most`.
    pub(crate) fn new(
        generators: &[Polynomial],
        field: PrimeField,
        most: usize,
        options: &Options,
    ) -> Result<Option<Self>> {
        let n = generators[0].ring().variable_count();
        let ceiling = most.min(options.limit(Limit::MatrixSize) as usize).saturating_add(1);
        let mut values = Values::new(generators, &field, ceiling);
        let mut dual = Self { field, n, forms: vec![Form { degree: 0, shifts: Vec::new() }] };
        let (mut pivots, mut words, mut next) = (Vec::<Pivot>::new(), 0, 0);
        while next < n * dual.forms.len() {
            let (j, i) = (next / n, next % n);
            next += 1;
            options.progress("local multiplicity", j as u64, None)?;
            let mut column = values.on_quotients(j, i, &field);
            column.extend(dual.commutators(j, i));
            let mut combination = vec![0; next];
            combination[next - 1] = 1;
            for pivot in &pivots {
                let c = field.neg(column[pivot.place]);
                if c != 0 {
                    field.add_multiple(&mut column, c, &pivot.column);
                    field.add_multiple(&mut combination, c, &pivot.combination);
                }
            }
            words += column.len() + combination.len();
            options.require(Limit::Memory, 8.0 * words as f64, "the local algebra")?;
            if let Some(place) = column.iter().rposition(|&c| c != 0) {
                let inverse = field.inv(column[place]);
                column.truncate(place + 1);
                field.scale(&mut column, inverse);
                field.scale(&mut combination, inverse);
                pivots.push(Pivot { place, column, combination });
                continue;
            }
            if dual.forms.len() >= most {
                return Ok(None);
            }
            options.require(
                Limit::MatrixSize,
                dual.forms.len() as f64 + 1.0,
                "the local algebra",
            )?;
            let form = Form { degree: dual.forms[j].degree + 1, shifts: combination };
            values.push(&form, n, &field);
            words += values.table[dual.forms.len()].len();
            dual.forms.push(form);
        }
        Ok(Some(dual))
    }

    /// What the j-th form, as the shift by xᵢ, adds to the conditions xₗ·xᵢ·Λ = xᵢ·xₗ·Λ: one entry
    /// for each earlier form and each pair of variables.
    fn commutators(&self, j: usize, i: usize) -> Vec<u64> {
        let (n, pairs) = (self.n, self.n * (self.n - 1) / 2);
        let mut entries = vec![0; j * pairs];
        for (k, &c) in self.forms[j].shifts.iter().enumerate().filter(|&(k, _)| k % n != i) {
            let (low, high) = (i.min(k % n), i.max(k % n));
            let pair = high * (high - 1) / 2 + low;
            entries[k / n * pairs + pair] = if i == low { c } else { self.field.neg(c) };
        }
        entries
    }

    /// The dimensions of mᵏ/mᵏ⁺¹ that are not zero.
    pub(crate) fn hilbert_function(&self) -> Vec<usize> {
        self.forms.chunk_by(|a, b| a.degree == b.degree).map(<[Form]>::len).collect()
    }

    fn values(&self, f: &Polynomial, options: &Options) -> Result<Values> {
        let mut values = Values::new(std::slice::from_ref(f), &self.field, self.forms.len());
        for form in &self.forms[1..] {
            options.checkpoint()?;
            values.push(form, self.n, &self.field);
        }
        Ok(values)
    }

    /// The least k for which the k-th power of the variable x is in the ideal.
    pub(crate) fn nilpotency(&self, x: &Polynomial, options: &Options) -> Result<usize> {
        let table = self.values(&x.pow(self.forms.len() as u32), options)?.table;
        let seen = table.iter().filter_map(|powers| powers.iter().rposition(|&value| value != 0));
        Ok(seen.max().map_or(0, |last| last + 1))
    }

    /// Whether every form vanishes on f.
    pub(crate) fn annihilates(&self, f: &Polynomial, options: &Options) -> Result<bool> {
        let (field, values) = (&self.field, self.values(f, options)?);
        Ok(values.table.iter().all(|row| {
            let value = |&(place, c): &(usize, u64)| field.mul(c, *row.get(place).unwrap_or(&0));
            values.polynomials[0].iter().map(value).fold(0, |a, b| field.add(a, b)) == 0
        }))
    }
}
