package stickbreak.bench;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.util.List;

/** Clocks, and results as lines of JSON. */
final class Report {
  private Report() {}

  static void print(Object result) {
    try {
      System.out.println(new ObjectMapper().writeValueAsString(result));
    } catch (JsonProcessingException unwritable) {
      throw new UncheckedIOException(unwritable);
    }
  }

  static double now() {
    return System.nanoTime() / 1e9;
  }

  static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }
}
