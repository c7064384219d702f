//! The fixed matrices that turn the coefficients of a system into a multiplication matrix.
//!
//! They are the matrices of one run of F4 at a generic point, without the rows that were not
//! needed: together, a resultant matrix in block triangular form.

use eliminant_control::{Options, Result};
use eliminant_eigen::{Complex, eigenvectors};
use eliminant_ideal::modular::{Block, Quotient, Sparse, Trace};
use eliminant_modular::PrimeField;
use itertools::Itertools;

use super::real::Real;

/// The rows that are reduced together, so that the compiler can use vector instructions.
const LANES: usize = 4;

/// The elimination, and how its last rows make up the matrix of a separating form.
#[derive(Clone, Debug)]
pub(super) struct Template {
    /// For each run of F4, its steps and the reduction of its tails.
    runs: Vec<(Vec<Block>, Block)>,
    /// The reduction of the products that leave the basis, with the basis monomial of each column.
    products: Block,
    columns: Vec<usize>,
    size: usize,
    /// The summands of the matrix: a row, a coefficient, and the product whose normal form is added
    /// there.
    action: Vec<(usize, f64, Product)>,
    /// For each unknown x, some basis monomials m, each with xm. The first is 1.
    coordinates: Vec<Vec<(usize, Product)>>,
}

#[derive(Clone, Copy, Debug)]
enum Product {
    Standard(usize),
    Reduced(usize),
}

impl Template {
    /// The last variables of the quotient are the unknowns in `order`, which `form` follows too.
    pub(super) fn new(
        trace: &Trace,
        quotient: &Quotient<PrimeField>,
        order: &[usize],
        form: &[i64],
        options: &Options,
    ) -> Result<Self> {
        let inverses = quotient.basis().variables() - order.len();
        let mut outside: Vec<Vec<u32>> = Vec::new();
        let mut product = |x: usize, monomial: &[u32]| {
            let mut product = monomial.to_vec();
            product[inverses + x] += 1;
            quotient.position(&product).map(Product::Standard).unwrap_or_else(|| {
                Product::Reduced(outside.iter().position(|m| *m == product).unwrap_or_else(|| {
                    outside.push(product);
                    outside.len() - 1
                }))
            })
        };
        let (variables, mut action) = (inverses + form.len(), Vec::new());
        for (x, &c) in form.iter().enumerate().filter(|(_, c)| **c != 0) {
            let rows = quotient.monomials().iter().enumerate();
            action.extend(rows.map(|(i, monomial)| (i, c as f64, product(x, monomial))));
        }
        let places = (0..order.len()).sorted_by_key(|&x| order[x]);
        let ratios = |x: usize| {
            let standard = quotient.monomials().iter().enumerate().skip(1).filter_map(|(i, m)| {
                let mut multiple = m.clone();
                multiple[inverses + x] += 1;
                Some((i, Product::Standard(quotient.position(&multiple)?)))
            });
            [(0, product(x, &vec![0; variables]))].into_iter().chain(standard).collect()
        };
        let coordinates = places.map(ratios).collect();
        let dividends: Vec<_> =
            outside.iter().map(|m| Sparse::from_terms(variables, [(m, 1)])).collect();
        let (products, monomials) = quotient.basis().division_block(&dividends, options)?;
        let columns = monomials.iter().filter_map(|m| quotient.position(m)).collect();
        let size = quotient.dimension();
        Ok(Self { runs: trace.blocks(), products, columns, size, action, coordinates })
    }

    /// The rows and columns of all the matrices together, and the products in their elimination.
    pub(super) fn measure(&self) -> [usize; 3] {
        let blocks = self.runs.iter().flat_map(|(steps, tails)| steps.iter().chain([tails]));
        blocks.chain([&self.products]).fold([0; 3], |[rows, columns, work], block| {
            let entries: usize = block.columns.iter().map(Vec::len).sum();
            let targets = block.targets.len();
            [rows + block.pivots + targets, columns + block.columns.len(), work + entries * targets]
        })
    }

    /// The normal forms of the products that leave the basis, from the generators' coefficients.
    fn normal_forms<R: Real>(&self, mut store: Vec<R>, options: &Options) -> Result<Vec<Vec<R>>> {
        for (steps, interreduction) in &self.runs {
            for step in steps {
                let mut rows = reduce(step, &store, options)?;
                eliminate(&mut rows, &step.supports, options)?;
                for (row, support) in rows.iter().zip(&step.supports) {
                    store.extend(support.iter().map(|&j| row[j as usize]));
                }
            }
            let tails = reduce(interreduction, &store, options)?;
            store.clear();
            for (row, support) in tails.iter().zip(&interreduction.supports) {
                store.push(R::ONE);
                store.extend(support[1..].iter().map(|&j| row[j as usize]));
            }
        }
        store.resize(store.len() + self.products.targets.len(), R::ONE);
        reduce(&self.products, &store, options)
    }

    /// Approximate solutions: the real ones, and one of each conjugate pair. An eigenvector holds
    /// the values of the basis monomials at a solution (Busé 4.2.1).
    pub(super) fn guesses<R: Real>(
        &self,
        coefficients: Vec<R>,
        options: &Options,
    ) -> Result<Vec<Vec<Complex>>> {
        let (forms, size) = (self.normal_forms(coefficients, options)?, self.size);
        let entries = |k: usize| self.columns.iter().zip(&forms[k]).map(|(&j, c)| (j, c.rounded()));
        let mut matrix = vec![0.0; size * size];
        for &(i, c, product) in &self.action {
            match product {
                Product::Standard(j) => matrix[i * size + j] += c,
                Product::Reduced(k) => entries(k).for_each(|(j, x)| matrix[i * size + j] += c * x),
            }
        }
        let point = |vector: Vec<Complex>| {
            // At a large solution, the value of 1 is lost beside those of the higher monomials.
            let value = |ratios: &Vec<(usize, Product)>| {
                let size = |ratio: &&(usize, Product)| vector[ratio.0].l1_norm();
                let largest = ratios.iter().max_by(|a, b| size(a).total_cmp(&size(b)));
                let (m, product) = *largest.unwrap_or(&ratios[0]);
                let above = match product {
                    Product::Standard(j) => vector[j],
                    Product::Reduced(k) => entries(k).map(|(j, x)| vector[j] * x).sum(),
                };
                above / vector[m]
            };
            self.coordinates.iter().map(value).collect()
        };
        Ok(eigenvectors(size, matrix).into_iter().flatten().map(point).collect())
    }
}

/// The remainders of a block's targets by its triangular part.
fn reduce<R: Real>(block: &Block, store: &[R], options: &Options) -> Result<Vec<Vec<R>>> {
    let mut remainders = Vec::with_capacity(block.targets.len());
    let mut dense = Vec::new();
    for targets in block.targets.chunks(LANES) {
        options.checkpoint()?;
        dense.clear();
        dense.resize(block.columns.len(), [R::ZERO; LANES]);
        let mut first = block.pivots;
        for (lane, (offset, columns)) in targets.iter().enumerate() {
            for (&j, &c) in columns.iter().zip(&store[*offset as usize..]) {
                dense[j as usize][lane] = dense[j as usize][lane] + c;
                first = first.min(j as usize);
            }
        }
        for (j, column) in block.columns.iter().enumerate().skip(first) {
            let mut sum = dense[j];
            for &(i, place) in column {
                let (multipliers, c) = (dense[i as usize], store[place as usize]);
                sum = std::array::from_fn(|lane| sum[lane] - multipliers[lane] * c);
            }
            dense[j] = sum;
        }
        let free = &dense[block.pivots..];
        remainders.extend((0..targets.len()).map(|lane| free.iter().map(|x| x[lane]).collect()));
    }
    Ok(remainders)
}

/// Gauss and Jordan's elimination on the first column of each support, with scaled row pivoting.
fn eliminate<R: Real>(rows: &mut [Vec<R>], supports: &[Vec<u32>], options: &Options) -> Result<()> {
    let pivots = || supports.iter().map(|support| support[0] as usize);
    let size = |row: &Vec<R>| pivots().map(|j| row[j].rounded().abs()).fold(0.0, f64::max);
    let mut sizes: Vec<f64> = rows.iter().map(size).collect();
    for (k, j) in pivots().enumerate() {
        options.checkpoint()?;
        let weight = |i: usize| rows[i][j].rounded().abs() / sizes[i];
        let best = (k..rows.len()).max_by(|&a, &b| weight(a).total_cmp(&weight(b))).unwrap_or(k);
        rows.swap(k, best);
        sizes.swap(k, best);
        let mut pivot_row = std::mem::take(&mut rows[k]);
        let inverse = pivot_row[j].inverse();
        pivot_row[j..].iter_mut().for_each(|x| *x = *x * inverse);
        for row in rows.iter_mut().filter(|row| !row.is_empty() && row[j].rounded() != 0.0) {
            let factor = row[j];
            row[j..].iter_mut().zip(&pivot_row[j..]).for_each(|(x, &y)| *x = *x - factor * y);
        }
        rows[k] = pivot_row;
    }
    Ok(())
}
