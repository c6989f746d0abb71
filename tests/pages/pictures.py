"""Retake the pictures in docs/images, on simulated data.

python -m tests.pages.pictures [shop] [stock] [dashboard] [board]
"""

import re
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.pages.support import DESKTOP, add_product, chromium, region, simulated_rounds, visit
from tests.seller import shops
from tests.support.servers import NASHPRICE, Server

IMAGES = Path(__file__).parents[2] / "docs" / "images"
PRODUCT = "Espresso beans, 1 kg (simulated)"


def save(page, name, last, margin=15):
    box = last.bounding_box()
    clip = {"x": 0, "y": 0, "width": DESKTOP["width"], "height": box["y"] + box["height"] + margin}
    page.screenshot(path=IMAGES / name, clip=clip, full_page=True)


def dashboard(page, folder):
    with Server("serve", folder=folder) as server, server.http() as http:
        for seed, name in enumerate((PRODUCT, "Filter", "Decaf"), 7):
            add_product(http, name, simulated_rounds(120, noise=10, seed=seed), group="coffee")
        visit(page, http, PRODUCT)
        page.get_by_label("Northwind", exact=True).fill("22.00")
        page.get_by_label("Northwind", exact=True).blur()
        page.get_by_text("Staying at").wait_for()
        save(page, "dashboard.png", region(page, "Traffic and price"))


@contextmanager
def demo(folder, *options):
    """The address of its first page, and the rest of what it prints."""
    command = [*NASHPRICE, "demo", "--stay", *options]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield re.search(r"http://\S+", process.stdout.readline())[0], process.stdout
        finally:
            process.terminate()


def shop(page, folder):
    with demo(folder, "--shop", "--rounds", "365") as (url, lines):
        print(next(line for line in lines if "leaving prices alone" in line))
        page.goto(url)
        for text in ("Gain and revenue are for", "Quotes followed"):
            page.get_by_text(text).wait_for(timeout=600_000)
        save(page, "shop.png", region(page, "Products").locator("tbody tr").nth(4), margin=0)


def stock(page, folder):
    with Server("serve", folder=folder) as server, server.http() as http:
        name, last = "Wool jumper (simulated)", shops.day(139)
        shops.add(http, name, rate=8, sell_by=last, markdown_only=True, price_min=10, tick=0.01)
        shops.ask(http, name, 56, stock=800)
        visit(page, http, name)
        region(page, "Stock").screenshot(path=IMAGES / "stock.png")


def board(page, folder):
    with demo(folder, "--rounds", "400", "--pace", "0.1") as (url, _):
        page.goto(url)
        page.get_by_text(re.compile(r"^3\d\d of 400 rounds closed")).wait_for(timeout=600_000)
        save(page, "board.png", region(page, "Public prices"))


if __name__ == "__main__":
    pictures = {each.__name__: each for each in (shop, stock, dashboard, board)}
    with chromium() as browser, TemporaryDirectory() as folder:
        for name in sys.argv[1:] or pictures:
            pictures[name](browser.new_page(viewport=DESKTOP, device_scale_factor=1.2), folder)
