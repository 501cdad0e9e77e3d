package stickbreak.core.internal.inference.mcmc;

import static stickbreak.core.internal.runtime.data.Rows.TILE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Density;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.bayes.prior.PartitionPrior;
import stickbreak.core.internal.runtime.data.Limits;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.kernel.Kernel;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Weights;

/** The collapsed components of one shard during one sweep, and the choice of opening another. */
final class LocalComponents {
  /** Stands for a new component among the choices. */
  static final int NEW = -2;

  /** Room in the screen for rounding, and for components born within the tile. */
  private static final float MARGIN = 0.7f;

  private static final class Component {
    final int label;
    Posterior posterior;
    @Nullable Density predictive;
    boolean screened;

    Component(int label, Posterior posterior) {
      this.label = label;
      this.posterior = posterior;
    }
  }

  private final Family family;
  private final LocalPriorWeights priorWeights;
  private final Rows rows;
  private final float[] logPriorPredictive;
  private final List<Component> components = new ArrayList<>();
  private final List<@Nullable Component> byLabel = new ArrayList<>();
  private final float[] terms = new float[TILE];
  private int nextLabel;
  private double localCount;
  private boolean stale;
  private float slack;

  LocalComponents(
      Family family,
      LocalPriorWeights priorWeights,
      Rows rows,
      float[] logPriorPredictive,
      int known) {
    this.family = family;
    this.priorWeights = priorWeights;
    this.rows = rows;
    this.logPriorPredictive = logPriorPredictive;
    this.nextLabel = known;
  }

  /** By label, the rows of each component that is not shared and lies wholly on this shard. */
  static List<int[]> members(int[] labels, WeightedDensities shared, long[] sizes) {
    if (IntStream.range(0, sizes.length).allMatch(shared::offers)) {
      return List.of();
    }
    int[] unshared = new int[labels.length];
    Arrays.setAll(unshared, row -> shared.offers(labels[row]) ? -1 : labels[row]);
    Buckets members = Buckets.of(unshared, sizes.length);
    return IntStream.range(0, sizes.length)
        .mapToObj(
            label -> members.of(label).length == sizes[label] ? members.of(label) : new int[0])
        .toList();
  }

  /** Takes those components. */
  void adopt(int[] labels, WeightedDensities shared, long[] sizes) {

    List<int[]> members = members(labels, shared, sizes);
    for (int label = 0; label < members.size(); label++) {
      if (members.get(label).length > 0) {
        Statistics statistics = family.of(rows, members.get(label), null);
        open(label, statistics);
        localCount += statistics.count();
      }
    }
  }

  boolean holds(int label) {
    return find(label) != null;
  }

  private @Nullable Component find(int label) {
    return label >= 0 && label < byLabel.size() ? byLabel.get(label) : null;
  }

  private void open(int label, Statistics statistics) {
    Component component = new Component(label, family.posterior(statistics));
    components.add(component);
    while (byLabel.size() <= label) {
      byLabel.add(null);
    }
    byLabel.set(label, component);
  }

  /**
   * A bit for each row of a new tile whose choices here may weigh exp(bar) or more in all. Of K + 1
   * choices, one must then weigh a (K + 1)th of that.
   */
  long screen(Kernel kernel, int tile, float[] bars) {
    slack = Float.NEGATIVE_INFINITY;
    stale = true;
    return rescreen(kernel, tile, bars);
  }

  /** The bits that moves since the last screen have added. */
  long rescreen(Kernel kernel, int tile, float[] bars) {
    if (!stale) {
      return 0;
    }
    stale = false;
    float needed = (float) Logs.log(priorWeights.scale(localCount) * (components.size() + 1));
    boolean afresh = needed + MARGIN / 2 > slack;
    slack = afresh ? needed + MARGIN : slack;
    System.arraycopy(logPriorPredictive, tile * TILE, terms, 0, TILE);
    long bits =
        kernel.reaching(
            terms, slack + (float) Logs.log(priorWeights.opening(components.size())), bars);
    for (Component component : components) {
      if (afresh || !component.screened) {
        if (component.predictive == null) {
          component.predictive = component.posterior.predictive();
        }
        float logSize = (float) logPriorWeight(component.posterior.count());
        if (component.predictive.logDensities(kernel, logSize, rows, tile, bars, slack, terms)) {
          bits |= kernel.reaching(terms, slack, bars);
        }
        component.screened = true;
      }
    }
    return bits;
  }

  /** Adds each choice's absolute log weight, with the row taken out of its own component. */
  void listLogs(int row, int label, LabelWeights choices) {
    double[] values = rows.row(row);
    float weight = rows.weight(row);
    Component own = find(label);
    boolean alone = own != null && own.posterior.isSingle();
    double logScale =
        Logs.log(priorWeights.scale(own == null ? localCount : Math.max(0, localCount - weight)));
    double best =
        Logs.log(Math.min(1, weight) * priorWeights.opening(components.size() - (alone ? 1 : 0)))
            + logPriorPredictive[row];
    choices.add(alone ? label : NEW, logScale + best);
    if (own != null && !alone) {
      double term =
          logPriorWeight(own.posterior.count() - weight)
              + family.logPredictiveWithout(own.posterior, rows, row);
      choices.add(label, logScale + term);
      best = Math.max(best, term);
    }
    for (Component component : components) {
      if (component.label != label) {
        double logSize = logPriorWeight(component.posterior.count());
        choices.add(
            component.label,
            logScale
                + logSize
                + component.posterior.logPredictive(values, best - Weights.CUTOFF - logSize));
      }
    }
  }

  /** Follows a row from one label to another, which may be {@link #NEW}; returns its label. */
  int move(int row, int from, int to) {
    Component source = find(from);
    Component destination = find(to);
    if (source == null && destination == null && to != NEW) {
      return to;
    }
    stale = true;
    Statistics own = family.of(rows, row);
    if (source != null) {
      localCount = Math.max(0, localCount - own.count());
      if (source.posterior.isSingle()) {
        components.remove(source);
        byLabel.set(from, null);
      } else {
        update(source, source.posterior.statistics().minus(own));
      }
    }
    if (destination != null) {
      localCount += own.count();
      update(destination, destination.posterior.statistics().plus(own));
    } else if (to == NEW) {
      localCount += own.count();
      open(nextLabel, own);
      Limits.checkComponents(components.size(), components.size() * (long) own.sums().length);
      return nextLabel++;
    }
    return to;
  }

  private void update(Component component, Statistics statistics) {
    component.posterior = family.posterior(statistics);
    component.predictive = null;
    component.screened = false;
  }

  private double logPriorWeight(double count) {
    return PartitionPrior.logPriorWeight(count, priorWeights.discount());
  }
}
