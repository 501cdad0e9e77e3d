package stickbreak.core.internal.runtime.diagnostics;

import java.io.Serializable;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import stickbreak.core.internal.runtime.settings.Message;

/**
 * Whether the kept rounds can be trusted as draws from the posterior.
 *
 * @param quantities empty if too few rounds were kept to tell
 */
public record Diagnostics(boolean converged, Map<String, Mixing> quantities)
    implements Serializable {
  public static final double GOOD_R_HAT = 1.05;
  public static final double ENOUGH_SAMPLES = 100;

  /** From each quantity's values by chain and round. */
  public static Diagnostics of(Map<String, double[][]> traces) {
    Map<String, Mixing> quantities = new LinkedHashMap<>();
    traces.forEach(
        (name, chains) -> {
          if (chains[0].length >= Mixing.LEAST_ROUNDS) {
            quantities.put(name, Mixing.of(chains));
          }
        });
    return new Diagnostics(
        !quantities.isEmpty() && quantities.values().stream().allMatch(Diagnostics::isGood),
        quantities);
  }

  public static boolean isGood(Mixing mixing) {
    return mixing.rHat() <= GOOD_R_HAT && mixing.effectiveSamples() >= ENOUGH_SAMPLES;
  }

  /**
   * In plain words, if chains that kept this many draws in all have not converged. {@code parts} is
   * what they count.
   */
  public Optional<Message> warning(int draws, String parts) {
    if (converged) {
      return Optional.empty();
    }
    String reason =
        quantities.entrySet().stream()
            .filter(entry -> !isGood(entry.getValue()) && draws >= ENOUGH_SAMPLES)
            .min(Comparator.comparingDouble(entry -> entry.getValue().effectiveSamples()))
            .map(
                worst ->
                    worst.getKey().replace("components", parts) + " has " + fault(worst.getValue()))
            .orElse(draws + " draws are too few to show it");
    return Optional.of(
        Message.of(
            "The sampler has not converged: %s. The uncertainty may be understated. Raise {rounds}"
                + " for a fuller posterior.",
            reason));
  }

  private static String fault(Mixing mixing) {
    return mixing.rHat() > GOOD_R_HAT
        ? String.format(Locale.ROOT, "R-hat %.2f, above %.2f", mixing.rHat(), GOOD_R_HAT)
        : String.format(
            Locale.ROOT,
            "%.0f effective samples, short of %.0f",
            Math.floor(mixing.effectiveSamples()),
            ENOUGH_SAMPLES);
  }
}
