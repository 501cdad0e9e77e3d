"""Topic models beside tomotopy's HDP and MLlib's LDA, all scored by one evaluator."""

import gzip
import json
import os
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import tables
import tomotopy  # type: ignore[import-not-found, import-untyped, unused-ignore]
import topics_labelled
from numpy.typing import NDArray
from product import CORES, ROOT, results
from pyspark.ml.clustering import LDA
from pyspark.ml.linalg import Vectors
from pyspark.sql import SparkSession

Numbers = NDArray[np.float64]
Documents = list[NDArray[np.int64]]


@dataclass
class Corpus:
    training: Documents
    test: Documents
    words: int


@dataclass
class Topics:
    """Word probabilities by topic, and the Dirichlet prior of a document's shares."""

    words: Numbers
    prior: Numbers


def completed(topics: Numbers, prior: Numbers, document: NDArray[np.int64]) -> float:
    """The log probability of every second word, with shares from the others by CVB0."""
    likelihood = topics[:, document[::2]].T
    roles = np.zeros_like(likelihood)
    for _ in range(40):
        roles = likelihood * (roles.sum(axis=0) - roles + prior)
        roles /= roles.sum(axis=1, keepdims=True)
    shares = roles.sum(axis=0) + prior
    return float(np.log(shares / shares.sum() @ topics[:, document[1::2]]).sum())


def perplexity(model: Topics, corpus: Corpus) -> float:
    """Under the best of the model's prior and three flat ones. Unseen words are left out."""
    seen = np.bincount(np.concatenate(corpus.training), minlength=corpus.words) > 0
    topics = np.maximum(model.words, 1e-300) * seen
    topics /= topics.sum(axis=1, keepdims=True)
    rng = np.random.default_rng(0)
    test = [rng.permutation(document[seen[document]]) for document in corpus.test]
    flat = [np.full(len(topics), total / len(topics)) for total in (1, 5, 25)]
    best = max(sum(completed(topics, p, d) for d in test) for p in [model.prior, *flat])
    return float(np.exp(-best / sum(len(document) // 2 for document in test)))


def reuters(data: Path) -> Corpus:
    documents = []
    for line in tables.locate(data.parent / "text", "reuters.ldac").read_text().splitlines():
        pairs = np.array([pair.split(":") for pair in line.split()[1:]], dtype=np.int64)
        documents.append(np.repeat(pairs[:, 0], pairs[:, 1]))
    training = [document for index, document in enumerate(documents) if index % 5]
    return Corpus(training, documents[::5], int(np.concatenate(documents).max()) + 1)


def planted(documents: int) -> tuple[Corpus, Topics]:
    """Documents of 200 words from 50 sparse topics over 5,000 words."""
    rng = np.random.default_rng(1)
    truth = Topics(rng.dirichlet(np.full(5000, 0.02), 50), np.full(50, 0.1))
    drawn = [rng.choice(5000, 200, p=s @ truth.words) for s in rng.dirichlet(truth.prior, 200)]
    for _ in range(documents):
        drawn.append(rng.choice(5000, 200, p=rng.dirichlet(truth.prior) @ truth.words))
    return Corpus(drawn[200:], drawn[:200], 5000), truth


def timed(work: Callable[[], object]) -> Numbers:
    """Wall and CPU seconds, those of finished child processes included."""
    start, cpu = time.perf_counter(), sum(os.times()[:4])
    work()
    return np.array([time.perf_counter() - start, sum(os.times()[:4]) - cpu])


def stickbreak(corpus: Corpus, *flags: str) -> tuple[Topics, Numbers]:
    """The sampler's topics, before the tree groups them."""
    with tempfile.TemporaryDirectory() as folder:
        source, output = Path(folder, "corpus.ldac"), Path(folder, "out")
        with source.open("w") as file:
            for document in corpus.training:
                words, counts = np.unique(document, return_counts=True)
                pairs = (f"{word}:{count}" for word, count in zip(words, counts, strict=True))
                print(len(words), *pairs, file=file)
        command = [str(ROOT / "scripts/stickbreak"), "topics", "--holdout", "0", *flags]
        seconds = timed(
            lambda: results([*command, "--input", str(source), "--output", str(output)])
        )
        fit = json.loads((output / "summary.json").read_text())["seconds"]["fit"]
        stored = json.loads(gzip.decompress((output / "model/model.json.gz").read_bytes()))["model"]
    vocabulary = np.array(stored["vocabulary"])
    topics = np.zeros((len(stored["topics"]), corpus.words))
    topics[:, vocabulary] = stored["eta"]
    for row, topic in zip(topics, stored["topics"], strict=True):
        row[vocabulary[topic["words"]]] += topic["counts"]
    prior = stored["alpha"] * np.array([topic["weight"] for topic in stored["topics"]])
    return Topics(topics / topics.sum(axis=1, keepdims=True), prior), np.append(seconds, fit)


def tomotopy_hdp(
    corpus: Corpus, stages: int, sweeps: int, **options: float
) -> Iterator[tuple[Topics, Numbers]]:
    """The model after each stage of sweeps, and the seconds of training so far."""
    model = tomotopy.HDPModel(seed=1, **options)
    for document in corpus.training:
        model.add_doc([str(word) for word in document])
    seconds = np.zeros(2)
    for _ in range(stages):
        seconds = seconds + timed(lambda: model.train(sweeps, workers=CORES))
        live = [topic for topic in range(model.k) if model.is_live_topic(topic)]
        topics = np.zeros((len(live), corpus.words))
        topics[:, [int(word) for word in model.used_vocabs]] = [
            model.get_topic_word_dist(topic) for topic in live
        ]
        sizes = np.array(model.get_count_by_topics(), dtype=float)[live] + 1
        yield Topics(topics, model.alpha * sizes / sizes.sum()), seconds


def mllib_lda(corpus: Corpus) -> Iterator[Topics]:
    spark = (
        SparkSession.builder.master(f"local[{CORES}]")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.ui.enabled", "false")
        .config("spark.ui.showConsoleProgress", "false")
        .getOrCreate()
    )
    counts = [np.unique(document, return_counts=True) for document in corpus.training]
    rows = [(Vectors.sparse(corpus.words, words, times),) for words, times in counts]
    frame = spark.createDataFrame(rows, ["features"]).cache()
    for k in (10, 20, 40, 80):
        lda = LDA(k=k, seed=1, maxIter=60, subsamplingRate=0.25, learningOffset=4.0)
        model = lda.fit(frame)
        topics = model.topicsMatrix().toArray().T
        prior = np.array(model.estimatedDocConcentration().toArray(), dtype=float)
        yield Topics(topics / topics.sum(axis=1, keepdims=True), prior)
    spark.stop()


def show(name: str, corpus: Corpus, model: Topics, seconds: Numbers | None = None) -> None:
    """A third time is that of the fit alone, without Spark's start, reading and writing."""
    times = [] if seconds is None else [f"{value:.0f}" for value in seconds]
    tables.row(
        name, len(model.words), f"{perplexity(model, corpus):.0f}", *[*times, "", "", ""][:3]
    )


def show_stickbreak(corpus: Corpus) -> None:
    for sampler in ("hybrid", "slice"):
        show(f"Stickbreak, {sampler}", corpus, *stickbreak(corpus, "--sampler", sampler))


def show_peers(corpus: Corpus) -> None:
    for options in ({}, {"initial_k": 50}, {"initial_k": 50, "eta": 0.1}):
        for model, seconds in tomotopy_hdp(corpus, 1, 500, **options):
            show(f"tomotopy HDP {options or 'defaults'}", corpus, model, seconds)
    for model in mllib_lda(corpus):
        show("MLlib LDA", corpus, model)


def race() -> None:
    corpus, truth = planted(10_000)
    tables.header("2 million words", "Topics", "Perplexity", "Seconds", "CPU seconds", "Fit alone")
    show("The planted topics", corpus, truth)
    for stage, (model, seconds) in enumerate(tomotopy_hdp(corpus, 4, 50, initial_k=50), 1):
        show(f"tomotopy HDP, {50 * stage} sweeps", corpus, model, seconds)
    show("Stickbreak", corpus, *stickbreak(corpus))


def run(data: Path) -> None:
    corpus = reuters(data)
    # The launcher builds the job on its first run, which must not be timed.
    results([str(ROOT / "scripts/stickbreak"), "--help"])
    tables.header("Reuters", "Topics", "Perplexity", "Seconds", "CPU seconds", "Fit alone")
    show_stickbreak(corpus)
    show_peers(corpus)
    race()
    topics_labelled.run(data)
