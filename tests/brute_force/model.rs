//! Objects with their groups listed in full, and their isomorphisms by trying every permutation.
//! Nothing here computes with the library: its types are only read and written.

use std::rc::Rc;

use normalizer_se::{Group, Object, Permutation};
use rustc_hash::FxHashSet;

/// Every permutation here acts on the points below this. Smaller degrees fix the rest.
pub const POINTS: usize = 7;

pub type Images = [u8; POINTS];

pub const IDENTITY: Images = [0, 1, 2, 3, 4, 5, 6];

/// First `left`, then `right`.
pub fn product(left: Images, right: Images) -> Images {
    left.map(|x| right[x as usize])
}

pub fn inverse(perm: Images) -> Images {
    let mut inverse = IDENTITY;
    IDENTITY.iter().for_each(|&x| inverse[perm[x as usize] as usize] = x);
    inverse
}

pub fn conjugate(perm: Images, by: Images) -> Images {
    product(product(inverse(by), perm), by)
}

pub fn read_perm(perm: &Permutation) -> Images {
    assert!(perm.moves().all(|(x, _)| x < POINTS), "{perm:?} moves a point past the degree");
    IDENTITY.map(|x| perm.image(x as usize) as u8)
}

pub fn write_perm(perm: Images) -> Permutation {
    Permutation::from_images(perm.map(usize::from)).unwrap()
}

fn sorted(perms: impl IntoIterator<Item = Images>) -> Rc<[Images]> {
    let mut perms: Vec<Images> = perms.into_iter().collect();
    perms.sort_unstable_by_key(|&perm| key(perm));
    perms.into()
}

/// Orders permutations as their images do, and faster.
fn key(perm: Images) -> u64 {
    perm.iter().fold(0, |key, &x| key << 8 | u64::from(x))
}

/// A group with all its elements.
#[derive(Clone)]
pub struct Listed {
    pub generators: Vec<Images>,
    /// Sorted.
    pub elements: Rc<[Images]>,
}

impl Listed {
    pub fn new(generators: Vec<Images>) -> Self {
        Self::at_most(usize::MAX, generators).unwrap()
    }

    /// The group, unless it has more than `bound` elements.
    pub fn at_most(bound: usize, generators: Vec<Images>) -> Option<Self> {
        let (mut seen, mut queue) = (FxHashSet::from_iter([IDENTITY]), vec![IDENTITY]);
        while let Some(element) = queue.pop() {
            queue.extend(generators.iter().map(|&g| product(element, g)).filter(|&next| seen.insert(next)));
            if seen.len() > bound {
                return None;
            }
        }
        Some(Self { generators, elements: sorted(seen) })
    }

    /// Also checks the order, if one is stated.
    pub fn read(group: &Group) -> Self {
        let listed = Self::new(group.generators().iter().map(read_perm).collect());
        assert!(group.order().is_none_or(|order| *order == listed.elements.len().into()), "false order in {group:?}");
        listed
    }

    pub fn contains(&self, perm: Images) -> bool {
        self.elements.binary_search_by_key(&key(perm), |&element| key(element)).is_ok()
    }

    fn is_conjugate(&self, by: Images, other: &Self) -> bool {
        self.elements.len() == other.elements.len() && self.generators.iter().all(|&g| other.contains(conjugate(g, by)))
    }
}

/// An object. A group is its own coset.
#[derive(Clone)]
pub enum Model {
    Point(u8),
    Perm(Images),
    Coset(Listed, Images),
    Labelings(Listed, Images),
    Tuple(Vec<Model>),
    /// Members may repeat.
    Set(Vec<Model>),
}

impl Model {
    pub fn read(object: &Object) -> Self {
        match object {
            Object::Point(point) => Self::Point(u8::try_from(*point).unwrap()),
            Object::Perm(perm) => Self::Perm(read_perm(perm)),
            Object::Group(group) => Self::Coset(Listed::read(group), IDENTITY),
            Object::Coset(group, rep) => Self::Coset(Listed::read(group), read_perm(rep)),
            Object::LabelingCoset(group, rep) => Self::Labelings(Listed::read(group), read_perm(rep)),
            Object::Tuple(entries) => Self::Tuple(entries.iter().map(Self::read).collect()),
            Object::Set(members) => Self::Set(members.iter().map(Self::read).collect()),
        }
    }

    /// Whether `by` sends this object to `other`.
    pub fn is_sent(&self, by: Images, other: &Self) -> bool {
        match (self, other) {
            (Self::Point(x), Self::Point(y)) => by[*x as usize] == *y,
            (Self::Perm(p), Self::Perm(q)) => conjugate(*p, by) == *q,
            (Self::Coset(g, p), Self::Coset(h, q)) => {
                g.is_conjugate(by, h) && h.contains(product(conjugate(*p, by), inverse(*q)))
            }
            (Self::Labelings(g, p), Self::Labelings(h, q)) => {
                g.is_conjugate(by, h) && h.contains(product(product(inverse(by), *p), inverse(*q)))
            }
            (Self::Tuple(xs), Self::Tuple(ys)) => {
                xs.len() == ys.len() && xs.iter().zip(ys).all(|(x, y)| x.is_sent(by, y))
            }
            (Self::Set(xs), Self::Set(ys)) => {
                xs.iter().all(|x| ys.iter().any(|y| x.is_sent(by, y)))
                    && ys.iter().all(|y| xs.iter().any(|x| x.is_sent(by, y)))
            }
            _ => false,
        }
    }

    /// The elements of `within` that send this object to `other`, in order.
    pub fn isomorphisms<'a>(&'a self, other: &'a Self, within: &'a Listed) -> impl Iterator<Item = Images> + 'a {
        within.elements.iter().copied().filter(|&by| self.is_sent(by, other))
    }

    pub fn image(&self, by: Images) -> Self {
        let group = |group: &Listed| Listed {
            generators: group.generators.iter().map(|&g| conjugate(g, by)).collect(),
            elements: sorted(group.elements.iter().map(|&g| conjugate(g, by))),
        };
        match self {
            Self::Point(point) => Self::Point(by[*point as usize]),
            Self::Perm(perm) => Self::Perm(conjugate(*perm, by)),
            Self::Coset(listed, rep) => Self::Coset(group(listed), conjugate(*rep, by)),
            Self::Labelings(listed, rep) => Self::Labelings(group(listed), product(inverse(by), *rep)),
            Self::Tuple(entries) => Self::Tuple(entries.iter().map(|entry| entry.image(by)).collect()),
            Self::Set(members) => Self::Set(members.iter().map(|member| member.image(by)).collect()),
        }
    }
}
