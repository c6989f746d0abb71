"""Retake the pictures in docs/images, on simulated data: `python -m tests.pages.pictures`."""

import re
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.pages.support import DESKTOP, add_product, chromium, region, simulated_rounds, visit
from tests.support.servers import NASHPRICE, Server

IMAGES = Path(__file__).parents[2] / "docs" / "images"
PRODUCT = "Espresso beans, 1 kg (simulated)"


def save(page, name, last_card):
    box = last_card.bounding_box()
    clip = {"x": 0, "y": 0, "width": DESKTOP["width"], "height": box["y"] + box["height"] + 15}
    page.screenshot(path=IMAGES / name, clip=clip, full_page=True)


def dashboard(page, folder):
    with Server("serve", folder=folder) as server, server.http() as http:
        add_product(http, PRODUCT, simulated_rounds(120, noise=10))
        visit(page, http, PRODUCT)
        page.get_by_label("Northwind", exact=True).fill("22.00")
        page.get_by_label("Northwind", exact=True).blur()
        page.get_by_text("Staying at").wait_for()
        save(page, "dashboard.png", region(page, "Profit"))


def board(page, folder):
    command = [*NASHPRICE, "demo", "--stay", "--rounds", "400", "--pace", "0.1"]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as demo:
        try:
            page.goto(re.search(r"http://\S+", demo.stdout.readline())[0])
            page.get_by_text(re.compile(r"^3\d\d of 400 rounds closed")).wait_for(timeout=600_000)
            save(page, "board.png", region(page, "Public prices"))
        finally:
            demo.terminate()


if __name__ == "__main__":
    with chromium() as browser, TemporaryDirectory() as folder:
        for take in (dashboard, board):
            take(browser.new_page(viewport=DESKTOP, device_scale_factor=1.2), folder)
