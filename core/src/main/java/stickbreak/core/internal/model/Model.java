package stickbreak.core.internal.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.Assignment;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.family.Blob;
import stickbreak.core.internal.family.Statistics;
import stickbreak.core.internal.math.Vectors;
import stickbreak.core.internal.math.Weights;
import stickbreak.core.internal.prepare.ColumnScale;
import stickbreak.core.internal.prepare.Scaling;

/** A fitted mixture, with a tree over its components cut into clusters. Threads may share one. */
public final class Model implements Serializable {
  private static final long serialVersionUID = 1L;

  private final List<String> columns;
  private final Scaling scaling;
  private final Components mixture;
  private final long[] sizes;
  private final Tree tree;
  private final int clusters;
  private final int[] clusterOf;
  private final double logJacobian;

  /** Threads that race here build equal values. */
  private transient volatile @Nullable Predictive predictive;

  /** {@code sizes} counts the rows assigned to each component, which orders the clusters. */
  public Model(
      List<String> columns,
      Scaling scaling,
      Components mixture,
      long[] sizes,
      Tree tree,
      int clusters) {
    this.columns = new ArrayList<>(columns);
    this.scaling = scaling;
    this.mixture = mixture;
    this.sizes = sizes;
    this.tree = tree;
    this.clusters = clusters;
    logJacobian = scaling.logJacobian();
    int[] groups = tree.cut(clusters);
    double[] totals = new double[clusters];
    for (int component = 0; component < groups.length; component++) {
      totals[groups[component]] += (double) sizes[component];
    }
    int[] order = Vectors.order(clusters, group -> -totals[group]);
    int[] ranks = Vectors.order(clusters, rank -> order[rank]);
    clusterOf = Arrays.stream(groups).map(group -> ranks[group]).toArray();
  }

  /** The same model, with its tree cut elsewhere. */
  public Model withClusters(int count) {
    if (count < 1 || count > components()) {
      throw new BadInputException(
          "--clusters must be from 1 to "
              + components()
              + ", the number of this model's components, not "
              + count
              + ".");
    }
    return new Model(columns, scaling, mixture, sizes, tree, count);
  }

  public Model withSizes(long[] counted) {
    return new Model(columns, scaling, mixture, counted, tree, clusters);
  }

  public Assignment score(double[] row) {
    check(row);
    Predictive prepared = predictive;
    if (prepared == null) {
      prepared = new Predictive(mixture);
      predictive = prepared;
    }
    double[] standard = new double[mixture.family().columns()];
    double[] byComponent = new double[components()];
    double logDensity =
        logJacobian + scaling.standardise(row, standard) + prepared.weigh(standard, byComponent);
    double[] byCluster = new double[clusters];
    for (int component = 0; component < byComponent.length; component++) {
      byCluster[clusterOf[component]] += byComponent[component];
    }
    int cluster = Weights.largest(byCluster);
    byCluster[cluster] = Math.min(1, byCluster[cluster]);
    int likeliest = -1;
    for (int component = 0; component < byComponent.length; component++) {
      if (clusterOf[component] == cluster
          && (likeliest < 0 || byComponent[component] > byComponent[likeliest])) {
        likeliest = component;
      }
    }
    return new Assignment(cluster, byCluster, likeliest, logDensity);
  }

  private void check(double[] row) {
    if (row.length != columns.size()) {
      throw new BadInputException(
          "A row has "
              + row.length
              + " values, but the model was fitted on "
              + columns.size()
              + ": give the same columns.");
    }
    for (int column = 0; column < row.length; column++) {
      if (!Double.isFinite(row[column])) {
        throw new BadInputException(
            "Column '" + columns.get(column) + "' holds " + row[column] + ": give finite numbers.");
      }
    }
  }

  public List<String> columns() {
    return Collections.unmodifiableList(columns);
  }

  public int clusters() {
    return clusters;
  }

  public int components() {
    return mixture.size();
  }

  public int clusterOf(int component) {
    return clusterOf[component];
  }

  public double[] clusterWeights() {
    double[] rows =
        IntStream.range(0, clusters).mapToDouble(cluster -> pooled(cluster).count()).toArray();
    return Vectors.times(rows, 1 / Arrays.stream(rows).sum());
  }

  /** In the user's units. Strays do not count. */
  public double[] clusterMean(int cluster) {
    return scaling.restore(blob(cluster).mean());
  }

  public double[][] clusterCovariance(int cluster) {
    return scaling.restoreCovariance(blob(cluster).covariance());
  }

  /** Standard deviations in the user's units, less the jitter that the fit added. */
  public double[] clusterSpread(int cluster) {
    double[] covariance = blob(cluster).covariance();
    int[] used = scaling.used();
    double[] spread = new double[columns.size()];
    for (int i = 0; i < used.length; i++) {
      ColumnScale scale = scaling.columns().get(used[i]);
      spread[used[i]] =
          scale.scale()
              * Math.sqrt(
                  Math.max(0, covariance[i * used.length + i] - scale.jitter() * scale.jitter()));
    }
    return spread;
  }

  private Blob blob(int cluster) {
    return mixture.family().describe(pooled(cluster));
  }

  private Statistics pooled(int cluster) {
    return IntStream.range(0, components())
        .filter(component -> clusterOf[component] == cluster)
        .mapToObj(mixture.statistics()::get)
        .reduce(Statistics::plus)
        .orElseThrow();
  }

  Scaling scaling() {
    return scaling;
  }

  Components mixture() {
    return mixture;
  }

  long[] sizes() {
    return sizes;
  }

  Tree tree() {
    return tree;
  }
}
