//! A system with its base, once every hypothesis has been checked.

use eliminant_complex::Strand;
use eliminant_control::{Error, ErrorKind, Limit, Options, Remedy, Result};
use eliminant_ideal::Ideal;
use eliminant_poly::{BigInt, Polynomial, monomial_count};
use itertools::Itertools;

use super::base::{BaseLocus, Presentation};
use crate::determinantal::{chern_series, thom_porteous, word};
use crate::system::System;

pub(super) struct Problem {
    pub(super) system: System,
    base: BaseLocus,
    /// The degrees of the forms; for zero, the least that is allowed.
    degrees: Vec<i64>,
    pub(super) presentation: Presentation,
}

impl Problem {
    /// With `for_strand`, a strand too large is refused before the cofactors are sought.
    ///
    /// Affine generators are homogenised one by one. That may add components at infinity, so where
    /// it fails a hypothesis the closure of the affine base takes its place.
    pub(super) fn new(
        polynomials: &[Polynomial],
        base: &[Polynomial],
        unknowns: &[&str],
        for_strand: bool,
        options: &Options,
    ) -> Result<Self> {
        let system = System::new(polynomials, unknowns)?;
        if base.is_empty() {
            return Err(Error::input("the base has no generator"));
        }
        let form = |(i, g)| system.homogenize(g, &format!("generator {} of the base", i + 1));
        let forms: Vec<Polynomial> = base.iter().enumerate().map(form).try_collect()?;
        match Self::with_forms(&system, &forms, for_strand, options) {
            Err(error) if system.is_affine() && error.kind() == ErrorKind::Hypothesis => {
                let infinity = system.ring.variable(system.input_ring.variable_count());
                let ideal = Ideal::new(&forms, options)?;
                let closure = ideal.saturation(&infinity, options)?;
                if closure == ideal || closure.is_unit() {
                    return Err(error);
                }
                options.explain(|| format!("{error}; taking the closure of the affine base"));
                Self::with_forms(&system, closure.basis(), for_strand, options)
            }
            outcome => outcome,
        }
    }

    fn with_forms(
        system: &System,
        base: &[Polynomial],
        for_strand: bool,
        options: &Options,
    ) -> Result<Self> {
        let base = BaseLocus::new(base, &system.names(), options)?;
        let degree = |(f, d): (&Polynomial, i64)| if f.is_zero() { base.least_degree() } else { d };
        let degrees = system.forms.iter().zip(system.degrees()).map(degree).collect_vec();
        base.require_degrees(&degrees)?;
        if for_strand {
            let rows = monomial_count(degrees.len(), regularity(&base, &degrees));
            options.require(Limit::MatrixSize, rows, "the matrix of the residual resultant")?;
        }
        let presentation = base.present(&system.forms, &degrees, options)?;
        Ok(Self { system: system.clone(), base, degrees, presentation })
    }

    pub(super) fn is_hypersurface(&self) -> bool {
        self.base.ideal.generators().len() == 1
    }

    /// Whether the base has no point.
    pub(super) fn is_empty(&self) -> bool {
        let n = self.base.ideal.generators().len();
        self.degrees.len() == if self.base.syzygies.is_some() { 2 } else { n }
    }

    /// How many columns of the presentation come before the cofactors.
    pub(super) fn syzygy_count(&self) -> usize {
        self.presentation.scales.len() - self.degrees.len()
    }

    /// The least degree ν from which every strand gives the resultant.
    pub(super) fn regularity(&self) -> i64 {
        regularity(&self.base, &self.degrees)
    }

    pub(super) fn strand(&self, degree: i64, options: &Options) -> Result<Strand> {
        let map = &self.presentation.map;
        let (name, strand) = match self.base.syzygies {
            None => {
                ("Bruns–Kustin–Miller", self.base.complex(map, options)?.strand(degree, options)?)
            }
            Some(_) => {
                ("Eagon–Northcott", Strand::lascoux(map, self.syzygy_count(), degree, options)?)
            }
        };
        options.explain(|| {
            format!("the {name} complex in degree {degree} has ranks {:?}", strand.ranks())
        });
        Ok(strand)
    }

    /// For each generator of F₁, the columns of the presentation on which its image depends.
    pub(super) fn first_generators(&self) -> Vec<Vec<usize>> {
        let (n, columns) = (self.base.ideal.generators().len(), self.presentation.scales.len());
        let forms = if self.base.syzygies.is_none() && n > 1 { columns } else { 0 };
        (0..forms).map(|j| vec![j]).chain((0..columns).combinations(n)).collect()
    }

    /// The degree of the resultant in each column of the presentation.
    ///
    /// In codimension 2 it is the degree of the points that the other columns define, which the
    /// Hilbert series of their Eagon–Northcott complex gives as Thom and Porteous's formula.
    pub(super) fn column_degrees(&self, options: &Options) -> Result<Vec<u64>> {
        let (k, d) = self.presentation.map.degrees()?;
        if self.base.syzygies.is_some() {
            return thom_porteous(k, d, k.len() - 1, options);
        }
        let others = |i: usize| [&d[..i], &d[i + 1..]].concat();
        (0..d.len()).map(|i| word(residual_points(&others(i), k))).collect()
    }

    /// Undoes on a determinant the scaling that cleared the denominators of the presentation.
    pub(super) fn unscaled(&self, mut value: Polynomial, options: &Options) -> Result<Polynomial> {
        let scales = &self.presentation.scales;
        if scales.iter().all(Polynomial::is_one) {
            return Ok(value);
        }
        let refusal = || {
            Error::hypothesis(
                "the residual resultant is not a polynomial in the parameters of this base, \
                 which degenerates for some of their values",
            )
            .with_remedy(Remedy::FixParameters)
        };
        // Only among syzygies of one degree does it not matter which column carries the scale.
        if let Some(syzygies) = &self.base.syzygies
            && !syzygies.scale().is_one()
            && !syzygies.degrees().iter().all_equal()
        {
            return Err(refusal());
        }
        for (scale, degree) in scales.iter().zip(self.column_degrees(options)?) {
            let power = scale.checked_pow(u32::try_from(degree).unwrap_or(u32::MAX), options)?;
            value = value.checked_divide_exact(&power, options)?.ok_or_else(refusal)?;
        }
        Ok(value)
    }
}

/// Busé 3.2.11 and 3.3.6.
fn regularity(base: &BaseLocus, degrees: &[i64]) -> i64 {
    let (k, m) = (base.ideal.degrees(), degrees.len() as i64 - 1);
    let copies = if base.syzygies.is_some() { m } else { m - k.len() as i64 + 2 };
    degrees.iter().sum::<i64>() - m - copies * k[0]
}

/// How many points m general forms of these degrees have in common off a complete intersection of
/// degrees kᵢ (Busé 3.2.3): Πdⱼ − Πkᵢ · [tᵐ⁻ⁿ] Π(1 + dⱼt) / Π(1 + kᵢt).
fn residual_points(degrees: &[i64], base: &[i64]) -> BigInt {
    let product = |factors: &[i64]| factors.iter().map(|&d| BigInt::from(d)).product::<BigInt>();
    let Some(dimension) = degrees.len().checked_sub(base.len()) else { return product(degrees) };
    let series = chern_series(degrees, base, dimension);
    product(degrees) - product(base) * &series[dimension]
}
