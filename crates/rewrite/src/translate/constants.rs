//! The cosines of rational multiples of π.
//!
//! Those of multiples of 15° are written in √2 and √3. The others are Chebyshev polynomials in one
//! number w = cos(π/n), which is the greatest root of its minimal polynomial.

use eliminant_control::{Error, Limit, Options, Result};
use eliminant_poly::{BigInt, Polynomial, Rational};
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use super::variable;
use crate::circle::Rule;
use crate::problem::{Algebraic, Branch, Problem};

/// 4·cos(k·15°) for k = 0, …, 6, in the basis 1, √2, √3, √2·√3.
const FIFTEENS: [[i8; 4]; 7] =
    [[4, 0, 0, 0], [0, 1, 0, 1], [0, 0, 2, 0], [0, 2, 0, 0], [2, 0, 0, 0], [0, -1, 0, 1], [0; 4]];

pub(super) struct Cosines {
    /// n, and the position of w among the problem's algebraic variables.
    generator: Option<(u32, usize)>,
}

/// The sign and the coordinates of cos(rπ), if rπ is a multiple of 15°.
fn in_square_roots(r: &Rational) -> Option<(i8, [i8; 4])> {
    let twelfths = r * Rational::from(12);
    let k = twelfths
        .numerator()
        .mod_floor(&24.into())
        .to_usize()
        .filter(|_| twelfths.denominator().is_one())?;
    let k = k.min(24 - k);
    Some(if k > 6 { (-1, FIFTEENS[12 - k]) } else { (1, FIFTEENS[k]) })
}

/// The Chebyshev polynomial Tₖ at w, with each step passed through `reduce`.
fn chebyshev(
    k: u32,
    w: &Polynomial,
    reduce: &dyn Fn(Polynomial) -> Result<Polynomial>,
) -> Result<Polynomial> {
    let mut pair = [w.clone(), w.ring().one()];
    for _ in 0..k {
        let next = reduce((w * &pair[1]).scale(&2.into()) - &pair[0])?;
        pair = [std::mem::replace(&mut pair[1], w.ring().zero()), next];
    }
    let [_, value] = pair;
    Ok(value)
}

/// The minimal polynomial of cos(π/n). The roots of Tₙ + 1 are the cos(kπ/n) for odd k, and it
/// shares with T_(n/p) + 1 those where p divides k.
fn minimal(n: u32, w: &Polynomial, options: &Options) -> Result<Polynomial> {
    let quiet = &options.clone().without_observer();
    let shifted = |k| {
        Ok::<_, Error>(chebyshev(k, w, &|f| options.checkpoint().map(|()| f))? + w.ring().one())
    };
    let mut f = eliminant_factor::squarefree_part(&shifted(n)?, quiet)?;
    for p in (3..=n).filter(|&p| n.is_multiple_of(p) && eliminant_modular::is_prime(p.into())) {
        let common = eliminant_factor::gcd(&[f.clone(), shifted(n / p)?], quiet)?;
        f = f
            .checked_divide_exact(&common, options)?
            .ok_or_else(|| Error::internal("a gcd does not divide"))?;
    }
    Ok(f)
}

impl Cosines {
    /// Adds to a problem the numbers that cos(rπ) needs, for these r.
    pub(super) fn new(
        problem: &mut Problem,
        angles: &[Rational],
        options: &Options,
    ) -> Result<Self> {
        let mut n = BigInt::one();
        for r in angles {
            let Some((_, [_, two, three, six])) = in_square_roots(r) else {
                n = n.lcm(r.denominator());
                continue;
            };
            for (square, _) in
                [(2, two), (3, three)].into_iter().filter(|&(_, c)| c != 0 || six != 0)
            {
                let x = variable(problem, &format!("sqrt({square})"));
                if problem.square_roots.iter().all(|&(known, _)| known != x) {
                    problem.square_roots.push((x, square.into()));
                }
            }
        }
        if n.is_one() {
            return Ok(Self { generator: None });
        }
        // Its polynomial has about n bits in each of n coefficients, and is found in n steps.
        options.require(
            Limit::MatrixSize,
            8.0 * n.to_f64().unwrap_or(f64::INFINITY),
            "the field of the constant angles",
        )?;
        let n = n.to_u32().unwrap_or(u32::MAX);
        let x = variable(problem, &format!("cos(pi/{n})"));
        let w = problem.ring.variable(x);
        let f = minimal(n, &w, options)?;
        let (degree, leading) =
            (f.degree(x), f.terms().next().map_or_else(BigInt::one, |(_, c)| c.clone()));
        let rule =
            Rule { variable: x, degree, value: w.pow(degree) - f.divide_by_integer(&leading)? };
        // 1 − 5/n² lies between cos(π/n) and the next root, which is at most cos(3π/n).
        let bound = problem.ring.one() - problem.ring.fraction(5, u64::from(n).pow(2))?;
        problem.algebraics.push(Algebraic {
            rule,
            below: problem.ring.one(),
            branch: Branch::Above(w - bound),
            constant: true,
        });
        Ok(Self { generator: Some((n, problem.algebraics.len() - 1)) })
    }

    /// cos(rπ), for one of those r.
    pub(super) fn of(
        &self,
        r: &Rational,
        problem: &Problem,
        options: &Options,
    ) -> Result<Polynomial> {
        let ring = &problem.ring;
        if let Some((sign, coordinates)) = in_square_roots(r) {
            let root = |name| ring.index(name).map_or(ring.zero(), |x| ring.variable(x));
            let (two, three) = (root("sqrt(2)"), root("sqrt(3)"));
            let basis = [ring.one(), two.clone(), three.clone(), two * three];
            let terms = basis.iter().zip(coordinates).map(|(b, c)| b.scale(&(sign * c).into()));
            return Polynomial::sum(ring, terms).divide_by_integer(&4.into());
        }
        let (n, place) =
            self.generator.ok_or_else(|| Error::internal("a constant angle was not foreseen"))?;
        let rule = &problem.algebraics[place].rule;
        let k = (r * Rational::from(i64::from(n)))
            .numerator()
            .mod_floor(&(2 * n).into())
            .to_u32()
            .unwrap_or(0);
        chebyshev(k.min(2 * n - k), &ring.variable(rule.variable), &|f| rule.reduce(&f, options))
    }
}
