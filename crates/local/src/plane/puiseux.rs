//! Where the branches of plane curves part, by Newton's polygon modulo a large prime.
//!
//! Only a multiple root of an edge's equation is followed, so a branch is expanded no further than
//! it takes to tell it from the others.

use eliminant_control::{Limit, Options, Result};
use eliminant_modular::{Matrix, PrimeField, Univariate};
use eliminant_poly::Polynomial;

use super::Contact;
use super::extension::{Equation, Extension, Root};
use super::series::Series;

/// The tree of contacts, in a canonical order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Tree {
    /// One Puiseux series of the curve at this position.
    Branch(usize),
    /// Groups of branches that have this order of contact with one another.
    Fork(Contact, Vec<Tree>),
}

/// What is left of a curve, in t and y, once its branches' common terms are taken out.
struct Germ {
    curve: usize,
    /// For each power of y, its coefficient: a row for each coordinate, a column for each known
    /// power of t. There is at least one.
    rows: Vec<Matrix>,
}

fn is_zero_at(row: &Matrix, power: usize) -> bool {
    (0..row.rows()).all(|k| row.row(k)[power] == 0)
}

impl Germ {
    fn precision(&self) -> usize {
        self.rows[0].columns()
    }

    /// The polynomial in y at t = 0, whose roots are the branches' next coefficients.
    fn edge(&self) -> Equation {
        let length = self.rows.iter().rposition(|row| !is_zero_at(row, 0)).map_or(0, |j| j + 1);
        let constant = |row: &Matrix| {
            Univariate::new(*row.field(), (0..row.rows()).map(|k| row.row(k)[0]).collect())
        };
        self.rows[..length].iter().map(constant).collect()
    }

    /// y ← c + y.
    fn shifted(&self, root: &Root, options: &Options) -> Result<Self> {
        let embed =
            |row: &Matrix| root.embedding.as_ref().map_or_else(|| row.clone(), |e| e.mul(row));
        let mut rows: Vec<_> = self.rows.iter().map(embed).collect();
        let opposite = root.field.multiplication(&-&root.value);
        for start in (0..rows.len() - 1).filter(|_| !root.value.is_zero()) {
            options.checkpoint()?;
            for j in (start..rows.len() - 1).rev() {
                let (low, high) = rows.split_at_mut(j + 1);
                low[j].subtract_product(&opposite, &high[0]);
            }
        }
        Ok(Self { curve: self.curve, rows })
    }

    /// The number of branches through t = y = 0.
    fn branches(&self) -> usize {
        self.rows.iter().position(|row| !is_zero_at(row, 0)).unwrap_or(0)
    }

    /// The least order in t of those branches, if the known terms show one.
    fn slope(&self) -> Option<Contact> {
        let m = self.branches();
        let order = |j: usize| (0..self.precision()).find(|&i| !is_zero_at(&self.rows[j], i));
        (0..m).filter_map(|j| Some(Contact::new(order(j)?, m - j))).min()
    }

    /// t ← tᵇ and y ← tᵃy, divided by the power of t; `None` if no term is then known.
    fn magnified(&self, a: usize, b: usize, options: &Options) -> Result<Option<Self>> {
        let removed = a * self.branches();
        let Some(precision) = (b * self.precision()).checked_sub(removed).filter(|&p| p > 0) else {
            return Ok(None);
        };
        let rows = self.rows.iter().enumerate().take_while(|(j, _)| a * j < removed + precision);
        let words = rows.clone().count() as f64 * precision as f64 * self.rows[0].rows() as f64;
        options.require(Limit::Memory, 16.0 * words, "the branches' Puiseux series")?;
        let row = |(j, row): (usize, &Matrix)| {
            Matrix::from_fn(*row.field(), row.rows(), precision, |k, i| {
                match (i + removed).checked_sub(a * j) {
                    Some(power) if power % b == 0 => row.row(k)[power / b],
                    _ => 0,
                }
            })
        };
        Ok(Some(Self { curve: self.curve, rows: rows.map(row).collect() }))
    }
}

/// The branches that agree so far.
struct Cluster {
    field: Extension,
    germs: Vec<Germ>,
    /// The order of contact of two that part now, as a multiple of 1/`ramification`.
    depth: usize,
    /// x is this power of t.
    ramification: usize,
}

impl Cluster {
    /// The branches whose next coefficient is this root, with how many each germ has; `None` if
    /// the precision is spent.
    fn follow(&self, root: &Root, options: &Options) -> Result<Option<(Self, Vec<usize>)>> {
        let shifted = self.germs.iter().map(|germ| germ.shifted(root, options));
        let shifted = shifted.collect::<Result<Vec<_>>>()?;
        let Some(slope) = shifted.iter().filter_map(Germ::slope).min() else { return Ok(None) };
        let (a, b) = (slope.numerator(), slope.denominator());
        let staying = shifted.iter().filter(|germ| germ.branches() > 0);
        let germs =
            staying.map(|germ| germ.magnified(a, b, options)).collect::<Result<Option<_>>>()?;
        let (depth, ramification) = (self.depth * b + a, self.ramification * b);
        let cluster =
            germs.map(|germs| Self { field: root.field.clone(), germs, depth, ramification });
        Ok(cluster.map(|cluster| (cluster, shifted.iter().map(Germ::branches).collect())))
    }

    fn tree(mut self, options: &Options) -> Result<Option<Tree>> {
        loop {
            let edges: Vec<_> = self.germs.iter().map(Germ::edge).collect();
            let mut simple: Vec<_> = edges.iter().map(|edge| edge.len() - 1).collect();
            let product = edges.into_iter().reduce(|f, g| self.field.product(&f, &g));
            let mut clusters = Vec::new();
            for root in self.field.multiple_roots(product.unwrap_or_default(), options)? {
                let Some((cluster, counts)) = self.follow(&root, options)? else { return Ok(None) };
                let conjugates = root.field.degree() / self.field.degree();
                simple.iter_mut().zip(counts).for_each(|(left, count)| *left -= conjugates * count);
                clusters.push((cluster, conjugates));
            }
            let mut children = Vec::new();
            for (germ, &count) in self.germs.iter().zip(&simple) {
                children.extend(vec![Tree::Branch(germ.curve); count]);
            }
            if children.is_empty() && matches!(clusters[..], [(_, 1)]) {
                self = clusters.remove(0).0;
                continue;
            }
            for (cluster, conjugates) in clusters {
                let Some(tree) = cluster.tree(options)? else { return Ok(None) };
                children.extend(vec![tree; conjugates]);
            }
            children.sort();
            return Ok(Some(Tree::Fork(Contact::new(self.depth, self.ramification), children)));
        }
    }
}

/// The tree of squarefree curves through the origin, no two with a common branch; `None` if their
/// terms below this degree do not decide it.
pub(super) fn tree(
    curves: &[Polynomial],
    field: PrimeField,
    precision: usize,
    options: &Options,
) -> Result<Option<Tree>> {
    let series = curves.iter().map(|f| Series::new(f, &field, precision, options));
    let mut series = series.collect::<Result<Vec<_>>>()?;
    Series::regularize(&mut series, curves.len(), options)?;
    // y ← xy, so that the first edge's roots are the slopes of the tangents.
    let germ = |(curve, f): (usize, &Series<PrimeField>)| {
        let known = &f.components[f.order()?..];
        let row = |j| Matrix::from_fn(field, 1, known.len(), |_, i| *known[i].get(j).unwrap_or(&0));
        Some(Germ { curve, rows: (0..known.iter().map(Vec::len).max()?).map(row).collect() })
    };
    let Some(germs) = series.iter().enumerate().map(germ).collect() else { return Ok(None) };
    Cluster { field: Extension::prime(field), germs, depth: 0, ramification: 1 }.tree(options)
}
