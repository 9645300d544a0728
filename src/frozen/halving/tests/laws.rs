//! The two laws of a canonical labeling function.

use fastrand::Rng;

use super::{LabelingCoset, as_coset};
use crate::frozen::term::Term;
use crate::group::Subgroup;
use crate::perm::Perm;
use crate::testing::terms::{random_group, rewritten};
use crate::testing::{elements, random_perm};

/// Checks `routine` on `count` inputs of degree 1 to 9, each with a random labeling coset.
pub fn check(
    count: u64,
    input: impl Fn(usize, &mut Rng) -> Term,
    routine: impl Fn(&Term, LabelingCoset) -> LabelingCoset,
) {
    for seed in 0..count {
        let rng = &mut Rng::with_seed(seed);
        let degree = rng.usize(1..=9).max(rng.usize(1..=6));
        let (term, ambient) = (input(degree, rng), random_ambient(degree, rng));
        let start = Term::LabelingCoset(ambient.clone(), random_perm(degree, rng));
        let result = routine(&term, as_coset(&start));
        let (group, identity) = (result.group(), Perm::identity(degree));

        let own = term.form(&identity);
        let is_automorphism = |perm: &Perm| ambient.chain.contains(perm) && term.form(perm) == own;
        assert!(as_coset(&start).form(&result.rep) == as_coset(&start).can.least_in_coset(&identity), "seed {seed}");
        assert!(group.generators().all(is_automorphism), "CL2, seed {seed}: too many automorphisms");
        if ambient.chain.order() <= 200u8.into() {
            let all = elements(degree, &ambient.generators).into_iter().filter(is_automorphism).count();
            assert_eq!(group.order(), all.into(), "CL2, seed {seed}");
        }

        // Renaming by an automorphism is one case of CL1, so this finds missing automorphisms too.
        for _ in 0..2 {
            let by = random_perm(degree, rng);
            let other = routine(&rewritten(&term, &by, rng), as_coset(&rewritten(&start, &by, rng)));
            assert_eq!(other.can.form(), result.can.form(), "CL1, seed {seed}");
            assert_eq!(other.form(&identity), result.form(&by), "CL1, seed {seed}");
        }
    }
}

/// A product of one or two symmetric groups, or any group.
fn random_ambient(degree: usize, rng: &mut Rng) -> Subgroup {
    let gap = match rng.u8(0..4) {
        0 => 0,
        1 => rng.usize(0..degree),
        _ => return random_group(degree, rng),
    };
    Subgroup::new(degree, (1..degree).filter(|&x| x != gap).map(|x| Perm::cycle(degree, &[x - 1, x])).collect())
}
