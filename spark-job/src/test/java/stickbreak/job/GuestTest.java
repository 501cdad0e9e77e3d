package stickbreak.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stickbreak.spark.Sparks;

/** {@link Main#main} inside a JVM whose Spark is running already. */
class GuestTest {
  private static final String HOSTS_LOGGER = "some.notebook";

  @TempDir Path folder;

  @Test
  void theHostIsLeftAsItWas() throws IOException {
    SparkSession host = Sparks.session();
    host.sql("create temp view guests as select id + 0.5d x from range(30)");
    FileSystem local = FileSystem.getLocal(host.sparkContext().hadoopConfiguration());
    local.setWriteChecksum(true);
    Configurator.setLevel(HOSTS_LOGGER, Level.INFO);
    Object settings = host.conf().getAll();
    Path result = folder.resolve("out");

    Main.main(new String[] {"fit", "--table=guests", "--rounds=3", "--output=" + result});

    assertThat(host.sparkContext().isStopped()).isFalse();
    assertThat(SparkSession.active()).isSameAs(host);
    assertThat((Object) host.conf().getAll()).isEqualTo(settings);
    assertThat(LogManager.getLogger(HOSTS_LOGGER).getLevel()).isEqualTo(Level.INFO);
    local.create(new org.apache.hadoop.fs.Path(folder.resolve("own").toUri())).close();
    assertThat(folder.resolve(".own.crc")).exists();
    assertThat(Jobs.answers(result)).hasSize(30);
    try (Stream<Path> files = Files.walk(result)) {
      assertThat(files).noneMatch(file -> file.toString().endsWith(".crc"));
    }
    host.sql("drop view guests");
  }

  @Test
  void aFailureIsThrownAndEndsNothing() {
    SparkSession host = Sparks.session();
    for (String flag : List.of("--unknown", "--input=" + folder.resolve("absent"))) {
      assertThatThrownBy(() -> Main.main(new String[] {"fit", flag, "--output=" + folder}))
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContaining(flag.split("=", -1)[0]);
    }
    assertThat(host.sparkContext().isStopped()).isFalse();
  }
}
