"""Write a phrase book for the quote log from today's reasons: python -m tests.seller.phrases N

Then set `LATEST_BOOK` to N. Never write over a book that a release has used.
"""

import ast
import inspect
import json
import sys
import tempfile
from collections import Counter
from itertools import product

from nashprice.pricing import reasons
from nashprice.seller.store.packing import BOOKS, wording
from nashprice_client.models import Quote
from tests.seller.support import mean_demand, ok, open_api, sales, stock

PRODUCTS = {
    "plain": {},
    "ticked": {"tick": 0.01},
    "grouped": {"tick": 0.01, "group": "mugs", "base_price": 20},
}


def sentences():
    """Each reason's code and fixed words, as they stand in a quote's JSON."""
    for function in ast.parse(inspect.getsource(reasons)).body:
        if isinstance(function, ast.FunctionDef) and function.decorator_list:
            body = function.body[1:] if ast.get_docstring(function) else function.body
            # The returned sentence first, so that its opening words follow the code.
            nodes = [node for statement in reversed(body) for node in ast.walk(statement)]
            words = [n.value for n in nodes if isinstance(n, ast.Constant)]
            message = "".join(each for each in words if isinstance(each, str))
            entry = {"code": function.name, "message": message}
            yield json.dumps(entry, ensure_ascii=False, separators=(",", ":")) + ","


def whole_quotes():
    """One for each run of reasons that a small shop meets, the commonest last."""
    examples, counts = {}, Counter()
    with tempfile.TemporaryDirectory() as folder, open_api(f"{folder}/shop.db") as api:
        for name, changes in PRODUCTS.items():
            stock(api, 0, name, **changes)
        for number, name in product(range(50), PRODUCTS):
            (row,) = sales(1, start=number, seed=name)
            stated = row["competitor_prices"] if number % 3 == 0 else {}
            request = {"product": name, "competitor_prices": stated}
            quote = Quote(**ok(api.post("/price", json=request)))
            demand = round(mean_demand(quote.price, row["competitor_prices"]["rival"]))
            outcome = {**row, "product": name, "price": quote.price, "demand": demand}
            ok(api.post("/observe", json=outcome), 201)
            inputs = {"competitor_prices": stated, "context": {}, "observations": number}
            codes = tuple(reason.code for reason in quote.reasons)
            examples[codes] = wording({**inputs, "unavailable": []}, quote).decode()
            counts[codes] += 1
    return [examples[codes] for codes, _ in reversed(counts.most_common(8))]


if __name__ == "__main__":
    # Deflate reaches the end of a book most cheaply, and the commonest reasons are defined first.
    book = "".join([*reversed(list(sentences())), *whole_quotes()])
    book = book.replace("rival", "")  # That name is the tests' own.
    (BOOKS / f"{int(sys.argv[1])}.txt").write_bytes(book.encode()[-16_000:])
