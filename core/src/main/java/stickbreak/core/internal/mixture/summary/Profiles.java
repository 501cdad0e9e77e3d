package stickbreak.core.internal.mixture.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import stickbreak.core.internal.encoding.Encoding;
import stickbreak.core.internal.mixture.describe.ClusterNames;
import stickbreak.core.internal.mixture.describe.DateRange;
import stickbreak.core.internal.mixture.describe.Distinction;
import stickbreak.core.internal.mixture.describe.RowSample;
import stickbreak.core.internal.mixture.describe.SampledColumn;
import stickbreak.core.internal.mixture.model.ClusterShapes;
import stickbreak.core.internal.mixture.model.Description;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Quantiles;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.math.Weights;

/** Describes each cluster of a model by the rows that were assigned to it. */
public final class Profiles {
  private static final int MOST_CATEGORIES = 3;
  private static final int TYPICAL_ROWS = 3;
  private static final int MOST_LISTED_COLUMNS = 200;

  private final Model counted;
  private final ScoredTotals totals;
  private final List<Encoding.Categories> declared;
  private final List<ColumnTotals> columns = new ArrayList<>();
  private final RowSample sample;

  /** Of the sample's rows: their places in the input, and their values. */
  private final long[] ids;

  private final List<double[]> values = new ArrayList<>();

  /** {@code counted} is the model that the totals were taken with. */
  public Profiles(Model counted, ScoredTotals totals) {
    this.counted = counted;
    this.totals = totals;
    declared = List.copyOf(counted.declaredCategories().values());
    int width = counted.profiledColumns();
    ColumnTotals none =
        new ColumnTotals(width, declared.stream().mapToInt(each -> each.values().length).toArray());
    for (ColumnTotals own : totals.columns()) {
      columns.add(own == null ? none : own);
    }
    List<ClusterSample.Block> blocks =
        totals.samples().stream().flatMap(each -> each.blocks().stream()).toList();
    ids = blocks.stream().flatMapToLong(block -> Arrays.stream(block.rows())).toArray();
    for (ClusterSample.Block block : blocks) {
      for (int row = 0; row < block.rows().length; row++) {
        values.add(Arrays.copyOfRange(block.values(), row * width, (row + 1) * width));
      }
    }
    int[] components =
        blocks.stream().flatMapToInt(block -> Arrays.stream(block.components())).toArray();
    sample =
        new RowSample(
            components,
            Arrays.stream(components)
                .map(counted::clusterOf)
                .mapToDouble(
                    place ->
                        columns.get(place).rows() / (double) totals.samples().get(place).size())
                .toArray(),
            blocks.stream().flatMapToDouble(block -> Arrays.stream(block.logDensities())).toArray(),
            SampledColumn.fitted(counted, values),
            List.of());
  }

  public RowSample sample() {
    return sample;
  }

  /**
   * {@code model} has the same clusters in their final order, by which {@code resampled} gives
   * their overlaps with those of other searches.
   */
  public List<ClusterProfile> of(Model model, double[] resampled) {
    List<double[]> references = ColumnTotals.references(counted);
    List<Distinction.Figures> moments =
        Parallel.map(columns.size(), place -> moments(columns.get(place), references.get(place)));
    List<List<Distinction>> distinctions = Distinction.all(counted, moments);
    Buckets members = sample.byCluster(counted);
    List<List<Integer>> components = model.componentsByCluster();
    List<String> names = ClusterNames.of(model);
    List<Optional<Description>> descriptions = model.descriptions();
    return Parallel.map(
        model.clusters(),
        place -> {
          int at = counted.clusterOf(components.get(place).get(0));
          ColumnTotals own = columns.get(at);
          int[] rows = members.of(at);
          List<double[]> sorted =
              sample.fitted().stream()
                  .map(column -> column.isOrdered() ? column.sorted(rows) : new double[0])
                  .toList();
          return new ClusterProfile(
              model.clusterId(place),
              names.get(place),
              descriptions.get(place).map(Description::rule).orElse(null),
              own.rows(),
              Math.min(resampled[place], totals.stability(at, own.rows())),
              components.get(place).stream().mapToInt(component -> component).toArray(),
              moments.get(at).centre(),
              moments.get(at).spread(),
              byColumn(column -> Quantiles.at(sorted.get(column), 0.25)),
              byColumn(column -> Quantiles.at(sorted.get(column), 0.5)),
              byColumn(column -> Quantiles.at(sorted.get(column), 0.75)),
              byColumn(
                  column ->
                      sample.fitted().get(column).isOrdered() ? own.zeroShare(column) : Double.NaN),
              byColumn(own::missingShare),
              rows.length,
              distinctions.get(at),
              categories(own),
              dates(own, sorted),
              typical(rows),
              List.of());
        });
  }

  private double[] byColumn(IntToDoubleFunction figure) {
    return IntStream.range(0, counted.profiledColumns()).mapToDouble(figure).toArray();
  }

  private Distinction.Figures moments(ColumnTotals own, double[] references) {
    double[] centre = byColumn(own::mean);
    double[] spread = byColumn(column -> own.deviation(column, references[column]));
    for (int at = 0; centre.length > 0 && at < declared.size(); at++) {
      Encoding.Categories column = declared.get(at);
      boolean flag =
          column.labels().isEmpty()
              && Arrays.stream(column.values()).allMatch(value -> value == 0 || value == 1);
      if (!flag && own.present(column.column()) > 0) {
        centre[column.column()] = column.values()[Weights.largest(own.categoryRows(at))];
        spread[column.column()] = 0;
      }
    }
    return new Distinction.Figures(
        byColumn(column -> (double) own.present(column)), centre, spread);
  }

  private List<ClusterShapes.Category> categories(ColumnTotals own) {
    List<ClusterShapes.Category> found = new ArrayList<>();
    for (int at = 0; at < declared.size(); at++) {
      Encoding.Categories column = declared.get(at);
      double[] rows = own.categoryRows(at);
      Arrays.stream(Vectors.order(rows.length, category -> -rows[category]))
          .limit(MOST_CATEGORIES)
          .filter(category -> rows[category] > 0)
          .forEach(
              category ->
                  found.add(
                      new ClusterShapes.Category(
                          counted.columns().get(column.column()),
                          column.label(category),
                          rows[category] / Vectors.sum(rows))));
    }
    return found;
  }

  private List<DateRange> dates(ColumnTotals own, List<double[]> sorted) {
    return counted.annotations().dates().stream()
        .filter(column -> column < sorted.size() && sorted.get(column).length > 0)
        .map(
            column ->
                DateRange.of(
                    counted.columns().get(column),
                    sorted.get(column),
                    own.least(column),
                    own.most(column)))
        .toList();
  }

  private List<ClusterProfile.TypicalRow> typical(int[] rows) {
    return Arrays.stream(sample.byTypicality(rows))
        .limit(TYPICAL_ROWS)
        .mapToObj(
            row ->
                new ClusterProfile.TypicalRow(
                    ids[row],
                    sample.logDensities()[row],
                    counted.profiledColumns() > MOST_LISTED_COLUMNS
                        ? new double[0]
                        : values.get(row)))
        .toList();
  }
}
