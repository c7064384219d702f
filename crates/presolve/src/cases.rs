//! Elimination by substituting fractions, with the vanishing of each denominator as a case apart.

use eliminant_control::{Options, Result};
use eliminant_poly::Polynomial;
use itertools::Itertools;

use crate::blocks::next_block;
use crate::cramer::cramer;
use crate::powers::deflated;
use crate::simplify::without_lone_unknown;
use crate::system::System;
use crate::units::{Rule, Substitution, Units};

/// Systems whose projections together are that of a given one, outside codimension 2.
#[derive(Clone, Debug)]
pub struct Cases {
    /// The case in which no denominator vanishes. Its inequations are irreducible.
    pub main: System,
    /// The cases in which one does, but for those that plainly give no hypersurface.
    pub special: Vec<System>,
    /// The unknowns in the coefficients of the last block.
    known: Vec<usize>,
}

impl Cases {
    /// One case, for a system that is [`simplified`](crate::simplified).
    pub fn new(system: System) -> Self {
        Self { main: system, special: Vec::new(), known: Vec::new() }
    }

    /// Takes steps until none is left. If the budget ends first, those taken so far are kept.
    pub fn advance(&mut self, options: &Options) -> Result<()> {
        loop {
            while self.reduce_by_binomials(options)? {}
            let main = &self.main;
            if let Some((next, _)) = deflated(main, &main.unknowns, options)? {
                self.main = next;
            } else if let Some(next) = without_lone_unknown(main, options) {
                self.main = next;
            } else if !self.solve_block(options)? {
                return Ok(());
            }
        }
    }

    /// The equations axᵏ = b, for a and b free of unknowns, that are `wanted` given x and k. Each
    /// comes as a rule, beside its place.
    fn binomials(&self, wanted: &dyn Fn(usize, u32) -> bool) -> (Vec<Rule>, Vec<usize>) {
        let main = &self.main;
        let (mut rules, mut places) = (Vec::<Rule>::new(), Vec::new());
        for (k, f) in main.equations.iter().enumerate().sorted_by_key(|(_, f)| f.term_count()) {
            let occurs = |&&x: &&usize| f.terms().any(|(e, _)| e[x] > 0);
            let Some((&x, &y)) =
                main.unknowns.iter().find(occurs).zip(main.unknowns.iter().rfind(occurs))
            else {
                continue;
            };
            let power = f.degree(x);
            if x == y
                && power > 1
                && f.terms().all(|(e, _)| e[x] == 0 || e[x] == power)
                && rules.iter().all(|rule| rule.unknown != x)
                && wanted(x, power)
            {
                let mut parts = f.coefficients_in(&[x]).into_iter().map(|part| part.1);
                let [denominator, rest] =
                    [(); 2].map(|()| parts.next().unwrap_or(main.ring.zero()));
                rules.push(Rule { unknown: x, power, numerator: -rest, denominator });
                places.push(k);
            }
        }
        (rules, places)
    }

    /// Reduces the other equations by the binomials, and tells whether any changed.
    fn reduce_by_binomials(&mut self, options: &Options) -> Result<bool> {
        let equations = &self.main.equations;
        let (rules, places) = self
            .binomials(&|x, power| equations.iter().filter(|f| f.degree(x) >= power).count() > 1);
        if rules.is_empty() {
            return Ok(false);
        }
        self.apply(&rules, &places, options).map(|()| true)
    }

    /// Solves a block of linear equations by Cramer's rule.
    fn solve_block(&mut self, options: &Options) -> Result<bool> {
        let main = &self.main;
        options.spend(10.0 * (main.unknowns.len() as f64).powi(2) * main.equations.len() as f64)?;
        let Some(block) = next_block(main, &self.known) else { return Ok(false) };
        let equations = block.equations.iter().map(|&k| &main.equations[k]).collect_vec();
        let (rules, rows) = cramer(&equations, &block.unknowns, options)?;
        // The resultant of a last pair needs no new denominator, and so no case.
        if main.unknowns.len() == 1 && main.equations.len() == 2 {
            let units = Units(main.nonzero.clone());
            if !units.split(&rules[0].denominator, options)?.rest.is_constant() {
                return Ok(false);
            }
        }
        // Binomials in the unknowns of the coefficients keep the powers of a denominator short.
        let is_wanted = |x, _| block.known.contains(&x) && rules[0].denominator.degree(x) > 0;
        let (binomials, places) = self.binomials(&is_wanted);
        let places = rows.iter().map(|&row| block.equations[row]).chain(places).collect_vec();
        self.apply(&[rules.clone(), binomials].concat(), &places, options)?;
        self.known = block.known;
        options.explain(|| {
            let names = rules.iter().map(|rule| self.main.name(rule.unknown)).format(", ");
            let terms = self.main.equations.iter().map(Polynomial::term_count).format(", ");
            format!("Cramer: solved for {names}, leaving equations of {terms} terms")
        });
        Ok(true)
    }

    /// Applies the rules, each from the equation at its place in `used`. Nothing changes if it fails.
    fn apply(&mut self, rules: &[Rule], used: &[usize], options: &Options) -> Result<()> {
        let main = &self.main;
        let (mut units, mut special) = (Units(main.nonzero.clone()), Vec::new());
        for rule in rules {
            for factor in units.new_factors(&rule.denominator, options)? {
                let sharing = rules.iter().filter(|other| other.denominator == rule.denominator);
                let numerators = sharing.map(|other| other.numerator.clone()).collect_vec();
                special.extend(where_zero(main, &units, &factor, numerators, options)?);
                units.0.push(factor);
            }
        }

        for rule in rules {
            // From axᵏ = b and x ≠ 0 follows b ≠ 0, and then b can be cancelled.
            if units.0.contains(&main.ring.variable(rule.unknown)) {
                units.admit(&rule.numerator, options)?;
            }
        }
        let mut substitution = Substitution::new(&units, rules, options)?;
        let mut equations = Vec::new();
        for (k, f) in main.equations.iter().enumerate() {
            equations.push(match used.iter().position(|&place| place == k) {
                Some(r) if rules[r].power == 1 => continue,
                None if substitution.changes(f) => substitution.apply(f)?,
                _ if units.0.len() > main.nonzero.len() => units.split(f, options)?.rest,
                _ => f.clone(),
            });
        }
        let (changed, kept): (Vec<_>, Vec<_>) =
            units.0.iter().cloned().partition(|g| substitution.changes_unit(g));
        let (old, mut kept) = (kept.len(), Units(kept));
        for g in &changed {
            let value = substitution.apply(g)?;
            if value.is_zero() {
                equations = vec![main.ring.one()];
            } else {
                kept.admit(&value, options)?;
            }
        }
        let new = Units(kept.0[old..].to_vec());
        for f in equations.iter_mut().filter(|_| !new.0.is_empty()) {
            *f = new.split(f, options)?.rest;
        }
        self.main = System::new(&main.ring, &equations, &kept.0, &main.unknowns);
        self.special.extend(special);
        Ok(())
    }
}

/// The case in which an irreducible `factor` of a denominator vanishes, and with it the `numerators`;
/// `None` if its projection plainly has codimension 2 or more.
fn where_zero(
    system: &System,
    units: &Units,
    factor: &Polynomial,
    numerators: Vec<Polynomial>,
    options: &Options,
) -> Result<Option<System>> {
    let is_parametric = !system.has_unknown(factor);
    for f in numerators.iter().filter(|f| is_parametric && !system.has_unknown(f)) {
        if f.checked_divide_exact(factor, options)?.is_none() {
            return Ok(None);
        }
    }
    let equations = [numerators, system.equations.clone(), vec![factor.clone()]].concat();
    let mut case = System::new(&system.ring, &equations, &units.0, &system.unknowns);
    if factor.term_count() == 1 && !is_parametric {
        let x = factor.degrees().iter().position(|&e| e > 0).unwrap_or(0);
        case = case.map(|f| f.substitute(&[(x, system.ring.zero())], options))?;
    }
    let condition = Units(case.nonzero.clone()).split(&case.condition(options)?, options)?.rest;
    Ok((condition.is_zero() || !condition.is_constant()).then_some(case))
}
