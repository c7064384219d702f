//! The entries of a matrix that are not zero, coloured by the polynomial that each column comes from.

use std::collections::BTreeSet;

use eliminant::resultant::ResultantMatrix;

use super::svg::{FAINT, GREY, LETTER, Svg, colour, shortened};

/// The side of the picture in pixels; a larger matrix has several entries to a pixel.
const SIDE: usize = 720;

/// The generator that ends a label such as `x*y*f2`, unless it is one of the ring's variables.
fn generator<'a>(label: &'a str, names: &[String]) -> Option<&'a str> {
    let last = label.rsplit('*').next()?;
    let variable = last.split('^').next()?.trim_end_matches('\'');
    (last != "1" && names.iter().all(|name| name != variable)).then_some(last)
}

pub(super) fn draw(matrix: &ResultantMatrix) -> String {
    let entries = matrix.entries();
    let (rows, columns, names) = (entries.rows(), entries.columns(), entries.ring().names());
    let mut blocks: Vec<Option<&str>> = Vec::new();
    let block = |label| {
        let name = generator(label, names);
        blocks.iter().position(|known| *known == name).unwrap_or_else(|| {
            blocks.push(name);
            blocks.len() - 1
        })
    };
    let mut block_of: Vec<usize> =
        matrix.column_labels().iter().map(String::as_str).map(block).collect();
    if blocks.len() > 12 {
        (blocks, block_of) = (vec![None], vec![0; columns]);
    }

    let merged = rows.max(columns).div_ceil(SIDE).max(1);
    let cell = (SIDE / rows.max(columns).div_ceil(merged).max(1)).min(28) as f64;
    let labelled = cell >= 12.0;
    let room = |labels: &[String]| {
        let longest = labels.iter().map(|label| label.chars().count().min(24)).max().unwrap_or(0);
        if labelled { 24.0 + LETTER * longest as f64 } else { 16.0 }
    };
    let [left, top] = [room(matrix.row_labels()), room(matrix.column_labels())];
    let [width, height] = [columns, rows].map(|count| cell * count.div_ceil(merged) as f64);
    let caption =
        format!("{rows} × {columns}, with {} non-zero entries", entries.entries().count());
    let size =
        [(left + width + 16.0).max(left + 340.0), top + height + 44.0 + 18.0 * blocks.len() as f64];
    let mut svg = Svg::new(size, &caption);

    let at = |index: usize| cell * (index / merged) as f64;
    if labelled {
        for (i, label) in matrix.row_labels().iter().enumerate() {
            svg.line(&[[left, top + at(i)], [left + width, top + at(i)]], FAINT, 0.5);
            svg.text([left - 8.0, top + at(i) + cell / 2.0], "end", &shortened(label, 24));
        }
        for (j, label) in matrix.column_labels().iter().enumerate() {
            svg.line(&[[left + at(j), top], [left + at(j), top + height]], FAINT, 0.5);
            svg.upright_text([left + at(j) + cell / 2.0, top - 8.0], &shortened(label, 24));
        }
    }
    let mut filled = vec![BTreeSet::new(); blocks.len()];
    for (i, j, _) in entries.entries() {
        filled[block_of[j]].insert((i / merged, j / merged));
    }
    let gap = (cell / 12.0).floor();
    for (b, (cells, name)) in filled.iter().zip(&blocks).enumerate() {
        let cells: Vec<_> = cells.iter().copied().collect();
        let runs = cells.chunk_by(|a, b| !labelled && (a.0, a.1 + 1) == *b).map(|run| {
            let corner = [left + cell * run[0].1 as f64 + gap, top + cell * run[0].0 as f64 + gap];
            [corner, [cell * run.len() as f64 - 2.0 * gap, cell - 2.0 * gap]]
        });
        svg.boxes(runs, colour(b));
        let count = block_of.iter().filter(|&&other| other == b).count();
        let count = format!("{count} column{}", if count == 1 { "" } else { "s" });
        let text = name.map_or(count.clone(), |name| format!("{}: {count}", shortened(name, 24)));
        svg.key([left, top + height + 40.0 + 18.0 * b as f64], colour(b), &text);
    }
    let borders: Vec<usize> = (1..columns).filter(|&j| block_of[j] != block_of[j - 1]).collect();
    if borders.len() < blocks.len() {
        for j in borders {
            svg.line(&[[left + at(j), top], [left + at(j), top + height]], GREY, 1.0);
        }
    }
    svg.frame([left, top], [width, height]);
    svg.text([left, top + height + 20.0], "start", &caption);
    svg.finish()
}
