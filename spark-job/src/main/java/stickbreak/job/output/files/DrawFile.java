package stickbreak.job.output.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.prior.sticks.Stick;
import stickbreak.core.internal.bayes.prior.sticks.Sticks;
import stickbreak.core.internal.inference.mcmc.RoundKeys;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.settings.Settings;

/**
 * {@code draws/} and {@code sticks/}: the chains' labels and sticks, streamed from the driver with
 * no Spark job.
 */
public final class DrawFile implements Closeable {
  private static final String PART = "/part-00000.csv";

  private final Writer draws;
  private final @Nullable Writer sticks;
  private final boolean severalChains;
  private final long seed;
  private long drawsWithUnnumbered;

  public DrawFile(ResultFolder folder, Settings settings, boolean transcodes) throws IOException {
    severalChains = settings.get(Settings.CHAINS) > 1;
    seed = settings.get(Settings.SEED);
    String end = severalChains ? ",chain\n" : "\n";
    draws = folder.create(ResultFolder.DRAWS + PART);
    draws.write("round,row,component" + (transcodes ? ",stick,weight" : "") + end);
    sticks = transcodes ? folder.create(ResultFolder.STICKS + PART) : null;
    if (sticks != null) {
      sticks.write("round,stick,weight,component" + end);
    }
  }

  public void write(int chain, int round, int[] componentByRow, Sticks ofDraw) {
    String end = severalChains ? "," + chain + "\n" : "\n";
    Map<Integer, String> cellsByComponent = new HashMap<>();
    try {
      if (sticks != null) {
        // Its own stream of numbers, so that asking for sticks changes no draw.
        List<Stick> listed =
            ofDraw.list(~new RoundKeys(seed, chain, round).key(Keys.Purpose.SUMMARY));
        for (Stick stick : listed) {
          String cells =
              ","
                  + (stick.number() == Stick.UNNUMBERED ? "" : stick.number())
                  + ","
                  + stick.weight();
          boolean occupied = stick.component() != Stick.UNOCCUPIED;
          sticks.write(round + cells + "," + (occupied ? stick.component() : "") + end);
          if (occupied) {
            cellsByComponent.put(stick.component(), cells);
          }
        }
        drawsWithUnnumbered +=
            listed.stream().anyMatch(stick -> stick.number() == Stick.UNNUMBERED) ? 1 : 0;
      }
      for (int row = 0; row < componentByRow.length; row++) {
        String cells =
            sticks == null ? "" : cellsByComponent.getOrDefault(componentByRow[row], ",,");
        draws.write(round + "," + row + "," + componentByRow[row] + cells + end);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public List<String> warnings() {
    return drawsWithUnnumbered == 0
        ? List.of()
        : List.of(
            String.format(
                Locale.ROOT,
                "In %,d of the draws, a component lies behind more than %,d unoccupied sticks: its"
                    + " weight is written, and its stick is left empty. A lower --discount or"
                    + " --alpha brings sticks nearer.",
                drawsWithUnnumbered,
                Sticks.MOST_UNOCCUPIED));
  }

  @Override
  public void close() throws IOException {
    try (draws) {
      if (sticks != null) {
        sticks.close();
      }
    }
  }
}
