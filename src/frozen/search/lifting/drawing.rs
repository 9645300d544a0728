//! The choices of a [scaffold](super::scaffold) in the incidence graph.
//!
//! Summing an element's vectors over the blocks of a level is a homomorphism, the transfer. So for each prime the group
//! maps onto a code with a coordinate for each choice. Invariant: the normalizer keeps that code, and its light words.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::layer::Labels;
use super::scaffold::Scaffold;
use crate::frozen::code::Code;
use crate::frozen::hash::pair;
use crate::frozen::scheme::Effort;
use crate::frozen::search::refiners::words::draw_plain;
use crate::frozen::search::tree::graph::GraphBuilder;
use crate::frozen::search::tree::owner::Owner;
use crate::linear::{add_multiple, row_reduce};
use crate::perm::Perm;

/// The graph has only the points so far.
pub(crate) fn draw(
    scaffold: &Arc<Scaffold>,
    generators: &[Perm],
    words: Effort,
    owner: Owner,
    graph: &mut GraphBuilder,
) {
    for level in &scaffold.levels {
        for _ in level.choices.clone() {
            owner.with(pair(level.blocks as u32, level.local.form)).part(graph);
        }
    }
    for orbit in &scaffold.orbits {
        let (hub, levels) = (owner.part(graph), &scaffold.levels[orbit.levels.clone()]);
        for member in orbit.points.iter().copied().chain(levels.iter().flat_map(|level| level.choices.clone())) {
            graph.arc(hub, member, owner.color);
        }
    }
    for (code, choices) in transfers(scaffold, generators).into_values() {
        draw_plain(&code, &choices, words, owner.with(code.prime.into()), graph);
    }
}

/// For each prime: the code, and the choices that are its coordinates.
fn transfers(scaffold: &Arc<Scaffold>, generators: &[Perm]) -> BTreeMap<u8, (Code, Vec<usize>)> {
    let mut codes = BTreeMap::new();
    for (index, level) in scaffold.levels.iter().enumerate() {
        for choice in level.choices.clone() {
            let layer = Labels::new(index, level.blocks).choose(scaffold, choice - level.choices.start).remove(0);
            let empty = || Code { prime: layer.prime, widths: Vec::new(), rows: vec![Vec::new(); generators.len()] };
            let (code, choices) = codes.entry(layer.prime).or_insert_with(|| (empty(), Vec::new()));
            for (row, generator) in code.rows.iter_mut().zip(generators) {
                let mut sum = vec![0; layer.rank];
                for entry in layer.read(|x| generator.image(x)).chunks(layer.rank) {
                    add_multiple(&mut sum, entry, 1, layer.prime);
                }
                row.extend(sum);
            }
            code.widths.push(layer.rank);
            choices.push(choice);
        }
    }
    for (code, _) in codes.values_mut() {
        row_reduce(&mut code.rows, code.prime);
    }
    codes
}
