package stickbreak.job.input.columns;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import stickbreak.core.internal.runtime.data.Limits;

/** The labels that a categorical column holds, up to one more than the limit. */
final class Categories implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final Pattern WHOLE_WITH_POINT = Pattern.compile("-?(0|[1-9]\\d*)\\.0+");
  private static final Pattern DOUBLE_IN_EXPONENT = Pattern.compile("-?[1-9]\\.\\d+E-?\\d{1,2}");

  /** Short enough that a double tells any two apart. */
  private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,14})(\\.\\d*[1-9])?");

  private final HashSet<String> labels = new HashSet<>();
  long filled;

  /** One spelling for what formats write differently: 3 and 3.0, true and TRUE. */
  static String label(String text) {
    if (text.indexOf('.') > 0
        && (WHOLE_WITH_POINT.matcher(text).matches()
            || DOUBLE_IN_EXPONENT.matcher(text).matches())) {
      return new BigDecimal(text).stripTrailingZeros().toPlainString();
    }
    return text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")
        ? text.toLowerCase(Locale.ROOT)
        : text;
  }

  /** The value of a label that is a plain number, and otherwise NaN. */
  static double number(String label) {
    return NUMBER.matcher(label).matches() ? Double.parseDouble(label) : Double.NaN;
  }

  void add(String text) {
    filled++;
    if (!tooMany()) {
      labels.add(label(text));
    }
  }

  void append(Categories later) {
    filled += later.filled;
    if (!tooMany()) {
      labels.addAll(later.labels);
    }
  }

  boolean tooMany() {
    return labels.size() > Limits.CATEGORIES;
  }

  int size() {
    return labels.size();
  }

  /** Of the distinct labels; one that is no number fits no date. */
  DateFacts dates() {
    DateFacts dates = new DateFacts();
    labels.forEach(label -> dates.add(number(label)));
    return dates;
  }

  /** Nothing if all are numbers, which then stand for themselves in the model. */
  List<String> dictionary() {
    return labels.stream().anyMatch(label -> Double.isNaN(number(label)))
        ? labels.stream().sorted().toList()
        : List.of();
  }
}
