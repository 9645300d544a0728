//! Arithmetic in a group with a regular orbit, without a table of all products.

use super::{Orbits, StabChain, UnionFind};
use crate::control::spend;
use crate::linear::arithmetic::least_prime;

const ABSENT: u16 = u16::MAX;

/// The elements are numbered breadth first from the identity, which is 0. There are fewer than 2^16.
pub(crate) struct CayleyGraph {
    /// Where each element sends the base point.
    pub points: Vec<u32>,
    elements: Vec<u16>,
    /// For each element but the identity: an earlier one, and the start of the generator that leads on from it.
    tree: Vec<(u16, u32)>,
    /// Generator after generator: each element times it, and each element conjugated by it.
    products: Vec<u16>,
    conjugates: Vec<u16>,
    pub orders: Vec<u16>,
    pub inverses: Vec<u16>,
    /// The power by the least prime that divides the element's order.
    pub powers: Vec<u16>,
}

/// `xy` and `[x, y]` for one element `x` and each `y`.
#[derive(Default)]
pub(crate) struct Row {
    pub element: usize,
    pub products: Vec<u16>,
    pub commutators: Vec<u16>,
    quotients: Vec<u16>,
}

impl CayleyGraph {
    /// Only the identity of `group` fixes `base`.
    pub fn new(group: &StabChain, base: usize) -> Self {
        let (mut points, mut elements, mut tree) = (vec![base as u32], vec![ABSENT; group.degree()], Vec::new());
        elements[base] = 0;
        let (generators, mut next) = (group.generators().collect::<Vec<_>>(), 0);
        while let Some(&point) = points.get(next) {
            spend(generators.len());
            for (generator, label) in generators.iter().zip(0..) {
                let image = generator.image(point as usize);
                if elements[image] == ABSENT {
                    elements[image] = points.len() as u16;
                    points.push(image as u32);
                    tree.push((next as u16, label));
                }
            }
            next += 1;
        }
        let order = points.len();
        tree.iter_mut().for_each(|(_, label)| *label *= order as u32);
        let mut products = Vec::with_capacity(generators.len() * order);
        generators.iter().for_each(|g| products.extend(points.iter().map(|&x| elements[g.image(x as usize)])));
        let [conjugates, orders, inverses, powers] = [products.len(), order, order, order].map(|size| vec![0; size]);
        let mut graph = Self { points, elements, tree, products, conjugates, orders, inverses, powers };
        let mut left = Vec::new();
        for start in (0..graph.products.len()).step_by(order) {
            // Conjugating `g·y` by `g` gives `y·g`.
            graph.spread(graph.products[start], &graph.products, &mut left);
            (0..order).for_each(|y| graph.conjugates[start + left[y] as usize] = graph.products[start + y]);
        }
        (0..order).rev().for_each(|x| graph.note_powers(x));
        graph
    }

    /// The element that sends the base to `point`.
    pub fn element(&self, point: usize) -> Option<usize> {
        (self.elements[point] != ABSENT).then(|| self.elements[point].into())
    }

    /// The image of `x` under each element, which acts as `action` says for the generators.
    fn spread(&self, x: u16, action: &[u16], images: &mut Vec<u16>) {
        spend(self.points.len());
        images.resize(self.points.len(), 0);
        let images = &mut images[..];
        images[0] = x;
        for (y, &(parent, start)) in (1..).zip(&self.tree) {
            images[y] = action[start as usize + images[parent as usize] as usize];
        }
    }

    /// Fills in the order, the inverse and the power of all powers of `x`, unless it has them.
    fn note_powers(&mut self, x: usize) {
        if self.orders[x] != 0 {
            return;
        }
        let (mut word, mut rest) = (Vec::with_capacity(16), x);
        while rest > 0 {
            word.push(self.tree[rest - 1].1 as usize);
            rest = self.tree[rest - 1].0.into();
        }
        let times_x = |&y: &u16| word.iter().rev().fold(y, |y, start| self.products[start + y as usize]);
        let cycle: Vec<u16> = std::iter::successors(Some(0), |y| Some(times_x(y)).filter(|&z| z != 0)).collect();
        spend(cycle.len() * word.len());
        let length = cycle.len();
        // Each divisor, from the greatest down, claims the multiples that are left.
        for step in (1..=length).rev().filter(|&step| length.is_multiple_of(step)) {
            let order = length / step;
            let prime = least_prime(order).unwrap_or(1);
            for exponent in (0..length).step_by(step) {
                let y = cycle[exponent] as usize;
                if self.orders[y] == 0 {
                    self.orders[y] = order as u16;
                    self.inverses[y] = cycle[(length - exponent) % length];
                    self.powers[y] = cycle[exponent * prime % length];
                }
            }
        }
    }

    pub fn classes(&self) -> Orbits {
        let mut classes = UnionFind::new(self.points.len());
        for conjugates in self.conjugates.chunks(self.points.len()) {
            conjugates.iter().enumerate().for_each(|(x, &y)| _ = classes.union(x, y.into()));
        }
        classes.into_orbits()
    }

    /// Makes `row` that of `x`.
    pub fn fill(&self, x: usize, row: &mut Row) {
        row.element = x;
        self.spread(x as u16, &self.products, &mut row.products);
        self.spread(x as u16, &self.conjugates, &mut row.commutators);
        row.quotients.resize(self.points.len(), 0);
        row.products.iter().zip(0..).for_each(|(&product, y)| row.quotients[product as usize] = y);
        row.commutators.iter_mut().for_each(|conjugate| *conjugate = row.quotients[*conjugate as usize]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::Perm;
    use crate::testing::elements;

    #[test]
    fn rows_and_powers_agree_with_products_of_permutations() {
        // S4 x C3 on 7 points, and then on itself.
        let small = [Perm::cycle(7, &[0, 1, 2, 3]), Perm::cycle(7, &[0, 1]) * &Perm::cycle(7, &[4, 5, 6])];
        let all: Vec<Perm> = elements(7, &small).into_iter().collect();
        let index = |g: &Perm| all.iter().position(|h| h == g).unwrap();
        let regular = small.each_ref().map(|g| Perm::from_fn(72, |x| index(&(&all[x] * g))));
        let (graph, mut row) = (CayleyGraph::new(&StabChain::new(72, &regular), 0), Row::default());
        let perm = |x: u16| &all[graph.points[x as usize] as usize];
        assert_eq!(graph.classes().representatives().count(), 15);
        for x in 0..72 {
            let (at, order) = (x as usize, (1..).find(|&k| perm(x).pow(k).is_identity()).unwrap());
            assert_eq!(graph.orders[at] as usize, order);
            assert_eq!(*perm(graph.inverses[at]), perm(x).inverse());
            assert_eq!(*perm(graph.powers[at]), perm(x).pow(2 + order % 2));
            graph.fill(at, &mut row);
            for y in 0..72 {
                assert_eq!(*perm(row.products[y as usize]), perm(x) * perm(y));
                assert_eq!(*perm(row.commutators[y as usize]), perm(x).commutator(perm(y)));
            }
        }
    }
}
