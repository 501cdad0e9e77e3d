"""Topics of labelled text with no flags, beside LDA and NMF that are told the number of labels."""

import csv
import gzip
import tempfile
from pathlib import Path

import numpy as np
import tables
import tomotopy  # type: ignore[import-not-found, import-untyped, unused-ignore]
from product import ROOT, results
from sklearn.decomposition import NMF
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.metrics import adjusted_mutual_info_score

SEEDS = (1, 2, 3)
# The label of a document with no word that the tool knows.
UNASSIGNED = -1


def stickbreak(source: Path) -> list[int]:
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "out")
        launcher = str(ROOT / "scripts/stickbreak")
        results([launcher, "topics", "--input", str(source), "--output", str(output)])
        topics: list[int] = []
        for part in sorted((output / "assignments").glob("*.csv")):
            with part.open(newline="", encoding="utf-8") as file:
                topics += [int(row["topic"] or UNASSIGNED) for row in csv.DictReader(file)]
    return topics


def vectoriser() -> TfidfVectorizer:
    """Without numbers, which would draw NMF to the remains of HTML entities in agnews."""
    return TfidfVectorizer(stop_words="english", min_df=2, token_pattern=r"\b[^\W\d]\w+\b")


def nmf(texts: list[str], k: int, seed: int) -> list[int]:
    weights = NMF(k, random_state=seed).fit_transform(vectoriser().fit_transform(texts))
    return [int(row.argmax()) if row.any() else UNASSIGNED for row in weights]


def lda(texts: list[str], k: int, seed: int) -> list[int]:
    words = vectoriser().fit(texts)
    split = words.build_analyzer()
    documents = [[word for word in split(text) if word in words.vocabulary_] for text in texts]
    model = tomotopy.LDAModel(k=k, seed=seed)
    for document in filter(None, documents):
        model.add_doc(document)
    model.train(1000, workers=1)
    largest = (int(np.argmax(fitted.get_topic_dist())) for fitted in model.docs)
    return [next(largest) if document else UNASSIGNED for document in documents]


def run(data: Path) -> None:
    tables.header("Text", "Tool", "Topics", "Mean AMI", "Best AMI")
    for name in ("agnews", "banking77"):
        source = tables.locate(data.parent / "text", f"{name}.csv.gz")
        with gzip.open(source, "rt", newline="", encoding="utf-8") as file:
            rows = list(csv.DictReader(file))
        texts, labels = [row["text"] for row in rows], [row["label"] for row in rows]
        k = len(set(labels))
        for tool, fits in (
            ("Stickbreak", [stickbreak(source)]),
            ("tomotopy LDA", [lda(texts, k, seed) for seed in SEEDS]),
            ("scikit-learn NMF", [nmf(texts, k, seed) for seed in SEEDS]),
        ):
            scores = [float(adjusted_mutual_info_score(labels, fit)) for fit in fits]
            topics = len(set(fits[0]) - {UNASSIGNED})
            tables.row(name, tool, topics, float(np.mean(scores)), max(scores))
