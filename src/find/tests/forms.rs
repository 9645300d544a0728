//! However the automorphisms are found, every scheme gives the same fingerprints.

use super::kinds::inputs::Input;
use super::kinds::{CODES, KINDS, random};
use super::*;
use crate::frozen::scheme::Cells;
use crate::frozen::scheme::Selector::{BlocksFirst, Directions, FewestOrbits, Largest, Smallest};
use crate::frozen::scheme::s1::refinements::{EXHAUSTIVE, LEAN, QUICK, STRUCTURAL, THOROUGH};
use crate::testing::terms::{random_group, random_term, structured_group};
use crate::{Control, Idle, Scheme};

fn costly_first(term: &Term, labelings: &AmbientGroup) -> Plan {
    let opening = vec![Attempt::new(&EXHAUSTIVE, Smallest, 3), Attempt::new(&STRUCTURAL, Directions, 50)];
    Plan { opening, ..s1::plan(term, labelings) }
}

fn impatient(term: &Term, labelings: &AmbientGroup) -> Plan {
    let opening = [(&QUICK, Largest), (&LEAN, Directions), (&LEAN, FewestOrbits), (&THOROUGH, BlocksFirst)];
    let opening = opening.map(|(refinement, selector)| Attempt::new(refinement, selector, 0)).into();
    Plan { opening, nodes_per_charge: 1, ..s1::plan(term, labelings) }
}

/// At small degree the first dead end hands over to halving, in other cells than any scheme's.
fn soon_halving(term: &Term, labelings: &AmbientGroup) -> Plan {
    let (plan, cells) = (s1::plan(term, labelings), Some(Cells { refinement: &QUICK, share: 1 }));
    Plan { total: if labelings.degree() <= 12 { 0 } else { plan.total }, cells, ..plan }
}

fn question(rng: &mut Rng) -> (Object, usize, Ambient) {
    let group = structured_group(rng);
    let (degree, term) = match rng.u8(0..3) {
        0 => (9, random_term(9, 2, rng)),
        _ => (group.chain.degree(), Term::Group(group)),
    };
    let ambient = if degree <= 16 && rng.bool() {
        Ambient::Within(Group::new(random_group(degree, rng).generators.iter().map(Permutation::sparse)))
    } else {
        Ambient::Symmetric
    };
    (term.form(&random_perm(degree, rng)), degree, ambient)
}

/// Asks for the form under each scheme and for the normalizer, by each finder and by the usual one.
fn assert_alike(solver: &Solver, object: &Object, schemes: &[Scheme], finders: &[Finder], case: &str) {
    for &scheme in schemes {
        let solver = solver.clone().scheme(scheme);
        let expected = solver.canonical(object).unwrap();
        for (index, &finder) in finders.iter().enumerate() {
            let (solver, case) = (solver.clone().finder(finder), format!("{case}, {scheme:?}, finder {index}"));
            let found = solver.canonical(object).unwrap();
            assert_eq!((&found.fingerprint, &found.form), (&expected.fingerprint, &expected.form), "{case}");
            assert_eq!(found.normalizer.order(), expected.normalizer.order(), "{case}");
            if scheme == Scheme::S2 {
                assert_eq!(solver.normalizer(object).unwrap().order(), expected.normalizer.order(), "{case}");
            }
        }
    }
}

#[test]
fn other_plans_and_seeds_move_no_fingerprint() {
    for seed in 0..400 {
        let mut rng = Rng::with_seed(seed);
        let (object, degree, ambient) = question(&mut rng);
        let mut finders = [costly_first, impatient, soon_halving].map(with_plan).to_vec();
        finders.iter_mut().for_each(|finder| finder.seed = rng.bool().then(|| rng.u64(..)));
        finders.push(Finder::QUICKEST.shuffled(seed));
        finders.extend((degree <= 9).then_some(Finder::HALVING));
        let solver = Solver::new(degree).ambient(ambient);
        let schemes = &Scheme::ALL[..if degree <= 9 { 3 } else { 2 }];
        assert_alike(&solver, &object, schemes, &finders, &format!("seed {seed}"));

        let form = solver.canonical(&object).unwrap().form;
        let moved = random_perm(degree, &mut rng);
        let other = object.renamed(degree, &|point| moved.image(point));
        let are_conjugate = solver.canonical(&other).unwrap().form == form;
        let shuffled = solver.finder(Finder::QUICKEST.shuffled(seed));
        assert!(shuffled.conjugator(&object, &form).unwrap().is_some(), "seed {seed}");
        assert_eq!(shuffled.conjugator(&object, &other).unwrap().is_some(), are_conjugate, "seed {seed}");
    }
}

/// Whether a row with a range of seeds covers this input. Other inputs may be out of the scheme's reach.
fn is_pinned(tag: &str, kind: &str, seed: u64) -> bool {
    include_str!("../../../tests/schemes/digests.txt").lines().any(|row| {
        let words: Vec<&str> = row.split_whitespace().collect();
        words.starts_with(&[tag, kind]) && words[2].strip_prefix("0..").is_some_and(|end| seed < end.parse().unwrap())
    })
}

#[test]
fn a_finder_that_picks_cells_and_methods_at_random_moves_no_pinned_form() {
    for seed in rounds(3) {
        let finders = [1, 2, 3].map(|turn| Finder::QUICKEST.shuffled(3 * seed + turn));
        for (kind, draw) in KINDS {
            let Input { degree, object, ambient } = draw(&mut random::Rng(seed));
            let schemes: Vec<Scheme> = Scheme::ALL.iter().copied().filter(|s| is_pinned(s.tag(), kind, seed)).collect();
            assert!(seed > 0 || !schemes.is_empty(), "{kind}");
            assert_alike(&Solver::new(degree).ambient(ambient), &object, &schemes, &finders, &format!("{kind} {seed}"));
        }
        for (kind, draw) in CODES {
            let code = draw(&mut random::Rng(seed));
            let expected = Solver::new(code.length()).canonical_code(&code).unwrap();
            for finder in finders {
                let found = Solver::new(code.length()).finder(finder).canonical_code(&code).unwrap();
                assert_eq!((found.fingerprint, found.form), (expected.fingerprint.clone(), expected.form.clone()));
                assert_eq!(found.normalizer.order, expected.normalizer.order, "{kind} {seed}");
            }
        }
    }
}

#[test]
fn idle_cores_change_no_answer() {
    for seed in 0..300 {
        let (object, degree, ambient) = question(&mut Rng::with_seed(seed));
        let [alone, helped] = [0, 3].map(|cores| {
            let solver = Solver::new(degree).ambient(ambient.clone()).finder(with_plan(impatient));
            let solver =
                solver.scheme(Scheme::ALL[seed as usize % 2]).control(Control::new().idle(Idle::new(cores, 1 << 24)));
            let canonical = solver.canonical(&object).unwrap();
            (solver.normalizer(&object).unwrap(), solver.conjugator(&object, &canonical.form).unwrap(), canonical)
        });
        assert_eq!(helped, alone, "seed {seed}");
    }
}

#[test]
fn a_second_opinion_agrees_and_changes_no_answer() {
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let (object, degree, ambient) = question(&mut rng);
        let moved = random_perm(degree, &mut rng);
        let other = object.renamed(degree, &|point| moved.image(point));
        let [plain, verified] = [false, true].map(|verifies| {
            let solver = Solver::new(degree).ambient(ambient.clone()).verify(verifies);
            (solver.normalizer(&object), solver.conjugator(&object, &other), solver.canonical(&object))
        });
        assert!(verified == plain && plain.0.is_ok(), "seed {seed}: {verified:?}");

        let code = kinds::codes::short(&mut random::Rng(seed));
        let solver = Solver::new(code.length()).verify(true);
        let canonical = solver.canonical_code(&code).unwrap();
        assert_eq!(solver.code_automorphisms(&code).unwrap().order, canonical.normalizer.order);
        assert!(solver.code_isomorphism(&code, &canonical.form).unwrap().is_some());
    }
}
