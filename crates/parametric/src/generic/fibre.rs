//! The solutions at one value of the parameters, which may lie in an extension of a prime field.

use eliminant_control::{Limit, Options, Result};
use eliminant_factor::finite::squarefree_decomposition;
use eliminant_ideal::modular::{Basis, Multiplication, Order, Quotient, Sparse};
use eliminant_modular::{Field, Matrix, Univariate};
use eliminant_poly::Polynomial;

/// The quotient algebra at one point, with the multiplications by its last variables: the
/// coordinates.
pub(crate) struct Fibre<F: Field> {
    quotient: Quotient<F>,
    multiplications: Vec<Multiplication<F>>,
}

impl<F: Field> Fibre<F> {
    /// The quotient by a basis, with so many coordinates; `None` if it has infinitely many zeros.
    pub(crate) fn new(basis: &Basis<F>, count: usize, options: &Options) -> Result<Option<Self>> {
        let Some(quotient) = basis.quotient(options)? else { return Ok(None) };
        options.require(
            Limit::MatrixSize,
            quotient.dimension() as f64,
            "a multiplication matrix",
        )?;
        let coordinates = basis.variables() - count..basis.variables();
        let multiplications = coordinates.map(|x| quotient.multiplication(x, options));
        Ok(Some(Self { multiplications: multiplications.collect::<Result<_>>()?, quotient }))
    }

    pub(crate) fn dimension(&self) -> usize {
        self.quotient.dimension()
    }

    fn field(&self) -> &F {
        self.quotient.basis().field()
    }

    /// The minimal polynomial of each coordinate.
    pub(crate) fn minimal_polynomials(&self, options: &Options) -> Result<Vec<Univariate<F>>> {
        self.multiplications.iter().map(|times| times.minimal_polynomial(options)).collect()
    }

    /// The quotient by the nilpotent elements, which the squarefree parts of the coordinates'
    /// minimal polynomials generate (Seidenberg).
    pub(crate) fn reduced(&self, options: &Options) -> Result<Option<Self>> {
        let (basis, count) = (self.quotient.basis(), self.multiplications.len());
        let (mut generators, n) = (basis.polynomials(), basis.variables());
        for (x, minimal) in (n - count..).zip(self.minimal_polynomials(options)?) {
            let one = Univariate::constant(self.field().clone(), 1);
            let parts = squarefree_decomposition(&minimal, options)?;
            let radical = parts.iter().fold(one, |product, (part, _)| &product * part);
            let power = |k: u32| (0..n).map(|y| if y == x { k } else { 0 }).collect::<Vec<_>>();
            let terms = (0..).zip(radical.coefficients()).map(|(k, &c)| (power(k), c));
            generators.push(Sparse::from_terms(n, terms));
        }
        let basis = Basis::new(self.field(), n, &generators, Order::Grevlex, options)?;
        Self::new(&basis, count, options)
    }

    /// The product of an element with a linear form in the coordinates.
    fn times(&self, form: &[u64], a: &[u64]) -> Vec<u64> {
        let mut sum = vec![0; a.len()];
        for (times, &c) in self.multiplications.iter().zip(form).filter(|(_, c)| **c != 0) {
            self.field().add_multiple(&mut sum, c, &times.times(a));
        }
        sum
    }

    /// The characteristic polynomial of a linear form.
    pub(crate) fn characteristic(&self, form: &[u64], options: &Options) -> Result<Univariate<F>> {
        let mut matrix = Matrix::identity(self.field().clone(), self.dimension());
        for i in 0..self.dimension() {
            let row = self.times(form, matrix.row(i));
            matrix.row_mut(i).copy_from_slice(&row);
        }
        matrix.characteristic_polynomial(options)
    }

    /// The minimal polynomial of a linear form t, and then the other elements as polynomials in t.
    /// `None` unless it has this degree, and they are such polynomials.
    fn in_powers(
        &self,
        form: &[u64],
        degree: usize,
        others: &[Vec<u64>],
    ) -> Option<Vec<Univariate<F>>> {
        let (field, size) = (self.field(), self.dimension());
        let mut matrix = Matrix::zero(field.clone(), size, degree + 1 + others.len());
        let mut power: Vec<u64> = (0..size).map(|i| u64::from(i == 0)).collect();
        for j in 0..matrix.columns() {
            if (1..=degree).contains(&j) {
                power = self.times(form, &power);
            }
            let column = if j > degree { &others[j - degree - 1] } else { &power };
            column.iter().enumerate().for_each(|(i, &c)| matrix[(i, j)] = c);
        }
        let (free, echelon) = (Vec::from_iter(degree..matrix.columns()), matrix.echelon());
        if !echelon.pivot_columns().iter().copied().eq(0..degree) {
            return None;
        }
        let solved = echelon.reduced_columns(&free);
        let polynomial = |j| {
            let column = (0..degree).map(|i| solved[(i, j)]);
            let coefficients = match j {
                0 => column.map(|c| field.neg(c)).chain([1]).collect(),
                _ => column.collect(),
            };
            Univariate::new(field.clone(), coefficients)
        };
        Some((0..free.len()).map(polynomial).collect())
    }

    /// The minimal polynomial of one coordinate, if it has this degree.
    pub(crate) fn eliminant(&self, x: usize, degree: usize) -> Option<Univariate<F>> {
        let form: Vec<u64> = (0..=x).map(|y| u64::from(x == y)).collect();
        self.in_powers(&form, degree, &[])?.pop()
    }

    /// The points as the roots of the minimal polynomial of a form, if that generates the algebra.
    pub(crate) fn roots(&self, form: &[u64]) -> Option<Roots<F>> {
        let (n, count) = (self.quotient.basis().variables(), self.multiplications.len());
        let variables: Vec<_> = (n - count..n).map(|x| self.quotient.variable(x)).collect();
        let mut coordinates = self.in_powers(form, self.dimension(), &variables)?;
        Some(Roots { polynomial: coordinates.remove(0), coordinates })
    }
}

/// The points (c₁(t), …, cₙ(t)) at the roots t of a monic polynomial.
pub(crate) struct Roots<F: Field> {
    pub(crate) polynomial: Univariate<F>,
    pub(crate) coordinates: Vec<Univariate<F>>,
}

/// Values modulo a polynomial for the variables of a ring.
pub(crate) struct Substitution<F: Field> {
    pub(crate) modulus: Univariate<F>,
    values: Vec<Univariate<F>>,
}

impl<F: Field> Substitution<F> {
    /// Gives every variable the value t, except the parameters.
    pub(crate) fn new(
        modulus: Univariate<F>,
        count: usize,
        parameters: &[usize],
        point: &[u64],
    ) -> Self {
        let field = modulus.field();
        let mut values = vec![Univariate::x(field.clone()); count];
        for (&v, &a) in parameters.iter().zip(point) {
            values[v] = Univariate::constant(field.clone(), a);
        }
        Self { modulus, values }
    }

    /// The same with other values for these variables.
    pub(crate) fn with(mut self, variables: &[usize], values: &[Univariate<F>]) -> Self {
        variables.iter().zip(values).for_each(|(&v, value)| self.values[v] = value.clone());
        self
    }

    /// ab, reduced unless the modulus is zero.
    pub(crate) fn product(&self, a: &Univariate<F>, b: &Univariate<F>) -> Univariate<F> {
        (a * b).rem(&self.modulus)
    }

    /// The value of a polynomial; `None` if the characteristic divides its denominator.
    pub(crate) fn value(&self, f: &Polynomial) -> Option<Univariate<F>> {
        let residues = f.residues(&self.modulus.field().prime_field())?;
        let terms: Vec<_> = f.terms().map(|(exponents, _)| exponents).zip(residues).collect();
        Some(self.horner(&terms, 0).rem(&self.modulus))
    }

    /// The sum of terms in decreasing lexicographic order, without their variables before v.
    fn horner(&self, terms: &[(&[u32], u64)], v: usize) -> Univariate<F> {
        let constant = |c| Univariate::constant(self.modulus.field().clone(), c);
        let Some(&(first, c)) = terms.first() else { return constant(0) };
        let Some(v) = (v..first.len()).find(|&w| first[w] > 0) else { return constant(c) };
        let raised =
            |sum, count| (0..count).fold(sum, |sum, _| self.product(&sum, &self.values[v]));
        let (mut sum, mut exponent) = (constant(0), first[v]);
        for group in terms.chunk_by(|a, b| a.0[v] == b.0[v]) {
            sum = &raised(sum, exponent - group[0].0[v]) + &self.horner(group, v + 1);
            exponent = group[0].0[v];
        }
        raised(sum, exponent)
    }
}
