package stickbreak.spark.internal.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;
import stickbreak.core.internal.runtime.json.StoredJson;

class StreamStateTest {
  @Test
  void firstFormatIsStillRead() throws IOException {
    try (InputStream in =
        getClass().getResourceAsStream("/stickbreak/spark/stream-checkpoint-v1.json.gz")) {
      StreamState state = StreamState.read(StoredJson.read(in, "fixture"));
      assertThat(state.batches()).isEqualTo(24);
      assertThat(state.badRows()).isEqualTo(1);
      assertThat(state.columns()).containsExactly("x", "y");
      assertThat(state.events()).containsEntry("birth", 1L);
    }
  }
}
