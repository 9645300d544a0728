//! The place of a class in the forest, with a check that ties it to that forest.

use std::fmt;
use std::str::FromStr;

use super::searches::LONG;
use super::tuning::Tuning;
use crate::Error;

const CHECK_DIGITS: usize = 12;

/// The edition of the rules that shape the forest: the choice of parents, and the ways in which children are found. It
/// must rise if those ever change, so that a stored path is refused where it would lead to an incomplete list.
const RULES: usize = 1;

/// With this, the first edition of the rules has the checks that users have stored.
const OFFSET: u64 = 0xa4a2_2978_4052_ddb2;

/// The place of a class: the number of its root, then of a child at each step down, as in `0.2.1-9f3a01bc55d2`.
///
/// The last part is a hash of the rules that shape the forest, the group, the roots and the children of every
/// ancestor. So a path from another forest is refused. Paths of one forest compare as their classes are listed.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Path {
    turns: Vec<usize>,
    check: u64,
}

impl Path {
    /// The number of steps from the root.
    pub fn depth(&self) -> usize {
        self.turns.len() - 1
    }

    /// Whether this path can come right after `previous` in a list: as its first child, or as the next sibling of it
    /// or of an ancestor.
    pub fn may_follow(&self, previous: &Self) -> bool {
        let (depth, turn) = (self.depth(), self.turns[self.depth()]);
        previous.turns.starts_with(&self.turns[..depth]) && previous.turns.get(depth).copied() == turn.checked_sub(1)
    }

    /// What lies above the roots.
    pub(super) fn origin(tuning: Tuning) -> Self {
        let Tuning { listed_quotient, listed_p_quotient, listed_whole, counted_subgroup, unsigned_order } = tuning;
        let shape = [RULES, LONG, listed_quotient, listed_p_quotient, listed_whole, counted_subgroup, unsigned_order];
        Self { turns: Vec::new(), check: shape.map(|number| number as u64).into_iter().fold(0, mix) ^ OFFSET }
    }

    /// The paths of the children, in order. `family` tells who they all are.
    pub(super) fn children(&self, family: impl IntoIterator<Item = usize>) -> impl Iterator<Item = Self> {
        let hash = family.into_iter().fold(self.check, |hash, value| mix(hash, value as u64));
        (0..).map(move |turn| Self {
            turns: [&self.turns[..], &[turn]].concat(),
            check: mix(hash, turn as u64) >> (64 - 4 * CHECK_DIGITS),
        })
    }

    /// Whether `other` lies here or further down.
    pub(super) fn leads_to(&self, other: &Self) -> bool {
        other.turns.starts_with(&self.turns)
    }
}

/// One step of a hash that is the same on every platform.
pub(super) fn mix(hash: u64, value: u64) -> u64 {
    let product = u128::from(hash ^ value ^ 0x9e37_79b9_7f4a_7c15) * 0xd134_2543_de82_ef95;
    (product >> 64) as u64 ^ product as u64
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (depth, turn) in self.turns.iter().enumerate() {
            write!(f, "{}{turn}", if depth == 0 { "" } else { "." })?;
        }
        write!(f, "-{:0CHECK_DIGITS$x}", self.check)
    }
}

impl FromStr for Path {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let read = || {
            let (turns, check) = text.split_once('-').filter(|(_, check)| check.len() == CHECK_DIGITS)?;
            let turns = turns.split('.').map(|turn| turn.parse().ok()).collect::<Option<_>>()?;
            Some(Self { turns, check: u64::from_str_radix(check, 16).ok()? })
        };
        read().ok_or_else(|| Error::Invalid("expected the path of a class, such as 0.2.1-9f3a01bc55d2".into()))
    }
}
