//! The operations on one variable or a few, with the variables given by name.

use eliminant_control::{Error, Options, Result};

use super::Polynomial;
use super::rational::Rational;
use crate::Ring;

impl Ring {
    /// The variables with these names, which must be distinct and in the ring.
    pub fn variables<const N: usize>(&self, names: [&str; N]) -> Result<[Polynomial; N]> {
        let positions = self.indices(&names)?;
        Ok(std::array::from_fn(|k| self.variable(positions[k])))
    }
}

impl Polynomial {
    fn position(&self, name: &str) -> Result<usize> {
        Ok(self.ring.indices(&[name])?[0])
    }

    /// The names of the variables that occur, in the ring's order.
    pub fn variables(&self) -> Vec<&str> {
        let names = self.ring.names().iter().zip(self.degrees());
        names.filter(|(_, degree)| *degree > 0).map(|(name, _)| name.as_str()).collect()
    }

    /// The [degree](Self::degree) in the variable with this name.
    pub fn degree_of(&self, name: &str) -> Result<u32> {
        Ok(self.degree(self.position(name)?))
    }

    /// The [coefficients](Self::coefficients) of the powers of the variable with this name.
    pub fn coefficients_of(&self, name: &str) -> Result<Vec<Self>> {
        Ok(self.coefficients(self.position(name)?))
    }

    /// The partial derivative by the variable with this name.
    pub fn derivative_by(&self, name: &str) -> Result<Self> {
        Ok(self.derivative(self.position(name)?))
    }

    /// [Substitutes](Self::substitute) polynomials for the variables with these names, all at once.
    pub fn replace(&self, values: &[(&str, Self)], options: &Options) -> Result<Self> {
        let names: Vec<&str> = values.iter().map(|(name, _)| *name).collect();
        let positions = self.ring.indices(&names)?.into_iter();
        let values: Vec<_> = positions.zip(values).map(|(v, (_, f))| (v, f.clone())).collect();
        self.substitute(&values, options)
    }

    /// The value at a point. It is an error if a variable that occurs has no coordinate.
    pub fn value_at(&self, point: &[(&str, Rational)], options: &Options) -> Result<Rational> {
        if let Some(name) = self.variables().iter().find(|&name| point.iter().all(|x| x.0 != *name))
        {
            return Err(Error::input(format!("the variable {name} has no value")));
        }
        let constant = |(name, x): &(_, Rational)| Ok((*name, self.ring.constant(x)?));
        let value =
            self.replace(&point.iter().map(constant).collect::<Result<Vec<_>>>()?, options)?;
        value.to_rational().ok_or_else(|| Error::internal("a variable outlived its substitution"))
    }
}
