//! The gcd, or its cofactor, over one finite field from univariate images.

use std::ops::RangeInclusive;

use eliminant_control::{Limit, Options, Random, Result};
use eliminant_modular::{Field, Univariate};

use crate::finite::degree;
use crate::lifting::{
    Chart, Divisor, Plane, Progression, Sections, Support, Vandermonde, View, interpolate, level,
    recover, shared, signed_power,
};

/// Which divisor of the monic input a is interpolated. Either gives the other by a division.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Target {
    Gcd,
    Cofactor,
}

impl Target {
    /// The monic image, if the gcd of the images has the expected degree.
    fn image<F: Field>(self, [a, b]: [Univariate<F>; 2], expected: usize) -> Option<Univariate<F>> {
        let gcd = Some(a.gcd(&b)).filter(|gcd| degree(gcd) == expected)?;
        Some(if self == Self::Gcd { gcd } else { a.div_rem(&gcd).0.monic() })
    }

    /// The monic images at the next `count` points of two progressions.
    fn images<F: Field>(
        self,
        field: &F,
        inputs: &mut [Progression<F>; 2],
        (count, expected): (usize, usize),
        options: &Options,
    ) -> Result<Option<Vec<Univariate<F>>>> {
        let mut images = Vec::with_capacity(count);
        while images.len() < count {
            let pairs = pairs(field, inputs, count - images.len(), options)?;
            let image = |i: usize| Ok(self.image(pairs[i].clone(), expected));
            let batch = shared(pairs.len(), degree(&pairs[0][0]), image, options)?;
            let Some(batch) = batch.into_iter().collect::<Option<Vec<_>>>() else {
                return Ok(None);
            };
            images.extend(batch);
        }
        Ok(Some(images))
    }
}

/// The next images of both inputs: at most `count`, and few enough to stay in the cache.
fn pairs<F: Field>(
    field: &F,
    inputs: &mut [Progression<F>; 2],
    count: usize,
    options: &Options,
) -> Result<Vec<[Univariate<F>; 2]>> {
    let pair = |_| {
        options.checkpoint()?;
        Ok(inputs.each_mut().map(|input| Univariate::new(field.clone(), input.step())))
    };
    (0..count.min(16 * options.threads())).map(pair).collect()
}

/// The images of a section at y = 1, ω, ω², …, up to a power of y that a monic gcd does not see.
fn along<F: Field>(field: &F, plane: &Plane, omega: u64) -> Progression<F> {
    let (lowest, span) = plane.span();
    let powers = field.powers(omega, span + 1);
    let (levels, ratios): (Vec<u32>, Vec<u64>) =
        plane.cells.iter().map(|&(level, e)| (level, powers[(e - lowest) as usize])).unzip();
    Progression::new(field, plane.degree() + 1, &levels, &plane.values, &ratios)
}

/// The sections of the gcd and the cofactor on one axis, whose exponents lie in `range`.
fn sections<F: Field>(
    field: &F,
    planes: [Plane; 2],
    range: RangeInclusive<i64>,
    (omega, expected): (u64, usize),
    options: &Options,
) -> Result<Option<[Plane; 2]>> {
    let (lowest, width) = (*range.start(), (range.end() - range.start()) as usize + 1);
    let mut nodes = field.powers(omega, width);
    field.scale(&mut nodes, signed_power(field, omega, lowest));
    let mut inputs = planes.each_ref().map(|plane| along(field, plane, omega));
    let (mut gcds, mut cofactors) = (Vec::new(), Vec::new());
    // Below a few dozen exponents, the images cost less than looking for recurrences.
    let mut goal = if width <= 32 { width } else { 6 };
    loop {
        let words = goal as f64 * planes[0].degree() as f64;
        options.require(Limit::Memory, 8.0 * words, "the images of a gcd")?;
        while gcds.len() < goal {
            let pairs = pairs(field, &mut inputs, goal - gcds.len(), options)?;
            let split = |i: usize| {
                let [a, b] = &pairs[i];
                let gcd = a.checked_gcd(b, options)?;
                Ok((a.div_rem(&gcd).0.monic(), gcd))
            };
            for (cofactor, gcd) in shared(pairs.len(), planes[0].degree(), split, options)? {
                if degree(&gcd) != expected {
                    return Ok(None);
                }
                gcds.push(gcd);
                cofactors.push(cofactor);
            }
        }
        if let Some(gcd) = recover(field, &gcds, (lowest, &nodes), options)?
            && let Some(cofactor) = recover(field, &cofactors, (lowest, &nodes), options)?
        {
            return Ok(Some([gcd, cofactor]));
        }
        if goal == width {
            return Ok(None);
        }
        goal = if 4 * goal > width { width } else { 2 * goal };
    }
}

/// The sparser of the gcd and the cofactor, given the gcd of the images at the base point.
pub(super) fn divisor<F: Field>(
    chart: &Chart,
    views: [&View<F>; 2],
    gcd: Univariate<F>,
    random: &mut Random,
    options: &Options,
) -> Result<Option<(Target, Divisor)>> {
    let (field, expected) = (views[0].field, degree(&gcd));
    let omega = field.random_unit(random);
    let images = [gcd.clone(), views[0].image().div_rem(&gcd).0];
    let mut both = images.map(|image| Sections { image, planes: Vec::new() });
    for &axis in &chart.axes {
        let (planes, range) = (views.map(|view| view.section(axis)), views[0].layout.range(axis));
        let Some(found) = sections(field, planes, range, (omega, expected), options)? else {
            return Ok(None);
        };
        both.iter_mut().zip(found).for_each(|(sections, plane)| sections.planes.push(plane));
    }
    let [gcd, cofactor] = both;
    // At equal sizes, the lower degree has the shorter coefficients.
    let cost = |sections: &Sections<F>| (sections.size(), degree(&sections.image));
    let (target, sections) = match cost(&gcd) <= cost(&cofactor) {
        true => (Target::Gcd, [gcd]),
        false => (Target::Cofactor, [cofactor]),
    };
    let splitter = |k: usize| {
        let support =
            Support::new(field, &sections[0].planes[k], |e| signed_power(field, omega, e))?;
        Some(move |planes: &[Plane], known: &[Univariate<F>]| {
            // The image at y = 1 is known from the earlier axes.
            let mut inputs = [0, 1].map(|i| along(field, &planes[i], omega).after(1));
            let images =
                target.images(field, &mut inputs, (support.count() - 1, expected), options)?;
            let values = images.and_then(|later| support.solve(&[known, &later].concat()));
            Ok(values.map(|values| vec![values]))
        })
    };
    let divisors = interpolate(chart, &views, &sections, splitter, random, options)?;
    Ok(divisors.and_then(|mut divisors| divisors.pop()).map(|divisor| (target, divisor)))
}

/// The coefficients over another field of a divisor whose support is known.
pub(super) fn refit<F: Field>(
    views: [&View<F>; 2],
    (target, support): (Target, &Divisor),
    (ratio, expected): (&[u64], usize),
    options: &Options,
) -> Result<Option<Divisor>> {
    let field = views[0].field;
    let count = support.levels.iter().map(Vec::len).max().unwrap_or(1);
    let mut inputs = views.map(|view| view.images(ratio));
    let Some(images) = target.images(field, &mut inputs, (count, expected), options)? else {
        return Ok(None);
    };
    let mut divisor = support.clone();
    for (t, terms) in divisor.levels.iter_mut().enumerate() {
        options.checkpoint()?;
        let values = match terms.len() {
            0 => continue,
            1 => Some(vec![images[0].coefficient(t)]),
            _ => {
                let nodes = terms.iter().map(|term| term.monomial(field, ratio)).collect();
                Vandermonde::new(field, nodes, 1).and_then(|s| s.solve(&level(&images, t)))
            }
        };
        let Some(values) = values else { return Ok(None) };
        terms.iter_mut().zip(values).for_each(|(term, value)| term.value = value);
    }
    Ok(Some(divisor))
}
