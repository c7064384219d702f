//! A text that has been read, and the shapes in which its values can be asked for.

mod matrix;

use std::collections::HashMap;
use std::sync::Arc;

use eliminant_control::{Error, Limit, Options, Result};
use num_bigint::BigInt;

use super::conditions::{Application, Inequality};
use super::evaluate::Evaluator;
use super::origins::Origins;
use super::syntax::{Atom, Item, Relation, Syntax, descend, lone_atom};
use crate::{Polynomial, RationalFunction, Ring};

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
    pub(super) origins: Origins,
}

impl Shared {
    pub(super) fn new(syntax: Syntax, ring: Ring, options: &Options) -> Result<Self> {
        let bytes = 4.0 * syntax.terms as f64 * ring.variable_count() as f64;
        options.require(Limit::Memory, bytes, "the input, with so many terms and names,")?;
        let index: HashMap<&String, usize> = ring.names().iter().zip(0..).collect();
        let positions = syntax.names.iter().map(|name| {
            let missing =
                || name.first.error(format!("`{}` is not a variable of the ring", name.text));
            index.get(&name.text).copied().or((name.uses == 0).then_some(0)).ok_or_else(missing)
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
            origins: Origins::new(0),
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

    /// The distinct primitive polynomials that the text divides by, even where they cancel, and
    /// the difference of the sides of each `f != g`.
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

    /// Whether the caller, a pasted call or the file's header named the unknowns. If not, every name is one.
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

    /// Whether a pasted call asks for the real solutions only.
    pub fn asks_for_reals(&self) -> bool {
        self.shared.syntax.request.as_ref().is_some_and(|request| request.real)
    }

    /// The refusal of a comma between digits, which may be a decimal one. The flag tells whether
    /// reading it as a separator makes an item of a bare number.
    #[doc(hidden)]
    pub fn decimal_comma(&self) -> Option<(Error, bool)> {
        let (span, bare) = self.shared.syntax.decimal_comma?;
        Some((self.shared.origins.restore(span.comma_error()), bare))
    }

    /// The functions whose values are variables of the ring, each after those in its argument.
    pub fn applications(&self) -> Result<Vec<Application>> {
        let mut applications = Vec::new();
        for name in &self.shared.syntax.names {
            let Some(call) = &name.call else { continue };
            let span = self.shared.origins.restore(name.first.error("")).span().unwrap_or_default();
            applications.push(self.evaluate(|evaluator| {
                let value = evaluator
                    .atom(&call.argument, name.first)
                    .map_err(|error| name.first.locate(error))?;
                let argument = evaluator.fraction(evaluator.cancel(value)?)?;
                let (name, divisors) = (name.text.clone(), std::mem::take(&mut evaluator.divisors));
                Ok(Application {
                    name,
                    function: call.function,
                    argument,
                    divisors,
                    near: call.near.clone(),
                    span,
                })
            })?);
        }
        Ok(applications)
    }

    /// Whether a variable of the ring stands for one of the [`applications`](Self::applications).
    pub fn has_applications(&self) -> bool {
        self.shared.syntax.names.iter().any(|name| name.call.is_some())
    }

    /// Whether an item is an inequality.
    pub fn has_inequalities(&self) -> bool {
        self.list().is_ok_and(|items| items.iter().any(|item| item.relation.is_order()))
    }

    /// The items as polynomials, of which there is at least one. Every denominator must cancel.
    pub fn polynomials(&self) -> Result<Vec<Polynomial>> {
        self.values(self.list()?, &|_| false).map(numerators)
    }

    /// The items as quotients, without the factors of their denominators, as written, that cancel.
    pub fn fractions(&self) -> Result<Vec<RationalFunction>> {
        self.values(self.list()?, &|_| true)
    }

    /// The same, where no unknown is left in a denominator.
    pub fn over_parameters(&self) -> Result<Vec<RationalFunction>> {
        self.values(self.list()?, &|f| self.is_coefficient(f))
    }

    /// The only item, as a polynomial.
    pub fn polynomial(&self) -> Result<Polynomial> {
        if let items @ [_, second, ..] = self.list()? {
            let message = format!("expected one polynomial, and found {}", items.len());
            return Err(self.shared.origins.restore(second.span.error(message)));
        }
        Ok(self.polynomials()?.swap_remove(0))
    }

    /// The items as Laurent polynomials in the unknowns, each times a monomial that clears its
    /// negative powers.
    pub fn laurent_polynomials(&self) -> Result<Vec<Polynomial>> {
        self.values(self.list()?, &|f| self.is_monomial(f)).map(numerators)
    }

    /// The items as quotients whose denominators are monomials times polynomials in the parameters.
    pub fn laurent_over_parameters(&self) -> Result<Vec<RationalFunction>> {
        self.values(self.list()?, &|f| self.is_monomial(f) || self.is_coefficient(f))
    }

    /// The items with their denominators cleared. An inequality is refused.
    pub fn cleared(&self) -> Result<Cleared> {
        match self.list()?.iter().find(|item| item.relation.is_order()) {
            Some(item) => Err(self.shared.origins.restore(not_an_equation(item))),
            None => self.equations(),
        }
    }

    /// The items other than inequalities, with their denominators cleared.
    pub fn equations(&self) -> Result<Cleared> {
        let items = self.list()?;
        self.evaluate(|evaluator| {
            let (mut numerators, mut nonzero) = (Vec::new(), Vec::new());
            for item in items.iter().filter(|item| !item.relation.is_order()) {
                let numerator = evaluator.item(item)?.above;
                match item.relation {
                    Relation::Equal => numerators.push(numerator),
                    _ if numerator.is_constant() && !numerator.is_zero() => {}
                    _ => nonzero.push(numerator.primitive()),
                }
            }
            let mut divisors = std::mem::take(&mut evaluator.divisors);
            for g in nonzero {
                divisors.extend((!divisors.contains(&g)).then_some(g));
            }
            Ok(Cleared { numerators, divisors })
        })
    }

    /// The items that are inequalities. A chain such as `0 < x < 1` gives two.
    pub fn inequalities(&self) -> Result<Vec<Inequality>> {
        let inequality = |item: &Item| {
            self.evaluate(|evaluator| {
                let value = evaluator.item(item)?;
                let polynomial = evaluator.signed(value)?;
                Ok(Inequality {
                    polynomial: if item.relation.ascends() { -polynomial } else { polynomial },
                    strict: matches!(item.relation, Relation::Less | Relation::Greater),
                    divisors: std::mem::take(&mut evaluator.divisors),
                })
            })
        };
        self.list()?.iter().filter(|item| item.relation.is_order()).map(inequality).collect()
    }

    /// The items `name = value`, where each name is a different parameter that occurs in no value.
    pub fn assignments(&self) -> Result<Vec<(&str, RationalFunction)>> {
        let items = self.list()?;
        let targets = self.targets(items).map_err(|error| self.shared.origins.restore(error))?;
        self.evaluate(|evaluator| {
            let assignment = |(item, &target): (&Item, &usize)| {
                let value = evaluator.sum(item.right.as_deref().unwrap_or(&[]), &[]);
                let value = value.and_then(|value| evaluator.fraction(value));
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

    /// The position in the ring of the name that each item gives a value to.
    fn targets(&self, items: &[Item]) -> Result<Vec<usize>> {
        let mut targets = Vec::new();
        for item in items {
            if item.relation != Relation::Equal {
                return Err(not_an_equation(item));
            }
            let name = match (lone_atom(&item.left), &item.right) {
                (Some(&Atom::Name(name)), Some(_))
                    if self.shared.syntax.names[name].is_variable() =>
                {
                    name
                }
                _ => {
                    return Err(item.span.error("expected a coordinate's name, `=` and its value"));
                }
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
        Ok(targets)
    }

    /// The items, inside any brackets that only wrap a list of lists.
    fn outer(&self) -> &[Item] {
        let (syntax, mut items) = (&self.shared.syntax, &self.items[..]);
        while let [only] = items
            && let Some(inner @ [_, ..]) = syntax.elements(only)
            && inner.iter().all(|item| syntax.elements(item).is_some())
        {
            items = inner;
        }
        items
    }

    fn list(&self) -> Result<&[Item]> {
        let items = match self.outer() {
            all @ [only] => self.shared.syntax.elements(only).unwrap_or(all),
            all => all,
        };
        if items.is_empty() {
            return Err(Error::input("the input holds no polynomial"));
        }
        Ok(items)
    }

    fn is_coefficient(&self, f: &Polynomial) -> bool {
        f.degrees()[..self.shared.unknown_count].iter().all(|&d| d == 0)
    }

    fn is_monomial(&self, f: &Polynomial) -> bool {
        f.term_count() == 1 && f.degrees()[self.shared.unknown_count..].iter().all(|&d| d == 0)
    }

    /// The values of equations, where each factor of a denominator must cancel or be `allowed`.
    fn values(
        &self,
        items: &[Item],
        allowed: &(dyn Fn(&Polynomial) -> bool + Sync),
    ) -> Result<Vec<RationalFunction>> {
        self.evaluate(|evaluator| {
            let value = |item: &Item| {
                if item.relation != Relation::Equal {
                    return Err(not_an_equation(item));
                }
                let value = evaluator.item(item)?;
                let value = evaluator.cancel(value)?;
                let place = evaluator.forbidden(&value, allowed);
                let value = evaluator.fraction(value)?;
                match place {
                    Some(span) => Err(span.locate(not_a_polynomial(value.denominator()))),
                    None => Ok(value),
                }
            };
            items.iter().map(value).collect()
        })
    }

    fn evaluate<T: Send>(
        &self,
        task: impl FnOnce(&mut Evaluator<'_>) -> Result<T> + Send,
    ) -> Result<T> {
        let Shared { syntax, ring, positions, options, origins, .. } = &*self.shared;
        let value =
            descend(syntax.depth, || task(&mut Evaluator::new(syntax, ring, positions, options)));
        value.map_err(|error| origins.restore(error))
    }
}

fn numerators(values: Vec<RationalFunction>) -> Vec<Polynomial> {
    values.into_iter().map(|value| value.numerator().clone()).collect()
}

fn not_an_equation(item: &Item) -> Error {
    match item.relation {
        Relation::Unequal => {
            item.span.error("`!=` has no meaning here").with_help("`eliminate` and `solve` take it")
        }
        _ => item
            .span
            .error("an inequality has no meaning here")
            .with_help("`classify` counts the real solutions that meet it, and `solve` lists them"),
    }
}

fn not_a_polynomial(denominator: &Polynomial) -> Error {
    let shown = Some(denominator).filter(|f| f.term_count() <= 8).map(Polynomial::to_string);
    let shown =
        shown.filter(|text| text.len() <= 80).map_or("it".to_owned(), |text| format!("`{text}`"));
    Error::input("this denominator, or negative power, is not a polynomial")
        .with_help(format!("clear the denominator: multiply through by {shown}"))
}
