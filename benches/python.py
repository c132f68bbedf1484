"""Usage: python benches/python.py COMMAND

Times the installed Python package against COMMAND, a release build of sumsq, each in a process of
its own. Fails if the package takes over 1.2 times as long, or a second to stop.
"""

import signal
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable

import sumsq

RUNS = 5
JOBS = {
    "search": (
        "search --shape 5x4 --height 15000 --threads 1",
        "list(sumsq.search('5x4', 15000, threads=1))",
    ),
    "hunt": (
        "hunt --shape 6x4 --steps 5000 --threads 1",
        "list(sumsq.hunt('6x4', steps=5000, threads=1))",
    ),
    "identify": (
        "identify many.jsonl --json",
        "[it.identify() for it in sumsq.load('many.jsonl')]",
    ),
}


def seconds(program: list[str], folder: str) -> float:
    start = time.perf_counter()
    subprocess.run(
        program, cwd=folder, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    return time.perf_counter() - start


def time_to_stop(start: Callable[[], sumsq.Run[sumsq.Solution]], interrupts: bool) -> float:
    """From Ctrl-C, or from no longer being asked, until the process uses no processor."""
    run, asked = start(), time.perf_counter()
    if interrupts:
        asked += 2
        threading.Timer(2, signal.raise_signal, [signal.SIGINT]).start()
        try:
            list(run)
        except KeyboardInterrupt:
            run.close()
    while True:
        stopped, used = time.perf_counter(), time.process_time()
        time.sleep(0.05)
        if time.process_time() - used < 0.005:
            return stopped - asked


def main(command: str) -> bool:
    is_met = True
    with tempfile.TemporaryDirectory() as folder:
        with open(f"{folder}/many.jsonl", "w") as many:
            for _, found in zip(range(10_000), sumsq.hunt("5x4", threads=1), strict=False):
                many.write(found.certificate().to_json(one_line=True))
        print("job command(s) python(s) ratio")
        for job, (arguments, code) in JOBS.items():
            programs = (
                [command, *arguments.split()],
                [sys.executable, "-c", f"import sumsq; {code}"],
            )
            times = [[seconds(it, folder) for it in programs] for _ in range(RUNS)]
            theirs, ours = map(statistics.median, zip(*times, strict=True))
            print(f"{job} {theirs:.2f} {ours:.2f} {ours / theirs:.2f}")
            is_met &= ours <= 1.2 * theirs
    print("job after-ctrl-c(s) after-break(s)")
    for job, start in {
        "search": lambda: sumsq.search("9x9", 300_000),
        "hunt": lambda: sumsq.hunt("9x9"),
    }.items():
        stops = [time_to_stop(start, interrupts) for interrupts in (True, False)]
        print(job, *(f"{it:.2f}" for it in stops))
        is_met &= max(stops) < 1
    return is_met


if __name__ == "__main__":
    sys.exit(__doc__ if len(sys.argv) != 2 else not main(sys.argv[1]))
