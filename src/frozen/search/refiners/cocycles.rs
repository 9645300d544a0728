//! Linear algebra for the translations of one layer of a [tower](crate::frozen::search::tower).
//!
//! Once the layer's quotient is discrete, all that is left to choose in it is an origin for each
//! block. Each element of the quotient then has a translation part, known modulo the layer's code,
//! and moving the origins changes those parts linearly. Gaussian elimination finds the origins that
//! make them least. They form an affine space, and no search among origins is needed.
//!
//! Invariant: blocks, bases and elements are all taken in the order of the singletons, and a reduced
//! echelon form is unique.

use std::cell::OnceCell;
use std::rc::Rc;

use super::{Hint, Refiner, View};
use crate::frozen::hash::{add, stir};
use crate::frozen::search::tower::frames::{Frames, Origins};
use crate::frozen::search::tower::{Block, Tower};
use crate::frozen::search::tree::partition::Partition;
use crate::frozen::search::tree::trace::{Refined, Trace};
use crate::frozen::search::tree::track::Track;
use crate::group::{StabChain, Subgroup, UnionFind};
use crate::linear::{combine, row_reduce};
use crate::perm::Perm;

struct Solved {
    frames: Rc<Frames>,
    origins: Origins,
    hash: u32,
    /// The number of singletons that `origins` takes into account.
    seen: usize,
    colors: OnceCell<Vec<u32>>,
}

pub(crate) struct CocycleRefiner {
    /// The track through the layer's quotient.
    track: usize,
    tower: Rc<Tower>,
    layer: usize,
    prime: usize,
    kernel: StabChain,
    /// The layer is the lowest, and whatever normalizes the group in it is an automorphism.
    decisive: bool,
    state: Option<Rc<Solved>>,
    saved: Vec<Option<Rc<Solved>>>,
}

impl CocycleRefiner {
    pub fn new(track: usize, tower: Rc<Tower>, layer: usize, prime: usize, kernel: StabChain, decisive: bool) -> Self {
        Self { track, tower, layer, prime, kernel, decisive, state: None, saved: Vec::new() }
    }

    /// Blocks and bases in the order in which their directions became singletons.
    fn frames(&self, track: &Track) -> Frames {
        let blocks = &self.tower.layers[self.layer].blocks;
        let origin = |block: &Block| {
            let mut span = Vec::with_capacity(block.members.len());
            span.push(0);
            span
        };
        let (mut spans, mut order): (Vec<_>, _) =
            (blocks.iter().map(origin).collect(), Vec::with_capacity(blocks.len()));
        for &direction in track.fixed.iter().filter(|&&member| member >= blocks[0].directions.start) {
            let index = blocks.partition_point(|block| block.directions.end <= direction);
            let (span, step) = (&mut spans[index], direction - blocks[index].directions.start + 1);
            if span.len() == 1 {
                order.push(index);
            }
            if !span.contains(&step) {
                for i in 0..span.len() * (self.prime - 1) {
                    span.push(combine(span[i], step, 1, self.prime));
                }
            }
        }
        let members = |&index: &usize| spans[index].iter().map(|&place| blocks[index].members[place]).collect();
        Frames::new(self.prime, order.iter().map(members).collect(), track.domain.size)
    }
}

/// Strong generators of a discrete quotient, picked by the order of its singletons.
fn quotient_generators(track: &Track) -> Vec<Perm> {
    let (mut reached, mut generators) = (UnionFind::new(track.domain.size), Vec::new());
    for start in (0..track.depth()).rev() {
        let ((base, level), above) = (track.base(start), &track.steps[start].stabilizer.to_tree);
        for &member in &track.fixed {
            if level.contains(above.image(member)) && reached.find(member) != reached.find(base) {
                let mut to_tree = above.clone();
                level.pull(above.image(member), &mut to_tree);
                for (_, level) in (start + 1..track.depth()).map(|index| track.base(index)) {
                    let first = track.fixed.iter().map(|&x| to_tree.image(x)).find(|&x| level.contains(x));
                    level.pull(first.expect("the whole orbit consists of singletons"), &mut to_tree);
                }
                to_tree *= track.last().back();
                reached.absorb(&to_tree);
                generators.push(to_tree);
            }
        }
    }
    generators
}

impl CocycleRefiner {
    /// Brings the origins up to date with the singletons. There are none while the quotient is not discrete.
    fn update(&mut self, track: &Track, partition: &Partition) -> Option<&Solved> {
        if !track.is_finished() {
            return None;
        }
        let (frames, mut origins, hash, seen) = match self.state.as_deref() {
            Some(state) => (state.frames.clone(), None, state.hash, state.seen),
            None => {
                let frames = self.frames(track);
                let (origins, hash) = frames.solve(&self.kernel, &quotient_generators(track));
                (Rc::new(frames), Some(origins), hash, 0)
            }
        };
        let fresh = partition.singletons()[seen..].iter().filter_map(|&vertex| track.domain.member(vertex as usize));
        for member in fresh.filter(|&member| frames.places[member].0 != usize::MAX) {
            let old = || self.state.as_ref().expect("origins are new or kept").origins.clone();
            frames.pin(origins.get_or_insert_with(old), member);
        }
        if let Some(origins) = origins {
            let seen = partition.singletons().len();
            self.state = Some(Rc::new(Solved { frames, origins, hash, seen, colors: OnceCell::new() }));
        }
        self.state.as_deref()
    }
}

impl Refiner for CocycleRefiner {
    /// Where all of the origins are equivalent, any one of them ends the path.
    fn propagate(&mut self, tracks: &mut [Track], partition: &mut Partition, trace: &mut Trace) -> Refined {
        if !self.decisive || partition.is_discrete() {
            return Ok(());
        }
        tracks[self.track].advance(partition);
        let Some(Solved { frames, origins, hash, .. }) = self.update(&tracks[self.track], partition) else {
            return Ok(());
        };
        trace.record(0, *hash)?;
        let mut coordinates = vec![0; partition.size()];
        for (index, (members, _)) in frames.blocks.iter().enumerate() {
            for &x in members.iter() {
                coordinates[x] = (index << 8 | frames.offset(origins, x)) as u32;
            }
        }
        trace.record(0, partition.split_all(&coordinates))
    }

    /// A basis of the translations that normalize the group, if the layer's blocks consist of points.
    fn hints(&self, tracks: &[Track]) -> Vec<Hint> {
        let (track, layer) = (&tracks[self.track], &self.tower.layers[self.layer]);
        let degree = track.domain.points;
        if track.owner.vertex.is_some() || layer.blocks.iter().any(|block| block.members[0] >= degree) {
            return Vec::new();
        }
        let lists = layer.blocks.iter().map(|block| block.members.clone()).collect();
        let frames = Frames::new(self.prime, lists, track.domain.size);
        // Translations commute, so an element that moves no direction asks for nothing.
        let turns = |g: &&Perm| layer.blocks.iter().any(|block| block.directions.clone().any(|x| g.image(x) != x));
        let elements: Vec<Perm> = self.tower.group.generators.iter().filter(turns).cloned().collect();
        let hint = |word: &Vec<u8>| Hint { perm: frames.translation(word, degree), is_certain: self.decisive };
        frames.solve(&self.kernel, &elements).0.freedom.iter().map(hint).collect()
    }

    fn leaf_group(&self, degree: usize) -> Option<Subgroup> {
        let Solved { frames, origins, .. } = self.state.as_deref().filter(|_| self.decisive)?;
        let mut basis = origins.freedom.clone();
        row_reduce(&mut basis, frames.prime);
        let base: Vec<usize> = frames.blocks.iter().map(|(members, _)| members[0]).collect();
        let translations = basis.iter().map(|word| frames.translation(word, degree));
        Some(Subgroup::from_chain(StabChain::from_strong(degree, &base, translations)))
    }

    fn weigh(&mut self, view: &View, weights: &mut [u32]) {
        let track = &view.tracks[self.track];
        let Some(state) = self.update(track, view.partition) else { return };
        let colors = state.colors.get_or_init(|| state.frames.colors(&state.origins, state.hash));
        let owner = track.owner.tag(view.partition);
        super::on_domain(track, view, weights, |_, found| {
            for (found, &color) in found.iter_mut().zip(colors) {
                add(found, stir(owner ^ color));
            }
        });
    }

    fn save(&mut self) {
        self.saved.push(self.state.clone());
    }

    fn restore(&mut self) {
        self.state = self.saved.pop().expect("a saved state");
    }
}
