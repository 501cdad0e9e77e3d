package stickbreak.job.input.columns;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import stickbreak.job.input.Header;
import stickbreak.spark.internal.engine.InputVectors;

/**
 * A column of the input that a run uses.
 *
 * @param width how many of the model's features it gives
 * @param labels for a category, the dictionary that turns it into a number; empty if it is one
 */
record UsedColumn(int position, Reading reading, int width, List<String> labels)
    implements Serializable {
  /** How a column's cells are read. */
  enum Reading {
    NUMBER,
    CATEGORY,
    VECTOR,
    TEXT
  }

  static ColumnFacts.Layout layout(List<UsedColumn> features) {
    return new ColumnFacts.Layout(
        positions(features, Reading.NUMBER),
        positions(features, Reading.CATEGORY),
        positions(features, Reading.VECTOR));
  }

  static List<String> names(Header header, List<UsedColumn> features) {
    List<String> names = new ArrayList<>();
    for (UsedColumn feature : features) {
      String name = header.name(feature.position);
      names.addAll(
          feature.reading == Reading.VECTOR
              ? InputVectors.numbered(name, feature.width)
              : List.of(name));
    }
    return names;
  }

  private static List<Integer> positions(List<UsedColumn> features, Reading reading) {
    return features.stream()
        .filter(each -> each.reading == reading)
        .map(UsedColumn::position)
        .toList();
  }
}
