"""Amounts and dates, and what happens where they can be read in two ways."""

from datetime import date

import pytest

from tests.files.support import notes, observations, refusal, workbook


def table(rounds=None, prices=None, units=None, header="Date"):
    count = len(rounds or prices or units)
    columns = rounds or range(count), prices or [5] * count, units or [1] * count
    return f"{header};Price;Units\n" + "".join(
        f"{round};{price};{sold}\n" for round, price, sold in zip(*columns, strict=True)
    )


def prices(*cells, **options):
    return [each.price for each in observations(table(prices=cells), **options)]


def rounds(*cells, header="Date", **options):
    return [each.round for each in observations(table(cells, header=header), **options)]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("1\u202f234,5 zł", 1234.5),
        ("Fr. 1\u2019234.50", 1234.5),
        ("R$ 1.234,50", 1234.5),
        ("₹1,23,456.70", 123456.7),
        ("Rs.500", 500),
        ("1,234,567", 1234567),
        ("1 234", 1234),
        ("0.234", 0.234),
        ("1234.567", 1234.567),
        ("$.99", 0.99),
        ("12,-", 12),
        ("1.2345E+03", 1234.5),
        ("\uff11\uff12\uff0e\uff15", 12.5),
        ("'12.5", 12.5),
    ],
)
def test_amounts(text, value):
    assert prices(text) == [value]


@pytest.mark.parametrize("text", ["-3", "(3)", "3-", "\u22123", "-3 pcs", "-3,0"])
def test_returns_are_negative_demand(text):
    assert observations(table(units=[text]))[0].demand == -3


@pytest.mark.parametrize(
    "text",
    [
        "NaN",
        "inf",
        "1e999",
        "2e12",
        "-4",
        "12-15",
        "1.2k",
        "1,2,3",
        "12 50",
        "ca. 12",
        "5%",
        "1_0",
        "5²",
    ],
)
def test_what_is_not_a_price_is_named_with_its_place(text):
    assert f"line 3, column 'Price': {text!r}" in refusal(table(prices=[5, text])).cause


def test_money_is_neither_mixed_nor_taken_for_units():
    assert "another currency" in refusal(table(prices=["$5", "6 €"])).cause
    assert prices("$5", "6 USD", "US$7") == [5, 6, 7]
    assert "is money" in refusal(table(units=["$5"])).cause


@pytest.mark.parametrize("text", ["1.234", "1,234", "$1,234"])
def test_a_lone_mark_before_three_digits_is_not_guessed(text):
    error = refusal(table(prices=[12, text]))
    assert (error.code, error.field) == ("ambiguous_numbers", "decimal")
    assert f"line 3, column 'Price': the {'point' if '.' in text else 'comma'} in" in error.cause


def test_other_cells_or_an_option_settle_the_mark():
    assert prices("1.234", "9,5") == [1234, 9.5]
    assert prices("1.234", "9.5") == [1.234, 9.5]
    assert prices("1.234", decimal="comma") == [1234]
    assert prices("1,234", decimal="comma") == [1.234]
    assert observations(table(prices=["9,5"], units=["1.234"]))[0].demand == 1234
    assert refusal(table(prices=["1.234", "9,5", "9.5"])).code == "ambiguous_numbers"
    assert "decimal comma" in refusal(table(prices=["9.5"]), decimal="comma").cause


def test_evidence_counts_however_far_down_it_is():
    assert prices(*["1.234"] * 30_000, "9,5")[0] == 1234


def test_a_workbooks_numbers_say_nothing_of_how_its_text_is_written():
    book = workbook(Sales=[["Round", "Price", "Units"], [1, 9.5, 1], [2, "1.234", 1]])
    assert refusal(book).code == "ambiguous_numbers"


def test_plain_numbers_between_commas_have_a_decimal_point_and_a_note_says_so():
    text = "Round,Price,Units\n1,1.459,900\n"
    assert observations(text)[0].price == 1.459
    assert "`decimal=comma`" in notes(text)
    assert refusal(text.replace("1.459", "$1.459")).code == "ambiguous_numbers"


@pytest.mark.parametrize(
    "text",
    [
        "2025-10-20",
        "2025/10/20",
        "20251020",
        "20/10/2025",
        "10/20/25",
        "20-Oct-25",
        "Monday, October 20th, 2025",
        "20. Okt. 2025",
        "20 de octubre de 2025",
        "2025年10月20日",
        "2025-10-20T23:59:59.5-08:00",
        "2025-10-20 23:59:59 +0200",
        "Oct 20, 2025 11:59:59 PM PDT",
        "2025-W43",
        "45950",
        "45950.75",
    ],
)
def test_dates(text):
    assert rounds(text) == [date(2025, 10, 20)]


def test_a_month_is_its_first_day():
    assert rounds("2025-10", "11/2025", "Dec 2025") == [date(2025, m, 1) for m in (10, 11, 12)]


def test_under_a_header_of_weeks_the_same_text_is_a_week():
    assert rounds("2025-10", header="Week") == [date(2025, 3, 3)]


def test_days_counted_from_one_do_not_turn_into_dates():
    assert rounds("1", "45950", header="Day") == [1, 45950]


def test_whole_numbers_stay_rounds_unless_the_header_says_date():
    assert rounds("0", "Week 3", "7.0", "45950", header="Period") == [0, 3, 7, 45950]
    assert "spreadsheet dates" in notes(table(["45950"]))


@pytest.mark.parametrize(
    "text", ["2025-02-30", "31/31/2025", "Oct 20", "-1", "1.5", "1e20", "0/0/0"]
)
def test_what_is_not_a_round_is_named_with_its_place(text):
    assert f"line 2, column 'Date': {text!r}" in refusal(table([text])).cause


def test_day_and_month_are_not_guessed():
    error = refusal(table(["01/01/2026", "01/02/2026"]))
    assert (error.code, error.field) == ("ambiguous_dates", "date_order")
    assert "line 3, column 'Date': '01/02/2026'" in error.cause
    assert "`date_order=dmy`" in error.remedy


def test_other_rows_or_an_option_settle_the_order():
    assert rounds("01/02/2026", "13/02/2026")[0] == date(2026, 2, 1)
    assert rounds("01/02/2026", "01/13/2026")[0] == date(2026, 1, 2)
    assert rounds("01/02/2026", date_order="mdy") == [date(2026, 1, 2)]
    assert rounds("05/05/2026") == [date(2026, 5, 5)]
    assert "line 4" in refusal(table(["13/02/2026", "14/02/2026", "02/15/2026"])).cause
    assert refusal(table(["13/02/2026", "02/15/2026"])).cause


def test_dots_put_the_day_first_and_a_note_says_so():
    assert rounds("01.02.2026") == [date(2026, 2, 1)]
    assert "`date_order=mdy`" in notes(table(["01.02.2026"]))


def test_a_short_year_in_front_is_not_taken_for_the_day():
    assert rounds("13/03/26", "14/03/26")[0] == date(2026, 3, 13)
    assert "`date_order=ymd`" in refusal(table(["26/03/13", "26/03/14"])).remedy
    assert rounds("26/03/13", date_order="ymd") == [date(2026, 3, 13)]


def test_one_impossible_date_does_not_turn_the_others_round():
    assert "line 4" in refusal(table(["13/02/26", "14/02/26", "30/02/26"])).cause


def test_a_product_keeps_to_one_kind_of_round():
    assert "line 3" in refusal(table(["2025-10-20", "7"])).cause
