package stickbreak.bench;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.SparkSession;
import stickbreak.core.internal.mixture.fit.FitSummary;
import stickbreak.core.internal.runtime.settings.Settings;

/**
 * Default fits in one session. Each argument is rows, columns and shards (0: the default), with
 * commas.
 */
public final class Growth {
  /**
   * One fit.
   *
   * @param driverShare of the rounds' time, when no Spark job was running
   * @param replyBytes what the driver received in a round
   */
  public record Result(
      long rows,
      int columns,
      Object shards,
      int clusters,
      double seconds,
      double roundSeconds,
      double driverMegabytes,
      long cachedBytes,
      double driverShare,
      double replyBytes) {}

  /** Sums over the jobs of rounds, which are the only ones on the RDD of labels. */
  private static final class RoundJobs extends SparkListener {
    private long jobs;
    private long started;
    private long first;
    private long last;
    private long busy;
    private long bytes;
    private boolean inRound;

    @Override
    public void onJobStart(SparkListenerJobStart job) {
      inRound =
          job.stageInfos()
              .exists(
                  stage -> stage.rddInfos().exists(rdd -> rdd.name().equals("Stickbreak labels")));
      started = job.time();
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd task) {
      // The first of these jobs sends whole statistics, and is no round.
      if (inRound && jobs > 0 && task.taskType().equals("ResultTask")) {
        bytes += task.taskMetrics().resultSize();
      }
    }

    @Override
    public void onJobEnd(SparkListenerJobEnd job) {
      if (inRound) {
        busy += jobs > 0 ? job.time() - started : 0;
        first = jobs++ == 0 ? job.time() : first;
        last = job.time();
      }
    }
  }

  private Growth() {}

  public static void main(String[] args) throws TimeoutException {
    SparkSession spark = Tables.session();
    new RoundTimes()
        .fit(Tables.blobs(spark, 200_000, 10), Settings.defaults().with(Settings.ROUNDS, 60));
    for (String argument : args) {
      int[] shape = Arrays.stream(argument.split(",", -1)).mapToInt(Integer::parseInt).toArray();
      Settings settings = Settings.defaults();
      Report.print(
          fit(
              spark,
              shape[0],
              shape[1],
              shape[2] == 0
                  ? settings
                  : settings
                      .with(Settings.PARTITIONS, shape[2])
                      .with(Settings.ROUNDS, 3)
                      .with(Settings.BURN_IN, 2)));
    }
    spark.stop();
  }

  private static Result fit(SparkSession spark, long rows, int columns, Settings settings)
      throws TimeoutException {
    SparkContext context = spark.sparkContext();
    AtomicLong cached = new AtomicLong();
    AtomicLong live = new AtomicLong();
    RoundTimes rounds =
        new RoundTimes(
            done -> {
              if (done != 3) {
                return;
              }
              System.gc();
              live.set(ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
              cached.set(
                  Arrays.stream(context.getRDDStorageInfo())
                      .filter(rdd -> !rdd.name().equals("Stickbreak input"))
                      .mapToLong(rdd -> rdd.memSize() + rdd.diskSize())
                      .sum());
            });
    RoundJobs jobs = new RoundJobs();
    context.addSparkListener(jobs);
    double start = Report.now();
    FitSummary summary = rounds.fit(Tables.blobs(spark, rows, columns), settings).summary();
    double seconds = Report.now() - start;
    context.listenerBus().waitUntilEmpty();
    context.removeSparkListener(jobs);
    return new Result(
        rows,
        columns,
        summary.settings().getOrDefault("partitions", 0),
        summary.clusters(),
        seconds,
        rounds.median(),
        live.get() / 1e6,
        cached.get(),
        1 - jobs.busy / (double) (jobs.last - jobs.first),
        jobs.bytes / (double) rounds.count());
  }
}
