package stickbreak.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import stickbreak.core.BadInputException;

class SessionsTest {
  @Test
  void embeddedSparkListensOnLoopbackOnly() {
    SparkConf conf = Sessions.configure(new SparkConf(false), null);
    assertThat(conf.get("spark.master")).isEqualTo("local[*]");
    assertThat(conf.get("spark.driver.bindAddress")).isEqualTo("127.0.0.1");
    assertThat(conf.get("spark.ui.enabled")).isEqualTo("false");
  }

  @Test
  void masterOfSparkSubmitIsKeptAndCannotBeContradicted() {
    SparkConf submitted = new SparkConf(false).setMaster("local[3]");
    assertThat(Sessions.configure(submitted, null).get("spark.master")).isEqualTo("local[3]");
    assertThatThrownBy(() -> Sessions.configure(submitted, "local[1]"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("before the jar");
  }
}
