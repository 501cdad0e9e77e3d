package stickbreak.core.internal.runtime.run;

import java.util.LinkedHashMap;
import java.util.Map;

/** Times the phases of a fit, each from the end of the one before. */
public final class Phases {
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private long start = System.nanoTime();

  public void finish(String phase) {
    long now = System.nanoTime();
    seconds.put(phase, Math.rint((now - start) / 1e6) / 1e3);
    start = now;
  }

  public Map<String, Double> seconds() {
    return seconds;
  }
}
