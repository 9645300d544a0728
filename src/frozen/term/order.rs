//! The order of written objects. Sets in forms are sorted by it, and it picks the least of several forms.

use std::cmp::Ordering;

use crate::{Group, Object, Permutation};

impl Ord for Permutation {
    fn cmp(&self, other: &Self) -> Ordering {
        self.moves().cmp(other.moves())
    }
}

impl Ord for Group {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.generators(), self.order()).cmp(&(other.generators(), other.order()))
    }
}

impl Ord for Object {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let rank = |object: &Self| match object {
            Self::Point(_) => 0,
            Self::Perm(_) => 1,
            Self::Group(_) => 2,
            Self::Coset(..) => 3,
            Self::LabelingCoset(..) => 4,
            Self::Tuple(_) => 5,
            Self::Set(_) => 6,
        };
        match (self, other) {
            (Self::Point(a), Self::Point(b)) => a.cmp(b),
            (Self::Perm(a), Self::Perm(b)) => a.cmp(b),
            (Self::Group(a), Self::Group(b)) => a.cmp(b),
            (Self::Coset(a, f), Self::Coset(b, g)) | (Self::LabelingCoset(a, f), Self::LabelingCoset(b, g)) => {
                (a, f).cmp(&(b, g))
            }
            (Self::Tuple(a), Self::Tuple(b)) | (Self::Set(a), Self::Set(b)) => a.cmp(b),
            _ => rank(self).cmp(&rank(other)),
        }
    }
}

macro_rules! partial_order {
    ($($name:ty),*) => {$(
        impl PartialOrd for $name {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }
    )*};
}

partial_order!(Permutation, Group, Object);
