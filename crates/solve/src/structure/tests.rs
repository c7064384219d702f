//! Chains against the general route, on seeded systems that are often degenerate.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use eliminant_control::{Event, Options, Random};
use eliminant_poly::{Polynomial, Ring};

use crate::{ModularSolutions, Representation, System, solve_modular};

const SEEDS: u64 = 700;
const NAMES: [&str; 5] = ["a", "b", "c", "d", "e"];

/// A few terms with small coefficients in these variables, so that accidents are common.
fn sparse(ring: &Ring, variables: &[usize], degree: u64, random: &mut Random) -> Polynomial {
    let term = |_| {
        let factors = 0..random.below(degree + 1);
        let c = ring.integer(random.below(7) as i64 - 3);
        factors.fold(c, |m, _| {
            m * ring.variable(variables[random.below(variables.len() as u64) as usize])
        })
    };
    Polynomial::sum(ring, (0..4).map(term))
}

/// A chain in a shuffled order, with its equations mixed, squared or added to at random.
fn seeded(ring: &Ring, seed: u64) -> System {
    let random = &mut Random::new(seed);
    let (n, free) = (2 + random.below(3) as usize, 1 + usize::from(random.below(3) == 0));
    let mut order: Vec<usize> = (0..n).collect();
    (1..n).for_each(|i| order.swap(i, random.below(i as u64 + 1) as usize));
    let mut equations = Vec::new();
    for k in free..n {
        let degree = if free == 2 { 1 } else { [1, 1, 2, 3][random.below(4) as usize] };
        let lower = sparse(ring, &order[..=k], degree - 1, random);
        let leading = ring.variable(order[k]).pow(degree as u32);
        equations.push(leading + lower + sparse(ring, &order[..k], 3, random));
    }
    for _ in 0..free + usize::from(random.below(8) == 0) {
        let f = sparse(ring, &order, 2, random);
        equations.push(match random.below(6) {
            0 => &f * &f,
            1 => &f * &sparse(ring, &order, 1, random),
            _ => f + sparse(ring, &order, 3, random),
        });
    }
    if random.below(4) == 0 {
        (equations[0], equations[1]) =
            (&equations[0] + &equations[1], &equations[0] - &equations[1]);
    }
    if random.below(3) == 0 {
        let (x, y) = (order[n - 2], order[n - 1]);
        let shear = [(x, ring.variable(x) + ring.variable(y).scale(&2.into()))];
        equations.iter_mut().for_each(|f| *f = f.substitute(&shear, &Options::new()).unwrap());
    }
    equations.rotate_left(random.below(n as u64) as usize);
    let nonzero = (random.below(5) == 0).then(|| sparse(ring, &order, 1, random));
    System::new(&equations, &NAMES[..n]).unwrap().with_nonzero(nonzero.as_slice()).unwrap()
}

/// Options that take every chain, with a count of the chains taken, and options that take none.
fn both() -> (Options, Arc<AtomicUsize>, Options) {
    let (options, taken) = (Options::new().with_threads(1), Arc::new(AtomicUsize::new(0)));
    let count = taken.clone();
    let observer = move |event: Event<'_>| {
        let chain = matches!(event, Event::Explanation(line) if line.starts_with("a chain"));
        count.fetch_add(usize::from(chain), Ordering::Relaxed);
    };
    let always = options
        .clone()
        .with_threshold("solve.chain_solutions", 0.0)
        .with_threshold("solve.chain_representation", 0.0)
        .with_observer(observer);
    (always, taken, options.with_threshold("solve.chain_solutions", f64::INFINITY))
}

#[test]
fn counts_points_and_multiplicities_equal_those_of_the_general_route() {
    let ((always, taken, never), mut multiple) = (both(), 0);
    for seed in 0..SEEDS {
        let p = [2, 3, 7, 13, 101, 65521, (1 << 61) - 1][seed as usize % 7];
        let system = seeded(&Ring::new(NAMES).unwrap().modulo(p).unwrap(), seed);
        let [found, expected] = [&always, &never].map(|options| {
            ModularSolutions::without_representation(&system, options).map_err(|e| e.to_string())
        });
        assert_eq!(found, expected, "seed {seed}: {:?}", system.equations);
        multiple += usize::from(found.is_ok_and(|s| s.multiplicities().iter().any(|&m| m > 1)));
    }
    assert!(taken.load(Ordering::Relaxed) as u64 > SEEDS / 2 && multiple as u64 > SEEDS / 10);
}

#[test]
fn representations_equal_those_of_the_general_route() {
    let (ring, (always, taken, never)) = (Ring::new(NAMES).unwrap(), both());
    for seed in 0..SEEDS / 2 {
        let system = seeded(&ring.modulo([1031, (1 << 61) - 1][seed as usize % 2]).unwrap(), seed);
        let [found, expected] = [&always, &never]
            .map(|options| solve_modular(&system, options).map_err(|e| e.to_string()));
        assert_eq!(found, expected, "seed {seed}: {:?}", system.equations);
    }
    assert!(taken.swap(0, Ordering::Relaxed) as u64 > SEEDS / 20);
    for seed in 0..SEEDS / 5 {
        let system = seeded(&ring, seed);
        let [found, expected] = [&always, &never]
            .map(|options| Representation::new(&system, options).map_err(|e| e.to_string()));
        assert_eq!(found, expected, "seed {seed}: {:?}", system.equations);
    }
    assert!(taken.load(Ordering::Relaxed) as u64 > SEEDS / 70);
}
