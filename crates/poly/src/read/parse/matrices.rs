//! Matrices in expressions: their products, transposes, determinants and equations.
//!
//! Each is written out in the tree, over entries that are shared, so only scalars are evaluated.

use std::collections::BTreeMap;

use eliminant_control::{Limit, Result};

use super::Parser;
use crate::read::syntax::{Atom, Item, Relation, Span, Term, lone_atom};

/// The most minors in the expansion of a determinant: all those of a full matrix of size 16.
const MOST_MINORS: usize = 1 << 16;

type Rows = Vec<Vec<Atom>>;

impl Parser<'_> {
    /// The entries of a list of rows. A list of scalars is a column.
    fn rows(&mut self, atom: &Atom, span: Span) -> Result<Option<Rows>> {
        let Some(mut items) = self.syntax.list(atom) else { return Ok(None) };
        // `Matrix([[a, b], [c, d]])` is a list that holds a list of rows.
        while let [only] = items
            && let Some(inner) = self.syntax.elements(only)
            && inner.iter().any(|item| self.syntax.elements(item).is_some())
        {
            items = inner;
        }
        let rows: Vec<Vec<Item>> =
            match items.iter().map(|row| self.syntax.elements(row).map(<[Item]>::to_vec)).collect()
            {
                Some(rows) => rows,
                None if items.iter().any(|item| item.ends_row) => {
                    items.split_inclusive(|item| item.ends_row).map(<[Item]>::to_vec).collect()
                }
                None => items.iter().map(|item| vec![item.clone()]).collect(),
            };
        if rows.is_empty() || rows.iter().any(|row| row.is_empty() || row.len() != rows[0].len()) {
            return Err(span.error("the rows of this matrix are empty or differ in length"));
        }
        let mut entries = Vec::new();
        for row in rows {
            let row = self.operands(row)?.into_iter().map(|entry| self.share(entry, span));
            entries.push(row.collect::<Result<_>>()?);
        }
        Ok(Some(entries))
    }

    fn matrix_of(&mut self, rows: Rows, span: Span) -> Atom {
        let mut list = |atoms: Vec<Atom>| {
            let items = atoms.into_iter().map(|atom| Item::of(atom, span)).collect();
            Atom::Shared(self.syntax.add_group(items, true))
        };
        let rows = rows.into_iter().map(&mut list).collect();
        list(rows)
    }

    /// A sum of products, without those that have a factor 0.
    fn shared_sum(&mut self, products: Vec<(bool, [Atom; 2])>, span: Span) -> Result<Atom> {
        let products = products.into_iter().filter(|(_, atoms)| !atoms.iter().any(is_zero));
        let terms: Vec<Term> =
            products.map(|(negative, atoms)| Term::of(negative, atoms, span)).collect();
        self.syntax.terms += terms.len();
        self.options.require(
            Limit::Terms,
            self.syntax.terms as f64,
            "the expansion of the matrices",
        )?;
        self.options.checkpoint()?;
        if terms.is_empty() {
            return Ok(Atom::Word(0));
        }
        let sum = self.enclose(terms, span);
        self.share(sum, span)
    }

    /// `A.B`, with its dot at `dot`.
    pub(super) fn matrix_product(
        &mut self,
        a: &Atom,
        b: &Atom,
        dot: Span,
        span: Span,
    ) -> Result<Atom> {
        let (Some(mut a), Some(b)) = (self.rows(a, span)?, self.rows(b, span)?) else {
            let error = dot.error(format!("`{}` multiplies matrices", self.lexer.slice(dot)));
            return Err(error.with_help("a product of numbers is written with `*`"));
        };
        // Two lists of scalars have their scalar product.
        let scalar = a[0].len() == 1 && b[0].len() == 1 && a.len() == b.len();
        if scalar {
            a = vec![a.concat()];
        }
        if a[0].len() != b.len() {
            let (columns, rows) = (a[0].len(), b.len());
            return Err(dot.error(format!(
                "a matrix with {columns} columns multiplies one with {rows} rows"
            )));
        }
        let mut product = vec![Vec::new(); a.len()];
        for (row, entries) in a.iter().zip(&mut product) {
            for j in 0..b[0].len() {
                let pairs = row.iter().zip(&b).map(|(x, y)| (false, [x.clone(), y[j].clone()]));
                entries.push(self.shared_sum(pairs.collect(), span)?);
            }
        }
        self.reach(self.deepest - self.depth + 1);
        Ok(if scalar {
            product.swap_remove(0).swap_remove(0)
        } else {
            self.matrix_of(product, span)
        })
    }

    pub(super) fn transpose(&mut self, matrix: &Atom, span: Span) -> Result<Atom> {
        let rows =
            self.rows(matrix, span)?.ok_or_else(|| span.error("only a matrix has a transpose"))?;
        let column = |j: usize| rows.iter().map(|row| row[j].clone()).collect();
        Ok(self.matrix_of((0..rows[0].len()).map(column).collect(), span))
    }

    /// Laplace's expansion, a row at a time, with each minor of the rows so far computed once.
    pub(super) fn determinant(&mut self, matrix: &Atom, span: Span) -> Result<Atom> {
        let rows = self.rows(matrix, span)?.filter(|rows| rows.len() == rows[0].len());
        let rows = rows.ok_or_else(|| span.error("only a square matrix has a determinant"))?;
        let mut minors = BTreeMap::from([(Vec::new(), Atom::Word(1))]);
        let mut count = 0;
        for row in &rows {
            let mut sums: BTreeMap<Vec<usize>, Vec<_>> = BTreeMap::new();
            for (columns, minor) in &minors {
                for (j, entry) in row.iter().enumerate().filter(|(_, entry)| !is_zero(entry)) {
                    let Err(place) = columns.binary_search(&j) else { continue };
                    let larger = [&columns[..place], &[j], &columns[place..]].concat();
                    let negative = (columns.len() - place) % 2 == 1;
                    sums.entry(larger)
                        .or_default()
                        .push((negative, [minor.clone(), entry.clone()]));
                }
                if count + sums.len() > MOST_MINORS {
                    let error = span
                        .error("this determinant has too many minors to be expanded as it is read");
                    return Err(error.with_help("compute it first with `determinant`"));
                }
            }
            count += sums.len();
            minors.clear();
            for (columns, products) in sums {
                minors.insert(columns, self.shared_sum(products, span)?);
            }
        }
        self.reach(self.deepest - self.depth + rows.len());
        Ok(minors.into_values().next().unwrap_or(Atom::Word(0)))
    }

    /// Adds a relation. One between two lists or matrices holds entry by entry.
    pub(super) fn push_relation(&mut self, item: Item, items: &mut Vec<Item>) -> Result<()> {
        let long_list = |sum: &[Term]| {
            let atom = lone_atom(sum)?;
            let list = self.syntax.list(atom)?;
            (list.len() > 1 || list.iter().any(|item| self.syntax.elements(item).is_some()))
                .then(|| atom.clone())
        };
        let sides = long_list(&item.left).zip(item.right.as_deref().and_then(long_list));
        let Some((left, right)) = sides.filter(|_| item.relation == Relation::Equal) else {
            items.push(item);
            return Ok(());
        };
        let span = item.span;
        let (left, right) =
            self.rows(&left, span)?.zip(self.rows(&right, span)?).unwrap_or_default();
        let shape = |rows: &Rows| match (rows.len(), rows.first().map_or(0, Vec::len)) {
            (1, length) => (length, 1),
            shape => shape,
        };
        if shape(&left) != shape(&right) {
            return Err(span.error("the two sides of this equation differ in shape"));
        }
        for (left, right) in left.concat().into_iter().zip(right.concat()) {
            items.push(Item { right: Some(Item::of(right, span).left), ..Item::of(left, span) });
        }
        Ok(())
    }

    /// The list that a call such as `ideal(…)` or `Matrix(…)` makes of its arguments.
    pub(super) fn listed(&mut self, word: &str, mut items: Vec<Item>, span: Span) -> Result<Atom> {
        let size = |item: &Item| match item.lone_atom() {
            Some(&Atom::Word(size)) => usize::try_from(size).ok(),
            _ => None,
        };
        let length = |item: &Item| self.syntax.elements(item).map(<[Item]>::len);
        if word.eq_ignore_ascii_case("matrix") {
            match &items[..] {
                // Singular's `matrix(ideal(a, b, c, d), 2, 2)`.
                [entries, rows, columns] if length(entries).is_some() && size(rows).is_some() => {
                    let count = size(rows).zip(size(columns)).and_then(|(m, n)| m.checked_mul(n));
                    if count != length(entries) || count == Some(0) {
                        return Err(span.error("the size of this matrix does not fit its entries"));
                    }
                    let columns = size(columns).unwrap_or(1);
                    let entries =
                        self.operands(self.syntax.elements(entries).unwrap_or(&[]).to_vec())?;
                    return Ok(self
                        .matrix_of(entries.chunks(columns).map(<[Atom]>::to_vec).collect(), span));
                }
                // Maple's `Matrix(2, 2, [[a, b], [c, d]])`.
                [rows, columns, entries]
                    if size(columns).is_some() && length(entries).is_some() =>
                {
                    let fits = |row: &Item| length(row) == size(columns);
                    if size(rows) != length(entries)
                        || !self.syntax.elements(entries).unwrap_or(&[]).iter().all(fits)
                    {
                        let error = span.error("this matrix is not given as a list of its rows");
                        return Err(error.with_help("print it with `convert(M, listlist)`"));
                    }
                    items.drain(..2);
                }
                // Macaulay2's `matrix(R, {{a, b}, {c, d}})`.
                [ring, entries] if length(entries).is_some() => {
                    if let Some(&Atom::Name(ring)) = ring.lone_atom() {
                        self.syntax.names[ring].uses -= 1;
                        items.remove(0);
                    }
                }
                _ => {}
            }
        }
        Ok(Atom::Group(self.syntax.add_group(items, true)))
    }
}

fn is_zero(atom: &Atom) -> bool {
    match atom {
        Atom::Word(word) => *word == 0,
        Atom::Number(number) => number.numerator.bits() == 0,
        _ => false,
    }
}
