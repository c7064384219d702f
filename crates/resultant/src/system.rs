//! n + 1 forms on the projective space of dimension n.

use eliminant_control::{Error, Result};
use eliminant_poly::{Polynomial, Ring};

/// As many forms as unknowns. Affine input has been homogenised by a last variable.
#[derive(Clone, Debug)]
pub(crate) struct System {
    /// The ring of the input, where answers belong.
    pub(crate) input_ring: Ring,
    /// The ring of the forms: the input's, with the homogenising variable last if there is one.
    pub(crate) ring: Ring,
    /// The positions in `ring` of the homogeneous coordinates.
    pub(crate) unknowns: Vec<usize>,
    pub(crate) forms: Vec<Polynomial>,
}

impl System {
    pub(crate) fn new(polynomials: &[Polynomial], unknowns: &[&str]) -> Result<Self> {
        let input_ring = Ring::common(polynomials)?;
        let (count, n) = (polynomials.len(), unknowns.len());
        let mut system = Self {
            ring: input_ring.clone(),
            unknowns: input_ring.indices(unknowns)?,
            forms: Vec::new(),
            input_ring,
        };
        if count == n + 1 {
            system.unknowns.push(system.ring.variable_count());
            system.ring = system.ring.extended("h");
        } else if count != n {
            let (names, affine) = (unknowns.join(", "), n + 1);
            return Err(Error::input(format!(
                "a resultant in {names} takes {affine} polynomials, or {n} if homogeneous, and the input has {count}"
            ))
            .with_help("`eliminate` takes any number of equations"));
        }
        for (i, f) in polynomials.iter().enumerate() {
            let form = system.homogenize(f, &format!("polynomial {}", i + 1)).map_err(|error| {
                error.with_help(format!("give {} polynomials, or name one unknown fewer", n + 1))
            })?;
            system.forms.push(form);
        }
        Ok(system)
    }

    /// Whether the last unknown was added to homogenise.
    pub(crate) fn is_affine(&self) -> bool {
        self.ring != self.input_ring
    }

    /// A polynomial of the input's ring as a form of this system's ring; `what` names it in errors.
    pub(crate) fn homogenize(&self, f: &Polynomial, what: &str) -> Result<Polynomial> {
        Ring::common([f, &self.input_ring.zero()])?;
        if !self.is_affine() {
            if f.is_homogeneous_in(&self.unknowns) {
                return Ok(f.clone());
            }
            return Err(Error::input(format!(
                "{what} is not homogeneous in {}",
                self.names().join(", ")
            )));
        }
        let (last, given) = (f.ring().variable_count(), &self.unknowns[..self.unknowns.len() - 1]);
        let degree = u32::try_from(f.degree_in(given))
            .map_err(|_| Error::input(format!("the degree of {what} passes 2^32")))?;
        Ok(f.map_monomials(&self.ring, |old, new| {
            new[..last].copy_from_slice(old);
            new[last] = degree - given.iter().map(|&v| old[v]).sum::<u32>();
            true
        }))
    }

    /// The names of the homogeneous coordinates.
    pub(crate) fn names(&self) -> Vec<&str> {
        self.unknowns.iter().map(|&v| self.ring.names()[v].as_str()).collect()
    }

    /// The degree of each form; 0 for zero.
    pub(crate) fn degrees(&self) -> Vec<i64> {
        self.forms.iter().map(|f| f.degree_in(&self.unknowns) as i64).collect()
    }

    /// A monomial in the unknowns as the user would write it: without the homogenising variable.
    pub(crate) fn label(&self, monomial: &[u32]) -> String {
        let mut exponents = vec![0; self.ring.variable_count()];
        self.unknowns.iter().zip(monomial).for_each(|(&v, &e)| exponents[v] = e);
        self.input_ring.monomial(&exponents[..self.input_ring.variable_count()]).to_string()
    }

    /// The label of a monomial times a named generator, such as `x*f2`.
    pub(crate) fn multiple_label(&self, monomial: &[u32], generator: &str) -> String {
        match self.label(monomial).as_str() {
            "1" => generator.to_owned(),
            monomial => format!("{monomial}*{generator}"),
        }
    }
}
