//! The homogeneities of a polynomial, as the space that its exponents' differences span.

use eliminant_modular::{Field, PrimeField};

/// A subspace of Qⁿ, in reduced echelon form modulo a large prime.
///
/// On it, the coordinates without a pivot are linear in the others, so their variables can be set
/// to 1 during interpolation.
#[derive(Clone, Debug)]
pub struct Differences {
    field: PrimeField,
    /// For each coordinate, the basis vector whose pivot it is.
    rows: Vec<Option<Vec<u64>>>,
}

impl Differences {
    /// The zero subspace.
    pub fn new(dimension: usize) -> Self {
        let field = PrimeField::new((1 << 61) - 1).expect("a Mersenne prime");
        Self { field, rows: vec![None; dimension] }
    }

    /// Whether this is the whole space, so that there is no homogeneity.
    pub fn is_everything(&self) -> bool {
        self.rows.iter().all(Option::is_some)
    }

    /// Adds a vector to the span.
    pub fn insert(&mut self, vector: impl IntoIterator<Item = i64>) {
        let field = self.field;
        let mut vector: Vec<u64> = vector.into_iter().map(|x| field.reduce_signed(x)).collect();
        for (j, row) in self.rows.iter().enumerate() {
            if let Some(row) = row.as_ref().filter(|_| vector[j] != 0) {
                let factor = field.neg(vector[j]);
                field.add_multiple(&mut vector, factor, row);
            }
        }
        let Some(pivot) = vector.iter().position(|&x| x != 0) else { return };
        let inverse = field.inv(vector[pivot]);
        field.scale(&mut vector, inverse);
        for row in self.rows.iter_mut().flatten().filter(|row| row[pivot] != 0) {
            let factor = field.neg(row[pivot]);
            field.add_multiple(row, factor, &vector);
        }
        self.rows[pivot] = Some(vector);
    }

    /// The vectors whose first `count` coordinates vanish, without those coordinates.
    #[must_use]
    pub fn eliminate(&self, count: usize) -> Self {
        let shorten = |row: &Option<Vec<u64>>| row.as_ref().map(|row| row[count..].to_vec());
        Self { field: self.field, rows: self.rows[count..].iter().map(shorten).collect() }
    }

    /// Whether a coordinate has a pivot, so that it does not follow from the earlier ones.
    pub fn is_free(&self, coordinate: usize) -> bool {
        self.rows[coordinate].is_some()
    }

    /// The map from a term's free exponents to its exponent at `coordinate`, less that of the term
    /// with the free exponents `reference`.
    pub fn dependence(
        &self,
        coordinate: usize,
        reference: &[u32],
    ) -> impl Fn(&[u32]) -> i64 + Sync + use<> {
        let field = self.field;
        let weights: Vec<u64> = self.rows.iter().flatten().map(|row| row[coordinate]).collect();
        let form = move |e: &[u32]| {
            field.reduce_wide(
                weights.iter().zip(e).map(|(&w, &e)| u128::from(w) * u128::from(e)).sum(),
            )
        };
        let origin = form(reference);
        move |exponents| field.balanced(field.sub(form(exponents), origin))
    }
}
