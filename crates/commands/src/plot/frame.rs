//! The frame of a picture of the real plane: its axes, labels and legend.

use eliminant::parametric::plane::{Axis, CELLS};

use super::svg::{FAINT, GREY, LETTER, Pixel, Svg, shortened};
use super::window::ticks;

pub(super) const SIDE: f64 = CELLS as f64;
const TOP: f64 = 32.0;

/// Where the square of cells lies in the picture.
pub(super) struct Frame {
    left: f64,
}

impl Frame {
    /// A picture with its grid lines and labels, and room for so many lines of legend.
    pub(super) fn new(
        names: &[String],
        axes: &[Axis; 2],
        lines: usize,
        title: &str,
    ) -> (Self, Svg) {
        let mut ticks = axes.each_ref().map(ticks);
        if names.len() == 1 {
            ticks[1].clear();
        }
        let longest = ticks[1].iter().map(|tick| tick.1.chars().count()).max().unwrap_or(0);
        let frame = Self { left: 24.0 + LETTER * longest as f64 };
        let size = [frame.left + SIDE + 48.0, TOP + SIDE + 60.0 + 18.0 * lines as f64];
        let (mut svg, pixel) = (Svg::new(size, title), |cells| frame.pixel(cells));
        let shade = |label: &str| if label == "0" { GREY } else { FAINT };
        for (x, label) in &ticks[0] {
            svg.line(&[pixel([*x, 0.0]), pixel([*x, SIDE])], shade(label), 1.0);
            svg.text(pixel([*x, -14.0]), "middle", label);
        }
        for (y, label) in &ticks[1] {
            svg.line(&[pixel([0.0, *y]), pixel([SIDE, *y])], shade(label), 1.0);
            svg.text(pixel([-8.0, *y]), "end", label);
        }
        svg.frame([frame.left, TOP], [SIDE, SIDE]);
        svg.text(pixel([SIDE, -32.0]), "end", &shortened(&names[0], 40));
        if let Some(name) = names.get(1) {
            svg.text(pixel([0.0, SIDE + 16.0]), "start", &shortened(name, 40));
        }
        (frame, svg)
    }

    /// A position given in cells from the lower left corner.
    pub(super) fn pixel(&self, [x, y]: [f64; 2]) -> Pixel {
        [self.left + x, TOP + SIDE - y]
    }

    /// The start of one line of the legend.
    pub(super) fn legend(&self, line: usize) -> Pixel {
        self.pixel([0.0, -52.0 - 18.0 * line as f64])
    }
}
