//! Bijections between orbits that commute with a group: equivalent orbits, and the centralizer.

use rustc_hash::FxHashMap;

use super::{Orbits, RandomElements, UnionFind};
use crate::control::spend;
use crate::perm::Perm;

/// Finds the maps from one orbit that commute with the generators.
pub(crate) struct Intertwiners<'a> {
    generators: &'a [Perm],
    /// The generators, and random elements that keep spanning trees shallow.
    labels: Vec<Perm>,
    pub orbits: Orbits,
    /// The place of each point in the spanning tree of its orbit.
    place: Vec<usize>,
}

/// An orbit, breadth first: each point with the place of its parent and the label from there.
struct SpanningTree(Vec<(usize, usize, usize)>);

impl<'a> Intertwiners<'a> {
    pub fn new(degree: usize, generators: &'a [Perm]) -> Self {
        let orbits = Orbits::of(degree, generators);
        Self { generators, labels: generators.to_vec(), orbits, place: vec![usize::MAX; degree] }
    }

    fn spanning_tree(&mut self, root: usize) -> SpanningTree {
        if self.orbits.size(root) > 500 && self.labels.len() == self.generators.len() {
            let mut random = RandomElements::new(self.place.len(), self.generators);
            self.labels.extend((0..4).map(|_| random.draw()));
        }
        let mut tree = vec![(root, 0, 0)];
        self.place[root] = 0;
        let mut next = 0;
        while tree.len() < self.orbits.size(root) {
            spend(self.labels.len());
            for (index, label) in self.labels.iter().enumerate() {
                let image = label.image(tree[next].0);
                if tree.get(self.place[image]).is_none_or(|entry| entry.0 != image) {
                    self.place[image] = tree.len();
                    tree.push((image, next, index));
                }
            }
            next += 1;
        }
        SpanningTree(tree)
    }

    /// The images of the tree's points if its root goes to `target`. A failure names a place and a
    /// generator whose Schreier generator moves `target`.
    fn extend(&self, tree: &SpanningTree, target: usize) -> Result<Vec<usize>, (usize, usize)> {
        spend(tree.0.len() * self.generators.len());
        let mut images = vec![target];
        tree.0[1..].iter().for_each(|&(_, parent, label)| images.push(self.labels[label].image(images[parent])));
        for (at, &(point, ..)) in tree.0.iter().enumerate() {
            let differs = |g: &Perm| images[self.place[g.image(point)]] != g.image(images[at]);
            if let Some(generator) = self.generators.iter().position(differs) {
                return Err((at, generator));
            }
        }
        Ok(images)
    }

    /// Tries each of `targets` that `wanted` accepts, and hands the maps that exist to `found`.
    /// A failure rules out at once all the targets that its Schreier generator moves.
    fn scan<State>(
        &self,
        tree: &SpanningTree,
        mut targets: Vec<usize>,
        state: &mut State,
        wanted: impl Fn(&mut State, usize) -> bool,
        mut found: impl FnMut(&mut State, Vec<usize>),
    ) {
        let word = |mut at: usize| {
            let mut labels = Vec::new();
            while at > 0 {
                labels.push(&self.labels[tree.0[at].2]);
                at = tree.0[at].1;
            }
            move |point: usize| labels.iter().rev().fold(point, |x, label| label.image(x))
        };
        while let Some(target) = targets.pop() {
            if !wanted(state, target) {
                continue;
            }
            match self.extend(tree, target) {
                Ok(images) => found(state, images),
                Err((at, generator)) => {
                    let generator = &self.generators[generator];
                    let (there, around) = (word(at), word(self.place[generator.image(tree.0[at].0)]));
                    spend(16 * targets.len());
                    targets.retain(|&x| generator.image(there(x)) == around(x));
                }
            }
        }
    }

    /// Generators of the centralizer of the action on one orbit, as (point, image) pairs, and its order.
    /// `targets` lies in that orbit, and holds all its points that the stabilizer of the first one fixes.
    pub fn centralizer(&mut self, targets: &[usize]) -> (Vec<Vec<(usize, usize)>>, usize) {
        if targets.len() == 1 {
            return (Vec::new(), 1);
        }
        let tree = self.spanning_tree(targets[0]);
        let (mut reached, mut generators) = (UnionFind::new(tree.0.len()), Vec::new());
        let found = |reached: &mut UnionFind, images: Vec<usize>| {
            images.iter().enumerate().for_each(|(at, &image)| _ = reached.union(at, self.place[image]));
            generators.push(tree.0.iter().map(|entry| entry.0).zip(images).collect());
        };
        self.scan(&tree, targets.to_vec(), &mut reached, |reached, x| reached.find(self.place[x]) != 0, found);
        (generators, reached.into_orbits().size(0))
    }

    /// The classes of equivalent orbits. The orbits of a class list corresponding points in the same places.
    pub fn equivalent_orbits(&mut self) -> Vec<Vec<Vec<usize>>> {
        if self.orbits.size(0) == self.place.len() {
            return vec![self.orbits.lists()];
        }
        let mut buckets: Vec<Vec<Vec<usize>>> = Vec::new();
        let mut index = FxHashMap::default();
        for orbit in self.orbits.lists() {
            spend(orbit.len() * self.generators.len());
            let fixed = self.generators.iter().map(|g| orbit.iter().filter(|&&x| g.image(x) == x).count());
            let at = *index.entry((orbit.len(), fixed.collect::<Vec<_>>())).or_insert(buckets.len());
            buckets.resize_with(buckets.len().max(at + 1), Vec::new);
            buckets[at].push(orbit);
        }
        let (mut classes, mut matched) = (Vec::new(), vec![false; self.place.len()]);
        for mut bucket in buckets {
            while let Some(orbit) = bucket.pop() {
                if bucket.is_empty() {
                    classes.push(vec![orbit]);
                    break;
                }
                let tree = self.spanning_tree(orbit[0]);
                let mut class = vec![tree.0.iter().map(|entry| entry.0).collect()];
                let found = |matched: &mut Vec<bool>, images: Vec<usize>| {
                    matched[self.orbits.least(images[0])] = true;
                    class.push(images);
                };
                self.scan(&tree, bucket.concat(), &mut matched, |matched, x| !matched[self.orbits.least(x)], found);
                bucket.retain(|other| !matched[other[0]]);
                classes.push(class);
            }
        }
        classes
    }
}
