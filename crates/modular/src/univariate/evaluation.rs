//! Evaluation and interpolation at many points, on a product tree.

use super::Univariate;
use crate::Field;

/// The points that share a leaf, where the work is quadratic but vectorised.
const LEAF: usize = 32;

struct Tree<'a, F: Field> {
    points: &'a [u64],
    product: Univariate<F>,
    halves: Option<Box<[Tree<'a, F>; 2]>>,
}

impl<'a, F: Field> Tree<'a, F> {
    fn new(field: &F, points: &'a [u64]) -> Self {
        if points.len() <= LEAF {
            let mut product = vec![1];
            for &point in points {
                let mut next = [&[0], &product[..]].concat();
                field.add_multiple(&mut next, field.neg(point), &product);
                product = next;
            }
            return Self { points, product: Univariate::new(field.clone(), product), halves: None };
        }
        let (left, right) = points.split_at(points.len() / 2);
        let halves = Box::new([Self::new(field, left), Self::new(field, right)]);
        Self { points, product: &halves[0].product * &halves[1].product, halves: Some(halves) }
    }

    fn evaluate(&self, f: &Univariate<F>, values: &mut Vec<u64>) {
        let rest = f.rem(&self.product);
        match &self.halves {
            Some(halves) => halves.iter().for_each(|half| half.evaluate(&rest, values)),
            None => {
                let mut sums = vec![0; self.points.len()];
                for &c in rest.coefficients.iter().rev() {
                    f.field.mul_each(&mut sums, self.points);
                    sums.iter_mut().for_each(|sum| *sum = f.field.add(*sum, c));
                }
                values.extend(sums);
            }
        }
    }

    /// For each point, the inverse of the product of its differences from the others.
    fn lagrange_weights(&self) -> Option<Vec<u64>> {
        let mut weights = Vec::with_capacity(self.points.len());
        self.evaluate(&self.product.derivative(), &mut weights);
        self.product.field.invert_all(&mut weights);
        (!weights.contains(&0)).then_some(weights)
    }

    /// Σ wᵢ·product/(x − pointᵢ).
    fn combine(&self, weights: &[u64]) -> Univariate<F> {
        if let Some([left, right]) = self.halves.as_deref() {
            let (low, high) = weights.split_at(left.points.len());
            return &(&left.combine(low) * &right.product)
                + &(&right.combine(high) * &left.product);
        }
        let field = &self.product.field;
        let mut quotients = vec![0; weights.len()];
        let mut sum = vec![0; weights.len()];
        for k in (0..weights.len()).rev() {
            field.mul_each(&mut quotients, self.points);
            quotients.iter_mut().for_each(|q| *q = field.add(*q, self.product.coefficient(k + 1)));
            sum[k] = field.dot(&quotients, weights);
        }
        self.product.with(sum)
    }
}

impl<F: Field> Univariate<F> {
    /// The value at one point.
    pub fn evaluate(&self, point: u64) -> u64 {
        let horner = |sum, &c| self.field.add(self.field.mul(sum, point), c);
        self.coefficients.iter().rev().fold(0, horner)
    }

    /// The values at many points.
    pub fn evaluate_all(&self, points: &[u64]) -> Vec<u64> {
        let mut values = Vec::with_capacity(points.len());
        Tree::new(&self.field, points).evaluate(self, &mut values);
        values
    }

    /// ∏ (x − root).
    pub fn from_roots(field: F, roots: &[u64]) -> Self {
        Tree::new(&field, roots).product
    }

    /// The polynomial of least degree with these values; `None` if a point repeats or the lengths
    /// differ.
    pub fn interpolate(field: F, points: &[u64], values: &[u64]) -> Option<Self> {
        let tree = Tree::new(&field, points);
        let mut weights = tree.lagrange_weights().filter(|_| points.len() == values.len())?;
        field.mul_each(&mut weights, values);
        Some(tree.combine(&weights))
    }
}
