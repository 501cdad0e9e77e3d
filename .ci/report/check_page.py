"""Fits a table and opens its report in Chromium. Takes the virtualenv of PySpark."""

import csv
import os
import random
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

from playwright.sync_api import Browser, Dialog, Route, sync_playwright

ROOT = Path(__file__).resolve().parents[2]
NAME = "<script>alert(1)</script>"
CATEGORY = '"><img src=x onerror=alert(2)>'
PROSE = "</blockquote><svg onload=alert(3)> is what this row says"


@dataclass
class Visit:
    """What a page did, the text of each section, and the sections that each button shows."""

    errors: list[str] = field(default_factory=list)
    dialogs: list[str] = field(default_factory=list)
    requests: list[str] = field(default_factory=list)
    scripts: int = 0
    text: dict[str, str] = field(default_factory=dict)
    shown: dict[str, list[str]] = field(default_factory=dict)


def check(holds: bool, fact: str) -> None:
    if not holds:
        sys.exit(f"Not so: {fact}")
    print(f"ok: {fact}", flush=True)


def write_table(table: Path) -> None:
    """Three groups, which differ in the column NAME, and one of which has the value CATEGORY."""
    rng = random.Random(1)
    with table.open("w", newline="") as out:
        writer = csv.writer(out)
        writer.writerow([NAME, "height", "kind", "note"])
        for row in range(600):
            group = row % 3
            kind = CATEGORY if group == 0 else "plain"
            place = [rng.gauss(12 * group**2, 1), rng.gauss(12 * (group % 2), 1)]
            writer.writerow([*place, kind, f"{PROSE} {row}"])


def fit(spark_venv: Path, table: Path, output: Path) -> None:
    (spark,) = spark_venv.glob("lib/python*/site-packages/pyspark")
    submit = [str(spark / "bin/spark-submit"), "--master", "local[2]"]
    job = [str(ROOT / "spark-job/target/stickbreak.jar"), "fit", "--rounds", "40"]
    files = ["--input", str(table), "--output", str(output)]
    # Naming the columns puts NAME into the report's command too.
    columns = ["--columns", f"{NAME},height,kind", "--categorical", "kind"]
    done = subprocess.run(
        [*submit, "--conf", "spark.ui.enabled=false", *job, *files, *columns],
        cwd=table.parent,
        env={**os.environ, "SPARK_HOME": str(spark), "SPARK_LOCAL_IP": "127.0.0.1"},
        capture_output=True,
        text=True,
        timeout=300,
        check=False,
    )
    if done.returncode != 0:
        sys.exit(f"The job failed:\n{done.stderr[-4000:]}")


def visit(browser: Browser, file: Path) -> Visit:
    seen = Visit()

    def on_dialog(dialog: Dialog) -> None:
        seen.dialogs.append(dialog.message)
        dialog.dismiss()

    def on_request(route: Route) -> None:
        if route.request.url == file.as_uri():
            route.continue_()
        else:
            seen.requests.append(route.request.url)
            route.abort()

    page = browser.new_page(offline=True)
    # A request or a script that the page's own policy blocks shows up as a console error.
    page.on("console", lambda message: seen.errors.append(message.text))
    page.on("pageerror", lambda error: seen.errors.append(error.message))
    page.on("dialog", on_dialog)
    page.route("**/*", on_request)
    page.goto(file.as_uri(), wait_until="networkidle")
    seen.scripts = page.locator("script, [onerror], [onload]").count()
    for section in page.locator("section").all():
        seen.text[section.get_attribute("id")] = section.inner_text()
    for button in page.locator("label").all():
        button.click()
        visible = page.locator("section:visible").all()
        seen.shown[button.get_attribute("for")] = [each.get_attribute("id") for each in visible]
    page.close()
    return seen


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        work = Path(folder)
        write_table(work / "table.csv")
        fit(Path(sys.argv[1]), work / "table.csv", work / "result")
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))

        control = work / "control.html"
        control.write_text(f'{NAME}<img src="absent.png"><script>console.error("x")</script>')
        bad = visit(browser, control)
        check(
            bool(bad.errors and bad.dialogs and bad.requests and bad.scripts),
            "this check notices the error, dialog, request and script of a bad page",
        )

        report = visit(browser, work / "result/report.html")
        check(not report.errors, f"the console is empty: {report.errors}")
        check(not report.dialogs, f"no dialog opens: {report.dialogs}")
        check(not report.requests, f"the page requests nothing: {report.requests}")
        check(report.scripts == 0, "the page has no script")
        for section in ("profiles", "map", "distributions", "typical", "columns", "run"):
            check(NAME in report.text[section], f"{NAME} shows as text in '{section}'")
        check(CATEGORY in report.text["profiles"], "a category with markup shows as text")
        check(PROSE in report.text["texts"], "a row's text with markup shows as text")
        own, coarser = report.shown["show-own"], report.shown["show-coarser"]
        check(own[0] == "profiles", f"the page leads with the clusters: {own}")
        check(own[-2:] == ["convergence", "run"], "the sampler's sections come last")
        check(
            coarser[0] == "coarser-profiles" and "profiles" not in coarser,
            f"the switch shows the coarser answer in place of the fit's own: {coarser}",
        )


if __name__ == "__main__":
    main()
