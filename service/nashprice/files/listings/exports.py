"""Recognise an export of products, and find its columns. Headers are as `header_words` has them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from nashprice.files.errors import quoted
from nashprice.files.platforms import marks, positions
from nashprice.files.roles.layout import Layout
from nashprice.files.roles.shape import holds_dates
from nashprice.files.sheets.sheet import is_blank, text_of
from nashprice.files.vocabulary import DETAIL_HEADERS, HEADERS, LOOSE_HEADERS, Role
from nashprice.files.wording import header_words

Part = Literal[
    "sku",
    "title",
    "price",
    "sale_price",
    "sale_start",
    "sale_end",
    "compare_at",
    "cost",
    "group",
    "id",
    "parent",
    "options",
    "kind",
    "published",
    "gift_card",
    "stock",
    "in_stock",
    "tracker",
    "oversells",
]
Columns = dict[Part, list[int]]


@dataclass(frozen=True, slots=True)
class ProductExport:
    name: str
    signature: str
    columns: Mapping[Part, str]
    """`id` names a row or its listing, and a variant's `parent` refers to that or to an SKU."""
    unpublished: str = ""
    """Values of `kind`, in a row or its parent, that mark what is not for sale."""
    unpriced: str = ""
    """Values of `kind` for rows that have no price of their own."""
    lists_groups: bool = False
    """Whether `group` holds several, between commas that are not escaped."""
    uploaded: str = ""
    """The columns that an upload needs beside the `id` and the price."""
    uploads_whole_listings: bool = False
    """Whether an upload may remove the variants that it leaves out."""
    how_to_upload: str = ""


_SHOPIFY: dict[Part, str] = {
    "sku": "variant sku, sku",
    "title": "title",
    "price": "variant price, price",
    "compare_at": "variant compare at price, compare at price",
    "cost": "cost per item",
    "group": "type, product category",
    "id": "handle, url handle",
    "parent": "handle, url handle",
    "options": "option1 value, option2 value, option3 value",
    "kind": "status",
    "published": "published, published on online store",
    "gift_card": "gift card",
    "stock": "variant inventory qty, inventory quantity",
    "tracker": "variant inventory tracker, inventory tracker",
    "oversells": "variant inventory policy, continue selling when out of stock",
}
_SHOPIFY_UPLOAD = ", ".join(
    ["title", "status"]
    + [f"option{n} {part}" for n in (1, 2, 3) for part in ("name", "value", "linked to")]
)
_WOOCOMMERCE: dict[Part, str] = {
    "sku": "sku, artikelnummer, ugs",
    "title": "name, nom, nombre",
    "price": "regular price, regularer preis, tarif regulier, precio normal",
    "sale_price": "sale price, angebotspreis, tarif promo, precio rebajado",
    "sale_start": "date sale price starts, datum an dem angebotspreis beginnt, "
    "date de debut de promo, dia en que empieza el precio rebajado",
    "sale_end": "date sale price ends, datum an dem angebotspreis endet, date de fin de promo, "
    "dia en que termina el precio rebajado",
    "cost": "cost of goods, cost",
    "group": "categories, kategorien, categorias",
    "id": "id",
    "parent": "parent, ubergeordnetes produkt, superior",
    "kind": "type, typ, tipo",
    "published": "published, veroffentlicht, publie, publicado",
    "stock": "stock, bestand, lager, inventario",
    "in_stock": "in stock, vorratig, en stock, en inventario",
}
_EXPORTS = (
    *(
        ProductExport(
            "Shopify",
            signature,
            _SHOPIFY,
            unpublished="draft, archived",
            uploaded=_SHOPIFY_UPLOAD,
            uploads_whole_listings=True,
            how_to_upload='Under Products, Import, tick "Overwrite products with matching '
            'handles". Without it, Shopify changes nothing.',
        )
        for signature in ("handle, variant price", "url handle, price")
    ),
    ProductExport(
        "Amazon",
        "seller sku, open date, price",
        {
            "sku": "seller sku",
            "id": "seller sku",
            "title": "item name",
            "price": "price",
            "stock": "quantity",
        },
    ),
    ProductExport(
        "Square",
        "token, item name, variation name, price",
        {
            "sku": "sku",
            "id": "token",
            "title": "item name",
            "options": "variation name",
            "price": "price",
            "cost": "default unit cost",
            "group": "reporting category, categories, category",
            # An item that is priced at the till has that word for its price.
            "kind": "price",
        },
        unpriced="variable",
        uploaded="item name, variation name, sku",
    ),
    ProductExport(
        "Wix",
        "handle id, field type, price",
        {
            "sku": "sku",
            "id": "handle id",
            "title": "name",
            "price": "price",
            "cost": "cost",
            "group": "collection",
            "kind": "field type",
            "published": "visible",
        },
        # A variant has only a surcharge on its product's price.
        unpriced="variant, media",
        uploaded="field type, name",
    ),
    # It writes its headers in the shop's language, and the kinds of product in English.
    *(
        ProductExport(
            "WooCommerce",
            signature,
            _WOOCOMMERCE,
            unpublished="external",
            unpriced="variable, grouped",
            lists_groups=True,
            how_to_upload='Under Products, Import, tick "Update existing products". Without it, '
            "WooCommerce skips the rows or duplicates them.",
        )
        for signature in (
            "name, regular price, sale price",
            "id, type, regular price",
            "name, regularer preis, angebotspreis",
            "nom, tarif regulier, tarif promo",
            "nombre, precio normal, precio rebajado",
        )
    ),
)
_SHOWN_AS: dict[Part, Role] = {
    "sku": "product",
    "title": "title",
    "price": "price",
    "cost": "cost",
    "group": "group",
}
_WOOCOMMERCE_KINDS = {"simple", "variable", "variation", "grouped", "external"}


def recognise_listing(layout: Layout) -> ProductExport | None:
    """A platform's export, or any table of products with a cost or a group, and no sales."""
    table = layout.table
    headers = [header_words(header) for header in table.headers]
    if layout.has("round", "demand") or any(
        header in group for header in headers for group in HEADERS["round"][:3]
    ):
        return None
    if known := next((each for each in _EXPORTS if marks(each.signature, table.headers)), None):
        return known
    usual = {
        role: (*(HEADERS | DETAIL_HEADERS)[role], *LOOSE_HEADERS[role])
        for role in _SHOWN_AS.values()
    }
    # Among products, a Name is the product's, and a Description may be a page long.
    usual["title"] = (usual["title"][0], frozenset({"name", "title"}), *usual["title"][1:])
    columns = {
        part: ", ".join(header for group in usual[role] for header in headers if header in group)
        for part, role in _SHOWN_AS.items()
    }
    columns["sku"] = columns["sku"].partition(", ")[0]
    skus = [table.sample(index) for index in positions(columns["sku"], table.headers)]
    named = [cell for cells in skus for cell in cells if not is_blank(cell)]
    # With no dates and one row for each product, a plain Quantity is the stock.
    units = HEADERS["demand"] if len(set(named)) < len(named) else HEADERS["demand"][:1]
    is_sales = any(map(layout.headed, (*HEADERS["round"], *units)))
    if not (columns["price"] or layout.has("price")):
        _refuse_a_translated_export(layout, headers)
    is_dated = any(holds_dates(table.sample(index)) for index in layout.free())
    has_facts = columns["cost"] or columns["group"] or layout.has("cost", "group")
    if is_sales or is_dated or not has_facts or not (columns["sku"] or layout.has("product")):
        return None
    return ProductExport("", "", columns)


def map_columns(layout: Layout, export: ProductExport) -> Columns:
    columns: Columns = {}
    for part, wanted in export.columns.items():
        found = [i for i in positions(wanted, layout.table.headers) if i not in layout.ignored]
        columns[part] = layout.all(_SHOWN_AS[part]) or found if part in _SHOWN_AS else found
    for part, role in _SHOWN_AS.items():
        for index in columns.setdefault(part, [])[:1]:
            if layout.columns[index].role == "unused":
                layout.assign(index, role)
    if not (columns["sku"] or columns["title"]):
        problem = f"no column names the products of this {quoted(export.name)} export"
        raise layout.table.error(problem, "Export every column.", code="missing_column")
    return columns


def _refuse_a_translated_export(layout: Layout, headers: list[str]) -> None:
    """Without its headers, neither a sale nor a draft could be told, so no column is guessed."""
    kinds = {text_of(cell).partition(",")[0] for cell in layout.table.sample(1)}
    if headers[0] == "id" and kinds and kinds <= _WOOCOMMERCE_KINDS:
        raise layout.table.error(
            "this looks like WooCommerce's export of products, with headers that are not known",
            "Export every column in English: choose that language under Users, Profile first.",
            code="missing_column",
        )
