//! An object as the backtrack sees it: vertices with places in some groups, and colours that follow from both.

use std::sync::Arc;

use super::node::Node;
use crate::frozen::hash::{add, mix, pair, stir};
use crate::frozen::term::Term;
use crate::group::StabilizerTree;
use crate::perm::Perm;

/// Rounds of refinement at a node.
const ROUNDS: usize = 2;

/// The work for one vertex of a node, or one part of the term in a round.
const UNITS: usize = 4;

pub(crate) struct Pattern {
    /// On the vertices, and free of groups and cosets.
    pub term: Term,
    /// For each group, the place of each vertex. In all but the first, every point that the group moves is a vertex.
    pub places: Vec<Vec<u32>>,
    /// The work in a round of refinement. It is 0 if the first round tells all.
    round: usize,
}

impl Pattern {
    pub fn new(term: Term, places: Vec<Vec<u32>>) -> Self {
        let round = if is_coloring(&term) { 0 } else { weight(&term, 1) };
        Self { term, places, round }
    }

    pub fn size(&self) -> usize {
        self.places[0].len()
    }

    pub(super) fn weight(&self) -> usize {
        self.size().max(self.round)
    }

    pub(super) fn node_cost(&self) -> usize {
        64 + UNITS * (self.size() * self.places.len() + ROUNDS * self.round)
    }

    /// The permutations that stand alone or in tuples. The image of a vertex decides those of its orbit under them.
    pub(super) fn maps(&self) -> Vec<&Perm> {
        fn collect<'a>(term: &'a Term, maps: &mut Vec<&'a Perm>) {
            match term {
                Term::Perm(perm) => maps.push(perm),
                Term::Tuple(entries) => entries.iter().for_each(|entry| collect(entry, maps)),
                _ => {}
            }
        }
        let mut maps = Vec::new();
        collect(&self.term, &mut maps);
        maps
    }

    pub(super) fn root(&self, groups: &[Arc<StabilizerTree>]) -> Node {
        let mut colors = vec![0; self.size()];
        for map in self.maps() {
            for (color, length) in colors.iter_mut().zip(map.cycle_lengths()) {
                *color = pair(*color, length);
            }
        }
        if self.round == 0 {
            self.refine_once(&mut colors);
        }
        let mut node = Node { places: self.places.clone(), trail: Vec::new(), colors, signature: 0 };
        self.refine(&mut node, groups);
        node
    }

    /// Colours the vertices by their orbits under `groups`, and then by the colours of their neighbours in the term.
    pub(super) fn refine(&self, node: &mut Node, groups: &[Arc<StabilizerTree>]) {
        for (group, places) in groups.iter().zip(&node.places) {
            for (color, &place) in node.colors.iter_mut().zip(places) {
                *color = stir(color.rotate_left(11).wrapping_add(stir(group.least(place))));
            }
        }
        for _ in 0..if self.round == 0 { 0 } else { ROUNDS } {
            self.refine_once(&mut node.colors);
        }
        node.signature = node.colors.iter().map(|&color| mix(color)).fold(0, u32::wrapping_add);
    }

    fn refine_once(&self, colors: &mut [u32]) {
        let mut sums = vec![0; colors.len()];
        spread(&self.term, 1, colors, &mut sums);
        for (color, sum) in colors.iter_mut().zip(sums) {
            *color = stir(color.rotate_left(7).wrapping_add(sum));
        }
    }
}

/// Adds to each vertex a hash of the `context` in which it occurs. That covers each member of a set around it.
fn spread(term: &Term, context: u32, colors: &[u32], sums: &mut [u32]) {
    match term {
        Term::Point(vertex) => add(&mut sums[*vertex], mix(context)),
        Term::Perm(perm) => perm.for_each(|vertex, image| add(&mut sums[vertex], stir(context ^ colors[image]))),
        Term::Tuple(entries) => {
            for (index, entry) in (0..).zip(entries) {
                spread(entry, pair(context, index), colors, sums);
            }
        }
        Term::Set(members) => {
            for member in members {
                spread(member, pair(context, digest(member, colors)), colors, sums);
            }
        }
        _ => unreachable!("a pattern has no groups"),
    }
}

/// A hash of the term with colours in the place of its vertices.
fn digest(term: &Term, colors: &[u32]) -> u32 {
    match term {
        Term::Point(vertex) => colors[*vertex],
        Term::Perm(perm) => perm.moves().map(|(x, y)| pair(colors[x], colors[y])).fold(1, u32::wrapping_add),
        Term::Tuple(entries) => entries.iter().map(|entry| digest(entry, colors)).fold(2, pair),
        Term::Set(members) => members.iter().map(|member| mix(digest(member, colors))).fold(3, u32::wrapping_add),
        _ => unreachable!("a pattern has no groups"),
    }
}

/// Whether the term is made of points and sets of points by tuples alone.
fn is_coloring(term: &Term) -> bool {
    match term {
        Term::Point(_) => true,
        Term::Tuple(entries) => entries.iter().all(is_coloring),
        Term::Set(members) => members.iter().all(|member| matches!(member, Term::Point(_))),
        _ => false,
    }
}

/// The work of [`spread`], which reads each part of the term so many `times`.
fn weight(term: &Term, times: usize) -> usize {
    match term {
        Term::Perm(perm) => times * perm.degree().max(1),
        Term::Tuple(entries) => times + entries.iter().map(|entry| weight(entry, times)).sum::<usize>(),
        Term::Set(members) => times + members.iter().map(|member| weight(member, times + 1)).sum::<usize>(),
        _ => times,
    }
}
