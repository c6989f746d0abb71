"""Write results as CSV and JSON."""

import csv
import json
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from nashprice.errors import InputError


def require_writable(folder: Path) -> None:
    """Find out before a long run, and not after it, that its results have nowhere to go."""
    nearest = next(path for path in (folder, *folder.absolute().parents) if path.exists())
    if not (nearest.is_dir() and os.access(nearest, os.W_OK)):
        raise InputError(f"Cannot write results in {folder}.", "Choose another folder with --out.")


def write_results(folder: Path, name: str, data: Mapping[str, Any], tables: Iterable[str]) -> None:
    """Write all the data as JSON, and each of its `tables` as CSV too."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / f"{name}.json").write_text(to_json(data), encoding="utf-8")
    for table in tables:
        write_csv(folder / f"{table}.csv", data[table])


def write_csv(path: Path, rows: Iterable[Mapping[str, Any]]) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file)
        for count, row in enumerate(rows):
            if count == 0:
                writer.writerow(row)
            writer.writerow(row.values())


def to_json(data: Mapping[str, Any]) -> str:
    return json.dumps(data, indent=2, allow_nan=False) + "\n"
