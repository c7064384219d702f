//! `eliminant local`.

use eliminant::local::{
    Component, Contacts, Decomposition, LocalIdeal, Membership, PlaneCurves, noether_test,
    subresultant, subresultant_cofactors,
};
use eliminant::poly::Polynomial;
use eliminant::{Error, Options, Result};
use serde_json::json;

use super::Command;
use crate::answer::Answer;
use crate::session::Session;
use crate::source::fractions::cleared_items;
use crate::source::{Source, Unknowns};

const EXAMPLES: &str = "Examples:
  eliminant local --vars x,y --at 0,0 -e 'x^3 + y^4, x^2 + y^3'
  eliminant local --vars x,y -e 'x^2 + y^2 - 3, (y - 1)^2'
  eliminant local --vars x,y --member 'y^6 + y^5' -e 'x^3 + y^4, x^2 + y^3'";

/// Multiplicities and Noether exponents: at one point, or of every primary component
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Local {
    /// The input
    #[command(flatten)]
    pub source: Source,
    /// An isolated solution, in the order of --vars, such as 0,1/2
    #[arg(long, value_name = "POINT", allow_hyphen_values = true)]
    pub at: Option<String>,
    /// Test F: with --at, in the component there; without, in the ideal, with cofactors
    #[arg(long, value_name = "F", allow_hyphen_values = true, conflicts_with_all = ["cofactors", "power", "primary"])]
    pub member: Option<String>,
    /// Write the sub-resultant as a combination of the input
    #[arg(long, conflicts_with = "no_subresultant")]
    pub cofactors: bool,
    /// Leave out the sub-resultant, which depends on every solution and can take far longer
    #[arg(long)]
    pub no_subresultant: bool,
    /// For two plane curves f and g, also give the exponent of (f, g)^N
    #[arg(long, value_name = "N", requires = "at")]
    pub power: Option<u32>,
    /// Give generators of each primary component
    #[arg(long, conflicts_with = "at")]
    pub primary: bool,
}

impl Command for Local {
    fn run(&self, session: &Session) -> Result<Answer> {
        let options = session.options();
        let at = self.at.as_deref().map(bracketed);
        let extras = [("--at", at.as_deref()), ("--member", self.member.as_deref())];
        let (input, [at, member]) = self.source.read_with(session, Unknowns::Required, extras)?;
        let (generators, unknowns) = (cleared_items(&input, session)?, input.unknowns());
        let local = |at: eliminant::poly::Input| {
            LocalIdeal::new(&generators, &unknowns, &at.polynomials()?, options)
        };
        let answer = match (at.map(local).transpose()?, member.map(|f| f.polynomial()).transpose()?)
        {
            (Some(local), Some(f)) => {
                return Ok(Answer::new().show("member", local.contains(&f, options)?));
            }
            (None, Some(f)) => {
                return match noether_test(&f, &generators, &unknowns, options)? {
                    Membership::Member(cofactors) => {
                        Ok(Answer::new().show("member", true).show("cofactors", cofactors))
                    }
                    Membership::FailsAt(failing) => self.list(
                        Answer::new().show("member", false),
                        "fails_at",
                        &failing,
                        &unknowns,
                        options,
                    ),
                    _ => {
                        Err(Error::internal("Noether's test has an outcome that cannot be printed"))
                    }
                };
            }
            (Some(local), None) => self.at_a_point(&local, unknowns.len(), options)?,
            (None, None) => {
                let decomposition = Decomposition::new(&generators, &unknowns, options)?;
                let components = decomposition.components();
                let count: usize = components.iter().map(|c| c.degree() * c.multiplicity()).sum();
                let answer = match decomposition.normal_coordinate() {
                    Some(form) => Answer::new().show("normal_coordinate", form.clone()),
                    None => Answer::new().record("normal_coordinate", json!(null)),
                };
                self.list(
                    answer.show("count", count),
                    "components",
                    components,
                    &unknowns,
                    options,
                )?
            }
        };
        Ok(if self.no_subresultant {
            answer
        } else if self.cofactors {
            let (subresultant, cofactors) =
                subresultant_cofactors(&generators, &unknowns, options)?;
            answer.show("subresultant", subresultant).show("cofactors", cofactors)
        } else {
            answer.show("subresultant", subresultant(&generators, &unknowns, options)?)
        })
    }
}

/// `(0, 1)` as `[0, 1]`, which the reader takes for a list.
fn bracketed(point: &str) -> String {
    match point.trim().strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
        Some(inner) if !inner.contains(['(', ')']) => format!("[{inner}]"),
        _ => point.to_owned(),
    }
}

impl Local {
    fn at_a_point(&self, local: &LocalIdeal, unknowns: usize, options: &Options) -> Result<Answer> {
        let answer = Answer::new()
            .show("multiplicity", local.multiplicity())
            .show("exponent", local.exponent())
            .record("hilbert_function", local.hilbert_function().to_vec())
            .show("subresultant_order", local.subresultant_order())
            .show("normal_axes", local.is_normal());
        match (local.plane_curves(), self.power) {
            (Some(curves), power) => {
                let mut answer = plane_curves(answer, &curves, local.exponent(), options)?;
                if self.source.modulus().is_none() {
                    answer = contacts(answer, &curves.contacts(options)?, curves.orders());
                }
                Ok(match power {
                    Some(power) => {
                        answer.show("power_exponent", curves.power_exponent(power, options)?)
                    }
                    None => answer,
                })
            }
            (None, Some(_)) => Err(Error::input("--power takes two polynomials in two unknowns")),
            (None, None) if unknowns == 2 => {
                let base = local.reduced_base(options)?;
                let answer = answer.show("reduced_base", from_one(base.generators(), 0));
                Ok(base
                    .exponent_bound()
                    .into_iter()
                    .fold(answer, |answer, bound| answer.show("upper_bound", bound)))
            }
            (None, None) => Ok(answer),
        }
    }

    fn list(
        &self,
        mut answer: Answer,
        key: &str,
        components: &[Component],
        unknowns: &[&str],
        options: &Options,
    ) -> Result<Answer> {
        let mut objects = Vec::new();
        for component in components {
            let (multiplicity, exponent) = (component.multiplicity(), component.exponent());
            let coordinates = strings(component.coordinates());
            let point = format!("({}) = ({})", unknowns.join(", "), coordinates.join(", "));
            let place = match component.degree() {
                1 => point,
                count => format!("{count} points {point} with {} = 0", component.factor()),
            };
            answer = answer
                .comment(format!("{place}: multiplicity {multiplicity}, exponent {exponent}"));
            let mut object = json!({
                "factor": component.factor().to_string(),
                "degree": component.degree(),
                "point": coordinates,
                "multiplicity": multiplicity,
                "exponent": exponent,
            });
            if self.primary {
                let generators: Vec<Polynomial> = component.generators(options)?;
                object["generators"] = strings(&generators).into();
                answer = answer.print(&format!("primary_{}", objects.len() + 1), generators);
            }
            objects.push(object);
        }
        Ok(answer.record(key, objects))
    }
}

fn strings(items: &[impl ToString]) -> Vec<String> {
    items.iter().map(ToString::to_string).collect()
}

/// Positions as people count them, `first` being number 1.
fn from_one(positions: &[usize], first: usize) -> Vec<usize> {
    positions.iter().map(|position| position - first + 1).collect()
}

fn plane_curves(
    answer: Answer,
    curves: &PlaneCurves,
    exponent: usize,
    options: &Options,
) -> Result<Answer> {
    let divisions = curves.divisions(options)?;
    let answer = answer
        .show("orders", curves.orders().to_vec())
        .show("common_tangents", curves.common_tangents(options)?)
        .show("divisions", divisions.powers().to_vec())
        .show("exponent_by_divisions", divisions.exponent())
        .show("classical_bound", curves.classical_bound())
        .show("classical_bound_reached", curves.classical_bound() == exponent);
    Ok(match curves.cofactor_order() {
        Some(order) => answer.show("cofactor_order", order),
        None => answer.record("cofactor_order", json!(null)),
    })
}

fn contacts(answer: Answer, contacts: &Contacts, [r, s]: [usize; 2]) -> Answer {
    let row = |i| (r..r + s).flat_map(|j| contacts.contact(i, j)).map(|c| c.to_string()).collect();
    let rows: Vec<Vec<String>> = (0..r).map(row).collect();
    let mut answer = answer.show("contacts", rows);
    let mut objects = Vec::new();
    for bundle in contacts.bundles() {
        let (branches, conjugate) =
            (from_one(bundle.branches(), r), from_one(bundle.conjugate(), 0));
        let (contact, bound) = (bundle.contact().to_string(), bundle.bound());
        if bundle.is_principal() {
            answer = answer.comment(format!(
                "principal bundle: branches {branches:?} of the second curve and {conjugate:?} of the first, contact {contact}, bound {bound}"
            ));
        }
        objects.push(json!({
            "branches": branches,
            "conjugate": conjugate,
            "contact": contact,
            "principal": bundle.is_principal(),
            "bound": bound,
        }));
    }
    (answer.record("bundles", objects))
        .show("lower_bound", contacts.lower_bound())
        .show("upper_bound", contacts.upper_bound())
}
