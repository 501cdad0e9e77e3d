package stickbreak.core.internal.runtime.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * What only some tables' rows have.
 *
 * @param weights by row; empty if all are 1
 * @param words each row's word counts
 * @param missing each row's missing Gaussian columns, with the values that stand in for them
 */
public record Extras(float[] weights, Entries words, Entries missing) implements Serializable {
  public static final Extras NONE = new Extras(new float[0], Entries.NONE, Entries.NONE);

  Extras select(int[] picked) {
    float[] selected =
        Vectors.floats(weights.length == 0 ? 0 : picked.length, row -> weights[picked[row]]);
    return new Extras(selected, words.select(picked), missing.select(picked));
  }

  /** The parts one after another, given how many rows each has. */
  static Extras join(List<Extras> parts, int[] sizes) {
    boolean weighted = parts.stream().anyMatch(part -> part.weights.length > 0);
    float[] weights = new float[weighted ? Arrays.stream(sizes).sum() : 0];
    for (int part = 0, at = 0; weighted && part < sizes.length; at += sizes[part++]) {
      System.arraycopy(parts.get(part).weights, 0, weights, at, sizes[part]);
    }
    return new Extras(
        weights,
        joinEntries(parts.stream().map(Extras::words).toList(), sizes),
        joinEntries(parts.stream().map(Extras::missing).toList(), sizes));
  }

  private static Entries joinEntries(List<Entries> parts, int[] sizes) {
    int total = parts.stream().mapToInt(part -> part.keys().length).sum();
    Entries.Builder joined = new Entries.Builder(total);
    for (int part = 0; total > 0 && part < sizes.length; part++) {
      for (int row = 0; row < sizes[part]; row++) {
        joined.addRow(parts.get(part), row);
      }
    }
    return joined.build();
  }
}
