//! Prints points, permutations and groups as GAP reads them.

use normalizer_se::{Group, Object, Permutation};

use super::algebra::for_each_cycle;
use super::packed;

/// Appends notation to a string, with points counted as the caller counts them.
#[derive(Clone, Copy, Debug)]
pub struct Printer {
    first: usize,
    packed: bool,
}

impl Printer {
    pub fn new(zero_based: bool) -> Self {
        Self { first: usize::from(!zero_based), packed: false }
    }

    /// Prints permutations [`packed`] where that pays.
    pub fn packed(self, packed: bool) -> Self {
        Self { packed, ..self }
    }

    /// The caller's number for the library's `point`.
    pub fn number(self, point: usize) -> usize {
        point + self.first
    }

    pub fn point(self, out: &mut String, point: usize) {
        out.push_str(itoa::Buffer::new().format(self.number(point)));
    }

    /// Disjoint cycles without spaces, each from its least point.
    pub fn permutation(self, out: &mut String, permutation: &Permutation) {
        if self.packed && packed::print(out, permutation) {
            return;
        }
        if permutation.moves().len() == 0 {
            out.push_str("()");
        }
        for_each_cycle(permutation, |cycle| {
            for (position, &point) in cycle.iter().enumerate() {
                out.push(if position == 0 { '(' } else { ',' });
                self.point(out, point);
            }
            out.push(')');
        });
    }

    /// A tuple prints as a list, and a coset of either kind as a right coset.
    pub fn object(self, out: &mut String, object: &Object) {
        match object {
            Object::Point(point) => self.point(out, *point),
            Object::Perm(permutation) => self.permutation(out, permutation),
            Object::Group(group) => self.group(out, group),
            Object::Coset(group, rep) | Object::LabelingCoset(group, rep) => {
                out.push_str("RightCoset(");
                self.group(out, group);
                out.push_str(", ");
                self.permutation(out, rep);
                out.push(')');
            }
            Object::Tuple(members) | Object::Set(members) => {
                let (open, close) = if matches!(object, Object::Set(_)) { ("Set([ ", " ])") } else { ("[ ", " ]") };
                out.push_str(open);
                for (position, member) in members.iter().enumerate() {
                    out.push_str(if position == 0 { "" } else { ", " });
                    self.object(out, member);
                }
                out.push_str(close);
            }
        }
    }

    pub fn group(self, out: &mut String, group: &Group) {
        if group.generators().is_empty() {
            return out.push_str("Group(())");
        }
        for (position, generator) in group.generators().iter().enumerate() {
            out.push_str(if position == 0 { "Group([ " } else { ", " });
            self.permutation(out, generator);
        }
        out.push_str(" ])");
    }
}
