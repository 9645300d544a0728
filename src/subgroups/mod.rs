//! The conjugacy classes of subgroups of a group, by cyclic extension.
//!
//! A subgroup is perfect, or has a normal subgroup of prime index. One of those is its *parent*, by a rule that
//! conjugation respects. So the classes form a forest whose roots are the perfect subgroups, and each class is found
//! once, from its parent, with no table of the classes found so far (McKay's canonical augmentation).
//!
//! ```
//! use std::ops::ControlFlow;
//! use normalizer_se::subgroups::{Scope, Subgroups};
//! use normalizer_se::{BigUint, Group, Permutation};
//!
//! let s4 = Group::new([Permutation::from_cycles([[0, 1, 2, 3]])?, Permutation::from_cycles([[0, 1]])?]);
//! let (subgroups, mut lengths) = (Subgroups::new(s4), Vec::new());
//! subgroups.for_each(|class| {
//!     lengths.push(class.length);
//!     ControlFlow::Continue(())
//! })?;
//! assert_eq!(subgroups.scope()?, Scope::All);
//! assert_eq!((lengths.len(), lengths.iter().sum()), (11, BigUint::from(30u8)));
//! # Ok::<(), normalizer_se::Error>(())
//! ```

mod characters;
mod colours;
mod cosets;
mod node;
mod parent;
mod path;
mod roots;
mod searches;
mod series;
mod sylow;
#[cfg(test)]
mod tests;
mod tuning;
mod walk;
mod whole;

use std::ops::ControlFlow;

use node::Node;
use num_bigint::BigUint;
pub use path::Path;
use tuning::Tuning;
use whole::Whole;

use crate::{Control, Error, Group};

/// A conjugacy class of subgroups.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Class {
    /// Its place in the forest.
    pub path: Path,
    /// One member, with its order. The generators are those of the parent class's member, and one more.
    pub group: Group,
    /// That member's normalizer, with its order. The generators start with the member's.
    pub normalizer: Group,
    /// The number of members.
    pub length: BigUint,
}

/// Which classes the forest holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// All of them, since the group is solvable.
    All,
    /// Those of solvable subgroups.
    Solvable,
    /// Those of solvable subgroups, and of subgroups whose derived series ends in a conjugate of a given perfect group.
    AbovePerfect,
}

/// Lists classes of subgroups. Their order and their members depend only on the group and on the classes of the
/// perfect subgroups: not on generators, nor on the number of cores.
#[derive(Clone, Debug)]
pub struct Subgroups {
    group: Group,
    perfect: Vec<Group>,
    below: Option<Path>,
    start: Option<Path>,
    depth: usize,
    control: Control,
    tuning: Tuning,
}

impl Subgroups {
    /// The classes of solvable subgroups of `group`, without limits.
    pub fn new(group: Group) -> Self {
        let (perfect, below, start, control, tuning) = Default::default();
        Self { group, perfect, below, start, depth: usize::MAX, control, tuning }
    }

    /// Also lists the classes above these perfect subgroups, which may be conjugate or trivial. With a member of each
    /// perfect class, the list is complete.
    pub fn perfect(mut self, groups: impl IntoIterator<Item = Group>) -> Self {
        self.perfect = groups.into_iter().collect();
        self
    }

    /// Lists only the class at `path` and its descendants.
    pub fn below(mut self, path: Path) -> Self {
        self.below = Some(path);
        self
    }

    /// Leaves out the classes before the one at `path`.
    pub fn start(mut self, path: Path) -> Self {
        self.start = Some(path);
        self
    }

    /// Goes at most so many steps down from the roots, or from the class given to [`Self::below`].
    pub fn depth(mut self, steps: usize) -> Self {
        self.depth = steps;
        self
    }

    /// Works under `control`, and on its idle cores.
    pub fn control(mut self, control: Control) -> Self {
        self.control = control;
        self
    }

    /// Which classes the whole forest holds.
    pub fn scope(&self) -> Result<Scope, Error> {
        if self.perfect.iter().any(|group| group.points().next().is_some()) {
            return Ok(Scope::AbovePerfect);
        }
        self.control.run(|| Ok(if whole::is_solvable(&self.group) { Scope::All } else { Scope::Solvable }))
    }

    /// Gives each class to `visit`, on this thread, in the order of the paths.
    pub fn for_each(&self, mut visit: impl FnMut(Class) -> ControlFlow<()>) -> Result<(), Error> {
        self.control.run(|| {
            let whole = Whole::new(&self.group, &self.control, self.tuning)?;
            let top = self.below.as_ref().map_or(0, Path::depth);
            let deepest = top.saturating_add(self.depth);
            let mut nodes = roots::of(&whole, &self.perfect)?;
            if let Some(below) = &self.below {
                nodes = descend(&whole, nodes, below, "below")?;
                nodes.truncate(1);
            }
            if let Some(start) = &self.start {
                if start.depth() > deepest || self.below.as_ref().is_some_and(|below| !below.leads_to(start)) {
                    return Err(Error::Invalid(format!("start: {start} lies outside the classes that are asked for")));
                }
                nodes = descend(&whole, nodes, start, "start")?;
            }
            walk::preorder(&whole, nodes, deepest, &mut visit)
        })
    }
}

/// Goes down from `siblings` to the node at `path`. Returns it, and then the later siblings of it and its ancestors.
fn descend(whole: &Whole, mut siblings: Vec<Node>, path: &Path, field: &str) -> Result<Vec<Node>, Error> {
    let foreign = || {
        let cause = "was made for another group or other perfect subgroups, or is mistyped";
        Error::Invalid(format!("{field}: the path {path} {cause}"))
    };
    let mut later = Vec::new();
    loop {
        let place = siblings.iter().position(|node| node.path.leads_to(path)).ok_or_else(foreign)?;
        later.extend(siblings.drain(place + 1..));
        let node = siblings.swap_remove(place);
        if node.path.depth() == path.depth() {
            return if node.path == *path { Ok([node].into_iter().chain(later).collect()) } else { Err(foreign()) };
        }
        siblings = node.children(whole)?;
    }
}
