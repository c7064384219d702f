//! The Schur functor applied to a matrix.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::convert::Infallible;

use num_bigint::BigInt;
use num_traits::Zero;

use crate::{Partition, Tableau};

/// The operations of a commutative ring, for the entries of a matrix.
pub trait Arithmetic {
    /// An element of the ring.
    type Element;
    /// Why a product was refused, such as a limit on its size.
    type Error;
    /// The image of an integer.
    fn integer(&self, n: &BigInt) -> Self::Element;
    /// Whether `a` is zero.
    fn is_zero(&self, a: &Self::Element) -> bool;
    /// a + b.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// ab.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element, Self::Error>;
}

/// The ring of integers.
#[derive(Clone, Copy, Debug, Default)]
pub struct Integers;

impl Arithmetic for Integers {
    type Element = BigInt;
    type Error = Infallible;
    fn integer(&self, n: &BigInt) -> BigInt {
        n.clone()
    }
    fn is_zero(&self, a: &BigInt) -> bool {
        a.is_zero()
    }
    fn add(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a + b
    }
    fn mul(&self, a: &BigInt, b: &BigInt) -> Result<BigInt, Infallible> {
        Ok(a * b)
    }
}

impl Partition {
    /// The rows of the matrix of S_λ(A), on the [`tableaux`](Self::tableaux), where A has this
    /// `size` and `entry(row, column)`, both counted from 0.
    ///
    /// ```
    /// use eliminant_schur::{BigInt, Integers, Partition};
    ///
    /// let a = |i: usize, j: usize| BigInt::from([[1, 2], [3, 4]][i][j]);
    /// let Ok(determinant) = Partition::new([1, 1])?.functor(&Integers, (2, 2), a);
    /// assert_eq!(determinant, [[BigInt::from(-2)]]);
    /// # Ok::<(), eliminant_schur::Error>(())
    /// ```
    pub fn functor<R: Arithmetic>(
        &self,
        ring: &R,
        size: (usize, usize),
        entry: impl Fn(usize, usize) -> R::Element,
    ) -> Result<Vec<Vec<R::Element>>, R::Error> {
        let targets: Vec<Tableau> = self.tableaux(size.0).collect();
        let mut rows: Vec<Vec<R::Element>> = targets.iter().map(|_| Vec::new()).collect();
        let unit = || BTreeMap::from([(Tableau::default(), ring.integer(&1.into()))]);
        // The images of the first columns of the last tableau, which the next one mostly shares.
        let (mut last, mut images) = (Tableau::default(), vec![unit()]);
        for source in self.tableaux(size.1).take_while(|_| !targets.is_empty()) {
            let shared =
                last.columns.iter().zip(&source.columns).take_while(|(a, b)| a == b).count();
            images.truncate(shared + 1);
            for (k, column) in source.columns.iter().enumerate().skip(shared) {
                let wedge = wedge(ring, size.0, column, &entry)?;
                images.push(append(ring, &images[k], &wedge)?);
            }
            let mut image = images.pop().unwrap_or_else(unit);
            for (row, target) in rows.iter_mut().zip(&targets) {
                row.push(image.remove(target).unwrap_or_else(|| ring.integer(&BigInt::zero())));
            }
            last = source;
        }
        Ok(rows)
    }
}

fn accumulate<K: Ord, R: Arithmetic>(
    ring: &R,
    sum: &mut BTreeMap<K, R::Element>,
    key: K,
    term: R::Element,
) {
    match sum.entry(key) {
        Entry::Vacant(place) => drop(place.insert(term)),
        Entry::Occupied(mut place) => drop(place.insert(ring.add(place.get(), &term))),
    }
}

/// The exterior product of the columns of the matrix that these letters name.
fn wedge<R: Arithmetic>(
    ring: &R,
    rows: usize,
    letters: &[usize],
    entry: &impl Fn(usize, usize) -> R::Element,
) -> Result<BTreeMap<Vec<usize>, R::Element>, R::Error> {
    let mut product = BTreeMap::from([(Vec::new(), ring.integer(&1.into()))]);
    for &letter in letters {
        let mut longer = BTreeMap::new();
        for (i, a) in (0..rows).map(|i| (i, entry(i, letter - 1))).filter(|(_, a)| !ring.is_zero(a))
        {
            let signed = [ring.mul(&a, &ring.integer(&(-1).into()))?, a];
            for (column, c) in &product {
                if let Err(place) = column.binary_search(&(i + 1)) {
                    let key = [&column[..place], &[i + 1], &column[place..]].concat();
                    let a = &signed[(column.len() - place + 1) % 2];
                    accumulate(ring, &mut longer, key, ring.mul(c, a)?);
                }
            }
        }
        product = longer;
    }
    Ok(product)
}

/// The product of a combination of tableaux with one of columns, straightened.
fn append<R: Arithmetic>(
    ring: &R,
    tableaux: &BTreeMap<Tableau, R::Element>,
    columns: &BTreeMap<Vec<usize>, R::Element>,
) -> Result<BTreeMap<Tableau, R::Element>, R::Error> {
    let mut product = BTreeMap::new();
    for (tableau, a) in tableaux {
        for (column, b) in columns {
            let (mut longer, ab) = (tableau.clone(), ring.mul(a, b)?);
            longer.columns.push(column.clone());
            for (straight, c) in longer.straighten() {
                accumulate(ring, &mut product, straight, ring.mul(&ab, &ring.integer(&c))?);
            }
        }
    }
    Ok(product)
}
