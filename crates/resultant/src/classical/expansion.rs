//! The resultant of two polynomials of low degree, by substituting into the generic one.
//!
//! It is Σ μ(f)·C_μ(g), over the monomials μ in the coefficients of f. Where f and g have
//! variables of their own, few of these products fall on one term, and no interpolation is as cheap.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::atomic::{AtomicUsize, Ordering};

use eliminant_control::{Limit, Options, Result, Threshold};
use eliminant_det::graded_determinant;
use eliminant_poly::{Polynomial, Ring, monomial_count};

/// The most monomials μ. They are as many for degrees 5 and 5 as for 2 and 22.
const MONOMIALS: f64 = 300.0;
/// The fewest terms of a resultant that repay the generic one.
const LEAST_TERMS: Threshold = Threshold::new("resultant.least_expanded_terms", 2000.0);

/// The terms of a sum whose table fits a 1 MiB second-level cache.
const SLICE: Threshold = Threshold::new("resultant.expanded_slice", 8192.0);

/// One of the two polynomials.
struct Side {
    /// From the constant up.
    coefficients: Vec<Polynomial>,
    /// The variables that the other lacks.
    own: Vec<usize>,
    /// The products of coefficients found so far, by their exponents.
    products: HashMap<Vec<u32>, Polynomial>,
}

/// The distinct monomials of some polynomials, in some of the variables.
fn projected<'a>(
    polynomials: impl IntoIterator<Item = &'a Polynomial>,
    variables: &[usize],
) -> f64 {
    let terms = polynomials.into_iter().flat_map(Polynomial::terms);
    let project = |(e, _): (&[u32], _)| variables.iter().map(|&v| e[v]).collect::<Vec<_>>();
    terms.map(project).collect::<HashSet<_>>().len() as f64
}

/// What one product of terms costs, where that of two words is 1.
fn cost([a, b]: [&Polynomial; 2]) -> f64 {
    let is_short = a.ring().field().is_some() || a.height() + b.height() < 112;
    a.term_count() as f64 * b.term_count() as f64 * if is_short { 1.0 } else { 8.0 }
}

impl Side {
    fn new(f: &Polynomial, other: &Polynomial, x: usize) -> Self {
        let (own, others) = (f.degrees(), other.degrees());
        let own = (0..own.len()).filter(|&v| own[v] > 0 && others[v] == 0).collect();
        Self { coefficients: f.coefficients(x), own, products: HashMap::new() }
    }

    /// A bound on the monomials in its own variables of a form of this degree in its coefficients.
    fn reach(&self, degree: usize) -> f64 {
        let highest = |among: &[usize]| {
            self.coefficients.iter().map(|c| c.degree_in(among)).max().unwrap_or(0) * degree as u64
        };
        let in_box: f64 = self.own.iter().map(|&v| highest(&[v]) as f64 + 1.0).product();
        let in_simplex = monomial_count(self.own.len() + 1, highest(&self.own) as i64);
        let sums = monomial_count(projected(&self.coefficients, &self.own) as usize, degree as i64);
        in_box.min(in_simplex).min(sums)
    }

    /// The product of these powers of the coefficients; `None` once it would pass the `budget`.
    fn product(
        &mut self,
        powers: &[u32],
        budget: &mut f64,
        options: &Options,
    ) -> Result<Option<Polynomial>> {
        let present = (0..powers.len()).filter(|&k| powers[k] > 0);
        let Some(k) = present.min_by_key(|&k| self.coefficients[k].term_count()) else {
            return Ok(Some(self.coefficients[0].ring().one()));
        };
        if !self.products.contains_key(powers) {
            let mut lower = powers.to_vec();
            lower[k] -= 1;
            let Some(rest) = self.product(&lower, budget, options)? else { return Ok(None) };
            *budget -= cost([&rest, &self.coefficients[k]]);
            if *budget < 0.0 {
                return Ok(None);
            }
            self.products
                .insert(powers.to_vec(), rest.checked_mul(&self.coefficients[k], options)?);
        }
        Ok(self.products.get(powers).cloned())
    }
}

/// Sylvester's determinant, with one variable for each coefficient that is not zero.
fn generic_resultant([f, g]: [&[Polynomial]; 2], options: &Options) -> Result<Polynomial> {
    let (m, n) = (f.len() - 1, g.len() - 1);
    let ring = Ring::new((0..m + n + 2).map(|k| format!("c{k}")))?;
    let mut columns = vec![Vec::new(); m + n];
    for (coefficients, rows, first) in [(f, 0..n, 0), (g, n..m + n, m + 1)] {
        for (shift, row) in rows.enumerate() {
            for (k, _) in coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
                let column = shift + coefficients.len() - 1 - k;
                columns[column].push((row, 0, ring.variable(first + k)));
            }
        }
    }
    graded_determinant(&ring, &columns, 0, options)
}

/// The resultant of two polynomials in x, of positive degrees, where this beats interpolation.
pub(super) fn expand_if_cheap(
    [f, g]: [&Polynomial; 2],
    x: usize,
    options: &Options,
) -> Result<Option<Polynomial>> {
    let (m, n) = (f.degree(x) as usize, g.degree(x) as usize);
    if monomial_count(m + 1, n as i64) > MONOMIALS || m + n > 24 {
        return Ok(None);
    }
    let (mut left, mut right) = (Side::new(f, g, x), Side::new(g, f, x));
    let hoped = left.reach(n) * right.reach(m);
    if hoped < options.threshold(LEAST_TERMS) {
        return Ok(None);
    }
    // Interpolation evaluates both polynomials a few times for each term of the answer.
    let per_term = 64.0 + (f.term_count() + g.term_count()) as f64 / 2.0;
    let (budget, mut pairs) = (&mut (hoped * per_term / 4.0), Vec::new());
    let generic = generic_resultant([&left.coefficients, &right.coefficients], options)?;
    for (powers, cofactor) in generic.coefficients_in(&Vec::from_iter(0..=m)) {
        let Some(monomial) = left.product(&powers, budget, options)? else { return Ok(None) };
        let mut summands = Vec::new();
        for (powers, c) in cofactor.terms() {
            let Some(product) = right.product(&powers[m + 1..], budget, options)? else {
                return Ok(None);
            };
            summands.push(product.scale(c));
        }
        pairs.push([monomial, Polynomial::sum(f.ring(), summands)]);
    }
    let pairs: Vec<_> = pairs.iter().map(<[Polynomial; 2]>::each_ref).collect();
    let own = [&left.own, &right.own];
    let counts = [0, 1].map(|k| projected(pairs.iter().map(|pair| pair[k]), own[k]));
    let terms = counts[0] * counts[1];
    let products: f64 = pairs.iter().map(|&pair| cost(pair)).sum();
    if products > terms * per_term {
        return Ok(None);
    }
    options.explain(|| {
        format!(
            "resultant of degrees [{m}, {n}]: the generic one, expanded in {products:.0} products"
        )
    });
    let larger = usize::from(counts[1] > counts[0]);
    let pairs: Vec<_> = pairs.iter().map(|pair| [pair[larger], pair[1 - larger]]).collect();
    in_slices(f.ring(), &pairs, own[larger], terms, options).map(Some)
}

/// Σ aᵢbᵢ, of about so many `terms`, for `variables` that no bᵢ has. Each power of the first of them
/// gives its own terms, so the sum is taken in slices that stay in the cache.
fn in_slices(
    ring: &Ring,
    pairs: &[[&Polynomial; 2]],
    variables: &[usize],
    terms: f64,
    options: &Options,
) -> Result<Polynomial> {
    let slice_terms =
        |count: usize| terms / projected(pairs.iter().map(|pair| pair[0]), &variables[..count]);
    let count = (0..variables.len()).find(|&count| slice_terms(count) <= options.threshold(SLICE));
    let variables = &variables[..count.unwrap_or(variables.len())];
    let mut slices = BTreeMap::<_, Vec<_>>::new();
    for [a, b] in pairs {
        for (powers, c) in a.coefficients_in(variables) {
            let mut exponents = vec![0; ring.variable_count()];
            variables.iter().zip(&powers).for_each(|(&v, &e)| exponents[v] = e);
            slices.entry(powers).or_default().push((c * ring.monomial(&exponents), *b));
        }
    }
    let written = AtomicUsize::new(0);
    let slices: Vec<_> = slices.into_values().rev().collect();
    let sums = options.map(slices.len(), |k| {
        let pairs: Vec<_> = slices[k].iter().map(|(a, b)| [a, *b]).collect();
        let sum = Polynomial::sum_of_products(ring, &pairs, options)?;
        let count = written.fetch_add(sum.term_count(), Ordering::Relaxed) + sum.term_count();
        options.require(Limit::Terms, count as f64, "the answer").map(|()| sum)
    })?;
    Ok(Polynomial::sum(ring, sums))
}
