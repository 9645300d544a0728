//! Prints points, permutations and groups as GAP reads them.

use normalizer_se::{Group, Permutation};

use super::algebra::for_each_cycle;

/// Appends notation to a string, with points counted as the caller counts them.
#[derive(Clone, Copy, Debug)]
pub struct Printer {
    first: usize,
}

impl Printer {
    pub fn new(zero_based: bool) -> Self {
        Self { first: usize::from(!zero_based) }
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
