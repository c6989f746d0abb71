"""The words that people put in headers and cells."""

import re
import unicodedata
from typing import Literal

Role = Literal[
    "round",
    "price",
    "demand",
    "revenue",
    "product",
    "sold_out",
    "seller",
    "competitor_price",
    "competitor",
    "context",
    "unused",
]


def _phrases(text: str) -> frozenset[str]:
    return frozenset(phrase.strip() for phrase in text.split(","))


CURRENCIES = _phrases(
    "usd, eur, gbp, chf, jpy, cny, rmb, cad, aud, nzd, sek, nok, dkk, pln, czk, huf, ron, try, "
    "inr, brl, mxn, ars, clp, cop, zar, krw, sgd, hkd, twd, thb, idr, myr, php, vnd, aed, sar, "
    "ils, rub, uah, euro, euros, dollars, kr, zł, kč, ft, fr, sfr, lei, tl, rs, rp, rm, 円, 元"
)
UNITS = _phrases("pc, pcs, pieces, unit, units, ea, each, items, stk, stück, kg, lb, lbs")

DATE_HEADERS = _phrases("date, datum, fecha, data, dato, дата, 日付, 日期")
WEEK_HEADERS = _phrases("week, week number, woche, kw, semaine, semana")
VAGUE_DEMAND_HEADERS = _phrases("sales, orders, volume, count, verkaufe, ventes, ventas")
"""These may as well hold money as units."""

HEADERS: dict[Role, tuple[frozenset[str], ...]] = {
    # For each role, the headers that usually hold it. An earlier group wins over a later one.
    "round": (
        _phrases("round"),
        DATE_HEADERS,
        _phrases(
            "order date, sale date, sales date, date sold, purchase date, transaction date, "
            "invoice date, created at, date time, datetime, timestamp, bestelldatum, "
            "week starting, week start, week of, week ending, week commencing, start date"
        ),
        _phrases("day, tag, jour, dia"),
        _phrases("period, periode") | WEEK_HEADERS,
        _phrases("month, monat, mois, mes, time, t"),
    ),
    "price": (
        _phrases("my price, our price, own price, your price, price charged, price paid"),
        _phrases(
            "price, unit price, price per unit, price each, selling price, sale price, "
            "sales price, average price, avg price, average selling price, avg selling price, "
            "average sales price, average unit price, asp, lineitem price, "
            "preis, verkaufspreis, einzelpreis, stuckpreis, prix, prix unitaire, prix de vente, "
            "precio, precio unitario, prezzo, preco, prijs, pris, cena, цена, 価格, 単価, 价格"
        ),
    ),
    "demand": (
        _phrases(
            "demand, units sold, quantity sold, qty sold, sold units, sold quantity, unit sales, "
            "items sold, net items sold, net quantity, net units, sales units, sales quantity"
        ),
        _phrases(
            "units, quantity, qty, sold, units ordered, quantity ordered, ordered units, "
            "ordered quantity, order quantity, quantity purchased, lineitem quantity, "
            "sales volume, total units, total quantity, total volume, menge, anzahl, stuckzahl, "
            "stuck, absatz, verkauft, quantite, cantidad, unidades, quantita, quantidade, aantal, "
            "antal, ilosc, количество, 数量"
        ),
        VAGUE_DEMAND_HEADERS,
    ),
    "revenue": (
        _phrases("revenue, net sales, net revenue, ordered product sales, turnover, umsatz"),
        _phrases("gross sales, total sales, sales amount, sales value, line total"),
    ),
    "product": (
        _phrases("product"),
        _phrases("sku, seller sku, lineitem sku, variant sku, product id, product code, item id"),
        _phrases("asin, child asin, ean, gtin, upc, stock code, artikelnummer"),
        _phrases(
            "product name, product title, item, item name, lineitem name, article, artikel, "
            "produkt, produit, producto, prodotto, produto, товар, 商品"
        ),
    ),
    "sold_out": (
        _phrases("sold out, soldout, is sold out, stockout, stock out, out of stock, ausverkauft"),
    ),
    "seller": (
        _phrases("competitor, competitor name, rival, wettbewerber, konkurrent, concurrent"),
        _phrases("seller, seller name, retailer, merchant, shop, store, vendor, site, handler"),
    ),
    "competitor_price": (
        _phrases("competitor price, competitors price, rival price, their price"),
    ),
}
ROLE_HEADERS = frozenset().union(*(group for groups in HEADERS.values() for group in groups))

CONTEXT_HEADERS = _phrases(
    "weekend, is weekend, holiday, is holiday, promotion, promo, on promotion, is promo, "
    "campaign, season, temperature"
)
NOT_A_SELLER = _phrases(
    "cost, costs, cogs, margin, profit, revenue, sales, total, subtotal, amount, value, tax, vat, "
    "net, gross, fee, fees, shipping, discount, refund, refunds, returns, list, regular, retail, "
    "original, old, new, previous, last, compare, msrp, rrp, uvp, min, max, minimum, maximum, "
    "floor, ceiling, recommended, suggested, purchase, wholesale, average, avg, base, unit, units, "
    "qty, quantity, sold, orders, stock, inventory, sessions, views, visits, visitors, clicks, "
    "spend, rank, rating, reviews, weight, id, no, number, index, row, column, unnamed, year, "
    "promo, sale, box, item, lineitem, "
    "month, week, day, my, our, own, your, kosten, einkaufspreis, umsatz, bestand"
)
"""A header with one of these words is not taken for a competitor, however like prices it looks."""

ALSO_IN_SHOP_NAMES = _phrases("total, value, new, max, discount, net, retail, wholesale")
COMPETITOR_WORDS = _phrases("competitor, competitors, rival, wettbewerber, konkurrent")
YEAR_HEADERS = _phrases("year, jahr, annee, ano, anno, jaar")
OWN_NAMES = _phrases("us, me, we, own, self, mine, ours, our shop, my shop")

UNKNOWN = _phrases(
    "na, n a, nan, null, none, nil, unknown, missing, k a, sold, sold out, out of stock, oos, "
    "unavailable, currently unavailable, not available, not listed, not found, no stock, "
    "no offer, no price, no data, ausverkauft, nicht verfugbar, n v, n d"
)
YES = _phrases("true, yes, y, x, sold out, ja, oui, si, wahr, vrai")
NO = _phrases("false, no, n, nein, non, falsch, faux")
TOTALS = _phrases(
    "total, totals, subtotal, sum, average, mean, summe, gesamt, gesamtsumme, gesamtergebnis, "
    "ergebnis, zwischensumme, totale, totaal, totaux, suma, итого, 合計, 合计"
)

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
    return " ".join(kept).removesuffix(" in")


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
