"""Rounds that lie far before or after all the rest of a table, as a mistyped date does."""

from itertools import pairwise

import numpy as np

from nashprice.files.cells.dates import FIRST_DATE_CODE, decode_round
from nashprice.files.rows.series import Keys, Mask
from nashprice.files.sheets.table import Table
from nashprice.strays import is_far, usual_gap

_FEW_ROWS = 0.25
"""A lone round has at most this share of the rows. With more, it is a day of its own."""
_MOST_AT_AN_END, _NAMED = 3, 5


def lone_rows(rounds: Keys) -> Mask:
    """For each row: whether its round is one."""
    days, rows = np.unique(rounds, return_counts=True)
    gaps, is_lone = np.diff(days), np.zeros(len(days), bool)
    # In a file of a few days, the far gaps would be the usual ones.
    usual = usual_gap(np.sort(gaps)[: -1 if len(gaps) < 5 else None].tolist())
    for way in (1, -1):
        for place, pair in enumerate(pairwise(days[::way][: _MOST_AT_AN_END + 1].tolist())):
            is_apart = is_far(min(pair), max(pair), usual, dated=pair[0] >= FIRST_DATE_CODE)
            if not is_apart or rows[::way][place] > _FEW_ROWS * len(rounds):
                break
            is_lone[::way][place] = True
    return np.isin(rounds, days[is_lone])


def note_lone_rounds(table: Table, rounds: Keys, wanted: Mask) -> None:
    rows = np.flatnonzero(wanted)
    if not len(lone := rows[lone_rows(rounds[rows])]):
        return
    named = [f"{decode_round(int(rounds[n]))} on line {table.lines[n]}" for n in lone[:_NAMED]]
    more = f", and {len(lone) - _NAMED:,} more" if len(lone) > _NAMED else ""
    table.note(
        f"far from all its other rounds, and so doubted: {', '.join(named)}{more}",
        "If that is a typo, take this import back with undo-import, and import the corrected file.",
    )
