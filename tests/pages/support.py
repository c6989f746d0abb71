"""A real Chromium, and simulated sales to show in it."""

import re
import shutil
from contextlib import contextmanager
from datetime import date, timedelta
from pathlib import Path
from urllib.parse import quote, urlencode, urlsplit

import numpy as np
from playwright.sync_api import sync_playwright

from tests.support.network import steady_network

DESKTOP = {"width": 1360, "height": 900}
PHONE = {"width": 375, "height": 740}
SETTINGS = {
    "price_min": 16,
    "price_max": 34,
    "unit_cost": 11,
    "competitors": ["Northwind", "Beanery"],
    "tick": 0.05,
    "seed": 1,
}


class NoChromiumError(Exception):
    pass


@contextmanager
def chromium():
    with steady_network(), sync_playwright() as playwright:
        path = shutil.which("chromium") or playwright.chromium.executable_path
        if not Path(path).exists():
            raise NoChromiumError("Install chromium, or run `playwright install chromium`.")
        with playwright.chromium.launch(executable_path=path) as browser:
            yield browser


class Watch:
    """Collects script errors, policy violations, warnings, and requests to other machines."""

    def __init__(self):
        self.urls = []
        self.messages = []
        self._allowed = []

    def attach(self, page):
        page.on("console", lambda message: self.messages.append(message.text))
        page.on("pageerror", lambda error: self.messages.append(error.stack))
        page.on("request", lambda request: self.urls.append(request.url))

    def allow(self, *failures):
        """Chromium itself logs each failed request, even one that the page then explains."""
        self._allowed += [re.compile(rf"Failed to load resource: .*{each}") for each in failures]

    @property
    def complaints(self):
        foreign = [url for url in self.urls if urlsplit(url).hostname not in ("127.0.0.1", None)]
        unexpected = [m for m in self.messages if not any(a.match(m) for a in self._allowed)]
        return foreign + unexpected


def mean_demand(price, first_rival, second_rival):
    return 260 / (1 + np.exp(0.2 * price - 0.085 * first_rival - 0.04 * second_rival - 1.3))


def simulated_rounds(count, *, rivals=SETTINGS["competitors"], noise=6.0, dated=True, seed=7):
    """Prices that wander and hold for a few rounds, and the demand that they meet."""
    rng = np.random.default_rng(seed)
    centres = np.array([23.0, 25.5, 21.0])
    prices = centres.copy()
    for number in range(count):
        moved = centres + 0.7 * (prices - centres) + rng.normal(0, [2.0, 1.5, 1.2])
        prices = np.where(rng.random(3) < [0.4, 0.2, 0.2], moved.round(1), prices)
        yield {
            "round": str(date(2026, 1, 5) + timedelta(number)) if dated else number,
            "price": prices[0],
            "competitor_prices": dict(zip(rivals, prices[1:], strict=False)),
            "demand": round(mean_demand(*prices) + rng.normal(0, noise), 2),
        }


def add_product(http, name, rounds=(), **settings):
    http.put(path_of(name), json=SETTINGS | settings).raise_for_status()
    observations = [{"product": name, **each} for each in rounds]
    for start in range(0, len(observations), 10_000):
        batch = {"observations": observations[start : start + 10_000]}
        http.post("/observe/batch", json=batch).raise_for_status()


def path_of(product):
    return "/products/" + quote(product, safe="").replace(".", "%2E")


def visit(page, http, product=None):
    fragment = "" if product is None else f"#{urlencode({'product': product})}"
    page.goto(f"{http.base_url.join('/')}{fragment}")


def region(page, name):
    return page.get_by_role("region", name=name)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def tab_to(page, target):
    target.wait_for()
    for _ in range(40):
        page.keyboard.press("Tab")
        if target.evaluate("element => element === document.activeElement"):
            return
    raise AssertionError(f"Tab never reaches {target}")


def drawn(card):
    """What Chart.js holds for the chart in a card: each named series' points."""
    return card.locator("canvas").evaluate(
        """canvas => Object.fromEntries(Chart.getChart(canvas).data.datasets
            .filter(each => each.label)
            .map(each => [each.label, each.data.map(({x, y}) => [x, y])]))"""
    )


def axis(card, name):
    """The lowest and highest value that a chart shows."""
    script = "(canvas, name) => (({min, max}) => [min, max])(Chart.getChart(canvas).scales[name])"
    return card.locator("canvas").evaluate(script, name)


def scrolls_sideways(page):
    return page.evaluate(
        """[document.documentElement, ...document.querySelectorAll(".card, dialog form > *")]
            .some(each => each.scrollWidth > each.clientWidth)"""
    )
