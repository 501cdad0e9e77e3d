import json
import pickle
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pytest
from scipy import sparse
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import check_estimator

import stickbreak
from stickbreak import Clusterer
from stickbreak._clusterer.folders import parameter

CUSTOMERS = Path(__file__).parent.parent / "examples/customers.csv"
QUICK = {"rounds": 10, "burn_in": 2}
CHOICE = {"categorical": ["plan", "floor"], "all_columns": True, "exclude": "segment"}
NUMBERS = ["visits", "basket", "discount"]

WEIGHTS = (
    "A row moves between components as one, whatever its weight, while its copies would each draw "
    "random numbers of their own. The fits are alike, but not equal."
)
CLASSIFIER = (
    "It takes any estimator with predict_proba for a classifier, and wants a column for each class "
    "of y. The sparse formats have a test of their own below."
)
EXCEPTIONS = {
    "check_estimator_sparse_array": CLASSIFIER,
    "check_estimator_sparse_matrix": CLASSIFIER,
    "check_sample_weight_equivalence_on_dense_data": WEIGHTS,
    "check_sample_weight_equivalence_on_sparse_data": WEIGHTS,
}

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.fixture(scope="module", autouse=True)
def _brief_jvms():
    """These fits are too small to repay the optimising compiler."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("STICKBREAK_JAVA_OPTS", "-XX:TieredStopAtLevel=1")
        yield


@pytest.fixture(scope="module")
def table():
    rng = np.random.default_rng(0)
    table = pd.read_csv(CUSTOMERS).head(400)
    table["store_id"] = rng.integers(50, size=400)
    table["plan"] = pd.Categorical(np.where(table.visits > 3, "gold", "basic"))
    table["floor"] = rng.integers(3, size=400)
    table["member"] = rng.random(400) < 0.5
    table["joined"] = pd.Timestamp("2024-01-01") + pd.to_timedelta(rng.integers(999, size=400), "h")
    table.loc[::17, "basket"] = np.nan
    return table.set_index(table.index * 2 + 5)


@pytest.fixture(scope="module")
def fitted(table):
    return Clusterer(random_state=7, **QUICK, **CHOICE).fit(table)


def test_it_passes_the_estimator_checks_of_scikit_learn():
    results = check_estimator(
        Clusterer(rounds=4, burn_in=1), expected_failed_checks=EXCEPTIONS, on_fail=None
    )
    failed = {
        each["check_name"]: each["exception"] for each in results if each["status"] == "failed"
    }
    assert not failed
    assert {each["check_name"] for each in results if each["status"] == "xfail"} == set(EXCEPTIONS)
    for each in results:
        if each["expected_to_fail_reason"] == CLASSIFIER:
            assert "multi_class" in str(each["exception"].__cause__)


def test_it_gives_what_the_command_gives(table, fitted, tmp_path):
    table.to_parquet(tmp_path / "in.parquet", index=False)
    flags = (
        "--seed 7 --rounds 10 --burn-in 2 --categorical plan,floor --all-columns --exclude segment"
    )
    command = f"stickbreak fit --input in.parquet --output out --add-columns outlier,name {flags}"
    subprocess.run(command.split(), cwd=tmp_path, check=True, capture_output=True, timeout=600)

    expected = pd.read_parquet(tmp_path / "out/assignments")
    assert fitted.labels_.tolist() == expected.cluster.tolist()
    for model in fitted, Clusterer.load(tmp_path / "out/model"):
        for name, column in model.assign(table, "outlier,name").items():
            assert column.tolist() == expected[name].tolist(), name
    summary = json.loads((tmp_path / "out/summary.json").read_text())
    for name in "columns", "columns_left_out", "profiles":
        assert fitted.summary_[name] == summary[name]


def test_columns_go_by_name_and_the_index_is_kept(table, fitted):
    shuffled = table.iloc[::-1, ::-1]
    pd.testing.assert_series_equal(fitted.predict(shuffled), fitted.labels_[::-1])
    assert fitted.predict_proba(shuffled).idxmax(axis=1).equals(fitted.labels_[::-1])
    assert fitted.predict(pl.from_pandas(table)).to_list() == fitted.labels_.tolist()


def test_every_kind_of_matrix_gives_the_same_labels(table):
    rows = table[NUMBERS].dropna().to_numpy()
    model = Clusterer(**QUICK).fit(rows)
    assert np.array_equal(Clusterer(**QUICK).fit_predict(sparse.coo_array(rows)), model.labels_)
    for form in "bsr", "csc", "csr", "dok", "lil":
        assert np.array_equal(model.predict(sparse.csr_matrix(rows).asformat(form)), model.labels_)
    assert np.array_equal(
        Clusterer(**QUICK).fit_predict(pd.DataFrame({"v": list(rows)})), model.labels_
    )
    assert (
        make_pipeline(StandardScaler(), Clusterer(clusters=2, **QUICK)).fit_predict(rows).max() == 1
    )


def test_rows_keep_their_places_across_batches(table, fitted, monkeypatch):
    monkeypatch.setattr("stickbreak._clusterer.jvm.BYTES_IN_BATCH", 1000)
    assert fitted.predict(table).equals(fitted.labels_)
    rows = sparse.csr_array(table[NUMBERS].dropna().to_numpy())
    model = Clusterer(**QUICK).fit(rows)
    assert np.array_equal(model.predict(rows.toarray()), model.labels_)


def test_profiles_and_samples_keep_the_users_values(fitted):
    profiles = fitted.profiles_
    assert profiles["size"].to_dict() == fitted.labels_.value_counts().to_dict()
    assert set(profiles.plan) == {"gold", "basic"}
    assert set(profiles.segment) >= {"daily", "bulk"}
    assert (profiles.joined.dt.year == 2024).all()
    rows, labels = fitted.sample(50)
    assert list(rows) == fitted.columns_
    assert np.mean(fitted.predict(rows) == labels) > 0.95
    assert fitted._repr_html_().startswith("<iframe")


def test_a_recut_a_pickle_and_a_folder_need_no_fit(table, fitted, tmp_path):
    cut = fitted.recut(2, table)
    assert (cut.n_clusters_, cut.profiles_["size"].sum()) == (2, 400)
    cut.save(tmp_path / "model")
    for copy in Clusterer.load(tmp_path / "model"), pickle.loads(pickle.dumps(cut)):
        assert copy.clusters == 2
        assert copy.predict(table).equals(cut.labels_)
    with pytest.raises(FileExistsError):
        cut.save(tmp_path / "model")


def test_odd_and_empty_rows_are_in_no_cluster(table):
    model = Clusterer(outliers=0.001, known="segment", **QUICK).fit(table[[*NUMBERS, "segment"]])
    rows = pd.DataFrame([[20, 15, 4], [20, 15, 4e4], [None] * 3], columns=NUMBERS)
    assert model.predict(rows).tolist()[1:] == [-1, -1]
    answer = model.assign(rows, ["name", "reason", "map", "probabilities"])
    assert answer.name.tolist() == ["daily", "outlier", pd.NA]
    assert answer.reason[1].startswith("discount")


def test_a_refusal_names_the_parameter(table, fitted):
    with pytest.raises(ValueError, match="^`burn_in` must be a whole number"):
        Clusterer(burn_in=1.5).fit(table)
    with pytest.raises(ValueError, match="'customer' has 'C0001' in row 0"):
        Clusterer(columns=["customer"]).fit(table)
    with pytest.raises(ValueError, match="'basket', which the input lacks"):
        fitted.predict(table.drop(columns="basket"))


def test_threads_get_their_own_answers(table, fitted):
    with ThreadPoolExecutor(4) as pool:
        parts = pool.map(fitted.predict, [table[at : at + 50] for at in range(0, 400, 50)])
    assert pd.concat(parts).equals(fitted.labels_)


def test_one_jvm_outlasts_an_interrupt_and_a_fork_and_ends_with_python(python):
    script = """
import os, signal, sys, numpy, stickbreak
from stickbreak._clusterer import jvm
rows = numpy.random.default_rng(0).normal(size=(50, 2))
model = stickbreak.Clusterer(rounds=4).fit(rows)
java = jvm._server.process.pid
signal.signal(signal.SIGALRM, signal.default_int_handler)
signal.setitimer(signal.ITIMER_REAL, 0.3)
try:
    stickbreak.Clusterer(burn_in=10**8).fit(rows)
except KeyboardInterrupt:
    pass
if os.fork() == 0:
    assert (model.predict(rows) == model.labels_).all() and jvm._server.process.pid != java
    sys.exit()
assert os.wait()[1] == 0
assert (model.predict(rows) == model.labels_).all() and jvm._server.process.pid == java
assert "pyspark" not in sys.modules
print(java)
"""
    assert not Path("/proc", python(script).strip()).exists()


def test_missing_java_or_libraries_get_one_line(python, tmp_path):
    script = """
import sys
sys.modules.update(dict.fromkeys(sys.argv[1:]))
from stickbreak import *
import stickbreak
try:
    stickbreak.Clusterer().fit([[1.5]])
except (ImportError, RuntimeError) as error:
    print(error)
"""
    assert python(script, "sklearn").startswith("Clusterer needs pandas")
    (line,) = python(script, JAVA_HOME=str(tmp_path)).splitlines()
    assert line.endswith("Install JDK 17, or correct JAVA_HOME.")


def test_a_spark_frame_gives_the_same_model(spark, table, fitted, tmp_path):
    table.to_parquet(tmp_path / "in.parquet", index=False)
    frame = spark.read.parquet(str(tmp_path / "in.parquet"))
    model = Clusterer(**fitted.get_params()).fit(frame)
    assert model.columns_left_out_ == fitted.columns_left_out_
    for answer in model.labels_, fitted.assign(frame, "name"):
        assert [row.cluster for row in answer.collect()] == fitted.labels_.tolist()
    assert model.predict(table).equals(fitted.labels_)

    fitted.save(tmp_path / "model")
    loaded = stickbreak.DirichletProcessMixtureModel.load(str(tmp_path / "model"))
    assert (loaded.getK(), loaded.getSeed()) == (fitted.n_clusters_, 7)


def test_every_setting_of_the_estimator_is_a_parameter(spark):
    params = {param.name for param in stickbreak.DirichletProcessMixture().params}
    settings = {name for name in params if not name.endswith(("Col", "Cols", "Features", "Model"))}
    assert set(map(parameter, settings)) <= set(Clusterer().get_params())


def test_predict_warns_of_another_unit():
    table = pd.read_csv(CUSTOMERS)[NUMBERS]
    model = Clusterer(**QUICK).fit(table)
    with pytest.warns(UserWarning, match="'basket'"):
        model.predict(table.assign(basket=100 * table.basket))
