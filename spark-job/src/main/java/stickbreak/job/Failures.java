package stickbreak.job;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import stickbreak.spark.internal.engine.KryoRules;

/** The line for a failure that comes from the machine or the cluster, and has a known remedy. */
final class Failures {
  /** In Spark's own words. */
  static final String NO_LOCAL_DIR = "Failed to create local dir";

  /** In the words of Unix, Windows and HDFS. Spark often keeps no more of a cause than its text. */
  private static final Pattern NO_SPACE =
      Pattern.compile(
          "No space left on device|Disk quota exceeded|not enough space on the disk"
              + "|The DiskSpace quota of .* is exceeded");

  private static final Pattern HADOOP_FILES =
      Pattern.compile("org\\.apache\\.hadoop\\.(fs|hdfs)\\.");

  private static final String OUTPUT =
      "The disk that holds the output %s. Free some space, or name an output on another disk.";
  private static final String TEMPORARY_FILES =
      "The disk that holds Spark's temporary files %s. Free some space, or name a folder on a"
          + " larger disk in SPARK_LOCAL_DIRS or spark.local.dir.";

  private Failures() {}

  static Optional<String> explain(Throwable error) {
    List<Throwable> causes = ExceptionUtils.getThrowableList(error);
    if (causes.stream().anyMatch(OutOfMemoryError.class::isInstance)) {
      return Optional.of(
          "Out of memory. Give more with STICKBREAK_JAVA_OPTS=-Xmx16g, or with spark-submit's"
              + " --driver-memory and --executor-memory.");
    }
    String trace = ExceptionUtils.getStackTrace(error);
    if (NO_SPACE.matcher(trace).find()) {
      boolean output = passesThrough(causes.get(causes.size() - 1), HADOOP_FILES);
      return Optional.of(
          (output ? OUTPUT : TEMPORARY_FILES).formatted("is full, or its quota is used up"));
    }
    // Most disks need a block for a folder too, and neither Spark nor Hadoop says why it got none.
    if (trace.contains(NO_LOCAL_DIR) || trace.contains("Failed to create a temp directory")) {
      return Optional.of(TEMPORARY_FILES.formatted("is full, or cannot be written"));
    }
    if (trace.contains("Mkdirs failed to create")) {
      return Optional.of(OUTPUT.formatted("is full, or cannot be written"));
    }
    if (trace.contains("com.esotericsoftware.kryo.") && !KryoRules.areInForce()) {
      return Optional.of(
          "This session's Kryo cannot write the job's classes. Start it with spark.kryo.registrator=%s."
              .formatted(KryoRules.class.getName()));
    }
    return Optional.empty();
  }

  private static boolean passesThrough(Throwable error, Pattern classes) {
    return Stream.of(error.getStackTrace())
        .anyMatch(frame -> classes.matcher(frame.getClassName()).lookingAt());
  }
}
