//! From residues back to integers.

use num_bigint::BigInt;
use num_traits::One;

use crate::long::{Divisor, from_words, modulo, product};
use crate::{Field, PrimeField};

/// Chinese remaindering for one set of primes, prepared once for many integers.
#[derive(Clone, Debug)]
pub struct Remaindering {
    fields: Vec<PrimeField>,
    /// For each p, the inverse modulo p of the other primes' product.
    weights: Vec<u64>,
    tree: Node,
    half: BigInt,
}

#[derive(Clone, Debug)]
struct Node {
    product: BigInt,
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
            let product: BigInt = fields.iter().map(Field::characteristic).product();
            let cofactor = |f: &PrimeField| (&product / f.characteristic()).to_u64_digits().1;
            let below = Below::Cofactors(fields.iter().map(cofactor).collect());
            return Self { product, below };
        }
        let (left, right) = fields.split_at(fields.len() / 2);
        let halves = [Self::new(left), Self::new(right)];
        let product = product(&halves[0].product, &halves[1].product);
        Self { product, below: Below::Halves(left.len(), Box::new(halves)) }
    }

    /// `outside` is the product of the primes that are not under this node, modulo those that are.
    fn weights(&self, fields: &[PrimeField], outside: &BigInt, weights: &mut Vec<u64>) {
        match &self.below {
            Below::Cofactors(_) => {
                weights.extend(fields.iter().map(|field| {
                    let others = fields.iter().filter(|other| *other != field);
                    let times = |r, other: &PrimeField| field.mul(r, field.reduce(other.order()));
                    field.inv(others.fold(field.reduce_integer(outside), times))
                }));
            }
            Below::Halves(split, halves) => {
                let [left, right] = &**halves;
                for (node, other, fields) in
                    [(left, right, &fields[..*split]), (right, left, &fields[*split..])]
                {
                    let divisor = Divisor::new(node.product.clone(), u64::MAX);
                    let outside = product(&divisor.div_rem(outside).1, &other.product);
                    node.weights(fields, &divisor.div_rem(&outside).1, weights);
                }
            }
        }
    }

    fn residues(&self, fields: &[PrimeField], n: &BigInt, residues: &mut Vec<u64>) {
        let n = modulo(n, &self.product);
        match &self.below {
            Below::Cofactors(_) => residues.extend(fields.iter().map(|f| f.reduce_integer(&n))),
            Below::Halves(split, halves) => {
                halves[0].residues(&fields[..*split], &n, residues);
                halves[1].residues(&fields[*split..], &n, residues);
            }
        }
    }

    /// Σ cᵢ·product/pᵢ.
    fn combine(&self, scaled: &[u64]) -> BigInt {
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
                from_words(&sum)
            }
            Below::Halves(split, halves) => {
                let [left, right] = &**halves;
                product(&left.combine(&scaled[..*split]), &right.product)
                    + product(&right.combine(&scaled[*split..]), &left.product)
            }
        }
    }
}

impl Remaindering {
    /// Prepares for these fields, which must be distinct.
    pub fn new(fields: &[PrimeField]) -> Self {
        let tree = Node::new(fields);
        let mut weights = Vec::with_capacity(fields.len());
        tree.weights(fields, &BigInt::one(), &mut weights);
        Self { fields: fields.to_vec(), weights, half: &tree.product >> 1, tree }
    }

    /// The product M of the primes.
    pub fn modulus(&self) -> &BigInt {
        &self.tree.product
    }

    /// The residue of an integer in each field, by a tree of remainders.
    pub fn residues(&self, n: &BigInt) -> Vec<u64> {
        let mut residues = Vec::with_capacity(self.fields.len());
        self.tree.residues(&self.fields, n, &mut residues);
        residues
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
        let value = modulo(&self.tree.combine(&scaled), self.modulus());
        if value > self.half { value - self.modulus() } else { value }
    }
}
