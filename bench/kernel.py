"""The density kernel under JMH, on each width of vector and with none."""

import json
import tempfile
from pathlib import Path

import tables
from product import java, results

VARIANTS = {
    "vector, widest": [],
    "vector, 256 bits": ["-XX:MaxVectorSize=32"],
    "vector, 128 bits": ["-XX:MaxVectorSize=16"],
    "plain": ["-Dstickbreak.kernel=plain"],
}
LANES_IN_PEAK_OPERATION = 16


def run(_: Path) -> None:
    tables.header("Kernel", "2 columns", "10 columns", "50 columns", "Peak", "Share of peak at 50")
    with tempfile.NamedTemporaryFile() as report:
        for name, options in VARIANTS.items():
            results([*java("org.openjdk.jmh.Main", *options), "-rf", "json", "-rff", report.name])
            rates = {
                each.get("params", {}).get("columns", "peak"): each["primaryMetric"]["score"]
                for each in json.loads(Path(report.name).read_text())
            }
            peak = 2 * LANES_IN_PEAK_OPERATION * rates["peak"]
            # d subtractions, d(d + 1)/2 multiply-adds with the factor, and d more for the squares.
            useful = (50 + 50 * 51 + 2 * 50) * rates["50"]
            times = [f"{1e9 / rates[columns]:.2f} ns" for columns in ("2", "10", "50")]
            tables.row(name, *times, f"{peak / 1e9:.0f} GFLOP/s", f"{useful / peak:.0%}")
