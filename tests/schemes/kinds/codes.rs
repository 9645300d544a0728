//! Seeded codes of every kind. The digests depend on each line here, so a new input goes into a new kind.

use normalizer_se::{Code, Equivalence};

use super::random::Rng;

pub type Kind = fn(&mut Rng) -> Code;

type Matrix = Vec<Vec<u8>>;

fn matrix(field: usize, height: usize, length: usize, rng: &mut Rng) -> Matrix {
    (0..height).map(|_| (0..length).map(|_| rng.between(0, field - 1) as u8).collect()).collect()
}

fn linear(field: usize, rows: Matrix, rng: &mut Rng) -> Code {
    let equivalence = rng.pick(&[Equivalence::Permutation, Equivalence::Monomial, Equivalence::Semilinear]);
    let build = if rng.coin() { Code::from_generator } else { Code::from_check };
    build(field, rows[0].len(), rows, equivalence).unwrap()
}

/// The rows that shift each run of `period` entries of `first` round.
fn shifts(first: &[u8], period: usize) -> Matrix {
    let shifted = |shift| (0..first.len()).map(|x| first[x / period * period + (x + shift) % period]).collect();
    (0..period).map(shifted).collect()
}

pub fn short(rng: &mut Rng) -> Code {
    let (field, length) = (rng.pick(&[2, 2, 3, 3, 4, 5, 7, 8, 9, 16, 25, 27, 31, 256]), rng.between(2, 10));
    let rows = matrix(field, rng.between(1, length), length, rng);
    linear(field, rows, rng)
}

pub fn long(rng: &mut Rng) -> Code {
    let (field, longest) = rng.pick(&[(2, 60), (2, 200), (3, 80), (4, 40), (5, 24), (9, 16)]);
    let length = rng.between(longest / 2, longest);
    let rows = matrix(field, rng.between(length / 8, length / 2), length, rng);
    linear(field, rows, rng)
}

pub fn quasi_cyclic(rng: &mut Rng) -> Code {
    let field = rng.pick(&[2, 2, 2, 3, 4, 5]);
    let period = rng.between(3, 6 + 30 / field);
    let first = matrix(field, 1, period * rng.between(1, 3), rng).remove(0);
    linear(field, shifts(&first, period), rng)
}

/// Bicycle codes, with the checks (A, B) and (B', A') for circulant A and B.
pub fn bicycles(rng: &mut Rng) -> Code {
    let (period, weight) = (rng.between(4, 45), rng.between(2, 4));
    let mut first = vec![0; 2 * period];
    for half in first.chunks_mut(period) {
        rng.shuffle(period)[..weight].iter().for_each(|&x| half[x] = 1);
    }
    let mirrored: Vec<u8> = first.iter().rev().copied().collect();
    Code::css(2 * period, shifts(&first, period), shifts(&mirrored, period)).unwrap()
}

/// Some of the stabilizers of a graph state.
pub fn graph_codes(rng: &mut Rng) -> Code {
    let (length, is_circulant) = (rng.between(2, 24), rng.coin());
    let coins = matrix(2, length, length, rng);
    let is_edge = |a: usize, b: usize| match a.abs_diff(b) {
        gap if is_circulant => coins[0][gap.min(length - gap)] == 1,
        _ => coins[a.min(b)][a.max(b)] == 1,
    };
    let pauli = |a, b| ['I', 'Z', 'X'][if a == b { 2 } else { usize::from(is_edge(a, b)) }];
    let height = if rng.coin() { length } else { rng.between(1, length) };
    let rows: Vec<String> = (0..height).map(|a| (0..length).map(|b| pauli(a, b)).collect()).collect();
    Code::stabilizer(length, &rows, rng.pick(&[Equivalence::Permutation, Equivalence::LocalClifford])).unwrap()
}
