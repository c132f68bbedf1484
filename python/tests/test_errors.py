"""Exceptions carry the facts."""

import errno
import json
import pathlib
import pickle
import random
from fractions import Fraction

import pytest
import sumsq


def test_a_typo_has_its_failing_sums_and_the_value_that_would_fit():
    for attempt in (
        lambda: sumsq.Solution([4, 196, 484], [0, 192, 672]),
        lambda: sumsq.read("\nA = 4, 196, 484; B = 0, 192, 672"),
    ):
        with pytest.raises(sumsq.NotASolution, match="169 would fit") as caught:
            attempt()
        assert caught.value.failing == ((1, 1, 388), (1, 2, 868))
        assert caught.value.suspects == (sumsq.Suspect(1, None, 196, 169),)
    assert caught.value.line == 2 and isinstance(caught.value, ValueError)


def test_a_repeated_member_has_its_places():
    with pytest.raises(sumsq.NotASolution) as caught:
        sumsq.Solution([4], [0, 5, 0])
    assert (caught.value.side, caught.value.repeated, caught.value.would_fit) == ("b", (0, 2), None)


def test_the_checker_names_its_rule(least):
    text = least.certificate().to_json()
    for rule, attempt in {
        "square": lambda: sumsq.check(text.replace('"169"', '"196"')),
        "expectation": lambda: sumsq.check(text, shape="5x4"),
        "signer": lambda: sumsq.check(text, signers=""),
    }.items():
        with pytest.raises(sumsq.InvalidCertificate) as caught:
            attempt()
        assert caught.value.rule == rule
    with pytest.raises(sumsq.InvalidCertificate):
        sumsq.check(text, infinite=True)


def test_a_limit_is_named():
    with pytest.raises(sumsq.LimitExceeded) as caught:
        sumsq.Solution(range(2000), range(2000))
    assert caught.value.counts.startswith("sums") and caught.value.limit < 2000 * 2000
    with pytest.raises(sumsq.LimitExceeded) as caught:
        sumsq.check('{"format": "sumsq/1", "a": ["' + "1" * 50_001 + '"], "b": [], "roots": []}')
    assert (caught.value.limit, caught.value.counts) == (50_000, "digits in an integer")


def test_a_file_error_has_what_any_os_error_has(least):
    for attempt, number, name in [
        (lambda: sumsq.load("absent"), errno.ENOENT, "absent"),
        (lambda: least.certificate().save("absent/c.json"), errno.ENOENT, "absent/c.json"),
        (lambda: least.certificate().save("/dev/full"), errno.ENOSPC, "/dev/full"),
        (lambda: sumsq.Key("."), errno.EISDIR, "."),
    ]:
        with pytest.raises(sumsq.FileError) as caught:
            attempt()
        for error in caught.value, pickle.loads(pickle.dumps(caught.value)):
            assert (error.errno, error.filename, error.file) == (number, name, name)
            assert str(error).startswith(f"{name}: {error.strerror}")


def test_a_failing_sum_of_any_length_prints():
    with pytest.raises(sumsq.NotASolution) as caught:
        sumsq.Solution([2 * 10**5000], [0])
    assert repr(caught.value.failing) == f"(FailingSum(row=0, column=0, value=2{'0' * 5000}),)"
    assert repr(sumsq.Suspect(0, None, Fraction(1, 10**5000), 4)) == (
        f"Suspect(row=0, column=None, written=Fraction(1, 1{'0' * 5000}), would_fit=4)"
    )


@pytest.mark.parametrize(
    ("code", "error", "cause"),
    [
        ("Solution([], [1])", sumsq.InputError, "empty"),
        ("read('hello')", sumsq.InputError, ""),
        ("read('A=1,4; B=0\\nA=1,9; B=0')", sumsq.InputError, "2 solutions"),
        ("read('A=1; B=0', form='table')", sumsq.InputError, "no form `table`"),
        ("read(path)", TypeError, "sumsq.load"),
        ("load('absent')", FileNotFoundError, "absent"),
        ("catalogue('absent')", sumsq.Error, "absent"),
        ("check('{')", sumsq.InputError, "line 1"),
        ("check(2 * s.certificate().to_json())", sumsq.InputError, "check_all"),
        ("check(s.certificate().to_json(), require_signer='me')", sumsq.InputError, "list of"),
        ("generate('nonesuch')", sumsq.Error, "nonesuch"),
        ("generate('lagrange-4x4', u=0, v=0)", sumsq.Degenerate, ""),
        ("generate('lagrange-4x4', u=0.5, v=1)", TypeError, "u is a float"),
        ("generate('lagrange-4x4', u=range(3), v=1)", sumsq.InputError, "sweep"),
        ("list(sweep('lagrange-4x4', u=range(1, 9, 2), v=1))", sumsq.InputError, "step 1"),
        ("s.extend(0)", sumsq.InputError, "denominators"),
        ("s.extend(2, scale=2)", sumsq.InputError, "not both"),
        ("s.extend(grow='c')", sumsq.InputError, "a or b"),
        ("s.export('pdf')", sumsq.InputError, "latex"),
        ("s.certificate(author='a\\nb')", sumsq.Error, "control"),
        ("s.certificate().save('absent/s.json')", OSError, "absent"),
        ("search('2x2', 10)", sumsq.InputError, "below 3x3"),
        ("search('big', 10)", sumsq.InputError, "shape"),
        ("search((4, 4), -1)", sumsq.InputError, "height"),
        ("search('4x4', 10, shard=(3, 2))", sumsq.InputError, "shard"),
        ("hunt('6x4', seconds=float('nan'))", sumsq.InputError, "seconds"),
        ("hunt('6x4', threads=0)", sumsq.InputError, "threads"),
        ("hunt('6x4', memory=1)", sumsq.InputError, "`memory` must be at least 32M"),
        ("hunt('6x4', seeds=[])", sumsq.InputError, "no seed"),
        ("hunt('6x4', seeds=['A'])", TypeError, "a seed is"),
    ],
)
def test_a_bad_argument_is_named(code, error, cause, least):
    with pytest.raises(error, match=cause or None):
        eval(code, {**vars(sumsq), "s": least, "path": pathlib.Path("post.txt")})


def test_damaged_input_gives_an_answer_or_an_ordinary_error(least):
    chance, refused = random.Random(885), 0
    texts = [
        json.dumps(json.loads(least.certificate().to_json())),
        least.export("csv"),
        repr(least),
    ]
    for _ in range(600):
        damaged = bytearray(chance.choice(texts).encode())
        damaged[chance.randrange(len(damaged))] = chance.randrange(256)
        for attempt in sumsq.read_all, sumsq.check:
            try:
                attempt(bytes(damaged))
            except (sumsq.InputError, sumsq.Refuted, sumsq.LimitExceeded):
                refused += 1
    assert refused > 600
