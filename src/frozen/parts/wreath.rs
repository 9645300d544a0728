//! Groups that are whole wreath products `A ≀ B`, where each orbit of `B` may have its own transitive `A`.
//!
//! In each orbit the blocks for which a group is such a product are nested, so the normalizer keeps the smallest.

use num_bigint::BigUint;

use crate::group::{BlockSystem, Orbits, StabChain, Subgroup, action_on_blocks, minimal_blocks, smallest_block};
use crate::perm::Perm;

/// An orbit. In these coordinates, the group holds `inner` on each block and otherwise only permutes the blocks.
pub(crate) struct Part {
    pub blocks: Vec<Vec<usize>>,
    pub inner: Subgroup,
}

pub(crate) struct Wreath {
    pub parts: Vec<Part>,
    /// The action on all blocks, part after part.
    pub outer: Vec<Perm>,
    order: BigUint,
}

impl Part {
    /// The smallest blocks of the product, given some of the points of one. Every block through a point
    /// is nested with those, so one rising chain of blocks meets them.
    fn of(group: &Subgroup, orbit: &[usize], together: &[usize]) -> Option<Self> {
        let degree = group.chain.degree();
        let generators = Perm::restrictions(&group.generators, orbit, degree);
        let place = |point: &usize| orbit.partition_point(|other| other < point);
        let mut block = match together {
            [] => minimal_blocks(orbit.len(), &generators).swap_remove(0),
            _ => smallest_block(orbit.len(), &generators, &together.iter().map(place).collect::<Vec<_>>()),
        };
        while block.len() < orbit.len() {
            let mut system = BlockSystem::new(orbit.len(), &generators, block);
            let point = |place: usize| orbit[system.blocks[0][place]];
            let alone = |local: &Perm| Perm::from_moves(degree, local.moves().map(|(i, j)| (point(i), point(j))));
            if system.local.iter().all(|local| group.chain.contains(&alone(local))) {
                for place in system.blocks.iter_mut().flatten() {
                    *place = orbit[*place];
                }
                return Some(Self {
                    inner: Subgroup::new(system.blocks[0].len(), system.local),
                    blocks: system.blocks,
                });
            }
            let above =
                minimal_blocks(system.blocks.len(), &action_on_blocks(&system.blocks, &generators)).swap_remove(0);
            block = above.iter().flat_map(|&index| system.blocks[index].iter().copied()).collect();
        }
        None
    }

    /// The order of the inner groups in all blocks together.
    pub fn order(&self) -> BigUint {
        self.inner.chain.order().pow(self.blocks.len() as u32)
    }
}

impl Wreath {
    /// The product on the smallest blocks, if the group is one at all. It moves every point and is no direct product.
    pub fn of(group: &Subgroup) -> Option<Self> {
        let degree = group.chain.degree();
        // The last stabilizer in a chain lies inside one block of any such product.
        let last = group.chain.generators().next_back()?;
        if 2 * last.support_size() > degree {
            return None;
        }
        let (support, orbits) =
            (last.moves().map(|(point, _)| point).collect::<Vec<_>>(), Orbits::of(degree, &group.generators));
        let home = orbits.least(support[0]);
        if 2 * support.len() > orbits.size(home) || support.iter().any(|&point| orbits.least(point) != home) {
            return None;
        }
        let part = |orbit: &Vec<usize>| Part::of(group, orbit, if orbit[0] == home { &support } else { &[] });
        let parts: Vec<Part> = orbits.lists().iter().map(part).collect::<Option<_>>()?;
        let outer = action_on_blocks(parts.iter().flat_map(|part| &part.blocks), &group.generators);
        Some(Self { outer, parts, order: group.chain.order() })
    }

    /// The outer group, if there is one part. It is then transitive.
    pub fn transitive_outer(&self) -> Option<Subgroup> {
        let [part] = &self.parts[..] else { return None };
        let chain = StabChain::with_order(part.blocks.len(), &self.outer, &(&self.order / part.order()), &[]);
        Some(Subgroup { generators: self.outer.clone(), chain })
    }
}
