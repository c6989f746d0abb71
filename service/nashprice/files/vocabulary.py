"""The words that people put in headers and cells."""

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
    "title",
    "variant",
    "store",
    "order",
    "status",
    "discount",
    "order_discount",
    "returns",
    "currency",
    "cost",
    "group",
    "stock",
    "competitor",
    "context",
    "unused",
]


def phrases(text: str) -> frozenset[str]:
    return frozenset(phrase.strip() for phrase in text.split(","))


CURRENCIES = phrases(
    "usd, eur, gbp, chf, jpy, cny, rmb, cad, aud, nzd, sek, nok, dkk, pln, czk, huf, ron, try, "
    "inr, brl, mxn, ars, clp, cop, zar, krw, sgd, hkd, twd, thb, idr, myr, php, vnd, aed, sar, "
    "ils, rub, uah, euro, euros, dollars, kr, zł, kč, ft, fr, sfr, lei, tl, rs, rp, rm, 円, 元"
)
UNITS = phrases("pc, pcs, pieces, unit, units, ea, each, items, stk, stück, kg, lb, lbs")

DATE_HEADERS = phrases("date, datum, fecha, data, dato, дата, 日付, 日期")
WEEK_HEADERS = phrases("week, week number, woche, kw, semaine, semana")
VAGUE_DEMAND_HEADERS = phrases("sales, orders, volume, count, verkaufe, ventes, ventas")
"""These may as well hold money as units."""

GROSS_HEADERS = phrases("gross sales, gross revenue, bruttoumsatz, ventes brutes, ventas brutas")
"""Takings before discounts and returns."""
TITLE_HEADERS = phrases(
    "product name, product title, item, item name, item title, lineitem name, article, artikel, "
    "artikelname, produkt, produktname, produit, nom du produit, producto, prodotto, produto, "
    "товар, 商品, 商品名"
)
CANCELLED_HEADERS = phrases(
    "cancelled at, canceled at, cancelled, canceled, is cancelled, is canceled, cancel date, "
    "void, voided, storniert, storniert am, annule, cancelado, annullato"
)
KIND_HEADERS = phrases("type, transaction type, event type, typ, transaktionstyp, tipo")
STATUS_HEADERS = phrases(
    "status, order status, financial status, payment status, item status, line status, "
    "bestellstatus, zahlungsstatus, statut, etat, estado, stato, статус"
)

HEADERS: dict[Role, tuple[frozenset[str], ...]] = {
    # For each role, the headers that usually hold it. An earlier group wins over a later one.
    "round": (
        phrases("round"),
        DATE_HEADERS,
        phrases(
            "order date, sale date, sales date, date sold, purchase date, transaction date, "
            "invoice date, created at, rechnungsdatum, date de commande, "
            "fecha de venta, data da venda, "
            "fecha de pedido, data ordine, date time, datetime, timestamp, bestelldatum, "
            "week starting, week start, week of, week ending, week commencing, start date"
        ),
        phrases("day, tag, jour, dia"),
        phrases("period, periode") | WEEK_HEADERS,
        phrases("month, monat, mois, mes, time, t"),
    ),
    "price": (
        phrases("my price, our price, own price, your price, price charged, price paid"),
        phrases(
            "price, unit price, price per unit, price each, selling price, sale price, "
            "sales price, average price, avg price, average selling price, avg selling price, "
            "average sales price, average unit price, asp, lineitem price, "
            "preis, verkaufspreis, einzelpreis, stuckpreis, prix, prix unitaire, prix de vente, "
            "prezzo unitario, preco unitario, "
            "precio, precio unitario, prezzo, preco, prijs, pris, cena, цена, 価格, 単価, 价格"
        ),
    ),
    "demand": (
        phrases(
            "demand, units sold, quantity sold, qty sold, sold units, sold quantity, unit sales, "
            "items sold, net items sold, net quantity, net units, sales units, sales quantity"
        ),
        phrases(
            "units, quantity, qty, sold, units ordered, quantity ordered, ordered units, "
            "ordered quantity, order quantity, quantity purchased, lineitem quantity, "
            "sales volume, total units, total quantity, total volume, menge, anzahl, stuckzahl, "
            "stuck, absatz, verkauft, quantite, cantidad, unidades, quantita, quantidade, aantal, "
            "antal, ilosc, количество, 数量"
        ),
        VAGUE_DEMAND_HEADERS,
    ),
    "revenue": (
        phrases("revenue, net sales, net revenue, ordered product sales, turnover, umsatz"),
        GROSS_HEADERS,
        phrases(
            "total sales, sales amount, sales value, line total, item total, line amount, "
            "total price, extended price, gesamtpreis, prix total, precio total"
        ),
        phrases("item subtotal"),
    ),
    "product": (
        phrases("product"),
        phrases("sku, seller sku, lineitem sku, variant sku, custom label"),
        phrases("product sku, item sku, product variant sku, sku reference no, ugs"),
        phrases("product id, product code, item id, item code, item number"),
        phrases(
            "asin, child asin, ean, gtin, upc, stock code, artikelnummer, artikelnr, artikel nr"
        ),
        TITLE_HEADERS,
    ),
    "sold_out": (
        phrases("sold out, soldout, is sold out, stockout, stock out, out of stock, ausverkauft"),
    ),
    "seller": (
        phrases("competitor, competitor name, rival, wettbewerber, konkurrent, concurrent"),
        phrases("seller, seller name, retailer, merchant, shop, store, vendor, site, handler"),
        phrases("company, anbieter"),
    ),
    "competitor_price": (phrases("competitor price, competitors price, rival price, their price"),),
}
DETAIL_HEADERS: dict[Role, tuple[frozenset[str], ...]] = {
    # What else a table of sales may say. Where two columns fit, the first is taken.
    "title": (TITLE_HEADERS, phrases("description, title, bezeichnung, designation, descripcion")),
    "variant": (phrases("variant, variant title, product variant title, variation, variante"),),
    "store": (
        phrases(
            "shop id, store code, branch id, branch name, "
            "store, store id, store name, store num, store number, branch, outlet, filiale, "
            "magasin, tienda, sucursal, negozio, loja, winkel, магазин, 店舗"
        ),
    ),
    "order": (
        phrases(
            "order, order id, order no, order number, invoice, invoice no, invoice id, "
            "invoice number, receipt, receipt id, receipt no, receipt number, bestellnummer, "
            "bestellung, bestellnr, rechnungsnummer, belegnummer, commande, numero de commande, "
            "n de commande, facture, pedido, numero de pedido, factura, ordine, numero ordine, "
            "order name, order reference, order ref, increment id, ticket, ticket number, "
            "num, ticket id, ticket no, bill no, bill number, basket id, auftragsnummer, auftrag, "
            "bestell nr, rechnungsnr, reference commande, numero commande, n commande, "
            "no de pedido, n de pedido, numero do pedido, n ordine, factuurnummer, "
            "bestelnummer, ordernummer, заказ, номер заказа, 注文番号, 订单号"
        ),
        phrases("transaction id, transaction number, transaction no, transaction"),
    ),
    "status": (STATUS_HEADERS | CANCELLED_HEADERS | KIND_HEADERS,),
    "discount": (
        phrases(
            "discount, discounts, line discount, item discount, discount amount, discount percent, "
            "seller discount, sku seller discount, "
            "rabatt, rabatte, remise, remises, descuento, descuentos, sconto, desconto, korting"
        ),
    ),
    "order_discount": (phrases("order discount, cart discount, cart discount amount"),),
    "returns": (phrases("returns, refunds, retouren, retours, devoluciones, resi"),),
    "currency": (phrases("currency, currency code, wahrung, devise, moneda, valuta, moeda"),),
    "cost": (
        phrases(
            "cost, unit cost, cost per item, cost per unit, cost price, cost of goods, cogs, "
            "einkaufspreis, stuckkosten, kosten, cout, prix d achat, coste, costo, custo, "
            "inkoopprijs, себестоимость, 原価, 成本"
        ),
    ),
    "group": (
        phrases(
            "group, product group, category, product category, product type, kategorie, "
            "warengruppe, categorie, categoria, категория"
        ),
        phrases("categories, department"),
    ),
    "stock": (
        phrases(
            "stock, in stock, stock level, on hand, stock on hand, inventory, inventory level, "
            "ending inventory, bestand, lagerbestand, existencias, voorraad"
        ),
    ),
}
ROLE_HEADERS = frozenset().union(*(group for groups in HEADERS.values() for group in groups))

QUALIFIERS = phrases(
    "line, lineitem, item, product, sku, menu, inventory, service, transaction, sale, sales, of, "
    "per, de, del, du, des, do, da, di, la, par, por, pro, je, artikel, produkt, produit, article, "
    "producto, articulo, produto, prodotto, articolo, publicacion, venta, vente, товара"
)
"""Words that leave a header's meaning as it is: `Product Qty` is `Qty`."""
WITH_TAX = phrases("gross, incl, inc, including, inkl, brutto, bruto, ttc, con, lordo")
WITHOUT_TAX = phrases("net, excl, ex, excluding, exkl, netto, neto, ht, sin")
IDENTIFIERS = phrases("id, code, sku, no, nr, number, ref, key")
VAGUE_NAMES = phrases(
    "name, details, detail, code, id, ref, reference, nom, nombre, nome, naam, codigo, codice, "
    "referencia, model, modell"
)
"""These may as well be the customer's or the order's."""
PRICE_OR_TOTAL = phrases("item price, line price")
"""Some exports put a unit's price under these, and others that of all a row's units."""
PAID_HEADERS = phrases("price paid, price charged, net price, final price, discounted price")
"""Prices from which any discount is already taken."""
_NAMES = phrases(
    "description, title, bezeichnung, artikelbezeichnung, designation, libelle, descripcion, "
    "titulo, descrizione, descricao, omschrijving, productnaam, наименование, название, "
    "product service, menu item, product detail, product details, nombre del producto, "
    "nome do produto, nome prodotto, goods, dish"
)
LOOSE_HEADERS: dict[Role, tuple[frozenset[str], ...]] = {
    # As HEADERS, for a header with or without its qualifiers, where no usual header is there.
    "demand": (
        HEADERS["demand"][0],
        HEADERS["demand"][1]
        | phrases(
            "num orders, num units, "
            "qty ordered, ordered qty, order qty, number units, no units, pieces, pcs, qte, qta, "
            "qtd, qtde, cant, uds, quantite vendue, cantidad vendida, unidades vendidas, "
            "verkaufte menge, bestellmenge, кол во, 個数"
        ),
        phrases("qty invoiced, invoiced quantity, qty shipped, quantity shipped, shipped quantity"),
    ),
    "price": (
        HEADERS["price"][1]
        | phrases(
            "sell price, checkout price, "
            "price unit, unit amount, unit rate, unit selling price, valor unitario, prijs stuk, "
            "stukprijs, preis stuck, preis einheit, vk, vk preis, pvp, pu, цена за единицу, 单价"
        ),
        phrases("deal price, sold price, actual price, final price, discounted price, paid price"),
        phrases("unit original price, list price, rate"),
    ),
    "revenue": (
        phrases(
            "sales, row total, amount, total, subtotal, sub total, value, betrag, gesamt, summe, "
            "montant, importe, importo, totale, totaal, bedrag, valor, сумма, 金額, 金额"
        )
        | PRICE_OR_TOTAL,
        phrases("total amount, total value, valor total, total revenue, gesamtbetrag"),
    ),
    "product": (
        phrases(
            "art nr, article number, article no, article code, item no, part number, part no, "
            "product number, product no, product ref, product reference, inventory item code, "
            "reference produit, code article, code produit, codigo de producto, codigo do produto, "
            "codigo del producto, codice articolo, codice prodotto, artikelcode, артикул, 商品番号"
        ),
        phrases("barcode, isbn, plu"),
        _NAMES,
    ),
    "title": (_NAMES,),
    "variant": (phrases("variant, variation, variation name, variant name, option name"),),
    "cost": (
        DETAIL_HEADERS["cost"][0] - {"cost"}
        | phrases("ek, ek preis, purchase price, buy price, buying price, supplier price"),
    ),
    "group": (DETAIL_HEADERS["group"][0] | phrases("category name, product line, famille"),),
    "status": (
        phrases(
            "status, order state, order item status, invoice status, situacao, "
            "estado del pedido, estado de pedido, stato ordine, stato dell ordine, "
            "statut de la commande, etat de la commande, status do pedido, auftragsstatus, "
            "orderstatus, статус заказа, 订单状态, "
            "ステータス"
        ),
    ),
}

CONTEXT_HEADERS = phrases(
    "weekend, is weekend, holiday, is holiday, promotion, promo, on promotion, is promo, "
    "campaign, season, temperature"
)
PROMOTION_WORDS = phrases(
    "promo, promotion, promoted, display, feature, featured, feat, tpr, deal, ad, advert, "
    "advertised, flyer, campaign, holiday, event, aktion, werbung, promocion, promozione"
)
"""A flag or a share under a header with one of these words is context."""
NOT_A_SELLER = phrases(
    "cost, costs, cogs, margin, profit, revenue, sales, total, subtotal, amount, value, tax, vat, "
    "net, gross, fee, fees, shipping, discount, refund, refunds, returns, list, regular, retail, "
    "original, old, new, previous, last, compare, msrp, rrp, uvp, min, max, minimum, maximum, "
    "floor, ceiling, recommended, suggested, purchase, wholesale, average, avg, base, unit, units, "
    "qty, quantity, sold, orders, stock, inventory, sessions, views, visits, visitors, clicks, "
    "spend, rank, rating, reviews, weight, id, no, number, index, row, column, unnamed, year, "
    "promo, sale, box, item, lineitem, taxes, gst, duty, freight, postage, delivery, handling, "
    "discounts, commission, tip, lag, lagged, prev, prior, yesterday, score, length, height, "
    "width, customers, count, mwst, ust, steuer, versand, fracht, rabatt, tva, iva, envio, "
    "final, paid, discounted, effective, actual, product, line, row, shelf, extended, "
    "unitaire, unitario, ttc, ht, netto, brutto, incl, excl, "
    "month, week, day, my, our, own, your, kosten, einkaufspreis, umsatz, bestand"
)
"""A header with one of these words is not taken for a competitor, however like prices it looks."""

ALSO_IN_SHOP_NAMES = phrases("total, value, new, max, discount, net, retail, wholesale")
COMPETITOR_WORDS = phrases("competitor, competitors, rival, wettbewerber, konkurrent")
YEAR_HEADERS = phrases("year, jahr, annee, ano, anno, jaar")
OWN_NAMES = phrases("us, me, we, own, self, mine, ours, our shop, my shop")

UNKNOWN = phrases(
    "na, n a, nan, null, none, nil, unknown, missing, k a, sold, not available, not listed, "
    "not found, no price, no data, n v, n d"
)
UNAVAILABLE = phrases(
    "sold out, out of stock, oos, unavailable, currently unavailable, no stock, no offer, "
    "ausverkauft, nicht verfugbar, nicht lieferbar, rupture de stock, epuise, agotado, esaurito, "
    "esgotado, uitverkocht"
)
SALE_KINDS = phrases(
    "order, sale, sales, payment, invoice, sales invoice, receipt, sales receipt, cash sale, "
    "bestellung, verkauf, rechnung, vente, commande, facture, venta, pedido, factura, venda, "
    "vendita, ordine"
)
NO_SALE_WORDS = phrases(
    "cancelled, canceled, cancel, failed, void, voided, declined, expired, hold, held, pending, "
    "unpaid, draft, trash, abandoned, storniert, storno, abgebrochen, fehlgeschlagen, "
    "wartestellung, ausstehend, annule, annulee, echoue, echouee, attente, cancelado, cancelada, "
    "anulado, fallido, espera, pendiente, annullato, fallito, sospeso, falhou, geannuleerd, "
    "mislukt, batal, dibatalkan, belum, отменен, キャンセル, 已取消"
)
AWAITING_PAYMENT = phrases(
    "pending, unpaid, payment pending, pending payment, ausstehend, pendiente"
)
PAYMENT_HEADERS = phrases(
    "payment method, payment method title, payment gateway, payment type, fulfillment status, "
    "fulfilment status"
)
ON_DELIVERY = phrases(
    "cod, on delivery, fulfilled, delivered, nachnahme, contra reembolso, contrareembolso, "
    "contra entrega, contrassegno, a la livraison"
)
"""Under one of `PAYMENT_HEADERS`, these make a sale of an order that awaits its payment."""
NOT_GOODS = phrases(
    "tip, tips, gratuity, custom amount, gift card, shipping, postage, delivery, freight, "
    "carriage, shipping fee, delivery fee, discount, coupon, bank charges, trinkgeld, versand, "
    "versandkosten, rabatt, frais de port, remise, gastos de envio, descuento, spedizione, frete, "
    "verzendkosten"
)
YES = phrases("true, yes, y, x, sold out, ja, oui, si, wahr, vrai")
NO = phrases("false, no, n, nein, non, falsch, faux")
TOTALS = phrases(
    "total, totals, subtotal, sum, average, mean, summe, gesamt, gesamtsumme, gesamtergebnis, "
    "ergebnis, zwischensumme, totale, totaal, totaux, suma, итого, 合計, 合计"
)
