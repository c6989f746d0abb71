"""Read the histories to advise on, where no stored settings say which names to look for."""

from collections.abc import Iterable, Sequence

from nashprice.errors import InputError
from nashprice.files.errors import listed, quoted
from nashprice.files.matching import Names
from nashprice.files.options import Catalogue, KnownProduct, ReadOptions
from nashprice.files.reading import read_files
from nashprice.files.roles.layout import Kind
from nashprice.files.rows.history import ProductHistory, unjoined_note
from nashprice.files.sheets.sheet import Progress, Source
from nashprice.recommend.terms import Request
from nashprice.values import DEFAULT_PRODUCT


def read_histories(
    sources: Iterable[Source],
    options: ReadOptions,
    product: str | None,
    request: Request,
    progress: Progress,
) -> tuple[list[ProductHistory], list[str]]:
    """The products that have sales, and notes on how the files were read."""
    # A name that is given a value now must be a column, so it needs no second option.
    known = KnownProduct(
        list(request.competitor_prices), list(request.context), request.settings.get("price_min")
    )
    catalogue = Catalogue({product or DEFAULT_PRODUCT: known}, product, add_names=True)
    reading = read_files(sources, options, catalogue, progress)
    histories = [history for history in reading.products if len(history)]
    if not histories and reading.without_history:
        raise InputError("The files list products, but no sales.", "Add your export of orders.")
    if not histories:
        headers = (column.header for file in reading.files for column in file.columns)
        raise InputError(
            f"No sales were found in the columns {listed(headers)}.",
            "Add the file of your own sales, or name the columns with `price_column` and "
            "`demand_column`.",
        )
    _require_names(histories, "competitor", request.competitor_prices)
    _require_names(histories, "context", request.context)

    notes = list(reading.notes)
    if unsold := reading.without_history:
        notes.append(f"No advice, as the files hold no sales of them: {listed(unsold)}.")
    if unjoined := sum(1 for history in reading.products for _ in history.surroundings()):
        notes.append(unjoined_note(unjoined))
    return histories, notes


def _require_names(histories: Sequence[ProductHistory], kind: Kind, stated: Iterable[str]) -> None:
    names = dict.fromkeys(name for history in histories for name in history.names(kind))
    known = Names(names)
    for name in stated:
        if known.find(name) is None:
            others = f"Use one of {listed(names)}, or name" if names else "Name"
            raise InputError(
                f"The history has no {kind} {quoted(name)}.",
                f"{others} its column with `{kind}_column`.",
            )
