"""The demo's time from start to exit, beside one round of it: python -m benchmarks.demo"""

import resource
import statistics
import sys
import time
from tempfile import TemporaryDirectory

from tests.support.servers import NASHPRICE, run_command

REPEATS, ROUNDS, TARGET_SECONDS = 3, 400, 30


def measure(rounds):
    """Seconds on the clock, and of CPU in the demo and its four servers."""

    def cpu():
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    with TemporaryDirectory() as folder:
        started, cpu_before = time.perf_counter(), cpu()
        run_command("demo", "--rounds", rounds, cwd=folder, program=NASHPRICE).check_returncode()
        return time.perf_counter() - started, cpu() - cpu_before


def main():
    runs = {1: [], ROUNDS: []}
    for _ in range(REPEATS):
        for rounds, times in runs.items():
            times.append(measure(rounds))
    print("| demo, three sellers | seconds | CPU seconds | target |\n| --- | --- | --- | --- |")
    for rounds, times in runs.items():
        seconds, cpu_seconds = map(statistics.median, zip(*times, strict=True))
        target = f"under {TARGET_SECONDS} s" if rounds == ROUNDS else ""
        print(f"| `--rounds {rounds}` | {seconds:.1f} | {cpu_seconds:.1f} | {target} |")
    sys.exit(seconds >= TARGET_SECONDS)


if __name__ == "__main__":
    main()
