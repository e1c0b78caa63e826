import re
from fractions import Fraction

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse
from strategies import integer_matrices
from sympy.matrices.normalforms import invariant_factors

import hodgetutor as ht
from hodgetutor.algebra.elimination import Elimination


@given(integer_matrices() | integer_matrices(10**25))
def test_the_transforms_are_unimodular_and_the_factors_are_sympys(rows):
    S = ht.smith_normal_form(rows)
    U, V, M = S.U.sympy(), S.V.sympy(), sympy.Matrix(rows)
    expected = tuple(abs(d) for d in invariant_factors(M, domain=sympy.ZZ) if d)
    assert S.invariant_factors == expected
    assert all(type(d) is int for d in S.invariant_factors)
    diagonal = sympy.Matrix(*M.shape, lambda i, j: expected[i] if i == j < len(expected) else 0)
    assert U * M * V == S.D.sympy() == diagonal
    assert abs(U.det()) == abs(V.det()) == 1
    sparse_rows = {i: {j: v for j, v in enumerate(row) if v} for i, row in enumerate(rows) if any(row)}
    assert Elimination(sparse_rows).invariant_factors() == expected


@given(integer_matrices(), st.sampled_from(["Q", "R", "Z2", 3, 101]))
def test_over_a_field_the_diagonal_is_ones(rows, over):
    S = ht.smith_normal_form(rows, over=over)
    assert S.U @ rows @ S.V == S.D
    assert S.invariant_factors == (1,) * ht.LabelledMatrix(rows, over=over).rank()
    assert np.count_nonzero(S.D.toarray()) == S.rank
    assert (S.U.rank(), S.V.rank()) == S.D.shape


def follow(sentence, grid):
    """Do to the matrix what the sentence says, as a reader would."""
    sentence = sentence.replace("−", "-")
    lines = grid if re.search("row|column", sentence)[0] == "row" else grid.T
    if match := re.match(r"Swap \w+ (\d+) and \w+ (\d+)", sentence):
        a, b = map(int, match.groups())
        lines[[a, b]] = lines[[b, a]]
    elif match := re.match(r"Multiply \w+ (\d+) by (\S+),", sentence):
        lines[int(match[1])] *= Fraction(match[2])
    else:
        match = re.match(r"(Add|Subtract) (?:(\S+) times )?\w+ (\d+) (?:to|from) \w+ (\d+)", sentence)
        factor = Fraction(match[2] or 1) * (1 if match[1] == "Add" else -1)
        lines[int(match[4])] += factor * lines[int(match[3])]


@given(integer_matrices(), st.sampled_from(["Z", "Q", 2, 5]))
def test_following_the_sentences_gives_each_matrix(rows, over):
    S = ht.smith_normal_form(rows, over=over)
    grid = np.array(rows, dtype=object)
    for step in S.steps:
        follow(str(step), grid)
        assert step.matrix == grid
    assert grid == S.D


def test_a_labelled_matrix_brings_its_coefficients():
    K = ht.gallery.projective_plane()
    assert ht.smith_normal_form(K.boundary(2)).invariant_factors == (1,) * 9 + (2,)
    assert ht.smith_normal_form(K.boundary(2, over="Z2")).invariant_factors == (1,) * 9


@pytest.mark.parametrize("n", [0, 2])
def test_matrices_without_rows_or_columns(n):
    B = ht.gallery.ring(3).boundary(n)
    S = ht.smith_normal_form(B)
    assert S.invariant_factors == S.steps == ()
    assert S.U @ B @ S.V == S.D == B


def test_fractions_over_the_integers_and_huge_matrices_are_refused():
    with pytest.raises(ValueError, match='over="Q"'):
        ht.smith_normal_form([[Fraction(1, 2)]])
    with pytest.raises(ValueError, match="ht.homology"):
        ht.smith_normal_form(sparse.eye_array(5000, dtype=int))
