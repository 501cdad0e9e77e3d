package stickbreak.core.internal.sampler;

import static stickbreak.core.internal.data.Rows.TILE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.data.Rows;
import stickbreak.core.internal.family.Density;
import stickbreak.core.internal.family.Family;
import stickbreak.core.internal.family.Posterior;
import stickbreak.core.internal.family.Statistics;
import stickbreak.core.internal.family.WeightedDensities;
import stickbreak.core.internal.kernel.Kernel;
import stickbreak.core.internal.math.Buckets;
import stickbreak.core.internal.math.Logs;

/** The collapsed components of one shard during one sweep, and the choice of opening another. */
final class LocalComponents {
  /** Stands for a new component among the choices. */
  static final int NEW = -2;

  /** Tile weights above this may have been capped, so the row is worked out in logarithms. */
  private static final float TRUSTED = (float) StrictMath.exp(Kernel.LARGEST_EXPONENT - 1);

  private static final class Component {
    final int label;
    final float[] weights = new float[TILE];
    Posterior posterior;
    @Nullable Density predictive;

    /**
     * Whether {@code weights} are those of the present tile and posterior, and whether any is above
     * 0.
     */
    boolean weighed;

    boolean near;

    Component(int label, Posterior posterior) {
      this.label = label;
      this.posterior = posterior;
    }
  }

  private final Family family;
  private final Seating seating;
  private final Rows rows;
  private final float[] logPriorPredictive;
  private final List<Component> components = new ArrayList<>();
  private final Map<Integer, Component> byLabel = new HashMap<>();
  private final float[] unused = new float[TILE];
  private final float[] terms = new float[TILE];
  private final float[] opening = new float[TILE];
  private final float[] totals = new float[TILE];
  private final double[] values;
  private int nextLabel;
  private long seated;
  private boolean stale;

  LocalComponents(
      Family family, Seating seating, Rows rows, float[] logPriorPredictive, int known) {
    this.family = family;
    this.seating = seating;
    this.rows = rows;
    this.logPriorPredictive = logPriorPredictive;
    this.nextLabel = known;
    this.values = new double[rows.columns()];
  }

  /** Takes the components that are not shared and have all their rows on this shard. */
  void adopt(int[] labels, WeightedDensities shared, long[] sizes) {
    if (IntStream.range(0, sizes.length).allMatch(shared::offers)) {
      return;
    }
    int[] unshared = new int[labels.length];
    Arrays.setAll(unshared, row -> shared.offers(labels[row]) ? -1 : labels[row]);
    Buckets members = Buckets.of(unshared, sizes.length);
    for (int label = 0; label < sizes.length; label++) {
      int[] here = members.of(label);
      if (here.length == sizes[label]) {
        open(label, family.of(rows, here, null));
        seated += here.length;
      }
    }
  }

  boolean holds(int label) {
    return find(label) != null;
  }

  private @Nullable Component find(int label) {
    return components.isEmpty() ? null : byLabel.get(label);
  }

  private void open(int label, Statistics statistics) {
    Component component = new Component(label, family.posterior(statistics));
    components.add(component);
    byLabel.put(label, component);
  }

  /** Whether a move has outdated the tile's weights. */
  boolean isStale() {
    return stale;
  }

  /** Computes a new tile's weights, relative to each row's best shared term. */
  void weigh(Kernel kernel, int tile, float[] best) {
    System.arraycopy(logPriorPredictive, tile * TILE, terms, 0, TILE);
    kernel.exponentiate(terms, best, RowSweep.CUTOFF, opening, unused);
    components.forEach(component -> component.weighed = false);
    reweigh(kernel, tile, best);
  }

  /** Computes the weights of the components that have changed. */
  void reweigh(Kernel kernel, int tile, float[] best) {
    Arrays.fill(totals, 0);
    for (Component component : components) {
      if (!component.weighed) {
        if (component.predictive == null) {
          component.predictive = component.posterior.predictive();
        }
        float logSize = (float) Logs.log(component.posterior.count() - seating.discount());
        component.near =
            component.predictive.logDensities(
                kernel, logSize, rows, tile, best, RowSweep.CUTOFF, terms);
        component.weighed = true;
        if (component.near) {
          kernel.exponentiate(terms, best, RowSweep.CUTOFF, component.weights, totals);
        }
      } else if (component.near) {
        for (int lane = 0; lane < TILE; lane++) {
          totals[lane] += component.weights[lane];
        }
      }
    }
    stale = false;
  }

  boolean trustsWeights(int lane) {
    return totals[lane] + opening[lane] < TRUSTED;
  }

  /** The weight of all choices here, for a row that sits in none of them. */
  double total(int lane) {
    return seating.scale(seated)
        * (totals[lane] + seating.opening(components.size()) * opening[lane]);
  }

  /** Adds the terms of {@link #total}. */
  void list(int lane, Choices choices) {
    double scale = seating.scale(seated);
    for (Component component : components) {
      if (component.near) {
        choices.add(component.label, scale * component.weights[lane]);
      }
    }
    choices.add(NEW, scale * seating.opening(components.size()) * opening[lane]);
  }

  /** Adds each choice's absolute log weight, with the row taken out of its own component. */
  void listLogs(int row, int label, Choices choices) {
    rows.copyRow(row, values, 0);
    Component own = find(label);
    boolean alone = own != null && own.posterior.count() == 1;
    double logScale = Logs.log(seating.scale(own == null ? seated : seated - 1));
    double best =
        Logs.log(seating.opening(components.size() - (alone ? 1 : 0))) + logPriorPredictive[row];
    choices.add(alone ? label : NEW, logScale + best);
    if (own != null && !alone) {
      double term =
          Logs.log(own.posterior.count() - 1 - seating.discount())
              + own.posterior.logPredictiveWithout(values);
      choices.add(label, logScale + term);
      best = Math.max(best, term);
    }
    for (Component component : components) {
      if (component.label != label) {
        double logSize = Logs.log(component.posterior.count() - seating.discount());
        choices.add(
            component.label,
            logScale
                + logSize
                + component.posterior.logPredictive(values, best - RowSweep.CUTOFF - logSize));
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
    Statistics own = family.of(rows.row(row));
    if (source != null) {
      seated--;
      if (source.posterior.count() == 1) {
        components.remove(source);
        byLabel.remove(from);
      } else {
        update(source, source.posterior.statistics().minus(own));
      }
    }
    if (destination != null) {
      seated++;
      update(destination, destination.posterior.statistics().plus(own));
    } else if (to == NEW) {
      seated++;
      open(nextLabel, own);
      return nextLabel++;
    }
    return to;
  }

  private void update(Component component, Statistics statistics) {
    component.posterior = family.posterior(statistics);
    component.predictive = null;
    component.weighed = false;
  }
}
