package stickbreak.job.input.columns;

import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import stickbreak.core.internal.runtime.data.Limits;
import stickbreak.spark.internal.ml.CellText;

/** The labels that a categorical column holds, up to one more than the limit. */
final class Categories implements Serializable {
  private static final long serialVersionUID = 1L;

  private final HashSet<String> labels = new HashSet<>();
  long filled;

  void add(String text) {
    filled++;
    if (!tooMany()) {
      labels.add(CellText.label(text));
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
    labels.forEach(label -> dates.add(CellText.number(label)));
    return dates;
  }

  /** Nothing if all are numbers, which then stand for themselves in the model. */
  List<String> dictionary() {
    return labels.stream().anyMatch(label -> Double.isNaN(CellText.number(label)))
        ? labels.stream().sorted().toList()
        : List.of();
  }
}
