"""Write a phrase book for the quote log from today's reasons: python -m tests.seller.phrases N

Then set `LATEST_BOOK` to N. Never write over a book that a release has used.
"""

import ast
import inspect
import json
import sys

from nashprice.pricing import reasons
from nashprice.seller.store.packing import BOOKS, wording
from nashprice_client.models import Quote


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


def frames():
    inputs = {"competitor_prices": {}, "context": {}, "observations": 1, "unavailable": []}
    for phase, version in (("exploration", None), ("best_response", "")):
        reason = {"code": phase, "message": "."}
        fields = {"competitor_prices": {}, "reasons": [reason], "model_version": version}
        figures = dict.fromkeys(("price", "best_response", "expected_demand", "expected_profit"), 1)
        yield wording(inputs, Quote(product="", round=0, phase=phase, **fields, **figures)).decode()


if __name__ == "__main__":
    # Deflate reaches the end of a book most cheaply, and the commonest reasons are defined first.
    book = "".join([*reversed(list(sentences())), *frames()])
    (BOOKS / f"{int(sys.argv[1])}.txt").write_bytes(book.encode()[-16_000:])
