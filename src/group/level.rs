//! One level of a stabilizer chain: a base point, its orbit and a transversal.

use std::cell::OnceCell;
use std::rc::Rc;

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
        if self.orbit.len() * self.position.len() <= TABLE_POINTS {
            self.table.resize(self.orbit.len(), OnceCell::new());
        } else {
            self.table = Vec::new();
            self.flatten();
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

    /// Makes the path to the deepest point a label of its own until the tree is shallow.
    fn flatten(&mut self) {
        let bits = self.orbit.len().ilog2();
        let depth = |level: &Self| level.edges.iter().map(|edge| edge.depth).max().unwrap_or(0);
        if depth(self) > bits / 2 + 2 {
            self.regrow();
        }
        for _ in 0..2 * bits {
            if depth(self) <= bits / 2 + 2 {
                break;
            }
            let deepest = self.orbit[self.orbit.len() - 1];
            self.labels.push(Generator::new(self.to_base(deepest)));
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

    #[inline]
    fn step(&self, point: usize) -> &Perm {
        let edge = self.edges[self.position[point] as usize];
        let label = &self.labels[edge.label as usize];
        if edge.backward { &label.perm } else { &label.inverse }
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

    /// The image of `other` under `to_base(point)`.
    #[inline]
    pub fn pull_point(&self, point: usize, other: usize) -> usize {
        match self.remembered(point) {
            Some(known) => known.image(other),
            None => self.path(point).fold(other, |x, step| step.image(x)),
        }
    }
}
