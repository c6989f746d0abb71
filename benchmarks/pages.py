"""How long the dashboard takes in Chromium, for a large shop beside a small one.

    python -m benchmarks.pages

Each time runs from the user's action until the result is on the page. The first visit
fits every model, and is timed once, until the whole catalogue is in order.
"""

import time
from contextlib import ExitStack
from functools import partial
from statistics import median
from tempfile import TemporaryDirectory

from tests.pages.support import DESKTOP, add_product, chromium, simulated_rounds, visit
from tests.support.servers import Server

REPEATS = 3
SHOPS = {"small": (100, 1_000), "large": (10_000, 100_000)}
"""Products in the shop, and observations of the one that is opened."""


def stock(http, products, observations):
    add_product(http, "beans", simulated_rounds(observations, dated=False))
    histories = [list(simulated_rounds(20, seed=seed)) for seed in range(100)]
    lines = [
        f"item {number:05},{each['round']},{each['price']},{each['demand']}"
        for number in range(products - 1)
        for each in histories[number % 100]
    ]
    file = "\n".join(["SKU,Date,Price,Units", *lines])
    http.post("/import?new_products=create", content=file, timeout=600).raise_for_status()
    http.get("/price?product=beans", timeout=600).raise_for_status()


def journey(page, http):
    """Each step's name, its action, and what then appears."""
    search = page.get_by_label("Search products")
    what_if = page.get_by_label("Northwind", exact=True)
    beans = page.get_by_role("link", name="beans")
    return [
        ("load the list", partial(visit, page, http), "tbody tr"),
        ("wait for the gain", lambda: None, ".gain .steps"),
        ("search it", partial(search.fill, "beans"), "tbody tr:only-child"),
        ("open a product", beans.click, ".curve canvas[width]"),
        ("ask a what-if", partial(what_if.fill, "28"), ".curve .legend li:nth-child(5)"),
        ("go back", page.get_by_role("link", name="All products").click, ".gain .steps"),
    ]


def timed_journey(page, http):
    page.goto("about:blank")
    for name, act, selector in journey(page, http):
        started = time.perf_counter()
        act()
        # Polled on each frame: Playwright's own waits back off to half a second.
        page.evaluate(
            """async selector => {
                while (!document.querySelector(selector)) await new Promise(requestAnimationFrame);
            }""",
            selector,
        )
        yield name, 1000 * (time.perf_counter() - started)


def first_visit(page, http):
    started = time.perf_counter()
    visit(page, http)
    for text in ("Gain and revenue are for", "nothing to measure"):
        page.get_by_text(text).wait_for(timeout=0)
    return time.perf_counter() - started


def main():
    with ExitStack() as stack:
        shops = {}
        for name, size in SHOPS.items():
            folder = stack.enter_context(TemporaryDirectory())
            server = stack.enter_context(Server("serve", folder=folder))
            shops[name] = stack.enter_context(server.http())
            stock(shops[name], *size)
        page = stack.enter_context(chromium()).new_page(viewport=DESKTOP)
        first = {name: first_visit(page, http) for name, http in shops.items()}
        runs = [
            {name: dict(timed_journey(page, http)) for name, http in shops.items()}
            for _ in range(REPEATS)
        ]
    for name, (products, observations) in SHOPS.items():
        print(f"{name}: {products:,} products, {observations:,} observations")
        print(f"  first visit: {first[name]:.1f} s")
    print(f"{'median, ms':<20}{'small':>8}{'large':>8}{'ratio':>8}")
    for step in runs[0]["small"]:
        small, large = (median(run[name][step] for run in runs) for name in SHOPS)
        print(f"{step:<20}{small:>8.0f}{large:>8.0f}{large / small:>8.2f}")


if __name__ == "__main__":
    main()
