package stickbreak.job;

import java.io.IOException;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import scala.Option;
import stickbreak.job.cli.Flag;
import stickbreak.job.cli.Options;
import stickbreak.job.output.files.OutputTable;

/** The session that one command runs in: the job's own, or a private copy of its host's. */
final class JobSession implements AutoCloseable {
  final SparkSession spark;

  private final @Nullable SparkSession host;
  private final @Nullable String outputTable;
  private final Option<SparkSession> active = SparkSession.getActiveSession();

  JobSession(Options options) throws IOException {
    outputTable = options.find(Flag.OUTPUT_TABLE);
    host = Sessions.isLive() ? SparkSession.builder().getOrCreate() : null;
    spark = host == null ? Sessions.start(options) : copy(host);
    Sessions.prepare(spark);
    SparkSession.setActiveSession(spark);
  }

  /** It has the host's settings, views and functions, and changes to it never reach the host. */
  private static SparkSession copy(SparkSession host) {
    SparkSession copy;
    try {
      // Spark 3.5 and 4 declare this method in different classes.
      copy = (SparkSession) host.getClass().getMethod("cloneSession").invoke(host);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("This Spark cannot copy a session.", e);
    }
    // A copy forgets a USE of another catalog than the session's own.
    if (!host.catalog().currentCatalog().equals("spark_catalog")) {
      copy.catalog().setCurrentCatalog(host.catalog().currentCatalog());
      String namespace = host.catalog().currentDatabase();
      if (!namespace.isEmpty()) {
        copy.sql("USE NAMESPACE " + namespace);
      }
    }
    return copy;
  }

  /** Leaves the job's own session running, for {@link Main#main} to stop. */
  @Override
  public void close() {
    if (host == null) {
      return;
    }
    if (active.isDefined()) {
      SparkSession.setActiveSession(active.get());
    } else {
      SparkSession.clearActiveSession();
    }
    if (outputTable != null) {
      OutputTable.refresh(host, outputTable);
    }
  }
}
