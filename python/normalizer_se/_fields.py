"""The arithmetic of GF(q) on the protocol's numbers for its elements."""

from functools import cache
from itertools import product

from ._errors import InputError


class Field:
    """An element's digits in the base `prime` are its coefficients in the root of the Conway polynomial."""

    def __init__(self, prime: int, degree: int, powers: list[int]) -> None:
        self.prime, self.degree, self.powers = prime, degree, powers
        self.logarithms = {power: exponent for exponent, power in enumerate(powers)}

    def scaled(self, x: int, scalar: int, frobenius: int) -> int:
        """`scalar * x ** (prime ** frobenius)`, for elements other than 0."""
        exponent = self.logarithms[scalar] + self.logarithms[x] * pow(
            self.prime, frobenius % self.degree, len(self.powers)
        )
        return self.powers[exponent % len(self.powers)]


def _powers(lower: list[int], prime: int) -> list[list[int]]:
    """The first q - 1 powers of x modulo the monic polynomial with these lower coefficients."""
    powers = [[1] + [0] * (len(lower) - 1)]
    for _ in range(prime ** len(lower) - 2):
        *rest, top = powers[-1]
        powers.append([(shifted - top * c) % prime for shifted, c in zip([0, *rest], lower, strict=True)])
    return powers


@cache
def _conway(prime: int, degree: int) -> list[int]:
    """By its definition: the least primitive polynomial whose root's norms are the roots for the subfields."""
    units = prime**degree - 1

    def has_root_of(subdegree: int, powers: list[list[int]]) -> bool:
        step, terms = units // (prime**subdegree - 1), list(enumerate([*_conway(prime, subdegree), 1]))
        return all(sum(c * powers[k * step % units][i] for k, c in terms) % prime == 0 for i in range(degree))

    for signed in product(range(prime), repeat=degree):
        lower = [(-1) ** (degree - k) * c % prime for k, c in enumerate(reversed(signed))]
        powers = _powers(lower, prime)
        is_primitive = lower[0] != 0 and len(set(map(tuple, powers))) == units
        if is_primitive and all(has_root_of(d, powers) for d in range(1, degree) if degree % d == 0):
            return lower
    raise AssertionError("every finite field has a Conway polynomial")


@cache
def of_size(size: int) -> Field:
    prime = next((p for p in range(2, 257) if size % p == 0), 2)
    degree = next((e for e in range(1, 9) if prime**e == size <= 256), None)
    if degree is None:
        raise InputError(f"a field's size is a prime power up to 256, not {size}")
    powers = _powers(_conway(prime, degree), prime)
    return Field(prime, degree, [sum(c * prime**k for k, c in enumerate(power)) for power in powers])
