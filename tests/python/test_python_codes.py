"""Codes from NumPy, SciPy, galois, Sage and SymPy, against brute force and published orders."""

import itertools
import random

import galois
import numpy
import passagemath_groups as sage
import pytest
import sympy
from python_support import elements
from scipy import sparse

import normalizer_se as nse

HAMMING = [[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]]
# Over GF(4), where 2 is a root of the Conway polynomial.
HEXACODE = [[1, 0, 0, 1, 2, 2], [0, 1, 0, 2, 1, 2], [0, 0, 1, 2, 2, 1]]


def field(order, **options):
    return galois.GF(order, compile="python-calculate", **options)


def sage_matrix(order, rows):
    ring = sage.GF(order)
    return sage.matrix(ring, [[ring.from_integer(entry) for entry in row] for row in rows])


def with_stored_zero(rows):
    matrix = sparse.coo_array(rows)
    return sparse.coo_array(([*matrix.data, 0], ([*matrix.row, 0], [*matrix.col, 1])))


@pytest.mark.parametrize(
    "make",
    [
        lambda rows: ["".join(map(str, row)) for row in rows],
        lambda rows: [{position for position, entry in enumerate(row) if entry} for row in rows],
        lambda rows: [numpy.array(row, dtype=bool) for row in rows],
        numpy.array,
        lambda rows: numpy.array(rows, dtype=bool),
        lambda rows: numpy.array(rows, dtype=float, order="F"),
        sparse.csr_matrix,
        sparse.csc_array,
        sparse.lil_array,
        with_stored_zero,
        galois.GF2,
        sympy.Matrix,
        sage.matrix,
        lambda rows: sage_matrix(2, rows),
        lambda rows: sage.LinearCode(sage_matrix(2, rows)),
    ],
)
def test_every_kind_of_matrix_gives_the_same_code(make):
    matrix = make(HAMMING)
    for code in (nse.LinearCode, lambda rows, **_: nse.CSSCode(rows, HAMMING)):
        assert nse.canonical(code(matrix, length=7)) == nse.canonical(code(HAMMING))
    assert nse.normalizer(nse.LinearCode(check=matrix, length=7)).order() == 168


@pytest.mark.parametrize("seed", range(10))
def test_binary_codes_agree_with_brute_force(seed):
    source = numpy.random.default_rng(seed)
    matrix = source.integers(0, 2, (3, 6))
    other = matrix[:, source.permutation(6)]

    def words(rows):
        return {tuple(numpy.array(choice) @ rows % 2) for choice in itertools.product((0, 1), repeat=len(rows))}

    def sending(target):
        wanted = words(target)
        return {
            x
            for x in itertools.permutations(range(6))
            if all(tuple(row) in wanted for row in matrix[:, numpy.argsort(x)])
        }

    assert elements(nse.normalizer(nse.LinearCode(matrix)), 6) == sending(matrix)
    assert tuple(nse.conjugator(nse.LinearCode(matrix), nse.LinearCode(sparse.csr_array(other)))) in sending(other)
    canonical = nse.canonical(nse.LinearCode(matrix))
    assert tuple(canonical.labeling) in sending(numpy.array(canonical.form.generator))
    assert nse.fingerprint(canonical.form) == canonical.fingerprint == nse.fingerprint(nse.LinearCode(other))


@pytest.mark.parametrize(("equivalence", "order"), [("permutation", 60), ("monomial", 1080), ("semilinear", 2160)])
def test_galois_and_sage_tell_the_field(equivalence, order):
    stated = nse.canonical(nse.LinearCode(HEXACODE, field=4, equivalence=equivalence))
    assert stated.normalizer.order() == order
    for matrix in (field(4)(HEXACODE), sage_matrix(4, HEXACODE)):
        assert nse.canonical(nse.LinearCode(matrix, equivalence=equivalence)) == stated


@pytest.mark.parametrize("order", [8, 25])
def test_a_semilinear_map_acts_as_documented_in_the_arithmetic_of_galois(order):
    GF, source = field(order), random.Random(order)

    def image(matrix, code_map):
        moved = GF.Zeros(matrix.shape)
        moved[:, code_map.permutation] = GF(code_map.scalars) * matrix ** (GF.characteristic**code_map.frobenius)
        return moved.row_reduce()

    matrix = GF.Random((3, 7), seed=order)
    other = image(matrix, nse.CodeMap(source.sample(range(7), 7), source.choices(range(1, order), k=7), 1))
    codes = [nse.LinearCode(rows, equivalence="semilinear") for rows in (matrix, other)]
    assert (image(matrix, nse.conjugator(*codes)) == other).all()
    canonical = nse.canonical(codes[0])
    assert image(matrix, canonical.labeling).tolist() == canonical.form.generator
    assert (
        nse.fingerprint(nse.LinearCode(sage_matrix(order, other.tolist()), equivalence="semilinear"))
        == canonical.fingerprint
    )


def test_stabilizer_codes_take_signs_and_give_cliffords():
    bell, graph = (
        nse.StabilizerCode(rows, equivalence="local_clifford") for rows in (["+XX_", "-ZZ_"], ["XZI", "ZXI"])
    )
    found = nse.conjugator(bell, graph)
    assert found.permutation[2] == 2 and len(found.cliffords) == 3 and found.scalars is None
    assert nse.canonical(bell).form == nse.canonical(graph).form
    assert nse.conjugator(nse.StabilizerCode(["XX", "ZZ"]), nse.StabilizerCode(["XZ", "ZX"])) is None
    assert nse.normalizer(nse.StabilizerCode(["-XXZ"])) == [[1, 0, 2]]


def test_a_matrix_without_rows_keeps_its_length_and_batches_take_codes():
    codes = [
        nse.CSSCode(HAMMING, numpy.zeros((0, 7))),
        nse.LinearCode(sparse.csr_array((2, 4))),
        nse.LinearCode([], length=3),
    ]
    assert [group.order() for group in nse.batch(nse.normalizer, codes)] == [168, 24, 6]


def test_the_default_scheme_is_not_for_codes(monkeypatch):
    monkeypatch.setenv("NORMALIZER_SE_SCHEME", "s2")
    assert nse.fingerprint(nse.LinearCode(HAMMING)).startswith("c1:")


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: nse.LinearCode(numpy.array([[1, 2]])), "generator"),
        (lambda: nse.LinearCode(numpy.array([[1, -1]])), "generator"),
        (lambda: nse.LinearCode(sparse.coo_array(([1, 1], ([0, 0], [1, 1])))), "generator"),
        (lambda: nse.LinearCode(numpy.array([[1, 0.5]])), "whole number"),
        (lambda: nse.LinearCode(numpy.ones(3)), "two dimensions"),
        (lambda: nse.LinearCode([1, 0]), "expected a row"),
        (lambda: nse.LinearCode("110"), "expected a matrix"),
        (lambda: nse.LinearCode(), "generator"),
        (lambda: nse.LinearCode(field(4)(HEXACODE)), "equivalence"),
        (lambda: nse.LinearCode(field(4)(HEXACODE), field=2), "field is given as 2 and as 4"),
        (lambda: nse.CSSCode(numpy.ones((1, 2)), numpy.ones((1, 3))), "length is given as 2 and as 3"),
        (lambda: nse.LinearCode(field(8, irreducible_poly="x^3 + x^2 + 1")([[1, 2]])), "Conway"),
        (lambda: nse.LinearCode(sage.matrix(sage.GF(8, "a", modulus=[1, 0, 1, 1]), [[1, 1]])), "Conway"),
        (lambda: nse.LinearCode(sage.matrix(sage.Zmod(4), [[1, 2]])), "not a field"),
        (lambda: nse.StabilizerCode("XX"), "not one string"),
    ],
)
def test_bad_codes_are_refused_with_their_cause(make, message):
    with pytest.raises(nse.InputError, match=message):
        nse.normalizer(make())


def test_codes_do_not_mix_with_groups():
    code = nse.LinearCode(HAMMING)
    for call in (
        lambda: nse.normalizer(code, "(1,2)"),
        lambda: nse.conjugator(code, "(1,2)"),
        lambda: nse.conjugator("(1,2)", code),
    ):
        with pytest.raises(nse.InputError, match="(?i)code"):
            call()


def test_lower_case_strings_give_maps_of_all_qubits():
    assert nse.normalizer(nse.StabilizerCode(["xxii", "zzii", "iixi"])) == [[1, 0, 2, 3]]
    assert nse.normalizer(nse.StabilizerCode(["i_xx", "x___"])) == [[0, 1, 3, 2]]
    assert nse.normalizer(nse.StabilizerCode(["-iXX_"])) == [[1, 0, 2]]


def test_rows_from_an_iterator_are_kept():
    codes = [nse.LinearCode(iter(HAMMING)), nse.CSSCode(map(iter, HAMMING), [iter(row) for row in HAMMING])]
    assert [nse.normalizer(code).order() for code in codes * 2] == [168] * 4
    pair = nse.StabilizerCode(string for string in ["XXI", "ZZI"])
    assert [nse.normalizer(pair).order() for _ in range(2)] == [2, 2]


def test_rows_and_entries_tell_their_field():
    expected = nse.fingerprint(nse.LinearCode(HEXACODE, field=4, equivalence="monomial"))
    array, matrix = field(4)(HEXACODE), sage_matrix(4, HEXACODE)
    for rows in list(array), list(map(list, array)), matrix.rows(), list(map(list, matrix)):
        assert nse.fingerprint(nse.LinearCode(rows, equivalence="monomial")) == expected
    for rows in list(field(3)([[1, 1]])), sage_matrix(3, [[1, 1]]).rows():
        assert nse.canonical(nse.LinearCode(rows, equivalence="monomial")).form.field == 3
    with pytest.raises(nse.InputError, match=r"both GF\(3\) and GF\(4\)"):
        nse.normalizer(nse.LinearCode([field(3)([1, 1]), field(4)([1, 1])]))
    assert nse.normalizer(nse.LinearCode(list(map(list, numpy.array(HAMMING) > 0)))).order() == 168


def test_stabilizers_may_be_a_matrix():
    bits = [[1, 1, 1, 0, 0, 1], [0, 0, 0, 1, 1, 0]]
    array, expected = numpy.array(bits), nse.fingerprint(nse.StabilizerCode(["XXY", "ZZI"]))
    given = [bits, array, array > 0, list(array), sparse.csr_array(array), sage_matrix(2, bits), ["111001", "000110"]]
    assert [nse.fingerprint(nse.StabilizerCode(rows)) for rows in given] == [expected] * len(given)
    with pytest.raises(nse.InputError, match="two halves"):
        nse.normalizer(nse.StabilizerCode([[1, 0, 1]]))


def test_a_trivial_group_counts_from_0_too():
    trivial = nse.normalizer(nse.StabilizerCode(["XIII", "IYII", "IIZI"]))
    assert trivial == []
    assert nse.minimal_image({0, 3}, within=trivial) == nse.MinimalImage({0, 3}, [0, 1, 2, 3])
    assert trivial.orbits() == [[0], [1], [2], [3]]


def test_the_golay_group_holds_what_keeps_the_code():
    shifts = [numpy.roll([1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1] + [0] * 11, k) for k in range(12)]
    group = nse.normalizer(nse.LinearCode(shifts))
    assert group.order() == 10200960
    assert list(range(23)) in group and [2 * i % 23 for i in range(23)] in group
    assert [5 * i % 23 for i in range(23)] not in group and "(0,1)" not in group


@pytest.mark.parametrize("order", [3, 4, 8, 9, 25, 64, 81, 256])
def test_maps_multiply_as_they_act_on_words(order):
    rng, numbers = random.Random(order), field(order)

    def image(word, by):
        moved = numbers.Zeros(4)
        moved[by.permutation] = numbers(by.scalars) * word ** (numbers.characteristic**by.frobenius)
        return moved

    def drawn():
        scalars = [rng.randrange(1, order) for _ in range(4)]
        return nse.CodeMap(rng.sample(range(4), 4), scalars, rng.randrange(numbers.degree), field=order)

    for _ in range(10):
        a, b, word = drawn(), drawn(), numbers([rng.randrange(order) for _ in range(4)])
        assert (image(word, a * b) == image(image(word, a), b)).all()
        assert a * ~a == a**0 == nse.CodeMap([0, 1, 2, 3], [1] * 4) and a**3 == a * a * a


@pytest.mark.parametrize(
    ("code", "order", "stranger"),
    [
        (nse.LinearCode(HEXACODE, field=4, equivalence="semilinear"), 2160, nse.CodeMap([*range(6)], [2] + [1] * 5)),
        (nse.LinearCode(["1011", "0112"], field=3, equivalence="monomial"), 48, [1, 0, 2, 3]),
        (
            nse.StabilizerCode(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"], equivalence="local_clifford"),
            360,
            nse.CodeMap([*range(5)], cliffords=["ZX"] + ["XZ"] * 4),
        ),
    ],
)
def test_maps_form_groups(code, order, stranger):
    group = nse.normalizer(code)
    members, a, b = set(group.elements()), group.random_element(), group.random_element()
    assert len(members) == order == nse.group(list(group)).order()
    assert {a * b, a.inverse(), *group} <= members and a * b in group and stranger not in group
    assert group.orbits() == [list(range(len(a.permutation)))]
