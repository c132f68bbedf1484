"""Saving destroys nothing."""

import os
import pathlib

import pytest
import sumsq


def test_other_content_is_kept_unless_forced(least):
    key = sumsq.Key.create("key")
    private = pathlib.Path("key").read_text()
    least.certificate(key=key).save("c.json")
    for name in "key", "c.json":
        with pytest.warns(sumsq.CopyWarning, match=f"{name}.old1"):
            least.certificate().save(name)
    assert pathlib.Path("key.old1").read_text() == private
    assert sumsq.check(pathlib.Path("c.json.old1").read_text()).signed_by == (key.fingerprint,)

    pathlib.Path("notes").write_text("mine")
    least.certificate().save("notes", force=True)
    assert sumsq.load("notes") == [least] and not os.path.exists("notes.old1")


@pytest.mark.filterwarnings("error")
def test_adding_credit_and_signatures_needs_no_copy(least):
    least.certificate(author="Ann").save("c.json")
    certificate = sumsq.load("c.json")[0].certificate(author="Bob")
    certificate.save("c.json")
    certificate.sign(sumsq.Key.create("key")).save("c.json")
    assert sorted(os.listdir()) == ["c.json", "key", "key.pub"]
    assert certificate.origin == {"author": "Ann", "author_2": "Bob"}
    assert certificate.solution.extend(30).origin["parent_author"] == "Ann"
