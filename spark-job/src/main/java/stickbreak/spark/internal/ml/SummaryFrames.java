package stickbreak.spark.internal.ml;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.latent.catalog.NamedModel;
import stickbreak.core.internal.mixture.describe.DateRange;
import stickbreak.core.internal.mixture.describe.OtherColumn;
import stickbreak.core.internal.mixture.fit.FitResult;
import stickbreak.core.internal.mixture.model.Rule;
import stickbreak.core.internal.mixture.refit.Changes;
import stickbreak.core.internal.mixture.summary.ClusterProfile;
import stickbreak.core.internal.runtime.diagnostics.Diagnostics;
import stickbreak.core.internal.runtime.run.TracePoint;

/** A fit's summary as small DataFrames. Their columns are promised to users. */
public final class SummaryFrames {

  static final String PROFILES =
      "cluster int, size long, share double, stability double, components array<int>,"
          + " distinctive array<struct<feature: string, effect: double>>,"
          + " categories array<struct<feature: string, value: string, share: double>>,"
          + " name string, rule string, precision double, recall double, sampled_rows int";
  static final String CENTRES =
      "cluster int, feature string, centre double, spread double, lower_quartile double, median double, upper_quartile double, zero_share double, missing_share double";

  private final SparkSession spark;
  private final FitResult fit;

  public SummaryFrames(SparkSession spark, FitResult fit) {
    this.spark = spark;
    this.fit = fit;
  }

  public Dataset<Row> profiles() {
    return frame(spark, PROFILES, profileRows(fit.summary().profiles()));
  }

  static Stream<Row> profileRows(List<ClusterProfile> profiles) {
    long rows = Math.max(1, profiles.stream().mapToLong(ClusterProfile::size).sum());
    return profiles.stream().map(profile -> profile(profile, rows));
  }

  private static Row profile(ClusterProfile profile, long rows) {
    Rule rule = profile.rule();
    return RowFactory.create(
        profile.cluster(),
        profile.size(),
        (double) profile.size() / rows,
        known(profile.stability()),
        profile.components(),
        profile.distinctive().stream()
            .map(each -> RowFactory.create(each.column(), each.effect()))
            .toArray(),
        profile.categories().stream()
            .map(each -> RowFactory.create(each.column(), each.value(), each.share()))
            .toArray(),
        profile.name(),
        rule == null ? null : rule.text(),
        rule == null ? null : rule.precision(),
        rule == null ? null : rule.recall(),
        profile.sampledRows());
  }

  public Dataset<Row> centres() {
    return frame(spark, CENTRES, centreRows(fit.model().columns(), fit.summary().profiles()));
  }

  static Stream<Row> centreRows(List<String> columns, List<ClusterProfile> profiles) {
    List<Row> rows = new ArrayList<>();
    for (ClusterProfile profile : profiles) {
      for (int column = 0; column < profile.centre().length; column++) {
        rows.add(
            RowFactory.create(
                profile.cluster(),
                columns.get(column),
                known(profile.centre()[column]),
                known(profile.spread()[column]),
                known(profile.lowerQuartile()[column]),
                known(profile.median()[column]),
                known(profile.upperQuartile()[column]),
                known(profile.zeroShare()[column]),
                known(profile.missingShare()[column])));
      }
    }
    return rows.stream();
  }

  public Dataset<Row> otherColumns() {
    return frame(
        spark,
        "cluster int, `column` string, kind string, `rows` int, missing_share double,"
            + " numbers struct<centre: double, spread: double, lower_quartile: double, median: double, upper_quartile: double, zero_share: double>,"
            + " dates struct<earliest: string, lower_quartile: string, median: string, upper_quartile: string, latest: string>,"
            + " `values` array<struct<value: string, share: double>>, typical_texts array<string>",
        fit.summary().profiles().stream()
            .flatMap(
                profile ->
                    profile.otherColumns().stream()
                        .map(column -> other(profile.cluster(), column))));
  }

  private static Row other(int cluster, OtherColumn column) {
    OtherColumn.Numbers numbers = column.numbers();
    DateRange dates = column.dates();
    return RowFactory.create(
        cluster,
        column.column(),
        column.kind().name().toLowerCase(Locale.ROOT),
        column.rows(),
        column.missingShare(),
        numbers == null
            ? null
            : RowFactory.create(
                numbers.centre(),
                numbers.spread(),
                numbers.lowerQuartile(),
                numbers.median(),
                numbers.upperQuartile(),
                numbers.zeroShare()),
        dates == null
            ? null
            : RowFactory.create(
                dates.earliest(),
                dates.lowerQuartile(),
                dates.median(),
                dates.upperQuartile(),
                dates.latest()),
        column.values().stream()
            .map(each -> RowFactory.create(each.value(), each.share()))
            .toArray(),
        column.typicalTexts().toArray());
  }

  public static Dataset<Row> trace(SparkSession spark, List<TracePoint> trace) {
    return frame(
        spark,
        "chain int, round int, kept boolean, log_posterior double, components int,"
            + " concentration double",
        trace.stream()
            .map(
                point ->
                    RowFactory.create(
                        point.chain(),
                        point.round(),
                        point.kept(),
                        known(point.logPosterior()),
                        point.components(),
                        known(point.concentration()))));
  }

  public static Dataset<Row> diagnostics(SparkSession spark, Diagnostics diagnostics) {
    return frame(
        spark,
        "quantity string, r_hat double, effective_samples double",
        diagnostics.quantities().entrySet().stream()
            .map(
                each ->
                    RowFactory.create(
                        each.getKey(),
                        known(each.getValue().rHat()),
                        known(each.getValue().effectiveSamples()))));
  }

  public Dataset<Row> changes() {
    List<Row> rows = new ArrayList<>();
    Changes changes = fit.summary().changes();
    if (changes != null) {
      changes.births().forEach(id -> rows.add(event("birth", List.of(), List.of(id))));
      changes.deaths().forEach(id -> rows.add(event("death", List.of(id), List.of())));
      changes.splits().forEach(each -> rows.add(event("split", List.of(each.from()), each.into())));
      changes.merges().forEach(each -> rows.add(event("merge", each.from(), List.of(each.into()))));
      changes.drift().forEach(each -> rows.add(drift(each)));
    }
    return frame(
        spark,
        "change string, previous array<int>, clusters array<int>, previous_share double,"
            + " share double, feature string, shift double",
        rows.stream());
  }

  private static Row event(String change, List<Integer> previous, List<Integer> clusters) {
    return RowFactory.create(
        change, previous.toArray(), clusters.toArray(), null, null, null, null);
  }

  private static Row drift(Changes.Drift drift) {
    int[] id = {drift.cluster()};
    return RowFactory.create(
        "drift",
        id,
        id,
        drift.previousShare(),
        drift.share(),
        drift.column(),
        known(drift.shift()));
  }

  /** The columns of MLlib's {@code describeTopics}, and the words themselves. */
  public static Dataset<Row> topics(SparkSession spark, NamedModel model, int most) {
    return frame(
        spark,
        "topic int, termIndices array<int>, termWeights array<double>, terms array<string>",
        IntStream.range(0, model.numbers().parts())
            .mapToObj(topic -> topic(topic, model.traits(topic, most))));
  }

  private static Row topic(int topic, List<NamedModel.Trait> words) {
    return RowFactory.create(
        topic,
        words.stream().map(NamedModel.Trait::column).toArray(),
        words.stream().map(NamedModel.Trait::value).toArray(),
        words.stream().map(NamedModel.Trait::label).toArray());
  }

  static Dataset<Row> frame(SparkSession spark, String columns, Stream<Row> rows) {
    return spark.createDataFrame(rows.toList(), StructType.fromDDL(columns));
  }

  private static @Nullable Double known(double value) {
    return Double.isNaN(value) ? null : value;
  }
}
