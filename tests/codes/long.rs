//! Codes beyond brute force: their answers follow a change of rows and positions.

use fastrand::Rng;
use normalizer_se::Equivalence::{LocalClifford, Monomial, Permutation, Semilinear};
use normalizer_se::{BigUint, Code, Control, Error, Rows, Solver};

use super::model::{Field, Matrix, bicycle, canonical, checked_order, random_stabilizers, reed_muller, strings};

/// A random code keeps only the scalars, and differs from the next one.
#[test]
fn random_linear_codes() {
    let rng = &mut Rng::with_seed(1);
    let long = [(2, 128, 64, Permutation), (2, 300, 200, Permutation), (3, 100, 50, Monomial), (4, 80, 40, Semilinear)];
    let large =
        [(256, 40, 20, Permutation), (251, 60, 20, Permutation), (5, 24, 12, Monomial), (49, 12, 6, Semilinear)];
    let largest = [(256, 8, 4, Semilinear), (251, 30, 3, Monomial)];
    for (size, length, dimension, equivalence) in [&long[..], &large, &largest].concat() {
        let field = Field::new(size);
        let code = |rng: &mut Rng| {
            Code::from_generator(size, length, field.random_rows(dimension, length, rng), equivalence).unwrap()
        };
        // The hulls of these differ in size.
        for _ in 0..if size <= 4 { 6 } else { 1 } {
            let scalars = if equivalence == Permutation { 1 } else { size - 1 };
            assert_eq!(checked_order(&code(rng), 1000, rng), scalars.into(), "GF({size})");
            assert_eq!(Solver::new(length).code_isomorphism(&code(rng), &code(rng)), Ok(None));
        }
    }
}

/// One in twenty has a hull that no puncture undoes.
#[test]
fn random_binary_codes_need_no_search() {
    let (rng, field) = (&mut Rng::with_seed(7), Field::new(2));
    for round in 0..200 {
        let length = rng.usize(100..200);
        let rows = field.random_rows(rng.usize(length / 3..length / 2), length, rng);
        let (code, control) = (Code::from_generator(2, length, rows, Permutation).unwrap(), Control::new());
        Solver::new(length).control(control.clone()).code_automorphisms(&code).unwrap();
        assert_eq!(control.work().search_nodes, 1, "round {round}");
    }
}

#[test]
fn random_stabilizer_codes() {
    let rng = &mut Rng::with_seed(2);
    for (length, count, equivalence) in [(100, 90, Permutation), (24, 24, LocalClifford), (40, 16, LocalClifford)] {
        let code = Code::stabilizer(length, &random_stabilizers(count, length, 40 * length, rng), equivalence).unwrap();
        assert_eq!(checked_order(&code, 200, rng), 1u8.into());
    }
}

/// Sparse rows go by clusters and dense ones by information sets, to one form.
#[test]
fn sparse_and_dense_checks() {
    let rng = &mut Rng::with_seed(3);
    let toric = bicycle([7, 7], &[(0, 0), (1, 0)], &[(0, 0), (0, 1)]);
    let gross = bicycle([12, 6], &[(3, 0), (0, 1), (0, 2)], &[(0, 3), (1, 0), (2, 0)]);
    let two_gross = bicycle([12, 12], &[(3, 0), (0, 2), (0, 7)], &[(0, 3), (1, 0), (2, 0)]);
    assert_eq!(checked_order(&toric, 0, rng), (8 * 49u32).into());
    for code in [toric, gross, two_gross] {
        let orders = [0, 10, 3000].map(|sums| checked_order(&code, sums, rng));
        assert!(orders.iter().all(|order| order % (code.length() / 2) == BigUint::ZERO));

        // As a stabilizer code it has the same permutations.
        let Rows::Css { x, z } = code.rows() else { unreachable!() };
        let z = z.iter().map(|row| row.iter().map(|bit| 2 * bit).collect());
        let rows = strings(&x.iter().cloned().chain(z).collect());
        let stabilizer = |equivalence| Code::stabilizer(code.length(), &rows, equivalence).unwrap();
        assert_eq!(checked_order(&stabilizer(Permutation), 10, rng), orders[0]);
        // Local Cliffords may also exchange X and Z, and with them the two halves.
        assert_eq!(checked_order(&stabilizer(LocalClifford), 10, rng), &orders[0] * 2u8);
    }
}

/// Heavy checks, and polynomials with a common factor: neither light words nor the code's own hull tell anything.
#[test]
fn bicycle_codes_with_large_hulls() {
    let rng = &mut Rng::with_seed(4);
    // Three of the factors of x^127 - 1, by their exponents.
    let factors: [&[usize]; 3] = [&[0, 1, 7], &[0, 3, 7], &[0, 1, 2, 3, 7]];
    let times = |a: Vec<usize>, b: &&[usize]| a.iter().flat_map(|x| b.iter().map(move |y| (x + y) % 127)).collect();
    let mut multiple = || -> Vec<(usize, usize)> {
        factors.iter().fold((0..9).map(|_| rng.usize(..127)).collect(), times).into_iter().map(|x| (x, 0)).collect()
    };
    let code = bicycle([127, 1], &multiple(), &multiple());
    assert_eq!(checked_order(&code, 100, rng), 127u8.into());
}

#[test]
fn codes_with_huge_groups() {
    let rng = &mut Rng::with_seed(5);
    let factorial = |n: u32| (1..=n).map(BigUint::from).product::<BigUint>();
    let zero = Code::from_generator(9, 20, Vec::new(), Semilinear).unwrap();
    assert_eq!(checked_order(&zero, 0, rng), factorial(20) * BigUint::from(8u8).pow(20) * 2u8);
    let even = Code::from_check(2, 100, vec![vec![1; 100]], Permutation).unwrap();
    assert_eq!(checked_order(&even, 100, rng), factorial(100));
    // A rigid code with each position twice, which is orthogonal to itself, and three times.
    let rows = Field::new(2).random_rows(40, 80, rng);
    for copies in [2, 3] {
        let repeated: Matrix = rows.iter().map(|row| row.repeat(copies as usize)).collect();
        let code = Code::from_generator(2, 80 * copies as usize, repeated, Permutation).unwrap();
        assert_eq!(checked_order(&code, 100, rng), factorial(copies).pow(80));
    }
}

#[test]
fn a_fingerprint_covers_kind_field_length_and_equivalence() {
    let mut codes = vec![Code::css(2, Vec::new(), Vec::new()).unwrap()];
    for length in [1, 2] {
        for equivalence in [Permutation, Monomial, Semilinear] {
            codes.extend([2, 3, 4].map(|size| Code::from_generator(size, length, Vec::new(), equivalence).unwrap()));
        }
        codes.extend([Permutation, LocalClifford].map(|e| Code::stabilizer(length, &[""; 0], e).unwrap()));
    }
    codes.push(Code::css(2, vec![vec![1, 1]], Vec::new()).unwrap());
    codes.push(Code::css(2, Vec::new(), vec![vec![1, 1]]).unwrap());
    let fingerprints: std::collections::HashSet<String> =
        codes.iter().map(|code| canonical(code).fingerprint).collect();
    assert_eq!(fingerprints.len(), codes.len());
}

#[test]
fn a_cancelled_question_stops() {
    let control = Control::new();
    control.cancel();
    assert_eq!(Solver::new(16).control(control).canonical_code(&reed_muller(1, 4)), Err(Error::Cancelled));
}
