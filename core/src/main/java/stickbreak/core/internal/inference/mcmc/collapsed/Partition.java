package stickbreak.core.internal.inference.mcmc.collapsed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.runtime.data.Limits;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Buckets;

/** Rows in components, each with its posterior. Emptied labels are used again. */
public final class Partition {
  private final Family family;
  private final Rows rows;
  private final int[] labels;
  private final List<Posterior> components = new ArrayList<>();

  /** Takes over the labels, and changes them in place. */
  public Partition(Family family, Rows rows, int[] labels) {
    this.family = family;
    this.rows = rows;
    this.labels = labels;
    for (int[] members : Buckets.of(labels).groups()) {
      components.add(family.posterior(family.of(rows, members, null)));
    }
  }

  Family family() {
    return family;
  }

  Rows rows() {
    return rows;
  }

  int label(int row) {
    return labels[row];
  }

  /** Labels lie below this; some may hold no row. */
  public int slots() {
    return components.size();
  }

  Posterior component(int label) {
    return components.get(label);
  }

  public int occupied() {
    return (int)
        components.stream().filter(component -> component.statistics().rows() > 0.5).count();
  }

  /** A label that holds no row. */
  int vacancy() {
    for (int label = 0; label < slots(); label++) {
      if (component(label).statistics().rows() < 0.5) {
        return label;
      }
    }
    Statistics none = family.empty();
    Limits.checkComponents(slots() + 1, (slots() + 1L) * none.size());
    components.add(family.posterior(none));
    return slots() - 1;
  }

  /** Moves rows of one component, whose statistics are given, to another. */
  void move(int[] moved, Statistics statistics, int to) {
    int from = labels[moved[0]];
    Statistics left = component(from).statistics().minus(statistics);
    components.set(from, family.posterior(left.rows() > 0.5 ? left : family.empty()));
    components.set(to, family.posterior(component(to).statistics().plus(statistics)));
    for (int row : moved) {
      labels[row] = to;
    }
  }

  /** The rows under either label. */
  IntStream members(int one, int other) {
    return IntStream.range(0, labels.length)
        .filter(row -> labels[row] == one || labels[row] == other);
  }

  Statistics statisticsOf(int[] picked) {
    return family.of(rows, picked, null);
  }

  /** For a few rows, whose sums it takes in doubles. */
  Posterior posteriorOf(int... picked) {
    return family.posterior(
        Arrays.stream(picked)
            .mapToObj(row -> family.of(rows, row))
            .reduce(Statistics::plus)
            .orElseGet(family::empty));
  }

  Posterior union(Posterior[] two) {
    return family.posterior(two[0].statistics().plus(two[1].statistics()));
  }

  /** Makes a component of each group. Together they must hold all rows of some components. */
  void regroup(List<int[]> groups) {
    Posterior empty = family.posterior(family.empty());
    groups.stream().flatMapToInt(Arrays::stream).forEach(row -> components.set(labels[row], empty));
    for (int[] group : groups) {
      int label = vacancy();
      components.set(label, family.posterior(statisticsOf(group)));
      for (int row : group) {
        labels[row] = label;
      }
    }
  }
}
