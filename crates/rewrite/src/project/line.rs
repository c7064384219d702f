//! A condition on a random line of the parameters, modulo a random prime: a cheap test of the whole.

use eliminant_control::{ErrorKind, Options, Result};
use eliminant_modular::{Field, random_prime};
use eliminant_poly::{Polynomial, Ring};

use super::Projection;

pub(super) struct Line {
    /// The ring modulo the prime, with a last variable u that runs along the line.
    ring: Ring,
    /// The value of each parameter.
    values: Vec<(usize, Polynomial)>,
}

impl Line {
    /// A line of these parameters. It is shifted by a multiple of each of the `constants`, so that
    /// their conjugates give different values of u (Trager).
    pub(super) fn new(
        parameters: &[usize],
        constants: &[usize],
        ring: &Ring,
        options: &Options,
    ) -> Self {
        let mut random = options.random("a line of the parameters");
        let field = random_prime(&mut random, options);
        let ring = ring.extended("u").over(Some(field));
        let mut number = || ring.integer(field.random_unit(&mut random));
        let u = ring.variable(ring.variable_count() - 1);
        let along = constants.iter().fold(u, |sum, &w| sum + number() * ring.variable(w));
        let values = parameters.iter().map(|&x| (x, number() * &along + number())).collect();
        Self { ring, values }
    }

    /// The eliminant on the line, a squarefree polynomial in u; `None` if every u has a solution.
    pub(super) fn condition(
        &self,
        graph: &Projection,
        options: &Options,
    ) -> Result<Option<Polynomial>> {
        let mut restricted =
            graph.changed(&|f| f.to_ring(&self.ring)?.substitute(&self.values, options))?;
        restricted.ring = self.ring.clone();
        match restricted.eliminate(None, &options.clone().without_observer()) {
            Ok((found, _)) => Ok(Some(found)),
            Err(error) if error.kind() == ErrorKind::Hypothesis => Ok(None),
            Err(error) => Err(error),
        }
    }
}
