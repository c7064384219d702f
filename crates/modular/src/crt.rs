//! From residues back to integers and fractions.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::{Field, PrimeField};

/// Chinese remaindering for one set of primes, prepared once for many integers.
#[derive(Clone, Debug)]
pub struct Remaindering {
    fields: Vec<PrimeField>,
    /// For each p, the inverse modulo p of the other primes' product.
    weights: Vec<u64>,
    tree: Node,
    modulus: BigInt,
    half: BigInt,
}

#[derive(Clone, Debug)]
struct Node {
    product: BigUint,
    below: Below,
}

#[derive(Clone, Debug)]
enum Below {
    /// The digits of product/p for each prime p.
    Cofactors(Vec<Vec<u64>>),
    Halves(usize, Box<[Node; 2]>),
}

/// The primes that share a leaf: about where `num-bigint` leaves schoolbook products.
const LEAF: usize = 64;

impl Node {
    fn new(fields: &[PrimeField]) -> Self {
        if fields.len() <= LEAF {
            let product: BigUint = fields.iter().map(Field::characteristic).product();
            let cofactor = |f: &PrimeField| (&product / f.characteristic()).to_u64_digits();
            let below = Below::Cofactors(fields.iter().map(cofactor).collect());
            return Self { product, below };
        }
        let (left, right) = fields.split_at(fields.len() / 2);
        let halves = [Self::new(left), Self::new(right)];
        let product = &halves[0].product * &halves[1].product;
        Self { product, below: Below::Halves(left.len(), Box::new(halves)) }
    }

    /// `outside` is the product of the primes that are not under this node, modulo those that are.
    fn weights(&self, fields: &[PrimeField], outside: &BigUint, weights: &mut Vec<u64>) {
        match &self.below {
            Below::Cofactors(_) => {
                let outside = BigInt::from(outside.clone());
                weights.extend(fields.iter().map(|field| {
                    let others = fields.iter().filter(|other| *other != field);
                    let times = |r, other: &PrimeField| field.mul(r, field.reduce(other.order()));
                    field.inv(others.fold(field.reduce_integer(&outside), times))
                }));
            }
            Below::Halves(split, halves) => {
                let [left, right] = &**halves;
                for (node, other, fields) in
                    [(left, right, &fields[..*split]), (right, left, &fields[*split..])]
                {
                    let outside = outside % &node.product * &other.product % &node.product;
                    node.weights(fields, &outside, weights);
                }
            }
        }
    }

    /// Σ cᵢ·product/pᵢ.
    fn combine(&self, scaled: &[u64]) -> BigUint {
        match &self.below {
            Below::Cofactors(cofactors) => {
                let mut sum = vec![0u64; self.product.iter_u64_digits().len() + 1];
                for (cofactor, &c) in cofactors.iter().zip(scaled) {
                    let (low, high) = sum.split_at_mut(cofactor.len());
                    let mut carry = 0u128;
                    for (digit, &m) in low.iter_mut().zip(cofactor) {
                        carry += u128::from(*digit) + u128::from(m) * u128::from(c);
                        (*digit, carry) = (carry as u64, carry >> 64);
                    }
                    for digit in high {
                        carry += u128::from(*digit);
                        (*digit, carry) = (carry as u64, carry >> 64);
                    }
                }
                BigUint::new(sum.iter().flat_map(|&d| [d as u32, (d >> 32) as u32]).collect())
            }
            Below::Halves(split, halves) => {
                let [left, right] = &**halves;
                left.combine(&scaled[..*split]) * &right.product
                    + right.combine(&scaled[*split..]) * &left.product
            }
        }
    }
}

impl Remaindering {
    /// Prepares for these fields, which must be distinct.
    pub fn new(fields: &[PrimeField]) -> Self {
        let tree = Node::new(fields);
        let mut weights = Vec::with_capacity(fields.len());
        tree.weights(fields, &BigUint::one(), &mut weights);
        let modulus = BigInt::from(tree.product.clone());
        Self { fields: fields.to_vec(), weights, tree, half: &modulus >> 1, modulus }
    }

    /// The product M of the primes.
    pub fn modulus(&self) -> &BigInt {
        &self.modulus
    }

    /// The integer of (−M/2, M/2] with these residues, one for each field in order.
    pub fn integer(&self, residues: impl IntoIterator<Item = u64>) -> BigInt {
        let mut residues = residues.into_iter();
        if let [field] = &self.fields[..] {
            return field.balanced(residues.next().unwrap_or(0)).into();
        }
        let weighted = self.fields.iter().zip(&self.weights).zip(residues);
        let mut scaled: Vec<u64> = weighted.map(|((field, &w), r)| field.mul(w, r)).collect();
        scaled.resize(self.fields.len(), 0);
        let value = BigInt::from(self.tree.combine(&scaled) % &self.tree.product);
        if value > self.half { value - &self.modulus } else { value }
    }
}

/// The fraction (n, d) in lowest terms with n ≡ d·`residue`, d > 0 and 2n², 2d² < `modulus`, if
/// there is one (Wang). Lehmer's method takes the quotients from the leading words.
pub fn rational_reconstruction(residue: &BigInt, modulus: &BigInt) -> Option<(BigInt, BigInt)> {
    if !modulus.is_positive() {
        return None;
    }
    let bound: BigInt = ((modulus - 1u32) >> 1u32).sqrt();
    let (mut r, mut next_r) = (modulus.clone(), residue.mod_floor(modulus));
    let (mut t, mut next_t) = (BigInt::zero(), BigInt::one());
    while next_r > bound {
        // One batch of quotients takes off fewer than 64 bits, so it cannot pass the bound.
        let batch = (next_r.bits() > bound.bits() + 128).then(|| lehmer(&r, &next_r)).flatten();
        if let Some([a, b, c, d]) = batch {
            (r, next_r) = (&r * a + &next_r * b, &r * c + &next_r * d);
            (t, next_t) = (&t * a + &next_t * b, &t * c + &next_t * d);
        } else {
            let (quotient, remainder) = r.div_rem(&next_r);
            (r, next_r) = (next_r, remainder);
            t -= quotient * &next_t;
            std::mem::swap(&mut t, &mut next_t);
        }
    }
    (next_t.abs() <= bound && next_r.gcd(&next_t).is_one())
        .then(|| (next_r * next_t.signum(), next_t.abs()))
}

/// The matrix of the Euclidean steps that the leading bits of u ≥ v decide (Knuth 4.5.2, L).
fn lehmer(u: &BigInt, v: &BigInt) -> Option<[i64; 4]> {
    let shift = u.bits().saturating_sub(62);
    let (mut x, mut y) = ((u >> shift).to_i64()?, (v >> shift).to_i64()?);
    let [mut a, mut b, mut c, mut d] = [1, 0, 0, 1];
    while y + c != 0 && y + d != 0 && (x + a) / (y + c) == (x + b) / (y + d) {
        let q = (x + a) / (y + c);
        [a, b, c, d, x, y] = [c, d, a - q * c, b - q * d, y, x - q * y];
    }
    (b != 0).then_some([a, b, c, d])
}
