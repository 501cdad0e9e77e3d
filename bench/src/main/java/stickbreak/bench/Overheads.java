package stickbreak.bench;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import stickbreak.core.internal.runtime.settings.Settings;

/** What a round costs on tiny data, early and late in a run, beside a job that does nothing. */
public final class Overheads {
  private static final int SHARDS = 4;

  /** Median seconds. */
  public record Result(double emptyJob, double earlyRound, double lateRound) {}

  private Overheads() {}

  public static void main(String[] args) {
    SparkSession spark = Tables.session();
    Settings settings =
        Settings.defaults().with(Settings.PARTITIONS, SHARDS).with(Settings.BURN_IN, 0);
    new RoundTimes().fit(Tables.blobs(spark, 400, 2), settings.with(Settings.ROUNDS, 500));
    JavaRDD<Integer> empty =
        JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(List.of(), SHARDS);
    // Empty jobs alternate with the rounds, so that both meet the same compiled code.
    List<Double> jobs = new ArrayList<>();
    RoundTimes rounds =
        new RoundTimes(
            done -> {
              double start = Report.now();
              empty.count();
              jobs.add(Report.now() - start);
            });
    rounds.fit(Tables.blobs(spark, 400, 2), settings.with(Settings.ROUNDS, 2_020));
    Report.print(
        new Result(
            Report.median(jobs.subList(1, 40)), rounds.median(1, 40), rounds.median(1_980, 2_020)));
    spark.stop();
  }
}
