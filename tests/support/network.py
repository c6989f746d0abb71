"""Keep browsers and containers from running at once, whichever processes start them.

Docker adds and removes network interfaces. Chromium then abandons every request in flight with
ERR_NETWORK_CHANGED, even those to this machine.
"""

import fcntl
import os
from contextlib import contextmanager
from pathlib import Path
from tempfile import gettempdir


def steady_network():
    return _held(fcntl.LOCK_SH)


def changing_network():
    return _held(fcntl.LOCK_EX)


@contextmanager
def _held(mode):
    with Path(gettempdir(), f"nashprice-network-{os.getuid()}.lock").open("a") as file:
        fcntl.flock(file, mode)
        yield
