//! Orbits of groups on sets of points, and setwise stabilizers in time polynomial in their index.

use fastrand::Rng;

use super::point_set::PointSet;
use super::set_table::SetTable;
use crate::group::StabChain;
use crate::perm::Perm;

/// The orbit of a set under a group, as a Schreier tree. The set itself is number 0.
pub(super) struct SetOrbit {
    pub images: SetTable,
    group: StabChain,
    generators: Vec<Perm>,
    /// For each image but the first: the number of its parent times the number of generators, plus
    /// the place of the generator that leads from there.
    edges: Vec<usize>,
}

impl SetOrbit {
    pub fn new(group: &StabChain, set: &PointSet) -> Self {
        let generators: Vec<Perm> = group.generators().cloned().collect();
        let (mut images, mut edges, mut parent) = (SetTable::new(group.degree()), Vec::new(), 0);
        images.insert(set);
        while parent < images.len() {
            let set = images.get(parent);
            let fresh = generators.iter().enumerate().filter(|(_, generator)| images.insert(&set.image(generator)));
            edges.extend(fresh.map(|(place, _)| parent * generators.len() + place));
            parent += 1;
        }
        Self { images, group: group.clone(), generators, edges }
    }

    /// An element that sends the set to `image`. Each right coset of the stabilizer has one of these.
    pub fn element(&self, image: &PointSet) -> Perm {
        let mut number = self.images.number(image).expect("the image is in the orbit");
        let mut element = Perm::identity(self.group.degree());
        while number > 0 {
            let (edge, count) = (self.edges[number - 1], self.generators.len());
            (number, element) = (edge / count, &self.generators[edge % count] * &element);
        }
        element
    }

    /// Draws uniform elements of the stabilizer until their chain has the order that the orbit proves.
    pub fn stabilizer(&self) -> StabChain {
        let (group, set) = (&self.group, self.images.get(0));
        if self.images.len() == 1 {
            return group.clone();
        }
        if let Some(point) = set.single() {
            return group.stabilizer(point);
        }
        let order = group.order() / self.images.len();
        let (mut rng, mut elements) = (Rng::with_seed(0x5e7), Vec::new());
        let mut chain = StabChain::trivial(group.degree());
        while chain.order() < order {
            for _ in 0..elements.len().max(4) {
                let element = group.random_element(&mut rng);
                elements.push(&element * &self.element(&set.image(&element)).inverse());
            }
            chain = StabChain::probable(group.degree(), &elements, &[], 4);
        }
        chain
    }
}
