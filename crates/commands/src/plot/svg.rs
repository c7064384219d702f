//! The few SVG elements that the pictures use.

use std::fmt::Write;

/// A position in pixels, from the top left.
pub(super) type Pixel = [f64; 2];

pub(super) const INK: &str = "#222222";
pub(super) const GREY: &str = "#8a8a8a";
pub(super) const FAINT: &str = "#e4e4e4";

/// Okabe and Ito's colours, which the colour-blind tell apart.
pub(super) fn colour(index: usize) -> &'static str {
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"][index % 6]
}

/// A pale grey for 0, and then each colour half transparent, so that the grid shows through.
pub(super) fn shade(index: usize) -> String {
    format!("{}80", index.checked_sub(1).map_or(FAINT, colour))
}

/// About how wide a character of the 12-pixel font is.
pub(super) const LETTER: f64 = 7.3;

pub(super) struct Svg(String);

impl Svg {
    pub(super) fn new([width, height]: Pixel, title: &str) -> Self {
        let [width, height] = [width.ceil(), height.ceil()];
        Self(format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"monospace\" font-size=\"12\" \
             stroke-linejoin=\"round\" stroke-linecap=\"round\" role=\"img\">\n\
             <title>{}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n",
            escaped(title)
        ))
    }

    fn element(&mut self, element: std::fmt::Arguments) {
        // Writing to a string cannot fail.
        let _ = writeln!(self.0, "{element}");
    }

    pub(super) fn line(&mut self, points: &[Pixel], colour: &str, width: f64) {
        let points = list(points);
        self.element(format_args!(
            "<polyline points=\"{points}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"{width}\"/>"
        ));
    }

    pub(super) fn area(&mut self, corners: &[Pixel], colour: &str, opacity: f64) {
        let points = list(corners);
        self.element(format_args!(
            "<polygon points=\"{points}\" fill=\"{colour}\" fill-opacity=\"{opacity}\"/>"
        ));
    }

    /// Rectangles, each as its top left corner and its size.
    pub(super) fn boxes(&mut self, boxes: impl IntoIterator<Item = [Pixel; 2]>, colour: &str) {
        let piece = |[[x, y], [w, h]]: [Pixel; 2]| format!("M{x:.2} {y:.2}h{w:.2}v{h:.2}h-{w:.2}z");
        let path: String = boxes.into_iter().map(piece).collect();
        self.element(format_args!("<path d=\"{path}\" fill=\"{colour}\"/>"));
    }

    pub(super) fn frame(&mut self, [x, y]: Pixel, [w, h]: Pixel) {
        self.line(&[[x, y], [x + w, y], [x + w, y + h], [x, y + h], [x, y]], GREY, 1.0);
    }

    pub(super) fn dot(&mut self, [x, y]: Pixel, radius: f64, colour: &str) {
        self.element(format_args!(
            "<circle cx=\"{x:.2}\" cy=\"{y:.2}\" r=\"{radius}\" fill=\"{colour}\" stroke=\"white\"/>"
        ));
    }

    /// Text on the level of the point, which is at its `start`, `middle` or `end`.
    pub(super) fn text(&mut self, [x, y]: Pixel, anchor: &str, text: &str) {
        let (y, text) = (y + 4.0, escaped(text));
        self.element(format_args!(
            "<text x=\"{x:.2}\" y=\"{y:.2}\" text-anchor=\"{anchor}\" fill=\"{INK}\">{text}</text>"
        ));
    }

    /// Text that runs upwards from the point.
    pub(super) fn upright_text(&mut self, [x, y]: Pixel, text: &str) {
        let (x, text) = (x + 4.0, escaped(text));
        self.element(format_args!(
            "<text transform=\"translate({x:.2} {y:.2}) rotate(-90)\" fill=\"{INK}\">{text}</text>"
        ));
    }

    /// One line of a legend.
    pub(super) fn key(&mut self, [x, y]: Pixel, colour: &str, text: &str) {
        self.boxes([[[x, y - 5.0], [10.0, 10.0]]], colour);
        self.text([x + 18.0, y], "start", text);
    }

    pub(super) fn finish(self) -> String {
        self.0 + "</svg>\n"
    }
}

fn list(points: &[Pixel]) -> String {
    points.iter().map(|[x, y]| format!("{x:.2},{y:.2}")).collect::<Vec<_>>().join(" ")
}

fn escaped(text: &str) -> String {
    let printable =
        text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
    printable.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// The text, cut to this many characters.
pub(super) fn shortened(text: &str, most: usize) -> String {
    if text.chars().count() <= most {
        text.to_owned()
    } else {
        text.chars().take(most - 1).chain(['…']).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_in_text_stays_text() {
        let mut svg = Svg::new([10.0, 10.0], "</title>");
        svg.text([0.0, 0.0], "start", "<a>&\0");
        let svg = svg.finish();
        assert!(svg.contains("<title>&lt;/title&gt;</title>") && svg.contains(">&lt;a&gt;&amp; <"));
    }
}
