//! Orders in decimal. They reach millions of digits, where num-bigint's conversions take minutes.

use dashu_int::UBig;
use normalizer_se::BigUint;

pub fn decimal(number: &BigUint) -> String {
    UBig::from_le_bytes(&number.to_bytes_le()).to_string()
}

pub(super) fn from_decimal(digits: &str) -> Option<BigUint> {
    let number: UBig = digits.bytes().all(|digit| digit.is_ascii_digit()).then(|| digits.parse().ok())??;
    Some(BigUint::from_bytes_le(&number.to_le_bytes()))
}
