package stickbreak.core.internal.runtime.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class EnvelopeTest {
  private static final Envelope ENVELOPE = new Envelope("stickbreak-toy", 2);

  private record Toy(int rows) {}

  private static Toy read(String json) throws IOException {
    return StoredJson.find(new ByteArrayInputStream(json.getBytes(UTF_8)), "toy", false)
        .orElseThrow()
        .parse(ENVELOPE, "toys", (mapper, bytes) -> mapper.readValue(bytes, Toy.class));
  }

  @Test
  void theContentsFieldsFollowTheFormatAndTheVersion() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ENVELOPE.write(new Toy(7), out);
    assertThat(out.toString(UTF_8))
        .isEqualTo("{\"format\":\"stickbreak-toy\",\"version\":2,\"rows\":7}");
    assertThat(read(out.toString(UTF_8))).isEqualTo(new Toy(7));
  }

  @Test
  void anUnknownFieldIsDamage() {
    assertThatThrownBy(
            () -> read("{\"format\":\"stickbreak-toy\",\"version\":2,\"rows\":7,\"x\":1}"))
        .hasMessageContaining("damaged");
  }

  @Test
  void aFileThatIsCutShortAnywhereCountsAsAbsent() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ENVELOPE.pack(new Toy(7), out);
    for (int length = 0; length <= out.size(); length++) {
      ByteArrayInputStream in = new ByteArrayInputStream(out.toByteArray(), 0, length);
      assertThat(StoredJson.find(in, "toy", true).isPresent()).isEqualTo(length == out.size());
    }
  }
}
