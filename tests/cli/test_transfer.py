"""`nashprice import` and `nashprice export`, as real processes."""

import json

from tests.files.support import CLEAN
from tests.support.servers import run_command


def test_files_go_in_and_come_out_again(tmp_path):
    (tmp_path / "sales.csv").write_text("Date;Preis;Menge\n20.10.2025;19,90;7\n")
    (tmp_path / "rivals.csv").write_text("date,shop,price\n2025-10-20,Süd,21\n", "utf-8")
    start = ("import", "sales.csv", "rivals.csv", "--product", "mug", "--new-products", "create")

    trial = run_command(*start, "--dry-run", cwd=tmp_path)
    assert "'Preis'  ->  price" in trial.stdout
    assert "nothing is stored: 1 to import" in trial.stdout
    assert not list(tmp_path.glob("nashprice.db*"))

    assert json.loads(run_command(*start, "--json", cwd=tmp_path).stdout)["imported"] == 1
    run_command("export", "--product", "mug", "--output", "out.csv", cwd=tmp_path)
    exported = (tmp_path / "out.csv").read_text("utf-8-sig")
    assert exported.splitlines() == [
        "product,round,price,demand,sold_out,competitor:Süd",
        "mug,2025-10-20,19.9,7,false,21",
    ]
    assert (
        "0 imported, 0 updated, 1 unchanged."
        in run_command("import", "out.csv", cwd=tmp_path).stdout
    )

    failed = run_command("export", "--product", "cup", "--output", "out.csv", cwd=tmp_path)
    assert failed.stderr.startswith("Error: There is no product named 'cup'.")
    assert (tmp_path / "out.csv").read_text("utf-8-sig") == exported
    assert "--all-products" in run_command("export", cwd=tmp_path).stderr
    assert "leave out --product" in run_command("impact", "--product", "cup", cwd=tmp_path).stderr


def test_a_mistyped_database_is_not_created(tmp_path):
    (tmp_path / "sales.csv").write_text(CLEAN, "utf-8")
    result = run_command("import", "sales.csv", "--database", "typo.db", cwd=tmp_path)
    assert result.returncode == 1
    assert "--new-products create" in result.stderr
    assert not list(tmp_path.glob("typo*"))
