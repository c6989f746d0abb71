"""Random draws that depend only on a secret seed, the product and the round.

There is no generator to store or advance, so a retry, a restart and a replica all draw the same
price, while another round, product or seller draws an unrelated one.
"""

import struct
from dataclasses import dataclass
from hashlib import blake2b
from typing import Self

from nashprice.observation import Round


@dataclass(frozen=True, slots=True)
class Dice:
    sign: int
    """-1 or 1."""
    uniform: float
    """Strictly between 0 and 1, and independent of `sign`."""

    @classmethod
    def roll(cls, seed: int | None, product: str, round: Round | str) -> Self:
        if seed is None:
            raise ValueError("quoting needs settings with a seed")
        digest = blake2b(f"{round}/{product}".encode(), key=b"%d" % seed, digest_size=8).digest()
        (bits,) = struct.unpack("<Q", digest)
        return cls(1 if bits & 1 else -1, ((bits >> 12) + 0.5) / 2**52)
