"""The secrets that tell sellers apart. They are kept out of the database, so they can change."""

import logging
import os
import re
import secrets
from collections.abc import Sequence
from pathlib import Path
from typing import Self

from nashprice.errors import InputError, UnauthorizedError
from nashprice.web.access import matches

_FITS_A_HEADER = re.compile(r"[!-~]+")
_log = logging.getLogger(__name__)


class Tokens:
    """One token for each seller, in seller order."""

    def __init__(self, tokens: Sequence[str], sellers: int, source: object = "--tokens") -> None:
        self._tokens = [token.strip() for token in tokens]
        if len(tokens) != sellers:
            cause = f"The market has {sellers} sellers, but the count in {source} is {len(tokens)}."
            raise InputError(cause, "Give one token for each seller.", field="tokens")
        if len(set(self._tokens)) != sellers:
            raise InputError("Two sellers have the same token.", "Change one.", field="tokens")
        if not all(map(_FITS_A_HEADER.fullmatch, self._tokens)):
            cause = "A token must fit in an HTTP header."
            raise InputError(cause, "Use ASCII characters and no spaces.", field="tokens")

    @classmethod
    def in_file(cls, file: Path, sellers: int) -> Self:
        """One a line. A missing file is made, with new tokens, for only its owner to read."""
        if not file.exists():
            descriptor = os.open(file, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600)
            with os.fdopen(descriptor, "w") as new:
                new.writelines(f"{secrets.token_hex(16)}\n" for _ in range(sellers))
        _log.info("the sellers' tokens are in %s, one a line", file)
        return cls(file.read_text(encoding="utf-8-sig", errors="replace").split(), sellers, file)

    def seller_with(self, given: str) -> int:
        # Every token is compared, so that the time taken does not show which one matched.
        found = [matches(given, token) for token in self._tokens]
        if True not in found:
            raise UnauthorizedError(
                "The seller's token is missing or wrong.",
                "Send the header 'Authorization: Bearer TOKEN'.",
            )
        return found.index(True)
