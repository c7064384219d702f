//! The analysis of a family: its elimination at a generic point, in the best order of the unknowns.

use eliminant_control::{Error, Limit, Options, Random, Result};
use eliminant_ideal::modular::{Basis, Order, Sparse};
use eliminant_modular::{Field, PrimeField, Univariate, random_prime};
use eliminant_poly::Polynomial;
use itertools::Itertools;

use super::{Coefficients, Double, Equations, Plan, PreparedSolver, Template};
use crate::algebra::{Algebra, infinitely_many};
use crate::numeric::log2;
use crate::representation::generating_form;
use crate::system::{Radical, System};

/// The number of orders of the unknowns that are tried, and the number that are kept.
const TRIED: usize = 8;
const KEPT: usize = 3;
/// No further order is tried once those so far need this many products, which is about a second of
/// trials.
const BUDGET: usize = 100_000_000;

/// A prime in which every radical has a value, and those values.
fn prime_for(
    system: &System,
    random: &mut Random,
    options: &Options,
) -> Result<(PrimeField, Vec<u64>)> {
    'primes: loop {
        let field = random_prime(random, options);
        let mut point = vec![0; system.ring.variable_count()];
        for (radical, relation) in system.radicals.iter().zip(system.all_equations()) {
            let value = |c: &Polynomial| c.evaluate(&field, &point).unwrap_or(0);
            let coefficients = relation.coefficients(radical.variable).iter().map(value).collect();
            let relation = Univariate::new(field, coefficients);
            match eliminant_factor::finite::roots(&relation, options)?.first() {
                Some(&root) => point[radical.variable] = root,
                None => continue 'primes,
            }
        }
        return Ok((field, system.radicals.iter().map(|r| point[r.variable]).collect()));
    }
}

/// The orders to try: as given, by degree, reversed, and shuffled. The order decides how much the
/// elimination magnifies errors, and for the Stewart platform whether floats suffice at all.
fn orders(system: &System, random: &mut Random) -> Vec<Vec<usize>> {
    let given = (0..system.unknowns.len()).collect_vec();
    let degree = |&x: &usize| {
        system.equations.iter().map(|f| u64::from(f.degree(system.unknowns[x]))).sum::<u64>()
    };
    let by_degree = given.iter().copied().sorted_by_key(degree).collect();
    let shuffles =
        (0..TRIED).map(|_| given.iter().copied().sorted_by_cached_key(|_| random.word()).collect());
    let chosen = [given.clone(), by_degree, given.iter().copied().rev().collect()];
    chosen.into_iter().chain(shuffles).unique().take(TRIED).collect()
}

impl Plan {
    /// The plan for one order of the unknowns, which follow the inverses, and the generic count.
    fn learn(
        generators: &[Sparse],
        inverses: usize,
        order: &[usize],
        field: PrimeField,
        options: &Options,
    ) -> Result<(Self, usize)> {
        let places = (0..inverses).chain(order.iter().map(|x| inverses + x)).collect_vec();
        let moved = |(e, c): (&[u32], u64)| (places.iter().map(|&x| e[x]).collect_vec(), c);
        let generators =
            generators.iter().map(|f| Sparse::from_terms(places.len(), f.terms().map(moved)));
        let (basis, trace) =
            Basis::learn(&field, places.len(), &generators.collect_vec(), Order::Grevlex, options)?;
        let Some(quotient) = basis.quotient(options)? else {
            return Err(infinitely_many(basis.dimension(options)?.unwrap_or(0)));
        };
        let count = quotient.dimension();
        options.require(Limit::MatrixSize, count as f64, "a multiplication matrix")?;
        let form = generating_form(&Algebra::from_quotient(quotient.clone(), inverses), options)?;
        let template = form
            .filter(|_| count > 0)
            .map(|form| Template::new(&trace, &quotient, order, &form, options));
        Ok((Self { template: template.transpose()?, trace }, count))
    }
}

impl PreparedSolver {
    /// Analyses a family whose generic member has finitely many solutions, or none.
    pub fn new(system: &System, options: &Options) -> Result<Self> {
        if system.ring.field().is_some() {
            return Err(Error::input("floating point needs a system over Q, not modulo a prime"));
        } else if system.unknowns.is_empty() {
            return Err(Error::input("the system has no unknown"));
        }
        // These choices change the last bits of the answers, so they must not depend on the seed.
        let mut random = Random::new(0);
        let (field, roots) = prime_for(system, &mut random, options)?;
        let parameters = system.parameter_positions();
        let given = parameters
            .iter()
            .copied()
            .chain(system.radicals.iter().map(|r| r.variable))
            .collect_vec();
        let plain = System { radicals: Vec::new(), ..system.clone() };
        let presentation = plain.presentation(&plain.units(&mut random, 50)?)?;

        let mut inputs = Coefficients::new(field);
        let terms = |f| inputs.push(f, &presentation.variables, &given);
        let terms = presentation.generators.iter().map(terms).collect_vec();
        let generic = parameters.iter().map(|_| field.random(&mut random));
        let values = inputs.residues(&generic.chain(roots.iter().copied()).collect_vec());
        let generator = |terms: &Vec<(Vec<u32>, usize)>| {
            Sparse::from_terms(
                presentation.variables.len(),
                terms.iter().map(|(e, k)| (e, values[*k])),
            )
        };
        let generators = terms.iter().map(generator).collect_vec();

        let mut coefficients = Coefficients::new(field);
        let loci = system.nonzero.chunks(1).chain(system.base.chunks(usize::MAX)).collect_vec();
        let terms = |f: &Polynomial| coefficients.push(f, &system.unknowns, &given);
        let equations = Equations::new(&system.equations, &loci, terms, system.unknowns.len());
        let fit = inputs.fit() && coefficients.fit();
        let real = |Radical { square: (n, d), .. }: &Radical| Double::ratio(n, d).sqrt();
        let radicals = system.radicals.iter().map(real).zip(roots).collect();
        let (count, plans, system) = (0, Vec::new(), system.clone());
        let mut solver = Self {
            system,
            parameters,
            field,
            radicals,
            inputs,
            count,
            plans,
            coefficients,
            equations,
        };

        let (mut scored, mut work) = (Vec::new(), 0);
        for order in orders(&solver.system, &mut random) {
            let (mut plan, count) =
                Plan::learn(&generators, presentation.inverses, &order, field, options)?;
            plan.template.take_if(|_| !fit);
            let score = plan.template.as_ref().map(|t| solver.accuracy(t, options)).transpose()?;
            work += plan.trace.work() + 20 * count.pow(3);
            solver.count = count;
            scored.push((std::cmp::Reverse(score), order, plan));
            if work > BUDGET || score.is_none() {
                break;
            }
        }
        scored.sort_by_key(|(score, ..)| *score);
        options.explain(|| {
            let ((_, order, plan), count) = (&scored[0], solver.count);
            let order = order.iter().map(|&x| solver.system.unknowns()[x]).join(", ");
            match plan.template.as_ref().map(Template::measure) {
                Some([rows, columns, work]) => format!(
                    "{count} solutions in general; in the order {order}, the matrices have {rows} \
                     rows and {columns} columns in all, and take {work} products"
                ),
                None if count == 0 => "no solution in general".to_owned(),
                None => {
                    "floats do not suit this family, so each system is solved exactly".to_owned()
                }
            }
        });
        solver.plans = scored.into_iter().take(KEPT).map(|(.., plan)| plan).collect();
        Ok(solver)
    }

    /// A template's score: the correct bits in all its floating-point guesses, on a few trial
    /// values.
    fn accuracy(&self, template: &Template, options: &Options) -> Result<u64> {
        let (mut random, mut bits) = (Random::new(1), 0.0);
        for scale in [0.5, 1.0, 5.0, 10.0] {
            let value = |_| (scale * (1.0 + random.below(1000) as f64 / 997.0)).into();
            let point = self
                .parameters
                .iter()
                .map(value)
                .chain(self.radicals.iter().map(|r| r.0))
                .collect_vec();
            let Some(mut newton) = self.equations.at(&self.coefficients, &point) else { continue };
            for guess in self.guesses::<f64>(template, &point, options)? {
                let Some(found) = newton.converge(guess.clone()) else { continue };
                let size: f64 = found.point.iter().map(|x| x.l1_norm()).sum();
                let error: f64 =
                    found.point.iter().zip(guess).map(|(x, y)| (x - y).l1_norm()).sum();
                bits += (-log2(error / size)).clamp(0.0, 50.0)
                    * if found.is_real() { 1.0 } else { 2.0 };
            }
        }
        Ok(bits as u64)
    }
}
