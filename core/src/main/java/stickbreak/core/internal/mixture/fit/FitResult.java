package stickbreak.core.internal.mixture.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import stickbreak.core.internal.mixture.describe.ClusterNames;
import stickbreak.core.internal.mixture.describe.Descriptions;
import stickbreak.core.internal.mixture.describe.OtherColumn;
import stickbreak.core.internal.mixture.describe.RowSample;
import stickbreak.core.internal.mixture.describe.SampledColumn;
import stickbreak.core.internal.mixture.model.Description;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.Score;
import stickbreak.core.internal.mixture.outlier.Outliers;
import stickbreak.core.internal.mixture.summary.ClusterProfile;
import stickbreak.core.internal.mixture.summary.RowValues;
import stickbreak.core.internal.mixture.summary.ShownRows;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.run.TracePoint;
import stickbreak.core.internal.runtime.settings.Settings;

/** What a fit returns. */
public record FitResult(Model model, FitSummary summary, List<TracePoint> trace, ShownRows rows) {
  /**
   * The same fit, with its clusters also described by columns that it did not use.
   *
   * @param sample all of the table's rows, or a uniform sample of them, in input order
   * @param others given the places in the sample of the rows that have a cluster, their other
   *     columns
   */
  public FitResult describedBy(
      List<InputRow> sample, Function<int[], List<SampledColumn>> others, Settings settings) {
    Outliers outliers = new Outliers(model);
    double level = settings.get(Outliers.LEVEL);
    List<Optional<Score>> scores =
        Parallel.map(
            sample.size(),
            row ->
                model
                    .tryScore(sample.get(row))
                    .filter(score -> !outliers.isBeyond(sample.get(row), level)));
    int[] assigned = Indices.where(sample.size(), row -> scores.get(row).isPresent());
    List<SampledColumn> columns = others.apply(assigned);
    if (columns.isEmpty()) {
      return this;
    }
    double[] weights = new double[assigned.length];
    Arrays.fill(weights, 1);
    RowSample described =
        new RowSample(
            scores.stream().flatMap(Optional::stream).mapToInt(Score::component).toArray(),
            weights,
            scores.stream().flatMap(Optional::stream).mapToDouble(Score::logDensity).toArray(),
            model.profiledColumns() == 0
                ? List.of()
                : SampledColumn.fitted(
                    model,
                    Arrays.stream(assigned).mapToObj(row -> sample.get(row).toDense()).toList()),
            columns);
    Model named =
        model.with(model.annotations().withDescriptions(Descriptions.improve(model, described)));
    List<String> names = ClusterNames.of(named);
    List<Optional<Description>> descriptions = named.descriptions();
    List<List<OtherColumn>> figures = OtherColumn.all(named, described);
    List<ClusterProfile> profiles =
        IntStream.range(0, named.clusters())
            .mapToObj(
                place ->
                    summary
                        .profiles()
                        .get(place)
                        .describedBy(
                            names.get(place),
                            descriptions.get(place).map(Description::rule).orElse(null),
                            figures.get(place)))
            .toList();
    return new FitResult(
        named,
        summary.withProfiles(RowValues.allowed(profiles, settings)),
        trace,
        rows.describedBy(described.thinned()));
  }
}
