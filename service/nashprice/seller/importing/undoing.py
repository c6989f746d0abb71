"""Take the last import back. Whatever has been changed again since then stays."""

from collections import Counter
from collections.abc import Collection, Mapping

from nashprice.errors import NotFoundError
from nashprice.observation import round_number
from nashprice.pricing.stock.counts import Count
from nashprice.seller.editing.ledger import Ledger
from nashprice.seller.service import Seller
from nashprice.seller.store import last_import, listings, observations, products, stock
from nashprice.seller.store.last_import import Imprint, Standing
from nashprice_client.models import UndoneImport


class Witness:
    """Notes how an import leaves its products. Make it before the import changes any."""

    def __init__(self, ledger: Ledger, names: Collection[str]) -> None:
        self._ledger, self._names = ledger, names
        self._before = self._standings()
        ledger.history.replaced = {}

    def sign(self, counts: Mapping[str, Count]) -> None:
        """Call it before the counts of stock are stored. An import that did nothing is not kept."""
        ledger, imprints, has_changed = self._ledger, dict[int, Imprint](), False
        for name, after in self._standings().items():
            id, before, count = ledger.product(name).id, self._before.get(name), counts.get(name)
            earlier = stock.units_at(ledger.connection, id, count) if before and count else None
            has_changed |= after != before or (count is not None and earlier != count.units)
            replaced = list(filter(None, (ledger.history.replaced or {}).get(name, {}).values()))
            left = after.revision, after.settings_version, after.shown
            imprints[id] = Imprint(before, *left, replaced, count, earlier)
        if has_changed:
            last_import.replace_all(ledger.connection, imprints)

    def _standings(self) -> dict[str, Standing]:
        listed = self._ledger.listings(self._names)
        return {
            each.name: Standing(
                *(each.revision, each.settings_version, each.settings, each.cost_history),
                *(each.shown, each.currency, each.refused_cost, listed.get(each.name)),
            )
            for each in map(self._ledger.product, self._ledger.settings(self._names))
        }


def undo_import(seller: Seller) -> UndoneImport:
    done, kept = Counter[str](), []
    with seller.ledger() as ledger:
        if not (imprints := last_import.take(ledger.connection)):
            cause = "There is no import to take back."
            remedy = "Only the last one can be, and only once."
            raise NotFoundError(cause, remedy, code="no_import")
        for name in sorted(ledger.settings(sorted(imprints))):
            product, imprint = ledger.product(name), imprints[name]
            is_quoted = products.first_quote(ledger.connection, product.id) is not None
            if imprint.before is None and product.revision == imprint.revision and not is_quoted:
                done.update(removed=product.observations, deleted_products=1)
                ledger.catalogue.delete(name)
                continue
            if imprint.before and product.settings_version == imprint.settings_version:
                _restore(ledger, name, imprint.before, imprint)
            elif not imprint.before or imprint.before.settings_version != imprint.settings_version:
                kept.append(name)
            done.update(_take_rounds_back(ledger, name, imprint))
            _take_count_back(ledger, name, imprint)
    counts = {each: done[each] for each in ("removed", "restored", "deleted_products")}
    return UndoneImport(**counts, kept_products=kept)


def _take_rounds_back(ledger: Ledger, name: str, imprint: Imprint) -> Mapping[str, int]:
    since = imprint.before.revision if imprint.before else -1
    written = observations.written(ledger.connection, ledger.product(name), since, imprint.revision)
    earlier = {round_number(each.round): each for each in imprint.replaced}
    added = [each for each in written if round_number(each.round) not in earlier]
    restored = [old for each in written if (old := earlier.get(round_number(each.round)))]
    ledger.history.record(((name, each) for each in restored), replace=True)
    ledger.history.erase_all(name, added)
    return {"removed": len(added), "restored": len(restored)}


def _restore(ledger: Ledger, name: str, before: Standing, imprint: Imprint) -> None:
    product = ledger.product(name)
    if product.shown == imprint.shown:
        ledger.catalogue.reset_shown(name, before.shown, before.currency)
        ledger.catalogue.refuse_cost(name, before.refused_cost)
        listings.forget(ledger.connection, product.id)
        ledger.save_listings({name: before.listing} if before.listing else {})
    if (product.settings, product.cost_history) != (before.settings, before.cost_history):
        ledger.catalogue.revert(name, before.settings, before.cost_history)


def _take_count_back(ledger: Ledger, name: str, imprint: Imprint) -> None:
    id, count = ledger.product(name).id, imprint.counted
    if count and stock.units_at(ledger.connection, id, count) == count.units:
        stock.drop(ledger.connection, id, count)
        if imprint.recounted is not None:
            ledger.history.count([(name, count._replace(units=imprint.recounted))])
