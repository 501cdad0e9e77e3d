package stickbreak.job.input.columns;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What a column of numbers holds. Facts of consecutive parts add up, however the rows are cut. */
final class NumberFacts implements Serializable {
  private static final long serialVersionUID = 1L;

  long filled;
  double least = Double.POSITIVE_INFINITY;
  double most = Double.NEGATIVE_INFINITY;
  boolean whole = true;

  /** How many values are the one before them plus 1. */
  long unitSteps;

  /** Whether each value is above the one before it. */
  boolean rising = true;

  final DateFacts dates = new DateFacts();

  @Nullable Flaw infinite;

  /** The first cell that is missing, negative or infinite. */
  @Nullable Flaw noWeight;

  /** The first value that is negative or has a fraction. */
  @Nullable Flaw noCount;

  private double first;
  private double last;

  /** NaN is a missing cell. */
  void add(double value, long row) {
    if (noWeight == null && !(value >= 0 && Double.isFinite(value))) {
      noWeight = Flaw.of(value, row);
    }
    if (Double.isNaN(value)) {
      return;
    }
    if (infinite == null && Double.isInfinite(value)) {
      infinite = Flaw.of(value, row);
    }
    whole &= value == Math.rint(value);
    if (noCount == null && (value < 0 || !whole)) {
      noCount = Flaw.of(value, row);
    }
    dates.add(value);
    follow(value);
    last = value;
    least = Math.min(least, value);
    most = Math.max(most, value);
    filled++;
  }

  /** Adds the facts of the rows that follow, which number theirs from {@code offset}. */
  void append(NumberFacts later, long offset) {
    infinite = Flaw.first(infinite, later.infinite, offset);
    noWeight = Flaw.first(noWeight, later.noWeight, offset);
    noCount = Flaw.first(noCount, later.noCount, offset);
    if (later.filled == 0) {
      return;
    }
    dates.append(later.dates);
    follow(later.first);
    last = later.last;
    least = Math.min(least, later.least);
    most = Math.max(most, later.most);
    whole &= later.whole;
    rising &= later.rising;
    unitSteps += later.unitSteps;
    filled += later.filled;
  }

  private void follow(double next) {
    if (filled == 0) {
      first = next;
    } else {
      unitSteps += next - last == 1 ? 1 : 0;
      rising &= next > last;
    }
  }
}
