//! The roots of an irreducible polynomial in square roots, where those are short.
//!
//! After a shift that removes its second coefficient, the polynomial may be linear, even, or a
//! quartic whose resolvent cubic has a rational root. No quartic of another kind has such roots.

use eliminant_control::{Options, Result};
use eliminant_poly::Polynomial;
use num_bigint::BigInt;

use super::surd::Surd;

/// Past this degree, roots are nested too deeply to be read.
const MOST_DEGREE: u32 = 16;
/// The most characters in a formula of degree above 2.
const LONGEST: usize = 160;

fn number(constant: &Polynomial) -> Surd {
    Surd::fraction(numerator(constant), constant.denominator().clone())
}

fn numerator(constant: &Polynomial) -> BigInt {
    constant.terms().next().map(|(_, c)| c.clone()).unwrap_or_default()
}

/// Every root of an irreducible polynomial in a ring with one variable, or none.
pub(super) fn roots(f: &Polynomial, options: &Options) -> Result<Vec<Surd>> {
    let degree = f.degree(0);
    if degree > MOST_DEGREE || !degree.is_power_of_two() {
        return Ok(Vec::new());
    }
    let found = all_roots(f, options)?;
    let short = |root: &Surd| root.formula(f.ring()).to_string().len() <= LONGEST;
    Ok(if degree <= 2 || found.iter().all(short) { found } else { Vec::new() })
}

fn all_roots(f: &Polynomial, options: &Options) -> Result<Vec<Surd>> {
    let (ring, degree) = (f.ring(), f.degree(0) as usize);
    let f = f.numerator();
    let f = f.divide_by_integer(&numerator(&f))?;
    let mean = -f.coefficients(0)[degree - 1].divide_by_integer(&degree.into())?;
    let depressed = f.substitute(&[(0, ring.variable(0) + &mean)], options)?;
    let mut found = match &depressed.coefficients(0)[..] {
        [_, _] => vec![number(&ring.zero())],
        [r, q, p, _, _] => quartic(p, q, r, options)?,
        _ => Vec::new(),
    };
    if found.is_empty() && depressed.terms().all(|(exponents, _)| exponents[0] % 2 == 0) {
        let halved = depressed.map_monomials(ring, |from, to| {
            to[0] = from[0] / 2;
            true
        });
        found = all_roots(&halved, options)?.iter().flat_map(Surd::square_roots).collect();
    }
    Ok(found.iter().map(|root| number(&mean).plus(root)).collect())
}

/// The roots of y⁴ + py² + qy + r, from the rational roots z of its resolvent cubic, each the
/// square of a sum of two roots. There are none here if z = 0 is the only one.
fn quartic(p: &Polynomial, q: &Polynomial, r: &Polynomial, options: &Options) -> Result<Vec<Surd>> {
    let z = p.ring().variable(0);
    let resolvent = &z * ((&z + p).pow(2) - r.scale(&4.into())) - q * q;
    let mut rational = Vec::new();
    for (factor, _) in eliminant_factor::factor(&resolvent, options)?.factors() {
        if let [constant, leading] = &factor.coefficients(0)[..] {
            rational.push(-constant.divide_by_integer(&numerator(leading))?);
        }
    }
    let mut found = Vec::new();
    match &rational[..] {
        // Euler's form: y = (±√z₁ ± √z₂ ± √z₃)/2, where the three terms multiply to −q.
        [_, _, _] => {
            rational.sort_by_key(|z| (z.is_zero(), z.height()));
            let negative = rational.iter().filter(|z| numerator(z) < BigInt::ZERO).count();
            // Two principal roots of negative numbers multiply to a negative number.
            let odd = usize::from((negative == 2) != (numerator(q) > BigInt::ZERO));
            let [a, b, c] = [0, 1, 2].map(|k| number(&rational[k]).square_roots());
            for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                found.push(a[i].plus(&b[j]).plus(&c[i ^ j ^ odd]).times(1, 2));
            }
        }
        // Descartes' form: y = (s ± √(−z − 2p − 2q/s))/2, where s² = z.
        [z] if !z.is_zero() => {
            let rest = number(&-(z + p.scale(&2.into())));
            let (above, below) = (numerator(q) * z.denominator(), numerator(z) * q.denominator());
            for s in number(z).square_roots() {
                let radicand = rest.plus(&s.times(&above * -2, below.clone()));
                found.extend(radicand.square_roots().map(|root| s.plus(&root).times(1, 2)));
            }
        }
        _ => {}
    }
    Ok(found)
}
