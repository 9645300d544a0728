//! The group `S_a ≀ S_b` of all permutations that keep a block system. Its base is about as long as its degree,
//! so its chain and its stabilizers are written down instead of computed.

use std::sync::Arc;

use num_bigint::BigUint;

use super::orders::factorial;
use super::{BlockSystem, Generator, Level, Orbits, StabChain, minimal_blocks};
use crate::perm::Perm;

/// A direct product of such groups, as their pointwise stabilizers are.
#[derive(Clone)]
pub(crate) struct FullWreath {
    degree: usize,
    factors: Vec<Arc<Factor>>,
}

/// `S_size ≀ S_b` on `points`, which are listed block after block.
struct Factor {
    size: usize,
    points: Vec<usize>,
}

impl Factor {
    fn count(&self) -> usize {
        self.points.len() / self.size
    }

    fn order(&self) -> BigUint {
        factorial(self.size).pow(self.count() as u32) * factorial(self.count())
    }

    /// Two rotations that together reach every point: of each block, and of the blocks.
    fn rotations(&self, degree: usize) -> [Arc<Generator>; 2] {
        let Self { size, ref points } = *self;
        let rotation = |next: &dyn Fn(usize) -> usize| {
            Generator::new(Perm::from_moves(degree, points.iter().enumerate().map(|(i, &x)| (x, points[next(i)]))))
        };
        [rotation(&|i| i - i % size + (i + 1) % size), rotation(&|i| (i + size) % points.len())]
    }

    /// Whether some of its elements generate it, if its blocks have five points or more. They must act as a giant in
    /// a block, and as all of `C_2 ≀ S_b` on the blocks' orientations. Then they hold a subdirect power of `A_a`, in
    /// which two linked factors would always have the same sign.
    fn is_generated_by(&self, generators: &[Perm], local: &[Perm]) -> bool {
        let (size, count, mut places) = (self.size, self.count(), vec![0; generators[0].degree()]);
        self.points.iter().enumerate().for_each(|(place, &point)| places[point] = place);
        let on_orientations = |g: &Perm| {
            let image = |block: &[usize]| {
                let is_odd = !Perm::from_fn(size, |i| places[g.image(block[i])] % size).is_even();
                let first = places[g.image(block[0])] / size * 2 + usize::from(is_odd);
                [first, first ^ 1]
            };
            Perm::from_images(&self.points.chunks(size).flat_map(image).collect::<Vec<_>>())
        };
        let signed: Vec<Perm> = generators.iter().map(on_orientations).collect();
        StabChain::new(2 * count, &signed).order() == factorial(count) << count
            && StabChain::new(size, local).order() == factorial(size)
    }
}

impl FullWreath {
    /// The group that `generators` generate, if it is one whose blocks hold all moved points. With its `order` the
    /// answer is complete, and without, blocks of under five points are missed.
    pub fn recognize(generators: &[Perm], order: Option<&BigUint>) -> Option<Self> {
        let degree = generators.iter().find(|g| !g.is_even())?.degree();
        let [moved] = &Orbits::of(degree, generators).lists_of_at_least(2)[..] else { return None };
        let action = Perm::restrictions(generators, moved, degree);
        let [block] = minimal_blocks(moved.len(), &action).try_into().ok()?;
        let BlockSystem { blocks, local } = BlockSystem::new(moved.len(), &action, block);
        let factor = Factor { size: blocks[0].len(), points: blocks.iter().flatten().map(|&i| moved[i]).collect() };
        let is_whole = match order {
            Some(order) => factor.order() == *order,
            None => factor.size >= 5 && blocks.len() > 1 && factor.is_generated_by(generators, &local),
        };
        is_whole.then(|| Self { degree, factors: vec![Arc::new(factor)] })
    }

    pub fn is_trivial(&self) -> bool {
        self.factors.is_empty()
    }

    pub fn orbits(&self) -> Orbits {
        Orbits::from_lists(self.degree, self.factors.iter().map(|factor| &factor.points[..]))
    }

    /// The orbit of a moved point as a level, and its stabilizer.
    pub fn fix(&self, point: usize) -> (Level, Self) {
        let find =
            |(index, factor): (usize, &Arc<Factor>)| Some((index, factor.points.iter().position(|&x| x == point)?));
        let (index, place) = self.factors.iter().enumerate().find_map(find).expect("the point is moved");
        let mut factors = self.factors.clone();
        let factor = factors.swap_remove(index);
        let mut level = Level::spanned(self.degree, point, factor.rotations(self.degree).iter(), factor.points.len());
        level.adopt_labels();

        let (size, mut others) = (factor.size, factor.points.clone());
        let own: Vec<usize> = others.drain(place - place % size..).filter(|&x| x != point).take(size - 1).collect();
        others.extend(&factor.points[others.len() + size..]);
        let parts = [Factor { size: size - 1, points: own }, Factor { size, points: others }];
        factors.extend(parts.into_iter().filter(|part| part.points.len() > 1).map(Arc::new));
        (level, Self { degree: self.degree, factors })
    }

    pub fn chain(mut self) -> StabChain {
        let mut chain = StabChain::trivial(self.degree);
        while let Some(factor) = self.factors.last() {
            let (level, stabilizer) = self.fix(factor.points[0]);
            chain.levels.push(Arc::new(level));
            self = stabilizer;
        }
        chain
    }
}
