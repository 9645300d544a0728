//! One level of a stabilizer chain: a base point, its orbit and a transversal.

use std::cell::OnceCell;
use std::rc::Rc;

use super::RandomElements;
use crate::control::spend;
use crate::perm::Perm;

/// Coset representatives are kept once computed while orbit length times degree is at most this.
const TABLE_POINTS: usize = 1 << 18;
const ABSENT: u32 = u32::MAX;

/// A permutation with its inverse.
#[derive(Debug)]
pub(crate) struct Generator {
    pub perm: Perm,
    pub inverse: Perm,
}

impl Generator {
    pub fn new(perm: Perm) -> Rc<Self> {
        Rc::new(Self { inverse: perm.inverse(), perm })
    }
}

/// The orbit of a base point as a Schreier tree. Small levels remember the products along it;
/// large ones keep the tree shallow instead.
#[derive(Clone, Debug)]
pub(crate) struct Level {
    /// The strong generators that fix all earlier base points and are not needed further down.
    pub(super) generators: Vec<Rc<Generator>>,
    orbit: Vec<usize>,
    position: Vec<u32>,
    labels: Vec<Rc<Generator>>,
    edges: Vec<Edge>,
    /// By position in the orbit. Empty on a large level.
    table: Vec<OnceCell<Perm>>,
}

/// The step from a point towards the base: by a label's inverse, or by the label if `backward`.
#[derive(Clone, Copy, Debug, Default)]
struct Edge {
    label: u32,
    backward: bool,
    depth: u32,
}

impl Level {
    pub(super) fn new(degree: usize, base: usize) -> Self {
        spend(degree);
        let mut position = vec![ABSENT; degree];
        position[base] = 0;
        let (edges, table) = (vec![Edge::default()], vec![OnceCell::new()]);
        Self { generators: Vec::new(), orbit: vec![base], position, labels: Vec::new(), edges, table }
    }

    #[inline]
    pub fn base(&self) -> usize {
        self.orbit[0]
    }

    /// The basic orbit. The base comes first.
    #[inline]
    pub fn orbit(&self) -> &[usize] {
        &self.orbit
    }

    #[inline]
    pub fn contains(&self, point: usize) -> bool {
        self.position[point] != ABSENT
    }

    pub fn is_closed_under(&self, perm: &Perm) -> bool {
        spend(self.orbit.len());
        self.orbit.iter().all(|&x| self.contains(perm.image(x)))
    }

    /// The orbit of `base` under `generators`.
    pub(super) fn spanned(degree: usize, base: usize, generators: &[Rc<Generator>]) -> Self {
        let mut level = Self::new(degree, base);
        generators.iter().for_each(|generator| level.grow(generator, generators.iter()));
        level
    }

    /// Takes the tree's labels as the level's generators. With the base point's stabilizer they
    /// generate the group, since they reach the whole orbit.
    pub(super) fn adopt_labels(&mut self) {
        self.generators = self.labels.clone();
    }

    /// Closes the orbit under `all`, given that it is closed under each of them but `fresh`.
    pub(super) fn grow<'a>(&mut self, fresh: &Rc<Generator>, all: impl Iterator<Item = &'a Rc<Generator>>) {
        if self.is_closed_under(&fresh.perm) {
            return;
        }
        let closed = self.orbit.len();
        let mut others: Vec<(&Rc<Generator>, u32)> = vec![(fresh, ABSENT)];
        all.filter(|g| !Rc::ptr_eq(g, fresh)).for_each(|g| others.push((g, ABSENT)));
        let mut next = 0;
        while next < self.orbit.len() {
            let count = if next < closed { 1 } else { others.len() };
            spend(count);
            for (generator, label) in &mut others[..count] {
                let image = generator.perm.image(self.orbit[next]);
                if !self.contains(image) {
                    if *label == ABSENT {
                        *label = self.label_of(generator);
                    }
                    self.attach(image, next, *label, false);
                }
            }
            next += 1;
        }
        let bits = self.orbit.len().ilog2();
        if self.orbit.len() * self.position.len() > TABLE_POINTS {
            self.table = Vec::new();
            self.flatten(bits / 2 + 2);
        } else {
            self.table.resize(self.orbit.len(), OnceCell::new());
            if self.position.len() > 256 && self.depth() > 4 * bits {
                self.table = Vec::new();
                self.flatten(2 * bits);
                self.table.resize(self.orbit.len(), OnceCell::new());
            }
        }
    }

    fn label_of(&mut self, generator: &Rc<Generator>) -> u32 {
        let known = self.labels.iter().position(|label| Rc::ptr_eq(label, generator));
        known.unwrap_or_else(|| {
            self.labels.push(generator.clone());
            self.labels.len() - 1
        }) as u32
    }

    #[inline]
    fn attach(&mut self, point: usize, parent: usize, label: u32, backward: bool) {
        self.position[point] = self.orbit.len() as u32;
        self.orbit.push(point);
        self.edges.push(Edge { label, backward, depth: self.edges[parent].depth + 1 });
    }

    fn depth(&self) -> u32 {
        self.edges.iter().map(|edge| edge.depth).max().unwrap_or(0)
    }

    /// Adds labels until the tree has at most about the `wanted` depth: random elements while it is very
    /// deep, and then the path to the deepest point.
    fn flatten(&mut self, wanted: u32) {
        let bits = self.orbit.len().ilog2();
        let mut random = None;
        for _ in 0..2 * bits {
            let depth = self.depth();
            if depth <= wanted {
                break;
            }
            if depth > 4 * bits {
                let random = random.get_or_insert_with(|| {
                    let labels: Vec<Perm> = self.labels.iter().map(|label| label.perm.clone()).collect();
                    RandomElements::new(self.position.len(), &labels)
                });
                let count = (depth / wanted).ilog2().clamp(1, bits / 2);
                self.labels.extend((0..count).map(|_| Generator::new(random.draw())));
            } else {
                let deepest = self.edges.iter().rposition(|edge| edge.depth == depth).expect("the depth is attained");
                self.labels.push(Generator::new(self.to_base(self.orbit[deepest])));
            }
            self.regrow();
        }
    }

    /// Builds the tree again, breadth first, from the labels and their inverses.
    fn regrow(&mut self) {
        let length = self.orbit.len();
        self.orbit.drain(1..).for_each(|x| self.position[x] = ABSENT);
        self.edges.truncate(1);
        let mut next = 0;
        while self.orbit.len() < length {
            spend(2 * self.labels.len());
            for (label, backward) in (0..self.labels.len()).flat_map(|label| [(label, false), (label, true)]) {
                let Generator { perm, inverse } = &*self.labels[label];
                let image = if backward { inverse } else { perm }.image(self.orbit[next]);
                if !self.contains(image) {
                    self.attach(image, next, label as u32, backward);
                }
            }
            next += 1;
        }
    }

    /// The tree's edge at a point other than the base: the step towards the base, and its inverse.
    #[inline]
    pub(super) fn edge(&self, point: usize) -> (&Perm, &Perm) {
        let edge = self.edges[self.position[point] as usize];
        let label = &self.labels[edge.label as usize];
        if edge.backward { (&label.perm, &label.inverse) } else { (&label.inverse, &label.perm) }
    }

    #[inline]
    fn step(&self, point: usize) -> &Perm {
        self.edge(point).0
    }

    /// Where `point` stands in the orbit. It comes after its parent in the tree.
    #[inline]
    pub(super) fn index(&self, point: usize) -> usize {
        self.position[point] as usize
    }

    /// The factors, in order, of the representative that sends `point` to the base.
    fn path(&self, mut point: usize) -> impl Iterator<Item = &Perm> {
        std::iter::from_fn(move || {
            (point != self.base()).then(|| {
                let step = self.step(point);
                point = step.image(point);
                step
            })
        })
    }

    #[inline]
    fn remembered(&self, point: usize) -> Option<&Perm> {
        Some(self.table.get(self.position[point] as usize)?.get_or_init(|| self.compute(point)))
    }

    #[cold]
    fn compute(&self, point: usize) -> Perm {
        if point == self.base() {
            return Perm::identity(self.position.len());
        }
        let step = self.step(point);
        step * self.remembered(step.image(point)).expect("the table covers the orbit")
    }

    /// The representative that sends `point`, which is in the orbit, to the base.
    pub fn to_base(&self, point: usize) -> Perm {
        if let Some(known) = self.remembered(point) {
            return known.clone();
        }
        let mut path = self.path(point);
        let first = path.next().map_or_else(|| Perm::identity(self.position.len()), Perm::clone);
        path.fold(first, |product, step| product * step)
    }

    /// Multiplies `perm` on the right by `to_base(point)`.
    #[inline]
    pub fn pull(&self, point: usize, perm: &mut Perm) {
        if point != self.base() {
            match self.remembered(point) {
                Some(known) => *perm *= known,
                None => self.path(point).for_each(|step| *perm *= step),
            }
        }
    }

    /// Multiplies each of `perms` that sends the base into the orbit by the representative that sends
    /// it back.
    pub(super) fn pull_each(&self, perms: &mut [Perm]) {
        if self.table.is_empty() {
            let inside = perms.iter_mut().filter(|perm| self.contains(perm.image(self.base())));
            return inside.for_each(|perm| self.pull(perm.image(self.base()), perm));
        }
        Perm::multiply_each(perms, self.base(), |point| {
            let index = if self.contains(point) { self.index(point) } else { 0 };
            self.table[index].get_or_init(|| self.compute(self.orbit[index]))
        });
    }

    /// Replaces each of `others` by its image under `to_base(point)`.
    pub(super) fn pull_points(&self, point: usize, others: &mut [u32]) {
        match self.remembered(point) {
            Some(known) => known.map_points(others),
            None => self.path(point).for_each(|step| step.map_points(others)),
        }
    }

    /// The image of `other` under `to_base(point)`.
    #[inline]
    pub fn pull_point(&self, point: usize, other: usize) -> usize {
        match self.remembered(point) {
            Some(known) => known.image(other),
            None => self.path(point).fold(other, |x, step| step.image(x)),
        }
    }
}
