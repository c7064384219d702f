//! The operators, on polynomials and on numbers.

use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::rational::Rational;
use super::{Polynomial, product};

fn plus(a: &Polynomial, b: &Polynomial) -> Polynomial {
    a.merge(b, false)
}

fn minus(a: &Polynomial, b: &Polynomial) -> Polynomial {
    a.merge(b, true)
}

fn times(a: &Polynomial, b: &Polynomial) -> Polynomial {
    assert!(a.ring == b.ring, "the polynomials belong to different rings");
    product::product(a, b, None).expect("an exponent overflows")
}

/// A number as a constant of the ring of `f`.
fn beside(f: &Polynomial, number: impl Into<Rational>) -> Polynomial {
    f.ring.constant(number).expect("the denominator is zero in the field")
}

/// One operator between two types, whose operands `$a` and `$b` give the two polynomials.
macro_rules! between {
    ($name:ident::$method:ident, |$a:ident: $left:ty, $b:ident: $right:ty| $body:expr) => {
        impl $name<$right> for $left {
            type Output = Polynomial;
            #[inline]
            fn $method(self, $b: $right) -> Polynomial {
                let $a = self;
                $body
            }
        }
    };
}

macro_rules! operator {
    ($name:ident::$method:ident, $assign:ident::$assign_method:ident, $f:ident) => {
        between!($name::$method, |a: &Polynomial, b: &Polynomial| $f(a, b));
        between!($name::$method, |a: &Polynomial, b: Polynomial| $f(a, &b));
        between!($name::$method, |a: Polynomial, b: &Polynomial| $f(&a, b));
        between!($name::$method, |a: Polynomial, b: Polynomial| $f(&a, &b));
        operator!($name::$method, $f, i64, Rational, &Rational);

        impl<T> $assign<T> for Polynomial
        where
            for<'a> &'a Polynomial: $name<T, Output = Polynomial>,
        {
            fn $assign_method(&mut self, other: T) {
                *self = (&*self).$method(other);
            }
        }
    };
    ($name:ident::$method:ident, $f:ident, $($number:ty),*) => {$(
        between!($name::$method, |a: &Polynomial, n: $number| $f(a, &beside(a, n)));
        between!($name::$method, |a: Polynomial, n: $number| $f(&a, &beside(&a, n)));
        between!($name::$method, |n: $number, b: &Polynomial| $f(&beside(b, n), b));
        between!($name::$method, |n: $number, b: Polynomial| $f(&beside(&b, n), &b));
    )*};
}

operator!(Add::add, AddAssign::add_assign, plus);
operator!(Sub::sub, SubAssign::sub_assign, minus);
operator!(Mul::mul, MulAssign::mul_assign, times);

impl Neg for Polynomial {
    type Output = Polynomial;
    fn neg(mut self) -> Polynomial {
        self.numerators.iter_mut().for_each(|c| *c = -std::mem::take(c));
        if self.ring.field().is_some() { self.normalized() } else { self }
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;
    fn neg(self) -> Polynomial {
        -self.clone()
    }
}
