//! Newton polygons, and their sum cut into the cells of a mixed subdivision.

use eliminant::parametric::plane::{Point, hull, minkowski_sum};
use eliminant::resultant::MixedSubdivision;

use super::svg::{FAINT, GREY, INK, Pixel, Svg, colour, shortened};

/// The sides, in pixels, of one polygon's panel and of the sum's.
const PANEL: f64 = 170.0;
const SUM: f64 = 560.0;
const MARGIN: f64 = 28.0;

/// A piece of the lattice, with its least point at the bottom left.
struct Panel {
    corner: Pixel,
    least: Point,
    unit: f64,
}

impl Panel {
    fn place(&self, point: &Point) -> Pixel {
        let [x, y] = [0, 1].map(|k| self.unit * (point[k] - self.least[k]) as f64);
        [self.corner[0] + x, self.corner[1] - y]
    }

    fn places(&self, points: &[Point]) -> Vec<Pixel> {
        points.iter().map(|point| self.place(point)).collect()
    }

    fn draw_lattice(&self, svg: &mut Svg, extent: Point) {
        if self.unit >= 8.0 {
            for (i, j) in (0..=extent[0]).flat_map(|i| (0..=extent[1]).map(move |j| (i, j))) {
                svg.dot(self.place(&[self.least[0] + i, self.least[1] + j]), 2.0, GREY);
            }
        }
    }
}

/// The least point of the box around some points, and the box's sides.
fn bounds(points: &[Point]) -> [Point; 2] {
    let least = [0, 1].map(|k| points.iter().map(|p| p[k]).min().unwrap_or(0));
    [least, [0, 1].map(|k| points.iter().map(|p| p[k] - least[k]).max().unwrap_or(0))]
}

/// The subdivision must be of three polynomials in two unknowns.
pub(super) fn draw(subdivision: &MixedSubdivision, unknowns: &[&str]) -> String {
    let planar = |support: &Vec<Vec<i64>>| support.iter().map(|a| [a[0], a[1]]).collect();
    let supports: Vec<Vec<Point>> = subdivision.supports().iter().map(planar).collect();
    let polygons: Vec<Vec<Point>> = supports.iter().cloned().map(hull).collect();
    let total = minkowski_sum(polygons.iter());
    let [least, extent] = bounds(&total);
    let unit = SUM / extent[0].max(extent[1]).max(4) as f64;
    let widest = polygons.iter().flat_map(|polygon| bounds(polygon)[1]).max().unwrap_or(1);
    let small_unit = PANEL / widest.max(2) as f64;
    let bottom = 3.0 * (PANEL + 2.0 * MARGIN);
    let left = PANEL + 3.0 * MARGIN;
    let mut svg = Svg::new(
        [left + SUM + MARGIN, bottom + 12.0],
        "Newton polygons and a mixed subdivision of their sum",
    );

    for (i, (support, polygon)) in supports.iter().zip(&polygons).enumerate() {
        let ([least, extent], top) = (bounds(polygon), i as f64 * (PANEL + 2.0 * MARGIN) + MARGIN);
        let corner = [MARGIN, top + 20.0 + small_unit * extent[1] as f64];
        let panel = Panel { corner, least, unit: small_unit };
        svg.key([MARGIN, top], colour(i), &format!("f{}", i + 1));
        svg.area(&panel.places(polygon), colour(i), 0.3);
        svg.line(&panel.places(polygon), colour(i), 2.0);
        panel.draw_lattice(&mut svg, extent);
        for point in if small_unit >= 8.0 { support } else { polygon } {
            svg.dot(panel.place(point), (small_unit / 3.0).clamp(3.0, 4.5), INK);
        }
    }

    let panel = Panel { corner: [left, MARGIN + 20.0 + unit * extent[1] as f64], least, unit };
    let [across, up] = [0, 1].map(|k| shortened(unknowns[k], 12));
    svg.text(
        [left, MARGIN],
        "start",
        &format!("their sum; exponents of {across} across, of {up} up"),
    );
    for cell in subdivision.cells() {
        let face = |(ranks, support): (&Vec<usize>, &Vec<Point>)| {
            ranks.iter().map(|&k| support[k]).collect()
        };
        let faces: Vec<Vec<Point>> = cell.iter().zip(&supports).map(face).collect();
        let outline = minkowski_sum(faces.iter());
        match faces.iter().position(|face| face.len() == 3) {
            Some(i) => svg.area(&panel.places(&outline), colour(i), 0.3),
            None => svg.area(&panel.places(&outline), FAINT, 1.0),
        }
        // Each side is a translate of an edge of one face, and takes its colour.
        for side in outline.windows(2) {
            let step = |a: &Point, b: &Point| [b[0] - a[0], b[1] - a[1]];
            let has = |face: &Vec<Point>| {
                face.iter().any(|a| face.iter().any(|b| step(a, b) == step(&side[0], &side[1])))
            };
            svg.line(&panel.places(side), colour(faces.iter().position(has).unwrap_or(0)), 2.5);
        }
    }
    panel.draw_lattice(&mut svg, extent);
    svg.key(
        [left, panel.corner[1] + 30.0],
        FAINT,
        "mixed cells: the area of those without an edge of f_i",
    );
    svg.text(
        [left + 18.0, panel.corner[1] + 48.0],
        "start",
        "is the degree of the resultant in f_i",
    );
    svg.finish()
}
