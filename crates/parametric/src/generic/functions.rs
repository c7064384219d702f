//! The rational functions of the parameters that describe the generic solutions.

use eliminant_control::{Error, Options, Result};
use eliminant_ideal::modular::Basis;
use eliminant_modular::{ExtensionField, Field, PrimeField, Univariate};
use eliminant_poly::Polynomial;
use eliminant_rebuild::{
    BlackBox, Image, Points, Quotients, rational_functions, rational_functions_in,
};

use super::{Fibre, Generic, Substitution, reduced_form};
use crate::family::T;

/// Values gᵢ(t)/P′(t) at the roots of a squarefree polynomial P, in t and the parameters.
///
/// The coefficients of the gᵢ and of P, over the leading one of P, are symmetric polynomials in the
/// solutions. So they have poles only where a solution goes to infinity.
#[derive(Clone)]
pub(crate) struct Fractions {
    pub(crate) polynomial: Polynomial,
    pub(crate) numerators: Vec<Polynomial>,
}

/// All the generic solutions.
pub(crate) struct Whole {
    /// The unknowns, then the other polynomials that were asked for.
    pub(crate) fractions: Fractions,
    /// The primitive squarefree polynomial of each unknown.
    pub(crate) eliminants: Vec<Polynomial>,
    /// No solution goes to infinity off its zeros.
    pub(crate) denominator: Polynomial,
}

/// What is read from the solutions at each point.
#[derive(Clone, Copy)]
enum Reading<'a> {
    /// The [`Fractions`] of the unknowns and of these polynomials, then the eliminants.
    Whole(&'a [Polynomial]),
    /// The [`Fractions`] of the unknowns at the roots of one factor of P.
    Branch(&'a Polynomial),
    /// One unknown as a polynomial in t, at the roots of one factor of P.
    Coordinate(&'a Polynomial, usize),
    /// The product of a polynomial's values at the solutions, but for so many where it is zero.
    Norm(&'a Polynomial, usize),
}

struct Reader<'a> {
    generic: &'a Generic,
    reading: Reading<'a>,
    options: Options,
}

impl Reader<'_> {
    /// Appends the values at one point; `None` if the point is special.
    fn read<F: Field>(
        &self,
        fibre: &Fibre<F>,
        field: &F,
        point: &[u64],
        values: &mut Vec<u64>,
    ) -> Option<()> {
        let Generic { family, degrees, form, .. } = self.generic;
        let roots = fibre.roots(&reduced_form(field, form))?;
        let (mut f, mut elements) = (roots.polynomial, roots.coordinates);
        let at = |modulus, coordinates: &[Univariate<F>]| {
            Substitution::new(modulus, family.ring.variable_count(), &family.parameters, point)
                .with(&family.unknowns, coordinates)
        };
        match self.reading {
            Reading::Whole([]) => {}
            Reading::Whole(others) => {
                let solutions = at(f.clone(), &elements);
                others.iter().try_for_each(|g| solutions.value(g).map(|g| elements.push(g)))?;
            }
            Reading::Branch(factor) | Reading::Coordinate(factor, _) => {
                f = at(Univariate::constant(field.clone(), 0), &[]).value(factor)?.monic();
                (f.degree()? == factor.degree(T) as usize).then_some(())?;
            }
            Reading::Norm(g, zeros) => {
                let g = at(f.clone(), &elements).value(g)?;
                let common =
                    if zeros > 0 { f.gcd(&g) } else { Univariate::constant(field.clone(), 1) };
                (common.degree()? == zeros).then_some(())?;
                values.push(f.div_rem(&common).0.resultant(&g));
                return Some(());
            }
        }
        let mut push =
            |g: &Univariate<F>, count| values.extend((0..count).map(|k| g.coefficient(k)));
        let (degree, derivative) = (f.degree()?, f.derivative());
        if let Reading::Coordinate(_, x) = self.reading {
            push(&elements[x].rem(&f), degree);
            return Some(());
        }
        push(&f, degree);
        elements.iter().for_each(|a| push(&(a * &derivative).rem(&f), degree));
        if let Reading::Whole(_) = self.reading {
            for x in self.generic.other_unknowns() {
                push(&fibre.eliminant(x, degrees[x])?, degrees[x]);
            }
        }
        Some(())
    }

    fn evaluate<F: Field>(&self, field: &F, points: &Points) -> Result<Option<Vec<u64>>> {
        let (generic, options) = (self.generic, &self.options);
        let mut values = Vec::new();
        let rows = generic.coefficients.at(field, points);
        for (k, basis) in generic.trace.replay_many(field, &rows, options)?.into_iter().enumerate()
        {
            let fibre = generic.reduced_fibre(basis, options)?;
            let read = |fibre| self.read(&fibre, field, &points.point(k), &mut values);
            if fibre.and_then(read).is_none() {
                return Ok(None);
            }
        }
        Ok(Some(values))
    }
}

struct InField<'a, F: Field>(&'a Reader<'a>, F);

impl<F: Field> Image for InField<'_, F> {
    fn evaluate(&self, points: &Points) -> Result<Option<Vec<u64>>> {
        self.0.evaluate(&self.1, points)
    }
}

impl BlackBox for Reader<'_> {
    fn reduce(&self, field: PrimeField) -> Result<Option<Box<dyn Image + '_>>> {
        Ok(Some(Box::new(InField(self, field))))
    }
}

/// In a smaller prime field, some of the points that interpolation takes would be special.
const LEAST_PRIME: u64 = 1 << 26;

impl Generic {
    fn reduced_fibre<F: Field>(
        &self,
        basis: Option<Basis<F>>,
        options: &Options,
    ) -> Result<Option<Fibre<F>>> {
        options.checkpoint()?;
        let Some(basis) = basis else { return Ok(None) };
        let fibre = match Fibre::new(&basis, self.form.len(), options)? {
            Some(fibre) if self.distinct < self.count => fibre.reduced(options)?,
            fibre => fibre,
        };
        Ok(fibre.filter(|fibre| fibre.dimension() == self.distinct))
    }

    /// The unknowns whose eliminant is not the polynomial of t.
    fn other_unknowns(&self) -> impl Iterator<Item = usize> {
        let separating = self.separating_unknown();
        (0..self.form.len()).filter(move |&x| Some(x) != separating)
    }

    fn rebuild(&self, reading: Reading, length: usize, options: &Options) -> Result<Quotients> {
        let (ring, parameters) = (&self.family.ring, &self.family.parameters[..]);
        let reader =
            &Reader { generic: self, reading, options: options.clone().without_observer() };
        let Some(field) = ring.field() else {
            return rational_functions(ring, parameters, length, reader, options);
        };
        if field.characteristic() >= LEAST_PRIME {
            let field = field.with_kernel(options.kernel());
            let image = &InField(reader, field);
            if let Some(found) =
                rational_functions_in(ring, parameters, length, &field, image, options)?
            {
                return Ok(found);
            }
        }
        let field = ExtensionField::with_order_at_least(field, LEAST_PRIME << 4);
        let image = &InField(reader, field.clone());
        rational_functions_in(ring, parameters, length, &field, image, options)?
            .ok_or_else(|| Error::internal("no interpolated rational function passed its check"))
    }

    /// The polynomial in a variable with the next `count` coefficients, under an optional leading one.
    fn assemble(
        &self,
        variable: usize,
        coefficients: &mut dyn Iterator<Item = Polynomial>,
        count: usize,
        leading: Option<&Polynomial>,
    ) -> Polynomial {
        let (ring, all) = (&self.family.ring, coefficients.take(count).chain(leading.cloned()));
        Polynomial::sum(ring, all.zip(0..).map(|(c, k)| c * ring.variable(variable).pow(k)))
    }

    fn fractions(
        &self,
        coefficients: &mut dyn Iterator<Item = Polynomial>,
        denominator: &Polynomial,
        [degree, count]: [usize; 2],
    ) -> Fractions {
        let polynomial = self.assemble(T, coefficients, degree, Some(denominator));
        let numerators: Vec<_> =
            (0..count).map(|_| self.assemble(T, coefficients, degree, None)).collect();
        let scale = polynomial.denominator();
        Fractions {
            numerators: numerators.iter().map(|g| g.scale(scale)).collect(),
            polynomial: polynomial.numerator(),
        }
    }

    /// All the solutions, with the values there of some other polynomials.
    pub(crate) fn whole(&self, others: &[Polynomial], options: &Options) -> Result<Whole> {
        let (family, count) = (&self.family, self.form.len() + others.len());
        let rest: usize = self.other_unknowns().map(|x| self.degrees[x]).sum();
        let length = (count + 1) * self.distinct + rest;
        let Quotients { numerators, denominator } =
            self.rebuild(Reading::Whole(others), length, options)?;
        let coefficients = &mut numerators.into_iter();
        let fractions = self.fractions(coefficients, &denominator, [self.distinct, count]);
        let mut eliminants = Vec::new();
        for (x, &unknown) in family.unknowns.iter().enumerate() {
            let multiple = match self.separating_unknown() == Some(x) {
                true => renamed(&fractions.polynomial, unknown),
                false => self.assemble(unknown, coefficients, self.degrees[x], Some(&denominator)),
            };
            let (name, options) = ([family.name(unknown)], &options.clone().without_observer());
            eliminants
                .push(eliminant_factor::primitive_part(&multiple, &name, options)?.primitive());
        }
        Ok(Whole { fractions, eliminants, denominator })
    }

    /// The solutions at the roots of one factor of the polynomial of t.
    pub(crate) fn branch(&self, factor: &Polynomial, options: &Options) -> Result<Fractions> {
        let (degree, count) = (factor.degree(T) as usize, self.form.len());
        let found = self.rebuild(Reading::Branch(factor), (count + 1) * degree, options)?;
        Ok(self.fractions(&mut found.numerators.into_iter(), &found.denominator, [degree, count]))
    }

    /// Unknown x at the roots of one factor, as a polynomial in t over one in the parameters.
    pub(crate) fn coordinate(
        &self,
        factor: &Polynomial,
        x: usize,
        options: &Options,
    ) -> Result<(Polynomial, Polynomial)> {
        let degree = factor.degree(T) as usize;
        let found = self.rebuild(Reading::Coordinate(factor, x), degree, options)?;
        Ok((self.assemble(T, &mut found.numerators.into_iter(), degree, None), found.denominator))
    }

    /// The numerator of the product of g over the solutions, without the `zeros` solutions at
    /// which g vanishes for all parameters. Where no solution goes to infinity, it is zero if g is
    /// zero at one of the others.
    pub(crate) fn norm(
        &self,
        g: &Polynomial,
        zeros: usize,
        options: &Options,
    ) -> Result<Polynomial> {
        if zeros == self.distinct {
            return Ok(self.family.ring.one());
        }
        Ok(self.rebuild(Reading::Norm(g, zeros), 1, options)?.numerators.swap_remove(0))
    }
}

/// A polynomial in t and the parameters, with an unknown in the place of t.
pub(crate) fn renamed(f: &Polynomial, unknown: usize) -> Polynomial {
    f.map_monomials(f.ring(), |from, to| {
        to.copy_from_slice(from);
        to.swap(T, unknown);
        true
    })
}
