//! Products of many numbers, fast also when they have millions of digits.

use dashu_int::UBig;
use num_bigint::BigUint;

use crate::control::afford;

pub(crate) fn factorial(n: usize) -> BigUint {
    let factors: Vec<usize> = (2..=n).collect();
    product(factors.chunks(64).map(|chunk| chunk.iter().product()).collect())
}

pub(crate) fn product(factors: Vec<BigUint>) -> BigUint {
    fn halves(factors: &[BigUint]) -> UBig {
        let (left, right) = match factors {
            [only] => return UBig::from_le_bytes(&only.to_bytes_le()),
            _ => factors.split_at(factors.len() / 2),
        };
        let (left, right) = (halves(left), halves(right));
        afford(0);
        left * right
    }
    if factors.iter().map(BigUint::bits).sum::<u64>() < 1 << 16 {
        return factors.into_iter().product();
    }
    BigUint::from_bytes_le(&halves(&factors).to_le_bytes())
}
