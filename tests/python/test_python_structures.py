"""Returned groups as groups, and graphs, designs and arrays, against networkx, SymPy and published counts."""

import itertools
import json
import os
import pickle
import random
import subprocess
from collections import Counter

import networkx
import numpy
import pytest
from scipy.linalg import hadamard
from sympy.combinatorics import DihedralGroup, Permutation, PermutationGroup

import normalizer_se as nse

FANO = [{i, (i + 1) % 7, (i + 3) % 7} for i in range(7)]


def test_in_tests_membership_and_the_rest_stays_a_string_or_a_list():
    klein = nse.centralizer("(1,2)(3,4), (1,3)(2,4)")
    assert ["(1,2)" in klein, "(1,4)(2,3)" in klein, "()" in klein, [2, 1, 4, 3] in klein] == [False, True, True, True]
    assert "(1,2)(3,4)(5,6)" not in klein and "\n" not in klein and "Group" in klein
    assert sorted(klein.elements()) == ["()", "(1,2)(3,4)", "(1,3)(2,4)", "(1,4)(2,3)"]
    listed = pickle.loads(pickle.dumps(nse.normalizer([[1, 2, 0, 3]])))
    assert [0, 1, 2, 3] in listed and [3, 1, 2, 0] not in listed and listed.orbits() == [[0, 1, 2], [3]]
    assert listed == list(listed) and len(listed) == 2
    with pytest.raises(nse.InputError, match="the element counts from 0"):
        _ = [1, 0, 3, 2] in klein


def test_groups_agree_with_sympy():
    rng = random.Random(1)
    for _ in range(30):
        generators = [Permutation(5)(*rng.sample(range(6), rng.randrange(2, 5))) for _ in range(rng.randrange(1, 3))]
        theirs, ours = PermutationGroup(generators), nse.group(generators)
        assert ours.order() == theirs.order() == len(ours.elements())
        assert set(ours.elements()) == set(theirs.elements) and ours.random_element() in theirs
        assert ours.orbits() == sorted(map(sorted, theirs.orbits()))
        candidates = [Permutation(rng.sample(range(6), 6)) for _ in range(5)]
        assert [x in ours for x in candidates] == [x in theirs for x in candidates]


@pytest.mark.parametrize("given", ["Alt(4)", "(1,2,3), (1,2), (4,5)", DihedralGroup(6)])
def test_random_elements_are_uniform(given):
    random.seed(2)
    group = nse.group(given)
    counts = Counter(group.random_element() for _ in range(600))
    assert set(counts) == set(group.elements()) and 25 < min(counts.values()) <= max(counts.values()) < 80


def test_a_clash_of_counts_names_the_arguments():
    with pytest.raises(nse.InputError, match="`group` counts from 1, and `within` from 0"):
        nse.normalizer([[2, 1, 3]], within=[[1, 2, 0]])
    with pytest.raises(nse.InputError, match="`other` counts from 0, and `group` from 1"):
        nse.conjugator([[2, 1, 3]], [[1, 2, 0]])


def test_a_graph_keeps_its_labels():
    grid = networkx.grid_2d_graph(3, 3)
    group = nse.normalizer(nse.Graph(grid))
    assert group.order() == 8 == nse.normalizer(nse.Graph(grid.edges)).order()
    assert sorted(map(len, group.orbits())) == [1, 4, 4] and [(1, 1)] in group.orbits()
    assert {(i, j): (j, i) for i, j in grid} in group and {(0, 0): (2, 2), (2, 2): (0, 0)} not in group
    assert nse.minimal_image({(2, 2)}, within=group).image == {(0, 0)}
    assert nse.normalizer({(0, 0)}, within=group).order() == 2
    assert nse.normalizer(nse.Graph(grid), colors=[[(0, 1)], set(grid) - {(0, 1)}]).order() == 2
    assert nse.normalizer(nse.Graph([(0, 1), (1, 2)]), within=DihedralGroup(3)) == [{0: 2, 1: 1, 2: 0}]


@pytest.mark.parametrize("kind", [networkx.Graph, networkx.DiGraph, networkx.MultiGraph, networkx.MultiDiGraph])
def test_graphs_agree_with_networkx(kind):
    rng = random.Random(3)

    def drawn(labels):
        graph = kind()
        graph.add_nodes_from(rng.sample(labels, rng.randrange(3, 5)))
        graph.add_edges_from(rng.choices(list(graph), k=2) for _ in range(rng.randrange(4)))
        return graph

    for _ in range(150):
        one, other = drawn("abcd"), drawn([0, (1, 2), "x", 2.5])
        found, forms = (
            nse.conjugator(nse.Graph(one), nse.Graph(other)),
            [nse.canonical(nse.Graph(g)) for g in (one, other)],
        )
        assert (found is not None) == networkx.is_isomorphic(one, other) == (forms[0].form == forms[1].form)
        assert (found is not None) == (forms[0].fingerprint == forms[1].fingerprint)
        assert found is None or nse.Graph(networkx.relabel_nodes(one, found)) == nse.Graph(other)
        assert nse.Graph(networkx.relabel_nodes(one, forms[0].labeling)) == forms[0].form
        same = [dict(zip(one, images, strict=True)) for images in itertools.permutations(one)]
        order = sum(nse.Graph(networkx.relabel_nodes(one, each)) == nse.Graph(one) for each in same)
        assert forms[0].normalizer.order() == order


def test_graph6_and_sparse6_are_read_here_and_on_the_command_line():
    graphs = [graph for graph in networkx.graph_atlas_g() if 0 < len(graph) <= 5]
    graphs += [networkx.gnm_random_graph(size, 40, seed=size) for size in (16, 32, 63, 64, 70)]
    graphs.append(networkx.MultiGraph([(0, 1), (0, 1), (1, 2), (2, 2)]))
    writers = networkx.to_graph6_bytes, networkx.to_sparse6_bytes
    texts = [[write(graph, header=False) for write in writers[graph.is_multigraph() :]] for graph in graphs]
    assert all(nse.Graph(text) == nse.Graph(graph) for graph, both in zip(graphs, texts, strict=True) for text in both)
    command = [os.environ["NORMALIZER_SE"], "classify", "--json"]
    lines = subprocess.run(command, input=b"".join(map(b"".join, texts)), capture_output=True, check=True).stdout
    fingerprints = [json.loads(line)["fingerprint"] for line in lines.splitlines()]
    assert fingerprints == [nse.fingerprint(nse.Graph(graph)) for graph in graphs]
    assert nse.Graph("&DI?AO?") == nse.Graph([(0, 2), (0, 4), (3, 1), (3, 4)], vertices=range(5), directed=True)


def test_designs():
    assert nse.normalizer(nse.Design(FANO)).order() == 168
    assert nse.normalizer(nse.Design([*FANO, FANO[0]])).order() == 24
    assert nse.normalizer(nse.Design(FANO, points=range(9))).order() == 336
    lettered = nse.Design(["abc", "ade", "afg", "bdf", "beg", "cdg", "cef"])
    found = nse.conjugator(lettered, nse.Design(FANO))
    assert nse.Design([map(found.get, block) for block in lettered.blocks]) == nse.Design(FANO)


def test_matrices_fall_into_the_published_classes():
    arrays = [numpy.reshape(bits, (3, 3)) for bits in itertools.product([0, 1], repeat=9)]
    forms = list(nse.batch(nse.canonical, map(nse.Matrix, arrays)))
    # OEIS A002724.
    assert len({form.fingerprint for form in forms}) == len({form.form for form in forms}) == 36
    signs = hadamard(8)
    assert nse.normalizer(nse.Matrix(numpy.block([[signs, -signs], [-signs, signs]]))).order() == 21504


def test_a_matrix_keeps_its_values_and_its_sides():
    one, other = nse.Matrix([["a", None], [2, 2]]), nse.Matrix([[2.0, 2], [None, "a"]])
    swaps = {(side, i): (side, 1 - i) for side in ("row", "column") for i in range(2)}
    assert nse.conjugator(one, other) == swaps and nse.fingerprint(one) == nse.fingerprint(other)
    for rows in [["b", None], [2, 2]], [["a", 2], [None, 2]], [["a", None], [3, 3]], [["a", None, 2, 2]]:
        assert nse.conjugator(one, nse.Matrix(rows)) is None
        assert nse.fingerprint(one) != nse.fingerprint(nse.Matrix(rows))


def test_fingerprints_of_structures_stay_as_they_are():
    structures = [nse.Graph(":Bd"), nse.Design(["ab", "ab", "c"], points="abcd"), nse.Matrix([[1, "x"], [0.5, 1]])]
    assert [nse.fingerprint(structure)[:19] for structure in structures] == [
        "s1:d6ee0eed803d96f7",
        "s1:4c0fecaca74da587",
        "s1:383f6e7b22a897b2",
    ]


@pytest.mark.parametrize(
    ("build", "says"),
    [
        (lambda: nse.Graph([(1, 2, 3)]), "two ends"),
        (lambda: nse.normalizer(networkx.path_graph(3)), "write Graph"),
        (lambda: nse.Graph("D?"), "length of a graph"),
        (lambda: nse.Graph([(1, 2)], vertices=[1]), "not among"),
        (lambda: nse.Design([[1, 1, 0]]), "use Matrix"),
        (lambda: nse.Matrix([[1, 2], [3]]), "row 1 has 1 entries"),
        (lambda: nse.Matrix([[[1]]]), "hashable"),
        (lambda: nse.fingerprint(nse.Matrix([[object()]])), "print as what they are"),
        (lambda: nse.conjugator(nse.Graph([(1, 2)]), nse.Design([(1, 2)])), "cannot be compared"),
    ],
)
def test_bad_structures_are_refused(build, says):
    with pytest.raises(nse.InputError, match=says):
        build()
