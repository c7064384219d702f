//! Polynomial rings: named variables over Q or a prime field.

use std::collections::HashSet;
use std::sync::Arc;

use eliminant_control::{Error, Result};
use eliminant_modular::{Field, PrimeField};
use num_bigint::BigInt;

use crate::Polynomial;

/// Q\[x₁, …, xₙ\] or F_p\[x₁, …, xₙ\]. Cloning is cheap.
///
/// Rings with the same names in the same order over the same field are equal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ring(Arc<(Vec<String>, Option<PrimeField>)>);

impl Ring {
    /// The ring over Q with these distinct variables.
    pub fn new(names: impl IntoIterator<Item = impl Into<String>>) -> Result<Self> {
        let names: Vec<String> = names.into_iter().map(Into::into).collect();
        let mut seen = HashSet::new();
        if let Some(name) = names.iter().find(|&name| !seen.insert(name)) {
            return Err(Error::input(format!("the variable {name} is named twice")));
        }
        Ok(Self(Arc::new((names, None))))
    }

    /// The same variables over the field with `p` elements, for a prime below 2⁶³.
    pub fn modulo(&self, p: u64) -> Result<Self> {
        Ok(self.over(Some(PrimeField::new(p)?)))
    }

    /// The same variables over a prime field, or over Q for `None`.
    #[must_use]
    pub fn over(&self, field: Option<PrimeField>) -> Self {
        Self(Arc::new((self.names().to_vec(), field)))
    }

    /// This ring with a new last variable, named `stem` or, if that is taken, `stem1`, `stem2`, ….
    #[must_use]
    pub fn extended(&self, stem: &str) -> Self {
        let mut name = stem.to_owned();
        for k in 1.. {
            if self.index(&name).is_none() {
                break;
            }
            name = format!("{stem}{k}");
        }
        Self(Arc::new(([self.names(), &[name]].concat(), self.field())))
    }

    /// The ring that all these polynomials live in. It is an error if there is none.
    pub fn common<'a>(polynomials: impl IntoIterator<Item = &'a Polynomial>) -> Result<Self> {
        let mut rings = polynomials.into_iter().map(Polynomial::ring);
        let first = rings.next().ok_or_else(|| Error::input("there is no polynomial"))?;
        if rings.any(|ring| ring != first) {
            return Err(Error::input("the polynomials belong to different rings")
                .with_help("bring them into one with `Polynomial::to_ring`"));
        }
        Ok(first.clone())
    }

    /// The names of the variables, in order.
    #[inline]
    pub fn names(&self) -> &[String] {
        &self.0.0
    }

    /// The number of variables.
    #[inline]
    pub fn variable_count(&self) -> usize {
        self.names().len()
    }

    /// The prime field of the coefficients; `None` for Q.
    #[inline]
    pub fn field(&self) -> Option<PrimeField> {
        self.0.1
    }

    /// 0 or p.
    pub fn characteristic(&self) -> u64 {
        self.0.1.as_ref().map_or(0, Field::characteristic)
    }

    /// The position of a variable.
    pub fn index(&self, name: &str) -> Option<usize> {
        self.names().iter().position(|known| known == name)
    }

    /// The positions of these variables, which must be distinct and in the ring.
    pub fn indices(&self, names: &[&str]) -> Result<Vec<usize>> {
        let position = |(k, name): (usize, &&str)| match self.index(name) {
            None => Err(Error::input(format!("{name} is not a variable of the ring"))),
            Some(_) if names[..k].contains(name) => {
                Err(Error::input(format!("the unknown {name} is named twice")))
            }
            Some(index) => Ok(index),
        };
        names.iter().enumerate().map(position).collect()
    }

    /// Zero.
    pub fn zero(&self) -> Polynomial {
        Polynomial::from_terms(self, None::<(&[u32], BigInt)>)
    }

    /// One.
    pub fn one(&self) -> Polynomial {
        self.integer(1)
    }

    /// An integer, as a constant.
    pub fn integer(&self, n: impl Into<BigInt>) -> Polynomial {
        Polynomial::from_terms(self, [(vec![0; self.variable_count()], n.into())])
    }

    /// A fraction, as a constant. It is an error if the denominator is zero in the field.
    pub fn fraction(&self, n: impl Into<BigInt>, d: impl Into<BigInt>) -> Result<Polynomial> {
        self.integer(n).divide_by_integer(&d.into())
    }

    /// The monomial with these exponents. Panics unless there is one for each variable.
    pub fn monomial(&self, exponents: &[u32]) -> Polynomial {
        Polynomial::from_terms(self, [(exponents, BigInt::from(1))])
    }

    /// The variable at this position. Panics if there is none.
    pub fn variable(&self, index: usize) -> Polynomial {
        let mut exponents = vec![0; self.variable_count()];
        exponents[index] = 1;
        self.monomial(&exponents)
    }
}
