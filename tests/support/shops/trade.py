"""Weeks of trade in a fake shop, and the files that its platform would export."""

import csv
import io
import random

from nashprice.files.sheets.sheet import Source


def trade(shop, days, orders_a_day=4):
    """With a change of price, coupons, unpaid orders and quiet days. It ends at noon today."""
    rng = random.Random(0)
    goods = [shop.add_product("MUG", 14.99, cost=5), shop.add_product("", 9, title="Salt")]
    goods += shop.add_variants("TEE", {"S": 20, "M": 22}, cost=8, stock=5000)
    goods += shop.add_variants("CAP", {"Red": 15, "Blue": 17}, has_skus=False)
    shop.add_product("JUG", 25, is_draft=True)
    shop.advance(days=-days)
    for day in range(days):
        if day == days // 2:
            shop.edit(goods[0], price=16.49)
        for _ in range(orders_a_day):
            shop.add_order(
                {address: rng.randint(1, 3) for address in rng.sample(goods, rng.randint(1, 2))},
                status=rng.choice(["paid"] * 7 + ["pending", "cancelled", "refunded"]),
                coupon=rng.choice([0] * 7 + [0.1]),
                on_delivery=rng.random() < 0.5,
            )
        shop.advance(days=1)
    return goods


def _as_file(rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, list(rows[0]))
    writer.writeheader()
    writer.writerows(rows)
    return Source("export.csv", text.getvalue().encode())


def product_export(shop):
    rows = []
    for item in shop.items.values():
        if shop.platform == "shopify":
            row = {"Handle": item.title.lower(), "Title": item.title, "Type": item.category}
            row |= {"Option1 Value": item.option or "Default Title", "Variant SKU": item.sku}
            row |= {"Variant Price": item.price, "Cost per item": item.cost}
            row |= {"Status": "draft" if item.is_draft else "active"}
            rows.append(row | {"Variant Inventory Qty": item.stock})
            continue
        row = {"ID": item.id, "Type": "variation" if item.option else "simple", "SKU": item.sku}
        row |= {"Name": item.full_title, "Published": -1 if item.is_draft else 1}
        row |= {"Regular price": item.price, "Cost of goods": item.cost, "Stock": item.stock}
        row |= {"Categories": item.category, "Parent": item.parent_sku}
        if item.option and item.id == item.product + 1:
            parent = {"ID": item.product, "Type": "variable", "SKU": item.parent_sku, "Parent": ""}
            rows.append(row | parent | {"Name": item.title, "Regular price": ""})
        rows.append(row)
    return _as_file(rows)


def order_export(shop):
    """Each platform's own columns. WooCommerce's give only what was paid."""
    rows = []
    for order in shop.orders.values():
        total = sum(round(line.units * line.price * order.coupon, 2) for line in order.lines)
        for line in order.lines:
            item, paid = line.item, round(line.price * (1 - order.coupon), 2)
            cells = {
                ("Name", "Order Number"): order.id,
                ("Created at", "Order Date"): f"{order.placed:%Y-%m-%d %H:%M}",
                ("Financial Status", "Order Status"): order.status,
                ("Payment Method", "Payment Method Title"): "COD" * order.on_delivery,
                ("Lineitem name", "Item Name"): item.full_title,
                ("Lineitem quantity", "Quantity"): line.units - line.removed,
            }
            if shop.platform == "shopify":
                own = {"Lineitem sku": item.sku, "Lineitem price": line.price}
                own["Discount Amount"] = f"{total:.2f}"
            else:
                own = {"SKU": item.sku or item.parent_sku, "Item Cost": paid}
            place = shop.platform == "woocommerce"
            rows.append({headers[place]: cell for headers, cell in cells.items()} | own)
    return _as_file(rows)
