//! Primes, residues and binomials, for numbers no larger than the degree.

/// The least prime that divides `number`. There is none for 0 and 1.
pub(crate) fn least_prime(number: usize) -> Option<usize> {
    (number > 1).then(|| (2..=number.isqrt()).find(|&prime| number.is_multiple_of(prime)).unwrap_or(number))
}

/// Each prime that divides `number`, in order, with its greatest power that does.
pub(crate) fn prime_powers(mut number: usize) -> Vec<(usize, usize)> {
    let mut factors = Vec::new();
    while let Some(prime) = least_prime(number) {
        let mut power = 1;
        while number.is_multiple_of(prime) {
            (number, power) = (number / prime, power * prime);
        }
        factors.push((prime, power));
    }
    factors
}

/// The number of ways to choose `k` of `n`, or `u64::MAX` if that is huge.
pub(crate) fn binomial(n: usize, k: usize) -> u64 {
    let Some(rest) = n.checked_sub(k) else { return 0 };
    (0..k.min(rest) as u64).try_fold(1u64, |c, i| Some(c.checked_mul(n as u64 - i)? / (i + 1))).unwrap_or(u64::MAX)
}

/// The inverse of `value`, which is not 0 modulo `prime`.
pub(crate) fn reciprocal(value: usize, prime: usize) -> usize {
    // From p = (p / x) · x + p % x follows 1 / x = -(p / x) / (p % x).
    match value % prime {
        1 => 1,
        x => times_mod(prime - prime / x, reciprocal(prime % x, prime), prime),
    }
}

pub(crate) fn times_mod(a: usize, b: usize, modulus: usize) -> usize {
    (a as u64 * b as u64 % modulus as u64) as usize
}

pub(crate) fn power_mod(mut base: usize, mut exponent: usize, modulus: usize) -> usize {
    let mut power = 1 % modulus;
    while exponent > 0 {
        if exponent & 1 == 1 {
            power = times_mod(power, base, modulus);
        }
        (base, exponent) = (times_mod(base, base, modulus), exponent >> 1);
    }
    power
}

/// Generators of the units modulo a `power` of `prime`.
pub(crate) fn unit_generators(prime: usize, power: usize) -> Vec<usize> {
    if prime == 2 {
        return [(4, power - 1), (8, 5)]
            .into_iter()
            .filter(|&(least, _)| power >= least)
            .map(|(_, unit)| unit)
            .collect();
    }
    let count = power / prime * (prime - 1);
    let factors = prime_powers(count);
    let generates = |&unit: &usize| factors.iter().all(|(factor, _)| power_mod(unit, count / factor, power) != 1);
    (2..power).filter(|unit| unit % prime != 0).find(generates).into_iter().collect()
}
