package stickbreak.core.internal.fit;

import java.util.LinkedHashMap;
import java.util.Map;

/** Times the phases of a fit, each from the end of the one before. */
final class Phases {
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private long start = System.nanoTime();

  void finish(String phase) {
    long now = System.nanoTime();
    seconds.put(phase, Math.rint((now - start) / 1e6) / 1e3);
    start = now;
  }

  Map<String, Double> seconds() {
    return seconds;
  }
}
