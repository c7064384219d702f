//! The unknowns that follow one by one from some that are taken as known.

use std::rc::Rc;

use eliminant_control::{Options, Result};
use eliminant_poly::Polynomial;
use itertools::Itertools;

/// The unknowns of equations that the search may look at, in a few hundredths of a second.
pub(super) const SEARCH: usize = 1 << 24;

pub(super) struct Equation {
    pub(super) polynomial: Polynomial,
    /// Each unknown that occurs, with its degree if its leading coefficient is a constant.
    unknowns: Vec<(usize, Option<u32>)>,
}

impl Equation {
    pub(super) fn new(polynomial: Polynomial) -> Rc<Self> {
        let describe = |(x, degree): (usize, u32)| {
            let mut leading = polynomial.terms().filter(|(e, _)| e[x] == degree);
            (x, leading.all(|(e, _)| e.iter().filter(|&&e| e > 0).count() == 1).then_some(degree))
        };
        let degrees = polynomial.degrees().into_iter().enumerate();
        let unknowns = degrees.filter(|&(_, degree)| degree > 0).map(describe).collect();
        Rc::new(Self { polynomial, unknowns })
    }

    fn open<'a>(&'a self, known: &'a [bool]) -> impl Iterator<Item = (usize, Option<u32>)> + 'a {
        self.unknowns.iter().copied().filter(|&(x, _)| !known[x])
    }
}

/// One attempt to reach every unknown from the free ones.
pub(super) struct Closure<'a> {
    known: Vec<bool>,
    pub(super) left: Vec<Rc<Equation>>,
    /// The unknown, the degree and the equation of each step.
    pub(super) steps: Vec<(usize, u32, Rc<Equation>)>,
    /// Linear changes of coordinates: in turn, each unknown was replaced by this form.
    pub(super) changes: Vec<(usize, Polynomial)>,
    work: &'a mut usize,
}

impl<'a> Closure<'a> {
    pub(super) fn new(known: Vec<bool>, left: Vec<Rc<Equation>>, work: &'a mut usize) -> Self {
        Self { known, left, steps: Vec::new(), changes: Vec::new(), work }
    }

    /// Takes the step of least degree, if there is one.
    fn step(&mut self) -> bool {
        *self.work += self.left.iter().map(|f| f.unknowns.len() + 1).sum::<usize>();
        let steps = self.left.iter().enumerate().filter_map(|(k, f)| {
            let (x, degree) = f.open(&self.known).exactly_one().ok()?;
            Some((degree?, f.polynomial.total_degree(), k, x))
        });
        let Some((degree, _, k, x)) = steps.min() else { return false };
        self.known[x] = true;
        self.steps.push((x, degree, self.left.remove(k)));
        true
    }

    /// Row-reduces the equations that are linear, with constant coefficients, in the unknowns not yet
    /// reached. Returns whether that changed any.
    fn reduce_linear_block(&mut self) -> bool {
        let known = &self.known;
        let linear = |f: &Equation| f.open(known).all(|(_, degree)| degree == Some(1));
        let mut block = self.left.iter().positions(|f| linear(f)).collect_vec();
        // An equation that alone holds some unknown can help to determine no other.
        loop {
            let counts = block.iter().flat_map(|&k| self.left[k].open(known)).counts();
            let before = block.len();
            block.retain(|&k| self.left[k].open(known).all(|x| counts[&x] > 1));
            *self.work += 8 * counts.values().sum::<usize>();
            if block.len() == before {
                break;
            }
        }
        let mut changed = false;
        for &pivot in &block {
            let f = self.left[pivot].clone();
            let Some((x, _)) = f.open(known).next().filter(|_| *self.work < SEARCH) else {
                continue;
            };
            let coefficient =
                |g: &Polynomial| g.terms().find(|(e, _)| e[x] > 0).map(|t| t.1.clone());
            let Some(a) = coefficient(&f.polynomial) else { continue };
            for &k in block.iter().filter(|&&k| k != pivot) {
                let g = &self.left[k].polynomial;
                let Some(b) = coefficient(g) else { continue };
                let row = g.numerator().scale(&a) - f.polynomial.numerator().scale(&b);
                *self.work += 16 * known.len() * row.term_count();
                (self.left[k], changed) = (Equation::new(row.primitive()), true);
            }
        }
        changed
    }

    /// Finds an equation that depends on the unknowns not yet reached only through one linear form,
    /// as when a round of a hash is written backwards, and makes that form a coordinate.
    fn change_coordinates(&mut self, options: &Options) -> Result<bool> {
        let change = |f: &Rc<Equation>| {
            let (x, _) = f.open(&self.known).next()?;
            f.open(&self.known)
                .map(|x| x.1)
                .all_equal_value()
                .ok()?
                .filter(|&degree| degree > 1)?;
            *self.work += 4 * self.known.len() * f.polynomial.term_count();
            let (ring, along) = (f.polynomial.ring(), f.polynomial.derivative(x));
            let mut value = ring.variable(x);
            for (y, _) in f.open(&self.known).skip(1) {
                let across = f.polynomial.derivative(y);
                if along.is_zero() || across.primitive() != along.primitive() {
                    return None;
                }
                value -= across.divide_exact(&along)? * ring.variable(y);
            }
            Some((x, value))
        };
        let Some(change) = self.left.iter().find_map(change) else { return Ok(false) };
        for f in self.left.iter_mut().filter(|f| f.unknowns.iter().any(|x| x.0 == change.0)) {
            *f = Equation::new(f.polynomial.substitute(std::slice::from_ref(&change), options)?);
            *self.work += 16 * self.known.len() * f.polynomial.term_count();
        }
        self.changes.push(change);
        Ok(true)
    }

    /// Whether so many steps can be taken. Coordinates are changed only if `algebraic`, since that gives
    /// a step of degree above 1.
    pub(super) fn run(&mut self, count: usize, algebraic: bool, options: &Options) -> Result<bool> {
        while self.steps.len() < count {
            if !(self.step()
                || self.reduce_linear_block() && self.step()
                || algebraic && self.change_coordinates(options)? && self.step())
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
