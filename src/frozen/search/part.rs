//! An object that is searched as a whole, with what has been worked out about it.

use std::cell::RefCell;
use std::rc::Rc;

use super::tree::Tree;
use super::{Found, structure};
use crate::frozen::halving::{canonical_labelings, canonical_labelings_colored};
use crate::frozen::scheme::{Description, Plan, Refinement};
use crate::frozen::term::{Matcher, Term};
use crate::group::{StabChain, Subgroup};
use crate::object::AmbientGroup;
use crate::perm::Perm;

pub(crate) type SharedTree = Rc<RefCell<Tree>>;

/// A term on the places of its ambient group.
///
/// Trees and runs of halving are costly, so each is made once, for whoever asks first. They are functions of the term
/// and of what was asked for, and hold no place for a caller's findings.
pub(crate) struct Part {
    pub term: Term,
    pub ambient: AmbientGroup,
    trees: RefCell<Vec<(&'static Refinement, Option<SharedTree>)>>,
    halved: RefCell<Option<Rc<Halved>>>,
}

/// The answer of the halving method.
pub(crate) struct Halved {
    /// The finer colours that it ran under, if any.
    cells: Option<Vec<Vec<usize>>>,
    pub automorphisms: StabChain,
    pub labeling: Perm,
}

impl Halved {
    pub fn group(&self) -> Found {
        Found::new(Subgroup::from_chain(self.automorphisms.clone()))
    }
}

impl Part {
    pub fn new(term: Term, ambient: AmbientGroup) -> Self {
        Self { term, ambient, trees: RefCell::default(), halved: RefCell::default() }
    }

    pub fn degree(&self) -> usize {
        self.ambient.degree()
    }

    /// There is none if the refinement does not apply to the object.
    pub fn tree(&self, refinement: &'static Refinement) -> Option<SharedTree> {
        if let Some((_, tree)) = self.trees.borrow().iter().find(|(own, _)| *own == refinement) {
            return tree.clone();
        }
        let parts = structure::build(&self.term, &self.ambient, refinement);
        let tree = parts.map(|parts| Rc::new(RefCell::new(Tree::new(parts))));
        self.trees.borrow_mut().push((refinement, tree.clone()));
        tree
    }

    /// The [work](Tree::work) in all trees so far.
    pub fn work(&self) -> usize {
        self.trees.borrow().iter().flat_map(|(_, tree)| tree).map(|tree| tree.borrow().work()).sum()
    }

    /// There is none if the description does not search.
    pub fn plan(&self, description: &Description) -> Option<Plan> {
        description.plan.map(|plan| plan(&self.term, &self.ambient))
    }

    /// The ambient group, if it has a chain and all of it keeps the object.
    pub fn kept_by_all(&self) -> Option<&Subgroup> {
        let AmbientGroup::Within(group) = &self.ambient else { return None };
        let matcher = Matcher::new(&self.term);
        group.generators.iter().all(|generator| matcher.is_kept_by(generator)).then_some(group)
    }

    /// For one group under colours: finer colours, which all automorphisms keep and which follow a renaming.
    pub(super) fn cells(&self, plan: &Plan) -> Option<Vec<Vec<usize>>> {
        let (Term::Group(_), AmbientGroup::Colored(_)) = (&self.term, &self.ambient) else { return None };
        let tree = self.tree(plan.cells?.refinement)?;
        let tree = &mut *tree.borrow_mut();
        tree.go_to(&[]);
        let cells = tree.partition().cells().map(|cell| cell.iter().map(|&point| point as usize).collect());
        // A leaf may have come about by a choice among equivalent origins.
        (tree.partition().point_cells() > 1 && !tree.is_leaf()).then(|| cells.collect())
    }

    /// Runs the halving method, under the [cells](Self::cells) of `plan` if there are any.
    pub fn halved(&self, plan: Option<&Plan>) -> Rc<Halved> {
        let cells = plan.and_then(|plan| self.cells(plan));
        if let Some(halved) = self.halved.borrow().as_ref().filter(|halved| halved.cells == cells) {
            return halved.clone();
        }
        let (automorphisms, labeling) = match (&cells, &self.ambient) {
            (Some(classes), _) => canonical_labelings_colored(&self.term, classes),
            (None, AmbientGroup::Colored(_)) => canonical_labelings_colored(&self.term, &self.ambient.orbits()),
            (None, AmbientGroup::Within(group)) => {
                canonical_labelings(&self.term, &group.chain, &Perm::identity(self.degree()))
            }
        };
        self.halved.borrow_mut().insert(Rc::new(Halved { cells, automorphisms, labeling })).clone()
    }
}
