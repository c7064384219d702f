//! A text that has been read, and the shapes in which its values can be asked for.

use std::collections::HashMap;
use std::sync::Arc;

use eliminant_control::{Error, Limit, Options, Result};
use num_bigint::BigInt;

use super::evaluate::{Divisors, Evaluator};
use super::syntax::{Atom, Item, Syntax, descend, lone_atom};
use crate::{Matrix, Polynomial, RationalFunction, Ring};

/// What the texts that were read together have in common.
#[derive(Debug)]
pub(super) struct Shared {
    pub(super) syntax: Syntax,
    pub(super) ring: Ring,
    pub(super) positions: Vec<usize>,
    pub(super) options: Options,
    pub(super) unknown_count: usize,
    pub(super) declared: bool,
    pub(super) notes: Vec<String>,
}

impl Shared {
    pub(super) fn new(syntax: Syntax, ring: Ring, options: &Options) -> Result<Self> {
        let bytes = 4.0 * syntax.terms as f64 * ring.variable_count() as f64;
        options.require(Limit::Memory, bytes, "the input, with so many terms and names,")?;
        let index: HashMap<&String, usize> = ring.names().iter().zip(0..).collect();
        let positions = syntax.names.iter().map(|name| {
            let missing =
                || name.first.error(format!("`{}` is not a variable of the ring", name.text));
            index.get(&name.text).copied().ok_or_else(missing)
        });
        let positions = positions.collect::<Result<_>>()?;
        let (options, unknown_count) = (options.clone(), ring.variable_count());
        Ok(Self {
            syntax,
            ring,
            positions,
            options,
            unknown_count,
            declared: true,
            notes: Vec::new(),
        })
    }
}

/// A text that a [`Reader`](super::Reader) has read.
///
/// Each method that returns values expands them anew, under the options given to the reader.
#[derive(Debug)]
pub struct Input {
    shared: Arc<Shared>,
    items: Vec<Item>,
}

/// Equations with their denominators cleared. Where no divisor vanishes, they say what the
/// equations as written say.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cleared {
    numerators: Vec<Polynomial>,
    divisors: Vec<Polynomial>,
}

impl Cleared {
    /// The numerator of each item.
    pub fn numerators(&self) -> &[Polynomial] {
        &self.numerators
    }

    /// The distinct primitive polynomials that the text divides by, even where they cancel.
    pub fn divisors(&self) -> &[Polynomial] {
        &self.divisors
    }
}

impl Input {
    pub(super) fn new(shared: Arc<Shared>, items: Vec<Item>) -> Self {
        Self { shared, items }
    }

    /// The ring of every value.
    pub fn ring(&self) -> &Ring {
        &self.shared.ring
    }

    /// The unknowns, which are the ring's first variables.
    pub fn unknowns(&self) -> Vec<&str> {
        self.ring().names()[..self.shared.unknown_count].iter().map(String::as_str).collect()
    }

    /// Whether the caller or the file's header named the unknowns. If not, every name is one.
    pub fn declares_unknowns(&self) -> bool {
        self.shared.declared
    }

    /// The ring's variables, named like `sqrt(2)`, that stand for the positive square roots of
    /// these integers. None is a square, but a product of several can be. Powers are not reduced.
    pub fn square_roots(&self) -> Vec<(&str, BigInt)> {
        let names = self.shared.syntax.names.iter();
        names.filter_map(|name| Some((name.text.as_str(), name.radicand.clone()?))).collect()
    }

    /// Readings that follow the rules but may surprise the text's author.
    pub fn notes(&self) -> &[String] {
        &self.shared.notes
    }

    /// The items as polynomials, of which there is at least one. Only constants may divide.
    pub fn polynomials(&self) -> Result<Vec<Polynomial>> {
        self.numerators(self.list()?, Divisors::None).map(|cleared| cleared.numerators)
    }

    /// The only item, as a polynomial.
    pub fn polynomial(&self) -> Result<Polynomial> {
        if let items @ [_, second, ..] = self.list()? {
            let message = format!("expected one polynomial, and found {}", items.len());
            return Err(second.span.error(message));
        }
        Ok(self.polynomials()?.swap_remove(0))
    }

    /// The items as Laurent polynomials in the unknowns, each times a monomial that clears its
    /// negative powers.
    pub fn laurent_polynomials(&self) -> Result<Vec<Polynomial>> {
        let divisors = Divisors::Variables(self.shared.unknown_count);
        self.numerators(self.list()?, divisors).map(|cleared| cleared.numerators)
    }

    /// The items with their denominators cleared.
    pub fn cleared(&self) -> Result<Cleared> {
        self.numerators(self.list()?, Divisors::Any)
    }

    /// The items `name = value`, where each name is a different parameter that occurs in no value.
    pub fn assignments(&self) -> Result<Vec<(&str, RationalFunction)>> {
        let items = self.list()?;
        let mut targets = Vec::new();
        for item in items {
            let (Some(&Atom::Name(name)), Some(_)) = (lone_atom(&item.left), &item.right) else {
                return Err(item.span.error("expected a coordinate's name, `=` and its value"));
            };
            let position = self.shared.positions[name];
            let name = &self.ring().names()[position];
            if self.shared.declared && position < self.shared.unknown_count {
                return Err(item
                    .span
                    .error(format!("`{name}` is an unknown, and cannot be a coordinate")));
            }
            if targets.contains(&position) {
                return Err(item.span.error(format!("`{name}` is given a value twice")));
            }
            targets.push(position);
        }
        self.evaluate(Divisors::Any, |evaluator| {
            let assignment = |(item, &target): (&Item, &usize)| {
                let value = evaluator.difference(item.right.as_deref().unwrap_or(&[]), &[]);
                let value = value.map_err(|error| item.span.locate(error))?;
                let occurs =
                    |&&v: &&usize| value.numerator().degree(v) + value.denominator().degree(v) > 0;
                if let Some(&other) = targets.iter().find(occurs) {
                    let name = &self.ring().names()[other];
                    return Err(item
                        .span
                        .error(format!("the coordinate `{name}` occurs in a value")));
                }
                Ok((self.ring().names()[target].as_str(), value))
            };
            items.iter().zip(&targets).map(assignment).collect()
        })
    }

    /// Whether the text is a list of rows.
    pub fn is_matrix(&self) -> bool {
        let wrapped = !std::ptr::eq(self.outer(), &self.items[..]);
        self.rows().is_some_and(|rows| wrapped || rows.len() > 1)
    }

    /// The text as a matrix of polynomials: a list of rows.
    pub fn matrix(&self) -> Result<Matrix> {
        let Some(rows) = self.rows() else {
            let error = Error::input("expected a matrix, as a list of rows");
            let error = self.items.first().map_or(error.clone(), |item| item.span.locate(error));
            return Err(error.with_help("write it as `[[a, b], [c, d]]`"));
        };
        let columns = rows[0].len();
        let size = rows.len().max(columns) as f64;
        self.shared.options.require(Limit::MatrixSize, size, "the matrix")?;
        if let Some(i) = rows.iter().position(|row| row.len() != columns) {
            let (number, found) = (i + 1, rows[i].len());
            let message = format!("row {number} has {found} entries, and row 1 has {columns}");
            return Err(rows[i][0].span.error(message));
        }
        let row = |row| self.numerators(row, Divisors::None).map(|cleared| cleared.numerators);
        Matrix::from_rows(rows.into_iter().map(row).collect::<Result<_>>()?)
    }

    fn elements(&self, item: &Item) -> Option<&[Item]> {
        self.shared.syntax.list(&item.left).filter(|_| item.right.is_none())
    }

    /// The items, inside any brackets that only wrap a list of lists.
    fn outer(&self) -> &[Item] {
        let mut items = &self.items[..];
        while let [only] = items
            && let Some(inner @ [_, ..]) = self.elements(only)
            && inner.iter().all(|item| self.elements(item).is_some())
        {
            items = inner;
        }
        items
    }

    fn list(&self) -> Result<&[Item]> {
        let items = match self.outer() {
            all @ [only] => self.elements(only).unwrap_or(all),
            all => all,
        };
        if items.is_empty() {
            return Err(Error::input("the input holds no polynomial"));
        }
        Ok(items)
    }

    /// The rows, none of them empty.
    fn rows(&self) -> Option<Vec<&[Item]>> {
        let rows: Vec<&[Item]> = match self.outer() {
            [only] => self.elements(only)?.split_inclusive(|item| item.ends_row).collect(),
            all => all.iter().map(|item| self.elements(item)).collect::<Option<_>>()?,
        };
        (!rows.is_empty() && rows.iter().all(|row| !row.is_empty())).then_some(rows)
    }

    fn numerators(&self, items: &[Item], allowed: Divisors) -> Result<Cleared> {
        self.evaluate(allowed, |evaluator| {
            let numerator = |item: &Item| {
                let value = evaluator.difference(&item.left, item.right.as_deref().unwrap_or(&[]));
                Ok(value.map_err(|error| item.span.locate(error))?.numerator().clone())
            };
            let numerators = items.iter().map(numerator).collect::<Result<_>>()?;
            Ok(Cleared { numerators, divisors: std::mem::take(&mut evaluator.divisors) })
        })
    }

    fn evaluate<T: Send>(
        &self,
        allowed: Divisors,
        task: impl FnOnce(&mut Evaluator<'_>) -> Result<T> + Send,
    ) -> Result<T> {
        let Shared { syntax, ring, positions, options, .. } = &*self.shared;
        descend(syntax.depth, || {
            task(&mut Evaluator::new(syntax, ring, positions, allowed, options))
        })
    }
}
