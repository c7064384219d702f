//! What holds of polynomial matrices at a generic point: ranks, exactness, d∘d = 0.
//!
//! A minor that is not zero at one point is proved not zero. To trust that it is zero, enough random
//! points are tried to bring the error below 2⁻⁶⁴; a small field is extended first.

use eliminant_control::{Limit, Options, Random, Result};
use eliminant_modular::{ExtensionField, Field, Matrix as Values, random_prime};
use eliminant_poly::Matrix;

use crate::cayley::{Cayley, cayley};

/// A question that one point may settle.
trait Trial {
    /// Looks at the matrices' values, and says whether that settles it.
    fn at<F: Field>(
        &mut self,
        field: &F,
        values: Vec<Values<F>>,
        random: &mut Random,
    ) -> Result<bool>;
}

/// Refuses matrices past the limits on size and memory.
pub(crate) fn require_size(maps: &[Matrix], options: &Options) -> Result<()> {
    let largest = maps.iter().map(|map| map.rows().max(map.columns())).max().unwrap_or(0);
    options.require(Limit::MatrixSize, largest as f64, "the matrix")?;
    let cells: f64 = maps.iter().map(|map| map.rows() as f64 * map.columns() as f64).sum();
    options.require(Limit::Memory, 24.0 * cells, "the matrix")
}

fn run(maps: &[Matrix], trial: &mut impl Trial, options: &Options) -> Result<()> {
    fn once<F: Field>(
        field: &F,
        maps: &[Matrix],
        trial: &mut impl Trial,
        random: &mut Random,
    ) -> Result<bool> {
        let point: Vec<u64> = maps[0].ring().names().iter().map(|_| field.random(random)).collect();
        let values: Option<Vec<_>> = maps.iter().map(|map| map.evaluate(field, &point)).collect();
        values.map_or(Ok(false), |values| trial.at(field, values, random))
    }
    require_size(maps, options)?;
    let highest = |map: &Matrix| map.entries().map(|(_, _, f)| f.total_degree()).max().unwrap_or(0);
    let degrees =
        maps.iter().map(|map| highest(map).saturating_mul(map.rows().min(map.columns()) as u64));
    let degree = degrees.fold(0, u64::saturating_add);
    let random = &mut options.random("generic point");
    let tries = |order: u64| 64u32.div_ceil((order / (degree.max(1) + 1)).max(2).ilog2());
    let extension =
        maps[0].ring().field().filter(|field| field.order() / 4 <= degree.max(1)).map(|field| {
            ExtensionField::with_order_at_least(field, degree.max(1).saturating_mul(1 << 8))
        });
    let count = match (maps[0].ring().field(), &extension) {
        (_, Some(extension)) => tries(extension.order()),
        (Some(field), None) => tries(field.order()),
        (None, None) => 3,
    };
    for _ in 0..count {
        let settled = match (maps[0].ring().field(), &extension) {
            (_, Some(extension)) => once(extension, maps, trial, random)?,
            (Some(field), None) => once(&field.with_kernel(options.kernel()), maps, trial, random)?,
            (None, None) => once(&random_prime(random, options), maps, trial, random)?,
        };
        if settled {
            break;
        }
    }
    Ok(())
}

/// The ranks of the modules of a complex.
pub(crate) fn ranks(maps: &[Matrix]) -> Vec<usize> {
    maps.iter().map(Matrix::rows).chain(maps.last().map(Matrix::columns)).collect()
}

/// Cayley's minors at a generic point, or `None` if the complex is not exact there.
pub(crate) fn exact_minors(maps: &[Matrix], options: &Options) -> Result<Option<Cayley>> {
    struct Exactness<'a>(Vec<usize>, Option<Cayley>, &'a Options);
    impl Trial for Exactness<'_> {
        fn at<F: Field>(
            &mut self,
            field: &F,
            values: Vec<Values<F>>,
            _: &mut Random,
        ) -> Result<bool> {
            self.1 = cayley(field, &self.0, |k| values[k].clone(), self.2)?;
            Ok(self.1.is_some())
        }
    }
    let mut trial = Exactness(ranks(maps), None, options);
    run(maps, &mut trial, options)?;
    Ok(trial.1)
}

/// The first k for which `maps[k]·maps[k + 1]` is not zero, tried on random vectors.
pub(crate) fn nonzero_composite(maps: &[Matrix], options: &Options) -> Result<Option<usize>> {
    struct Composites(Option<usize>);
    impl Trial for Composites {
        fn at<F: Field>(
            &mut self,
            field: &F,
            values: Vec<Values<F>>,
            random: &mut Random,
        ) -> Result<bool> {
            self.0 = values.windows(2).position(|pair| {
                let vector: Vec<u64> =
                    (0..pair[1].columns()).map(|_| field.random(random)).collect();
                pair[0].apply(&pair[1].apply(&vector)).iter().any(|&x| x != 0)
            });
            Ok(self.0.is_some())
        }
    }
    let mut trial = Composites(None);
    if maps.len() > 1 {
        run(maps, &mut trial, options)?;
    }
    Ok(trial.0)
}

/// The rows and the columns, each in increasing order, of a largest minor that is not zero.
///
/// The minor is proved not zero. That none is larger is right with an error below 2⁻⁶⁴.
pub fn maximal_minor(matrix: &Matrix, options: &Options) -> Result<(Vec<usize>, Vec<usize>)> {
    struct Largest<'a>(Vec<usize>, Vec<usize>, &'a Options);
    impl Trial for Largest<'_> {
        fn at<F: Field>(
            &mut self,
            _: &F,
            mut values: Vec<Values<F>>,
            _: &mut Random,
        ) -> Result<bool> {
            let value = values.swap_remove(0);
            let full = value.rows().min(value.columns());
            let echelon = value.checked_echelon(self.2)?;
            if echelon.rank() > self.0.len() {
                (self.0, self.1) =
                    (echelon.pivot_rows().to_vec(), echelon.pivot_columns().to_vec());
            }
            Ok(self.0.len() == full)
        }
    }
    let mut trial = Largest(Vec::new(), Vec::new(), options);
    run(std::slice::from_ref(matrix), &mut trial, options)?;
    trial.0.sort_unstable();
    Ok((trial.0, trial.1))
}
