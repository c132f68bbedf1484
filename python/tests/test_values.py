"""Numbers going in and coming out, and solutions as Python values."""

import copy
import graphlib
import multiprocessing
import pathlib
import pickle
import re
from decimal import Decimal
from fractions import Fraction

import cypari2
import numpy
import pytest
import sumsq
import sympy

A, B = [4, 169, 484], [0, 192, 672]
pari = cypari2.Pari()


@pytest.mark.parametrize(
    "collect",
    [
        tuple,
        set,
        frozenset,
        iter,
        dict.fromkeys,
        numpy.array,
        lambda it: numpy.array(it, dtype=numpy.uint16),
        lambda it: map(sympy.Integer, it),
        lambda it: sympy.FiniteSet(*it),
        pari,
        lambda it: map(Fraction, it),
    ],
)
def test_any_iterable_of_integers_gives_ints(collect, least):
    solution = sumsq.Solution(collect(A), collect(B))
    assert solution == least
    assert {type(it) for it in (*solution.a, *solution.b, *solution.roots[0], solution.height)} == {
        int
    }


@pytest.mark.parametrize("fraction", [Fraction, sympy.Rational, lambda x, y: pari(x) / y])
def test_fractions_are_scaled_to_integers(fraction, least):
    assert sumsq.Solution(*([fraction(it, 49) for it in given] for given in (A, B))) == least


@pytest.mark.parametrize(
    "wrong",
    [
        *(169.0, numpy.float64(169), sympy.Float(169), pari("169.0"), Decimal(169), "169", True),
        *(None, sympy.sqrt(2), sympy.Symbol("x"), pari("x"), pari('"169"'), pari("[169]"), 13j),
    ],
)
def test_what_is_not_exact_is_refused_by_its_place(wrong):
    with pytest.raises(TypeError, match=r"a\[1\] is a"):
        sumsq.Solution([4, wrong, 484], B)


def test_a_text_is_no_set():
    for text in ["4", b"\x04"]:
        with pytest.raises(TypeError, match="takes a text"):
            sumsq.Solution(text, [0])


def test_a_list_keeps_its_order_and_the_class_ignores_it(least):
    mixed = sumsq.Solution([1936 - 5, 16 - 5, 676 - 5], [768 + 5, 5, 2688 + 5])
    assert mixed.roots[0] == (52, 44, 68)
    assert mixed != least and mixed.standard_form() == least
    assert mixed.class_id == mixed.transposed().class_id == "ba9b51e63752"
    assert (mixed.shape, str(mixed.shape), mixed.height) == ((3, 3), "3x3", 68)


def test_integers_of_many_digits_go_both_ways():
    k = 10**24_000 + 7
    large = sumsq.Solution([it * k * k for it in A], [it * k * k for it in B])
    assert large.height == 34 * k and large.class_id == "ba9b51e63752"
    assert len(repr(large)) > 5 * 48_000 and "(24002 digits)" in large._repr_html_()
    assert sumsq.check(large.certificate(raw=True).to_json()).solution == large
    assert pickle.loads(pickle.dumps(large)) == large
    assert sumsq.generate("lagrange-4x4", u=10**5000, v=1).height > 10**5000


def test_values_compare_hash_and_pickle(least, five_rows):
    extension = five_rows.extend(group_law=True)
    catalogue = sumsq.catalogue()
    values = [least, extension, least.certificate(author="Ada"), least.identify(), least.shape]
    values += [sumsq.prove("lagrange-4x4"), catalogue[least.class_id], sumsq.generators()[0]]
    for value in values:
        for again in pickle.loads(pickle.dumps(value)), copy.deepcopy(value):
            assert again == value and hash(again) == hash(value) and type(again) is type(value)
    assert len(set(values)) == len(values)
    again = pickle.loads(pickle.dumps(extension))
    assert (again.scale, again.certificate()) == (355, extension.certificate())
    assert sorted([extension, least, five_rows]) == [least, five_rows, extension]
    assert eval(repr(least), vars(sumsq)) == least
    assert len(pickle.loads(pickle.dumps(catalogue))) == len(catalogue)
    with pytest.raises(AttributeError):
        least.a = (1,)


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_multiprocessing_carries_results_and_exceptions(method, least, five_rows):
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.map(sumsq.Solution.extend, [least, five_rows]) == [least, five_rows]
        with pytest.raises(sumsq.NotASolution) as caught:
            pool.apply(sumsq.Solution, ([4, 196, 484], B))
    assert caught.value.would_fit == 169


def test_a_notebook_shows_the_table_of_roots(least):
    html = least._repr_html_()
    assert "<tr><th>169</th><td>13<sup>2</sup></td><td>19<sup>2</sup></td>" in html
    long = sumsq.generate("divisors-nx2", n=40)._repr_html_()
    assert long.count("<tr>") == 31 and "only the leading 30" in long


def test_everything_public_has_a_docstring():
    for name in sumsq.__all__:
        item = getattr(sumsq, name)
        own = [it for key, it in vars(item).items() if not key.startswith("_")]
        documented = [item, *(it for it in own if callable(it) or isinstance(it, property))]
        assert all(it.__doc__ for it in documented), name


def test_a_shape_covers_another_either_way_round():
    assert sumsq.Shape(7, 4).covers((6, 4)) and sumsq.Shape(4, 6).covers("6x4")
    assert not sumsq.Shape(7, 3).covers(sumsq.Shape(6, 4))


def test_no_modules_of_the_package_import_one_another_in_a_circle():
    files = pathlib.Path(sumsq.__file__).parent.glob("_[a-z]*.py")
    imports = {it.stem: re.findall(r"from \.(\w+) import", it.read_text("utf-8")) for it in files}
    order = list(graphlib.TopologicalSorter(imports).static_order())
    assert order.index("_errors") < order.index("_values") < order.index("_catalogue")
