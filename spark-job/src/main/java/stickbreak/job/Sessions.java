package stickbreak.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.fs.FileSystem;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.job.cli.Flag;
import stickbreak.job.cli.Options;
import stickbreak.job.input.formats.NanoTimestamps;
import stickbreak.job.output.files.TableName;
import stickbreak.job.text.MessageText;
import stickbreak.spark.internal.engine.KryoRules;
import stickbreak.spark.internal.engine.OldDates;

/** Starts Spark: as spark-submit has set it up, or else embedded. */
final class Sessions {
  private static final String LOOPBACK = "127.0.0.1";

  private Sessions() {}

  /** Whether Spark is running in this JVM. */
  static boolean isLive() {
    return SparkEnv.get() != null;
  }

  private static void silenceLog() {
    // Spark sets up its log at the first use, which would undo a level set earlier.
    new SparkConf(false).log();
    Configurator.setAllLevels(LogManager.ROOT_LOGGER_NAME, Level.OFF);
  }

  /** Only for a JVM in which no Spark runs, since it changes what all of the JVM shares. */
  static SparkSession start(Options options) throws IOException {
    if (!options.isOn(Flag.VERBOSE)) {
      silenceLog();
    }
    SparkConf conf = configure(new SparkConf(), options.find(Flag.MASTER));
    conf.setIfMissing("spark.app.name", "stickbreak " + options.command().name());
    String outputTable = options.find(Flag.OUTPUT_TABLE);
    if ((options.find(Flag.TABLE) != null || outputTable != null) && hasHive()) {
      // As pyspark and spark-sql do; an application sees no metastore unless it asks.
      conf.setIfMissing("spark.sql.catalogImplementation", "hive");
    }
    if (outputTable != null) {
      TableName.parse(outputTable).requireLastingCatalog(conf);
    }
    requireLocalDir(conf);
    SparkSession spark;
    try {
      spark = SparkSession.builder().config(conf).getOrCreate();
    } catch (Exception e) {
      if (MessageText.firstLine(e).startsWith("Could not parse Master URL")) {
        throw new BadInputException(
            "--master %s is not known here. Give local[N] or spark://HOST:PORT, or use spark-submit."
                .formatted(MessageText.quote(conf.get("spark.master"))));
      }
      throw e;
    }
    // Hadoop's hidden .crc files make a local file unreadable once someone has edited it.
    FileSystem.getLocal(spark.sparkContext().hadoopConfiguration()).setWriteChecksum(false);
    return spark;
  }

  /** With no usable folder for its temporary files, Spark ends the JVM and tells only its log. */
  private static void requireLocalDir(SparkConf conf) throws IOException {
    if (System.getenv("CONTAINER_ID") != null || System.getenv("SPARK_EXECUTOR_DIRS") != null) {
      // YARN, or a standalone worker, has chosen the folders.
      return;
    }
    String folders =
        System.getenv()
            .getOrDefault(
                "SPARK_LOCAL_DIRS",
                conf.get("spark.local.dir", System.getProperty("java.io.tmpdir")));
    IOException failure = null;
    for (String folder : folders.split(",", -1)) {
      try {
        Files.delete(Files.createTempDirectory(Files.createDirectories(Path.of(folder)), null));
        return;
      } catch (IOException e) {
        failure = e;
      }
    }
    throw new IOException(Failures.NO_LOCAL_DIR, failure);
  }

  private static boolean hasHive() {
    return Sessions.class.getResource("/org/apache/spark/sql/hive/HiveSessionStateBuilder.class")
        != null;
  }

  static void stop() {
    if (SparkSession.getDefaultSession().isDefined()) {
      SparkSession.getDefaultSession().get().stop();
    }
  }

  /** Gives a session the job's defaults, where its user has set nothing. */
  static void prepare(SparkSession spark) {
    // Without ANSI mode, Spark 3.5 lets a failed cast in --where drop the row.
    for (String setting : List.of("spark.sql.ansi.enabled", NanoTimestamps.AS_NUMBERS)) {
      spark.conf().set(setting, spark.conf().get(setting, "true"));
    }
    OldDates.allowIn(spark);
  }

  static SparkConf configure(SparkConf conf, @Nullable String master) {
    KryoRules.addTo(conf);
    conf.setIfMissing("spark.ui.showConsoleProgress", "false");
    if (conf.contains("spark.master")) {
      if (master != null && !master.equals(conf.get("spark.master"))) {
        throw new BadInputException(
            "--master %s differs from spark-submit's %s. Give it to spark-submit, before the jar."
                .formatted(master, conf.get("spark.master")));
      }
      return conf;
    }
    conf.setMaster(master == null ? "local[*]" : master);
    conf.setIfMissing("spark.ui.enabled", "false");
    if (master == null || master.startsWith("local")) {
      conf.setIfMissing("spark.driver.host", LOOPBACK);
      conf.setIfMissing("spark.driver.bindAddress", LOOPBACK);
    } else {
      conf.setIfMissing("spark.jars", String.join(",", JavaSparkContext.jarOfClass(Main.class)));
    }
    return conf;
  }
}
