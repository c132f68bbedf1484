import pytest
import sumsq


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def least():
    return sumsq.Solution([4, 169, 484], [0, 192, 672])


@pytest.fixture
def five_rows():
    """A 6x4 without a row whose denominator is 355^2."""
    return sumsq.Solution(
        [50722884, 616131684, 2755935009, 4658472009, 19565854884],
        [0, 999425952, 1196073216, 4767025216],
    )
