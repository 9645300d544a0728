//! The lightest words of a code that is given as one, or that is derived from another.
//!
//! Invariant: every map of an equivalence keeps the weight of a word. How far the words go depends on the code alone;
//! the checks that it was written by only make the enumeration quicker.

use super::codes::words_of;
use crate::frozen::code::{Code, Part, Spread, hyperplanes};
use crate::frozen::hash::pair;
use crate::frozen::scheme::{Effort, GivenCodes};
use crate::frozen::search::tree::graph::GraphBuilder;
use crate::frozen::search::tree::owner::Owner;
use crate::linear::vector;

/// Adds a vertex for each light word of a part or of its dual, joined to the points that show its entries. Returns
/// whether those words determine the part.
pub(crate) fn draw_part(
    code: &Spread,
    part: &Part,
    sizes: &GivenCodes,
    owner: Owner,
    graph: &mut GraphBuilder,
) -> bool {
    let (words, is_spanned) = light_words(code, part, sizes);
    let alphabet = &code.alphabet;
    for (words, is_dual) in words.iter().zip([false, true]) {
        let (marks, owner) = (alphabet.marks(is_dual), owner.with(is_dual.into()));
        for word in words {
            let hub = owner.part(graph);
            for (position, entry) in word.chunks(alphabet.width).enumerate() {
                for &(point, label) in &marks[vector(entry, alphabet.prime.into())] {
                    graph.arc(hub, position * alphabet.points() + point, pair(owner.color, label.into()));
                }
            }
        }
    }
    is_spanned
}

/// The words of the part and of its dual, and whether they span one of the two.
fn light_words(code: &Spread, part: &Part, sizes: &GivenCodes) -> ([Vec<Vec<u8>>; 2], bool) {
    let space = &part.on_digits;
    if space.dimension() == 0 || space.dimension() == space.length() {
        return (Default::default(), true);
    }
    let own = Code::from_subspace(space, code.alphabet.width);
    let kept = sizes.effort.kept + sizes.effort.kept_per_block * code.degree();
    let special = match &code.field {
        None if 2 * space.dimension() <= space.length() => part.words_up_to(&own, sizes.quantum_weight, kept),
        Some(field) if field.size > 4 && hyperplanes::cost(field, space) <= sizes.effort.enumerated => {
            hyperplanes::light_words(field, space, kept)
        }
        _ => Vec::new(),
    };
    if own.is_spanned_by(&special) {
        return ([special, Vec::new()], true);
    }
    let (mut words, is_spanned) = words_of(&own, code.degree(), &sizes.codes, sizes.effort.enumerated, kept);
    // Both lists go weight by weight, so the longer one holds the other.
    if !is_spanned && special.len() > words[0].len() {
        words[0] = special;
    }
    (words, is_spanned)
}

/// Adds a vertex for each light word of a code whose blocks are `vertices`. Its entries label the arcs.
pub(crate) fn draw_plain(code: &Code, vertices: &[usize], effort: Effort, owner: Owner, graph: &mut GraphBuilder) {
    for word in code.light_words(effort.enumerated, effort.kept + effort.kept_per_block * vertices.len()) {
        let (hub, mut rest) = (owner.part(graph), &word[..]);
        for (&vertex, &width) in vertices.iter().zip(&code.widths) {
            let value = vector(rest.split_off(..width).expect("a word covers all blocks"), code.prime.into());
            if value > 0 {
                graph.arc(hub, vertex, pair(owner.color, value as u32));
            }
        }
    }
}
