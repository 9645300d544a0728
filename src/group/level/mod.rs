//! One level of a stabilizer chain: a base point, its orbit and a transversal.

mod shallow;

use std::sync::{Arc, OnceLock};

use super::Generator;
use crate::control::spend;
use crate::perm::{Perm, SMALL_DEGREE, Swap};

/// Coset representatives are kept once computed while orbit length times degree is at most this.
const TABLE_POINTS: usize = 1 << 18;
const ABSENT: u32 = u32::MAX;

/// The orbit of a base point as a Schreier tree. Small levels remember the products along it;
/// large ones keep the tree shallow instead.
#[derive(Clone, Debug)]
pub(crate) struct Level {
    /// The strong generators that fix all earlier base points and are not needed further down.
    pub(super) generators: Vec<Arc<Generator>>,
    base: usize,
    orbit: Vec<usize>,
    position: Vec<u32>,
    labels: Vec<Arc<Generator>>,
    edges: Vec<Edge>,
    /// By position in the orbit. Empty on a large or trivial level.
    table: Vec<OnceLock<Perm>>,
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
        let (mut orbit, mut edges) = (Vec::with_capacity(16), Vec::with_capacity(16));
        orbit.push(base);
        edges.push(Edge::default());
        Self { generators: Vec::new(), base, orbit, position, labels: Vec::new(), edges, table: Vec::new() }
    }

    #[inline]
    pub fn base(&self) -> usize {
        self.base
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

    /// The orbit of `base` under `generators`, of which it is known to have at most `most` points.
    pub(super) fn spanned<'a>(
        degree: usize,
        base: usize,
        generators: impl Iterator<Item = &'a Arc<Generator>>,
        most: usize,
    ) -> Self {
        let mut level = Self::new(degree, base);
        level.extend(0, generators, most);
        level
    }

    /// Takes the tree's labels as the level's generators. With the base point's stabilizer they
    /// generate the group, since they reach the whole orbit.
    pub(super) fn adopt_labels(&mut self) {
        self.generators = self.labels().cloned().collect();
    }

    /// Elements that generate every representative.
    pub(super) fn labels(&self) -> impl Iterator<Item = &Arc<Generator>> + Clone {
        self.labels.iter().filter(|label| !label.shortcut)
    }

    /// The generators and all labels, which other levels may hold too.
    pub(super) fn held_generators(&self) -> impl Iterator<Item = &Arc<Generator>> {
        self.generators.iter().chain(&self.labels)
    }

    /// The memory of the level with a full table, less that of [`Self::held_generators`].
    pub(super) fn bytes(&self) -> usize {
        let tree = self.orbit.capacity() * size_of::<usize>() + self.edges.capacity() * size_of::<Edge>();
        let table = self.table.len() * (size_of::<OnceLock<Perm>>() + Perm::heap_bytes(self.position.len()));
        size_of::<Self>() + size_of_val(&self.position[..]) + tree + table
    }

    /// Closes the orbit under `all`, given that it is closed under each of them but `fresh`, and that
    /// it will have at most `most` points.
    pub(super) fn grow<'a>(
        &mut self,
        fresh: &'a Arc<Generator>,
        all: impl Iterator<Item = &'a Arc<Generator>>,
        most: usize,
    ) {
        let others = all.filter(|generator| !Arc::ptr_eq(generator, fresh));
        self.extend(self.orbit.len(), std::iter::once(fresh).chain(others), most);
    }

    /// The first `closed` points of the orbit need only the first of the generators.
    fn extend<'a>(&mut self, closed: usize, mut generators: impl Iterator<Item = &'a Arc<Generator>>, most: usize) {
        let (known, length) = (self.labels.len(), self.orbit.len());
        let mut steps = Vec::with_capacity(16);
        steps.extend(generators.next().map(|generator| (generator, ABSENT)));
        let mut next = 0;
        while next < self.orbit.len() && self.orbit.len() < most {
            // In a long chain the other generators are many, and the first one often fills the orbit.
            let first_suffices = || most == 2 && steps.first().is_some_and(|(first, _)| !first.fixes(self.base));
            if next == closed && !first_suffices() {
                generators.by_ref().for_each(|generator| steps.push((generator, ABSENT)));
            }
            let (point, count) = (self.orbit[next], steps.len());
            spend(count);
            for (generator, label) in &mut steps[..count] {
                let image = generator.perm.image(point);
                if !self.contains(image) {
                    if *label == ABSENT {
                        let found = self.labels[..known].iter().position(|label| Arc::ptr_eq(label, generator));
                        *label = found.unwrap_or_else(|| {
                            self.labels.push(generator.clone());
                            self.labels.len() - 1
                        }) as u32;
                    }
                    self.attach(image, next, *label, false);
                }
            }
            next += 1;
        }
        if self.orbit.len() > length {
            self.settle();
        }
    }

    /// Decides between a table and a shallow tree, once the orbit has grown.
    fn settle(&mut self) {
        let (length, degree) = (self.orbit.len(), self.position.len());
        let tabled = length * degree <= TABLE_POINTS;
        if degree > SMALL_DEGREE {
            let bits = length.ilog2() as usize;
            let total_depth: usize = self.edges.iter().map(|edge| edge.depth as usize).sum();
            let deep = total_depth > length * if tabled { 2 * bits } else { bits / 2 + 1 };
            if deep || !tabled {
                self.table = Vec::new();
            }
            if deep {
                self.flatten();
            }
        }
        if tabled {
            self.table.resize_with(length, OnceLock::new);
        }
    }

    #[inline]
    fn attach(&mut self, point: usize, parent: usize, label: u32, backward: bool) {
        self.position[point] = self.orbit.len() as u32;
        self.orbit.push(point);
        self.edges.push(Edge { label, backward, depth: self.edges[parent].depth + 1 });
    }

    /// The same level with its points renamed by `by`, which `rename` does to a generator.
    pub(super) fn conjugate(&self, by: &Perm, mut rename: impl FnMut(&Arc<Generator>) -> Arc<Generator>) -> Self {
        spend(self.position.len());
        let orbit: Vec<usize> = self.orbit.iter().map(|&x| by.image(x)).collect();
        let mut position = vec![ABSENT; self.position.len()];
        orbit.iter().zip(0..).for_each(|(&x, index)| position[x] = index);
        Self {
            generators: self.generators.iter().map(&mut rename).collect(),
            labels: self.labels.iter().map(rename).collect(),
            edges: self.edges.clone(),
            table: std::iter::repeat_with(OnceLock::new).take(self.table.len()).collect(),
            base: orbit[0],
            orbit,
            position,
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

    /// The edges from `point` to the base.
    pub(super) fn edges(&self, mut point: usize) -> impl Iterator<Item = (&Perm, &Perm)> {
        std::iter::from_fn(move || {
            (point != self.base()).then(|| {
                let edge = self.edge(point);
                point = edge.0.image(point);
                edge
            })
        })
    }

    /// The factors, in order, of the representative that sends `point` to the base.
    fn path(&self, point: usize) -> impl Iterator<Item = &Perm> {
        self.edges(point).map(|(toward, _)| toward)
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
        if step.image(point) == self.base() {
            return step.clone();
        }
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

    /// Does to `inverse` what [`Self::pull`] does to the element whose inverse it is. `spare` is overwritten.
    pub(super) fn pull_inverse(&self, mut point: usize, inverse: &mut Perm, spare: &mut Perm) {
        while point != self.base {
            let edge = self.edges[self.index(point)];
            match self.labels[edge.label as usize].swaps() {
                swaps if edge.depth > 1 && !self.table.is_empty() && self.is_costly(edge, swaps) => {
                    return inverse.divide_on_left(self.remembered(point).expect("there is a table"), spare);
                }
                Some(swaps) if edge.backward => inverse.swap_images(swaps.iter().rev()),
                Some(swaps) => inverse.swap_images(swaps.iter()),
                None => inverse.divide_on_left(self.step(point), spare),
            }
            if edge.depth == 1 {
                return;
            }
            point = self.step(point).image(point);
        }
    }

    /// Whether a path that starts with this edge, whose label has these swaps, is likely to cost more than a product.
    fn is_costly(&self, edge: Edge, swaps: Option<&[Swap]>) -> bool {
        swaps.is_none_or(|swaps| 3 * (swaps.len() + 8) * edge.depth as usize > self.position.len())
    }

    /// Computes all that the level would otherwise remember on first use.
    pub(super) fn fill_tables(&self) {
        self.orbit[..self.table.len()].iter().for_each(|&point| _ = self.remembered(point));
        self.held_generators().for_each(|generator| _ = generator.swaps());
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
    pub fn pull_points(&self, point: usize, others: &mut [u32]) {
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
