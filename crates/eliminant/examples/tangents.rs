//! The common tangents of two circles: eliminate the point of contact, then solve for the line.

use eliminant::prelude::*;

fn main() -> Result<(), Error> {
    let options = Options::new();
    let ring = Ring::new(["x", "y", "m", "c"])?;
    let line = ring.parse("y = m x + c")?;

    let mut conditions = Vec::new();
    for (circle, radius_is_normal) in
        [("x^2 + y^2 = 1", "x + m y"), ("(x - 5)^2 + y^2 = 4", "x - 5 + m y")]
    {
        let contact = [line.clone(), ring.parse(circle)?, ring.parse(radius_is_normal)?];
        let condition = eliminate(&contact, &["x", "y"], &[], &options)?.polynomial().clone();
        println!("y = m x + c touches {circle} when {condition} = 0");
        conditions.push(condition);
    }

    for tangent in solve(&System::new(&conditions, &["m", "c"])?, 10, &options)? {
        println!("m = {}, c = {}", tangent.point()[0], tangent.point()[1]);
    }
    Ok(())
}
