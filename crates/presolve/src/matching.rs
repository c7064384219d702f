//! Which equations decide which unknowns, from their occurrences alone (Dulmage and Mendelsohn).

/// A maximum matching of equations to unknowns that occur in them.
pub(crate) struct Matching<'a> {
    /// The unknowns of each equation.
    rows: &'a [Vec<usize>],
    /// The equation of each unknown.
    owners: Vec<Option<usize>>,
}

impl<'a> Matching<'a> {
    /// Earlier equations are matched in preference to later ones.
    pub(crate) fn new(rows: &'a [Vec<usize>]) -> Self {
        let count = rows.iter().flatten().max().map_or(0, |&x| x + 1);
        let mut matching = Self { rows, owners: vec![None; count] };
        for row in 0..rows.len() {
            matching.augment(row, &mut vec![false; count]);
        }
        matching
    }

    fn augment(&mut self, row: usize, visited: &mut [bool]) -> bool {
        let unknowns = &self.rows[row];
        let free = unknowns.iter().copied().find(|&x| self.owners[x].is_none());
        let found = free.or_else(|| {
            unknowns.iter().copied().find(|&x| {
                !std::mem::replace(&mut visited[x], true)
                    && self.owners[x].is_some_and(|owner| self.augment(owner, visited))
            })
        });
        found.inspect(|&x| self.owners[x] = Some(row)).is_some()
    }

    pub(crate) fn is_matched(&self, row: usize) -> bool {
        self.owners.contains(&Some(row))
    }

    /// These equations, those matched to their unknowns, and so on; `None` if that meets an unknown
    /// with no equation.
    pub(crate) fn closure(&self, mut rows: Vec<usize>) -> Option<Vec<usize>> {
        let mut next = 0;
        while let Some(&row) = rows.get(next) {
            for &x in &self.rows[row] {
                let owner = self.owners[x]?;
                if !rows.contains(&owner) {
                    rows.push(owner);
                }
            }
            next += 1;
        }
        Some(rows)
    }
}
