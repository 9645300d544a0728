//! The group in which answers are sought, recognized or with a proved chain.

use std::ops::Deref;
use std::sync::{Arc, Once};

use fastrand::Rng;
use num_bigint::BigUint;

use super::{Group, Permutation, Support};
use crate::control::afford;
use crate::group::orders::{factorial, product};
use crate::group::{FullWreath, Orbits, Room, StabChain, StabilizerTree, Subgroup, recognize_giant};
use crate::perm::Perm;

const FIXED: u32 = u32::MAX;

/// The ambient group, which also says which labelings are allowed. Clones share their contents.
///
/// It acts on *places*. Under colours those are the points, and otherwise the points that it moves. A dense [`Perm`]
/// permutes the places, and a sparse [`Permutation`] the points.
#[derive(Clone)]
pub(crate) enum AmbientGroup {
    Colored(Colors),
    /// Any other group. The labelings are its elements.
    Within(Arc<Proved>),
}

/// The permutations that keep the colour of each point, or the `even` ones of those.
#[derive(Clone)]
pub(crate) struct Colors {
    /// By point. Only their order matters.
    pub of: Arc<[usize]>,
    pub even: bool,
    /// Whether the labelings are the group's elements. Otherwise they give the first colour the first labels, and so on.
    pub in_place: bool,
}

/// A group with a proved chain on its places.
pub(crate) struct Proved {
    group: Subgroup,
    /// By place.
    pub points: Vec<usize>,
    /// By point, up to the last that has one.
    places: Vec<u32>,
    pub stabilizers: Arc<StabilizerTree>,
    filled: Once,
}

impl AmbientGroup {
    /// The symmetric group.
    pub fn all(degree: usize) -> Self {
        Self::colored(vec![0; degree])
    }

    pub fn colored(colors: Vec<usize>) -> Self {
        Self::Colored(Colors { of: colors.into(), even: false, in_place: false })
    }

    /// The same for colours of any kind.
    pub fn from_colors<Color: Ord>(colors: &[Color]) -> Self {
        let (mut points, mut ranks): (Vec<usize>, _) = ((0..colors.len()).collect(), vec![0; colors.len()]);
        points.sort_by_key(|&point| &colors[point]);
        for (rank, class) in points.chunk_by(|&a, &b| colors[a] == colors[b]).enumerate() {
            class.iter().for_each(|&point| ranks[point] = rank);
        }
        Self::colored(ranks)
    }

    /// This group as it is, with a place for each point.
    pub fn within(group: Subgroup) -> Self {
        let degree = group.chain.degree();
        Self::Within(Arc::new(Proved::new(group, (0..degree).collect(), (0..degree as u32).collect(), None)))
    }

    /// The group that a caller gave. Its tree of stabilizers keeps what it has `room` for.
    pub fn prove(group: &Group, room: Option<Room>) -> Self {
        let end = group.end();
        afford(12 * end);
        let mut places = vec![FIXED; end];
        group.points().for_each(|point| places[point] = 0);
        let points: Vec<usize> = (0..end).filter(|&point| places[point] != FIXED).collect();
        for (place, &point) in (0..).zip(&points) {
            places[point] = place;
        }
        let (degree, place) = (points.len(), |point: usize| places[point] as usize);
        let dense = |g: &Permutation| Perm::from_moves(degree, g.moves().map(|(x, y)| (place(x), place(y))));
        let generators: Vec<Perm> = group.generators().iter().map(dense).collect();
        let even = degree > 0 && generators.iter().all(Perm::is_even);
        let by_orbits = |orbits: &Orbits, points: &[usize]| {
            let mut colors: Vec<usize> = (0..end).collect();
            for (place, &point) in points.iter().enumerate() {
                colors[point] = points[orbits.least(place)];
            }
            Self::Colored(Colors { of: colors.into(), even, in_place: true })
        };
        if recognize_giant(degree, &generators).is_some_and(|giant| giant.letters == degree) {
            return by_orbits(&Orbits::of(degree, &generators), &points);
        }
        let group = match FullWreath::recognize(&generators, None) {
            Some(wreath) => Subgroup { generators, chain: wreath.chain() },
            None => Subgroup::new(degree, generators),
        };
        let proved = Proved::new(group, points, places, room);
        let orbits = &proved.stabilizers.orbits;
        if proved.chain.levels().len() + orbits.representatives().count() + 1 >= degree {
            let colored = by_orbits(orbits, &proved.points);
            if colored.order() == proved.chain.order() {
                return colored;
            }
        }
        Self::Within(Arc::new(proved))
    }

    /// A group from [`Self::prove`], with places for all of `degree` points if it is one of colours.
    pub fn padded(self, degree: usize) -> Self {
        match self {
            Self::Colored(colors) if colors.of.len() < degree => {
                let of = colors.of.iter().copied().chain(colors.of.len()..degree).collect();
                Self::Colored(Colors { of, ..colors })
            }
            _ => self,
        }
    }

    /// The group on the places of `support`. Colours are cut down to those, with no regard to parity. Any other group
    /// moves no point outside them.
    pub fn on(&self, support: &Support) -> Self {
        let degree = support.points.len();
        match self {
            Self::Colored(colors) => Self::colored(support.points.iter().map(|&point| colors.of[point]).collect()),
            Self::Within(proved) if proved.points.len() == degree => self.clone(),
            Self::Within(proved) => {
                let place = |own: usize| support.places[proved.points[own]];
                let widen = |g: &Perm| Perm::from_moves(degree, g.moves().map(|(x, y)| (place(x), place(y))));
                let base: Vec<usize> = proved.chain.base().into_iter().map(place).collect();
                let chain = StabChain::from_strong(degree, &base, proved.chain.generators().map(widen));
                Self::within(Subgroup { generators: proved.generators.iter().map(widen).collect(), chain })
            }
        }
    }

    pub fn colors(&self) -> Option<&Colors> {
        if let Self::Colored(colors) = self { Some(colors) } else { None }
    }

    /// The number of places.
    pub fn degree(&self) -> usize {
        match self {
            Self::Colored(colors) => colors.of.len(),
            Self::Within(proved) => proved.points.len(),
        }
    }

    /// The orbits on the places. Those of colours come in the order of the colours.
    pub fn orbits(&self) -> Vec<Vec<usize>> {
        match self {
            Self::Colored(colors) => colors.classes(&colors.sorted()).map(<[usize]>::to_vec).collect(),
            Self::Within(proved) => proved.stabilizers.orbits.lists(),
        }
    }

    pub fn order(&self) -> BigUint {
        match self {
            Self::Colored(colors) => {
                let lengths: Vec<usize> = colors.classes(&colors.sorted()).map(<[usize]>::len).collect();
                product(lengths.into_iter().filter(|&length| length > 1).map(factorial).collect())
                    >> u8::from(colors.even)
            }
            Self::Within(proved) => proved.chain.order(),
        }
    }

    /// Whether a subgroup of this order is the whole group.
    pub fn has_order(&self, order: &BigUint) -> bool {
        if let Self::Colored(colors) = self {
            let sorted = colors.sorted();
            let factors = colors.classes(&sorted).flat_map(|class| 2..=class.len());
            // The factorials are worked out only if they are near.
            if factors.map(|factor| (factor as f64).log2()).sum::<f64>() > order.bits() as f64 + 4.0 {
                return false;
            }
        }
        self.order() == *order
    }

    /// Whether a permutation of the places lies in the group.
    pub fn holds(&self, perm: &Perm) -> bool {
        match self {
            Self::Colored(Colors { of, even, .. }) => {
                perm.moves().all(|(x, y)| of[x] == of[y]) && (!even || perm.is_even())
            }
            Self::Within(proved) => proved.chain.contains(perm),
        }
    }

    /// Whether these permutations of the points all lie in the group.
    pub fn contains_all(&self, perms: &[Permutation]) -> bool {
        match self {
            Self::Colored(colors) => {
                perms.iter().all(|perm| colors.are_kept_by(perm) && (!colors.even || perm.is_even()))
            }
            Self::Within(proved) => {
                let dense: Option<Vec<Perm>> = perms.iter().map(|perm| proved.on_places(perm)).collect();
                dense.is_some_and(|dense| proved.chain.contains_all(dense))
            }
        }
    }

    pub fn contains(&self, perm: &Permutation) -> bool {
        self.contains_all(std::slice::from_ref(perm))
    }

    /// Each element is as likely as any other.
    pub fn random_element(&self, rng: &mut Rng) -> Permutation {
        let colors = match self {
            Self::Colored(colors) => colors,
            Self::Within(proved) => return proved.on_points(&proved.chain.random_element(rng)),
        };
        let points = colors.sorted();
        let mut images = points.clone();
        loop {
            images.chunk_by_mut(|&a, &b| colors.of[a] == colors.of[b]).for_each(|class| rng.shuffle(class));
            let element = Permutation::from_bijection(points.iter().copied().zip(images.iter().copied()));
            if !colors.even || element.is_even() {
                return element;
            }
        }
    }

    pub fn bytes(&self) -> usize {
        let Self::Within(proved) = self else { return 8 * self.degree() };
        let generators = proved.generators.len() * (size_of::<Perm>() + Perm::heap_bytes(self.degree()));
        4 * proved.places.len() + 24 * self.degree() + proved.chain.bytes() + generators
    }
}

impl Colors {
    /// The points, sorted by colour.
    pub fn sorted(&self) -> Vec<usize> {
        let mut points: Vec<usize> = (0..self.of.len()).collect();
        points.sort_by_key(|&point| self.of[point]);
        points
    }

    /// The runs of one colour among points that are sorted by colour.
    pub fn classes<'a>(&self, sorted: &'a [usize]) -> impl Iterator<Item = &'a [usize]> {
        sorted.chunk_by(|&a, &b| self.of[a] == self.of[b])
    }

    /// The labels of the first colour, then those of the second, and so on.
    pub fn labels(&self) -> Vec<usize> {
        if self.in_place { self.sorted() } else { (0..self.of.len()).collect() }
    }

    pub fn are_kept_by(&self, perm: &Permutation) -> bool {
        perm.end() <= self.of.len() && perm.moves().all(|(point, image)| self.of[point] == self.of[image])
    }
}

impl Proved {
    fn new(group: Subgroup, points: Vec<usize>, places: Vec<u32>, room: Option<Room>) -> Self {
        let stabilizers = StabilizerTree::lasting(group.chain.clone(), room);
        Self { group, points, places, stabilizers, filled: Once::new() }
    }

    /// The place of a point. Those that have none get numbers after all places, with gaps.
    #[inline]
    pub fn place(&self, point: usize) -> u32 {
        let moved = self.places.get(point).copied().filter(|&place| place != FIXED);
        moved.unwrap_or((self.points.len() + point) as u32)
    }

    /// A permutation of the places, on the points.
    pub fn on_points(&self, perm: &Perm) -> Permutation {
        Permutation::spread(perm, |place| self.points[place])
    }

    /// A permutation of the points on the places, unless it moves one that has none.
    fn on_places(&self, perm: &Permutation) -> Option<Perm> {
        let (degree, place) = (self.points.len(), |point: usize| self.place(point) as usize);
        let moves = || perm.moves().map(|(x, y)| (place(x), place(y)));
        moves().all(|(x, _)| x < degree).then(|| Perm::from_moves(degree, moves()))
    }

    pub fn fill_tables(&self) {
        if !self.filled.is_completed() {
            // This may be stopped halfway, which would poison the flag.
            self.chain.fill_tables();
            self.filled.call_once(|| ());
        }
    }
}

impl Deref for Proved {
    type Target = Subgroup;

    fn deref(&self) -> &Subgroup {
        &self.group
    }
}
