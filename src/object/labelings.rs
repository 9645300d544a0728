//! The labeling coset that a question starts from.

use super::Subgroup;
use crate::perm::Perm;

/// The labelings that are allowed. They form a coset of the ambient group.
pub(crate) enum Labelings {
    /// Those that give the first class the first labels, and so on. No class is empty.
    Colored(Vec<Vec<usize>>),
    /// The elements of a group.
    Within(Subgroup),
}

impl Labelings {
    /// The classes of points of equal colour, in the order of the colours.
    pub fn from_colors<Color: Ord>(colors: &[Color]) -> Self {
        let mut points: Vec<usize> = (0..colors.len()).collect();
        points.sort_by_key(|&point| &colors[point]);
        Self::Colored(points.chunk_by(|&a, &b| colors[a] == colors[b]).map(<[usize]>::to_vec).collect())
    }

    pub fn degree(&self) -> usize {
        match self {
            Self::Colored(classes) => classes.iter().map(Vec::len).sum(),
            Self::Within(group) => group.chain.degree(),
        }
    }

    /// The number of each point's class. A group gives all points one colour.
    pub fn colors(&self) -> Vec<usize> {
        let mut colors = vec![0; self.degree()];
        if let Self::Colored(classes) = self {
            classes.iter().enumerate().for_each(|(color, class)| class.iter().for_each(|&x| colors[x] = color));
        }
        colors
    }

    /// The length of the ambient group's longest orbit.
    pub fn longest_orbit(&self) -> usize {
        match self {
            Self::Colored(classes) => classes.iter().map(Vec::len).max(),
            Self::Within(group) => group.chain.orbits().lists().iter().map(Vec::len).max(),
        }
        .unwrap_or(0)
    }

    /// Whether `perm` lies in the ambient group.
    pub fn is_kept_by(&self, perm: &Perm) -> bool {
        match self {
            Self::Colored(classes) if classes.len() == 1 => true,
            Self::Colored(_) => {
                let colors = self.colors();
                perm.moves().all(|(x, y)| colors[x] == colors[y])
            }
            Self::Within(group) => group.chain.contains(perm),
        }
    }
}
