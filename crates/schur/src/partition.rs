//! Partitions and their diagrams.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;

use crate::Error;

/// A partition λ₁ ≥ λ₂ ≥ … > 0. They are ordered lexicographically.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Partition(Vec<usize>);

impl Partition {
    /// The most boxes that a caller's partition may have: its diagram is held in memory.
    pub const MAX_WEIGHT: usize = 100_000;

    /// The partition with these parts, which must not increase. Zeros at the end are dropped.
    pub fn new(parts: impl Into<Vec<usize>>) -> Result<Self, Error> {
        let parts = parts.into();
        if let Some(pair) = parts.windows(2).find(|pair| pair[0] < pair[1]) {
            return Err(Error::Increasing(pair[0], pair[1]));
        }
        if parts.iter().fold(0usize, |sum, &part| sum.saturating_add(part)) > Self::MAX_WEIGHT {
            return Err(Error::TooLarge);
        }
        Ok(Self::from_sorted(parts))
    }

    pub(crate) fn from_sorted(mut parts: Vec<usize>) -> Self {
        parts.retain(|&part| part > 0);
        Self(parts)
    }

    /// The parts that are not zero.
    pub fn parts(&self) -> &[usize] {
        &self.0
    }

    /// The length of a row, counted from 0; 0 below the last.
    pub fn part(&self, row: usize) -> usize {
        self.0.get(row).copied().unwrap_or(0)
    }

    /// The number of rows.
    pub fn length(&self) -> usize {
        self.0.len()
    }

    /// The number of boxes.
    pub fn weight(&self) -> usize {
        self.0.iter().sum()
    }

    /// The partition whose rows are the columns of this one.
    #[must_use]
    pub fn conjugate(&self) -> Self {
        Self((0..self.part(0)).map(|j| self.0.partition_point(|&part| part > j)).collect())
    }

    /// Whether the diagram of `other` lies inside this one.
    pub fn contains(&self, other: &Self) -> bool {
        other.0.iter().enumerate().all(|(i, &part)| part <= self.part(i))
    }

    /// The side of the Durfee square, the largest that the diagram contains.
    pub fn durfee(&self) -> usize {
        self.0.iter().enumerate().take_while(|&(i, &part)| part > i).count()
    }

    /// The Ferrers diagram, one line for each row.
    pub fn diagram(&self) -> String {
        self.0.iter().map(|&part| std::iter::repeat_n('□', part).join(" ")).join("\n")
    }

    /// The partitions of `weight`, in decreasing order.
    pub fn of_weight(weight: usize) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(Self::from_sorted(vec![weight])), |last| {
            let place = last.0.iter().rposition(|&part| part > 1)?;
            let (part, rest) = (last.0[place] - 1, last.0[place..].iter().sum::<usize>());
            let tail = std::iter::repeat_n(part, rest / part).chain([rest % part]);
            Some(Self::from_sorted(last.0[..place].iter().copied().chain(tail).collect()))
        })
    }

    /// The partitions of at most so many rows and columns, in increasing order.
    pub fn in_box(rows: usize, columns: usize) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(Self::default()), move |last| {
            let ceiling = |i: usize| if i == 0 { columns } else { last.part(i - 1) };
            let row = (0..rows.min(last.length() + 1)).rfind(|&i| last.part(i) < ceiling(i))?;
            Some(Self([&last.0[..row], &[last.part(row) + 1]].concat()))
        })
    }
}

/// The parts in brackets, such as `(4, 2, 1)`.
impl fmt::Display for Partition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({})", self.0.iter().join(", "))
    }
}

/// Reads parts separated by commas or spaces, in brackets or not.
impl FromStr for Partition {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let text = text.trim();
        let inside = |(open, close)| text.strip_prefix(open)?.strip_suffix(close);
        let text =
            [('(', ')'), ('[', ']'), ('{', '}')].into_iter().find_map(inside).unwrap_or(text);
        let words = text.split(|c: char| c == ',' || c.is_whitespace()).filter(|w| !w.is_empty());
        let part = |word: &str| match word.bytes().all(|byte| byte.is_ascii_digit()) {
            true => word.parse().map_err(|_| Error::TooLarge),
            false => Err(Error::NotAPart(word.to_owned())),
        };
        Self::new(words.map(part).collect::<Result<Vec<usize>, Error>>()?)
    }
}
