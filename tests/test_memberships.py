import html

import pytest
from parts import BRIEF, THEMES, documents, sums
from pyspark.errors import IllegalArgumentException
from pyspark.ml import Pipeline, PipelineModel

from stickbreak import (
    HierarchicalDirichletProcess,
    HierarchicalDirichletProcessModel,
    IndianBuffetProcess,
    IndianBuffetProcessModel,
)


def test_topics_of_text_pass_between_python_and_java(spark, tmp_path):
    data = documents(spark)
    estimator = HierarchicalDirichletProcess(featuresCol="text", holdout=0.2, **BRIEF)
    pipeline = Pipeline(stages=[estimator]).fit(data)
    model = pipeline.stages[0]

    assert [set(row.terms) for row in model.describeTopics(4).collect()] == list(map(set, THEMES))
    assert model.topicsMatrix()[model.terms.index("zinc"), 1] == pytest.approx(0.25, abs=0.08)
    assert model.summary.findings["perplexity"] == pytest.approx(4, abs=0.5)
    assert html.escape(model.summary.report) in model._repr_html_()

    pipeline.save(str(tmp_path / "by-python"))
    java = spark._jvm.org.apache.spark.ml.PipelineModel.load(str(tmp_path / "by-python"))
    java.save(str(tmp_path / "by-java"))
    loaded = PipelineModel.load(str(tmp_path / "by-java")).stages[0]
    assert isinstance(loaded, HierarchicalDirichletProcessModel)
    for row in loaded.transform(data).collect():
        assert row.prediction == row.theme == row.topicDistribution.toArray().argmax()


def test_lists_of_words_take_stop_words_and_a_level_of_detail(spark):
    data = documents(spark).selectExpr("split(text, ' ') AS features")
    model = HierarchicalDirichletProcess(skipWords="fig, tin", clusters=1, **BRIEF).fit(data)
    assert model.getK() == 1
    assert model.terms == ["apple", "gold", "iron", "pear", "plum", "zinc"]


def test_latent_features_are_found_saved_and_displayed(spark, tmp_path):
    data = sums(spark)
    model = IndianBuffetProcess(**BRIEF).fit(data)
    assert (model.getK(), model.summary.numIter) == (2, 10)
    assert model.effectsMatrix().toArray()[:, 0] == pytest.approx([5] * 4 + [0] * 4, abs=0.3)

    model.save(str(tmp_path / "model"))
    loaded = IndianBuffetProcessModel.load(str(tmp_path / "model"))
    assert all(row.prediction == row.held for row in loaded.transform(data).collect())
    assert f"<td>1</td><td>{model.shares[1]:.1%}</td>" in loaded._repr_html_()
    with pytest.raises(IllegalArgumentException, match="load it with IndianBuffetProcessModel"):
        HierarchicalDirichletProcessModel.load(str(tmp_path / "model"))
