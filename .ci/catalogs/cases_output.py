"""--output-table in Iceberg and Delta."""

import csv
from pathlib import Path

from lake import CUSTOMERS, ICEBERG_WAREHOUSE, SHORT_CHAIN, Lake, check

FIT = ["fit", "--input", CUSTOMERS, *SHORT_CHAIN]
FORMAT = "spark.sql.sources.default"


def check_table(lake: Lake, table: str, result: Path, rows: int) -> None:
    written = [
        (row["customer"], int(row["cluster"]), float(row["log_density"]))
        for part in result.glob("assignments/*.csv")
        for row in csv.DictReader(part.read_text().splitlines())
    ]
    held = lake.rows(f"select customer, cluster, log_density from {table}")
    check(len(held) == rows and held == sorted(written), f"{table} holds the {rows} assignments")
    namespace, name = table.rsplit(".", 1)
    names = [row[1] for row in lake.rows(f"show tables in {namespace}") if row[1].startswith(name)]
    check(names == [name], "no scratch table is left")


def replace(lake: Lake, folder: Path, table: str) -> None:
    """Writes the table, and then replaces it with fewer rows and other columns."""
    lake.succeed(*FIT, "--output", folder / "first", "--output-table", table)
    check_table(lake, table, folder / "first", 1000)

    header, *lines = CUSTOMERS.read_text().splitlines()
    fewer = folder / "fewer.csv"
    fewer.write_text("\n".join([header.replace("segment", "known segment"), *lines[:100]]))
    predict = ["predict", "--model", folder / "first/model", "--output-table", table]
    again = [*predict, "--output", folder / "second"]
    check("add --overwrite" in lake.run(*again, "--input", fewer).failure, "it is kept unasked")
    lake.succeed(*again, "--input", fewer, "--overwrite")
    check_table(lake, table, folder / "second", 100)
    check("known segment" in lake.spark.table(table).columns, "it has the new columns")

    lake.spark.sql(f"create or replace temp view some as select * from {table} where cluster = 0")
    own = lake.run(*again, "--table", "some", "--overwrite")
    check("this run reads" in own.failure, "it is never replaced from a view of itself")


def case_iceberg_table_is_replaced_in_one_commit(lake: Lake, folder: Path) -> None:
    replace(lake, folder, "ice.shop.segments")
    snapshots = lake.rows("select summary['total-records'] from ice.shop.segments.snapshots")
    check(snapshots == [("100",), ("1000",)], "each run made one snapshot of one table")


def case_delta_table_is_replaced_in_one_commit(lake: Lake, folder: Path) -> None:
    with lake.setting(FORMAT, "delta"):
        replace(lake, folder, "default.segments")
        versions = [row[0] for row in lake.rows("describe history segments")]
        sizes = {lake.rows(f"select count(*) from segments version as of {v}")[0] for v in versions}
        check(sizes == {(1000,), (100,)}, "each version of the one table holds a whole result")
        lake.succeed(*FIT, "--output", folder / "third", "--output-table=segments", "--overwrite")
        check_table(lake, "default.segments", folder / "third", 1000)


def case_foreign_iceberg_table_is_never_replaced(lake: Lake, folder: Path) -> None:
    lake.spark.sql("create table ice.shop.foreign as select 7 x")
    lake.spark.sql("use ice.shop")
    outcome = lake.run(*FIT, "--output", folder / "out", "--output-table=foreign", "--overwrite")
    lake.spark.sql("use spark_catalog.default")
    check("never replaced" in outcome.failure, "it is refused, by a name in the current catalog")
    check(lake.rows("select * from ice.shop.foreign") == [(7,)], "it keeps its rows")


def case_fit_outlives_a_failed_iceberg_table(lake: Lake, folder: Path) -> None:
    table, result = "ice.shop.blocked", folder / "out"
    command = [*FIT, "--output", result, "--output-table", table, "--resume"]
    obstacle = ICEBERG_WAREHOUSE / "shop/blocked/data"
    obstacle.parent.mkdir(parents=True)
    obstacle.touch()
    failed = lake.submit(
        {"spark.serializer": "org.apache.spark.serializer.KryoSerializer"}, *command
    )
    line = failed.stderr.splitlines()[-1]
    check(failed.returncode == 1 and "--resume" in line, f"spark-submit exits with 1: {line}")
    check((result / "_SUCCESS").exists(), "the folder is published")
    check(not lake.spark.catalog.tableExists(table), "there is no half table")

    obstacle.unlink(missing_ok=True)
    check("but for its table" in lake.succeed(*command), "--resume writes only the table")
    check_table(lake, table, result, 1000)
    check("finished already" in lake.succeed(*command), "the next --resume does nothing")
