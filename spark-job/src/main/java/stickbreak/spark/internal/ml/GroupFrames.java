package stickbreak.spark.internal.ml;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import stickbreak.core.internal.mixture.bygroup.GroupSummary;
import stickbreak.core.internal.mixture.bygroup.GroupedFit;
import stickbreak.core.internal.mixture.summary.ClusterProfile;
import stickbreak.core.internal.mixture.summary.Verdict;
import stickbreak.core.internal.runtime.settings.Message;

/** The summaries of a fit's groups as DataFrames. Their columns are promised to users. */
public record GroupFrames(SparkSession spark, GroupedFit fit) {
  private static final String GROUP = "`group` string, ";

  public static Dataset<Row> groups(SparkSession spark, List<GroupSummary> groups) {
    return SummaryFrames.frame(
        spark,
        GROUP
            + "`rows` long, clusters int, components int, clear_groups boolean, stable boolean,"
            + " agreement double, log_likelihood double, warnings array<string>, refusal string",
        groups.stream().map(GroupFrames::row));
  }

  private static Row row(GroupSummary group) {
    Verdict verdict = group.verdict();
    Message refusal = group.refusal();
    return RowFactory.create(
        group.group(),
        group.rows(),
        group.clusters(),
        group.components(),
        verdict == null ? null : verdict.clearGroups(),
        verdict == null ? null : verdict.stable(),
        verdict == null ? null : verdict.agreement(),
        verdict == null ? null : group.logLikelihood(),
        group.warnings().stream().map(SettingParams::reworded).toArray(),
        refusal == null ? null : SettingParams.reworded(refusal));
  }

  public Dataset<Row> profiles() {
    return byGroup(SummaryFrames.PROFILES, SummaryFrames::profileRows);
  }

  public Dataset<Row> centres() {
    return byGroup(
        SummaryFrames.CENTRES,
        profiles -> SummaryFrames.centreRows(fit.model().columns(), profiles));
  }

  private Dataset<Row> byGroup(String columns, Function<List<ClusterProfile>, Stream<Row>> rows) {
    return SummaryFrames.frame(
        spark,
        GROUP + columns,
        fit.groups().stream()
            .flatMap(group -> rows.apply(group.profiles()).map(row -> led(group.group(), row))));
  }

  private static Row led(String group, Row row) {
    return RowFactory.create(
        IntStream.rangeClosed(0, row.size())
            .mapToObj(at -> at == 0 ? group : row.get(at - 1))
            .toArray());
  }
}
