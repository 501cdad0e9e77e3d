"""Fits and scores Spark DataFrames, through the Spark estimator."""

import base64
import json
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from stickbreak._clusterer import folders
from stickbreak._clusterer.jvm import Json
from stickbreak._session import require_jar

PREFIX = "stickbreak_"
PARAMS = {
    "cluster": "predictionCol",
    "probability": "probabilityCol",
    "component": "componentCol",
    "log_density": "logDensityCol",
    "outlier": "outlierCol",
    "reason": "reasonCol",
    "probabilities": "probabilityCol",
    "name": "nameCol",
    "map": "mapCol",
}


def is_frame(data: Any) -> bool:
    return "pyspark" in sys.modules and type(data).__module__.startswith("pyspark.sql")


def fit(frame: Any, settings: Json, choice: Json, previous: str | None) -> Json:
    from stickbreak.spark import DirichletProcessMixture

    java = _java(frame)
    chosen = json.loads(java.FrameColumns.choose(frame._jdf, json.dumps(settings | choice)))
    if "refusal" in chosen:
        raise ValueError(chosen["refusal"])
    estimator = DirichletProcessMixture(
        categoricalFeatures=chosen["categorical"],
        countFeatures=chosen["counts"],
        dateFeatures=chosen["dates"],
        describeCols=chosen["describing"],
        weightCol=choice.get("weight"),
        knownCol=choice.get("known"),
        predictionCol=PREFIX + "cluster",
        probabilityCol="",
    ).setInputCols(chosen["columns"])
    params = {folders.parameter(param.name): param.name for param in estimator.params}
    estimator.setParams(**{params[name]: settings[name] for name in settings if name in params})
    with tempfile.TemporaryDirectory() as folder:
        if previous is not None:
            # Only the driver reads it.
            Path(folder, folders.MODEL).write_bytes(base64.b64decode(previous))
            estimator.setPreviousModel(f"file:{folder}")
        model = estimator.fit(frame)

    reply: Json = json.loads(java.EstimatorBridge.describe(model._java_obj))
    reply["warnings"] = chosen["warnings"] + reply["warnings"]
    reply["summary"] |= {name: chosen[name] for name in ("columns", "columns_left_out")}
    reply["summary"]["warnings"] = reply["warnings"]
    reply["labels"] = _renamed(model.transform(frame), frame.columns, ["cluster"])
    return reply


def score(
    frame: Any, file: str, features: Sequence[str], level: float | None, wanted: Sequence[str]
) -> Any:
    """The frame with the wanted columns added, under the command's names for them."""
    from stickbreak.spark import DirichletProcessMixtureModel

    for name in wanted:
        if name not in PARAMS:
            raise ValueError(f"`add_columns` must be some of {', '.join(PARAMS)}, not '{name}'.")
    model = DirichletProcessMixtureModel(_java(frame).EstimatorBridge.stage(file))
    # The features of a column of vectors are called x[0], x[1] and so on.
    columns = (
        name if name in frame.columns else name.rpartition("[")[0] or name for name in features
    )
    model.setInputCols(list(dict.fromkeys(columns))).setOutliers(level or 0.0)
    model._set(**dict.fromkeys(PARAMS.values(), ""))
    model._set(**{PARAMS[name]: _scratch(name) for name in wanted})
    return _renamed(model.transform(frame), frame.columns, wanted)


def _scratch(name: str) -> str:
    return PREFIX + name.replace("probabilities", "probability")


def _renamed(scored: Any, inputs: Sequence[str], wanted: Sequence[str]) -> Any:
    from pyspark.sql import functions

    added: dict[str, Any] = {}
    for name in wanted:
        cells = functions.col(_scratch(name))
        if name == "map":
            added |= {"map_x": cells[0], "map_y": cells[1]}
        else:
            added[name] = _probabilities(cells, name) if name.startswith("probabilit") else cells
    for name in inputs:
        if name.lower() in added:
            scored = scored.withColumnRenamed(name, f"input_{name}")
    return scored.withColumns(added).drop(*{_scratch(name) for name in wanted})


def _probabilities(vectors: Any, name: str) -> Any:
    from pyspark.ml.functions import vector_to_array
    from pyspark.sql import functions

    # Spark's vector_to_array fails on null.
    array = functions.when(vectors.isNotNull(), vector_to_array(vectors))
    return array if name == "probabilities" else functions.array_max(array)


def _java(frame: Any) -> Any:
    if ".connect." in type(frame).__module__:
        raise TypeError(
            "Clusterer takes no DataFrame of Spark Connect: use DirichletProcessMixture, or "
            "toPandas()."
        )
    require_jar()
    return frame.sparkSession._jvm.stickbreak.job.local
