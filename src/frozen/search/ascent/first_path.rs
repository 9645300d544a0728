//! The path that other paths are compared with.

use crate::frozen::scheme::Selector;
use crate::frozen::search::tree::Tree;
use crate::frozen::search::tree::trace::Trace;
use crate::group::Stabilizer;

/// A poor choice in a cell this large leaves a huge cell below it, so children compete for the first path.
const WIDE: usize = 1000;
/// They do so only if the cell holds about this many orbits of the guide. Fewer are soon tried anyway.
const MANY_ORBITS: usize = 100;
/// So many compete. Each costs one node.
const SAMPLES: usize = 16;

/// A point that the path individualizes.
#[derive(Clone, Copy)]
pub(crate) struct Pick {
    pub point: u32,
    /// The name and the length of its cell.
    pub start: usize,
    pub length: usize,
    /// The depth at which the path first had that cell.
    since: usize,
    /// The automorphisms that fix all earlier picks are known to send the point to this many.
    pub orbit: usize,
}

/// A step of the path, and its trace. It has several picks only if all ways to make them are equivalent.
pub(crate) struct Fork {
    pub picks: Vec<Pick>,
    pub trace: Vec<u64>,
}

impl Pick {
    fn new(tree: &Tree, point: u32, since: usize, orbit: usize) -> Self {
        let start = tree.partition().cell_of(point as usize);
        Self { point, start, length: tree.partition().members(start).len(), since, orbit }
    }

    /// The choices at a node that is equivalent to this one. It has the same cells: only a collision of
    /// hashes lets any other node come this far.
    pub fn choices<'a>(&self, tree: &'a Tree) -> Option<&'a [u32]> {
        tree.partition().cell_at(self.start, self.length)
    }

    pub fn is_free(&self) -> bool {
        self.orbit == self.length
    }
}

/// Gives the cell to branch on at a node that is no leaf, with the point to try first at its front.
pub(crate) type Choose<'a> = &'a mut dyn FnMut(&Tree) -> Vec<u32>;

/// The selector's cell, in order. Chains tend to have the least points as their base, so that saves base changes.
pub(crate) fn least_first(tree: &Tree, selector: Selector) -> Vec<u32> {
    let mut cell = tree.target_cell(selector);
    cell.sort_unstable();
    cell
}

/// Goes from the root to a leaf, one pick at a time. The cells are those of points, or ones that `selector` may pick.
pub(crate) fn first_path(tree: &mut Tree, selector: Selector, choose: Choose) -> Vec<Fork> {
    tree.go_to(&[]);
    let mut forks = Vec::new();
    go_on(tree, selector, choose, &mut forks);
    forks
}

fn go_on(tree: &mut Tree, selector: Selector, choose: Choose, forks: &mut Vec<Fork>) {
    // By cell name: the cell's length, and the depth since which it has had that.
    let branched = tree.lift(selector).size();
    let mut ages = vec![(0, 0); tree.partition().size()];
    while !tree.is_leaf() {
        let partition = tree.partition();
        for vertex in partition.open_cells().map(|cell| cell[0] as usize).chain(partition.degree()..branched) {
            let cell = partition.cell_of(vertex);
            if ages[cell].0 != partition.members(cell).len() {
                ages[cell] = (partition.members(cell).len(), forks.len());
            }
        }
        let cell = choose(tree);
        let mut pick = Pick::new(tree, cell[0], ages[tree.partition().cell_of(cell[0] as usize)].1, 1);
        let has_many_orbits = |group: &Stabilizer| MANY_ORBITS * group.orbit_length(cell[0] as usize) < cell.len();
        let samples = if cell.len() >= WIDE && tree.guide().is_some_and(has_many_orbits) { SAMPLES } else { 1 };
        let (mut least, mut is_below) = (None::<Vec<u64>>, false);
        for &point in cell.iter().step_by(cell.len().div_ceil(samples)) {
            if is_below {
                tree.ascend();
            }
            let mut trace = least.as_deref().map_or_else(Trace::free, Trace::at_most);
            is_below = tree.descend(&[point], &mut trace).is_ok();
            if let Some(better) = trace.improvement().filter(|_| is_below) {
                (least, pick.point) = (Some(better), point);
                if tree.is_leaf() {
                    break;
                }
            }
        }
        if !is_below || tree.path().last() != Some(&pick.point) {
            if is_below {
                tree.ascend();
            }
            tree.enter(&[pick.point]);
        }
        forks.push(Fork { picks: vec![pick], trace: least.unwrap_or_default() });
    }
}

/// About how many nodes [`shorten`] would save.
pub(super) fn slack(forks: &[Fork], from: usize) -> usize {
    let (mut leap, mut saved) = (None, 0);
    for (depth, fork) in forks.iter().enumerate().skip(from) {
        let pick = fork.picks[0];
        let joins = pick.is_free() && leap.is_some_and(|start| pick.since <= start);
        saved += usize::from(joins);
        leap = if joins { leap } else { pick.is_free().then_some(depth) };
    }
    saved
}

/// Takes the picks after the first `from` forks again, from the node at which the tree stands to a leaf.
/// Picks whose cells are whole orbits already, each under the stabilizer of those before, are made at once.
pub(super) fn shorten(tree: &mut Tree, selector: Selector, forks: &mut Vec<Fork>, from: usize) {
    let old: Vec<Pick> = forks.drain(from..).flat_map(|fork| fork.picks).collect();
    let mut old = old.into_iter().peekable();
    while !tree.is_leaf() {
        let mut picks: Vec<Pick> = Vec::new();
        while let Some(next) = old.peek() {
            let pick = Pick::new(tree, next.point, forks.len(), next.orbit);
            if pick.length > 1 {
                if picks.first().is_some_and(|first| !(first.is_free() && pick.is_free())) {
                    break;
                }
                picks.push(pick);
            }
            old.next();
        }
        if picks.is_empty() {
            return go_on(tree, selector, &mut |tree| least_first(tree, selector), forks);
        }
        let trace = tree.enter(&picks.iter().map(|pick| pick.point).collect::<Vec<_>>());
        forks.push(Fork { picks, trace });
    }
}
