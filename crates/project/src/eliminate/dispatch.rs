//! The choice among the routes.
//!
//! Some shapes name their route. Otherwise the forecasts race: each gets a budget of counted
//! operations, which grows until the cheapest route known costs no more than a longer wait would.

use eliminant_control::{Error, ErrorKind, Limit, Options, Result, Threshold};
use itertools::Itertools;

use super::forecast::{classical_if_cheaper, is_lopsided};
use super::routes::{self, Route};
use super::task::Task;
use super::{Elimination, Method, iterated};
use crate::budget::within;

/// The operations of the first round of a race, some 10 ms.
const FIRST_BUDGET: Threshold = Threshold::new("project.first_budget", 2e7);
/// A turn that starts afresh wastes a third at this growth of the budget.
const GROWTH: f64 = 4.0;
/// Up to so many parameters, interpolation is dense and cheap, and substitution gains little.
const FEW_PARAMETERS: usize = 3;
/// The operations that substitution gets before a resultant which is never interrupted: 5 s.
const LAST_BUDGET: Threshold = Threshold::new("project.last_budget", 1e10);
/// The operations up to which F4 is preferred where a chain of resultants also fits.
const SHORT_F4: Threshold = Threshold::new("project.short_f4", 2e8);

/// The eliminant by the cheapest route that succeeds.
pub(super) fn cheapest(task: &Task, options: &Options) -> Result<Elimination> {
    let (system, first) = (&task.system, options.threshold(FIRST_BUDGET));
    let (n, k) = (system.unknowns.len(), system.parameters.len());
    options.explain(|| {
        let degrees = system.equations.iter().map(|f| f.degree_in(&system.unknowns)).format(", ");
        format!("{n} unknowns and {k} parameters, in equations of degrees {degrees}")
    });
    let by_groebner = |polynomial| Ok(Elimination { polynomial, method: Method::Groebner });
    if k == 0 {
        return by_groebner(system.ring.integer(u8::from(!task.probe.is_dominant(options)?)));
    }
    let mut race = Race::new(task);
    // Substitution needs no Gröbner basis, and with many parameters it seldom loses.
    race.turn(&routes::CRAMER, if k > FEW_PARAMETERS { 8.0 * first } else { first }, options)?;
    if let Some(found) = race.run_up_to(first, options)? {
        return Ok(found);
    }
    if k > 1 && within(first, options, |o| task.probe.is_dominant(o))? == Some(true) {
        return by_groebner(system.ring.zero());
    }
    let has_line = |budget| Ok(within(budget, options, |o| task.probe.section(o))?.is_some());
    let is_f4_short = || -> Result<bool> { has_line(options.threshold(SHORT_F4)) };
    let is_chain = iterated::plan(system, false).is_some();
    let evident = if n == 1 && system.is_square() {
        Some(&routes::PAIR)
    } else if is_chain {
        (n == 1 || !task.probe.is_one_line() || !is_f4_short()?).then_some(&routes::ITERATED)
    } else if let Some(cost) = classical_if_cheaper(task, options) {
        // A line shows whether the resultant is a power of the eliminant, or mostly extraneous.
        (k == 1 || cost < first || !has_line(cost / 32.0)?).then_some(&routes::CLASSICAL)
    } else {
        (is_lopsided(system) && !is_f4_short()?).then_some(&routes::ITERATED)
    };
    if let Some(route) = evident {
        // A resultant cannot be interrupted, so substitution has its longest turn first.
        if k > FEW_PARAMETERS {
            race.turn(&routes::CRAMER, options.threshold(LAST_BUDGET), options)?;
            if let Some(found) = race.run_up_to(0.0, options)? {
                return Ok(found);
            }
        }
        race.leave(route);
        if let Some(found) = attempt(route, task, options)? {
            return Ok(found);
        }
    }
    race.finish(first, options)
}

/// The eliminant by one route; `None` when the route does not fit, vanishes or loses a factor.
pub(super) fn attempt(
    route: &Route,
    task: &Task,
    options: &Options,
) -> Result<Option<Elimination>> {
    let found = unless_unfit(route, (route.run)(task, options), options)?;
    Ok(found.map(|polynomial| Elimination { polynomial, method: route.method }))
}

/// Turns the failure of a route into an explanation, as another may succeed.
fn unless_unfit<T>(route: &Route, found: Result<T>, options: &Options) -> Result<Option<T>> {
    let error = match found {
        Ok(found) => return Ok(Some(found)),
        Err(error) => error,
    };
    let is_final = match error.kind() {
        ErrorKind::Cancelled | ErrorKind::Limit(Limit::Work) => true,
        // The answer is about as long, and no route would write it.
        ErrorKind::Limit(Limit::Terms) if route.method == Method::Classical => true,
        _ => route.name == routes::LINES.name,
    };
    if is_final {
        return Err(error);
    }
    options.explain(|| format!("{}: left, as {error}", route.name));
    Ok(None)
}

/// The routes that may still win, each with its forecast once that is made.
struct Race<'a> {
    task: &'a Task,
    entries: Vec<(&'static Route, Option<f64>)>,
}

impl<'a> Race<'a> {
    fn new(task: &'a Task) -> Self {
        let entries = routes::RACING.iter().filter(|route| (route.fits)(task));
        Self { task, entries: entries.map(|&route| (route, None)).collect() }
    }

    fn leave(&mut self, route: &Route) {
        self.entries.retain(|entry| entry.0.name != route.name);
    }

    fn is_waiting(&self, route: &Route) -> bool {
        self.entries.iter().any(|entry| entry.0.name == route.name && entry.1.is_none())
    }

    fn best(&self) -> Option<(&'static Route, f64)> {
        let known = self.entries.iter().filter_map(|&(route, cost)| Some((route, cost?)));
        known.min_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// Lets a route work on its forecast, if that could repay the work.
    fn turn(&mut self, route: &Route, budget: f64, options: &Options) -> Result<()> {
        let (task, rival) = (self.task, self.best().map_or(f64::INFINITY, |best| best.1));
        if !self.is_waiting(route) || (route.needs_degree && task.known_degree().is_none()) {
            return Ok(());
        } else if rival < route.price {
            self.leave(route);
            return Ok(());
        }
        let forecast = |o: &Options| unless_unfit(route, (route.forecast)(task, rival, o), o);
        match within(budget, options, forecast)?.map(Option::flatten) {
            None => {}
            Some(None) => self.leave(route),
            Some(Some(cost)) => {
                options.explain(|| format!("{}: forecast at {cost:.1e} products", route.name));
                let own = self.entries.iter_mut().filter(|entry| entry.0.name == route.name);
                own.for_each(|entry| entry.1 = Some(cost));
            }
        }
        Ok(())
    }

    /// Runs the routes whose forecast is at most `most`, the cheapest first, until one succeeds.
    fn run_up_to(&mut self, most: f64, options: &Options) -> Result<Option<Elimination>> {
        while let Some((route, _)) = self.best().filter(|best| best.1 <= most) {
            self.leave(route);
            if let Some(found) = attempt(route, self.task, options)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    fn finish(mut self, mut budget: f64, options: &Options) -> Result<Elimination> {
        // With one parameter the line is most of its route, so it is started afresh less often.
        let is_single = self.task.system.parameters.len() == 1;
        while !self.entries.is_empty() {
            for route in routes::RACING {
                // A forecast that nothing waits beside is not interrupted.
                let rivals = self.entries.iter().filter(|entry| !entry.0.needs_degree).count();
                let alone = rivals == 1 || route.needs_degree;
                let share =
                    if is_single && route.name == routes::LINES.name { 8.0 } else { route.share };
                self.turn(route, if alone { f64::INFINITY } else { budget * share }, options)?;
            }
            let is_open = self.is_waiting(&routes::CRAMER) || self.is_waiting(&routes::LINES);
            if !is_open {
                // The last turn of the basis is longer, where that is little beside the rest.
                let rest = self.best().map_or(0.0, |best| best.1 / 256.0);
                self.turn(&routes::SHORT_BASIS, rest.min(budget / 2.0), options)?;
            }
            let most = if is_open { GROWTH * budget } else { f64::INFINITY };
            if let Some(found) = self.run_up_to(most, options)? {
                return Ok(found);
            }
            // A forecast counts every term that can occur, so a sparse eliminant may come far sooner.
            // The seed is fixed, lest it decide the race.
            let lines = |o: &Options| attempt(&routes::LINES, self.task, &o.clone().with_seed(0));
            if self.task.known_degree().is_some()
                && let Some(Some(found)) = within(budget * routes::LINES.share, options, lines)?
            {
                return Ok(found);
            }
            budget *= if is_single { GROWTH * GROWTH } else { GROWTH };
        }
        Err(Error::internal("no route gave the eliminant"))
    }
}
