//! Factorisations in answers, and the option `--factor`.

use std::collections::HashMap;
use std::rc::Rc;

use eliminant::factor::{Factorization, factor};
use eliminant::poly::Polynomial;
use eliminant::{Options, Result};
use serde_json::{Value as Json, json};

use crate::answer::{Answer, Block, Value};

impl From<Factorization> for Value {
    fn from(factors: Factorization) -> Self {
        Self::Product(factors.constant().clone(), factors.into_factors())
    }
}

fn listed(factors: &Factorization) -> Json {
    let item = |(f, power): &(Polynomial, u32)| json!({"factor": f.to_string(), "power": power});
    factors.factors().iter().map(item).collect()
}

/// Factors each polynomial once, though both the text and the JSON hold it.
struct Factoring<'a> {
    known: HashMap<Polynomial, Factorization>,
    options: &'a Options,
}

impl Factoring<'_> {
    fn of(&mut self, f: &Polynomial) -> Result<Factorization> {
        if !self.known.contains_key(f) {
            self.known.insert(f.clone(), factor(f, self.options)?);
        }
        Ok(self.known[f].clone())
    }

    fn rewrite(&mut self, value: &mut Value) -> Result<()> {
        match value {
            Value::Polynomial(f) => *value = self.of(f)?.into(),
            Value::List(values) => values.iter_mut().try_for_each(|value| self.rewrite(value))?,
            _ => {}
        }
        Ok(())
    }

    /// The factors of a polynomial or of lists of them; `None` for any other value.
    fn describe(&mut self, value: &Value) -> Result<Option<Json>> {
        match value {
            Value::Polynomial(f) => {
                let found = self.of(f)?;
                Ok(Some(
                    json!({"constant": found.constant().to_string(), "factors": listed(&found)}),
                ))
            }
            Value::List(values) if !values.is_empty() => {
                values.iter().map(|value| self.describe(value)).collect()
            }
            _ => Ok(None),
        }
    }
}

impl Answer {
    /// Adds the keys `constant` and `factors`.
    pub(crate) fn record_factors(self, factors: &Factorization) -> Self {
        self.record("constant", factors.constant().clone()).record("factors", listed(factors))
    }

    /// The same answer with its polynomials printed as products. In JSON they stay expanded: the
    /// factors of `polynomial` are added as the `factor` command gives them, and those of any other
    /// key K under `K_factored`.
    pub fn factored(mut self, options: &Options) -> Result<Self> {
        let mut factoring = Factoring { known: HashMap::new(), options };
        for block in &mut self.blocks {
            if let Block::Value(_, value) = block {
                factoring.rewrite(Rc::make_mut(value))?;
            }
        }
        for (key, value) in self.keys.clone() {
            if let ("polynomial", Value::Polynomial(f)) = (key.as_str(), &*value) {
                self = self.record_factors(&factoring.of(f)?);
            } else if key != "constant"
                && let Some(described) = factoring.describe(&value)?
            {
                self = self.record(&format!("{key}_factored"), described);
            }
        }
        Ok(self)
    }
}
