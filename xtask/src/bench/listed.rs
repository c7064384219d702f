//! The workloads whose systems are written out in `xtask/systems/`.

use std::collections::BTreeSet;

use super::Result;
use super::applications::written;
use super::job::{Job, Task, joined};
use super::peers::Peer::{Singular, SingularSlim};
use super::workloads::{Input, Workload};

pub(super) fn all() -> Vec<Workload> {
    let components =
        systems("components", include_str!("../../systems/components.txt"), || Task::Decompose);
    let parametric =
        systems("parametric", include_str!("../../systems/parametric.txt"), || Task::Parametric);
    // The first target is for the median, and the second for a peer that takes over a second.
    let components = components.map(|workload| workload.ratio(1.0, &[Singular]));
    components
        .chain(parametric.map(|workload| workload.ratio(10.0, &[Singular, SingularSlim])))
        .collect()
}

fn systems(family: &str, text: &'static str, task: fn() -> Task) -> impl Iterator<Item = Workload> {
    text.split("\n\n").filter_map(move |block| {
        let mut lines = block.lines().filter(|line| !line.starts_with('#'));
        let (name, unknowns) = lines.next()?.split_once(':')?;
        let equations = joined(lines, " ");
        let input = Input::Drawn(Box::new(move |_| job(task(), unknowns, &equations)));
        Some(Workload::with_input(format!("{family}-{name}").leak(), input))
    })
}

fn job(task: Task, unknowns: &str, equations: &str) -> Result<Job> {
    let words = equations.split(|c: char| !c.is_alphanumeric());
    let is_parameter = |word: &&str| {
        word.starts_with(char::is_alphabetic) && !unknowns.split(' ').any(|x| x == *word)
    };
    written(
        task,
        unknowns,
        &joined(words.filter(is_parameter).collect::<BTreeSet<_>>(), " "),
        equations,
    )
}
