//! The orbitals, or orbits on pairs, of the stabilizers along the path.
//!
//! Invariant: the normalizer permutes the orbitals, so each is known by the multiset of the pairs of
//! cells that it joins. The pairs that start at `x` are read from the orbits of the stabilizer of
//! `x`, so a few rows of a large group need no table of all pairs.

use rustc_hash::FxHashMap;

use super::{Refiner, View};
use crate::control::{afford, spend};
use crate::frozen::hash::{add, mix, pair};
use crate::frozen::search::tree::track::Track;
use crate::group::Stabilizer;
use crate::perm::with_vectors;

/// Which pairs are counted.
#[derive(Clone, Copy)]
pub(crate) enum Rows {
    /// The pairs of the whole group that start at one of the last few individualized points.
    Path(usize),
    /// All pairs of points, under the whole group.
    Root,
    /// All pairs of points, under the last stabilizer that is not trivial.
    Deepest,
}

pub(crate) struct OrbitalRefiner {
    track: usize,
    rows: Rows,
    /// A track through a labeling coset, whose orbitals have names that colour the pairs.
    ambient: Option<usize>,
    table: Table,
    ambient_table: Table,
    sums: Vec<u32>,
}

/// The orbitals of the pairs that start at some points, row by row.
#[derive(Default)]
struct Table {
    /// The base points fixed, and the starting points.
    key: Option<(Vec<usize>, Vec<u32>)>,
    orbitals: Vec<u32>,
    count: usize,
}

impl Table {
    fn update(&mut self, track: &Track, step: usize, starts: &[u32], named: bool) {
        let base = || (0..step).map(|index| track.base(index).0);
        if self.key.as_ref().is_none_or(|(old, rows)| rows != starts || !base().eq(old.iter().copied())) {
            self.fill(&track.steps[step].stabilizer, track.domain.points, starts, named);
            self.key = Some((base().collect(), starts.to_vec()));
        }
    }

    fn fill(&mut self, group: &Stabilizer, degree: usize, starts: &[u32], named: bool) {
        if starts.len() * degree > self.orbitals.capacity() {
            afford(8 * starts.len() * degree);
        }
        self.orbitals.clear();
        let size = group.to_tree.degree();
        // The branches are held here, since the tree may forget one and pick another representative.
        let (mut blocks, mut row) = (FxHashMap::default(), vec![0; size]);
        for &start in starts {
            let (image, orbit) = (group.to_tree.image(start as usize), group.orbit(start as usize));
            let next = if named { orbit } else { blocks.len() } * size;
            let moved = group.node.orbits.size(image) > 1;
            let (offset, branch) =
                blocks.entry(orbit).or_insert_with(|| (next, moved.then(|| group.node.step(image as u32))));
            let mut to_tree = group.to_tree.clone();
            let orbits = branch.as_ref().map_or(&group.node.orbits, |branch| {
                branch.level.pull(image, &mut to_tree);
                &branch.below.orbits
            });
            to_tree.gather(orbits.names(), &mut row);
            self.orbitals.extend(row[..degree].iter().map(|&name| *offset as u32 + name));
        }
        self.count = blocks.len() * size;
    }
}

impl OrbitalRefiner {
    pub fn new(track: usize, rows: Rows, ambient: Option<usize>) -> Self {
        Self { track, rows, ambient, table: Table::default(), ambient_table: Table::default(), sums: Vec::new() }
    }
}

/// The last step whose stabilizer is not trivial.
fn deepest(track: &Track) -> usize {
    track.steps.iter().rposition(|step| !step.is_trivial()).unwrap_or(0)
}

impl Refiner for OrbitalRefiner {
    fn weigh(&mut self, view: &View, weights: &mut [u32]) {
        let (track, degree) = (&view.tracks[self.track], view.partition.degree());
        let everything = || (0..degree as u32).collect();
        let (step, starts): (usize, Vec<u32>) = match self.rows {
            Rows::Path(count) => {
                (0, view.path.iter().copied().filter(|&x| (x as usize) < degree).rev().take(count).collect())
            }
            Rows::Root => (0, everything()),
            Rows::Deepest if deepest(track) == 0 => return,
            Rows::Deepest => (deepest(track), everything()),
        };
        if starts.is_empty() {
            return;
        }
        self.table.update(track, step, &starts, false);
        let tags = &view.partition.tags()[..degree];
        let salt = pair(track.owner.tag(view.partition), step as u32);
        self.sums.clear();
        self.sums.resize(self.table.count, salt);
        let names = self.ambient.map(|ambient| {
            let ambient = &view.tracks[ambient];
            let step = if step == 0 { 0 } else { deepest(ambient) };
            self.ambient_table.update(ambient, step, &starts, true);
            &self.ambient_table.orbitals
        });
        let (table, sums) = (&self.table.orbitals, &mut self.sums);
        let total = with_vectors(
            #[inline(always)]
            || weigh_pairs(&starts, table, names.map(Vec::as_slice), tags, sums, weights),
        );
        track.owner.report(weights, total);
    }
}

/// Weighs the pairs from `starts` by their orbitals in `table`, and their `names` if they have any. Returns a hash of all.
#[inline(always)]
fn weigh_pairs(
    starts: &[u32],
    table: &[u32],
    names: Option<&[u32]>,
    tags: &[u32],
    sums: &mut [u32],
    weights: &mut [u32],
) -> u32 {
    let degree = tags.len();
    let rows = || starts.iter().map(|&x| x as usize).zip(table.chunks(degree)).enumerate();
    let mut ends = tags.to_vec();
    let color_ends = |ends: &mut [u32], row: usize| {
        if let Some(names) = names {
            for ((end, &tag), &name) in ends.iter_mut().zip(tags).zip(&names[row * degree..]) {
                *end = pair(tag, name);
            }
        }
    };
    for (row, (x, orbitals)) in rows() {
        spend(3 * degree);
        color_ends(&mut ends, row);
        let factor = mix(tags[x]) | 1;
        for (&o, &end) in orbitals.iter().zip(&ends) {
            add(&mut sums[o as usize], factor.wrapping_mul(end));
        }
    }
    let mut total = 0;
    let mut hashes = vec![0; degree];
    for (row, (x, orbitals)) in rows() {
        spend(3 * degree);
        color_ends(&mut ends, row);
        for (hash, &orbital) in hashes.iter_mut().zip(orbitals) {
            *hash = sums[orbital as usize];
        }
        let (start, mut outgoing) = (mix(tags[x]), 0);
        for ((weight, &hash), &end) in weights.iter_mut().zip(&hashes).zip(&ends) {
            let hash = mix(hash.wrapping_add(start) ^ end);
            add(weight, hash);
            add(&mut outgoing, hash.rotate_left(11));
        }
        add(&mut weights[x], mix(outgoing));
        add(&mut total, mix(outgoing));
    }
    total
}
