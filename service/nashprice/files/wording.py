"""Headers and cells as plain words, which is how `vocabulary` lists them."""

import re
import unicodedata

from nashprice.files.vocabulary import CURRENCIES, DETAIL_HEADERS, HEADERS, LOOSE_HEADERS

_SPACED = {
    phrase.replace(" ", ""): phrase
    for table in (HEADERS, DETAIL_HEADERS, LOOSE_HEADERS)
    for groups in table.values()
    for group in groups
    for phrase in sorted(group)
    if " " in phrase
}
"""Databases run a header's words together: `PRICEEACH`."""

_PRICE = r"(?:prices?|preis|prix|precio|prezzo|prijs)"
_GAP = r"[\s_:.\-\u2013\u2014]+"
_BRACKETS = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_PRICE_OF = re.compile(
    rf"(?:competitor{_GAP})?{_PRICE}{_GAP}(?:at |of )?(.+)|(.+?)(?:'s)?{_GAP}{_PRICE}"
    rf"|{_PRICE}\s*\((.+)\)|competitor{_GAP}(\D.+)",
    re.IGNORECASE,
)
_UNITS_OF = re.compile(
    rf"(?:units|demand|quantity|qty){_GAP}(.+)|(.+?){_GAP}(?:units|demand|quantity|qty)",
    re.IGNORECASE,
)
_LONGEST_PHRASE = 300


def words(text: str) -> str:
    """Text with no case, accents or punctuation: `Stück_Preis` gives `stuck preis`."""
    letters = unicodedata.normalize("NFKD", text[:_LONGEST_PHRASE].casefold())
    return " ".join(re.findall(r"[^\W_]+", re.sub("[\u0300-\u036f]", "", letters)))


def header_words(header: str) -> str:
    """The words that say what a column holds: `UnitPrice (net) EUR` gives `unit price`."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", without_brackets(header))
    kept = [word for word in words(spaced).split() if word not in CURRENCIES]
    text = " ".join(kept).removesuffix(" in")
    return _SPACED.get(text, text)


def without_brackets(header: str) -> str:
    return _BRACKETS.sub("", header[:_LONGEST_PHRASE]).strip()


def price_owner(header: str) -> str | None:
    """`Acme`, from a header such as `price_Acme` or `Acme - Price (EUR)`."""
    return _named_by(_PRICE_OF, header)


def units_owner(header: str) -> str | None:
    """`Acme`, from a header such as `units_Acme`."""
    return _named_by(_UNITS_OF, header)


def plain_name(header: str) -> str:
    """The name to give a competitor or context value that is only known by its header."""
    owner = price_owner(header)
    is_name = owner is not None and words(owner) != "competitor" and not owner.isdigit()
    return owner if owner and is_name else without_brackets(header) or header


def _named_by(pattern: re.Pattern[str], header: str) -> str | None:
    match = pattern.fullmatch(without_brackets(header)) or pattern.fullmatch(
        header[:_LONGEST_PHRASE]
    )
    return next(filter(None, match.groups())) if match else None
