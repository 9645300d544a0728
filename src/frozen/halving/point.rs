//! Point: the base case of Match (Lemma 4), in polynomial time.

use super::colors::subset;
use super::labeling_coset::LabelingCoset;
use crate::control::count_halving_call;

/// The labelings that give `point` its least possible label.
pub(super) fn point(point: usize, labelings: LabelingCoset) -> LabelingCoset {
    count_halving_call();
    let (length, least) = labelings.rank(point);
    if length == 1 {
        return labelings;
    }
    if labelings.can.is_symmetric() {
        return subset(&[point].into_iter().collect(), &labelings);
    }
    let (top, stabilizer) = labelings.can.stabilizer(least);
    let mut rep = labelings.rep;
    top.pull(rep.image(point), &mut rep);
    LabelingCoset { rep, can: stabilizer }
}
