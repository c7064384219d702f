//! The part of one degree of a graded complex.

use std::collections::HashMap;

use eliminant_control::{Error, Limit, Options, Result};
use eliminant_poly::{Matrix, Polynomial, monomial_count, monomials};

use crate::Complex;

/// A basis vector of a [`Strand`]: a monomial in the unknowns times a generator of the complex.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BasisElement {
    generator: usize,
    monomial: Vec<u32>,
}

impl BasisElement {
    /// The position of the generator in its module.
    pub fn generator(&self) -> usize {
        self.generator
    }

    /// The exponent of each unknown.
    pub fn monomial(&self) -> &[u32] {
        &self.monomial
    }
}

/// The part of one degree of a graded [`Complex`]: a complex of free modules over the parameters.
///
/// Bases go generator by generator, each with its monomials in decreasing lexicographic order.
/// The zero modules at the far end are left out, but there is always one map.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Strand {
    degree: i64,
    bases: Vec<Vec<BasisElement>>,
    maps: Vec<Matrix>,
}

impl Strand {
    /// The degree in the unknowns.
    pub fn degree(&self) -> i64 {
        self.degree
    }

    /// The differentials: the one at `i` goes from Cᵢ₊₁ to Cᵢ, with a row for each basis vector of
    /// Cᵢ. Their entries lie in the ring of the complex and hold no unknown.
    pub fn maps(&self) -> &[Matrix] {
        &self.maps
    }

    /// The bases of C₀, C₁, ….
    pub fn bases(&self) -> &[Vec<BasisElement>] {
        &self.bases
    }

    /// The ranks of C₀, C₁, ….
    pub fn ranks(&self) -> Vec<usize> {
        self.bases.iter().map(Vec::len).collect()
    }
}

/// Refuses a degree whose monomials are too many, before any complex is built for it.
pub(crate) fn require_degree(unknowns: usize, degree: i64, options: &Options) -> Result<()> {
    let what = format!("the strand of degree {degree}");
    options.require(Limit::Exponent, degree as f64, &what)?;
    options.require(Limit::MatrixSize, monomial_count(unknowns, degree), &what)
}

impl Complex {
    /// The part of this degree in the unknowns. Its size is checked before anything is built.
    pub fn strand(&self, degree: i64, options: &Options) -> Result<Strand> {
        let degrees = self.degrees().ok_or_else(|| {
            Error::hypothesis("the complex has no strands, since its input is not homogeneous")
                .with_help("homogenise the input, or name fewer unknowns")
        })?;
        let room = |shift: i64| degree.saturating_sub(shift);
        let count = |shift: i64| monomial_count(self.unknowns.len(), room(shift));
        let what = format!("the strand of degree {degree}");
        for module in degrees {
            let lowest = module.iter().copied().min().unwrap_or(degree);
            options.require(Limit::Exponent, room(lowest) as f64, &what)?;
            options.require(Limit::MatrixSize, module.iter().map(|&d| count(d)).sum(), &what)?;
        }
        // Each term of an entry is copied once for each monomial that multiplies its column.
        let term_bytes = size_of::<Polynomial>() + 80 + 4 * self.ring().variable_count();
        let copies = self.maps.iter().zip(&degrees[1..]).flat_map(|(map, source)| {
            map.entries().map(move |(_, j, entry)| {
                let bytes = term_bytes as f64 + entry.height() as f64 / 8.0;
                count(source[j]) * entry.term_count() as f64 * bytes
            })
        });
        options.require(Limit::Memory, copies.sum(), &what)?;

        let basis = |module: &Vec<i64>| -> Vec<BasisElement> {
            let multiples = |(generator, &shift): (usize, &i64)| {
                monomials(self.unknowns.len(), room(shift))
                    .map(move |monomial| BasisElement { generator, monomial })
            };
            module.iter().enumerate().flat_map(multiples).collect()
        };
        let mut bases: Vec<_> = degrees.iter().map(basis).collect();
        while bases.len() > 2 && bases.last().is_some_and(Vec::is_empty) {
            bases.pop();
        }
        let maps = options.map(bases.len() - 1, |i| {
            self.restrict(&self.maps[i], &bases[i], &bases[i + 1], options)
        })?;
        Ok(Strand { degree, bases, maps })
    }

    fn restrict(
        &self,
        map: &Matrix,
        target: &[BasisElement],
        source: &[BasisElement],
        options: &Options,
    ) -> Result<Matrix> {
        let rows: HashMap<&BasisElement, usize> = target.iter().zip(0..).collect();
        let mut images = vec![Vec::new(); map.columns()];
        map.entries().for_each(|(i, j, entry)| images[j].push((i, entry)));
        let mut matrix = Matrix::zero(self.ring(), target.len(), source.len());
        let mut product = BasisElement { generator: 0, monomial: Vec::new() };
        let mut column = 0;
        for multiples in source.chunk_by(|a, b| a.generator == b.generator) {
            let image: Vec<_> = images[multiples[0].generator]
                .iter()
                .map(|(generator, entry)| (*generator, entry.coefficients_in(&self.unknowns)))
                .collect();
            for multiple in multiples {
                options.checkpoint()?;
                for (generator, terms) in &image {
                    product.generator = *generator;
                    for (exponents, coefficient) in terms {
                        let sums = exponents.iter().zip(&multiple.monomial).map(|(a, b)| a + b);
                        product.monomial.clear();
                        product.monomial.extend(sums);
                        matrix.set(rows[&product], column, coefficient.clone());
                    }
                }
                column += 1;
            }
        }
        Ok(matrix)
    }
}
