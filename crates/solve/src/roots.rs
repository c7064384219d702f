//! The real roots of one polynomial.

use eliminant_control::{Error, Options, Remedy, Result};
use eliminant_modular::long::product;
use eliminant_poly::Polynomial;
use num_bigint::BigInt;
use num_traits::Signed;

use crate::isolate::{Domain, Root, isolate};
use crate::numeric::{Decimal, Dense, Dyadic, bits_for};

/// A real root, with an interval that holds no other.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RealRoot {
    value: Decimal,
    ends: [(BigInt, BigInt); 2],
    multiplicity: usize,
}

impl RealRoot {
    /// The root, to the digits asked for.
    pub fn value(&self) -> &Decimal {
        &self.value
    }

    /// The ends of the interval, each as a numerator and a power of two under it. Either both are
    /// the root, or neither is a root.
    pub fn interval(&self) -> &[(BigInt, BigInt); 2] {
        &self.ends
    }

    /// The multiplicity.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }
}

/// The distinct real roots of a polynomial over Q in one variable, in increasing order.
///
/// ```
/// use eliminant_control::Options;
/// use eliminant_poly::Ring;
///
/// let f = Ring::new(["x"])?.parse("(x^2 - 2)*(x - 1)^3*(x^2 + 1)")?;
/// let roots = eliminant_solve::real_roots(&f, 6, &Options::new())?;
/// let found: Vec<_> = roots.iter().map(|r| format!("{} ×{}", r.value(), r.multiplicity())).collect();
/// assert_eq!(found, ["-1.41421 ×1", "1 ×3", "1.41421 ×1"]);
/// # Ok::<(), eliminant_control::Error>(())
/// ```
pub fn real_roots(f: &Polynomial, digits: usize, options: &Options) -> Result<Vec<RealRoot>> {
    let (bits, ring) = (bits_for(digits, options)?, f.ring());
    if ring.field().is_some() {
        return Err(Error::input("a polynomial modulo a prime has no real roots")
            .with_remedy(Remedy::SolveInField));
    } else if f.is_zero() {
        return Err(Error::hypothesis("the polynomial is zero, so it has infinitely many roots"));
    }
    let x = match (0..ring.variable_count()).filter(|&x| f.degree(x) > 0).collect::<Vec<_>>()[..] {
        [] => return Ok(Vec::new()),
        [x] => x,
        [x, y, ..] => {
            let (x, y) = (&ring.names()[x], &ring.names()[y]);
            return Err(Error::input(format!("both `{x}` and `{y}` occur in the polynomial"))
                .with_help("roots are found for one variable; `solve` takes systems"));
        }
    };
    let factors = eliminant_factor::squarefree_decomposition(f, options)?.into_factors();
    let radical = factors.iter().try_fold(ring.one(), |p, (f, _)| p.checked_mul(f, options))?;
    let factors: Vec<_> = factors.iter().map(|(f, power)| (Dense::of(f, x), *power)).collect();
    let radical = Dense::of(&radical, x);
    let roots = isolate(&radical, Domain::Real, options)?;
    let mut found = options.map(roots.len(), |k| {
        options.progress("roots", k as u64, Some(roots.len() as u64))?;
        let mut root = roots[k].clone();
        root.refine(&radical, bits, options)?;
        let ends = match &root {
            Root::Bracket { ends, .. } => ends.clone(),
            exact => [exact.ball().centre, exact.ball().centre],
        };
        Ok(RealRoot {
            value: Decimal::round(&root.ball().centre, digits),
            multiplicity: multiplicity(&factors, &ends, options)?,
            ends: ends.map(|end| end.fraction()),
        })
    })?;
    let middle = |root: &RealRoot| {
        let [(a, b), (c, d)] = &root.ends;
        (product(a, d) + product(c, b), product(b, d))
    };
    found.sort_by(|a, b| {
        let ((a, b), (c, d)) = (middle(a), middle(b));
        product(&a, &d).cmp(&product(&c, &b))
    });
    Ok(found)
}

/// The power of the one squarefree factor that does not keep its sign on an isolating interval.
fn multiplicity(factors: &[(Dense, u32)], ends: &[Dyadic; 2], options: &Options) -> Result<usize> {
    let Some(((_, last), others)) = factors.split_last() else { return Ok(0) };
    for (f, power) in others {
        let value =
            |x: &Dyadic| f.evaluate_relative(x, 1.0, f.largest_term(x.log()).max(0.0), options);
        if !(value(&ends[0])?.re.signum() * value(&ends[1])?.re.signum()).is_positive() {
            return Ok(*power as usize);
        }
    }
    Ok(*last as usize)
}
