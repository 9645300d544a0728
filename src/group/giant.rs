//! Alternating and symmetric groups, in their natural action or on subsets, recognized without a chain.

use num_bigint::BigUint;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::{Generator, Level, Orbits, RandomElements, StabChain, UnionFind};
use crate::control::spend;
use crate::linear::arithmetic;
use crate::perm::Perm;

/// From here on there is a prime between half the number of letters and that number less two.
const FEWEST_LETTERS: usize = 8;

/// The alternating or symmetric group on at least 8 letters, acting on all their k-subsets for one k
/// with 1 ≤ k < letters / 2. Which letter has which name is arbitrary.
#[derive(Clone, Debug)]
pub(crate) struct Giant {
    pub letters: usize,
    /// The k of the subsets.
    pub size: usize,
    /// Point after point, its letters in order.
    subsets: Vec<usize>,
    pub alternating: bool,
}

impl Giant {
    pub fn degree(&self) -> usize {
        self.subsets.len() / self.size
    }

    #[inline]
    pub fn subset(&self, point: usize) -> &[usize] {
        &self.subsets[point * self.size..][..self.size]
    }
}

/// An answer is certain, but bad luck may miss a giant.
pub(crate) fn recognize_giant(degree: usize, generators: &[Perm]) -> Option<Giant> {
    if degree >= FEWEST_LETTERS && has_coxeter_generators(degree, generators) {
        return Some(natural(degree, false));
    }
    if degree < FEWEST_LETTERS || Orbits::of(degree, generators).size(0) < degree {
        return None;
    }
    let mut random = RandomElements::new(degree, generators);
    let on_subsets = shapes(degree).find_map(|shape| {
        let (level, suborbits) = probable_suborbits(degree, generators, shape.size + 1, &mut random)?;
        let (giant, action) = shape.label_points(&level, &suborbits, generators)?;
        has_jordan_element(shape.letters, &mut RandomElements::new(shape.letters, &action), degree).then_some(giant)
    });
    on_subsets.or_else(|| {
        has_jordan_element(degree, &mut random, degree).then(|| natural(degree, generators.iter().all(Perm::is_even)))
    })
}

/// The same question for a complete chain. It never misses.
pub(crate) fn giant_of(chain: &StabChain) -> Option<Giant> {
    let degree = chain.degree();
    let top = chain.levels.iter().find(|level| level.orbit().len() > 1)?;
    if degree < FEWEST_LETTERS || top.orbit().len() < degree {
        return None;
    }
    let lengths = || chain.levels.iter().map(|level| level.orbit().len()).filter(|&length| length > 1);
    if lengths().take(degree - 2).eq((3..=degree).rev()) {
        return Some(natural(degree, lengths().count() == degree - 2));
    }
    shapes(degree).find_map(|shape| {
        // A base of a giant separates all letters but two, and each base point holds few.
        if lengths().count() * shape.size < shape.letters - 2 {
            return None;
        }
        let (order, half) = (chain.order(), (3..=shape.letters).map(BigUint::from).product::<BigUint>());
        if order != half && order != half * 2u8 {
            return None;
        }
        let generators: Vec<Perm> = chain.generators().cloned().collect();
        Some(shape.label_points(top, &chain.stabilizer(top.base()).orbits(), &generators)?.0)
    })
}

/// Whether one generator is a cycle through all points and another swaps two neighbours on it, as in
/// nearly every symmetric group that a caller sends. Conjugates of the swap are then all of Coxeter's.
fn has_coxeter_generators(degree: usize, generators: &[Perm]) -> bool {
    let swap = generators.iter().find(|g| g.support_size() == 2).and_then(|g| g.moves().next());
    let joins = |g: &Perm, (a, b): (usize, usize)| g.image(a) == b || g.image(b) == a;
    swap.is_some_and(|swap| generators.iter().any(|g| joins(g, swap) && g.cycle_type() == [degree]))
}

fn natural(letters: usize, alternating: bool) -> Giant {
    spend(letters);
    Giant { letters, size: 1, subsets: (0..letters).collect(), alternating }
}

/// Looks for a cycle of prime length p with n/2 < p < n - 2. A transitive group with one is primitive,
/// and by Jordan's theorem it holds the alternating group. The search is longer the more a miss costs,
/// which is told by the number of points at `stake`.
fn has_jordan_element(degree: usize, random: &mut RandomElements, stake: usize) -> bool {
    let bits = stake.ilog2() as usize;
    let mut tries = if stake <= 256 { bits } else { 3 * bits };
    let mut tried = 0;
    while tried < tries {
        tried += 1;
        let lengths = random.draw().cycle_type();
        let long = lengths.iter().copied().max().unwrap_or(0);
        // An element of a giant has about ln n cycles, and one is the longest.
        if lengths.len() > 3 * bits || lengths.iter().filter(|&&length| length == long).count() > 1 {
            tried += 2;
        }
        if 2 * long <= degree {
            continue;
        }
        if long + 2 < degree && (2..=long.isqrt()).all(|divisor| !long.is_multiple_of(divisor)) {
            return true;
        }
        // Cycles of unrelated lengths are common in giants and rare elsewhere.
        if lengths
            .iter()
            .any(|&short| short > 1 && (2..=short).all(|d| !short.is_multiple_of(d) || !long.is_multiple_of(d)))
        {
            tries = 30 * bits;
        }
    }
    false
}

/// A transversal of a transitive group, and the orbits of random elements of the point stabilizer, if
/// there come to be `rank` of them.
fn probable_suborbits(
    degree: usize,
    generators: &[Perm],
    rank: usize,
    random: &mut RandomElements,
) -> Option<(Level, Orbits)> {
    let labels = generators.iter().cloned().chain([random.draw()]);
    let level = Level::spanned(degree, 0, labels.map(Generator::new).collect::<Vec<_>>().iter(), degree);
    let mut classes = UnionFind::new(degree);
    let bits = degree.ilog2();
    for _ in 0..if degree <= 256 { bits } else { 2 * bits } {
        let mut element = random.draw();
        level.pull(element.image(0), &mut element);
        classes.absorb(&element);
        let count = (0..degree).filter(|&x| classes.find(x) == x).count();
        if count <= rank {
            return (count == rank).then(|| (level, classes.into_orbits()));
        }
    }
    None
}

/// The subsets of `size` out of `letters`.
#[derive(Clone, Copy)]
struct Shape {
    letters: usize,
    size: usize,
}

/// Those here are no larger than the degree.
fn binomial(n: usize, k: usize) -> usize {
    arithmetic::binomial(n, k) as usize
}

/// The shapes with `degree` subsets of at least two letters each.
fn shapes(degree: usize) -> impl Iterator<Item = Shape> {
    (2..).take_while(move |&size| binomial(2 * size + 1, size) <= degree).filter_map(move |size| {
        let (mut letters, mut count) = (2 * size + 1, binomial(2 * size + 1, size));
        while count < degree {
            letters += 1;
            count = count * letters / (letters - size);
        }
        (count == degree && letters >= FEWEST_LETTERS).then_some(Shape { letters, size })
    })
}

impl Shape {
    /// Names the points by subsets so that the group acts through the letters, and gives the generators'
    /// transitive action on those. The group is a giant exactly if that action is one.
    fn label_points(self, level: &Level, suborbits: &Orbits, generators: &[Perm]) -> Option<(Giant, Vec<Perm>)> {
        let adjacent = |&x: &usize| suborbits.size(x) == self.size * (self.letters - self.size);
        let mut neighbours = suborbits.representatives().filter(adjacent);
        neighbours.find_map(|neighbour| self.act_on_stars(self.star(level, suborbits, neighbour)?, generators))
    }

    /// The points that hold one letter, supposing that `neighbour` differs from the base in that letter only.
    fn star(self, level: &Level, suborbits: &Orbits, neighbour: usize) -> Option<Vec<usize>> {
        let degree = level.orbit().len();
        // The suborbits form a path, along which the number of letters not shared with the base grows.
        let mut path = vec![level.base(), neighbour];
        while path.len() <= self.size {
            let to_base = level.to_base(path[path.len() - 1]);
            let adjacent = (0..degree).filter(|&x| suborbits.least(to_base.image(x)) == neighbour);
            path.push(adjacent.map(|x| suborbits.least(x)).find(|x| !path.contains(x))?);
        }
        let distance: Vec<usize> =
            (0..degree).map(|x| path.iter().position(|&y| y == suborbits.least(x))).collect::<Option<_>>()?;
        // If `other` has b where the base has a, these are the points with a and without b.
        let nearer_than = |other: usize| {
            let (to_base, distance) = (level.to_base(other), &distance);
            (0..degree).filter(move |&x| distance[x] < distance[to_base.image(x)])
        };
        let first: FxHashSet<usize> = nearer_than(neighbour).collect();
        let mut star = first.clone();
        // A common neighbour shares a or b, and fewer than `size` share b.
        let common = (0..degree).filter(|&x| distance[x] == 1 && distance[level.pull_point(neighbour, x)] == 1);
        for other in common.take(2 * self.size) {
            let points: Vec<usize> = nearer_than(other).collect();
            if points.iter().filter(|x| first.contains(x)).count() == binomial(self.letters - 3, self.size - 1) {
                star.extend(points);
            }
        }
        (star.len() == binomial(self.letters - 1, self.size - 1)).then(|| star.into_iter().collect())
    }

    /// Takes the images of `star` as the letters, and checks that this names each subset once.
    fn act_on_stars(self, mut star: Vec<usize>, generators: &[Perm]) -> Option<(Giant, Vec<Perm>)> {
        star.sort_unstable();
        let mut letter_of = FxHashMap::from_iter([(star.clone(), 0)]);
        let (mut stars, mut images) = (vec![star], vec![Vec::new(); generators.len()]);
        let degree = binomial(self.letters, self.size);
        let (mut subsets, mut counts) = (vec![0; degree * self.size], vec![0; degree]);
        for letter in 0..self.letters {
            for &point in stars.get(letter)? {
                *subsets[point * self.size..][..self.size].get_mut(counts[point])? = letter;
                counts[point] += 1;
            }
            for (generator, images) in generators.iter().zip(&mut images) {
                spend(16 * stars[letter].len());
                let mut image: Vec<usize> = stars[letter].iter().map(|&x| generator.image(x)).collect();
                image.sort_unstable();
                images.push(*letter_of.entry(image).or_insert_with_key(|image| {
                    stars.push(image.clone());
                    stars.len() - 1
                }));
            }
            if stars.len() > self.letters {
                return None;
            }
        }
        let mut seen = FxHashSet::with_capacity_and_hasher(degree, FxBuildHasher);
        if !subsets.chunks(self.size).zip(counts).all(|(subset, count)| count == self.size && seen.insert(subset)) {
            return None;
        }
        let action: Vec<Perm> = images.iter().map(|images| Perm::from_images(images)).collect();
        let (Self { letters, size }, alternating) = (self, action.iter().all(Perm::is_even));
        Some((Giant { letters, size, subsets, alternating }, action))
    }
}
