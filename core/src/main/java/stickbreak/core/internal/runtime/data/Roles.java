package stickbreak.core.internal.runtime.data;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * The columns that the user has declared, by their places among the input columns.
 *
 * @param labels for a categorical column of text, what its values 0, 1, … stand for
 * @param dates the measurements that are seconds since 1970
 */
public record Roles(
    Set<Integer> categorical,
    Set<Integer> counts,
    Map<Integer, List<String>> labels,
    Set<Integer> dates)
    implements Serializable {
  public static final Roles NONE = new Roles(Set.of(), Set.of(), Map.of());

  public Roles(Set<Integer> categorical, Set<Integer> counts, Map<Integer, List<String>> labels) {
    this(categorical, counts, labels, Set.of());
  }

  public Roles withDates(Collection<Integer> places) {
    return new Roles(categorical, counts, labels, new TreeSet<>(places));
  }

  public boolean declares(int column) {
    return categorical.contains(column) || counts.contains(column);
  }

  public int size() {
    return categorical.size() + counts.size();
  }
}
