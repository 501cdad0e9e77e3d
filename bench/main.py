"""The benchmarks' command line."""

import argparse
from pathlib import Path

import business
import clusterer
import constants
import features
import generated
import groups
import kernel
import mixing
import papers
import quality
import samplers
import scale
import speed
import stream
import topics
import wide
from product import ROOT

BENCHMARKS = {
    "quality": (quality.run, "the public tables with no settings, beside the peers' scores"),
    "constants": (constants.run, "the public tables with each of the grouping's constants moved"),
    "business": (business.run, "skewed amounts and common zeros"),
    "groups": (groups.run, "a model for each of 1,000 groups, beside one fit of all their rows"),
    "generated": (generated.run, "generated tables, beside scikit-learn"),
    "speed": (speed.run, "beside MLlib and scikit-learn, on the same cores"),
    "clusterer": (clusterer.run, "the Python Clusterer from pandas, beside scikit-learn"),
    "kernel": (kernel.run, "the density kernel under JMH, beside the core's peak"),
    "scale": (scale.run, "growth with rows, cores and shards, and fixed costs"),
    "papers": (papers.run, "the experiments of Ge et al. and Dubey et al.; redraws the plots"),
    "samplers": (samplers.run, "accuracy and time of the samplers that give one answer"),
    "mixing": (mixing.run, "autocorrelation and effective samples of every sampler and move"),
    "topics": (topics.run, "topics of Reuters and of generated words, beside tomotopy and MLlib"),
    "stream": (stream.run, "drift, new clusters and false events, and beside StreamingKMeans"),
    "wide": (wide.run, "embeddings and sparse word counts, through the command"),
    "features": (features.run, "planted latent features, up to a million rows, by the command"),
}


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="scripts/bench",
        epilog="\n".join(f"{name}: {about}" for name, (_, about) in BENCHMARKS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("name", choices=BENCHMARKS)
    parser.add_argument(
        "--data",
        type=Path,
        default=ROOT.parent / "shared/data/labelled",
        help="a folder of NAME.csv.gz with a last column of labels, and peers.tsv",
    )
    arguments = parser.parse_args()
    BENCHMARKS[arguments.name][0](arguments.data)


if __name__ == "__main__":
    main()
