//! The routes that fit every system: F4 on lines of parameters, or in all the variables at once.

use eliminant_control::{Options, Random, Result, Threshold};
use eliminant_factor::{gcd, squarefree_part};
use eliminant_ideal::Ideal;
use eliminant_modular::PrimeField;
use eliminant_poly::{BigInt, Polynomial};
use eliminant_presolve::System;
use eliminant_rebuild::{Sample, in_sample, lift};

use super::line::Section;
use super::pencil::Pencil;
use super::probe::Probe;
use super::task::Task;
use crate::budget::within;

/// The operations that a block order gets before lines are drawn in an extension field. It stays in
/// the prime field, which has vector kernels.
const BEFORE_EXTENSION: Threshold = Threshold::new("project.before_extension", 2e8);

/// The eliminant as the common factor of the elimination ideal, under a block order.
pub(super) fn by_block_order(system: &System, options: &Options) -> Result<Polynomial> {
    options.explain(|| "Gröbner: one basis for a block order, with every parameter".to_owned());
    let ideal = Ideal::new(&system.equations, options)?;
    let projection = ideal.elimination(&system.unknown_names(), options)?;
    let generators = [projection.basis(), &[system.ring.zero()]].concat();
    squarefree_part(&gcd(&generators, options)?, options)
}

pub(super) fn on_lines(task: &Task, options: &Options) -> Result<Polynomial> {
    let (probe, section) = (&task.probe, task.probe.section(options)?);
    let system = probe.system();
    let found = match section.degree() {
        None => system.ring.zero(),
        Some(0) => system.ring.one(),
        Some(_) if system.parameters.len() == 1 => in_one_parameter(system, section, options)?,
        Some(_) => {
            // The direction decides the work, so it is the same whatever the seed. The check is not.
            let random = &mut Random::new(0);
            if task.pencil.get().is_none() {
                let pencil = Pencil::find(system, section, random, options)?;
                task.pencil.get_or_init(|| pencil);
            }
            let pencil = task.pencil.get().and_then(Option::as_ref);
            match interpolated(probe, pencil, options)? {
                Some(found) if probe.confirms(&found, options)? => found,
                _ => by_block_order(system, options)?,
            }
        }
    };
    found.into_ring(&task.system.ring)
}

/// With one parameter the section is the answer, or over Q its image modulo one prime.
fn in_one_parameter(system: &System, section: &Section, options: &Options) -> Result<Polynomial> {
    let Section { eliminant, restriction, recipe, .. } = section;
    let coefficients = if system.ring.field().is_some() {
        eliminant.iter().map(|&c| BigInt::from(c)).collect()
    } else {
        let image = |field: &PrimeField| {
            let coefficients =
                restriction.coefficients(field, &restriction.residues(field), [&[0], &[1]]);
            Ok(recipe.replay(field, &coefficients, options)?.map(|f| f.coefficients().to_vec()))
        };
        options
            .explain(|| format!("Gröbner: F4 replayed at each prime, {:.0} products", recipe.work));
        lift(&[eliminant.len()], image, options)?.remove(0).numerators
    };
    let power = |k: u32| {
        let mut exponents = vec![0; system.ring.variable_count()];
        exponents[system.parameters[0]] = k;
        exponents
    };
    Ok(Polynomial::from_terms(&system.ring, (0..).map(power).zip(coefficients)).primitive())
}

/// The eliminant from lines in the first field that serves; it is not checked yet.
fn interpolated(
    probe: &Probe,
    pencil: Option<&Pencil>,
    options: &Options,
) -> Result<Option<Polynomial>> {
    let (system, sample) = (probe.system(), &probe.section(options)?.sample);
    let Some(field) = system.ring.field().map(|field| field.with_kernel(options.kernel())) else {
        return pencil.map(|pencil| pencil.over_rationals(system, options)).transpose();
    };
    if let Some(pencil) = pencil
        && (matches!(sample, Sample::Prime(_)) || pencil.suits(&field))
        && let Some(found) = pencil.in_field(&field, system, options)?
    {
        return Ok(Some(found));
    }
    if let Some(found) = through_rationals(probe, options)? {
        return Ok(Some(found));
    }
    let budget = options.threshold(BEFORE_EXTENSION);
    if let Some(found) = within(budget, options, |o| by_block_order(system, o))? {
        return Ok(Some(found));
    }
    let Some(pencil) = pencil.filter(|_| matches!(sample, Sample::Extension(_))) else {
        return Ok(None);
    };
    in_sample!(sample, |field| pencil.in_field(field, system, options))
}

/// The eliminant over F_p as the image of that of the same system over Q, whose primes have vector
/// kernels. It is tried when the two have one degree.
fn through_rationals(probe: &Probe, options: &Options) -> Result<Option<Polynomial>> {
    let system = probe.system();
    let lifted = Probe::new(&system.to_ring(&system.ring.over(None))?, options)?;
    if lifted.degree(options)? != probe.degree(options)? {
        return Ok(None);
    }
    options.explain(|| "Gröbner: the degree is the same over Q, so the work is done there".into());
    let random = &mut Random::new(0);
    let pencil = Pencil::find(lifted.system(), lifted.section(options)?, random, options)?;
    let Some(over_q) = interpolated(&lifted, pencil.as_ref(), options)? else { return Ok(None) };
    let reduced = over_q.to_ring(&system.ring)?.primitive();
    Ok(probe.confirms(&reduced, options)?.then_some(reduced))
}
