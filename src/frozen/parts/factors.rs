//! Taking a group apart before any search.
//!
//! A group is in one way a direct product of indecomposable factors on disjoint points, and the
//! normalizer permutes those. Within a factor, equivalent orbits are copies of each other, so only
//! one of each class is kept, coloured by its copies.

use num_bigint::BigUint;

use super::core::Core;
use super::lists::Lists;
use crate::control::spend;
use crate::group::{Intertwiners, StabChain, Subgroup, UnionFind};
use crate::object::AmbientGroup;
use crate::perm::Perm;
use crate::{Group, Permutation};

/// An indecomposable factor, acting on one orbit of each class.
pub(crate) struct Factor {
    pub core: Core,
    pub generators: Vec<Perm>,
    pub order: BigUint,
    /// For each point of the core, the points that it stands for, sorted by colour. The `c`-th copies
    /// of an orbit's points form an orbit of the whole group.
    pub copies: Lists,
}

/// The factors of a group that keeps the colours.
pub(crate) fn factors(group: &Group, colors: &[usize]) -> Vec<Factor> {
    let (mut places, mut factors) = (vec![0; colors.len()], Vec::new());
    for (points, generators) in components(group, colors.len()) {
        for (place, &point) in points.iter().enumerate() {
            places[point] = place;
        }
        let dense = |g: &&Permutation| Perm::from_moves(points.len(), g.moves().map(|(x, y)| (places[x], places[y])));
        let generators: Vec<Perm> = generators.iter().map(dense).collect();
        let (mut kept, mut copies) = (Vec::new(), Lists::default());
        for mut class in Intertwiners::new(points.len(), &generators).equivalent_orbits() {
            class.sort_by_key(|orbit| colors[points[orbit[0]]]);
            for i in 0..class[0].len() {
                copies.push(class.iter().map(|orbit| points[orbit[i]]));
            }
            kept.append(&mut class[0]);
        }
        factors.extend(indecomposable(Perm::restrictions(&generators, &kept, points.len()), copies));
    }
    factors
}

/// Splits the generators into lists that move disjoint points, before anything dense is built.
fn components(group: &Group, degree: usize) -> Vec<(Vec<usize>, Vec<&Permutation>)> {
    let first_point = |generator: &Permutation| generator.moves().next().map(|(point, _)| point);
    let mut linked = UnionFind::new(degree);
    for generator in group.generators() {
        spend(generator.moves().len());
        let Some(first) = first_point(generator) else { continue };
        for (point, _) in generator.moves() {
            linked.union(first, point);
        }
    }
    let (linked, mut index, mut components) = (linked.into_orbits(), vec![0; degree], Vec::new());
    for point in (0..degree).filter(|&point| linked.size(point) > 1) {
        if linked.least(point) == point {
            index[point] = components.len();
            components.push((Vec::new(), Vec::new()));
        }
        components[index[linked.least(point)]].0.push(point);
    }
    for generator in group.generators() {
        if let Some(first) = first_point(generator) {
            components[index[linked.least(first)]].1.push(generator);
        }
    }
    components
}

fn indecomposable(generators: Vec<Perm>, copies: Lists) -> Vec<Factor> {
    let degree = copies.len();
    if let Some(core) = Core::recognize(degree, &generators) {
        return vec![Factor::with_core(generators, core, copies)];
    }
    let group = Subgroup::new(degree, generators);
    let Some(Decomposition { parts, base, strong }) = direct_factors(&group.chain) else {
        return vec![Factor::new(group, copies)];
    };
    let factor = |points: Vec<usize>| {
        let base: Vec<usize> = base.iter().filter_map(|point| points.binary_search(point).ok()).collect();
        let chain = StabChain::from_strong(points.len(), &base, Perm::restrictions(&strong, &points, degree));
        let generators = Perm::restrictions(&group.generators, &points, degree);
        Factor::new(Subgroup { generators, chain }, copies.select(points))
    };
    parts.into_iter().map(factor).collect()
}

struct Decomposition {
    /// The points of each direct factor.
    parts: Vec<Vec<usize>>,
    base: Vec<usize>,
    /// Strong generators that each lie in one factor.
    strong: Vec<Perm>,
}

/// The finest decomposition on disjoint points, if it has several factors, after Chang and Jefferson.
///
/// The base runs through the orbits in order. Each generator is cleared on each later orbit by
/// elements that fix the earlier ones. Where that fails, the two orbits belong to one factor.
fn direct_factors(group: &StabChain) -> Option<Decomposition> {
    let orbits = group.orbits();
    let lists = orbits.lists();
    if lists.len() == 1 {
        return None;
    }
    let chain = group.with_base(lists.iter().flatten().copied());
    let mut linked = UnionFind::new(group.degree());
    let mut strong: Vec<Perm> = chain.generators().cloned().collect();
    for generator in &mut strong {
        let (mut home, mut levels) = (None, chain.levels().iter().peekable());
        for orbit in &lists {
            while let Some(level) = levels.next_if(|level| orbits.least(level.base()) == orbit[0]) {
                let image = generator.image(level.base());
                if home.is_some() && level.contains(image) {
                    level.pull(image, generator);
                }
            }
            spend(orbit.len());
            if orbit.iter().any(|&point| generator.image(point) != point) {
                linked.union(*home.get_or_insert(orbit[0]), orbit[0]);
            }
        }
    }
    for point in 0..group.degree() {
        linked.union(point, orbits.least(point));
    }
    let parts = linked.into_orbits().lists();
    (parts.len() > 1).then(|| Decomposition { parts, base: chain.base(), strong })
}

impl Factor {
    /// The labelings of the core, whose points are coloured by the colours of their copies.
    pub fn labelings(&self, colors: &[usize]) -> AmbientGroup {
        let flat: Vec<usize> = self.copies.points().iter().map(|&point| colors[point]).collect();
        if flat.len() == self.copies.len() {
            return AmbientGroup::from_colors(&flat);
        }
        let mut rest = &flat[..];
        AmbientGroup::from_colors(&self.copies.iter().map(|list| rest.split_off(..list.len())).collect::<Vec<_>>())
    }

    fn new(group: Subgroup, copies: Lists) -> Self {
        Self::with_core(group.generators.clone(), Core::new(group), copies)
    }

    fn with_core(generators: Vec<Perm>, core: Core, copies: Lists) -> Self {
        Self { order: core.order(), core, generators, copies }
    }
}
