//! The scaffold of a solvable group: on each orbit, a chain of invariant block systems whose blocks are affine.
//!
//! A point has a place on each *level* of its orbit. The group carries the places of one block to the others, so it lies
//! in `W`, the product over the orbits of the iterated wreath products of the local groups. An element of the
//! normalizer acts alike on all blocks of a level, modulo the local group. So it permutes the levels' *choices*, and
//! it lies in `W` if it fixes enough of them to label every level.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::local::Local;
use crate::frozen::scheme::Lifts;
use crate::frozen::search::tower::blocks::{Geometry, invariant_blocks};
use crate::group::{Subgroup, action_on_blocks};
use crate::perm::Perm;

pub(crate) struct Scaffold {
    pub(super) orbits: Vec<Orbit>,
    pub(super) levels: Vec<Level>,
    /// For each point: its orbit, and its index there.
    pub(super) homes: Vec<(u32, u32)>,
}

pub(super) struct Orbit {
    /// By their places, with that on the top level as the leading digit.
    pub points: Vec<usize>,
    /// From the top.
    pub levels: Range<usize>,
}

pub(super) struct Level {
    pub orbit: usize,
    pub local: Arc<Local>,
    pub blocks: usize,
    /// The number of points under one place of a block.
    pub stride: usize,
    /// The choices of all levels are numbered after the points.
    pub choices: Range<usize>,
}

impl Scaffold {
    /// There is none if the group is not solvable, or has a part that is too large. It moves every point.
    pub fn new(group: &Subgroup, sizes: &Lifts) -> Option<Self> {
        let degree = group.chain.degree();
        let mut scaffold = Self { orbits: Vec::new(), levels: Vec::new(), homes: vec![(0, 0); degree] };
        let (mut known, mut places) = (FxHashMap::<Vec<Perm>, Arc<Local>>::default(), vec![0; degree]);
        for orbit in group.chain.orbits().lists() {
            for (place, &point) in orbit.iter().enumerate() {
                places[point] = place;
            }
            let mut generators: Vec<Perm> = group.generators.iter().map(|g| g.restricted(&orbit, &places)).collect();
            generators.retain(|generator| !generator.is_identity());
            // The points under each member of the action at hand.
            let (mut under, mut locals): (Vec<Vec<usize>>, _) = (orbit.iter().map(|&x| vec![x]).collect(), Vec::new());
            while under.len() > 1 {
                let (Geometry::Affine(prime), system) = invariant_blocks(under.len(), &generators, sizes.largest_block)
                else {
                    return None;
                };
                let size = system.blocks[0].len();
                let linear = Local::linear_parts(size, prime, &system.local, sizes)?;
                if system.blocks.len() > sizes.most_blocks {
                    return None;
                }
                if !known.contains_key(&linear) {
                    known.insert(linear.clone(), Arc::new(Local::new(size, prime, &linear, sizes)?));
                }
                locals.push(known[&linear].clone());
                let points = |block: &Vec<usize>| block.iter().flat_map(|&member| &under[member]).copied().collect();
                under = system.blocks.iter().map(points).collect();
                generators = action_on_blocks(&system.blocks, &generators);
            }
            scaffold.add_orbit(under.remove(0), locals);
        }
        Some(scaffold)
    }

    /// `locals` start with the lowest.
    fn add_orbit(&mut self, points: Vec<usize>, locals: Vec<Arc<Local>>) {
        let (orbit, first, mut blocks) = (self.orbits.len(), self.levels.len(), 1);
        for (index, &point) in points.iter().enumerate() {
            self.homes[point] = (orbit as u32, index as u32);
        }
        for local in locals.into_iter().rev() {
            let (choices, size) = (self.size()..self.size() + local.choices.len(), local.size);
            self.levels.push(Level { orbit, local, blocks, stride: points.len() / blocks / size, choices });
            blocks *= size;
        }
        self.orbits.push(Orbit { points, levels: first..self.levels.len() });
    }

    pub fn degree(&self) -> usize {
        self.homes.len()
    }

    /// The number of points and choices.
    pub fn size(&self) -> usize {
        self.levels.last().map_or(self.degree(), |level| level.choices.end)
    }

    /// The first point under a place of a block.
    #[inline]
    pub(super) fn point(&self, level: &Level, block: usize, place: usize) -> usize {
        self.orbits[level.orbit].points[(block * level.local.size + place) * level.stride]
    }

    /// The place on `level` of a point of its orbit.
    #[inline]
    pub(super) fn place(&self, level: &Level, point: usize) -> usize {
        (self.homes[point].1 / level.stride as u32 % level.local.size as u32) as usize
    }

    /// The action on points and choices of a permutation that normalizes the group.
    pub fn lift(&self, perm: &Perm) -> Perm {
        let mut images: Vec<usize> = (0..self.degree()).map(|point| perm.image(point)).collect();
        for orbit in &self.orbits {
            let image = &self.orbits[self.homes[perm.image(orbit.points[0])].0 as usize];
            for (level, target) in self.levels[orbit.levels.clone()].iter().zip(&self.levels[image.levels.clone()]) {
                let moved = |place: usize| self.place(target, perm.image(self.point(level, 0, place)));
                let sources = Perm::from_fn(level.local.size, moved).inverse();
                for choice in &level.local.choices {
                    let map: Vec<u8> = (0..choice.len()).map(|place| choice[sources.image(place)]).collect();
                    images.push(target.choices.start + target.local.choice_of(&map));
                }
            }
        }
        Perm::from_images(&images)
    }
}
