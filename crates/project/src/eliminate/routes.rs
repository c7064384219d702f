//! The routes from a system to its checked eliminant, each with a name, a forecast and a run.

use eliminant_control::{Error, Options, Result};
use eliminant_factor::{lcm, squarefree_part};
use eliminant_poly::Polynomial;
use eliminant_presolve::System;
use eliminant_resultant::{bezoutian_minor, resultant, sparse_resultant};

use super::pair::Pair;
use super::resultants::{Infinity, lifting_part};
use super::task::Task;
use super::{Method, forecast, groebner, iterated};
use crate::base_locus::BaseLocus;

pub(super) struct Route {
    pub(super) name: &'static str,
    pub(super) method: Method,
    /// Whether it enters a race.
    pub(super) fits: fn(&Task) -> bool,
    /// The products that it will take, given those of its best rival; `None` if it cannot win.
    pub(super) forecast: fn(&Task, f64, &Options) -> Result<Option<f64>>,
    pub(super) run: fn(&Task, &Options) -> Result<Polynomial>,
    /// Whether the forecast waits for the eliminant's degree. It is then short, and has no budget.
    pub(super) needs_degree: bool,
    /// About how many products the forecast takes. It is not made if a rival costs less.
    pub(super) price: f64,
    /// Its part of the budget of each round.
    pub(super) share: f64,
}

/// The order of the turns in each round.
pub(super) const RACING: [&Route; 8] =
    [&CRAMER, &LINES, &CLASSICAL, &BEZOUTIAN, &RESIDUAL, &SPARSE, &ITERATED, &SHORT_BASIS];

/// The routes that a user asks for with this name, in the order in which they are tried.
pub(super) fn named(method: Method) -> &'static [&'static Route] {
    match method {
        Method::Iterated => &[&CRAMER, &ITERATED],
        Method::Classical => &[&CLASSICAL],
        Method::Sparse => &[&SPARSE],
        Method::Residual => &[&RESIDUAL],
        Method::Bezoutian => &[&BEZOUTIAN],
        Method::Groebner => &[&LINES],
    }
}

/// Past so many splittings, a system is not split into cases again.
const DEEPEST: u32 = 3;
/// Past so many unknowns, sparse and residual matrices are far larger than the number of solutions.
const FEW_UNKNOWNS: usize = 4;
/// Past so many, building a Bezoutian or iterating resultants outlasts F4 even on a line.
const MOST_UNKNOWNS: usize = 8;

/// Whether a resultant of the whole system is forecast. With one parameter, finding the
/// eliminant's degree is most of the Gröbner route.
fn is_square_in(task: &Task, most_unknowns: usize) -> bool {
    let System { unknowns, parameters, .. } = &task.system;
    task.system.is_square() && parameters.len() > 1 && (2..=most_unknowns).contains(&unknowns.len())
}

/// Linear blocks by Cramer's rule, down to one unknown or none.
pub(super) const CRAMER: Route = Route {
    name: "Cramer",
    method: Method::Iterated,
    fits: |task| task.system.unknowns.len() > 1 && task.depth < DEEPEST,
    forecast: forecast::cramer,
    run: cramer,
    needs_degree: false,
    price: 0.0,
    share: 1.0,
};

/// F4 on parallel lines of parameters. It fits every system.
pub(super) const LINES: Route = Route {
    name: "Gröbner",
    method: Method::Groebner,
    fits: |_| true,
    forecast: forecast::lines,
    run: groebner::on_lines,
    share: 0.5,
    ..CRAMER
};

/// One basis in all the variables. It wins where lines would make a sparse system dense.
pub(super) const SHORT_BASIS: Route = Route {
    name: "block order",
    fits: |task| task.system.parameters.len() > 1,
    forecast: forecast::short_basis,
    run: |task, options| groebner::by_block_order(task.probe.system(), options),
    price: 2e7,
    share: 1.0 / 16.0,
    ..LINES
};

pub(super) const CLASSICAL: Route = Route {
    name: "classical",
    method: Method::Classical,
    fits: |task| is_square_in(task, usize::MAX),
    forecast: forecast::classical,
    run: classical,
    needs_degree: true,
    price: 4e6,
    share: 1.0,
};

/// Two equations in one unknown. Nothing races it.
pub(super) const PAIR: Route = Route {
    name: "Sylvester",
    run: |task, options| Pair::new(&task.system, options)?.eliminant(options),
    ..CLASSICAL
};

const BEZOUTIAN: Route = Route {
    name: "bezoutian",
    method: Method::Bezoutian,
    fits: |task| is_square_in(task, MOST_UNKNOWNS),
    forecast: forecast::bezoutian,
    run: |task, options| of_candidate(task, bezoutian_minor, options),
    price: 1e7,
    ..CLASSICAL
};

const RESIDUAL: Route = Route {
    name: "residual",
    method: Method::Residual,
    fits: |task| is_square_in(task, FEW_UNKNOWNS),
    forecast: forecast::residual,
    run: |task, options| of_candidate(task, residual_resultant, options),
    ..BEZOUTIAN
};

const SPARSE: Route = Route {
    name: "sparse",
    method: Method::Sparse,
    forecast: forecast::sparse,
    run: |task, options| of_candidate(task, sparse_resultant, options),
    price: 4e7,
    ..RESIDUAL
};

pub(super) const ITERATED: Route = Route {
    name: "iterated",
    method: Method::Iterated,
    fits: |task| task.system.parameters.len() > 1 && task.system.unknowns.len() <= MOST_UNKNOWNS,
    forecast: forecast::iterated,
    run: by_iteration,
    price: 1e8,
    ..CLASSICAL
};

fn cramer(task: &Task, options: &Options) -> Result<Polynomial> {
    task.cases.borrow_mut().advance(options)?;
    let cases = task.cases.borrow();
    let main = &cases.main;
    let found = if !main.equations.iter().any(|f| main.has_unknown(f)) {
        squarefree_part(&main.condition(options)?, options)?
    } else if let Some(pair) = task.pair.get() {
        pair.eliminant(options)?
    } else {
        Pair::new(main, options)?.eliminant(options)?
    };
    // What the main case gives divides the eliminant, so with its degree it is the whole.
    if cases.special.is_empty()
        || found.is_zero()
        || task.probe.degree(options)? == Some(found.total_degree() as usize)
    {
        return Ok(found);
    }
    options.explain(|| {
        format!("Cramer: {} cases in which a denominator vanishes", cases.special.len())
    });
    let special = (task.of_cases)(&cases.special, task.depth + 1, options)?;
    Ok(lcm(&[found, special], options)?.primitive())
}

/// Keeps what lifts of a polynomial that vanishes wherever there is a solution.
fn of_multiple(task: &Task, multiple: &Polynomial, options: &Options) -> Result<Polynomial> {
    if multiple.is_zero() {
        return Err(Error::hypothesis("the resultant vanishes identically"));
    }
    lifting_part(multiple, &task.probe, options)
}

fn require_square(system: &System) -> Result<()> {
    let error = || Error::hypothesis("it needs one equation more than unknowns");
    system.is_square().then_some(()).ok_or_else(error)
}

/// The same for a resultant that may miss some solutions.
fn of_candidate(
    task: &Task,
    resultant: fn(&[Polynomial], &[&str], &Options) -> Result<Polynomial>,
    options: &Options,
) -> Result<Polynomial> {
    require_square(&task.system)?;
    let candidate = resultant(&task.system.equations, &task.system.unknown_names(), options)?;
    let found = of_multiple(task, &candidate, options)?;
    if !task.probe.confirms(&found, options)? {
        return Err(Error::hypothesis("a random line shows that the resultant misses a factor"));
    }
    options.explain(|| "a random line shows that no factor is missing".to_owned());
    Ok(found)
}

fn residual_resultant(
    equations: &[Polynomial],
    names: &[&str],
    options: &Options,
) -> Result<Polynomial> {
    let ring = equations[0].ring();
    BaseLocus::of(equations, &ring.indices(names)?, options)?.resultant(ring, options)
}

fn by_iteration(task: &Task, options: &Options) -> Result<Polynomial> {
    let order = iterated::plan(&task.system, false).or_else(|| iterated::plan(&task.system, true));
    let order = order.ok_or_else(|| Error::hypothesis("too few equations are left"))?;
    of_multiple(task, &iterated::multiple(&task.system, &order, &mut |_, _| {}, options)?, options)
}

fn classical(task: &Task, options: &Options) -> Result<Polynomial> {
    let system = &task.system;
    require_square(system)?;
    // With two such equations the resultant is 1, whatever the solutions.
    if !system.equations.iter().all(|f| system.has_unknown(f)) {
        return Err(Error::hypothesis("an equation has no unknown"));
    }
    let infinity = Infinity::of(system, options)?;
    if infinity == Infinity::BaseLocus {
        return Err(Error::hypothesis("the equations always share a zero at infinity"));
    }
    let multiple = resultant(&system.equations, &system.unknown_names(), options)?;
    if infinity == Infinity::Clear && system.nonzero.is_empty() && !multiple.is_zero() {
        options.explain(|| "classical: no factor comes from infinity, so all are kept".to_owned());
        return squarefree_part(&multiple, options);
    }
    of_multiple(task, &multiple, options)
}
