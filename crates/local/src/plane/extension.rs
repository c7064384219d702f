//! The finite fields in which the coefficients of Puiseux series lie. Their elements need several words.

use eliminant_control::{Error, Options, Result};
use eliminant_factor::finite;
use eliminant_modular::{Field, Matrix, PrimeField, Univariate};

/// Coefficients in an [`Extension`], from the constant up to one that is not zero.
pub(super) type Equation = Vec<Univariate>;

/// F_p[z] modulo an irreducible polynomial, for a large p.
#[derive(Clone)]
pub(super) struct Extension(Univariate);

/// A root of an equation, which stands for its conjugates too.
pub(super) struct Root {
    pub(super) field: Extension,
    pub(super) value: Univariate,
    /// From coordinates in the equation's field to those in the root's; `None` if the fields are equal.
    pub(super) embedding: Option<Matrix>,
}

impl Extension {
    pub(super) fn prime(field: PrimeField) -> Self {
        Self(Univariate::x(field))
    }

    pub(super) fn base(&self) -> PrimeField {
        *self.0.field()
    }

    pub(super) fn degree(&self) -> usize {
        self.0.coefficients().len() - 1
    }

    fn constant(&self, c: u64) -> Univariate {
        Univariate::constant(self.base(), c)
    }

    fn mul(&self, a: &Univariate, b: &Univariate) -> Univariate {
        (a * b).rem(&self.0)
    }

    /// The matrix whose `count` columns are the coordinates of a, ab, ab², ….
    fn progression(&self, a: &Univariate, b: &Univariate, count: usize) -> Matrix {
        let terms = std::iter::successors(Some(a.clone()), |term| Some(self.mul(term, b)));
        let terms: Vec<_> = terms.take(count).collect();
        Matrix::from_fn(self.base(), self.degree(), count, |i, j| terms[j].coefficient(i))
    }

    /// The matrix of multiplication by a.
    pub(super) fn multiplication(&self, a: &Univariate) -> Matrix {
        self.progression(a, &Univariate::x(self.base()), self.degree())
    }

    pub(super) fn product(&self, f: &Equation, g: &Equation) -> Equation {
        let mut product = vec![self.constant(0); f.len() + g.len() - 1];
        for ((i, a), (j, b)) in itertools::iproduct!(f.iter().enumerate(), g.iter().enumerate()) {
            product[i + j] = &product[i + j] + &self.mul(a, b);
        }
        product
    }

    fn div_rem(&self, mut f: Equation, g: &Equation) -> (Equation, Equation) {
        let inverse = g[g.len() - 1].inverse_mod(&self.0).expect("a field");
        let mut quotient = vec![self.constant(0); (f.len() + 1).saturating_sub(g.len())];
        for k in (0..quotient.len()).rev() {
            quotient[k] = self.mul(&f[k + g.len() - 1], &inverse);
            f[k..].iter_mut().zip(g).for_each(|(a, b)| *a = &*a - &self.mul(&quotient[k], b));
        }
        while f.pop_if(|c| c.is_zero()).is_some() {}
        (quotient, f)
    }

    /// The gcd of f and its derivative.
    fn repeated_part(&self, mut f: Equation, options: &Options) -> Result<Equation> {
        let mut g: Equation = f.iter().zip(0..).skip(1).map(|(c, k)| c.scale(k)).collect();
        while !g.is_empty() {
            options.checkpoint()?;
            (g, f) = (self.div_rem(f, &g).1, g);
        }
        Ok(f)
    }

    /// One of each class of conjugate multiple roots.
    pub(super) fn multiple_roots(&self, f: Equation, options: &Options) -> Result<Vec<Root>> {
        let repeated = self.repeated_part(f, options)?;
        let h = self.div_rem(repeated.clone(), &self.repeated_part(repeated, options)?).0;
        if h.len() <= 2 {
            let w = vec![self.constant(0), self.constant(1)];
            let value = self.div_rem(w, &h).1.pop().unwrap_or(self.constant(0));
            let root = Root { field: self.clone(), value, embedding: None };
            return Ok((h.len() == 2).then_some(root).into_iter().collect());
        }
        // Trager's method: for most s, θ = w + sz generates the algebra of z and w with h(w) = 0,
        // whose fields are then given by the factors of the minimal polynomial of θ.
        let (base, e) = (self.base(), self.degree());
        let (size, z) = (e * (h.len() - 1), Univariate::x(base).rem(&self.0));
        let columns = |elements: &[Equation]| {
            let entry =
                |i: usize, j: usize| elements[j].get(i / e).map_or(0, |c| c.coefficient(i % e));
            Matrix::from_fn(base, size, elements.len(), entry)
        };
        for s in 0..(size * size) as u64 {
            let theta = vec![z.scale(s), self.constant(1)];
            let mut powers = vec![vec![self.constant(1)]];
            for k in 0..size {
                options.checkpoint()?;
                let nonzero = !powers[k].is_empty();
                let next = nonzero.then(|| self.div_rem(self.product(&powers[k], &theta), &h).1);
                powers.push(next.unwrap_or_default());
            }
            let wanted =
                [powers[size].clone(), vec![z.clone()], vec![self.constant(0), self.constant(1)]];
            let Some(solution) = columns(&powers[..size]).solve(&columns(&wanted)) else {
                continue;
            };
            let solution = solution.transpose();
            let relation = solution.row(0).iter().map(|&c| base.neg(c)).chain([1]).collect();
            let root = |(factor, _)| {
                let field = Self(factor);
                let [z, value] =
                    [1, 2].map(|k| Univariate::new(base, solution.row(k).to_vec()).rem(&field.0));
                Root { embedding: Some(field.progression(&field.constant(1), &z, e)), field, value }
            };
            return Ok(finite::factor(&Univariate::new(base, relation), options)?
                .into_iter()
                .map(root)
                .collect());
        }
        Err(Error::internal("no primitive element was found"))
    }
}
