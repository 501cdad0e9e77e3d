package stickbreak.core.internal.mixture.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.json.StoredJson;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.settings.Settings;

class StateFormatTest {
  /** The file is of 20 batches of 500 rows about the first three centres, and 50 rows that wait. */
  @Test
  void aStreamGoesOnFromVersion1() throws IOException {
    double[][] centres = {{0, 0}, {10, 0}, {0, 10}, {10, 10}};
    StreamLearner learner;
    try (InputStream in =
        Objects.requireNonNull(getClass().getResourceAsStream("/stream-format-1/state.json.gz"))) {
      learner = StreamLearner.read(StoredJson.read(in, "state"), Settings.defaults());
    }
    assertThat(learner.batches()).isEqualTo(21);
    assertThat(learner.rows()).isEqualTo(10_050);
    List<StreamEvent> events =
        Streams.feed(
            learner, Streams.gaussians(centres), new double[] {4, 3, 2, 1}, 2, 500, new Rng(2));
    assertThat(events).extracting(StreamEvent::batch).containsExactly(21L);
    Model model = Objects.requireNonNull(learner.model());
    assertThat(Arrays.stream(centres).map(centre -> model.score(centre).cluster()))
        .containsExactly(0, 1, 2, 3);
  }
}
