package stickbreak.core.internal.mixture.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.encoding.Encoding;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.data.Roles;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.math.Weights;
import stickbreak.core.internal.runtime.settings.SettingException;

/** A fitted mixture, with a tree over its components cut into clusters. Threads may share one. */
public final class Model implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Encoding encoding;
  private final Components mixture;

  /** The same components in the input's columns, if {@code mixture} lies in an embedding. */
  private final @Nullable ColumnMixture inColumns;

  /** By component: its known label, or an empty text. Empty if no labels were known. */
  private final List<String> names;

  private final Annotations annotations;

  private final long[] sizes;
  private final Tree tree;
  private final int clusters;
  private final int[] clusterOf;
  private final ClusterIds ids;
  private final int idBound;

  /** Threads that race here build equal values. */
  private transient volatile @Nullable Predictive predictive;

  private transient volatile @Nullable Predictive columnPredictive;
  private transient volatile @Nullable SmoothedMixture smoothed;

  /** {@code sizes} counts the rows assigned to each component, which orders the clusters. */
  public Model(Encoding encoding, Components mixture, long[] sizes, Tree tree, int clusters) {
    this(
        encoding,
        mixture,
        null,
        List.of(),
        Annotations.NONE,
        sizes,
        tree,
        ClusterIds.inOrder(clusters));
  }

  Model(
      Encoding encoding,
      Components mixture,
      @Nullable ColumnMixture inColumns,
      List<String> names,
      Annotations annotations,
      long[] sizes,
      Tree tree,
      ClusterIds ids) {
    this.inColumns = inColumns;
    this.names = names;
    this.annotations = annotations;
    this.ids = ids;
    this.idBound = Arrays.stream(ids.ids()).max().orElseThrow() + 1;
    this.encoding = encoding;
    this.mixture = mixture;
    this.sizes = sizes;
    this.tree = tree;
    this.clusters = ids.ids().length;

    int[] groups = tree.cut(clusters);
    double[] totals = new double[clusters];
    for (int component = 0; component < groups.length; component++) {
      totals[groups[component]] += (double) sizes[component];
    }
    int[] order = Vectors.order(clusters, group -> -totals[group]);
    int[] ranks = Vectors.order(clusters, rank -> order[rank]);
    clusterOf = Arrays.stream(groups).map(group -> ranks[group]).toArray();
  }

  /** The same model, with its tree cut elsewhere. Another cut is numbered afresh. */
  public Model withClusters(int count) {
    if (count < 1 || count > components()) {
      throw new SettingException(
          "{clusters} must be from 1 to %s, the number of this model's components, not %s.",
          components(), count);
    }
    return count == clusters ? this : with(sizes, tree, ClusterIds.inOrder(count));
  }

  /** With another tree over the same components, at its best cut. */
  public Model withTree(Tree other) {
    return with(sizes, other, ClusterIds.inOrder(other.best()));
  }

  public Model withIds(ClusterIds kept) {
    return with(sizes, tree, kept);
  }

  public Model withSizes(long[] counted) {
    return with(counted, tree, ClusterIds.inOrder(clusters));
  }

  private Model with(long[] counted, Tree joins, ClusterIds numbers) {
    return new Model(encoding, mixture, inColumns, names, annotations, counted, joins, numbers);
  }

  public Model with(Annotations given) {
    return new Model(encoding, mixture, inColumns, names, given, sizes, tree, ids);
  }

  public Model withNames(List<String> byComponent) {
    return new Model(encoding, mixture, inColumns, byComponent, annotations, sizes, tree, ids);
  }

  /** For a model in an embedding. The components must be the same, in the same order. */
  public Model describedBy(ColumnMixture columns) {
    return new Model(encoding, mixture, columns, names, annotations, sizes, tree, ids);
  }

  /** The same clusters, assigned by their components in the input's columns. */
  public Model inColumns() {
    return inColumns == null
        ? this
        : new Model(
            inColumns.encoding(), inColumns.mixture(), null, names, annotations, sizes, tree, ids);
  }

  public boolean isEmbedded() {
    return inColumns != null;
  }

  private ColumnMixture described() {
    return inColumns == null ? new ColumnMixture(encoding, mixture) : inColumns;
  }

  public Score score(double[] row) {
    return score(InputRow.dense(row));
  }

  public Score score(InputRow row) {
    return tryScore(row)
        .orElseThrow(
            () ->
                new BadInputException(
                    "The row has no value that the model can use: give at least one."));
  }

  /** Nothing for a row with no usable value. */
  public Optional<Score> tryScore(InputRow row) {
    check(row);
    return Optional.ofNullable(encoding.encode(row))
        .map(this::assign)
        .map(score -> inColumns == null ? score : withDensity(score, inColumns, row));
  }

  private Score withDensity(Score score, ColumnMixture columns, InputRow row) {
    Predictive prepared = columnPredictive;
    if (prepared == null) {
      prepared = new Predictive(columns.mixture());
      columnPredictive = prepared;
    }
    Encoding.Encoded encoded = Objects.requireNonNull(columns.encoding().encode(row));
    return new Score(
        score.cluster(),
        score.probabilities(),
        score.component(),
        encoded.logJacobian() + prepared.weigh(encoded.row(), new double[components()]));
  }

  public Score assign(Encoding.Encoded encoded) {
    Predictive prepared = predictive;
    if (prepared == null) {
      prepared = new Predictive(mixture);
      predictive = prepared;
    }

    double[] byComponent = new double[components()];
    double logDensity = encoded.logJacobian() + prepared.weigh(encoded.row(), byComponent);
    Score score = byCluster(byComponent, logDensity);
    if (annotations.straysGoNearest()
        && inColumns == null
        && smoothed().isStray(encoded.row(), score.component())) {
      // Far out, the predictive is that of whichever part has the heaviest tail, wherever it lies.
      double[] nearness = smoothed().terms(encoded.row());
      Weights.normaliseLogs(nearness, nearness.length);
      return byCluster(nearness, logDensity);
    }
    return score;
  }

  private Score byCluster(double[] byComponent, double logDensity) {
    double[] byCluster = new double[idBound];
    for (int component = 0; component < byComponent.length; component++) {
      if (byComponent[component] != 0) {
        byCluster[clusterId(clusterOf[component])] += byComponent[component];
      }
    }
    int cluster = Weights.largest(byCluster);
    byCluster[cluster] = Math.min(1, byCluster[cluster]);
    int likeliest = -1;
    for (int component = 0; component < byComponent.length; component++) {
      if (byComponent[component] != 0
          && clusterId(clusterOf[component]) == cluster
          && (likeliest < 0 || byComponent[component] > byComponent[likeliest])) {
        likeliest = component;
      }
    }
    return new Score(cluster, byCluster, likeliest, logDensity);
  }

  private void check(InputRow row) {
    if (row.columns() != columns().size()) {
      throw new BadInputException(
          "A row has %s values, but the model was fitted on %s: give the same columns."
              .formatted(row.columns(), columns().size()));
    }
    for (int stored = 0; stored < row.values().length; stored++) {
      if (Double.isInfinite(row.values()[stored])) {
        throw new BadInputException(
            "Column '%s' holds %s: give a finite number, or NaN for a missing one."
                .formatted(columns().get(row.column(stored)), row.values()[stored]));
      }
    }
  }

  public List<String> columns() {
    return Collections.unmodifiableList(encoding.names());
  }

  /** False only for a value of a categorical column that the fit never saw. */
  public boolean knows(int column, double value) {
    return encoding.categories().stream()
        .filter(each -> each.column() == column)
        .allMatch(each -> Arrays.binarySearch(each.values(), value + 0.0) >= 0);
  }

  public Roles roles() {
    return encoding.roles().withDates(annotations.dates());
  }

  public int clusters() {
    return clusters;
  }

  public int components() {
    return mixture.size();
  }

  /** The place of the component's cluster by falling size. Other methods take clusters by place. */
  public int clusterOf(int component) {
    return clusterOf[component];
  }

  /** The id of the cluster in that place, which is what an assignment gives. */
  public int clusterId(int place) {
    return ids.ids()[place];
  }

  public int[] clusterIds() {
    return ids.ids().clone();
  }

  /** One more than the highest id of a cluster. */
  public int idBound() {
    return idBound;
  }

  /** The lowest id that a later fit may give to a new cluster. */
  public int nextId() {
    return ids.next();
  }

  /** The rows of the fit that were assigned to the cluster. */
  public long clusterSize(int place) {
    return IntStream.range(0, components())
        .filter(component -> clusterOf[component] == place)
        .mapToLong(component -> sizes[component])
        .sum();
  }

  /** The columns that bear on a row's score. */
  public BitSet usedColumns() {
    return encoding.used();
  }

  public ClusterShapes shapes() {
    return new ClusterShapes(
        described().encoding(),
        described().mixture().family(),
        IntStream.range(0, clusters).mapToObj(this::parts).toList());
  }

  public double[] clusterWeights() {
    return shapes().weights();
  }

  public double[] clusterMean(int cluster) {
    return shapeOf(cluster).mean(0);
  }

  public double[] clusterSpread(int cluster) {
    return shapeOf(cluster).spread(0);
  }

  public double[][] clusterCovariance(int cluster) {
    return shapeOf(cluster).covariance(0);
  }

  private ClusterShapes shapeOf(int cluster) {
    return new ClusterShapes(
        described().encoding(), described().mixture().family(), List.of(parts(cluster)));
  }

  /** Of the encoded rows of the cluster in that place. */
  public Statistics pooled(int cluster) {
    return IntStream.range(0, components())
        .filter(component -> clusterOf[component] == cluster)
        .mapToObj(mixture.statistics()::get)
        .reduce(Statistics::plus)
        .orElseThrow();
  }

  private List<Statistics> parts(int cluster) {
    return IntStream.range(0, components())
        .filter(component -> clusterOf[component] == cluster)
        .mapToObj(described().mixture().statistics()::get)
        .toList();
  }

  public Encoding encoding() {
    return encoding;
  }

  public Components mixture() {
    return mixture;
  }

  public long[] sizes() {
    return sizes;
  }

  public List<String> names() {
    return names;
  }

  /** The known labels of the cluster's components; null if it has none. */
  public @Nullable String clusterName(int place) {
    String name =
        IntStream.range(0, names.size())
            .filter(k -> clusterOf[k] == place && !names.get(k).isEmpty())
            .mapToObj(names::get)
            .distinct()
            .collect(Collectors.joining(" + "));
    return name.isEmpty() ? null : name;
  }

  public Tree tree() {
    return tree;
  }

  public Annotations annotations() {
    return annotations;
  }

  public SmoothedMixture smoothed() {
    SmoothedMixture known = smoothed;
    if (known == null) {
      known = new SmoothedMixture(mixture, encoding.measurements());
      smoothed = known;
    }
    return known;
  }

  /** Rows from the posterior predictive, in the input's units. A component's rows come together. */
  public List<double[]> draw(int rows, long seed) {
    return SimulatedRows.of(inColumns(), rows, seed);
  }

  /** How many columns a profile lists: all, or none for word counts, which have too many. */
  public int profiledColumns() {
    return encoding.words().length > 0 ? 0 : encoding.names().size();
  }

  public boolean isDate(int column) {
    return annotations.dates().contains(column);
  }

  /** By their rising places, the input's columns whose values are categories. */
  public Map<Integer, Encoding.Categories> declaredCategories() {
    Set<Integer> declared = roles().categorical();
    Map<Integer, Encoding.Categories> found = new TreeMap<>();
    encoding.categories().stream()
        .filter(each -> declared.contains(each.column()))
        .forEach(each -> found.put(each.column(), each));
    return found;
  }

  /** By the place of the cluster, its rising components. */
  public List<List<Integer>> componentsByCluster() {
    return Buckets.of(clusterOf, clusters).groups().stream()
        .map(own -> Arrays.stream(own).boxed().toList())
        .toList();
  }

  /** By the place of the cluster, what the fit stored of it. */
  public List<Optional<Description>> descriptions() {
    Map<List<Integer>, Description> stored = new HashMap<>();
    annotations.descriptions().forEach(each -> stored.put(each.components(), each));
    return componentsByCluster().stream().map(own -> Optional.ofNullable(stored.get(own))).toList();
  }
}
