"""Find the market that a user means."""

from pathlib import Path

from nashprice.errors import InputError
from nashprice.market import Market, named_market

_MAX_FILE_BYTES = 1_000_000


def load_market(name: str | Path) -> Market:
    """A named market, or the one that a `.toml` file describes."""
    if isinstance(name, str) and not name.lower().endswith(".toml"):
        return named_market(name)
    try:
        with Path(name).open("rb") as file:
            content = file.read(_MAX_FILE_BYTES + 1)
        if len(content) > _MAX_FILE_BYTES:
            raise _unreadable(name, "it is larger than 1 MB")
        return Market.from_toml(content.decode("utf-8-sig"))
    except OSError as error:
        raise _unreadable(name, str(error.strerror).lower()) from None
    except UnicodeDecodeError:
        raise _unreadable(name, "it is not UTF-8 text") from None


def _unreadable(name: str | Path, cause: str) -> InputError:
    return InputError(f"Cannot read the market file {str(name)!r}: {cause}.", field="market")
