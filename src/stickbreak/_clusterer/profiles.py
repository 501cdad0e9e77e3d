"""The profiles of summary.json, and a model's own values, as pandas frames."""

from typing import Any

import numpy as np
import pandas as pd

from stickbreak._clusterer.jvm import Json

WORDS_SHOWN = 5


def profile_frame(profiles: list[Json], model: Json) -> Any:
    """A row for each cluster: its name, size and rule, and a typical value of each column."""
    rules = [profile.get("rule") or {} for profile in profiles]
    sizes = np.array([profile["size"] for profile in profiles])
    own: dict[str, Any] = {
        "name": [profile["name"] for profile in profiles],
        "size": sizes,
        "share": sizes / max(1, sizes.sum()),
        "stability": np.array([profile.get("stability") for profile in profiles], float),
        "rule": [rule.get("text") for rule in rules],
        "precision": np.array([rule.get("precision") for rule in rules], float),
        "recall": np.array([rule.get("recall") for rule in rules], float),
    }
    # Word counts have no centres.
    centres = np.array([profile["centre"] for profile in profiles], float)
    typical = decoded(centres, model) if centres.size else {}
    for place, profile in enumerate(profiles):
        for other in profile.get("other_columns", []):
            typical.setdefault(other["column"], [None] * len(profiles))[place] = _typical(other)
    for name, values in typical.items():
        while name in own:
            name = f"input_{name}"
        own[name] = values
    return pd.DataFrame(own, index=pd.Index([each["cluster"] for each in profiles], name="cluster"))


def decoded(rows: Any, model: Json) -> dict[str, Any]:
    """Each of the model's features, with categories as their text and dates as dates."""
    columns = dict(zip(model["features"], rows.T, strict=True))
    for place, labels in model["labels"].items():
        codes = np.nan_to_num(rows[:, int(place)], nan=-1).round().astype(int)
        columns[model["features"][int(place)]] = pd.Categorical.from_codes(codes, labels)
    for place in model["dates"]:
        columns[model["features"][place]] = pd.to_datetime(rows[:, place].round(), unit="s")
    return columns


def _typical(other: Json) -> Any:
    if other["numbers"]:
        return other["numbers"]["centre"]
    if other["dates"]:
        return pd.Timestamp(other["dates"]["median"])
    shown = WORDS_SHOWN if other["kind"].lower() == "text" else 1
    return ", ".join(each["value"] for each in other["values"][:shown]) or None
