package stickbreak.job;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import stickbreak.spark.internal.KryoRules;

/** The line for a failure that comes from the machine or the cluster, and has a known remedy. */
final class Failures {
  /** In the words of Unix, Windows and HDFS. Spark often keeps no more of a cause than its text. */
  private static final Pattern NO_SPACE =
      Pattern.compile(
          "No space left on device|Disk quota exceeded|not enough space on the disk"
              + "|The DiskSpace quota of .* is exceeded");

  private static final Pattern HADOOP_FILES =
      Pattern.compile("org\\.apache\\.hadoop\\.(fs|hdfs)\\.");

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
      return Optional.of(
          passesThrough(causes.get(causes.size() - 1), HADOOP_FILES)
              ? "The disk that holds the output is full, or its quota is used up. Free some space, or name an output on another disk."
              : "The disk that holds Spark's temporary files is full. Free some space, or name a folder on a larger disk in SPARK_LOCAL_DIRS or spark.local.dir.");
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
