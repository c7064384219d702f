//! Graphs of rational maps: equations that give some variables, in turn, as functions of the rest.

use eliminant_control::{Error, Random, Result};
use eliminant_modular::{Field, Matrix, PrimeField};
use eliminant_poly::{Polynomial, Ring};
use itertools::Itertools;

/// The closure of the set where each of some variables equals a fraction. It is irreducible.
#[derive(Clone, Debug)]
pub struct Graph {
    ring: Ring,
    /// Each variable with its numerator and denominator, in which no later one occurs.
    steps: Vec<(usize, Polynomial, Polynomial)>,
}

impl Graph {
    /// The graph where each variable, in turn, is a numerator over a denominator.
    pub fn new(ring: &Ring, steps: &[(usize, Polynomial, Polynomial)]) -> Self {
        let integral = |(y, p, q): &(usize, Polynomial, Polynomial)| {
            (*y, p.numerator().scale(q.denominator()), q.numerator().scale(p.denominator()))
        };
        Self { ring: ring.clone(), steps: steps.iter().map(integral).collect() }
    }

    /// The graph of these equations, if they give variables in turn as polynomials in the rest.
    pub fn of(ring: &Ring, equations: &[Polynomial]) -> Option<Self> {
        let (mut rest, mut steps) =
            (equations.iter().filter(|f| !f.is_zero()).collect_vec(), Vec::new());
        while !rest.is_empty() {
            let terms = || rest.iter().flat_map(|f| f.terms());
            let given = |(m, _): (&[u32], _)| {
                let y = m.iter().position(|&e| e > 0).filter(|_| m.iter().sum::<u32>() == 1)?;
                (terms().filter(|(m, _)| m[y] > 0).count() == 1).then_some(y)
            };
            let (k, y) = rest
                .iter()
                .enumerate()
                .find_map(|(k, f)| Some((k, f.terms().rev().find_map(given)?)))?;
            let [p, q] = <[_; 2]>::try_from(rest.swap_remove(k).coefficients(y)).ok()?;
            steps.insert(0, (y, -p, q));
        }
        Some(Self::new(ring, &steps))
    }

    pub(super) fn ring(&self) -> &Ring {
        &self.ring
    }

    pub(super) fn modulo(&self, field: PrimeField) -> Self {
        let ring = self.ring.over(Some(field));
        let image =
            |f: &Polynomial| Polynomial::from_terms(&ring, f.terms().map(|(m, c)| (m, c.clone())));
        Self { steps: self.steps.iter().map(|(y, p, q)| (*y, image(p), image(q))).collect(), ring }
    }

    /// The equations qy = p, and a zero.
    pub(super) fn equations(&self) -> Vec<Polynomial> {
        let equations = self.steps.iter().map(|(y, p, q)| self.ring.variable(*y) * q - p);
        equations.chain([self.ring.zero()]).collect()
    }

    pub(super) fn poles(&self) -> Vec<Polynomial> {
        self.steps.iter().map(|step| step.2.clone()).collect()
    }

    /// Random weights, modulo a prime, for which every equation is homogeneous.
    pub(super) fn grading(&self, field: &PrimeField, random: &mut Random) -> Vec<u64> {
        let (equations, n) = (self.equations(), self.ring.variable_count());
        let pairs =
            equations.iter().flat_map(|f| f.terms().map(|t| t.0).tuple_windows()).collect_vec();
        let difference = |i: usize, x: usize| {
            let (a, b): (&[u32], &[u32]) = pairs[i];
            field.reduce_signed(i64::from(a[x]) - i64::from(b[x]))
        };
        let gradings = Matrix::from_fn(*field, pairs.len(), n, difference).echelon().kernel();
        let mut weights = vec![0; n];
        for i in 0..gradings.rows() {
            field.add_multiple(&mut weights, field.random(random), gradings.row(i));
        }
        weights
    }

    /// So many random points, coordinate by coordinate.
    fn points(
        &self,
        field: &PrimeField,
        count: usize,
        random: &mut Random,
    ) -> Result<Vec<Vec<u64>>> {
        let mut points = vec![Vec::new(); self.ring.variable_count()];
        for _ in 0..64 {
            let mut column = |_| (0..count).map(|_| field.random(random)).collect_vec();
            let mut drawn = (0..points.len()).map(&mut column).collect_vec();
            let mut defined = vec![true; count];
            for (y, p, q) in &self.steps {
                let [mut p, mut q] = [p, q].map(|f| values(f, field, &drawn));
                defined.iter_mut().zip(&q).for_each(|(defined, &q)| *defined &= q != 0);
                field.invert_all(&mut q);
                field.mul_each(&mut p, &q);
                drawn[*y] = p;
            }
            for (all, drawn) in points.iter_mut().zip(drawn) {
                all.extend(drawn.into_iter().zip(&defined).filter(|x| *x.1).map(|x| x.0));
            }
            if points.iter().all(|all| all.len() >= count) {
                return Ok(points);
            }
        }
        Err(Error::internal("a map is undefined at every point tried"))
    }
}

/// The values of an integer polynomial at points that are given coordinate by coordinate.
fn values(f: &Polynomial, field: &PrimeField, points: &[Vec<u64>]) -> Vec<u64> {
    let mut sum = vec![0; points[0].len()];
    for (m, c) in f.terms() {
        let mut term = vec![field.reduce_integer(c); sum.len()];
        for (coordinate, &e) in points.iter().zip(m).filter(|(_, e)| **e > 0) {
            let mut square = coordinate.clone();
            for bit in 0..=e.ilog2() {
                if bit > 0 {
                    let same = square.clone();
                    field.mul_each(&mut square, &same);
                }
                if e >> bit & 1 == 1 {
                    field.mul_each(&mut term, &square);
                }
            }
        }
        field.add_multiple(&mut sum, 1, &term);
    }
    sum
}

/// A graph, and the variables that are kept.
#[derive(Clone, Copy)]
pub(super) struct Projection<'a> {
    pub(super) graph: &'a Graph,
    pub(super) kept: &'a [usize],
}

impl Projection<'_> {
    /// At least so many random points of the image, coordinate by coordinate.
    pub(super) fn points(
        &self,
        field: &PrimeField,
        count: usize,
        random: &mut Random,
    ) -> Result<Vec<Vec<u64>>> {
        let mut points = self.graph.points(field, count, random)?;
        Ok(self.kept.iter().map(|&y| std::mem::take(&mut points[y])).collect())
    }

    /// The dimension of the projection of a random tangent space, which bounds that of the image
    /// from below.
    pub(super) fn rank(&self, field: &PrimeField, random: &mut Random) -> Result<usize> {
        let point = self.graph.points(field, 1, random)?.iter().map(|x| x[0]).collect_vec();
        let tangents = jacobian(&self.graph.equations(), field, &point).echelon().kernel();
        Ok(tangents.select(&Vec::from_iter(0..tangents.rows()), self.kept).rank())
    }
}

pub(super) fn jacobian(polynomials: &[Polynomial], field: &PrimeField, point: &[u64]) -> Matrix {
    let slope = |i: usize, x| polynomials[i].derivative(x).evaluate(field, point).unwrap_or(0);
    Matrix::from_fn(*field, polynomials.len(), point.len(), slope)
}
