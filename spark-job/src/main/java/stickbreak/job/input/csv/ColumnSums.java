package stickbreak.job.input.csv;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** What one column adds up to. Its decimal mark is not known yet, so both are tried. */
final class ColumnSums implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The numbers that one decimal mark can read. */
  static final class Sum implements Serializable {
    private static final long serialVersionUID = 1L;
    final Notation notation;
    double total;
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    long count;
    long nonzero;

    private Sum(Notation notation) {
      this.notation = notation;
    }

    double largest() {
      return Math.max(-least, most);
    }

    private void add(double value) {
      total += value;
      least = Math.min(least, value);
      most = Math.max(most, value);
      count++;
      nonzero += value == 0 ? 0 : 1;
    }

    private void merge(Sum other) {
      total += other.total;
      least = Math.min(least, other.least);
      most = Math.max(most, other.most);
      count += other.count;
      nonzero += other.nonzero;
    }
  }

  private final Sum point = new Sum(Notation.POINT);
  private final Sum comma = new Sum(Notation.COMMA);
  private long words;
  private long blanks;

  void add(ParsedCell cell) {
    switch (cell.kind()) {
      case WHOLE, ZERO_PADDED, UNMARKED -> {
        double value = cell.value(Notation.POINT);
        point.add(value);
        comma.add(value);
      }
      case POINT -> point.add(cell.value(Notation.POINT));
      case COMMA -> comma.add(cell.value(Notation.COMMA));
      case POINT_OR_THOUSANDS, COMMA_OR_THOUSANDS -> {
        point.add(cell.value(Notation.POINT));
        comma.add(cell.value(Notation.COMMA));
      }
      case MISSING -> blanks++;
      case FORMATTED, BOOLEAN, TEXT -> words++;
    }
  }

  ColumnSums merge(ColumnSums other) {
    point.merge(other.point);
    comma.merge(other.comma);
    words += other.words;
    blanks += other.blanks;
    return this;
  }

  boolean holdsNumbers() {
    return Math.max(point.count, comma.count) > words;
  }

  boolean isNeverBlank() {
    return blanks == 0;
  }

  /** The sums that a cell could be compared with: those whose mark reads it and the column best. */
  List<Sum> sumsFor(ParsedCell cell) {
    List<Sum> sums = new ArrayList<>(List.of(point, comma));
    long best = Math.max(point.count, comma.count);
    sums.removeIf(sum -> !holdsNumbers() || sum.count < best || !sum.notation.accepts(cell.kind()));
    return sums;
  }
}
