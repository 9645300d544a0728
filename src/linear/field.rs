//! The fields of up to 256 elements, numbered as in Sage and the galois library.

use super::arithmetic::least_prime;
use super::{LogField, combine, vector};

/// For each field that is not prime, the Conway polynomial's coefficients from the constant up, without the leading 1.
const CONWAY: [(usize, &[u8]); 16] = [
    (4, &[1, 1]),
    (8, &[1, 1, 0]),
    (16, &[1, 1, 0, 0]),
    (32, &[1, 0, 1, 0, 0]),
    (64, &[1, 1, 0, 1, 1, 0]),
    (128, &[1, 1, 0, 0, 0, 0, 0]),
    (256, &[1, 0, 1, 1, 1, 0, 0, 0]),
    (9, &[2, 2]),
    (27, &[1, 2, 0]),
    (81, &[2, 0, 0, 2]),
    (243, &[1, 2, 0, 0, 0]),
    (25, &[2, 4]),
    (125, &[3, 3, 0]),
    (49, &[3, 6]),
    (121, &[2, 7]),
    (169, &[2, 12]),
];

/// An element is the number whose base-p digits are its coefficients in the Conway polynomial's root, which is primitive.
#[derive(Clone, Debug)]
pub(crate) struct Field {
    pub prime: u8,
    /// The degree over the prime field.
    pub degree: usize,
    pub size: usize,
    /// It does the arithmetic. The two tables lead from its numbering of the elements to ours, and back.
    logs: LogField,
    entries: Vec<u8>,
    elements: Vec<u8>,
}

impl Field {
    /// `None` unless `size` is a prime power up to 256.
    pub fn new(size: usize) -> Option<Self> {
        let prime = Some(size).filter(|&size| size <= 256).and_then(least_prime)?;
        let degree = size.ilog(prime) as usize;
        let (logs, entries) = if prime == size {
            (1..prime).find_map(|root| LogField::generated_by(prime, &[root]))?
        } else {
            let tail = vector(CONWAY.iter().find(|(own, _)| *own == size)?.1, prime);
            let powers = (1..degree).map(|digit| prime.pow(digit as u32));
            LogField::generated_by(prime, &powers.chain([combine(0, tail, prime - 1, prime)]).collect::<Vec<_>>())?
        };
        let mut elements = vec![0; size];
        for (element, &entry) in entries.iter().enumerate() {
            elements[entry] = element as u8;
        }
        let entries = entries.into_iter().map(|entry| entry as u8).collect();
        Some(Self { prime: prime as u8, degree, size, logs, entries, elements })
    }

    #[inline]
    fn element(&self, a: u8) -> usize {
        self.elements[usize::from(a)].into()
    }

    /// The root to this power.
    pub fn power(&self, exponent: usize) -> u8 {
        self.entries[1 + exponent % (self.size - 1)]
    }

    /// `a` is not zero.
    pub fn logarithm(&self, a: u8) -> usize {
        self.element(a) - 1
    }

    #[inline]
    pub fn product(&self, a: u8, b: u8) -> u8 {
        self.entries[self.logs.product(self.element(a), self.element(b))]
    }

    #[inline]
    pub fn sum(&self, a: u8, b: u8) -> u8 {
        combine(a.into(), b.into(), 1, self.prime.into()) as u8
    }

    pub fn negative(&self, a: u8) -> u8 {
        self.entries[self.logs.negative(self.element(a))]
    }

    /// `a` is not zero.
    pub fn inverse(&self, a: u8) -> u8 {
        self.entries[self.logs.inverse(self.element(a))]
    }

    /// `a` under Frobenius's automorphism, applied `times` times.
    pub fn twisted(&self, a: u8, times: usize) -> u8 {
        self.entries[self.logs.twisted(self.element(a), times)]
    }

    /// The elements whose digits are the unit vectors.
    pub fn basis(&self) -> impl Iterator<Item = u8> + '_ {
        (0..self.degree).map(|digit| self.prime.pow(digit as u32))
    }

    /// The coefficients of `x ↦ trace(a·x)`, as a linear form in the digits of `x`.
    pub fn trace_form(&self, a: u8) -> Vec<u8> {
        let trace = |x: u8| (0..self.degree).fold(0, |sum, times| self.sum(sum, self.twisted(x, times)));
        self.basis().map(|unit| trace(self.product(a, unit))).collect()
    }
}
