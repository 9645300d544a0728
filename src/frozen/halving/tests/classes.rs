//! Large degrees with colour classes of three points, where the method takes polynomial time.

use fastrand::Rng;

use crate::Control;
use crate::frozen::halving::canonical_labelings_colored;
use crate::frozen::term::Term;
use crate::group::Subgroup;
use crate::perm::Perm;
use crate::testing::random_perm;
use crate::testing::terms::rewritten;

/// A random cyclic shift in each class.
fn word(degree: usize, rng: &mut Rng) -> Perm {
    let shifts: Vec<usize> = (0..degree / 3).map(|_| rng.usize(0..3)).collect();
    Perm::from_fn(degree, |x| x - x % 3 + (x + shifts[x / 3]) % 3)
}

/// A ternary code, a coset of it, and a cyclic code with its shift, which does not keep the classes.
fn inputs(degree: usize, rng: &mut Rng) -> [Term; 3] {
    let code = Subgroup::new(degree, (0..(degree / 6).min(16)).map(|_| word(degree, rng)).collect());
    let cyclic = Subgroup::new(degree, vec![word(degree, rng), Perm::from_fn(degree, |x| (x + 3) % degree)]);
    let rep = word(degree, rng) * &Perm::cycle(degree, &[0, 1]);
    [Term::Group(code.clone()), Term::Coset(code, rep), Term::Group(cyclic)]
}

/// Checks that a renamed copy gets the same form, and returns the number of calls.
fn calls(term: &Term, degree: usize, rng: &mut Rng) -> u64 {
    let classes =
        |by: &Perm| (0..degree / 3).map(|i| (0..3).map(|j| by.image(3 * i + j)).collect()).collect::<Vec<_>>();
    let (control, identity, by) = (Control::new(), Perm::identity(degree), random_perm(degree, rng));
    let (group, labeling) = control.run(|| Ok(canonical_labelings_colored(term, &classes(&identity)))).unwrap();
    let own = term.form(&identity);
    assert!(group.generators().all(|generator| term.form(generator) == own));

    let copy = rewritten(term, &by, rng);
    let (other_group, other_labeling) = canonical_labelings_colored(&copy, &classes(&by));
    assert_eq!((group.order(), term.form(&labeling)), (other_group.order(), copy.form(&other_labeling)));
    control.work().halving_calls
}

#[test]
fn calls_grow_at_most_as_the_cube_of_the_degree() {
    let rng = &mut Rng::with_seed(3);
    for degree in [12, 24, 48, 96] {
        let counts = inputs(degree, rng).map(|term| calls(&term, degree, rng));
        assert!(counts.iter().all(|&count| count <= (degree as u64).pow(3)), "{counts:?} at degree {degree}");
        assert!(counts.iter().any(|&count| count > degree as u64), "no input needs the recursion: {counts:?}");
    }
}

/// Sets of points spill past 128, and refinement drops its table past 256.
#[test]
fn forms_are_canonical_past_the_small_representations() {
    let (degree, rng) = (264, &mut Rng::with_seed(4));
    let tail = |perm: Perm| Perm::from_fn(degree, |x| if (120..246).contains(&x) { x } else { perm.image(x) });
    let code = Subgroup::new(degree, (0..3).map(|_| tail(word(degree, rng))).collect());
    let edge = |x: usize| Term::Set(vec![Term::Point(x), Term::Point((x + 3) % degree)]);
    for term in [Term::Group(code), Term::Set((0..degree).map(edge).collect())] {
        assert!(calls(&term, degree, rng) > 10);
    }
}
