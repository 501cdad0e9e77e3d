package stickbreak.bench;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.clustering.GaussianMixture;
import org.apache.spark.ml.clustering.KMeans;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.spark.DirichletProcessMixture;

/**
 * Arguments: a Parquet table with a last column of labels, its true K, and MLlib's mixture passes.
 */
public final class Race {
  private static final int SAMPLE_ROWS = 20_000;

  /** {@code count} is passes for the peers, and clusters for Stickbreak. */
  public record Result(String tool, double seconds, double megabytes, double ari, int count) {}

  /** One sampler round, and the components that it ran with. */
  public record Pass(String tool, double seconds, int components) {}

  private Race() {}

  public static void main(String[] args) {
    int clusters = Integer.parseInt(args[1]);
    Dataset<Row> file = Tables.session().read().parquet(args[0]);
    String[] features = Arrays.copyOf(file.columns(), file.columns().length - 1);
    Dataset<Row> data =
        new VectorAssembler()
            .setInputCols(features)
            .setOutputCol("features")
            .transform(file)
            .select("features", "label")
            .repartition(8)
            .cache();
    Dataset<Row> few = data.sample(Math.min(1, SAMPLE_ROWS / (double) data.count()), 1).cache();

    // Each tool first runs on a sample, so that none pays for starting Spark or compiling.
    // The sample also gives the ARI.
    new DirichletProcessMixture().setEngine("spark").setRounds(20).fit(few);
    new KMeans().setK(clusters).fit(few);
    new GaussianMixture().setK(clusters).setMaxIter(1).fit(few.sample(0.25, 1));

    race(
        "stickbreak",
        data,
        few,
        new DirichletProcessMixture().setEngine("spark")::fit,
        model -> model.summary().k());
    race(
        "kmeans",
        data,
        few,
        new KMeans().setK(clusters).setSeed(1)::fit,
        model -> model.summary().numIter());
    race(
        "mixture",
        data,
        few,
        new GaussianMixture().setK(clusters).setSeed(1).setMaxIter(Integer.parseInt(args[2]))::fit,
        model -> model.summary().numIter());

    RoundTimes rounds = new RoundTimes();
    int components =
        rounds.fit(data, Settings.defaults().with(Settings.ROUNDS, 10)).summary().components();
    Report.print(new Pass("round", rounds.median(), components));
    data.sparkSession().stop();
  }

  private static <M extends Model<M>> void race(
      String tool,
      Dataset<Row> data,
      Dataset<Row> judged,
      Function<Dataset<Row>, M> fit,
      ToIntFunction<M> count) {
    try (HeapWatch heap = new HeapWatch()) {
      double start = Report.now();
      M model = fit.apply(data);
      double seconds = Report.now() - start;
      Report.print(
          new Result(
              tool,
              seconds,
              heap.megabytes(),
              Tables.ari(model.transform(judged)),
              count.applyAsInt(model)));
    }
  }
}
