//! The points that an object speaks of, and giving them other names.

use std::sync::Arc;

use super::{Generated, Group, Object, Permutation};
use crate::control::spend;

impl Group {
    pub(crate) fn renamed(&self, name: &impl Fn(usize) -> usize) -> Self {
        let generators = self.generators().iter().map(|g| g.renamed(name)).collect();
        Self(Arc::new(Generated { generators, order: self.order().cloned() }))
    }

    /// One more than the last moved point.
    pub(crate) fn end(&self) -> usize {
        self.generators().iter().map(Permutation::end).max().unwrap_or(0)
    }

    /// The moved points, each at least once.
    pub(crate) fn points(&self) -> impl Iterator<Item = usize> + '_ {
        self.generators().iter().flat_map(Permutation::moves).map(|(point, _)| point)
    }
}

impl Object {
    /// One more than the last point that is named or moved.
    pub(crate) fn end(&self) -> usize {
        match self {
            Self::Point(point) => point.saturating_add(1),
            Self::Perm(perm) => perm.end(),
            Self::Group(group) => group.end(),
            Self::Coset(group, rep) | Self::LabelingCoset(group, rep) => group.end().max(rep.end()),
            Self::Tuple(members) | Self::Set(members) => members.iter().map(Self::end).max().unwrap_or(0),
        }
    }

    /// Visits each point that is named or moved. Tells whether there is a labeling coset, which
    /// speaks of all points.
    pub(crate) fn visit_points(&self, visit: &mut impl FnMut(usize)) -> bool {
        spend(4);
        match self {
            Self::Point(point) => visit(*point),
            Self::Perm(perm) => perm.moves().for_each(|(point, _)| visit(point)),
            Self::Group(group) => group.points().for_each(visit),
            Self::Coset(group, rep) | Self::LabelingCoset(group, rep) => {
                group.points().chain(rep.moves().map(|(point, _)| point)).for_each(visit);
            }
            Self::Tuple(members) | Self::Set(members) => {
                return members.iter().filter(|member| member.visit_points(visit)).count() > 0;
            }
        }
        matches!(self, Self::LabelingCoset(..))
    }

    /// Whether some part that is neither a tuple nor a set passes the test.
    pub(crate) fn has_atom(&self, test: &impl Fn(&Self) -> bool) -> bool {
        match self {
            Self::Tuple(members) | Self::Set(members) => members.iter().any(|member| member.has_atom(test)),
            _ => test(self),
        }
    }

    /// With the members of each set in order and without repeats. Equal objects that are free of groups then look alike.
    pub(crate) fn sorted(&self) -> Self {
        spend(16);
        match self {
            Self::Tuple(entries) => Self::Tuple(entries.iter().map(Self::sorted).collect()),
            Self::Set(members) => {
                let mut members: Vec<Self> = members.iter().map(Self::sorted).collect();
                members.sort_unstable();
                members.dedup();
                Self::Set(members)
            }
            _ => self.clone(),
        }
    }

    /// The image under an injection of the points. With a labeling coset it must permute `0..degree`.
    pub(crate) fn renamed(&self, degree: usize, name: &impl Fn(usize) -> usize) -> Self {
        spend(4);
        let all = |members: &[Self]| members.iter().map(|member| member.renamed(degree, name)).collect();
        match self {
            Self::Point(point) => Self::Point(name(*point)),
            Self::Perm(perm) => Self::Perm(perm.renamed(name)),
            Self::Group(group) => Self::Group(group.renamed(name)),
            Self::Coset(group, rep) => Self::Coset(group.renamed(name), rep.renamed(name)),
            Self::LabelingCoset(group, rep) => {
                let labels = (0..degree).map(|point| (name(point), rep.image(point)));
                Self::LabelingCoset(group.renamed(name), Permutation::from_bijection(labels))
            }
            Self::Tuple(members) => Self::Tuple(all(members)),
            Self::Set(members) => Self::Set(all(members)),
        }
    }
}
