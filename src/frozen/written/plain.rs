//! The objects that the plain [backtrack] takes, within a group with a chain.
//!
//! There are three kinds: objects made of points and permutations, a cyclic group, and one labeling coset. The
//! backtrack adds steps to trees that the cache keeps, so callers run it under [`Cache::lasting`](crate::Cache::lasting).

use std::sync::Arc;

use super::Subject;
use crate::frozen::direct::backtrack::{self, Budget, Pattern, powers};
use crate::frozen::term::Term;
use crate::group::StabilizerTree;
use crate::object::{AmbientGroup, Proved, Support};
use crate::{Error, Group, Object};

pub(crate) struct Plain<'a> {
    pub ambient: &'a Proved,
    pub pattern: Pattern,
    pub kind: Kind<'a>,
}

#[derive(Clone, Copy)]
pub(crate) enum Kind<'a> {
    /// The pattern's term is the object.
    Term,
    /// The pattern's term generates the group, which has this order.
    Cyclic(usize),
    /// A labeling coset of this group. The term is empty, and the answers are sought in both groups.
    Coset(&'a Proved),
}

impl Subject<'_> {
    pub fn plain(&self) -> Result<Option<Plain<'_>>, Error> {
        let AmbientGroup::Within(ambient) = self.ambient else { return Ok(None) };
        let (term, kind) = if let Some(cyclic) = self.cyclic()? {
            let order = usize::try_from(cyclic.order()).ok().filter(|&order| order <= powers::MOST_ORDER);
            let Some(order) = order else { return Ok(None) };
            (&Object::Perm(cyclic.generator.clone()), Kind::Cyclic(order))
        } else if let Some(AmbientGroup::Within(group)) = self.coset_group()? {
            (&Object::Tuple(Vec::new()), Kind::Coset(group))
        } else if self.object.has_atom(&|atom| !matches!(atom, Object::Point(_) | Object::Perm(_))) {
            return Ok(None);
        } else {
            (self.object, Kind::Term)
        };
        // The fixed points of a permutation tell as much as the others.
        let others = if term.has_atom(&|atom| matches!(atom, Object::Perm(_))) { &ambient.points[..] } else { &[] };
        let support = Support::of(self.degree, self.object, others);
        let places_in = |group: &Proved| support.points.iter().map(|&point| group.place(point)).collect();
        let mut places = vec![places_in(ambient)];
        if let Kind::Coset(group) = kind {
            places.push(places_in(group));
        }
        Ok(Some(Plain { ambient, pattern: Pattern::new(Term::on(&support, term)?, places), kind }))
    }
}

impl Plain<'_> {
    /// The groups that an answer lies in.
    pub fn groups(&self) -> Vec<Arc<StabilizerTree>> {
        let own = if let Kind::Coset(group) = self.kind { Some(group) } else { None };
        [self.ambient].into_iter().chain(own).map(|group| group.stabilizers.clone()).collect()
    }

    pub fn budget(&self) -> Budget {
        Budget::new(&self.ambient.stabilizers, &self.pattern)
    }

    /// The automorphism group, unless the budget is spent first.
    pub fn automorphisms(&self) -> Option<Group> {
        let found = match self.kind {
            Kind::Cyclic(order) => powers::normalizer(&self.groups(), &self.pattern, order, &mut self.budget()),
            _ => backtrack::stabilizer(&self.groups(), &self.pattern, &mut self.budget()),
        };
        let found = found.ok()?;
        Some(Group::new(found.generators.iter().map(|g| self.ambient.on_points(g))).with_order(found.order))
    }
}
