//! Halves: splitting a labeling coset by which points of an orbit get the smaller half of its labels.

use std::rc::Rc;

use super::label_group::LabelGroup;
use super::labeling_coset::LabelingCoset;
use super::point_set::PointSet;
use super::set_orbit::SetOrbit;
use crate::perm::Perm;

/// The split of a group on labels at one of its orbits.
pub(super) struct Halving {
    /// The orbit's labels in order. The first `⌊len/2⌋` are the smaller half.
    labels: Vec<usize>,
    /// The stabilizer of the smaller half. No orbit of it in `labels` is longer than `⌈len/2⌉`.
    stabilizer: Rc<LabelGroup>,
    /// The images of the smaller half. A symmetric group needs no table.
    orbit: Option<SetOrbit>,
}

impl Halving {
    fn new(can: &LabelGroup, least: usize) -> Self {
        let labels: Vec<usize> = (0..can.degree()).filter(|&label| can.rank(label).1 == least).collect();
        let (lower, upper) = labels.split_at(labels.len() / 2);
        if can.is_symmetric() {
            let others = can.orbits().iter().filter(|orbit| orbit[0] != least).cloned();
            let orbits = others.chain([lower.to_vec(), upper.to_vec()]).collect();
            return Self { stabilizer: LabelGroup::symmetric(can.degree(), orbits), labels, orbit: None };
        }
        let orbit = SetOrbit::new(can.chain(), &lower.iter().copied().collect());
        Self { labels, stabilizer: LabelGroup::from_chain(orbit.stabilizer()), orbit: Some(orbit) }
    }
}

/// The at most `2^|orbit|` subcosets of a labeling coset, each named by the points that get the smaller half.
pub(super) struct Halves<'a> {
    whole: &'a LabelingCoset,
    halving: Rc<Halving>,
    inverse: Perm,
}

impl<'a> Halves<'a> {
    /// The halves at the orbit of `point`, which has two points or more.
    pub fn new(whole: &'a LabelingCoset, point: usize) -> Self {
        let least = whole.rank(point).1;
        let mut halvings = whole.can.halvings.borrow_mut();
        let halving = halvings.entry(least).or_insert_with(|| Rc::new(Halving::new(&whole.can, least))).clone();
        Self { whole, halving, inverse: whole.rep.inverse() }
    }

    /// The names of all halves, in an order that is not invariant.
    pub fn names(&self) -> Box<dyn Iterator<Item = PointSet> + '_> {
        let labels = &self.halving.labels;
        match &self.halving.orbit {
            Some(orbit) => Box::new(orbit.images.iter().map(|image| image.image(&self.inverse))),
            None => Box::new(
                combinations(labels.len(), labels.len() / 2)
                    .map(|chosen| chosen.into_iter().map(|index| self.inverse.image(labels[index])).collect()),
            ),
        }
    }

    /// The labelings that send the points of `name` onto the smaller half.
    pub fn subcoset(&self, name: &PointSet) -> LabelingCoset {
        let Halving { labels, stabilizer, orbit } = &*self.halving;
        let chosen = name.image(&self.whole.rep);
        let rep = match orbit {
            Some(orbit) => &self.whole.rep * &orbit.element(&chosen).inverse(),
            None => {
                let order = chosen.iter().chain(labels.iter().copied().filter(|&label| !chosen.contains(label)));
                &self.whole.rep * &Perm::from_moves(self.whole.degree(), order.zip(labels.iter().copied()))
            }
        };
        LabelingCoset { rep, can: stabilizer.clone() }
    }
}

/// The increasing lists of `count` numbers below `bound`.
fn combinations(bound: usize, count: usize) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors(Some((0..count).collect()), move |last: &Vec<usize>| {
        let place = (0..count).rfind(|&place| last[place] < bound - count + place)?;
        Some(last[..place].iter().copied().chain(last[place] + 1..).take(count).collect())
    })
}
