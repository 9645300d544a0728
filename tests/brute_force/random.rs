//! Seeded random objects and ambient groups, and random ways to write them for the library.

use fastrand::Rng;
use normalizer_se::{Group, Object};

use super::model::*;

pub struct Random {
    pub rng: Rng,
    pub degree: usize,
}

impl Random {
    pub fn perm(&mut self) -> Images {
        let mut images = IDENTITY;
        self.rng.shuffle(&mut images[..self.degree]);
        images
    }

    pub fn element(&mut self, group: &Listed) -> Images {
        group.elements[self.rng.usize(..group.elements.len())]
    }

    /// A power of `perm`. Powers have small orders and many fixed points more often.
    fn power(&mut self, perm: Images) -> Images {
        (1..self.rng.usize(1..=4)).fold(perm, |power, _| product(power, perm))
    }

    /// Generators are drawn until the order would pass a random bound, since most pairs of
    /// permutations generate an alternating or symmetric group.
    pub fn group(&mut self) -> Listed {
        let bound = [1, 4, 8, 12, 24, 24, 48, 72, 168, 5040][self.rng.usize(..10)];
        self.group_up_to(bound)
    }

    fn group_up_to(&mut self, bound: usize) -> Listed {
        let mut group = Listed::new(Vec::new());
        for _ in 0..self.rng.usize(1..=if bound > 168 { 2 } else { 24 }) {
            let perm = self.perm();
            let generators = [&group.generators[..], &[self.power(perm)]].concat();
            group = Listed::at_most(bound, generators).filter(|g| g.elements != group.elements).unwrap_or(group);
        }
        group
    }

    /// Half of the representatives normalize the group, as they must for a coset with much symmetry.
    pub fn coset(&mut self) -> Model {
        let group = self.group();
        let (itself, tries) = (Model::Coset(group.clone(), IDENTITY), if self.rng.bool() { 200 } else { 0 });
        let normalizing = (0..tries).map(|_| self.perm()).find(|&perm| itself.is_sent(perm, &itself));
        Model::Coset(group, normalizing.unwrap_or_else(|| self.perm()))
    }

    pub fn atom(&mut self) -> Model {
        let perm = self.perm();
        match self.rng.u8(..7) {
            0..3 => Model::Point(perm[0]),
            3 => Model::Perm(self.power(perm)),
            4 => Model::Coset(self.group(), IDENTITY),
            5 => self.coset(),
            _ => Model::Labelings(self.group(), perm),
        }
    }

    /// An object nested up to `depth` deep. Half of its sets are unions of orbits of a small group.
    pub fn object(&mut self, depth: usize) -> Model {
        if depth == 0 {
            return self.atom();
        }
        let count = if self.rng.u8(..16) == 0 { 0 } else { self.rng.usize(1..=3) };
        let mut parts = Vec::new();
        for index in 0..count {
            let below = if index == 0 { depth - 1 } else { self.rng.usize(..depth) };
            parts.push(self.object(below));
        }
        match self.rng.u8(..6) {
            0 | 1 => Model::Tuple(parts),
            2 => Model::Set(parts),
            _ => {
                let symmetry = self.group_up_to(if depth == 1 { 12 } else { 4 });
                parts.truncate(self.rng.usize(1..=2));
                Model::Set(parts.iter().flat_map(|part| symmetry.elements.iter().map(|&g| part.image(g))).collect())
            }
        }
    }

    /// The object with one part moved, so that it is often a near miss.
    pub fn disturbed(&mut self, model: &Model) -> Model {
        let mut changed = model.clone();
        match &mut changed {
            Model::Tuple(parts) | Model::Set(parts) if !parts.is_empty() => {
                let index = self.rng.usize(..parts.len());
                parts[index] =
                    if self.rng.bool() { self.disturbed(&parts[index]) } else { parts[index].image(self.perm()) };
            }
            Model::Coset(group, rep) if !group.contains(*rep) => *rep = conjugate(*rep, self.perm()),
            Model::Coset(group, _) => *group = self.group_up_to(group.elements.len()),
            Model::Labelings(_, rep) => *rep = self.perm(),
            _ => return model.image(self.perm()),
        }
        changed
    }

    /// An ordered partition of the points.
    pub fn colors(&mut self) -> Vec<Vec<usize>> {
        let points = self.perm().map(usize::from);
        points[..self.degree].chunk_by(|_, _| self.rng.u8(..3) > 0).map(<[usize]>::to_vec).collect()
    }

    /// The group by random generators, at times with its order.
    pub fn write_group(&mut self, group: &Listed) -> Group {
        let mut generators: Vec<Images> = (0..self.rng.usize(..3)).map(|_| self.element(group)).collect();
        while Listed::new(generators.clone()).elements != group.elements {
            generators.push(self.element(group));
        }
        let written = Group::new(generators.into_iter().map(write_perm));
        if self.rng.u8(..4) == 0 { written.with_order(group.elements.len().into()) } else { written }
    }

    /// The object with random generators and representatives, and its sets shuffled and with repeats.
    pub fn write(&mut self, model: &Model) -> Object {
        match model {
            Model::Point(point) => Object::Point(usize::from(*point)),
            Model::Perm(perm) => Object::Perm(write_perm(*perm)),
            Model::Coset(group, rep) if group.contains(*rep) && self.rng.u8(..4) > 0 => {
                Object::Group(self.write_group(group))
            }
            Model::Coset(group, rep) => {
                Object::Coset(self.write_group(group), write_perm(product(self.element(group), *rep)))
            }
            Model::Labelings(group, rep) => {
                Object::LabelingCoset(self.write_group(group), write_perm(product(self.element(group), *rep)))
            }
            Model::Tuple(entries) => Object::Tuple(entries.iter().map(|entry| self.write(entry)).collect()),
            Model::Set(members) => {
                let repeated = self.rng.choice(members).filter(|_| self.rng.u8(..3) == 0);
                let mut written: Vec<Object> = members.iter().chain(repeated).map(|m| self.write(m)).collect();
                self.rng.shuffle(&mut written);
                Object::Set(written)
            }
        }
    }
}
