//! The geometry of the ambient group or of a labeling coset: short orbits of subsets, such as rows and columns, stars,
//! lines, hyperplanes and octads.
//!
//! Stabilizers say nothing about a highly transitive group until many points are fixed, while these subsets meet an
//! object unevenly at once.
//!
//! Invariant: a group keeps its own orbits. They are picked on the labels, where the group is the same for all
//! conjugates of the input, by least points alone.

use rustc_hash::FxHashSet;

use crate::control::{afford, spend};
use crate::frozen::hash::{add, mix, pair};
use crate::frozen::scheme::Subsets;
use crate::frozen::search::tree::graph::GraphBuilder;
use crate::frozen::search::tree::owner::Owner;
use crate::group::{Orbits, StabChain, Subgroup};
use crate::perm::Perm;

/// A subset, with a bit for each point.
type Bits = Vec<u64>;

/// An orbit of subsets in the graph.
pub(crate) struct System {
    color: u32,
    first_vertex: usize,
    subsets: Vec<Bits>,
}

fn bits_of(degree: usize, points: impl IntoIterator<Item = usize>) -> Bits {
    let mut bits = vec![0; degree.div_ceil(64)];
    for point in points {
        bits[point / 64] |= 1 << (point % 64);
    }
    bits
}

fn points_of(bits: &Bits) -> impl Iterator<Item = usize> + '_ {
    bits.iter().enumerate().flat_map(|(index, &word)| {
        let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|&rest| rest != 0).map(move |rest| 64 * index + rest.trailing_zeros() as usize)
    })
}

/// The orbit of a subset, unless it has more than `most` members.
fn orbit_of(subset: &Bits, generators: &[Perm], most: usize) -> Option<Vec<Bits>> {
    let (mut orbit, mut seen) = (vec![subset.clone()], FxHashSet::from_iter([subset.clone()]));
    let mut next = 0;
    while next < orbit.len() {
        let points: Vec<usize> = points_of(&orbit[next]).collect();
        for generator in generators {
            spend(2 * points.len() + 4 * subset.len());
            let image = bits_of(generator.degree(), points.iter().map(|&point| generator.image(point)));
            if !seen.contains(&image) {
                seen.insert(image.clone());
                orbit.push(image);
            }
        }
        if orbit.len() > most {
            return None;
        }
        next += 1;
    }
    Some(orbit)
}

/// A tuple of points, and its stabilizer's orbits that are not points, from the shortest.
struct Flag {
    tuple: Vec<usize>,
    stabilizer: StabChain,
    orbits: Vec<Vec<usize>>,
}

impl Flag {
    fn new(tuple: Vec<usize>, stabilizer: StabChain) -> Self {
        let mut orbits = Orbits::lists(&stabilizer.orbits());
        orbits.retain(|orbit| orbit.len() > 1);
        orbits.sort_by_key(Vec::len);
        Self { tuple, stabilizer, orbits }
    }

    fn with(&self, point: usize) -> Self {
        Self::new([&self.tuple[..], &[point]].concat(), self.stabilizer.stabilizer(point))
    }

    /// The tuple with one short orbit, and all that is outside the longest.
    fn candidates(&self, short_orbits: usize) -> Vec<Vec<usize>> {
        let Some((longest, others)) = self.orbits.split_last() else { return Vec::new() };
        // Any subset of as many points would be in the orbit of the tuple.
        if longest.len() + self.tuple.len() == self.stabilizer.degree() {
            return Vec::new();
        }
        let with_tuple = |orbit: &Vec<usize>| [&self.tuple[..], orbit].concat();
        others.iter().take(short_orbits).map(with_tuple).chain([longest.clone()]).collect()
    }
}

/// The shortest of these orbits, up to the first with which no two points lie in the same subsets. Tells whether
/// there is such a one.
fn keep_shortest(orbits: &mut Vec<Vec<Bits>>, degree: usize, most: usize) -> bool {
    orbits.sort_by_key(Vec::len);
    orbits.truncate(most);
    // Classes of points, split by one subset after the other. A class keeps its name outside the subset.
    let (mut class, mut lengths) = (vec![0; degree], vec![degree]);
    for index in 0..orbits.len() {
        for subset in &orbits[index] {
            let mut inside: Vec<(usize, usize)> = points_of(subset).map(|point| (class[point], point)).collect();
            spend(8 * inside.len());
            inside.sort_unstable();
            for part in inside.chunk_by(|a, b| a.0 == b.0) {
                if part.len() < lengths[part[0].0] {
                    lengths[part[0].0] -= part.len();
                    lengths.push(part.len());
                    for &(_, point) in part {
                        class[point] = lengths.len() - 1;
                    }
                }
            }
            if lengths.len() == degree {
                orbits.truncate(index + 1);
                return true;
            }
        }
    }
    false
}

/// Short orbits of subsets, from two flags that grow: one in the longest orbits, and one in the shortest.
fn short_orbits(group: &Subgroup, sizes: &Subsets) -> Vec<Vec<Bits>> {
    let degree = group.chain.degree();
    let (mut found, mut tried, mut separates) = (Vec::<Vec<Bits>>::new(), FxHashSet::default(), false);
    let mut flags = [(); 2].map(|()| Flag::new(Vec::new(), group.chain.clone()));
    for depth in 0..sizes.longest_tuple {
        // One more point often splits the subsets so far into simpler ones.
        let is_last = separates;
        for (side, flag) in flags.iter_mut().enumerate() {
            let orbit = if side == 0 { flag.orbits.last() } else { flag.orbits.first() };
            let Some(orbit) = orbit.filter(|_| side == 0 || depth < sizes.longest_special_tuple) else { continue };
            *flag = flag.with(orbit[0]);
            for points in flag.candidates(sizes.short_orbits) {
                let (mut subset, size) =
                    (bits_of(degree, points.iter().copied()), points.len().min(degree - points.len()));
                if size < points.len() {
                    subset = bits_of(degree, (0..degree).filter(|x| subset[x / 64] >> (x % 64) & 1 == 0));
                }
                if size < 2 || !tried.insert(subset.clone()) || found.iter().any(|orbit| orbit.contains(&subset)) {
                    continue;
                }
                let longest = if separates {
                    found[found.len() - 1].len() - 1
                } else {
                    sizes.most + sizes.most_per_point * degree
                };
                found.extend(orbit_of(
                    &subset,
                    &group.generators,
                    longest.min(sizes.incidences / size.max(subset.len())),
                ));
                separates = keep_shortest(&mut found, degree, sizes.systems);
            }
        }
        if is_last {
            break;
        }
    }
    found
}

/// Adds a vertex for each subset in the geometry of the labeling coset `group · rep`.
pub(crate) fn draw(
    group: &Subgroup,
    rep: &Perm,
    sizes: &Subsets,
    owner: Owner,
    graph: &mut GraphBuilder,
) -> Vec<System> {
    let (degree, back) = (rep.degree(), rep.inverse());
    let orbits = if rep.is_identity() {
        short_orbits(group, sizes)
    } else {
        let generators = group.generators.iter().map(|generator| generator.conjugate(rep)).collect();
        short_orbits(&Subgroup { generators, chain: group.chain.conjugate(rep) }, sizes)
    };
    let mut systems = Vec::new();
    for (mut subsets, index) in orbits.into_iter().zip(0..) {
        let (owner, first_vertex) = (owner.with(pair(5, index)), graph.size());
        afford(32 * subsets.len() * points_of(&subsets[0]).count());
        for subset in &mut subsets {
            *subset = bits_of(degree, points_of(subset).map(|label| back.image(label)));
            let hub = owner.part(graph);
            for point in points_of(subset) {
                graph.arc(hub, point, owner.color);
            }
        }
        systems.push(System { color: owner.color, first_vertex, subsets });
    }
    systems
}

/// Colours the subsets of two geometries by how many points they share with those of the other. In a design, counting
/// neighbours would never see that.
pub(crate) fn meet(first: &System, second: &System, sizes: &Subsets, graph: &mut GraphBuilder) {
    let cost = second.subsets.len() * first.subsets[0].len();
    if cost.saturating_mul(first.subsets.len()) > sizes.meetings {
        return;
    }
    let mut sums = vec![first.color; second.subsets.len()];
    for (subset, vertex) in first.subsets.iter().zip(first.first_vertex..) {
        spend(2 * cost);
        let mut total = second.color;
        for (other, sum) in second.subsets.iter().zip(&mut sums) {
            let hash = mix(subset.iter().zip(other).map(|(a, b)| (a & b).count_ones()).sum());
            add(&mut total, hash);
            add(sum, hash);
        }
        graph.paint(vertex, total);
    }
    for (sum, vertex) in sums.into_iter().zip(second.first_vertex..) {
        graph.paint(vertex, sum);
    }
}
