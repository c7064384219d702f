//! Lascoux's resolution of the minors of any size (Busé 6.2.2).

mod differential;
mod resolution;
mod summand;

use eliminant_control::{Error, Limit, Options, Result};
use eliminant_modular::Field;
use eliminant_poly::{Matrix, Polynomial, Ring};

use self::differential::{Differential, Generator};
pub use self::resolution::Resolution;
pub use self::summand::Summand;
use crate::assembly::{assemble, binomial};
use crate::eagon_northcott::eagon_northcott;
use crate::exactness::is_exact_at;
use crate::minors::Minors;
use crate::morphism::row;
use crate::strand::require_degree;
use crate::{Complex, Morphism, Strand};

impl Complex {
    /// Lascoux's complex for the locus where φ: E → F, of ranks m ≥ n, has rank `rank` at most; for
    /// a matrix with more rows than columns, that of the dual map.
    ///
    /// Its modules are sums of [`Summand`]s, F₁ maps to F₀ = R by the minors of size r + 1, and the
    /// maps have integer coefficients. It resolves those minors whenever they vanish in codimension
    /// (m − r)(n − r).
    ///
    /// For r = 0 it is Koszul's complex and for r = n − 1 Eagon and Northcott's, which are right in
    /// every characteristic. Any other is tested modulo p, and refused if it is no resolution there.
    pub fn lascoux(map: &Morphism, rank: usize, options: &Options) -> Result<Self> {
        let map = map.wide()?;
        if let Some(map) = as_maximal_minors(&map, rank)? {
            return Self::eagon_northcott(&map, options);
        }
        let complex = lascoux(&map, rank, 0, i64::MAX, options)?;
        require_resolution(&map, rank, options)?;
        Ok(complex)
    }
}

impl Strand {
    /// The strand of [`Complex::lascoux`], built from the generators that it meets alone.
    ///
    /// Over F_p it is the reduction of the strand over the integers, exact or not.
    pub fn lascoux(map: &Morphism, rank: usize, degree: i64, options: &Options) -> Result<Self> {
        let map = map.wide()?;
        map.degrees()?;
        require_degree(map.unknowns.len(), degree, options)?;
        let complex = match as_maximal_minors(&map, rank)? {
            Some(map) => eagon_northcott(&map, degree, options)?,
            None => lascoux(&map, rank, 0, degree, options)?,
        };
        complex.strand(degree, options)
    }
}

/// A map whose maximal minors are the minors of size `rank` + 1 of `map`, if there is one.
fn as_maximal_minors(map: &Morphism, rank: usize) -> Result<Option<Morphism>> {
    let (n, m) = (map.rows.len(), map.columns.len());
    if rank >= n {
        return Err(Error::hypothesis(format!(
            "the matrix has rank {n} at most everywhere, so the rank must be less than {n}"
        )));
    }
    if rank > 0 {
        return Ok((rank + 1 == n).then(|| map.clone()));
    }
    let places = || (0..n).flat_map(|i| (0..m).map(move |j| (i, j)));
    Ok(Some(Morphism {
        matrix: row(&places().map(|place| map.matrix[place].clone()).collect::<Vec<_>>())?,
        unknowns: map.unknowns.clone(),
        rows: vec![0],
        columns: places().map(|(i, j)| map.columns[j] - map.rows[i]).collect(),
        graded: map.graded,
    }))
}

/// The subcomplex on F₀, F₁ and the other generators of degree `ceiling` at most. The twist is 0,
/// or that of a linear [`Resolution`].
fn lascoux(
    map: &Morphism,
    rank: usize,
    twist: usize,
    ceiling: i64,
    options: &Options,
) -> Result<Complex> {
    let (n, m) = (map.rows.len(), map.columns.len());
    let count = binomial(n, rank + 1) * binomial(m, rank + 1);
    options.require(Limit::MatrixSize, count, "a map of the complex")?;
    let dual: Vec<i64> = map.rows.iter().map(|k| -k).collect();
    let ceiling = |summand: &Summand| if summand.position() <= 1 { i64::MAX } else { ceiling };
    let mut summands = Vec::new();
    let mut modules: Vec<Vec<_>> = (0..=(m - rank) * (n - rank)).map(|_| Vec::new()).collect();
    for (index, summand) in Summand::twisted(n, m, rank, twist).enumerate() {
        options.checkpoint()?;
        let module = &mut modules[summand.position()];
        for (tableaux, degree) in
            summand.generators(&map.columns, &dual, ceiling(&summand), options)?
        {
            module.push((Generator { summand: index, tableaux }, degree));
        }
        options.require(Limit::MatrixSize, module.len() as f64, "a map of the complex")?;
        summands.push(summand);
    }

    let mut differential = Differential::new(summands, (n, m), options);
    let mut minors = Minors::new(&map.matrix, options);
    let boundary = |_: usize, generator: &Generator| -> Result<Vec<(Generator, Polynomial)>> {
        let terms = differential.boundary(generator)?.into_iter();
        terms
            .map(|t| Ok((t.face, minors.get(&t.rows, &t.columns)?.scale(&t.coefficient))))
            .collect()
    };
    assemble(map, modules, boundary, options)
}

/// Refuses a characteristic in which the generic complex is not a resolution.
///
/// Its length is the codimension of the locus, so by the acyclicity lemma it is a resolution if it
/// is exact off the locus. The maps commute with GL(E) × GL(F) over the integers and exactness is an
/// open condition, so one matrix of rank r + 1 decides.
fn require_resolution(map: &Morphism, rank: usize, options: &Options) -> Result<()> {
    let Some(field) = map.matrix.ring().field() else { return Ok(()) };
    let ring = Ring::new(None::<String>)?.over(Some(field));
    let (n, m) = (map.rows.len(), map.columns.len());
    let point = Matrix::from_fn(&ring, n, m, |i, j| ring.integer(u8::from(i == j && i <= rank)));
    let fibre = lascoux(&Morphism::new(point, &[])?, rank, 0, i64::MAX, options)?;
    if is_exact_at(fibre.maps(), &field, &[], options)? {
        return Ok(());
    }
    let p = field.characteristic();
    Err(Error::hypothesis(format!(
        "Lascoux's complex of a {n} × {m} matrix at rank {rank} is not a resolution in characteristic {p}"
    ))
    .with_help("use a larger prime or the rationals; the determinantal resultant takes any prime"))
}
