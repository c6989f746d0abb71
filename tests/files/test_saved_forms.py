"""A file as people really save it gives the same observations as a clean one."""

import csv
import gzip
import io
from datetime import date, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nashprice.files.errors import FileError
from nashprice.files.options import Catalogue, KnownProduct
from tests.files.support import (
    CLEAN,
    NOTHING_KNOWN,
    OBSERVATIONS,
    notes,
    observations,
    old_workbook,
    open_document,
    raw_workbook,
    read,
    refusal,
    workbook,
    zipped,
)

HEADER, *LINES = CLEAN.splitlines(keepends=True)
BODY = "".join(LINES)
CELLS = [
    ["Date", "Price", "Units sold", "North", "Süd"],
    [date(2025, 10, 20), 1480.25, 7, 1390, 1520],
    [datetime.fromisoformat("2025-10-21T18:30"), 1410, 11, 1390, None],
    ["22.10.2025", "1.555,90 €", 0, 1444.5, 1499.99],
]
GERMAN = """\
Absatz für Oktober

Datum;Preis (€);Menge;North;Süd
20.10.2025;1.480,25 €;7;1.390,00 €;1.520,00 €
21.10.2025;1.410,00 €;11;1.390,- €;-
22.10.2025;1.555,90 €;0;1.444,50 €;1.499,99 €
;;;;
""".replace("\n", "\r\n").encode("cp1252")
REPORT = """\ufeffDate,Gross Sales,Units Ordered,Avg. Selling Price,NORTH - Price,price_süd
10/22/25,$0.00,0,"$1,555.90","$1,444.50","$1,499.99"
10/21/25,"$15,510.00",11,"$1,410.00","$1,390.00",SOLD
10/20/25,"$10,361.75",7,"$1,480.25","$1,390.00","$1,520.00"
Total,"$25,871.75",18,,,
"""
FORMS = {
    "clean": CLEAN,
    "german": GERMAN,
    "report": REPORT,
    **{
        name: CLEAN.encode(name) for name in ("utf-16", "utf-16-be", "utf-32", "mac_roman", "cp850")
    },
    "tabs": CLEAN.replace(",", "\t"),
    "pipes": CLEAN.replace(",", "|"),
    "declared separator": "sep=~\n" + CLEAN.replace(",", "~"),
    "padded": CLEAN.replace(",", " , "),
    "old mac line ends": CLEAN.replace("\n", "\r"),
    "trailing separators": CLEAN.replace("\n", ",,\n"),
    "short row": CLEAN.replace("1390.00,\n", "1390.00\n"),
    "capitals": CLEAN.upper(),
    "details above": "Product,Kettle\nDate,2025-10-23\n\n" + CLEAN,
    "group names above": "Day,Own,,Others,\n" + CLEAN,
    "units below the header": HEADER + ",EUR,pcs,EUR,EUR\n" + BODY,
    "blank rows": HEADER + "\n,,,,\n   \n".join(LINES),
    "repeated header": HEADER + HEADER.join(LINES),
    "subtotal": HEADER + LINES[0] + "2025-10-20 Total,,7,,\n" + "".join(LINES[1:]),
    "total in another column": CLEAN + ",Summe,18,,\n",
    "footer": CLEAN + "Exported on 23 October 2025\n",
    "remark over two lines": CLEAN.replace("Süd", "Süd,Note").replace("1520.00", '1520,"a\nb\0"'),
    **{f"unknown as {word}": CLEAN.replace(",\n", f",{word}\n") for word in ("N/A", "#N/A", "0")},
    "gzip": gzip.compress(CLEAN.encode()),
    "zip": zipped({"sales.csv": CLEAN, "__MACOSX/._sales.csv": b"\0\5", "readme.txt": "Hello"}),
    "xlsx": workbook(Sales=CELLS),
    "ods": open_document([line.split(",") for line in CLEAN.splitlines()]),
    "xls": old_workbook([line.split(",") for line in CLEAN.splitlines()]),
    "xlsx among others": workbook(Empty=[], Notes=[["By", "me"], ["On", "Monday"]], Sales=CELLS),
    "xlsx by months": workbook(One=CELLS[:3], Two=CELLS[:1] + CELLS[2:]),
    "xlsx off the corner": workbook(Sales=[[], ["Title"], *([None, *row] for row in CELLS)]),
}


@pytest.mark.parametrize("form", FORMS)
def test_the_form_does_not_change_the_observations(form):
    assert observations(FORMS[form]) == OBSERVATIONS


def test_notes_name_what_was_not_used():
    said = notes(REPORT)
    assert "Unused columns: 'Gross Sales'" in said
    assert "the total on line 5" in said
    assert "cp1252" in notes(GERMAN)
    assert "Sheet 'Notes'" in notes(FORMS["xlsx among others"]).replace("file1, s", "S")
    assert notes(CLEAN) == ""


def test_shared_strings_are_read():
    texts = ["Round", "Price", "Units"]
    header = "".join(f'<c t="s"><v>{index}</v></c>' for index in range(3))
    row = "".join(f"<c><v>{value}</v></c>" for value in (4, 1.234, 9))
    (found,) = observations(raw_workbook(f"<row>{header}</row><row>{row}</row>", texts))
    assert (found.round, found.price, found.demand) == (4, 1.234, 9)


def test_lines_are_counted_as_the_user_sees_them():
    rows = [[], ["Title"], [], *CELLS[:2], [date(2025, 10, 21), "ask", 3]]
    assert "line 6, column 'Price': 'ask'" in refusal(workbook(Sales=rows)).cause
    text = 'Title\n\nDate,Price,Units,Note\n2025-10-20,5,3,"a\nb"\n2025-10-21,ask,3,\n'
    assert "line 6, column 'Price': 'ask'" in refusal(text).cause


def test_one_sheet_can_be_chosen():
    book = workbook(Old=[CELLS[0], [date(2025, 10, 20), 999, 1]], New=CELLS)
    assert "disagree on price in round 2025-10-20" in refusal(book).cause
    assert observations(book, sheet="new") == OBSERVATIONS
    assert "'Old', 'New'" in refusal(book, sheet="other").remedy


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Чайник электрический", "cp1251"),
        ("電気ケトル ホワイト", "cp932"),
        ("Crème brûlée", "cp1252"),
    ],
)
def test_a_legacy_code_page_is_told_from_the_text(name, encoding):
    text = f"SKU,Round,Price,Units\n{name},1,5,3\n"
    assert read(text.encode(encoding), catalogue=NOTHING_KNOWN).products[0].name == name


def test_a_known_name_or_an_option_settles_the_code_page():
    content = "SKU,Round,Price,Units\nŁódź,1,5,3\n".encode("cp1250")
    assert read(content, catalogue=Catalogue({"Łódź": KnownProduct()})).products[0].name == "Łódź"
    assert read(content, catalogue=NOTHING_KNOWN, encoding="cp1250").products[0].name == "Łódź"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "the file is empty"),
        (HEADER, "no rows of data"),
        (BODY, "no row names the columns"),
        (CLEAN.encode() + b"2025-10-23,\xe9,1\n", "line 5: the text is not valid utf-8"),
        (CLEAN.replace("1410.00", "1,410.00,1"), "line 3: the row has more than the header's 5"),
        (CLEAN.replace(",11,", ',"11,'), "line 3: the row cannot be split"),
        (CLEAN + "2025-10-23\n2025-10-24,,4\n", "line 6, column 'Price': there is no price"),
        (CLEAN.replace(",11,", ",,"), "line 3, column 'Units sold': there is no number"),
        (CLEAN.replace("2025-10-21", ""), "line 3, column 'Date': the cell is empty"),
        (CLEAN.replace("2025-10-21", "soon"), "line 3, column 'Date': 'soon'"),
        (CLEAN.replace("1410.00", "\x1b[31m"), r"'\x1b[31m' is not a number"),
        (b"\xd0\xcf\x11\xe0" + bytes(100), "damaged, has a password"),
        (b"\x89PNG\r\n\x1a\n" + bytes(range(256)), "neither text nor"),
        (workbook(Sales=CELLS)[:900], "damaged"),
        (raw_workbook("<row><c>"), "damaged"),
        (raw_workbook('<row><c t="s"><v>7</v></c></row>'), "damaged"),
        (gzip.compress(CLEAN.encode())[:40], "damaged"),
        (zipped({"content.xml": ""}), "damaged"),
        (zipped({"photo.jpg": ""}), "no CSV or TSV"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_a_bad_file_is_refused_with_its_cause_and_a_remedy(content, cause):
    error = refusal(content)
    assert cause in error.cause
    assert error.remedy


@given(
    rows=st.dictionaries(
        st.dates(date(2000, 1, 1), date(2060, 1, 1)),
        st.tuples(st.integers(1, 10**9), st.integers(-5, 10**6)),
        min_size=1,
        max_size=6,
    ),
    marks=st.sampled_from([",.", ".,", " ,", "'.", "\xa0,"]),
    money=st.sampled_from(["{}", "${}", "{} €", "CHF {}"]),
    spelling=st.sampled_from(["%Y-%m-%d", "%d.%m.%Y", "%b %d, %Y", "%a %d %B %Y 10:30", "%Y%m%d"]),
    separator=st.sampled_from(",;\t|"),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
)
def test_any_mix_of_habits_reads_back(rows, marks, money, spelling, separator, encoding):
    local = str.maketrans(",.", marks)
    text = io.StringIO()
    writer = csv.writer(text, delimiter=separator)
    writer.writerow(["Date", "Price", "Qty"])
    for day, (cents, units) in rows.items():
        price = money.format(f"{cents / 100:,.2f}".translate(local))
        writer.writerow([day.strftime(spelling), price, f"{units:,}".translate(local)])
    found = observations(text.getvalue().encode(encoding))
    assert [(each.round, each.price, each.demand) for each in found] == [
        (day, cents / 100, units) for day, (cents, units) in sorted(rows.items())
    ]


@given(
    form=st.sampled_from(["clean", "german", "report", "utf-16", "gzip", "xlsx"]),
    edits=st.lists(
        st.tuples(st.floats(0, 1), st.integers(0, 9), st.binary(max_size=3)), max_size=4
    ),
)
def test_a_mangled_file_is_read_or_refused_but_never_crashes(form, edits):
    content = FORMS[form] if isinstance(FORMS[form], bytes) else FORMS[form].encode()
    for share, cut, junk in edits:
        at = int(share * len(content))
        content = content[:at] + junk + content[at + cut :]
    try:
        outcome = [len(history) for history in read(content).products]
    except FileError as error:
        outcome = error.cause
    assert outcome
