package stickbreak.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.mllib.clustering.KMeans;
import org.apache.spark.mllib.clustering.StreamingKMeansModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.stream.StreamLearner;
import stickbreak.core.internal.runtime.data.Chunk;
import stickbreak.core.internal.runtime.engine.Pass;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.spark.internal.engine.InputVectors;
import stickbreak.spark.internal.ml.Training;

/**
 * Arguments: batches, and the rows of each. Both tools label each cached DataFrame and then learn
 * from it, taking turns to go first.
 */
public final class StreamRace {
  private static final StructType SCHEMA =
      new StructType().add("features", SQLDataTypes.VectorType());

  /** Of the later three quarters of the batches; the time is their median. */
  public record Result(String tool, double milliseconds, double ari) {}

  /** Labels a batch, and then learns from it. */
  private interface Tool {
    List<Integer> take(Dataset<Row> batch);
  }

  private StreamRace() {}

  public static void main(String[] args) {
    int batches = Integer.parseInt(args[0]);
    int rows = Integer.parseInt(args[1]);
    SparkSession spark = Tables.session();
    Drift drift = new Drift(0.02, 1);
    Dataset<Row> first = cached(spark, drift.next(rows));
    List<Tool> tools = List.of(stickbreak(first), kmeans(first));
    List<List<Double>> times = List.of(new ArrayList<>(), new ArrayList<>());
    double[] aris = new double[2];
    for (int number = 0; number < batches; number++) {
      Scene.Batch batch = drift.next(rows);
      Dataset<Row> data = cached(spark, batch);
      for (int tool : new int[] {number % 2, 1 - number % 2}) {
        double start = Report.now();
        List<Integer> labels = tools.get(tool).take(data.select("features"));
        if (number >= batches / 4) {
          times.get(tool).add(1e3 * (Report.now() - start));
          aris[tool] += batch.ari(labels.stream().mapToInt(Integer::intValue).toArray());
        }
      }
    }
    for (int tool = 0; tool < 2; tool++) {
      Report.print(
          new Result(
              tool == 0 ? "Stickbreak" : "StreamingKMeans",
              Report.median(times.get(tool)),
              aris[tool] / times.get(tool).size()));
    }
    spark.stop();
  }

  private static Dataset<Row> cached(SparkSession spark, Scene.Batch batch) {
    return spark
        .createDataFrame(
            Arrays.stream(batch.rows()).map(row -> RowFactory.create(Vectors.dense(row))).toList(),
            SCHEMA)
        .localCheckpoint();
  }

  private static JavaRDD<Vector> vectors(Dataset<Row> batch) {
    return batch.javaRDD().map(row -> row.<Vector>getAs(0));
  }

  private static Tool stickbreak(Dataset<Row> first) {
    Settings settings = Settings.defaults();
    StreamLearner learner = StreamLearner.fresh(settings);
    InputVectors features = InputVectors.in(SCHEMA, "features");
    Training.onTable(first, features, settings, null, learner::learn);
    return batch -> {
      Model model = Objects.requireNonNull(learner.model());
      return Training.onTable(
          batch,
          features,
          settings,
          null,
          table -> {
            List<Integer> labels = table.scan(new Labelling(model));
            learner.learn(table);
            return labels;
          });
    };
  }

  private record Labelling(Model model) implements Pass<Chunk, List<Integer>> {
    @Override
    public List<Integer> apply(Chunk chunk) {
      return IntStream.range(0, chunk.size())
          .mapToObj(row -> model.score(chunk.row(row)).cluster())
          .toList();
    }

    @Override
    public List<Integer> combine(List<Integer> earlier, List<Integer> later) {
      return Stream.concat(earlier.stream(), later.stream()).toList();
    }
  }

  /**
   * It is given the true number of clusters, starts from k-means, and forgets with a half-life of
   * five batches.
   */
  private static Tool kmeans(Dataset<Row> first) {
    double[] weights = new double[Drift.CLUSTERS];
    Arrays.fill(weights, (double) first.count() / Drift.CLUSTERS);
    StreamingKMeansModel model =
        new StreamingKMeansModel(
            new KMeans()
                .setK(Drift.CLUSTERS)
                .setSeed(1)
                .run(vectors(first).map(org.apache.spark.mllib.linalg.Vectors::fromML).rdd())
                .clusterCenters(),
            weights);
    StreamingKMeansModel[] latest = {model};
    return batch -> {
      JavaRDD<org.apache.spark.mllib.linalg.Vector> points =
          vectors(batch).map(org.apache.spark.mllib.linalg.Vectors::fromML);
      List<Integer> labels = latest[0].predict(points).collect();
      latest[0] = latest[0].update(points.rdd(), Math.pow(0.5, 1 / 5.0), "batches");
      return labels;
    };
  }
}
