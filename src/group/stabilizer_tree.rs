//! The stabilizers of tuples of points in one group, computed once for each orbit of tuples.
//!
//! They form a tree. A stabilizer has one step for each of its orbits, which leads to the stabilizer of one point of
//! that orbit, and tells how to send each other point there. Any tuple is thus *pulled* onto a path of the tree, and no
//! chain is conjugated for it. Steps are made when they are first needed.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

use rustc_hash::FxHashMap;

use super::{FullWreath, Level, Orbits, StabChain};
use crate::control::spend;
use crate::perm::Perm;

/// The tree of one search forgets its steps when they hold about this many points.
const MOST_POINTS: usize = 1 << 23;

/// A tree that outlives its question keeps a step if at least one in this many paths takes it.
const MOST_RARITY: usize = 256;

/// Pulling one point costs about as much as multiplying out the representative on this many.
const POINT_COST: usize = 12;

/// Asks for so many more bytes in which to keep a step, and tells whether they were granted.
pub(crate) type Room = Arc<dyn Fn(usize) -> bool + Send + Sync>;

/// A stabilizer, with the tree below it. Numbers from the degree on stand for points that the whole group fixes.
pub(crate) struct StabilizerTree {
    group: Group,
    pub orbits: Orbits,
    /// Whether each step leads to the least point of its orbit. Otherwise it may save a change of base.
    is_least: bool,
    /// By the least point of their orbit.
    steps: Mutex<FxHashMap<u32, Step>>,
    keeping: Keeping,
}

#[derive(Clone)]
pub(crate) struct Step {
    /// The orbit, with the elements that send its points to the one that `below` fixes.
    pub level: Arc<Level>,
    pub below: Arc<StabilizerTree>,
}

pub(super) enum Group {
    Chain(StabChain),
    Wreath(FullWreath),
}

/// Which steps are kept for the next path that takes them.
#[derive(Clone)]
enum Keeping {
    None,
    /// All, until there are too many.
    Recent(Arc<Mutex<Recent>>),
    /// Those that there is room for. One in so many paths takes a given step from the parent.
    Common(Room, usize),
}

#[derive(Default)]
struct Recent {
    points: usize,
    /// The stabilizers that hold steps.
    parents: Vec<Weak<StabilizerTree>>,
    /// All paths end in this one.
    trivial: Option<Arc<StabilizerTree>>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl StabilizerTree {
    /// A tree whose steps lead to least points. With `room`, it keeps the common ones for good.
    pub fn lasting(chain: StabChain, room: Option<Room>) -> Arc<Self> {
        Self::new(Group::Chain(chain), true, room.map_or(Keeping::None, |room| Keeping::Common(room, 1)))
    }

    /// The tree of one search.
    pub(super) fn passing(group: Group, is_least: bool) -> Arc<Self> {
        Self::new(group, is_least, Keeping::Recent(Arc::default()))
    }

    fn new(group: Group, is_least: bool, mut keeping: Keeping) -> Arc<Self> {
        let orbits = match &group {
            Group::Chain(chain) => chain.orbits(),
            Group::Wreath(wreath) => wreath.orbits(),
        };
        if let Keeping::Common(_, rarity) = &mut keeping {
            *rarity *= orbits.representatives().filter(|&point| orbits.size(point) > 1).count().max(2);
            if *rarity > MOST_RARITY {
                keeping = Keeping::None;
            }
        }
        Arc::new(Self { group, orbits, is_least, steps: Mutex::default(), keeping })
    }

    /// Only the tree of a [labeling coset](super::Stabilizer::of_labelings) may lack one.
    pub fn chain(&self) -> &StabChain {
        let Group::Chain(chain) = &self.group else { unreachable!("this tree was made from a chain") };
        chain
    }

    pub fn is_trivial(&self) -> bool {
        self.group.is_trivial()
    }

    /// The least point in the orbit of `point`.
    #[inline]
    pub fn least(&self, point: u32) -> u32 {
        self.orbits.names().get(point as usize).copied().unwrap_or(point)
    }

    #[inline]
    pub fn moves(&self, point: u32) -> bool {
        (point as usize) < self.degree() && self.orbits.size(point as usize) > 1
    }

    #[inline]
    fn degree(&self) -> usize {
        self.orbits.names().len()
    }

    /// The step for the orbit of a point that the group moves. It depends on the orbit alone.
    pub fn step(self: &Arc<Self>, point: u32) -> Step {
        let least = self.least(point);
        if let Some(step) = lock(&self.steps).get(&least) {
            return step.clone();
        }
        let (level, group, levels, is_granted) = match &self.group {
            Group::Chain(chain) => {
                let top = &chain.levels()[0];
                let keeps_base = !self.is_least && top.contains(point as usize);
                let chain = chain.rebased(if keeps_base { top.base() } else { least as usize });
                let is_granted =
                    matches!(&self.keeping, Keeping::Common(room, _) if room(chain.bytes() + 8 * chain.degree()));
                (chain.levels()[0].clone(), Group::Chain(chain.tail(1)), chain.levels().len(), is_granted)
            }
            Group::Wreath(wreath) => {
                let (level, below) = wreath.fix(least as usize);
                (Arc::new(level), Group::Wreath(below), 4, false)
            }
        };
        let below = match &self.keeping {
            Keeping::Recent(recent) => {
                let recent = &mut *lock(recent);
                recent.make_room(self, (self.degree() + 64) * (4 * levels + 4));
                if group.is_trivial() {
                    recent.trivial.get_or_insert_with(|| Self::new(group, self.is_least, Keeping::None)).clone()
                } else {
                    Self::new(group, self.is_least, self.keeping.clone())
                }
            }
            _ if is_granted => Self::new(group, self.is_least, self.keeping.clone()),
            _ => return Step { level, below: Self::new(group, self.is_least, Keeping::None) },
        };
        let step = Step { level, below };
        lock(&self.steps).insert(least, step.clone());
        step
    }
}

impl Group {
    fn is_trivial(&self) -> bool {
        match self {
            Self::Chain(chain) => chain.is_trivial(),
            Self::Wreath(wreath) => wreath.is_trivial(),
        }
    }
}

impl Recent {
    /// For a new step from `parent` that holds so many points.
    fn make_room(&mut self, parent: &Arc<StabilizerTree>, points: usize) {
        self.points += points;
        if self.points > MOST_POINTS {
            self.points = 0;
            for parent in self.parents.drain(..).filter_map(|parent| parent.upgrade()) {
                *lock(&parent.steps) = FxHashMap::default();
            }
        }
        if lock(&parent.steps).is_empty() {
            self.parents.push(Arc::downgrade(parent));
        }
    }
}

impl Step {
    /// The image of `other` under the element that pulls `point`.
    #[inline]
    pub fn pull_one(&self, point: u32, other: u32) -> u32 {
        if (other as usize) < self.below.degree() {
            self.level.pull_point(point as usize, other as usize) as u32
        } else {
            other
        }
    }

    /// The same for each of `others`.
    pub fn pull_all(&self, point: u32, others: &mut [u32]) {
        let degree = self.below.degree();
        spend(POINT_COST * others.len());
        if POINT_COST * others.len() < degree {
            for other in others {
                *other = self.pull_one(point, *other);
            }
        } else if point as usize != self.level.base() {
            let element = self.level.to_base(point as usize);
            for other in others.iter_mut().filter(|other| (**other as usize) < degree) {
                *other = element.image(*other as usize) as u32;
            }
        }
    }

    /// Multiplies `perm` on the right by that element.
    pub fn pull(&self, point: u32, perm: &mut Perm) {
        self.level.pull(point as usize, perm);
    }
}
