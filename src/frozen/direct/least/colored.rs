//! Least images under a product of symmetric groups, or its even half.

use crate::Permutation;

/// The classes of a colouring, and one permutation that keeps them.
struct Assignment {
    /// For each class, its points in the order of their images.
    sources: Vec<Vec<usize>>,
    /// For each class, its points in order.
    images: Vec<Vec<usize>>,
}

/// An element that gives the least image to the tuple `points`, or to their set. They are all different.
pub(crate) fn of(points: &[usize], is_set: bool, colors: &[usize], even: bool) -> Permutation {
    let mut ranks = vec![points.len(); colors.len()];
    for (rank, &point) in points.iter().enumerate() {
        ranks[point] = if is_set { 0 } else { rank };
    }
    let mut assignment = Assignment::new(colors, &ranks);
    if even && !assignment.element().is_even() {
        // Two neighbours must change places. Of equal rank, they leave the image as it is. Otherwise it grows at the
        // entry of the first, and that should be as late as can be.
        let mut best = None;
        for (class, (sources, images)) in assignment.sources.iter().zip(&assignment.images).enumerate() {
            for (place, pair) in sources.windows(2).enumerate() {
                let lateness = if is_set { images[place] } else { ranks[pair[0]] };
                best = best.max(Some((ranks[pair[0]] == ranks[pair[1]], lateness, class, place)));
            }
        }
        let (.., class, place) = best.expect("an odd element moves points");
        assignment.sources[class].swap(place, place + 1);
    }
    assignment.element()
}

impl Assignment {
    /// In each class, the points of the least ranks get the least images.
    fn new(colors: &[usize], ranks: &[usize]) -> Self {
        let mut points: Vec<usize> = (0..colors.len()).collect();
        points.sort_by_key(|&point| colors[point]);
        let classes = points.chunk_by(|&a, &b| colors[a] == colors[b]).filter(|class| class.len() > 1);
        let images: Vec<Vec<usize>> = classes.map(<[usize]>::to_vec).collect();
        let mut sources = images.clone();
        for class in &mut sources {
            class.sort_by_key(|&point| ranks[point]);
        }
        Self { sources, images }
    }

    fn element(&self) -> Permutation {
        Permutation::from_bijection(self.sources.iter().flatten().copied().zip(self.images.iter().flatten().copied()))
    }
}
