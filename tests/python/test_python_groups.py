"""The package's answers for groups and objects, against brute force and SymPy."""

import doctest
import pickle
import random
import re
from math import factorial

import numpy
import pytest
from gap_runner import ROOT
from python_support import conjugate, elements, random_group, run_python, symmetric
from sympy.combinatorics import (
    AlternatingGroup,
    CyclicGroup,
    DihedralGroup,
    Permutation,
    PermutationGroup,
    SymmetricGroup,
)

import normalizer_se as nse


@pytest.mark.parametrize("seed", range(40))
def test_lists_of_images_agree_with_brute_force(seed):
    source, degree = random.Random(seed), 6
    group, second = random_group(source, degree), random_group(source, degree)
    shuffle = source.sample(range(degree), degree)
    other = [list(conjugate(g, shuffle)) for g in group]
    within = source.choice([None, random_group(source, degree) + random_group(source, degree)])
    ambient = symmetric(degree) if within is None else elements(within, degree)

    def sending(target):
        members = elements(target, degree)
        return {x for x in ambient if all(conjugate(g, x) in members for g in group)}

    def members(answer):
        found = elements(answer, degree)
        assert answer.order() == len(found)
        return found

    assert members(nse.normalizer(group, within)) == sending(group)
    assert members(nse.centralizer(group, within)) == {
        x for x in ambient if all(conjugate(g, x) == tuple(g) for g in group)
    }
    assert members(nse.intersection(group, second)) == elements(group, degree) & elements(second, degree)
    x = nse.conjugator(group, other, within)
    assert (x and tuple(x)) in (sending(other) or {None})
    canonical = nse.canonical(group, within)
    assert tuple(canonical.labeling) in sending(canonical.form)
    assert len(elements(canonical.form, degree)) == len(elements(group, degree))
    assert members(canonical.normalizer) == sending(group)
    assert (canonical.fingerprint == nse.fingerprint(other, within)) == bool(sending(other))


@pytest.mark.parametrize("seed", range(15))
def test_sympy_groups_agree_with_sympys_own_centralizers(seed):
    source = random.Random(seed)
    within = source.choice([SymmetricGroup(8), AlternatingGroup(8), DihedralGroup(4) * SymmetricGroup(4)])
    x, y = (within.coset_unrank(source.randrange(within.order())) for _ in range(2))
    group = PermutationGroup([x**2, y**3][: source.choice([1, 2])])
    for subject in (x, group):
        ours, theirs = nse.centralizer(subject, within), within.centralizer(subject)
        assert ours.is_subgroup(theirs) and theirs.is_subgroup(ours) and ours.order() == theirs.order()
    normalizer = nse.normalizer(group, within=within)
    assert group.is_normal(normalizer) and normalizer.order() == PermutationGroup(normalizer.generators).order()
    assert x ^ nse.conjugator(x, x ^ y, within) == x ^ y


@pytest.mark.parametrize("degree", [2, 56, 57, 58, 3249, 3250])
def test_long_permutations_come_back_whole(degree):
    source = random.Random(degree)
    images = source.sample(range(degree), degree)
    for first in (0, 1):
        shifted = [image + first for image in images]
        assert nse.conjugator(tuple(range(first, degree + first)), tuple(shifted), [shifted]) == shifted


def test_answers_are_of_the_kind_that_was_given():
    text = nse.normalizer("Group((1,2,3))")
    assert isinstance(text, str) and text.startswith("Group([(") and nse.normalizer(text).order() == 6
    assert nse.normalizer("(1,2)", within="()") == "Group(())"
    assert nse.normalizer(["(1,2)"]) == ["(1,2)"]
    assert nse.normalizer([[2, 1, 3]]) == [[2, 1, 3]]
    assert nse.normalizer([[1, 0, 2]]) == nse.normalizer(numpy.array([[1, 0, 2]])) == [[1, 0, 2]]
    assert nse.normalizer([Permutation(2)(0, 1)]) == PermutationGroup(Permutation(2)(0, 1))
    assert nse.normalizer({0, 1}, within=SymmetricGroup(3)) == PermutationGroup(Permutation(2)(0, 1))
    assert nse.normalizer("(0,1)", within=SymmetricGroup(3)) == "Group([(0,1)])"
    assert nse.conjugator("(1,2)", "(1,2,3)") is None


def test_all_kinds_share_fingerprints():
    kinds = ["(1,2,3,4)", ["(2,9,4,7)"], [[2, 3, 4, 1]], [[1, 2, 3, 0, 4]], CyclicGroup(4)]
    assert {nse.fingerprint(group) for group in kinds} == {
        nse.request({"op": "canonical", "group": kinds[0]})["result"]["fingerprint"]
    }


def test_fixed_points_count_and_degrees_may_differ():
    assert nse.normalizer(PermutationGroup(Permutation(3))).order() == 24
    assert nse.normalizer([[2, 1, 3, 4]]).order() == 4
    assert nse.normalizer([], degree=3).order() == 6
    assert nse.normalizer(CyclicGroup(3), degree=5).degree == 5
    for within in (SymmetricGroup(6), "SymmetricGroup(6)"):
        normalizer = nse.normalizer(DihedralGroup(4), within)
        assert (normalizer.degree, len(normalizer.elements)) == (6, 16)
    assert nse.normalizer(DihedralGroup(4), within=PermutationGroup(Permutation(1))).elements == [Permutation(3)]
    assert nse.conjugator([[2, 1]], "(3,4)")[:2] in ([3, 4], [4, 3])


def test_orders_of_any_length_are_read():
    assert nse.normalizer([], degree=3000).order() == factorial(3000)
    assert nse.Generators(["(1,2)"]).order() == 2


def test_colors_and_methods_reach_the_server():
    assert nse.normalizer("(1,2,3,4)", colors=[{1, 3}, range(2, 5, 2)]).order() == 4
    assert nse.fingerprint("(1,2,3,4)", method="halving").startswith("h1:")


def test_verify_reaches_the_server_and_changes_no_answer():
    assert nse.normalizer("(1,2,3,4)", verify=True) == nse.normalizer("(1,2,3,4)")
    assert nse.conjugator("(1,2)", "(1,2)(3,4)", verify=True) is None
    with pytest.raises(nse.InputError, match='"verify" does not go with'):
        nse.minimal_image({2, 3}, verify=True)


OBJECTS = [
    (3, 24),
    ({frozenset({1, 2}), frozenset({2, 3}), frozenset({3, 4})}, 2),
    ({(1, 2), (2, 3), (3, 1)}, 6),
    (nse.Perm("(1,2)(3,4)"), 8),
    ((nse.Perm([2, 1, 3, 4]), nse.Perm([1, 2, 4, 3])), 4),
    ({nse.Generators([[2, 1, 3, 4]]), nse.Generators([[1, 2, 4, 3]])}, 8),
    ({"Group((1,2))", "Group((3,4))"}, 8),
    (("Group((1,2))", 5), 4),
    ({nse.Coset(["(1,2)(3,4)", "(1,3)(2,4)"], "(1,2,3)")}, 12),
    (nse.LabelingCoset(CyclicGroup(5), Permutation(4)), 5),
    ({Permutation(4)(0, 1), CyclicGroup(3)}, 4),
    ((), 120),
]


@pytest.mark.parametrize(("value", "order"), OBJECTS)
def test_objects_have_their_stabilizers_and_forms_that_are_input_again(value, order):
    canonical = nse.canonical(value, degree=5)
    assert nse.normalizer(value, degree=5).order() == canonical.normalizer.order() == order
    assert nse.fingerprint(canonical.form, degree=5) == canonical.fingerprint
    assert nse.conjugator(value, canonical.form, degree=5) is not None


@pytest.mark.parametrize("group", ["(1,2,3)", [[1, 2, 0]], nse.Coset(["(1,2,3)"], "(1,2)")])
def test_answers_can_be_pickled(group):
    canonical = nse.canonical(group)
    copy = pickle.loads(pickle.dumps(canonical))
    assert copy == canonical and copy.normalizer.order() == 6


@pytest.mark.parametrize(
    ("group", "options", "message"),
    [
        ("(1,2,2)", {}, "point 2 occurs twice"),
        ([[1, 1]], {}, "group"),
        ([[1.5, 1]], {}, "group"),
        ([2, 3, 1], {}, "a group is a list of permutations"),
        ([(1, 2), (3, 4)], {}, "could be a cycle or images"),
        (("(1,2)", "(3,4)"), {}, "could mean two things"),
        (tuple(DihedralGroup(4).generators), {}, "could mean two things"),
        ([[2, 1], [1, 0]], {}, "points count from 1 for a list of images, but from 0"),
        (CyclicGroup(3), {"zero_based": False}, "but from 0 for SymPy"),
        ({0, 1}, {}, "zero_based"),
        (None, {}, "expected a permutation group"),
        ({1, False}, {}, "expected a point"),
        ([[object()]], {}, "expected an integer"),
        ("(1,2)", {"timeout": -1}, "not negative"),
        ("(1,2)", {"timeout": float("nan")}, "not negative"),
        ("(1,5)", {"degree": 3}, "degree"),
    ],
)
def test_bad_input_is_refused_with_its_cause(group, options, message):
    with pytest.raises(nse.InputError, match=message) as raised:
        nse.normalizer(group, **options)
    copy = pickle.loads(pickle.dumps(raised.value))
    assert (type(copy), copy.code, str(copy)) == (nse.InputError, raised.value.code, str(raised.value))


def test_errors_carry_the_servers_code_and_message():
    with pytest.raises(nse.Error, match="past the limit") as raised:
        nse.normalizer("(1,99999999999)")
    assert raised.value.code == "limit"
    with pytest.raises(TypeError, match="unknown option 'degre'"):
        nse.normalizer("(1,2)", degre=3)


def test_a_raw_request_gets_its_raw_reply():
    reply = nse.request({"id": "mine", "op": "normalizer", "group": ["(1,2)"], "stats": True})
    assert (reply["id"], reply["result"]["order"]) == ("mine", "2") and "micros" in reply["stats"]


def test_no_library_is_imported_unless_the_caller_has_done_so():
    script = """
        import sys, normalizer_se as nse
        nse.canonical([[1, 0]])
        print({"galois", "numpy", "sage", "scipy", "sympy"} & set(sys.modules))
    """
    assert run_python(script) == "set()"


def test_the_modules_docstring_is_right():
    assert tuple(doctest.testmod(nse)) == (0, 2)


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_examples_in_the_docs_are_true(page):
    examples = "\n".join(re.findall(r"^```pycon\n(.*?)^```", (ROOT / page).read_text(), re.DOTALL | re.MULTILINE))
    test = doctest.DocTestParser().get_doctest(examples, {}, page, page, 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert outcome.attempted > 0 and outcome.failed == 0


@pytest.mark.parametrize("seed", range(10))
def test_minimal_images_agree_with_brute_force(seed):
    source = random.Random(seed)
    within, points = random_group(source, 7), source.sample(range(7), 3)
    images = [[x[point] for point in points] for x in elements(within, 7)]
    for kind, least in [(tuple, min(images)), (frozenset, min(map(sorted, images)))]:
        found = nse.minimal_image(kind(points), within)
        assert found.image == kind(least) == kind(found.element[point] for point in points)
        assert tuple(found.element) in elements(within, 7)


def test_the_scheme_is_the_option_or_else_the_users_default(monkeypatch):
    def scheme(**options):
        return nse.fingerprint("(1,2,3)", **options).partition(":")[0]

    assert [scheme(), scheme(scheme="s2"), scheme(scheme="h1")] == ["s1", "s2", "h1"]
    monkeypatch.setenv("NORMALIZER_SE_SCHEME", "s2")
    assert [scheme(), scheme(scheme="s1"), scheme(method="halving")] == ["s2", "s1", "h1"]
    assert nse.centralizer("(1,2,3)").order() == 3
    assert nse.request({"op": "canonical", "group": []})["result"]["fingerprint"].startswith("s1:")


def test_raw_requests_can_name_groups():
    nse.request({"op": "normalizer", "group": [], "within": {"name": "h", "generators": ["(1,2,3)"]}})
    use = {"op": "normalizer", "group": [], "within": {"name": "h"}}
    assert nse.request(use)["result"]["order"] == "3"
    nse.shutdown()
    with pytest.raises(nse.Error) as raised:
        nse.request(use)
    assert raised.value.code == "forgotten"
