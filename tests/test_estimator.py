import html
import signal
import sys
import threading
import time

import pytest
from blobs import QUICK, SIZES, assembler, blobs, pairs, table
from pyspark.errors import IllegalArgumentException
from pyspark.ml import Pipeline, PipelineModel
from pyspark.ml.feature import VectorAssembler

from stickbreak import DirichletProcessMixture, DirichletProcessMixtureModel

MATCHED = {(0, 0), (1, 1), (2, 2)}


def test_the_fit_finds_the_blobs(model, points):
    assert pairs(model.transform(points)) == MATCHED
    assert (model.getK(), model.numFeatures, model.clusterIds) == (3, 2, [0, 1, 2])
    assert model.numComponents >= 3
    assert model.weights == pytest.approx([1 / 2, 1 / 3, 1 / 6], abs=0.01)
    assert model.predict([130, 30]) == 1
    assert model.predictProbability([160, 0])[2] > 0.99
    assert model.gaussiansDF.first()["mean"][0] == pytest.approx(100, abs=0.5)


def test_a_models_output_columns_can_be_changed(model, points):
    renamed = model.copy().setPredictionCol("group").setProbabilityCol("").setLogDensityCol("d")
    assert renamed.transform(points).columns == [*points.columns, "group", "d"]


def test_columns_match_by_name_and_otherwise_by_position_with_a_warning(spark, model):
    assert pairs(model.transform(table(spark).select("y", "blob", "x"))) == MATCHED
    with pytest.warns(UserWarning, match="matched by position"):
        renamed = model.copy().setInputCols(["a", "b"]).transform(table(spark).toDF("blob", *"ab"))
    assert pairs(renamed) == MATCHED


def test_a_model_can_be_recut_and_can_draw(model):
    coarse = model.recut(maxClusters=2)
    assert (coarse.getK(), coarse.hasSummary, model.getK(), model.hasSummary) == (2, False, 3, True)
    assert model.transform(model.draw(60)).where("prediction = 0").count() == pytest.approx(30, 0.2)


def test_each_group_has_a_model_of_its_own(spark):
    data = table(spark).selectExpr("*", "if(blob = 2, 'b', 'a') as store")
    model = DirichletProcessMixture(inputCols=["x", "y"], groupCol="store", **QUICK).fit(data)
    assert pairs(model.transform(data)) == {(0, 0), (1, 1), (2, 0)}
    assert [model.forGroup(group).getK() for group in model.groups] == [2, 1]
    assert [row.rows for row in model.summary.groups.collect()] == [250, 50]
    assert "groups=2" in model.recut(1)._repr_html_()


def test_the_summary_comes_as_data_frames(model):
    summary = model.summary
    assert (summary.k, summary.numIter, summary.clusterSizes) == (3, 20, [150, 100, 50])
    assert pairs(summary.predictions) == MATCHED
    assert summary.cluster.columns == [summary.predictionCol]
    assert summary.probability.columns == [summary.probabilityCol]
    assert summary.featuresCol == "features"
    assert summary.logLikelihood < 0

    profiles = summary.profiles.collect()
    assert {row.cluster: row.size for row in profiles} == SIZES
    assert profiles[1].distinctive[0].feature == "y"
    assert all(row.recall > 0.98 for row in profiles)
    centres = summary.centres.where("feature = 'x'").collect()
    assert [row.centre for row in centres] == pytest.approx([100, 130, 160], abs=0.5)
    assert summary.trace.where("kept").count() == 20
    assert summary.diagnostics.count() > 0
    assert not summary.converged
    assert not any("converged" in warning for warning in summary.warnings)


def test_the_summary_gives_the_verdict(model):
    summary = model.summary
    assert (summary.clearGroups, summary.stable, summary.representation) == (True, True, "columns")
    assert summary.agreement == pytest.approx(1)
    assert (summary.coarser, summary.finer) == (2, None)


def test_known_labels_name_the_clusters(points):
    tagged = points.selectExpr("*", "if(blob = 1, 'middle', null) as tag")
    model = DirichletProcessMixture(knownCol="tag", minClusters=2, **QUICK).fit(tagged)
    assert [row.name for row in model.summary.profiles.collect()] == model.clusterNames
    assert model.clusterNames[1] == "middle"
    assert model.unlikeFeatures(model.summary.predictions) == []
    assert model.summary.outlierRows == 0
    assert model.summary.otherColumns.count() == 0


def test_the_model_displays_its_report_and_names_stay_text(spark):
    name = "<script>alert(1)</script>"
    data = table(spark).withColumnRenamed("y", name)
    data = VectorAssembler(inputCols=["x", name], outputCol="features").transform(data)
    model = DirichletProcessMixture(**QUICK).fit(data)

    shown = model._repr_html_()
    assert html.escape(model.summary.report) in shown
    assert shown.count("<") == 2
    assert "alert(1)" in model.summary.report
    assert name not in model.summary.report


def test_a_loaded_model_displays_its_clusters(model, tmp_path):
    model.save(str(tmp_path / "model"))
    loaded = DirichletProcessMixtureModel.load(str(tmp_path / "model"))

    assert not loaded.hasSummary
    with pytest.raises(RuntimeError, match="straight from a fit"):
        _ = loaded.summary
    assert "<td>1</td><td>33.3%</td>" in loaded._repr_html_()


def test_a_refit_keeps_the_ids_of_the_previous_model(spark, model, tmp_path):
    model.save(str(tmp_path / "model"))
    today = blobs(spark, {0: 60, 2: 140, 5: 100})
    refit = DirichletProcessMixture(previousModel=str(tmp_path / "model"), **QUICK).fit(today)

    assert pairs(refit.transform(today)) == {(0, 0), (2, 2), (5, 3)}
    assert (refit.clusterIds, refit.summary.clusterSizes) == ([2, 3, 0], [140, 100, 60])
    assert {row.cluster: row.size for row in refit.summary.profiles.collect()}[3] == 100
    changes = refit.summary.changes.where("change != 'drift'").collect()
    assert [row[:3] for row in changes] == [("birth", [], [3]), ("death", [1], [])]

    other = VectorAssembler(inputCols=["blob"], outputCol="features").transform(table(spark))
    with pytest.raises(IllegalArgumentException, match="^previousModel was fitted on other"):
        DirichletProcessMixture(previousModel=str(tmp_path / "model")).fit(other)


def test_pipelines_pass_between_python_and_java(spark, tmp_path):
    data = table(spark)
    java = spark._jvm.org.apache.spark.ml
    mixture = DirichletProcessMixture(seed=1 << 40, alpha=0.5, countFeatures=[], **QUICK)
    Pipeline(stages=[assembler(), mixture]).save(str(tmp_path / "unfitted"))

    fitted_in_java = java.Pipeline.load(str(tmp_path / "unfitted")).fit(data._jdf)
    fitted_in_java.save(str(tmp_path / "by-java"))
    loaded = PipelineModel.load(str(tmp_path / "by-java"))
    assert pairs(loaded.transform(data)) == MATCHED
    model = loaded.stages[1]
    assert isinstance(model, DirichletProcessMixtureModel)
    assert (model.uid, model.getSeed(), model.getAlpha()) == (mixture.uid, 1 << 40, 0.5)

    model.setPredictionCol("group")
    loaded.save(str(tmp_path / "by-python"))
    scored = java.PipelineModel.load(str(tmp_path / "by-python")).transform(data._jdf)
    assert scored.where("group = blob").count() == 300

    unfitted = Pipeline.load(str(tmp_path / "unfitted")).getStages()[1]
    assert unfitted.explainParams() == mixture.explainParams()


def test_progress_shows_on_a_terminal_only(points, capsys, monkeypatch):
    DirichletProcessMixture(**QUICK).fit(points)
    assert capsys.readouterr().err == ""

    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    DirichletProcessMixture(**QUICK).fit(points)
    *_, last, erased = capsys.readouterr().err.split("\r")
    assert "] summarise" in last
    assert erased == "\x1b[K"


def test_an_interrupt_stops_the_fit_in_java_too(spark, points, monkeypatch):
    def sampling():
        stacks = spark._jvm.java.lang.Thread.getAllStackTraces().values()
        text = spark._jvm.org.apache.commons.lang3.ArrayUtils.toString
        return any(".fit.Fit.run" in text(stack) for stack in stacks)

    was_sampling = []

    def interrupt(_, words, share):
        if "step" in words and not was_sampling:
            try:
                was_sampling.append(sampling())
            finally:
                signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setattr("stickbreak.spark._progress.TerminalLine.show", interrupt)
    with pytest.raises(KeyboardInterrupt):
        DirichletProcessMixture(rounds=1, burnIn=100_000_000).fit(points)

    assert was_sampling == [True]
    deadline = time.monotonic() + 120
    while sampling() and time.monotonic() < deadline:
        time.sleep(0.1)
    assert not sampling()
    assert points.count() == 300
