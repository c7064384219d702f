//! The search for equations that are linear in some unknowns, once the others are taken as known.

use itertools::Itertools;

use crate::matching::Matching;
use crate::system::System;

/// Equations of degree 1 in some unknowns.
pub(crate) struct Block {
    /// Their places in the system.
    pub(crate) equations: Vec<usize>,
    pub(crate) unknowns: Vec<usize>,
    /// The other unknowns that occur in them.
    pub(crate) known: Vec<usize>,
}

/// The most unknowns among which every pair is tried as known.
const PAIRS: usize = 12;

/// The shape of a system. Unknowns are numbered by their places in its list.
struct Search<'a> {
    system: &'a System,
    supports: Vec<Vec<Vec<u32>>>,
    /// The unknowns of each equation.
    occurring: Vec<Vec<usize>>,
}

/// The block to solve next. Its coefficients hold as few unknowns as can be, and where there is a
/// choice those of the last block, `known`, so that the system ends in those alone.
pub(crate) fn next_block(system: &System, known: &[usize]) -> Option<Block> {
    let (n, supports) = (system.unknowns.len(), system.supports());
    let occurring = |support: &Vec<Vec<u32>>| {
        (0..n).filter(|&x| support.iter().any(|monomial| monomial[x] > 0)).collect_vec()
    };
    let search = Search { system, occurring: supports.iter().map(occurring).collect(), supports };
    // An unknown with an equation of its own is algebraic over the parameters, and as good as known.
    let algebraic = search.occurring.iter().filter(|row| row.len() == 1).map(|row| row[0]);
    let algebraic = algebraic.unique().collect_vec();
    let with = |more: Vec<usize>| [algebraic.clone(), more].concat();
    let best = |size: usize| {
        let choices = (0..n).combinations(size).filter_map(|more| search.square(&with(more)));
        choices.min_by_key(|(solved, _)| std::cmp::Reverse(*solved))
    };
    let last = system.unknowns.iter().positions(|x| known.contains(x)).collect();
    let square = |known: &[usize]| search.square(known).map(|found| found.1);
    square(&[])
        .or_else(|| search.linear())
        .or_else(|| square(&algebraic))
        .or_else(|| square(&with(last)))
        .or_else(|| best(1).map(|found| found.1))
        .or_else(|| (n <= PAIRS).then(|| best(2)).flatten().map(|found| found.1))
        .or_else(|| search.single())
}

impl Search<'_> {
    fn terms(&self, equation: usize) -> usize {
        self.system.equations[equation].term_count()
    }

    /// The equations of degree 1 in the unknowns that are not `known`, the shortest first.
    fn of_degree_one(&self, known: &[usize]) -> Vec<usize> {
        let degree = |k: usize| {
            let others = self.occurring[k].iter().filter(|x| !known.contains(x));
            let degree = |m: &Vec<u32>| others.clone().map(|&x| u64::from(m[x])).sum::<u64>();
            self.supports[k].iter().map(degree).max()
        };
        let linear = (0..self.supports.len()).filter(|&k| degree(k) == Some(1));
        linear.sorted_by_key(|&k| self.terms(k)).collect()
    }

    fn block(&self, equations: Vec<usize>, is_known: &dyn Fn(usize) -> bool) -> Block {
        let all = equations.iter().flat_map(|&k| &self.occurring[k]).copied().sorted().dedup();
        let (known, unknowns): (Vec<_>, Vec<_>) = all.partition(|&x| is_known(x));
        let positions = |list: Vec<usize>| list.iter().map(|&x| self.system.unknowns[x]).collect();
        Block { equations, unknowns: positions(unknowns), known: positions(known) }
    }

    /// How many unknowns linear equations give in terms of those `known`, and the least square block.
    fn square(&self, known: &[usize]) -> Option<(usize, Block)> {
        let linear = self.of_degree_one(known);
        let open = |&k: &usize| self.occurring[k].iter().copied().filter(|x| !known.contains(x));
        let rows = linear.iter().map(|k| open(k).collect()).collect_vec();
        let matching = Matching::new(&rows);
        let matched = (0..rows.len()).filter(|&row| matching.is_matched(row));
        let blocks = matched.filter_map(|row| matching.closure(vec![row])).map(|rows| {
            self.block(rows.iter().map(|&row| linear[row]).collect(), &|x| known.contains(&x))
        });
        let blocks = blocks.collect_vec();
        let (solved, size) =
            (blocks.len(), |block: &Block| (block.unknowns.len(), block.known.len()));
        Some((solved, blocks.into_iter().min_by_key(size)?))
    }

    /// The equations of degree 1 in all the unknowns. Solving them raises no degree.
    fn linear(&self) -> Option<Block> {
        let linear = self.of_degree_one(&[]);
        (!linear.is_empty()).then(|| self.block(linear, &|_| false))
    }

    /// One equation of degree 1 in one unknown. An unknown that is itself an inequation comes last,
    /// as its value would have to be factored.
    fn single(&self) -> Option<Block> {
        let System { ring, nonzero, unknowns, .. } = self.system;
        let choices = self.occurring.iter().enumerate().flat_map(|(k, occurring)| {
            let is_linear = move |&&x: &&usize| self.supports[k].iter().all(|m| m[x] <= 1);
            occurring.iter().filter(is_linear).map(move |&x| (k, x))
        });
        let (k, x) = choices.min_by_key(|&(k, x)| {
            (self.occurring[k].len(), self.terms(k), nonzero.contains(&ring.variable(unknowns[x])))
        })?;
        Some(self.block(vec![k], &|y| y != x))
    }
}
