"""Long work stops when it should. The waits here only bound a test that would otherwise hang."""

import itertools
import signal
import subprocess
import sys
import threading
import time

import pytest
import sumsq

ENDLESS = [
    "sumsq.hunt('9x9')",
    "sumsq.search('9x9', 1_000_000)",
]


def comes_to_rest():
    """Whether this process stops using the processor."""
    for _ in range(100):
        before = time.process_time()
        time.sleep(0.2)
        if time.process_time() - before < 0.01:
            return True
    return False


def test_break_ends_a_hunt_and_frees_its_state_folder():
    for _ in range(2):
        for found in sumsq.hunt("6x4", state="state"):
            assert found.shape.covers("6x4")
            break
    assert comes_to_rest()


def test_a_run_that_is_kept_pauses_and_goes_on_with_nothing_lost():
    with sumsq.hunt("6x4", threads=1) as run:
        taken = list(itertools.islice(run, 2))
        assert comes_to_rest()
        taken += itertools.islice(run, 30)
    assert list(run) == []
    assert taken == list(itertools.islice(sumsq.hunt("6x4", threads=1), 32))


@pytest.mark.parametrize("start", ENDLESS)
def test_other_threads_run_meanwhile_and_may_close_it(start):
    run = eval(start)
    threading.Timer(0.2, run.close).start()
    assert list(run) == []
    assert comes_to_rest()


@pytest.mark.parametrize("start", ENDLESS)
def test_ctrl_c_interrupts_and_the_run_does_not_pass_for_complete(start):
    run = eval(start)
    threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        list(run)
    assert comes_to_rest()
    with pytest.raises(sumsq.Error, match="interrupted"):
        next(run)


def test_ctrl_c_interrupts_an_extension(five_rows):
    threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        five_rows.extend(denominators=100_000)
    assert comes_to_rest()


def test_ctrl_c_ends_the_command():
    program = [sys.executable.rpartition("/")[0] + "/sumsq", "hunt", "--shape", "5x4"]
    with subprocess.Popen(program, stdout=subprocess.PIPE) as child:
        child.stdout.readline()
        child.send_signal(signal.SIGINT)
        assert child.wait(timeout=60) == -signal.SIGINT


def test_python_exits_with_a_run_under_way():
    program = "import sumsq; run = sumsq.hunt('6x4'); next(run)"
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=60)
    assert (done.returncode, done.stderr) == (0, b"")


def test_a_search_resumes_from_its_state():
    with sumsq.search("4x4", 5000, state="state") as run:
        leading = next(run)
    resumed = list(sumsq.search("4x4", 5000, state="state"))
    assert resumed == list(sumsq.search("4x4", 5000)) and resumed[0] == leading


FORKING = """
import multiprocessing, os, sys, time, sumsq

def identify_one(solution):
    solution.certificate().save(f"{os.getpid()}.json", force=True)
    return solution.identify().status

run = sumsq.hunt("5x4", state=sys.argv[1])
time.sleep(float(sys.argv[1]))
with multiprocessing.get_context("fork").Pool(2) as pool:
    print(pool.imap(identify_one, run).next(timeout=30))
    run.close()
"""


@pytest.mark.parametrize("delay", [0, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2])
def test_a_child_that_is_forked_while_a_hunt_starts_can_work(delay):
    program = [sys.executable, "-c", FORKING, str(delay)]
    done = subprocess.run(program, capture_output=True, timeout=120, text=True)
    assert done.stdout.strip() in ("known", "part", "family", "unknown"), done.stderr
