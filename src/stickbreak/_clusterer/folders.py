"""A model's folder, as the command and the Spark estimator write it."""

import base64
import json
import os
import re
from pathlib import Path

from stickbreak._clusterer import jvm
from stickbreak._clusterer.jvm import Json

Location = str | os.PathLike[str]

MODEL = "model.json.gz"
METADATA = "metadata/part-00000"
RENAMED = {"seed": "random_state", "transform": "column_transform"}


def write(path: Location, file: str, parameters: Json) -> None:
    folder = Path(path)
    if folder.exists() and (folder.is_file() or any(folder.iterdir())):
        raise FileExistsError(f"'{folder}' is not empty, and is never replaced. Name a new folder.")
    metadata = jvm.call({"call": "metadata", "parameters": parameters})["metadata"]
    (folder / METADATA).parent.mkdir(parents=True)
    (folder / METADATA).write_text(json.dumps(metadata), encoding="utf-8")
    (folder / MODEL).write_bytes(base64.b64decode(file))


def read_model(path: Location) -> str:
    """The model's file, as it travels to Java."""
    file = Path(path, MODEL)
    if not file.is_file():
        raise FileNotFoundError(
            f"There is no model in '{path}': give the folder that holds {MODEL}, such as a fit's "
            "model/."
        )
    return base64.b64encode(file.read_bytes()).decode()


def read_parameters(path: Location) -> Json:
    """The params that were set for the fit, under the names that a Clusterer has for them."""
    for file in sorted(Path(path, METADATA).parent.glob("part-*")):
        if text := file.read_text(encoding="utf-8"):
            return {parameter(name): value for name, value in json.loads(text)["paramMap"].items()}
    return {}


def parameter(param: str) -> str:
    """A Clusterer's name for a param of the Spark estimator."""
    return RENAMED.get(param) or re.sub("[A-Z]", lambda capital: "_" + capital[0].lower(), param)
