package stickbreak.core.internal.encoding;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.math.Indices;

/** Dummy columns, of which a row has at most one set. They are read as one category. */
public record Factor(int[] columns) implements Serializable {
  /** Independent flags would have been set together at least this often. */
  private static final double LEAST_CLASHES = 8;

  /** One for each column, and the last for none of them. */
  public int levels() {
    return columns.length + 1;
  }

  /** NaN if the cells do not say. */
  double level(InputRow row) {
    double level = columns.length;
    int set = 0;
    for (int at = 0; at < columns.length; at++) {
      double value = row.get(columns[at]);
      if (value == 1) {
        level = at;
        set++;
      } else if (Double.isNaN(value)) {
        level = set == 0 ? Double.NaN : level;
      } else if (value != 0) {
        return Double.NaN;
      }
    }
    return set > 1 ? Double.NaN : level;
  }

  /** Among these columns of 0 and 1, by the sample's rows. */
  static List<Factor> find(int[] flags, List<InputRow> rows) {
    List<Candidate> candidates = new ArrayList<>();
    for (int column : flags) {
      BitSet ones = new BitSet();
      Arrays.stream(Indices.where(rows.size(), row -> rows.get(row).get(column) == 1))
          .forEach(ones::set);
      Candidate home = null;
      // A rare level shows little, so only the factor just before it may take it on trust.
      for (int at = candidates.size() - 1; at >= 0 && home == null; at--) {
        Candidate other = candidates.get(at);
        boolean likely =
            at == candidates.size() - 1 || other.clashes(ones, rows.size()) >= LEAST_CLASHES;
        home = likely && !other.ones.intersects(ones) ? other : null;
      }
      if (home == null) {
        home = new Candidate();
        candidates.add(home);
      }
      home.clashes += home.clashes(ones, rows.size());
      home.ones.or(ones);
      home.columns.add(column);
    }
    return candidates.stream()
        .filter(each -> each.clashes >= LEAST_CLASHES)
        .map(each -> new Factor(each.columns.stream().mapToInt(column -> column).toArray()))
        .toList();
  }

  private static final class Candidate {
    final List<Integer> columns = new ArrayList<>();
    final BitSet ones = new BitSet();
    double clashes;

    double clashes(BitSet other, int rows) {
      return (double) ones.cardinality() * other.cardinality() / rows;
    }
  }
}
