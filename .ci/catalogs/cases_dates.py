"""Old dates and timestamps, which Spark 3.5 by default will neither read nor write in Parquet."""

from contextlib import ExitStack
from pathlib import Path
from typing import Any

from lake import SHORT_CHAIN, Lake, check

MOMENTS = ["1500-03-01 01:02:03.000004", "1899-12-31 23:59:59.999999", "2026-03-02 10:00:00.5"]
CELLS = "x, string(date(day)), string(timestamp(moment)), string(cast(wall as timestamp_ntz))"


def write_input(lake: Lake, folder: Path) -> None:
    moments = ", ".join(f"'{moment}'" for moment in MOMENTS)
    rows = lake.spark.sql(f"""
        select x, date(text) day, timestamp(text) moment, cast(text as timestamp_ntz) wall
        from (select id + 0.5d x, array({moments})[id % 3] text from range(0, 300, 1, 1))
    """)
    with ExitStack() as settings:
        for kind in ("datetime", "int96"):
            settings.enter_context(
                lake.setting(f"spark.sql.parquet.{kind}RebaseModeInWrite", "CORRECTED")
            )
        rows.write.parquet(str(folder))
    # Without Spark's mark in the footer, the file is like one of pandas or Arrow.
    for part in folder.glob("*.parquet"):
        part.write_bytes(part.read_bytes().replace(b"spark.version", b"other.version"))
    for checksum in folder.glob(".*.crc"):
        checksum.unlink()
    rows.createOrReplaceTempView("dates")


def case_old_dates_come_out_as_they_went_in(lake: Lake, folder: Path) -> None:
    # In this zone, the offsets of those years have seconds.
    with lake.setting("spark.sql.session.timeZone", "America/New_York"):
        write_input(lake, folder / "in")
        given = ["--input", folder / "in", "--columns", "x"]
        lake.succeed("fit", *given, *SHORT_CHAIN, "--output", folder / "fit", "--output-table=old")
        predict = ["predict", "--model", folder / "fit/model", *given, "--output", folder / "csv"]
        lake.succeed(*predict, "--output-format=csv", "--output-table=ice.shop.old")
        lake.succeed("stream", *given, "--output", folder / "stream")

        text = lake.spark.read.csv(str(folder / "csv/assignments"), header=True)
        text.withColumn("x", text.x.cast("double")).createOrReplaceTempView("as_csv")
        expected = lake.rows(f"select {CELLS} from dates")
        check({row[2] for row in expected} == set(MOMENTS), "the input holds the old times")
        folders = [f"parquet.`{folder / name}/assignments`" for name in ("fit", "stream")]
        for output in [*folders, "old", "ice.shop.old", "as_csv"]:
            check(lake.rows(f"select {CELLS} from {output}") == expected, f"{output} has them")


def case_old_dates_pass_the_streaming_estimator(lake: Lake, folder: Path) -> None:
    (folder / "in").mkdir()
    (folder / "in/rows.csv").write_text("".join(f"{x}.5,{MOMENTS[0]}\n" for x in range(10)))
    arriving = lake.spark.readStream.csv(str(folder / "in"), "x double, text string")
    rows = arriving.selectExpr("array(x) features", "timestamp(text) moment")
    jvm: Any = lake.spark._jvm
    estimator = jvm.stickbreak.spark.StreamingDirichletProcessMixture()
    trigger = jvm.org.apache.spark.sql.streaming.Trigger.AvailableNow()
    estimator.setOutputPath(str(folder / "out")).start(rows._jdf, trigger).awaitTermination()

    written = lake.rows(f"select string(moment) from parquet.`{folder}/out/assignments`")
    check(written == [(MOMENTS[0],)] * 10, "the assignments have them")
    mode = lake.spark.conf.get("spark.sql.parquet.int96RebaseModeInWrite")
    check(mode == "EXCEPTION", "the user's session keeps its own mode")
