//! The groups of the classical codes.

use fastrand::Rng;
use normalizer_se::Equivalence::{self, LocalClifford, Monomial, Permutation, Semilinear};
use normalizer_se::{BigUint, Code};

use super::model::{Field, Matrix, checked_order, reed_muller};

fn assert_order(code: &Code, order: impl Into<BigUint>) {
    assert_eq!(checked_order(code, 200, &mut Rng::with_seed(1)), order.into(), "length {}", code.length());
}

fn linear(size: usize, rows: Matrix, equivalence: Equivalence) -> Code {
    Code::from_generator(size, rows[0].len(), rows, equivalence).unwrap()
}

/// The quadratic residue code of dimension (p + 1) / 2, for a prime field. It is spanned by the shifts of a word that
/// is constant on zero, on the residues and on the others.
fn quadratic_residue(size: usize, p: usize) -> Matrix {
    let field = Field::new(size);
    let kind = |x: usize| if x == 0 { 0 } else { 2 - usize::from((1..p).any(|y| y * y % p == x)) };
    let span = |values: usize| {
        let entry = |x: usize| (values / size.pow(kind(x) as u32) % size) as u8;
        field.reduce((0..p).map(|shift| (0..p).map(|x| entry((x + shift) % p)).collect()).collect())
    };
    (1..size.pow(3)).map(span).find(|rows| rows.len() == p.div_ceil(2)).unwrap()
}

fn extended(size: usize, rows: Matrix) -> Matrix {
    let check = |row: &[u8]| ((size - row.iter().map(|&x| x as usize).sum::<usize>() % size) % size) as u8;
    rows.iter().map(|row| [&row[..], &[check(row)]].concat()).collect()
}

#[test]
fn golay_codes() {
    assert_order(&linear(2, quadratic_residue(2, 23), Permutation), 10_200_960u32);
    assert_order(&linear(2, extended(2, quadratic_residue(2, 23)), Permutation), 244_823_040u32);
    assert_order(&linear(3, quadratic_residue(3, 11), Permutation), 660u32);
    assert_order(&linear(3, quadratic_residue(3, 11), Monomial), 2 * 7920u32);
    assert_order(&linear(3, extended(3, quadratic_residue(3, 11)), Monomial), 2 * 95_040u32);
}

#[test]
fn hexacode() {
    let rows = vec![vec![1, 0, 0, 1, 2, 2], vec![0, 1, 0, 2, 1, 2], vec![0, 0, 1, 2, 2, 1]];
    assert_order(&linear(4, rows.clone(), Monomial), 1080u32);
    assert_order(&linear(4, rows, Semilinear), 2160u32);
}

#[test]
fn quadratic_residue_codes() {
    for p in [17, 31, 41, 47, 73] {
        assert_order(&linear(2, quadratic_residue(2, p), Permutation), p * (p - 1) / 2);
        assert_order(&linear(2, extended(2, quadratic_residue(2, p)), Permutation), p * (p * p - 1) / 2);
    }
    for p in [13, 23] {
        assert_order(&linear(3, extended(3, quadratic_residue(3, p)), Monomial), p * (p * p - 1));
    }
}

#[test]
fn reed_muller_codes() {
    for (order, m) in [(1, 3), (1, 4), (2, 4), (1, 5), (2, 5), (2, 6), (1, 8), (6, 8), (3, 8), (2, 8)] {
        let affine: BigUint = (0..m).map(|i| BigUint::from((1u32 << m) - (1 << i))).product::<BigUint>() << m;
        assert_order(&reed_muller(order, m), affine);
    }
}

/// On all elements of the field, the group is that of the affine line, with the scalars.
#[test]
fn reed_solomon_codes() {
    for (size, dimension) in [(8, 3), (9, 4), (11, 5), (16, 4), (16, 13), (27, 3)] {
        let field = Field::new(size);
        let rows: Matrix = (0..dimension).map(|i| (0..size).map(|x| field.pow(x as u8, i)).collect()).collect();
        assert_order(&linear(size, rows.clone(), Permutation), size * (size - 1));
        assert_order(&linear(size, rows, Semilinear), size * (size - 1) * (size - 1) * field.degree());
    }
}

#[test]
fn quantum_codes() {
    let five_qubits = ["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"];
    assert_order(&Code::stabilizer(5, &five_qubits, Permutation).unwrap(), 10u32);
    assert_order(&Code::stabilizer(5, &five_qubits, LocalClifford).unwrap(), 360u32);
    let simplex: Matrix = (0..3).map(|bit| (1..8).map(|x| x >> bit & 1).collect()).collect();
    assert_order(&Code::css(7, simplex.clone(), simplex).unwrap(), 168u32);
    let steane = ["XIXIXIX", "IXXIIXX", "IIIXXXX", "ZIZIZIZ", "IZZIIZZ", "IIIZZZZ"];
    assert_order(&Code::stabilizer(7, &steane, LocalClifford).unwrap(), 6 * 168u32);
}
