//! Powers and commutators in a stabilizer that has a regular orbit.
//!
//! When one more base point makes the stabilizer trivial, the points of that base point's orbit are
//! the stabilizer's elements. Invariant: an element of the normalizer that fixes the base points acts
//! on that orbit as a group automorphism, which keeps orders, powers and commutators.

use std::rc::Rc;

use super::{Refiner, View};
use crate::control::spend;
use crate::group::Level;
use crate::search::hash::{add, mix, pair};

/// Larger groups get no multiplication table.
const LARGEST: usize = 2500;
/// How many singletons have their commutators with all elements counted.
const ROWS: usize = 6;

/// A group's multiplication table. Element `i` sends the base to the `i`-th point of the orbit.
struct Table {
    level: Rc<Level>,
    order: usize,
    products: Vec<u16>,
    inverses: Vec<u16>,
    /// The power by the least prime that divides the element's order.
    powers: Vec<u16>,
    /// A hash of what the abstract group says about each element.
    kinds: Vec<u32>,
}

impl Table {
    fn new(level: &Rc<Level>, degree: usize) -> Self {
        let (orbit, mut index) = (level.orbit(), vec![0; degree]);
        orbit.iter().enumerate().for_each(|(i, &x)| index[x] = i as u16);
        // Row `y` lists the images under the element that sends the base to `y`.
        let order = orbit.len();
        let (mut products, mut inverses) = (vec![0; order * order], vec![0; order]);
        for (y, &point) in orbit.iter().enumerate() {
            let element = level.to_base(point);
            inverses[y] = index[element.image(level.base())];
            let row = &mut products[inverses[y] as usize * order..][..order];
            row.iter_mut().zip(orbit).for_each(|(entry, &x)| *entry = index[element.image(x)]);
        }
        let mut table = Self { level: level.clone(), order, products, inverses, powers: Vec::new(), kinds: Vec::new() };
        for x in 0..order {
            let cycle: Vec<usize> =
                std::iter::successors(Some(0), |&p| Some(table.product(x, p)).filter(|&q| q != 0)).collect();
            let prime = (2..cycle.len()).find(|&p| cycle.len().is_multiple_of(p));
            table.powers.push(prime.map_or(0, |p| cycle[p] as u16));
            table.kinds.push(mix(cycle.len() as u32));
        }
        table.classify();
        table
    }

    #[inline]
    fn product(&self, x: usize, y: usize) -> usize {
        self.products[x * self.order + y] as usize
    }

    #[inline]
    fn commutator(&self, x: usize, y: usize) -> usize {
        self.product(self.inverses[self.product(y, x)] as usize, self.product(x, y))
    }

    /// Refines `kinds` by powers, products and commutators. Conjugates share a kind, so one element
    /// of each class does the work.
    fn classify(&mut self) {
        let (mut class_of, mut classes) = (vec![usize::MAX; self.order], Vec::new());
        for x in 0..self.order {
            if class_of[x] == usize::MAX {
                let conjugates = (0..self.order).map(|y| self.product(self.inverses[y] as usize, self.product(x, y)));
                let size = conjugates.filter(|&y| std::mem::replace(&mut class_of[y], x) != x).count();
                classes.push((x, size as u32));
            }
        }
        for _ in 0..2 {
            let (mut found, mut sums) = (self.kinds.clone(), vec![0; self.order]);
            self.weigh_powers(&self.kinds, &mut found);
            for &(x, size) in &classes {
                self.each_in_row(x, &self.kinds, |_, commutator, hash| {
                    add(&mut sums[x], hash);
                    add(&mut sums[class_of[commutator]], hash.rotate_left(9).wrapping_mul(size));
                });
            }
            self.kinds = found.iter().zip(&class_of).map(|(&hash, &class)| pair(hash, sums[class])).collect();
        }
    }

    fn weigh_powers(&self, tags: &[u32], found: &mut [u32]) {
        for x in 0..self.order {
            let (power, inverse) = (self.powers[x] as usize, self.inverses[x] as usize);
            let hash = pair(pair(tags[x], tags[power]), tags[inverse]);
            add(&mut found[x], hash);
            add(&mut found[power], mix(hash));
        }
    }

    /// Visits each `y` with its commutator with `x`, and a hash of how the two are related.
    #[inline]
    fn each_in_row(&self, x: usize, tags: &[u32], mut visit: impl FnMut(usize, usize, u32)) {
        spend(8 * self.order);
        let start = mix(tags[x]);
        for y in 0..self.order {
            let commutator = self.commutator(x, y);
            let same =
                u32::from(commutator == self.powers[y] as usize) + 2 * u32::from(commutator == self.powers[x] as usize);
            visit(
                y,
                commutator,
                pair(start ^ tags[y].rotate_left(7 + same), tags[commutator] ^ tags[self.product(x, y)].rotate_left(3)),
            );
        }
    }
}

pub(in crate::search) struct RegularRefiner {
    walk: usize,
    table: Option<Table>,
}

impl RegularRefiner {
    pub fn new(walk: usize) -> Self {
        Self { walk, table: None }
    }
}

impl Refiner for RegularRefiner {
    fn weigh(&mut self, view: &View, weights: &mut [u32]) {
        let walk = &view.walks[self.walk];
        let step = walk.last();
        let Some((_, level)) = step.base.as_ref().filter(|_| step.is_trivial()) else { return };
        if !(8..=LARGEST).contains(&level.orbit().len()) {
            return;
        }
        self.table.take_if(|table| !Rc::ptr_eq(&table.level, level));
        let table = self.table.get_or_insert_with(|| Table::new(level, walk.domain.size));
        let members: Vec<usize> = level.orbit().iter().map(|&x| step.back().image(x)).collect();
        let owner = walk.owner.tag(view.partition);
        let tag =
            |(&member, &kind): (&usize, &u32)| pair(owner ^ kind, view.partition.tags()[walk.domain.vertex(member)]);
        let tags: Vec<u32> = members.iter().zip(&table.kinds).map(tag).collect();
        let mut by_element = tags.clone();
        table.weigh_powers(&tags, &mut by_element);
        let rows =
            view.path.iter().rev().filter_map(|&point| members.iter().position(|&member| member == point as usize));
        for x in rows.take(ROWS) {
            table.each_in_row(x, &tags, |y, commutator, hash| {
                add(&mut by_element[y], hash);
                add(&mut by_element[commutator], hash.rotate_left(9));
            });
        }
        let mut found = vec![0; walk.domain.size];
        members.iter().zip(by_element).for_each(|(&member, hash)| found[member] = hash);
        super::publish(walk, &found, weights);
    }
}
