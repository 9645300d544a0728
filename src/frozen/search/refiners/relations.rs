//! How a group's actions on two or three of its orbits depend on each other.
//!
//! Invariant: the normalizer permutes the orbits, and keeps the order of the kernel of the action on
//! two of them and the length of that kernel's orbits in a third.

use super::{Refiner, View};
use crate::control::spend;
use crate::frozen::hash::{add, mix, pair, sequence};
use crate::group::StabChain;

pub(crate) struct RelationRefiner {
    track: usize,
    orbits: Vec<Vec<usize>>,
    /// A hash for each pair of orbits `i ≥ j` and each third orbit, in that order.
    triples: Vec<u32>,
}

impl RelationRefiner {
    /// There is none for too few or too many orbits.
    pub fn new(track: usize, group: &StabChain, most_orbits: usize) -> Option<Self> {
        let orbits: Vec<Vec<usize>> = group.orbits().lists().into_iter().filter(|orbit| orbit.len() > 1).collect();
        if !(3..=most_orbits).contains(&orbits.len()) {
            return None;
        }
        let mut triples = Vec::new();
        for (i, first) in orbits.iter().enumerate() {
            let kernel = group.pointwise_stabilizer(first.iter().copied());
            for second in &orbits[..=i] {
                let kernel = kernel.pointwise_stabilizer(second.iter().copied());
                let (order, below) = (sequence(kernel.order().iter_u32_digits()), kernel.orbits());
                triples.extend(orbits.iter().map(|third| pair(order, below.size(third[0]) as u32)));
            }
        }
        Some(Self { track, orbits, triples })
    }
}

impl Refiner for RelationRefiner {
    fn weigh(&mut self, view: &View, weights: &mut [u32]) {
        let (track, tags) = (&view.tracks[self.track], view.partition.tags());
        let owner = track.owner.tag(view.partition);
        let color = |orbit: &Vec<usize>| mix(orbit.iter().fold(owner, |sum, &x| sum.wrapping_add(tags[x])));
        let colors: Vec<u32> = self.orbits.iter().map(color).collect();
        let mut sums = vec![0; colors.len()];
        let pairs = (0..colors.len()).flat_map(|i| (0..=i).map(move |j| (i, j)));
        spend(2 * self.triples.len());
        for ((i, j), thirds) in pairs.zip(self.triples.chunks(colors.len())) {
            let (both, mut total) = (mix(colors[i].wrapping_add(colors[j])), 0);
            for ((sum, &color), &triple) in sums.iter_mut().zip(&colors).zip(thirds) {
                let hash = mix(triple.wrapping_add(both) ^ color);
                add(sum, hash);
                add(&mut total, hash);
            }
            for end in [i, j] {
                add(&mut sums[end], mix(total));
            }
        }
        super::on_domain(track, view, weights, |_, found| {
            for (orbit, sum) in self.orbits.iter().zip(sums) {
                for &x in orbit.iter() {
                    add(&mut found[x], sum);
                }
            }
        });
    }
}
