"""--input on folders that the connectors wrote, and --resume as their tables change."""

from pathlib import Path

from lake import ICEBERG_WAREHOUSE, SHORT_CHAIN, Lake, check

ROWS = "select id, sin(id) x, named_struct('a', id) s, int(id % 2) day from range({}, {}, 1, 1)"


def check_read(lake: Lake, result: Path, source: str, *words: object) -> str:
    printed = lake.succeed("fit", *words, *SHORT_CHAIN, "--output", result, "--resume")
    written = lake.spark.read.parquet(str(result / "assignments"))
    columns = ", ".join(written.columns[:-4])
    expected = lake.rows(f"select * from {source}")
    held = lake.rows(f"select {columns} from parquet.`{result}/assignments`")
    check(held == expected, f"the output has the {len(expected)} rows of {source}")
    return printed


def case_delta_folder_is_read_at_its_current_version(lake: Lake, folder: Path) -> None:
    path = folder / "my table"
    table = f"delta.`{path}`"
    lake.spark.sql(f"""
        create table {table} using delta partitioned by (day) tblproperties (
          delta.enableDeletionVectors = true, delta.columnMapping.mode = 'name',
          delta.checkpointInterval = 2
        ) as {ROWS.format(0, 60)}
    """)
    lake.spark.sql(f"alter table {table} rename column x to y")
    lake.spark.sql(f"delete from {table} where id % 3 = 0")
    kept = [*path.glob("deletion_vector_*"), *path.glob("_delta_log/*checkpoint*.parquet")]
    check(len(kept) == 2, "the table has a deletion vector and a checkpoint")
    printed = check_read(lake, folder / "out", table, "--input", path)
    check("day (partition)" in printed, "its partition column stays out of the fit")

    lake.spark.sql(f"delete from {table} where id = 1")
    again = lake.run("fit", "--input", path, *SHORT_CHAIN, "--output", folder / "out", "--resume")
    check("of other input" in again.failure, "a deleted row makes another job of the same files")


def case_iceberg_is_read_by_its_folder_and_resumed_by_its_rows(lake: Lake, folder: Path) -> None:
    table = "ice.shop.days"
    lake.spark.sql(f"create table {table} partitioned by (day) as {ROWS.format(0, 60)}")
    lake.spark.sql(f"delete from {table} where id < 10")
    printed = check_read(lake, folder / "all", table, "--input", ICEBERG_WAREHOUSE / "shop/days")
    check("day (partition)" in printed, "its partition column stays out of the fit")

    day = ["--table", table, "--where", "day = 1"]
    check_read(lake, folder / "day", f"{table} where day = 1", *day)
    again = ["fit", *day, *SHORT_CHAIN, "--output", folder / "day", "--resume"]
    lake.spark.sql(f"insert into {table} {ROWS.format(60, 61)}")
    check("finished already" in lake.succeed(*again), "a row of another day changes nothing")
    lake.spark.sql(f"insert into {table} {ROWS.format(61, 62)}")
    check("of other input" in lake.run(*again).failure, "a row of that day makes another job")


def case_tree_of_formats_is_read_whole(lake: Lake, folder: Path) -> None:
    stores = {"007": "parquet", "7": "orc", "a b%": "json"}
    for number, (store, form) in enumerate(stores.items()):
        rows = f"select id, sin(id) x from range({20 * number}, {20 * (number + 1)}, 1, 1)"
        written = folder / f"in/store={store}"
        lake.spark.sql(rows).write.format(form).save(str(written))
        next(written.glob("part-*")).rename(written / f"export 10:00.{form}")
    names = ", ".join(f"'{store}'" for store in stores)
    source = f"(select id, sin(id), array({names})[int(id / 20)] from range(60))"
    check_read(lake, folder / "out", source, "--input", folder / "in")
