package stickbreak.core.internal.runtime.data;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The columns that the user has declared, by their places among the input columns.
 *
 * @param labels for a categorical column of text, what its values 0, 1, … stand for
 */
public record Roles(
    Set<Integer> categorical, Set<Integer> counts, Map<Integer, List<String>> labels)
    implements Serializable {
  public static final Roles NONE = new Roles(Set.of(), Set.of(), Map.of());

  public boolean declares(int column) {
    return categorical.contains(column) || counts.contains(column);
  }

  public int size() {
    return categorical.size() + counts.size();
  }
}
