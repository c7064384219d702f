//! The families that inputs are drawn from.

use eliminant_control::Random;
use eliminant_poly::{BigInt, Polynomial, Ring, monomials};

use super::Result;
use super::job::{Job, Task, joined};

/// The prime of the modular workloads; msolve takes none above 2³¹.
pub(super) const PRIME: u64 = 1_073_741_827;

pub(super) fn ring(names: &str) -> Result<Ring> {
    Ok(Ring::new(names.split_whitespace())?)
}

/// `stem0 stem1 …`, for [`ring`].
pub(super) fn numbered(stem: &str, count: usize) -> String {
    (0..count).map(|k| format!("{stem}{k} ")).collect()
}

/// A source of random polynomials, with coefficients from −bound to bound.
pub(super) struct Draw {
    random: Random,
    bound: BigInt,
}

impl Draw {
    pub(super) fn new(seed: u64) -> Self {
        Self { random: Random::new(seed), bound: 99.into() }
    }

    pub(super) fn up_to(&mut self, bound: impl Into<BigInt>) -> &mut Self {
        self.bound = bound.into();
        self
    }

    pub(super) fn integer(&mut self) -> BigInt {
        let words = 0..self.bound.bits() / 64 + 2;
        let wide = words.fold(BigInt::ZERO, |n, _| (n << 64) + self.random.word());
        wide % (2 * &self.bound + 1) - &self.bound
    }

    /// The coefficient is never zero, so that degrees are as stated.
    fn on(&mut self, ring: &Ring, support: impl IntoIterator<Item = Vec<u32>>) -> Polynomial {
        let terms = support.into_iter().map(|mut exponents| {
            exponents.resize(ring.variable_count(), 0);
            let coefficient = self.integer();
            (exponents, if coefficient == BigInt::ZERO { 1.into() } else { coefficient })
        });
        Polynomial::from_terms(ring, terms)
    }

    /// Every monomial of these degrees in the first variables.
    pub(super) fn dense(
        &mut self,
        ring: &Ring,
        variables: usize,
        degrees: impl IntoIterator<Item = usize>,
    ) -> Polynomial {
        self.on(ring, degrees.into_iter().flat_map(|d| monomials(variables, d as i64)))
    }

    /// So many terms, with each exponent at most `degree`.
    pub(super) fn sparse(&mut self, ring: &Ring, terms: usize, degree: u64) -> Polynomial {
        let mut random = self.random.fork();
        let mut exponent = |_| random.below(degree + 1) as u32;
        self.on(ring, (0..terms).map(|_| (0..ring.variable_count()).map(&mut exponent).collect()))
    }

    /// Dense polynomials of one total degree in all the variables.
    pub(super) fn system(&mut self, ring: &Ring, count: usize, degree: usize) -> Vec<Polynomial> {
        (0..count).map(|_| self.dense(ring, ring.variable_count(), 0..=degree)).collect()
    }

    /// Dense forms of one degree in the first variables.
    pub(super) fn forms(&mut self, ring: &Ring, count: usize, degree: usize) -> Vec<Polynomial> {
        (0..count).map(|_| self.dense(ring, count, [degree])).collect()
    }

    /// A member of a linear system: each variable after the unknowns times a draw, plus a draw.
    pub(super) fn net(
        &mut self,
        ring: &Ring,
        unknowns: usize,
        mut member: impl FnMut(&mut Self) -> Polynomial,
    ) -> Polynomial {
        let weights = (unknowns..ring.variable_count()).map(|k| ring.variable(k));
        Polynomial::sum(ring, weights.chain([ring.one()]).map(|weight| weight * member(self)))
    }

    /// Three plane curves whose coefficients are linear in the parameters.
    pub(super) fn ternary_net(&mut self, degree: usize, parameters: usize) -> Result<Job> {
        let ring = ring(&format!("x y {}", numbered("t", parameters)))?;
        let mut curve = |_| self.up_to(9).net(&ring, 2, |draw| draw.dense(&ring, 2, 0..=degree));
        Ok(Job::new(Task::Resultant, 2, (0..3).map(&mut curve).collect()))
    }

    /// Four nets of surfaces through the twisted cubic.
    pub(super) fn twisted_cubic_net(&mut self, degree: usize) -> Result<Job> {
        let ring = ring("x y z w s t")?;
        let base = parse_all(&ring, ["y^2 - x*z", "y*z - x*w", "z^2 - y*w"])?;
        let surface = |draw: &mut Self| {
            Polynomial::sum(&ring, base.iter().map(|g| g * draw.dense(&ring, 4, [degree - 2])))
        };
        let nets = (0..4).map(|_| self.up_to(9).net(&ring, 4, surface)).collect();
        Ok(Job::new(Task::Residual(base), 4, nets))
    }

    /// As many dense equations as variables, of which all but the last are eliminated.
    pub(super) fn modular(&mut self, variables: usize, degree: usize) -> Result<Job> {
        let ring = ring(&numbered("x", variables))?.modulo(PRIME)?;
        let equations = self.up_to(30_000).system(&ring, variables, degree);
        Ok(Job::new(Task::Eliminate, variables - 1, equations))
    }

    /// As many dense equations as unknowns.
    pub(super) fn square(&mut self, unknowns: usize, degree: usize) -> Result<Job> {
        let equations = self.system(&ring(&numbered("x", unknowns))?, unknowns, degree);
        Ok(Job::new(Task::SolveReal, unknowns, equations))
    }

    /// A tensor-product patch of bidegree (d, d).
    pub(super) fn patch(&mut self, d: u32) -> Result<Job> {
        let ring = ring("s t x y z")?;
        let support = || (0..=d).flat_map(|i| (0..=d).map(move |j| vec![i, j]));
        Ok(Job::new(Task::Implicitize, 2, (0..3).map(|_| self.on(&ring, support())).collect()))
    }

    /// Two multiples of one sparse polynomial in six variables.
    pub(super) fn sparse_gcd(&mut self, terms: usize) -> Result<Job> {
        let ring = ring("a b c d e f")?;
        let gcd = self.up_to(999).sparse(&ring, terms, 12);
        let multiples = (0..2).map(|_| &gcd * self.sparse(&ring, terms * 2 / 3, 12));
        Ok(Job::new(Task::Gcd, 0, multiples.collect()))
    }

    /// A product of three sparse polynomials in six variables.
    pub(super) fn sparse_product(&mut self, terms: usize) -> Result<Job> {
        let ring = ring("a b c d e f")?;
        let [f, g, h] = [terms, terms, terms * 3 / 4].map(|n| self.up_to(999).sparse(&ring, n, 12));
        Ok(Job::new(Task::Factor, 0, vec![f * g * h]))
    }

    /// Busé's equations (4.4) for the poses of a platform with random joints and legs: c gives
    /// the rotation R by Cayley's formula, p is the translation, and q is p seen through R.
    pub(super) fn stewart_platform(&mut self) -> Result<Job> {
        let ring = ring("c1 c2 c3 p1 p2 p3 q1 q2 q3")?;
        let vector = |first: usize| [0, 1, 2].map(|k| ring.variable(first + k));
        let dot = |a: &[Polynomial; 3], b: &[Polynomial; 3]| {
            Polynomial::sum(&ring, a.iter().zip(b).map(|(a, b)| a * b))
        };
        let cross = |a: &[Polynomial; 3], b: &[Polynomial; 3]| {
            [(1, 2), (2, 0), (0, 1)].map(|(j, k)| &a[j] * &b[k] - &a[k] * &b[j])
        };
        let (c, p, q, two) = (vector(0), vector(3), vector(6), ring.integer(2));
        let delta = ring.one() + dot(&c, &c);
        // The legs are measured in one pose, so that there are real solutions.
        let pose = [0; 3].map(|_| ring.integer(self.up_to(12).integer()));
        let mut equations = vec![dot(&p, &p) - dot(&pose, &pose)];
        for leg in 1..6 {
            // The frames put the second joints on an axis and the third in a plane.
            let mut joint =
                || [0, 1, 2].map(|k| if k < leg { self.on(&ring, [vec![]]) } else { ring.zero() });
            let (x, y) = (joint(), joint());
            let turned = (&two - &delta) * dot(&y, &x)
                + &two * (dot(&c, &y) * dot(&c, &x) + dot(&cross(&c, &y), &x));
            let moved = dot(&y, &q) - dot(&p, &x) - dot(&y, &pose) + dot(&pose, &x) + dot(&x, &y);
            equations.push(&two * (&delta * moved - turned));
        }
        let twist = cross(&c, &[0, 1, 2].map(|k| &p[k] + &q[k]));
        equations.extend((0..3).map(|k| &twist[k] - &p[k] + &q[k]));
        Ok(Job { nonzero: Some(delta), ..Job::new(Task::Solve, 9, equations) })
    }

    /// Two dense curves of orders r and s at the origin, and so of multiplicity rs there.
    pub(super) fn singular_curves(&mut self, r: usize, s: usize) -> Result<Job> {
        let ring = ring("x y")?;
        let curves = [r, s].map(|order| self.dense(&ring, 2, order..=order + 2));
        Ok(Job::new(Task::Local, 2, curves.to_vec()))
    }

    /// Two curves, smooth at the origin, that meet there with multiplicity 20k.
    pub(super) fn tangent_curves(&mut self, k: u32) -> Result<Job> {
        let ring = ring("x y")?;
        let f = ring.parse("y")? * self.dense(&ring, 2, 0..=2) + ring.parse("x^20")?;
        let g = &f * self.dense(&ring, 2, 0..=1) + ring.parse("y")?.pow(k);
        Ok(Job::new(Task::Local, 2, vec![f, g]))
    }

    /// Two binary forms of one degree.
    pub(super) fn binary_forms(&mut self, degree: usize) -> Result<Job> {
        Ok(Job::new(Task::Covariants, 2, self.forms(&ring("x1 x2")?, 2, degree)))
    }
}

pub(super) fn parse_all(
    ring: &Ring,
    texts: impl IntoIterator<Item = impl AsRef<str>>,
) -> Result<Vec<Polynomial>> {
    texts.into_iter().map(|text| Ok(ring.parse(text.as_ref())?)).collect()
}

/// The polynomial of this degree in one unknown, with a parameter for each coefficient.
pub(super) fn generic_discriminant(degree: usize) -> Result<Job> {
    let ring = ring(&format!("x {}", numbered("a", degree + 1)))?;
    let text = joined((0..=degree).map(|k| format!("a{k}*x^{}", degree - k)), " + ");
    Ok(Job::new(Task::Discriminant, 1, vec![ring.parse(&text)?]))
}

/// Three conics, with a parameter for each coefficient.
pub(super) fn generic_conics() -> Result<Job> {
    let ring = ring(&format!("x y z {}", ["a", "b", "c"].map(|stem| numbered(stem, 6)).concat()))?;
    let conic = |c| format!("{c}0*x^2 + {c}1*x*y + {c}2*x*z + {c}3*y^2 + {c}4*y*z + {c}5*z^2");
    Ok(Job::new(Task::Resultant, 3, parse_all(&ring, ["a", "b", "c"].map(conic))?))
}

/// Katsura's equations in n + 1 unknowns, with 2ⁿ solutions.
pub(super) fn katsura(n: usize) -> Result<Job> {
    let ring = ring(&numbered("u", n + 1))?;
    let n = n as isize;
    let u = |k: isize| if k.abs() > n { ring.zero() } else { ring.variable(k.unsigned_abs()) };
    let convolution = |m| Polynomial::sum(&ring, (-n..=n).map(|k| u(k) * u(m - k)));
    let mut equations: Vec<_> = (0..n).map(|m| convolution(m) - u(m)).collect();
    equations.push(Polynomial::sum(&ring, (-n..=n).map(u)) - ring.one());
    Ok(Job::new(Task::SolveReal, ring.variable_count(), equations))
}

/// The volume V of an n-simplex from its edges e_ij. Vertex i has the coordinates x_i1, …, x_ii,
/// but for the first, which lies at e_01 on the first axis.
pub(super) fn simplex_volume(n: usize) -> Result<Job> {
    let unknowns: Vec<_> = (2..=n).flat_map(|i| (1..=i).map(move |k| format!("x{i}{k}"))).collect();
    let edges = || (1..=n).flat_map(|j| (0..j).map(move |i| (i, j)));
    let lengths = joined(edges().map(|(i, j)| format!("e{i}{j}")), " ");
    let ring = ring(&format!("{} {lengths} V", unknowns.join(" ")))?;
    let coordinate = |i: usize, k: usize| match i {
        _ if k > i => "0".to_owned(),
        1 => "e01".to_owned(),
        _ => format!("x{i}{k}"),
    };
    let edge = |(i, j)| {
        let squares = (1..=n).map(|k| format!("({} - {})^2", coordinate(j, k), coordinate(i, k)));
        format!("{} - e{i}{j}^2", joined(squares, " + "))
    };
    let diagonal = joined((1..=n).map(|i| coordinate(i, i)), "*");
    let volume = format!("{diagonal} - {}*V", (1..=n).product::<usize>());
    let equations = parse_all(&ring, edges().skip(1).map(edge).chain([volume]))?;
    Ok(Job::new(Task::Eliminate, unknowns.len(), equations))
}

/// The minimal polynomial of the sum of the square roots of the first primes, at most nine.
pub(super) fn swinnerton_dyer(primes: usize) -> Result<Job> {
    let ring = ring("x")?;
    let x = ring.variable(0);
    let mut f = x.clone();
    for prime in [2, 3, 5, 7, 11, 13, 17, 19, 23].into_iter().take(primes) {
        // f(x + √p) = a + b√p by Horner's rule; its norm has the roots of f, plus or minus √p.
        let p = ring.integer(prime);
        let step = |(a, b), c| (&a * &x + &b * &p + c, &b * &x + &a);
        let (a, b): (Polynomial, Polynomial) =
            f.coefficients(0).iter().rev().fold((ring.zero(), ring.zero()), step);
        f = &a * &a - p * &b * &b;
    }
    Ok(Job::new(Task::Factor, 0, vec![f]))
}

/// The matrix with a variable for each entry.
pub(super) fn generic_lascoux(rows: usize, columns: usize, rank: usize) -> Result<Job> {
    let row = |i| format!("[{}]", joined((0..columns).map(|j| format!("a{i}{j}")), ", "));
    let task = Task::Lascoux(format!("[{}]", joined((0..rows).map(row), ", ")), rank);
    Ok(Job::textual(task, ring("")?))
}

/// The bicubic patches of a file that holds their count, 16 indices a patch, the count of the
/// points, and the points.
pub(super) fn bezier_patches(text: &str) -> Result<Vec<Job>> {
    let malformed = || "the teapot's file is not a list of indexed bicubic patches";
    let words: Vec<&str> =
        text.split([',', ' ', '\t', '\r', '\n']).filter(|w| !w.is_empty()).collect();
    let count: usize = words.first().and_then(|word| word.parse().ok()).ok_or_else(malformed)?;
    let (indices, points) =
        words[1..].split_at_checked(count.saturating_mul(16)).ok_or_else(malformed)?;
    let ring = ring("s t x y z")?;
    let bernstein = |k: usize, u| format!("{}*{u}^{k}*(1 - {u})^{}", [1, 3, 3, 1][k], 3 - k);
    let coordinate = |patch: &[&str], axis: usize| -> Result<String> {
        let term = |(k, index): (usize, &&str)| {
            let point = index.parse::<usize>().ok()?.checked_sub(1)?;
            let value = points.get(1 + 3 * point + axis)?;
            Some(format!("({value})*{}*{}", bernstein(k / 4, "s"), bernstein(k % 4, "t")))
        };
        let terms: Option<Vec<_>> = patch.iter().enumerate().map(term).collect();
        Ok(terms.ok_or_else(malformed)?.join(" + "))
    };
    let job = |patch| {
        let texts = (0..3).map(|axis| coordinate(patch, axis)).collect::<Result<Vec<_>>>()?;
        Ok(Job::new(Task::Implicitize, 2, parse_all(&ring, texts)?))
    };
    indices.chunks(16).map(job).collect()
}
