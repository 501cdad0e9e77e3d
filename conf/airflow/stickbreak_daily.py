"""Fits each day's rows once they have arrived, and keeps cluster ids from day to day.

Set the Airflow variables of variables.json. See Stickbreak's docs/reference/scheduling.md.
"""

import json
import re
from datetime import UTC, datetime, timedelta
from pathlib import PurePosixPath
from typing import TYPE_CHECKING, Any

from airflow.providers.apache.spark.operators.spark_submit import SparkSubmitOperator
from fsspec.core import url_to_fs

if TYPE_CHECKING:
    from airflow.sdk import Context

try:
    from airflow.sdk import DAG, BaseSensorOperator, Variable
except ImportError:  # Airflow 2
    from airflow.models import DAG, Variable
    from airflow.sensors.base import BaseSensorOperator
try:
    from airflow.sdk import CronDataIntervalTimetable
    from airflow.sdk.exceptions import AirflowFailException
except ImportError:  # Before Airflow 3.2
    from airflow.exceptions import AirflowFailException
    from airflow.timetables.interval import CronDataIntervalTimetable


class Results:
    """The folder that holds a result for each day, named YYYY-MM-DD."""

    # The job passes over hidden files in its output folder.
    PREVIOUS = ".previous"

    def __init__(self, url: str) -> None:
        # A bare path may mean HDFS to Spark and the local disk here.
        if not re.match(r"\w+://", url):
            raise bad_variable("output", "a URL, such as hdfs:///results or file:///results")
        self._url = url.removesuffix("/")
        self._files, self._root = url_to_fs(self._url, use_listings_cache=False)

    def url(self, day: str) -> str:
        return f"{self._url}/{day}"

    def is_whole(self, day: str) -> bool:
        return "_SUCCESS" in self._names(f"{self._root}/{day}")

    def choose_previous(self, day: str) -> str | None:
        """The latest earlier day with a whole result, or the choice that `day` began with.

        --resume refuses another --previous, so a day backfilled since must not change it.
        """
        folder = f"{self._root}/{day}"
        record = f"{folder}/{self.PREVIOUS}"
        names = self._names(folder)
        if self.PREVIOUS in names and any(not name.startswith(".") for name in names):
            return str(self._files.read_text(record)) or None
        days = (name for name in self._names(self._root) if re.fullmatch(r"\d{4}-\d\d-\d\d", name))
        earlier = sorted((other for other in days if other < day), reverse=True)
        previous = next(filter(self.is_whole, earlier), None)
        self._files.makedirs(folder, exist_ok=True)
        self._files.write_text(record, previous or "")
        return previous

    def _names(self, folder: str) -> list[str]:
        # Not exists(), which takes any failure for absence: an outage would restart the ids.
        try:
            return [PurePosixPath(path).name for path in self._files.ls(folder, detail=False)]
        except FileNotFoundError:
            return []


class Arrival:
    """A file, folder or glob that a run waits for, by its URL as Hadoop reads it."""

    URL = re.compile(r"(\w+://[^/]*|\w+:)(/.*)")

    def __init__(self, url: str) -> None:
        parts = self.URL.fullmatch(url)
        if not parts:
            raise bad_variable("ready", "a URL, such as hdfs:///data/{day}/_SUCCESS, or to none")
        try:
            # The path stays out of the URL, where a glob's ? would begin a query.
            self._files, root = url_to_fs(f"{parts[1]}/", use_listings_cache=False)
        except (ImportError, ValueError) as error:
            raise bad_variable(
                "ready", f"a URL that fsspec can open ({error}), or to none"
            ) from None
        self._path = root.rstrip("/") + parts[2]

    def is_complete(self) -> bool:
        try:
            if self._files.info(self._path)["type"] != "directory":
                return True
            return self._has_data(self._files.ls(self._path, detail=True))
        except FileNotFoundError:
            globs = alternatives(self._path.replace("[^", "[!"))
            matches = (self._files.glob(glob, detail=True).values() for glob in globs)
            return self._has_data([entry for entries in matches for entry in entries])

    def _has_data(self, entries: list[dict[str, Any]]) -> bool:
        names = [PurePosixPath(entry["name"]).name for entry in entries]
        # What Spark and `hdfs dfs -put` keep beside the files while they write.
        if any(name == "_temporary" or name.endswith("._COPYING_") for name in names):
            return False
        return any(
            entry["type"] != "directory" or self._has_data(self._below(entry["name"]))
            for name, entry in zip(names, entries, strict=True)
            if not re.fullmatch(r"\..*|_[^=]*", name)
        )

    def _below(self, folder: str) -> list[dict[str, Any]]:
        return list(self._files.ls(folder, detail=True))


def alternatives(glob: str) -> list[str]:
    """Spells out Hadoop's {a,b}, which fsspec lacks."""
    choice = re.search(r"\{([^{}]*)\}", glob)
    if not choice:
        return [glob]
    before, after = glob[: choice.start()], glob[choice.end() :]
    return [each for word in choice[1].split(",") for each in alternatives(before + word + after)]


def bad_variable(name: str, wanted: str) -> Exception:
    error: Exception = AirflowFailException(
        f"Set the Airflow variable stickbreak_{name} to {wanted}."
    )
    return error


def variable(name: str, default: str) -> str:
    # By position: Airflow 2 and 3 name the default differently.
    return str(Variable.get(f"stickbreak_{name}", default))


def text_variable(name: str, wanted: str) -> str:
    text = variable(name, "")
    if not text:
        raise bad_variable(name, wanted)
    return text


def json_variable(name: str, default: str) -> object:
    try:
        return json.loads(variable(name, default))
    except json.JSONDecodeError as error:
        raise bad_variable(name, f"valid JSON ({error})") from None


def fit_arguments(day: str) -> list[str]:
    words = json_variable("arguments", default="null")
    if not isinstance(words, list) or not all(isinstance(word, str) for word in words):
        raise bad_variable("arguments", 'a list of strings, such as ["--input", "/data/{day}"]')
    return [word.replace("{day}", day) for word in words]


def spark_properties() -> dict[str, object]:
    properties = json_variable("spark", default="{}")
    if not isinstance(properties, dict):
        raise bad_variable("spark", 'an object, such as {"spark.executor.memory": "4g"}')
    return properties


def awaited_url(day: str) -> str | None:
    """stickbreak_ready, or else the job's --input if this worker can tell where that is."""
    if ready := variable("ready", ""):
        return None if ready == "none" else ready.replace("{day}", day)
    words = fit_arguments(day)
    for word, following in zip(words, [*words[1:], ""], strict=True):
        flag, _, value = word.partition("=")
        if flag == "--input":
            return qualified(value or following)
    return None


def qualified(path: str) -> str | None:
    """Spark reads a bare path from its default file system, which is no object store."""
    if Arrival.URL.fullmatch(path):
        return path
    default = re.match(r"(file|hdfs)://[^/]*", variable("output", ""))
    return default[0] + path if default and path.startswith("/") else None


def day_of(context: "Context") -> str:
    # A run triggered without a date has no interval.
    start = context.get("data_interval_start") or context["dag_run"].run_after - timedelta(days=1)
    return f"{start.astimezone(UTC):%Y-%m-%d}"


class InputSensor(BaseSensorOperator):  # type: ignore[misc, unused-ignore]
    """Waits until the day's input has data, and shows no sign of being written."""

    def poke(self, context: "Context") -> bool:
        url = awaited_url(day_of(context))
        if url is None:
            self.log.warning("Not waiting: stickbreak_ready names no file or folder to wait for.")
            return True
        if Arrival(url).is_complete():
            return True
        self.log.info("Waiting for %s. The variable stickbreak_ready can name another URL.", url)
        return False


class DailyFit(SparkSubmitOperator):  # type: ignore[misc, unused-ignore]
    """Builds its command at each try, after templates are rendered, so users' text stays text."""

    def execute(self, context: "Context") -> None:
        # A retry submits afresh and resumes. Reattaching would need the REST API of YARN.
        # Not arguments, since providers before 6.1 know neither name.
        self.durable = self.reconnect_on_retry = False
        day = day_of(context)
        self.application = text_variable("jar", "the path of stickbreak.jar")
        self.conf = spark_properties()
        arguments = fit_arguments(day)
        results = Results(text_variable("output", "the URL of the folder for results"))
        self.application_args = ["fit", "--resume", "--output", results.url(day)]
        if previous := results.choose_previous(day):
            self.application_args += ["--previous", f"{results.url(previous)}/model"]
        self.application_args += arguments
        super().execute(context)
        if not results.is_whole(day):
            raise AirflowFailException(
                f"Spark has ended, but this worker finds no {results.url(day)}/_SUCCESS. "
                "Read the driver's log, and keep results where both Spark and Airflow see them."
            )


with DAG(
    dag_id="stickbreak_daily",
    schedule=CronDataIntervalTimetable("0 0 * * *", timezone="UTC"),
    start_date=datetime(2020, 1, 1, tzinfo=UTC),
    catchup=False,
    max_active_runs=1,
    doc_md=__doc__,
) as dag:
    wait = InputSensor(
        task_id="wait_for_input",
        # Holds no worker between looks, which grow from seconds to five minutes apart.
        mode="reschedule",
        poke_interval=2,
        exponential_backoff=True,
        max_wait=timedelta(minutes=5),
        # A day that never comes must not hold up the next.
        timeout=timedelta(hours=20).total_seconds(),
        retries=2,
    )
    fit = DailyFit(
        task_id="fit",
        conn_id="spark_default",
        name="stickbreak-daily",
        java_class="stickbreak.job.Main",
        retries=2,
        # Unlike max_active_runs, this holds for backfills too.
        max_active_tis_per_dag=1,
    )
    wait >> fit
