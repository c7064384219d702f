//! The U-resultant and its residual form (Busé 4.1).

use eliminant_control::{Error, Options, Result};
use eliminant_poly::{Polynomial, Ring};

/// The ring followed by `count` new variables u0, u1, …, and those variables. Another letter is
/// taken if the ring has one of these names.
pub(crate) fn with_coefficients(ring: &Ring, count: usize) -> Result<(Ring, Vec<Polynomial>)> {
    let mut stems =
        ["u", "v", "w"].map(str::to_owned).into_iter().chain((2..).map(|k| "u".repeat(k)));
    let names = |stem: String| (0..count).map(move |i| format!("{stem}{i}"));
    let stem = stems.find(|stem| names(stem.clone()).all(|name| ring.index(&name).is_none()));
    let all = ring.names().iter().cloned().chain(names(stem.unwrap_or_default()));
    let extended = Ring::new(all)?.over(ring.field());
    let variables = (0..count).map(|i| extended.variable(ring.variable_count() + i)).collect();
    Ok((extended, variables))
}

/// Polynomials with one equation fewer than a resultant takes, and the linear form that is missing.
struct Pencil {
    /// The input's ring, followed by the uᵢ.
    ring: Ring,
    polynomials: Vec<Polynomial>,
    /// The homogeneous coordinates; the first is 1 for affine input.
    coordinates: Vec<Polynomial>,
    u: Vec<Polynomial>,
}

impl Pencil {
    fn new(polynomials: &[Polynomial], unknowns: &[&str]) -> Result<Self> {
        let (count, n) = (polynomials.len(), unknowns.len());
        let (input, affine) = (Ring::common(polynomials)?, count == n);
        let positions = input.indices(unknowns)?;
        if !affine
            && (count + 1 != n || !polynomials.iter().all(|f| f.is_homogeneous_in(&positions)))
        {
            return Err(Error::input(format!(
                "a U-resultant in {n} unknowns takes {n} polynomials, or one fewer if they are homogeneous"
            ))
            .with_help("the Chow form takes any number of equations"));
        }
        let (ring, u) = with_coefficients(&input, count + 1)?;
        let variables = positions.into_iter().map(|x| ring.variable(x));
        let coordinates = affine.then(|| ring.one()).into_iter().chain(variables).collect();
        let polynomials = polynomials.iter().map(|f| f.to_ring(&ring)).collect::<Result<_>>()?;
        Ok(Self { ring, polynomials, coordinates, u })
    }

    fn linear_form(&self, coefficients: impl Iterator<Item = Polynomial>) -> Polynomial {
        Polynomial::sum(&self.ring, coefficients.zip(&self.coordinates).map(|(c, x)| c * x))
    }

    /// L·`factor`, then the polynomials.
    fn completed(&self, factor: &Polynomial) -> Vec<Polynomial> {
        let first = self.linear_form(self.u.iter().cloned()) * factor;
        [first].into_iter().chain(self.polynomials.iter().cloned()).collect()
    }
}

/// Van der Waerden's U-resultant Res(L, f₁, …, fₙ), in the input's ring followed by the uᵢ.
///
/// L is u₀x₀ + … + uₙxₙ for n forms in n + 1 unknowns, and u₀ + u₁x₁ + … + uₙxₙ for n polynomials
/// in n unknowns. The answer is c·∏ L(ξ)^μ over the solutions in projective space, with their
/// multiplicities, and zero if they are infinitely many (Busé 4.1.1). Parameters may occur.
pub fn u_resultant(
    polynomials: &[Polynomial],
    unknowns: &[&str],
    options: &Options,
) -> Result<Polynomial> {
    let pencil = Pencil::new(polynomials, unknowns)?;
    eliminant_resultant::resultant(&pencil.completed(&pencil.ring.one()), unknowns, options)
}

/// The residual U-resultant: ∏ L(ξ)^μ over the solutions off the base locus (Busé 4.1.3).
///
/// It is the residual resultant of Lf, f₁, …, fₙ for a general f in the ideal of `base`. The factor
/// that is free of the uᵢ depends on f, and is removed. The hypotheses are those of
/// [`residual_resultant`](eliminant_resultant::residual_resultant), and L is as in [`u_resultant`].
pub fn residual_u_resultant(
    polynomials: &[Polynomial],
    base: &[Polynomial],
    unknowns: &[&str],
    options: &Options,
) -> Result<Polynomial> {
    let input = Ring::common(polynomials.iter().chain(base))?;
    let is_small = (1..1 << 20).contains(&input.characteristic());
    let mut found = with_general_member(polynomials, base, unknowns, None, options)?;
    if found.is_none() && is_small {
        // Every member over a small field may vanish at some solution. One whose coefficients are
        // polynomials in a new parameter is general, and the parameter leaves with the content.
        let ring = input.extended("z");
        let moved =
            |list: &[Polynomial]| list.iter().map(|f| f.to_ring(&ring)).collect::<Result<Vec<_>>>();
        let z = Some(input.variable_count());
        let general =
            with_general_member(&moved(polynomials)?, &moved(base)?, unknowns, z, options)?;
        let home = Pencil::new(polynomials, unknowns)?.ring;
        found = general.map(|f| f.to_ring(&home)).transpose()?;
    }
    found.ok_or_else(|| {
        Error::hypothesis(
            "the residual U-resultant vanishes: the solutions off the base locus are infinitely many, \
             or some lie on it",
        )
        .with_help("the Chow form leaves out all that lies on the base locus")
    })
}

/// The residual U-resultant from random members of the base ideal; `None` if each gives zero. Their
/// coefficients are constants, or polynomials in the variable at the position `parameter`.
fn with_general_member(
    polynomials: &[Polynomial],
    base: &[Polynomial],
    unknowns: &[&str],
    parameter: Option<usize>,
    options: &Options,
) -> Result<Option<Polynomial>> {
    let pencil = Pencil::new(polynomials, unknowns)?;
    let (input, ring) = (Ring::common(polynomials)?, &pencil.ring);
    let positions = input.indices(unknowns)?;
    let base = base.iter().map(|g| g.to_ring(ring)).collect::<Result<Vec<_>>>()?;
    let degree = base.iter().map(|g| g.degree_in(&positions)).max().unwrap_or(0);
    let names: Vec<&str> =
        ring.names()[input.variable_count()..].iter().map(String::as_str).collect();
    let mut random = options.random("a general member of the base ideal");
    // With a parameter, the degree of the coefficients rises until there are 2²⁰ to choose from.
    let attempts = parameter.map_or(4, |_| 3 + 20 / ring.characteristic().ilog2());
    for attempt in 1..=attempts {
        let mut coefficient = || {
            let mut constant = || ring.integer(random.below(1 << 20));
            let Some(z) = parameter else { return constant() };
            Polynomial::sum(ring, (0..=attempt).map(|k| ring.variable(z).pow(k) * constant()))
        };
        let mut f = ring.zero();
        for g in &base {
            let form = pencil.linear_form(std::iter::repeat_with(&mut coefficient));
            let missing = u32::try_from(degree - g.degree_in(&positions)).unwrap_or(u32::MAX);
            f += form.checked_pow(missing, options)?.checked_mul(g, options)? * coefficient();
        }
        if f.degree_in(&positions) == degree {
            let completed = pencil.completed(&f);
            let found =
                eliminant_resultant::residual_resultant(&completed, &base, unknowns, options)?;
            if !found.is_zero() {
                return Ok(Some(
                    eliminant_factor::primitive_part(&found, &names, options)?.primitive(),
                ));
            }
        }
    }
    Ok(None)
}
