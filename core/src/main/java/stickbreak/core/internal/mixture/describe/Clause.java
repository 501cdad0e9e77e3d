package stickbreak.core.internal.mixture.describe;

import java.util.Arrays;
import java.util.List;
import stickbreak.core.internal.mixture.model.ColumnKind;
import stickbreak.core.internal.mixture.model.Rule;
import stickbreak.core.internal.runtime.math.Quantiles;

/**
 * A condition on one column, by its place in a list of columns.
 *
 * @param above infinite if there is no such bound, as is {@code atMost}
 * @param anyOf places among the column's labels; empty for a range
 */
record Clause(int column, double above, double atMost, int[] anyOf) {
  private static final int LONGEST_TEXT = 30;

  /** A range lies at one end if this share of the rows outside it lie on one side. */
  private static final double ONE_SIDED = 0.8;

  boolean holds(SampledColumn cells, int row) {
    if (cells.isOrdered()) {
      return cells.values()[row] > above && cells.values()[row] <= atMost;
    }
    for (int token : cells.tokens(row)) {
      for (int wanted : anyOf) {
        if (token == wanted) {
          return true;
        }
      }
    }
    return false;
  }

  Rule.Condition condition(SampledColumn cells) {
    return new Rule.Condition(
        cells.name(),
        cells.kind(),
        Double.isFinite(above) ? above : null,
        Double.isFinite(atMost) ? atMost : null,
        labels(cells));
  }

  private List<String> labels(SampledColumn cells) {
    return Arrays.stream(anyOf).mapToObj(cells.labels()::get).toList();
  }

  String text(SampledColumn cells) {
    if (!cells.isOrdered()) {
      String verb = cells.kind() == ColumnKind.TEXT ? " has " : anyOf.length == 1 ? " = " : " in ";
      String listed = String.join(", ", labels(cells));
      return cells.name()
          + verb
          + (anyOf.length == 1
              ? listed
              : (cells.kind() == ColumnKind.TEXT ? "any of (" : "(") + listed + ")");
    }
    if (!Double.isFinite(atMost)) {
      return cells.name() + " > " + bound(cells, above);
    }
    return (Double.isFinite(above) ? bound(cells, above) + " < " : "")
        + cells.name()
        + " <= "
        + bound(cells, atMost);
  }

  private static String bound(SampledColumn cells, double value) {
    return cells.kind() == ColumnKind.DATE ? DateText.of(value) : Thresholds.text(value);
  }

  /** In a few words, for a name. {@code own} are the cluster's rows. */
  String trait(SampledColumn cells, int[] own) {
    String name = shortened(cells.name());
    return switch (cells.kind()) {
      case TEXT -> String.join(", ", labels(cells));
      case CATEGORY -> name + " = " + shortened(String.join(" or ", labels(cells)));
      case DATE -> {
        double[] dates = cells.sorted(own);
        yield name
            + " around "
            + DateText.of(
                Quantiles.at(dates, 0.5), Quantiles.at(dates, 1) - Quantiles.at(dates, 0));
      }
      case NUMBER -> level(cells.values()) + " " + name;
    };
  }

  private String level(double[] values) {
    boolean amounts = Arrays.stream(values).noneMatch(value -> value < 0);
    if (amounts && (atMost == 0 || (above == 0 && !Double.isFinite(atMost)))) {
      return atMost == 0 ? "no" : "with";
    }
    double lower = (double) Arrays.stream(values).filter(value -> value <= above).count();
    double share =
        lower / (lower + (double) Arrays.stream(values).filter(value -> value > atMost).count());
    return share >= ONE_SIDED ? "high" : share <= 1 - ONE_SIDED ? "low" : "medium";
  }

  static String shortened(String text) {
    return text.codePointCount(0, text.length()) <= LONGEST_TEXT
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST_TEXT - 3)) + "...";
  }
}
