//! Transposed Vandermonde systems.

use eliminant_modular::{Field, Univariate};

/// The most nodes for which the inverse matrix is kept: 2 MiB.
const EXPLICIT: usize = 512;

/// Solves Σᵢ cᵢ·nodeᵢʲ = vⱼ for the cᵢ.
pub struct Vandermonde<F: Field> {
    nodes: Vec<u64>,
    /// M = ∏ (z − nodeᵢ).
    master: Univariate<F>,
    /// 1/M′(nodeᵢ).
    weights: Vec<u64>,
    /// The columns of the inverse matrix, the last one first; none for a large system.
    columns: Vec<u64>,
}

impl<F: Field> Vandermonde<F> {
    /// Prepares for nodes that must be distinct, and for about so many `uses`.
    pub fn new(field: &F, nodes: Vec<u64>, uses: usize) -> Option<Self> {
        let (master, n) = (Univariate::from_roots(field.clone(), &nodes), nodes.len());
        let mut weights = master.derivative().evaluate_all(&nodes);
        if weights.contains(&0) {
            return None;
        }
        field.invert_all(&mut weights);
        let mut columns = Vec::new();
        // The matrix takes n² products to build, and saves a product tree at each use.
        if n <= EXPLICIT.min(64 * uses) {
            let mut column = vec![0; n];
            for j in (0..n).rev() {
                field.mul_each(&mut column, &nodes);
                field.add_multiple(&mut column, master.coefficient(j + 1), &weights);
                columns.extend_from_slice(&column);
            }
        }
        Some(Self { nodes, master, weights, columns })
    }

    /// The solution, from one value for each node; `None` if the values beyond those disagree.
    pub fn solve(&self, values: &[u64]) -> Option<Vec<u64>> {
        let (field, n) = (self.master.field(), self.nodes.len());
        if values.windows(n + 1).take(2).any(|v| field.dot(v, self.master.coefficients()) != 0) {
            return None;
        }
        let reversed = values[..n].iter().rev();
        if self.columns.len() == n * n {
            let mut solution = vec![0; n];
            for (column, &value) in self.columns.chunks(n.max(1)).zip(reversed) {
                field.add_multiple(&mut solution, value, column);
            }
            return Some(solution);
        }
        // Σ vⱼ/zʲ⁺¹ = Σ cᵢ/(z − nodeᵢ), whose residues are the unknowns.
        let series: Vec<u64> = reversed.copied().collect();
        let numerator = field.convolve(self.master.coefficients(), &series).split_off(n);
        let mut solution = Univariate::new(field.clone(), numerator).evaluate_all(&self.nodes);
        field.mul_each(&mut solution, &self.weights);
        Some(solution)
    }
}
