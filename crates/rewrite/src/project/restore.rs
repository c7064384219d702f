//! From the parameter of a circle's parametrization back to the functions of its angle.

use eliminant_control::{Options, Result};
use eliminant_poly::Polynomial;

use crate::circle::{Circle, ODD_START, Rule, angle_text};

/// A polynomial in the functions of the circle's angle, with the zeros that f has in its parameter.
pub(super) fn angle(f: &Polynomial, circle: &Circle, options: &Options) -> Result<Polynomial> {
    match (circle.hyperbolic, f.degree(circle.variables[0])) {
        (_, 0) => Ok(f.clone()),
        (true, _) if circle.exponential => Ok(f.clone()),
        (true, degree) => hyperbolic(f, circle, degree, options),
        (false, degree) => trigonometric(f, circle, degree, options),
    }
}

/// f in a ring that has these functions of an angle, and their variables.
fn with_functions(
    f: &Polynomial,
    functions: [&str; 2],
    angle: &Polynomial,
) -> Result<(Polynomial, [Polynomial; 2])> {
    let names = functions.map(|function| format!("{function}({})", angle_text(angle)));
    let mut ring = f.ring().clone();
    for name in &names {
        ring = if ring.index(name).is_some() { ring } else { ring.extended(name) };
    }
    Ok((f.to_ring(&ring)?, ring.variables([&names[0], &names[1]])?))
}

/// The tangent of the half angle is a quotient of linear forms in u = cos(θ/2) and v = sin(θ/2).
/// A form of even degree in these is a polynomial in 2u² = 1 + cos θ, 2v² = 1 − cos θ and 2uv = sin θ.
fn trigonometric(
    f: &Polynomial,
    circle: &Circle,
    degree: u32,
    options: &Options,
) -> Result<Polynomial> {
    let (ring, [first, second]) = (f.ring(), circle.variables);
    let ([u, v], [p, q]) =
        (circle.variables.map(|x| ring.variable(x)), ODD_START.map(|n| ring.integer(n)));
    let mut form = circle.at_quotients(
        f,
        &[&p * &v - &q * &u, ring.one(), p * &u + q * &v],
        degree,
        options,
    )?;
    if degree % 2 == 1 {
        // A repeated factor changes no zero.
        let Some(factor) = [&u, &v].into_iter().find(|&factor| form.divide_exact(factor).is_some())
        else {
            let (form, halves) =
                with_functions(&form, ["cos", "sin"], &circle.angle.divide_by_integer(&2.into())?)?;
            return form
                .substitute(&[first, second].into_iter().zip(halves).collect::<Vec<_>>(), options);
        };
        form *= factor;
    }
    let squares = [(first, ring.one() + &u), (second, ring.one() - &u)];
    let part = |parity: u32| {
        let halved = form.map_monomials(ring, |exponents, image| {
            image.copy_from_slice(exponents);
            (image[first], image[second]) = (exponents[first] / 2, exponents[second] / 2);
            exponents[first] % 2 == parity
        });
        halved.substitute(&squares, options)
    };
    Ok(part(0)? + part(1)? * v)
}

/// f over the middle power of e^θ, where e^±θ = cosh θ ± sinh θ.
fn hyperbolic(
    f: &Polynomial,
    circle: &Circle,
    degree: u32,
    options: &Options,
) -> Result<Polynomial> {
    let [up, down] = circle.variables;
    let balanced = f.map_monomials(f.ring(), |exponents, image| {
        image.copy_from_slice(exponents);
        (image[up], image[down]) =
            (exponents[up].saturating_sub(degree / 2), (degree / 2).saturating_sub(exponents[up]));
        true
    });
    let (balanced, [cosh, sinh]) = with_functions(&balanced, ["cosh", "sinh"], &circle.angle)?;
    let expanded = balanced.substitute(&[(up, &cosh + &sinh), (down, &cosh - &sinh)], options)?;
    let variable = cosh.ring().indices(&sinh.variables())?[0];
    Rule { variable, degree: 2, value: &cosh * &cosh - cosh.ring().one() }
        .reduce(&expanded, options)
}
