"""WooCommerce's products, as the listings that its own CSV export would give."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime, timedelta
from html import unescape

from nashprice.listing import Listing, SalePrice
from nashprice.shops.connector import Catalogue
from nashprice.shops.fields import as_variants, name, positive
from nashprice.shops.woocommerce.api import Api, Json, address_of, changed_since

UNPRICED = ("variable", "grouped", "variable-subscription")
"""The types of product that have no price of their own."""

_TRUSTED = timedelta(days=7)
"""A plugin can change a product and leave its date, so after this long all are read again."""
_SHARED_FIELDS = (
    "id,name,sku,status,regular_price,sale_price,date_on_sale_from,date_on_sale_to,"
    "manage_stock,stock_quantity,stock_status,cost_of_goods_sold"
)
# In the context of editing, plugins do not convert or discount the prices.
_PRODUCTS = {"context": "edit", "_fields": f"{_SHARED_FIELDS},type,categories,attributes"}
_VARIATIONS = {"context": "edit", "_fields": _SHARED_FIELDS}


def read(api: Api, now: datetime, known: Catalogue | None) -> Catalogue:
    """A change to a variation, or to its stock, moves the date of its product too."""
    if known is not None and now - known.read_whole_at < _TRUSTED:
        found = known.products | _products(api, known.read_at)
        # A deleted product shows only by its absence.
        if len(found) == int(api.get("products", per_page=1, _fields="id").headers["x-wp-total"]):
            return Catalogue(now, known.read_whole_at, found)
    return Catalogue(now, now, _products(api, None))


def _products(api: Api, since: datetime | None) -> dict[str, list[Listing]]:
    products = list(api.items("products", **_PRODUCTS, **changed_since(since)))
    groups = _category_paths(api) if products else {}
    return {str(each["id"]): _listings(api, each, groups) for each in products}


def _category_paths(api: Api) -> dict[int, str]:
    """By id, such as `Clothing > Hats`. This route pages by number, and ignores an offset."""
    found: dict[int, Json] = {}
    page = pages = 1
    while page <= pages:
        reply = api.get("products/categories", per_page=100, page=page, _fields="id,name,parent")
        found |= {each["id"]: each for each in reply.body}
        page, pages = page + 1, int(reply.headers["x-wp-totalpages"])

    def path(id: int, below: frozenset[int]) -> list[str]:
        if id not in found or id in below:
            return []
        return [*path(found[id]["parent"], below | {id}), unescape(found[id]["name"])]

    return {id: name(" > ".join(path(id, frozenset()))) for id in found}


def _listings(api: Api, product: Json, groups: Mapping[int, str]) -> list[Listing]:
    group = next((groups.get(each["id"]) for each in product["categories"]), None)
    whole = replace(_listing(product), group=group or None)
    if product["type"] == "external":
        whole = replace(whole, status="draft")
    if product["type"] not in UNPRICED:
        return as_variants([whole], "")
    if product["type"] == "grouped":
        return []
    variations = api.items(f"products/{whole.key}/variations", **_VARIATIONS)
    listings = [_variation(each, whole, _titles_show_options(product)) for each in variations]
    return as_variants(listings, whole.sku or f"id:{whole.key}")


def _listing(item: Json) -> Listing:
    # A variation that shares its parent's stock says "parent".
    stock = item["stock_quantity"] if item["manage_stock"] is True else None
    return Listing(
        key=str(item["id"]),
        address=address_of(item["id"]),
        sku=name(item["sku"]),
        title=name(item["name"]),
        price=positive(item["regular_price"]),
        sale=_sale(item),
        reduces_by="sale_price",
        cost=positive((item.get("cost_of_goods_sold") or {}).get("total_value")),
        stock=None if stock is None else max(float(stock), 0.0),
        is_sold_out=item["stock_status"] == "outofstock",
        status="active" if item["status"] == "publish" else "draft",
    )


def _variation(item: Json, parent: Listing, shows_options: bool) -> Listing:
    """The API names it by its options alone."""
    own = _listing(item)
    return replace(
        own,
        address=address_of(int(parent.key), item["id"]),
        sku="" if own.sku == parent.sku else own.sku,
        title=name(f"{parent.title} - {own.title}")
        if own.title and shows_options
        else parent.title,
        parent=parent.key,
        parent_sku=parent.sku,
        group=parent.group,
        status=own.status if parent.status == "active" else parent.status,
    )


def _titles_show_options(product: Json) -> bool:
    """WooCommerce shows one option, or two if each attribute has a name of one word."""
    slugs = [each.get("slug", each["name"]) for each in product["attributes"] if each["variation"]]
    return len(slugs) < 2 or (len(slugs) == 2 and not {" ", "-"} & set("".join(slugs)))


def _sale(item: Json) -> SalePrice | None:
    start, end = (
        datetime.fromisoformat(text).date() if text else None
        for text in (item["date_on_sale_from"], item["date_on_sale_to"])
    )
    price = positive(item["sale_price"])
    return SalePrice(price, start, end) if price else None
