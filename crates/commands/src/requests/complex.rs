//! `eliminant complex`.

use std::collections::BTreeMap;

use clap::ValueEnum;
use eliminant::complex::{self, BasisElement, Morphism, Strand, Summand};
use eliminant::poly::Matrix;
use eliminant::resultant::residual_complex;
use eliminant::{Error, Limit, Options, Result};
use serde_json::json;

use super::Command;
use crate::answer::Answer;
use crate::session::Session;
use crate::source::fractions::{cleared_items, cleared_matrix};
use crate::source::{Source, Unknowns};

/// Maps with more entries in all are printed only on request: they would not fit a few screens.
const ENTRIES_SHOWN: f64 = 1000.0;

/// Build a free complex: its Betti table, its maps, or a strand
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  \
    eliminant complex --kind koszul --degree 3 --vars x,y -e 'x^2 + t*y^2, x*y'\n  \
    eliminant complex --kind lascoux --rank 1 --check -e '[[a,b,c], [d,e,f], [g,h,i]]'")]
pub struct Complex {
    /// Which complex
    #[arg(long)]
    pub kind: Kind,
    /// For `residual`: the generators of the base ideal
    #[arg(
        long,
        value_name = "POLYNOMIALS",
        required_if_eq("kind", "residual"),
        allow_hyphen_values = true
    )]
    pub base: Option<String>,
    /// For `lascoux`: resolve the locus where the rank is at most R
    #[arg(long, value_name = "R", required_if_eq("kind", "lascoux"))]
    pub rank: Option<usize>,
    /// Give the strand of this degree in the unknowns in place of the complex
    #[arg(long, value_name = "D", allow_negative_numbers = true)]
    pub degree: Option<i64>,
    /// Print the maps even when they have over 1000 entries
    #[arg(long)]
    pub maps: bool,
    /// Leave the maps out
    #[arg(long, conflicts_with = "maps")]
    pub no_maps: bool,
    /// Verify d∘d = 0, and exactness at a random point
    #[arg(long)]
    pub check: bool,
    /// The input
    #[command(flatten)]
    pub source: Source,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Kind {
    /// Of a list of polynomials
    Koszul,
    /// Of the maximal minors of a matrix
    EagonNorthcott,
    /// Of forms in the ideal of `--base`: Bruns–Kustin–Miller, or Eagon–Northcott in codimension 2
    Residual,
    /// Of the minors of a matrix that are larger than `--rank`
    Lascoux,
}

impl Command for Complex {
    fn run(&self, session: &Session) -> Result<Answer> {
        let options = session.options();
        let (complex, mut answer) = self.build(session)?;
        let strand = self.degree.map(|degree| complex.strand(degree, options)).transpose()?;
        let (ranks, maps) = match &strand {
            Some(strand) => (strand.ranks(), strand.maps()),
            None => (complex.ranks(), complex.maps()),
        };
        answer = answer.show("ranks", ranks);
        match (&strand, complex.betti_numbers()) {
            (Some(strand), _) => answer = answer.record("bases", bases(&complex, strand)),
            (None, Some(betti)) => {
                answer = answer.comment(betti_table(&betti)).record("betti", json!(betti));
            }
            (None, None) => answer = answer.comment("no Betti table: the input is not homogeneous"),
        }
        if self.check {
            let is_complex = complex.is_complex(options)?;
            let is_exact = match &strand {
                Some(strand) => strand.is_generically_exact(options)?,
                None => complex.is_generically_exact(options)?,
            };
            answer = answer.show("complex", is_complex).show("exact", is_complex && is_exact);
        }
        self.with_maps(answer, maps, options)
    }
}

impl Complex {
    /// The complex, and what is to be said about it before the rest.
    fn build(&self, session: &Session) -> Result<(complex::Complex, Answer)> {
        if self.base.is_some() && self.kind != Kind::Residual {
            return Err(Error::input("--base goes with --kind residual"));
        }
        if self.rank.is_some() && self.kind != Kind::Lascoux {
            return Err(Error::input("--rank goes with --kind lascoux"));
        }
        let extras = [("--base", self.base.as_deref())];
        let (input, [base]) = self.source.read_with(session, Unknowns::EveryName, extras)?;
        let (unknowns, options, mut answer) = (input.unknowns(), session.options(), Answer::new());
        let complex = if let Some(base) = base {
            residual_complex(
                &cleared_items(&input, session)?,
                &base.polynomials()?,
                &unknowns,
                options,
            )?
        } else if self.kind == Kind::Koszul {
            complex::Complex::koszul(&cleared_items(&input, session)?, &unknowns, options)?
        } else if let Some(rank) = self.rank {
            let map = Morphism::new(cleared_matrix(&input, session)?, &unknowns)?;
            let complex = complex::Complex::lascoux(&map, rank, options)?;
            answer = answer.comment(summands(map.matrix(), rank));
            complex
        } else {
            complex::Complex::eagon_northcott(
                &Morphism::new(cleared_matrix(&input, session)?, &unknowns)?,
                options,
            )?
        };
        Ok((complex, answer))
    }

    fn with_maps(&self, answer: Answer, maps: &[Matrix], options: &Options) -> Result<Answer> {
        let entries: f64 = maps.iter().map(|map| map.rows() as f64 * map.columns() as f64).sum();
        if self.no_maps {
            return Ok(answer);
        }
        if entries > ENTRIES_SHOWN && !self.maps {
            return Ok(
                answer.comment(format!("the maps have {entries} entries; --maps prints them"))
            );
        }
        options.require(Limit::Terms, entries, "the text of the maps")?;
        let print = |answer: Answer, (i, map): (usize, &Matrix)| {
            answer.print(&format!("d_{i}"), map.clone())
        };
        Ok((1..).zip(maps).fold(answer.record("maps", maps.to_vec()), print))
    }
}

/// Column i and row j hold the number of generators of Fᵢ of degree i + j. Empty rows are left out.
fn betti_table(betti: &[BTreeMap<i64, usize>]) -> String {
    let mut rows: BTreeMap<i64, Vec<String>> = BTreeMap::new();
    for (i, module) in betti.iter().enumerate() {
        for (degree, count) in module {
            let row =
                rows.entry(degree - i as i64).or_insert_with(|| vec![".".into(); betti.len()]);
            row[i] = count.to_string();
        }
    }
    let header = (String::new(), (0..betti.len()).map(|i| i.to_string()).collect());
    let lines: Vec<(String, Vec<String>)> = [header]
        .into_iter()
        .chain(rows.into_iter().map(|(j, row)| (format!("{j}:"), row)))
        .collect();
    let margin = lines.iter().map(|(label, _)| label.len()).max().unwrap_or(0);
    let width = lines.iter().flat_map(|(_, row)| row).map(String::len).max().unwrap_or(0);
    let line = |(label, row): &(String, Vec<String>)| {
        row.iter().fold(format!("{label:>margin$}"), |line, cell| format!("{line} {cell:>width$}"))
    };
    lines.iter().map(line).collect::<Vec<_>>().join("\n")
}

fn summands(matrix: &Matrix, rank: usize) -> String {
    let mut modules: BTreeMap<usize, Vec<String>> = BTreeMap::new();
    for summand in Summand::all(matrix.rows(), matrix.columns(), rank) {
        let text = format!("S{} E ⊗ S{} F*", summand.source_shape(), summand.target_shape());
        modules.entry(summand.position()).or_default().push(text);
    }
    let line = |(i, texts): (usize, Vec<String>)| format!("F{i} = {}", texts.join(" ⊕ "));
    modules.into_iter().skip(1).map(line).collect::<Vec<_>>().join("\n")
}

/// Each basis vector as a monomial times a generator, such as `x*y*e2`.
fn bases(complex: &complex::Complex, strand: &Strand) -> Vec<Vec<String>> {
    let unknowns = complex.unknowns();
    let label = |element: &BasisElement| {
        let powers = unknowns.iter().zip(element.monomial()).map(|(name, &power)| match power {
            0 => String::new(),
            1 => format!("{name}*"),
            _ => format!("{name}^{power}*"),
        });
        format!("{}e{}", powers.collect::<String>(), element.generator() + 1)
    };
    strand.bases().iter().map(|basis| basis.iter().map(label).collect()).collect()
}
