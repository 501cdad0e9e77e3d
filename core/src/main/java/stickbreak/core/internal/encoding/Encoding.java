package stickbreak.core.internal.encoding;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.bayes.family.ColumnMoments;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.data.Roles;
import stickbreak.core.internal.runtime.math.Logs;

/**
 * The map from the user's rows to those that the families see: transformed measurements, then
 * categories as numbers from 0, then counts, then factors, then words. Model files hold it field
 * for field.
 *
 * @param transforms of the measurements, in order; the first is their {@link Scaling}
 * @param constants the one value of each column that the fit leaves out, by its place
 * @param counts the places of Poisson columns
 * @param words the places of the multinomial's columns, rising: those that the fit saw
 */
public record Encoding(
    List<String> names,
    Map<Integer, Double> constants,
    List<Transform> transforms,
    List<Categories> categories,
    int[] counts,
    List<Factor> factors,
    int[] words)
    implements Serializable {
  /** Floats hold whole numbers up to here to one part in 10⁷, finer than a Poisson's spread. */
  private static final double LARGEST_COUNT = 1e12;

  /**
   * A categorical column.
   *
   * @param values rising
   * @param labels what the values 0, 1, … stand for; empty if they are the user's own numbers
   */
  public record Categories(int column, double[] values, List<String> labels)
      implements Serializable {
    public String label(int category) {
      double value = values[category];
      return labels.isEmpty()
          ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
          : labels.get((int) value);
    }
  }

  /**
   * One row as a family takes it.
   *
   * @param logJacobian what turns a family's log density into that of the user's row
   */
  public record Encoded(double[] row, double logJacobian) implements Serializable {}

  public Encoding(
      List<String> names,
      Map<Integer, Double> constants,
      List<Transform> transforms,
      List<Categories> categories,
      int[] counts,
      int[] words) {
    this(names, constants, transforms, categories, counts, List.of(), words);
  }

  public Scaling scaling() {
    return (Scaling) transforms.get(0);
  }

  /** With another transform after the scaling. */
  Encoding through(Transform last) {
    return new Encoding(
        names, constants, List.of(scaling(), last), categories, counts, factors, words);
  }

  /** Whether each encoded measurement is one of the user's columns. */
  public boolean keepsColumns() {
    return transforms.size() == 1;
  }

  /** How many of the encoded columns are measurements. */
  public int measurements() {
    return transforms.get(transforms.size() - 1).width();
  }

  /** Whether all rows are the same. One column then stays, as pure jitter. */
  @JsonIgnore
  public boolean isConstant() {
    return constants.size() == names.size();
  }

  /** The names of the columns that were constant or empty, and so are left out. */
  public List<String> constantNames() {
    return constants.keySet().stream().map(names::get).toList();
  }

  public int columns() {
    return measurements() + categories.size() + counts.length + factors.size();
  }

  /** Null for a row with no usable value. A category or word that the fit never saw is none. */
  public @Nullable Encoded encode(InputRow input) {
    double[] row = new double[columns()];
    double logJacobian = 0;
    boolean usable = false;
    double[] values = measurements() == 0 ? row : input.toDense();
    for (int step = 0; step < transforms.size(); step++) {
      Transform transform = transforms.get(step);
      double[] next = step == transforms.size() - 1 ? row : new double[transform.width()];
      logJacobian += transform.apply(values, next);
      values = next;
      for (int at = 0; !usable && at < transform.width(); at++) {
        usable = !Double.isNaN(values[at]);
      }
      if (!usable) {
        Arrays.fill(row, 0, measurements(), Double.NaN);
        break;
      }
    }
    int at = measurements();
    for (Categories column : categories) {
      int category = Arrays.binarySearch(column.values, input.get(column.column) + 0.0);
      usable |= category >= 0;
      row[at++] = category < 0 ? Double.NaN : category;
    }
    for (int column : counts) {
      row[at] = count(column, input.get(column), true);
      usable |= !Double.isNaN(row[at++]);
    }
    for (Factor factor : factors) {
      row[at] = factor.level(input);
      usable |= !Double.isNaN(row[at++]);
    }
    if (words.length > 0) {
      return withWords(input, row, logJacobian, usable);
    }
    return usable ? new Encoded(row, logJacobian) : null;
  }

  private @Nullable Encoded withWords(
      InputRow input, double[] cells, double logJacobian, boolean usable) {
    double[] row = Arrays.copyOf(cells, cells.length + 2 * input.values().length);
    int size = cells.length;
    double length = 0;
    double logCoefficient = 0;
    for (int stored = 0; stored < input.values().length; stored++) {
      double value = input.values()[stored];
      int word =
          value == 0 || Double.isNaN(value) ? -1 : Arrays.binarySearch(words, input.column(stored));
      if (word >= 0) {
        row[size++] = word;
        row[size++] = count(input.column(stored), value, false);
        length += value;
        logCoefficient -= Logs.rising(1, value);
      }
    }
    return usable || length > 0
        ? new Encoded(
            Arrays.copyOf(row, size), logJacobian + logCoefficient + Logs.rising(1, length))
        : null;
  }

  private double count(int column, double value, boolean whole) {
    if (value < 0 || value > LARGEST_COUNT || (whole && value % 1 > 0)) {
      throw new BadInputException(
          "Column '%s' holds %s, but a count is a %snumber from 0 to 10^12: mend the cell, or cluster the column as a measurement."
              .formatted(names.get(column), value, whole ? "whole " : ""));
    }
    return value;
  }

  /** The user's columns that are encoded. */
  public BitSet used() {
    BitSet used = new BitSet();
    scaling().columns().forEach(scale -> used.set(scale.column()));
    categories.forEach(each -> used.set(each.column()));
    factors.forEach(factor -> Arrays.stream(factor.columns()).forEach(used::set));
    IntStream.concat(Arrays.stream(counts), Arrays.stream(words)).forEach(used::set);
    return used;
  }

  /** The columns' declared kinds. */
  public Roles roles() {
    return new Roles(
        categories.stream().map(Categories::column).collect(Collectors.toSet()),
        Arrays.stream(counts).boxed().collect(Collectors.toSet()),
        categories.stream()
            .filter(column -> !column.labels.isEmpty())
            .collect(Collectors.toMap(Categories::column, Categories::labels)));
  }

  /**
   * Encoded rows described in the user's columns and units, less the jitter that the fit added. A
   * categorical column's mean is its commonest value, as is a factor's. Words are left out.
   */
  public ColumnMoments restore(ColumnMoments encoded) {
    ColumnMoments measured = restoreMeasurements(encoded);
    int scaled = scaling().width();
    int[] columns =
        IntStream.concat(
                scaling().columns().stream().mapToInt(ColumnScale::column),
                IntStream.concat(
                    categories.stream().mapToInt(Categories::column), Arrays.stream(counts)))
            .toArray();
    int[] places = new int[names.size()];
    Arrays.fill(places, -1);
    IntStream.range(0, columns.length)
        .forEach(at -> places[columns[at]] = constants.containsKey(columns[at]) ? -1 : at);
    int shift = measurements() - scaled;
    BitSet commonest = new BitSet();
    for (int at = 0; at < factors.size(); at++) {
      int level = (int) encoded.meanOf(columns() - factors.size() + at);
      Arrays.stream(factors.get(at).columns()).skip(level).limit(1).forEach(commonest::set);
    }
    return ColumnMoments.of(
        column -> {
          int at = places[column];
          if (at < scaled) {
            return at < 0
                ? constants.getOrDefault(column, commonest.get(column) ? 1.0 : 0.0)
                : measured.meanOf(at);
          }
          double mean = encoded.meanOf(at + shift);
          return at - scaled < categories.size()
              ? categories.get(at - scaled).values[(int) mean]
              : mean;
        },
        (first, second) -> {
          int one = places[first];
          int other = places[second];
          if (Math.min(one, other) >= 0 && Math.max(one, other) < scaled) {
            return measured.covarianceOf(one, other);
          }
          return one == other && one >= 0 ? encoded.covarianceOf(one + shift, one + shift) : 0;
        });
  }

  /** An encoded row in the user's columns and units, without its words. Not for an embedding. */
  public double[] decode(double[] encoded) {
    ColumnMoments point = restore(ColumnMoments.of(at -> encoded[at], (one, other) -> 0));
    return IntStream.range(0, names.size()).mapToDouble(point::meanOf).toArray();
  }

  private ColumnMoments restoreMeasurements(ColumnMoments encoded) {
    ColumnMoments moments = encoded;
    for (int step = transforms.size() - 1; step > 0; step--) {
      moments = transforms.get(step).restore(moments);
    }
    ColumnMoments standard = moments;
    return scaling()
        .restore(
            ColumnMoments.of(
                standard::meanOf,
                (one, other) -> {
                  double jitter = keepsColumns() ? scaling().columns().get(one).jitter() : 0;
                  double covariance = standard.covarianceOf(one, other);
                  return one == other ? Math.max(0, covariance - jitter * jitter) : covariance;
                }));
  }
}
