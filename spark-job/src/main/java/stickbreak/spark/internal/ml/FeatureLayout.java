package stickbreak.spark.internal.ml;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.data.Roles;

/**
 * The features that a model reads, in its order.
 *
 * @param used whether the feature in a place bears on a row's score
 */
public record FeatureLayout(List<String> names, Roles roles, IntPredicate used) {
  private static final String FIRST_ELEMENT = "[0]";

  /** The features of one column of a table: a single one, or the elements of a vector. */
  public record Span(String column, int first, int width, boolean vector) {}

  public static FeatureLayout of(Model model) {
    return new FeatureLayout(model.columns(), model.roles(), model.usedColumns()::get);
  }

  public static FeatureLayout of(List<String> names, Roles roles) {
    return new FeatureLayout(names, roles, place -> true);
  }

  /** Names that run {@code x[0]}, {@code x[1]} are a vector's, unless the first is a column. */
  public List<Span> spans(Predicate<String> isColumn) {
    List<Span> spans = new ArrayList<>();
    int place = 0;
    while (place < names.size()) {
      String name = names.get(place);
      boolean vector = name.endsWith(FIRST_ELEMENT) && !isColumn.test(name);
      int width = vector ? elements(place) : 1;
      spans.add(new Span(vector ? stem(name) : name, place, width, vector));
      place += width;
    }
    return spans;
  }

  /** How many elements of one vector begin at this place; at least 1. */
  public int elements(int place) {
    if (place >= names.size() || !names.get(place).endsWith(FIRST_ELEMENT)) {
      return 1;
    }
    String stem = stem(names.get(place));
    int count = 1;
    while (place + count < names.size()
        && names.get(place + count).equals(stem + "[" + count + "]")) {
      count++;
    }
    return count;
  }

  /** Whether the features are the elements of one vector, and have no names of their own. */
  boolean isUnnamed() {
    return names.get(0).endsWith(FIRST_ELEMENT) && elements(0) == names.size();
  }

  private static String stem(String name) {
    return name.substring(0, name.length() - FIRST_ELEMENT.length());
  }
}
