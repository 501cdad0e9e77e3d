package stickbreak.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;
import stickbreak.core.internal.runtime.settings.Settings;

/**
 * Rounds of one fit, with the whole JVM held to one core and to two in turn, so that both meet the
 * same compiled code and the same noise. Arguments: two cores' numbers.
 */
public final class Cores {
  private static final int WARM_ROUNDS = 30;
  private static final int TIMED_ROUNDS = 60;

  /** Median seconds. */
  public record Result(double oneCore, double twoCores) {}

  private Cores() {}

  public static void main(String[] args) {
    SparkSession spark = Tables.session();
    RoundTimes rounds =
        new RoundTimes(
            done ->
                holdTo(done >= WARM_ROUNDS && done % 2 == 0 ? args[0] : args[0] + "," + args[1]));
    rounds.fit(
        Tables.blobs(spark, 2_000_000, 50),
        Settings.defaults()
            .with(Settings.BURN_IN, WARM_ROUNDS)
            .with(Settings.ROUNDS, TIMED_ROUNDS));
    Report.print(new Result(everyOther(rounds, WARM_ROUNDS), everyOther(rounds, WARM_ROUNDS + 1)));
    spark.stop();
  }

  private static double everyOther(RoundTimes rounds, int from) {
    return Report.median(
        IntStream.iterate(from, round -> round < rounds.count(), round -> round + 2)
            .mapToObj(round -> rounds.median(round, round + 1))
            .toList());
  }

  private static void holdTo(String cores) {
    ProcessBuilder taskset =
        new ProcessBuilder(
                "taskset", "-a", "-p", "-c", cores, Long.toString(ProcessHandle.current().pid()))
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    try {
      // It fails if a thread ends while it runs.
      for (int tries = 0; tries < 3; tries++) {
        if (taskset.start().onExit().join().exitValue() == 0) {
          return;
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    throw new IllegalStateException("taskset cannot hold this JVM to cores " + cores);
  }
}
