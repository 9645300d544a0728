//! Powers and commutators in a stabilizer that has a regular orbit.
//!
//! When one more base point makes the stabilizer trivial, the points of that base point's orbit are
//! the stabilizer's elements. Invariant: an element of the normalizer that fixes the base points acts
//! on that orbit as a group automorphism, which keeps orders, powers and commutators.

use std::sync::Arc;

use super::{Refiner, View};
use crate::control::spend;
use crate::frozen::hash::{add, mix, pair, stir};
use crate::frozen::scheme::Regular;
use crate::group::{CayleyGraph, Level, Row, StabChain};

/// A regular group, with what is known about its elements.
struct Elements {
    level: Arc<Level>,
    group: CayleyGraph,
    /// A hash of what the abstract group says about each element.
    kinds: Vec<u32>,
    /// The rows that were used last.
    rows: Vec<Row>,
}

impl Elements {
    fn new(level: &Arc<Level>, chain: &StabChain) -> Self {
        let group = CayleyGraph::new(chain, level.base());
        let kinds = group.orders.iter().map(|&order| mix(order.into())).collect();
        let mut elements = Self { level: level.clone(), group, kinds, rows: Vec::new() };
        elements.classify();
        elements
    }

    /// Refines `kinds` by powers, products and commutators. Conjugates share a kind, so one element
    /// of each class does the work.
    fn classify(&mut self) {
        let (classes, mut row) = (self.group.classes(), Row::default());
        for round in 0..3 {
            let (mut found, mut sums) = (self.kinds.clone(), vec![0; self.kinds.len()]);
            self.weigh_powers(&self.kinds, &mut found);
            // The first round prepares the rows, and the last one passes on what they found.
            for x in classes.representatives().filter(|&x| round == 1 && classes.size(x) > 1) {
                let (size, mut total) = (classes.size(x) as u32, 0);
                self.group.fill(x, &mut row);
                self.each_in_row(&row, &self.kinds, |_, commutator, hash| {
                    add(&mut total, hash);
                    add(&mut sums[classes.least(commutator)], hash.rotate_left(9).wrapping_mul(size));
                });
                add(&mut sums[x], total);
            }
            self.kinds = found.iter().zip(classes.names()).map(|(&hash, &x)| pair(hash, sums[x as usize])).collect();
        }
    }

    fn weigh_powers(&self, tags: &[u32], found: &mut [u32]) {
        for (x, (&power, &inverse)) in self.group.powers.iter().zip(&self.group.inverses).enumerate() {
            let hash = stir(
                tags[x].wrapping_add(tags[power as usize].rotate_left(11)) ^ tags[inverse as usize].rotate_left(23),
            );
            add(&mut found[x], hash);
            add(&mut found[power as usize], hash.rotate_left(17));
        }
    }

    /// Visits each `y` with its commutator with the row's element, and a hash of how the two are related.
    #[inline]
    fn each_in_row(&self, row: &Row, tags: &[u32], mut visit: impl FnMut(usize, usize, u32)) {
        spend(8 * tags.len());
        let (start, own_power) = (mix(tags[row.element]), self.group.powers[row.element]);
        let entries = row.commutators.iter().zip(&row.products).zip(&self.group.powers).zip(tags);
        for (y, (((&commutator, &product), &power), &tag)) in entries.enumerate() {
            let same = u32::from(commutator == power) + 2 * u32::from(commutator == own_power);
            let others = tags[commutator as usize] ^ tags[product as usize].rotate_left(3);
            visit(y, commutator as usize, stir((start ^ tag.rotate_left(7 + same)).wrapping_add(others)));
        }
    }

    /// Brings the row of `x` to the front of a list of at `most` rows.
    fn fetch_row(&mut self, x: usize, most: usize) {
        let at = self.rows.iter().position(|row| row.element == x).unwrap_or_else(|| {
            self.rows.resize_with((self.rows.len() + 1).min(most), Row::default);
            self.group.fill(x, self.rows.last_mut().expect("there is a row"));
            self.rows.len() - 1
        });
        self.rows[..=at].rotate_right(1);
    }
}

pub(crate) struct RegularRefiner {
    track: usize,
    sizes: Regular,
    elements: Option<Elements>,
}

impl RegularRefiner {
    pub fn new(track: usize, sizes: Regular) -> Self {
        Self { track, sizes, elements: None }
    }
}

impl Refiner for RegularRefiner {
    fn weigh(&mut self, view: &View, weights: &mut [u32]) {
        let track = &view.tracks[self.track];
        let step = track.last();
        let Some((_, level)) = step.base.as_ref().filter(|_| step.is_trivial()) else { return };
        if !(self.sizes.smallest..=self.sizes.largest).contains(&level.orbit().len()) {
            return;
        }
        self.elements.take_if(|elements| !Arc::ptr_eq(&elements.level, level));
        let chain = track.steps[track.depth() - 1].stabilizer.node.chain();
        let elements = self.elements.get_or_insert_with(|| Elements::new(level, chain));
        let mut members = elements.group.points.clone();
        step.back().map_points(&mut members);
        let rows = self.sizes.rows;
        let owner = track.owner.tag(view.partition);
        super::on_domain(track, view, weights, |tags, found| {
            let tag = |(&member, &kind): (&u32, &u32)| stir((owner ^ kind).wrapping_add(tags[member as usize]));
            let tags: Vec<u32> = members.iter().zip(&elements.kinds).map(tag).collect();
            let mut by_element = tags.clone();
            elements.weigh_powers(&tags, &mut by_element);
            let element_at = |&point: &u32| elements.group.element(step.stabilizer.to_tree.image(point as usize));
            for x in view.path.iter().rev().filter_map(element_at).filter(|&x| x > 0).take(rows).collect::<Vec<_>>() {
                elements.fetch_row(x, 4 * rows);
                elements.each_in_row(&elements.rows[0], &tags, |y, commutator, hash| {
                    add(&mut by_element[y], hash);
                    add(&mut by_element[commutator], hash.rotate_left(9));
                });
            }
            for (&member, hash) in members.iter().zip(by_element) {
                add(&mut found[member as usize], hash);
            }
        });
    }
}
