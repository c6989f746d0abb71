"""Match the names in a file to those that are already known."""

import unicodedata
from collections.abc import Callable, Iterable

from nashprice.files.wording import price_owner, without_brackets, words

Spelling = Callable[[str], str]


def caseless(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def letters(name: str) -> str:
    return words(name).replace(" ", "")


class Names:
    """Finds a name by the closest spelling that tells it from all the others."""

    def __init__(self, names: Iterable[str], *, loosely: bool = True) -> None:
        """`loosely` also lets `bi_lo` find `Bi-Lo`. That is too loose for SKUs."""
        self._exact = dict.fromkeys(names)
        self._indexes: list[tuple[Spelling, dict[str, str | None]]] = []
        for spell in (caseless, letters) if loosely else (caseless,):
            index: dict[str, str | None] = {}
            for name in self._exact:
                key = spell(name)
                index[key] = None if key in index or not key else name
            self._indexes.append((spell, index))

    def find(self, text: str) -> str | None:
        if text in self._exact:
            return text
        return next(filter(None, (index.get(spell(text)) for spell, index in self._indexes)), None)

    def find_in_header(self, header: str) -> str | None:
        """Also finds `Acme` in `Acme (EUR)` and `ACME - Price`."""
        forms = (header, without_brackets(header), price_owner(header))
        return next(filter(None, (self.find(form) for form in forms if form)), None)
