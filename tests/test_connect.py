"""Against real Spark Connect servers. A client needs a process without a classic session."""

import json
import socket
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

import pyspark
from blobs import pairs

import stickbreak

CLIENT = """
import json, sys
from blobs import QUICK, assembler, blobs, pairs, table
from parts import BRIEF, documents, sums
from pyspark.ml import Pipeline, PipelineModel
from pyspark.sql import SparkSession
from stickbreak import DirichletProcessMixture, DirichletProcessMixtureModel
from stickbreak import HierarchicalDirichletProcess, IndianBuffetProcess

def refusal(action):
    try:
        action()
    except Exception as error:
        return f"{type(error).__name__}: {error}"

spark = SparkSession.builder.remote(sys.argv[1]).getOrCreate()
points = blobs(spark)
"""

FIT = """
estimator = DirichletProcessMixture(seed=1 << 40, alpha=1, countFeatures=[], **QUICK)
model = estimator.setEngine("spark").fit(points)
seen = {"fitted": sorted(pairs(model.transform(points)))}
seen["probability"] = model.transform(points).first().probability[0]

spark.client._delete_ml_cache([model._java_obj.ref_id], evict_only=True)
seen["evicted"] = sorted(pairs(model.transform(points)))

model.save(f"{sys.argv[2]}/model")
loaded = DirichletProcessMixtureModel.load(f"{sys.argv[2]}/model")
seen["seed"] = loaded.getSeed()
seen["columns"] = loaded.setLogDensityCol("density").transform(points).columns[-1]

pipeline = Pipeline(stages=[assembler(), estimator.setEngine("driver")]).fit(table(spark))
pipeline.save(f"{sys.argv[2]}/pipeline")
pipeline = PipelineModel.load(f"{sys.argv[2]}/pipeline")
seen["pipeline"] = sorted(pairs(pipeline.transform(table(spark))))

seen["display"] = model._repr_html_()
summary = model.summary
seen["profiles"] = [(row.size, row.distinctive[0].feature) for row in summary.profiles.collect()]
seen["summary"] = [summary.clusterSizes, summary.finer, summary.cluster.count()]
seen["empty"] = summary.changes.count()
seen["loaded"] = [loaded.hasSummary, loaded.predict([float("nan"), 30]), loaded.draw(5).count()]
model.recut(2).save(f"{sys.argv[2]}/recut")
grouped = DirichletProcessMixture(inputCols=["y"], groupCol="blob", **QUICK).fit(points)
seen["groups"] = [grouped.summary.groups.first().rows, grouped.forGroup(1).getK()]
seen["no k"] = refusal(lambda: grouped.summary.k)
seen["bad"] = refusal(lambda: DirichletProcessMixture(categoricalFeatures=["z"]).fit(points))

texts, rows = documents(spark), sums(spark)
topics = HierarchicalDirichletProcess(featuresCol="text", **BRIEF).fit(texts)
topics.save(f"{sys.argv[2]}/topics")
topics = type(topics).load(f"{sys.argv[2]}/topics")
seen["topics"] = topics.transform(texts).where("prediction = theme").count()
seen["terms"] = [topics.topicsMatrix().numRows, len(topics.terms)]
held = IndianBuffetProcess(**BRIEF).fit(rows).transform(rows).collect()
seen["features"] = sum(row.prediction == row.held for row in held)
print(json.dumps(seen))
"""

WITHOUT_JAR = """
print(refusal(lambda: DirichletProcessMixture().fit(points)))
print(refusal(lambda: DirichletProcessMixtureModel.load("model")))
"""


@contextmanager
def server(folder, *options):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    log = folder / "server.log"
    command = [
        Path(pyspark.__file__).parent / "bin/spark-submit",
        *["--class", "org.apache.spark.sql.connect.service.SparkConnectServer"],
        *["--master", "local[2]", "--conf", "spark.ui.enabled=false"],
        *["--conf", "spark.connect.grpc.binding.address=127.0.0.1"],
        *["--conf", f"spark.connect.grpc.binding.port={port}"],
        *options,
    ]
    with (
        log.open("w") as output,
        subprocess.Popen(command, cwd=folder, stdout=output, stderr=output) as process,
    ):
        try:
            deadline = time.monotonic() + 300
            while "Spark Connect server started" not in log.read_text():
                assert process.poll() is None and time.monotonic() < deadline, log.read_text()
                time.sleep(0.2)
            yield f"sc://127.0.0.1:{port}"
        finally:
            process.terminate()


def test_a_client_fits_transforms_saves_and_loads(python, points, tmp_path):
    with server(tmp_path, "--jars", stickbreak.jar_path()) as url:
        seen = json.loads(python(CLIENT + FIT, url, tmp_path))

    assert seen["fitted"] == seen["evicted"] == seen["pipeline"] == [[0, 0], [1, 1], [2, 2]]
    assert seen["probability"] > 0.99
    assert (seen["seed"], seen["columns"]) == (1 << 40, "density")
    assert (seen["topics"], seen["features"]) == (60, 120)
    assert "Stickbreak report" in seen["display"]
    assert [size for size, _ in seen["profiles"]] == [150, 100, 50]
    assert seen["profiles"][1][1] == "y"
    assert (seen["summary"], seen["empty"]) == ([[150, 100, 50], None, 300], 0)
    assert seen["loaded"] == [False, 1, 5]
    assert seen["groups"] == [150, 1]
    assert "a model for each group" in seen["no k"]
    assert seen["terms"][0] == seen["terms"][1] > 0
    assert seen["bad"].startswith("IllegalArgumentException: There is no feature 'z'")

    classic = stickbreak.DirichletProcessMixtureModel.load(str(tmp_path / "model"))
    assert pairs(classic.transform(points)) == {(0, 0), (1, 1), (2, 2)}
    assert type(classic).load(str(tmp_path / "recut")).getK() == 2


def test_a_server_without_the_jar_is_named_as_the_cause(python, tmp_path):
    with server(tmp_path) as url:
        fit, load = python(CLIENT + WITHOUT_JAR, url).splitlines()
    assert fit == load
    assert fit.startswith("RuntimeError: The Spark Connect server was started without")
