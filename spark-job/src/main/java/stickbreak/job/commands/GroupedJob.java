package stickbreak.job.commands;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.bygroup.GroupSummary;
import stickbreak.core.internal.mixture.bygroup.GroupedFit;
import stickbreak.core.internal.mixture.bygroup.GroupedModel;
import stickbreak.core.internal.mixture.outlier.Outliers;
import stickbreak.core.internal.mixture.summary.ClusterProfile;
import stickbreak.core.internal.report.bygroup.GroupedReport;
import stickbreak.job.cli.Flag;
import stickbreak.job.cli.Options;
import stickbreak.job.input.Source;
import stickbreak.job.input.columns.ColumnChoice;
import stickbreak.job.input.columns.GroupedColumns;
import stickbreak.job.input.columns.UsedColumns;
import stickbreak.job.output.console.GroupTable;
import stickbreak.job.text.MessageText;
import stickbreak.spark.internal.ml.GroupColumn;
import stickbreak.spark.internal.ml.GroupTraining;
import stickbreak.spark.internal.ml.ModelFolder;
import stickbreak.spark.internal.ml.ModelKind;
import stickbreak.spark.internal.ml.Scoring;

/** {@code fit --by}, and {@code predict} with its model. */
final class GroupedJob {
  private static final List<Flag> FOR_ONE_MODEL =
      List.of(Flag.PREVIOUS, Flag.KNOWN, Flag.TRUTH, Flag.SAVE_DRAWS, Flag.TRANSCODE);

  private GroupedJob() {}

  static String fit(Run run) throws IOException {
    Options options = run.options;
    refuseOthers(options);
    String by = options.require(Flag.BY);
    Run.Input input =
        run.read(List.of(), options.scoring().fields(), (source, truth) -> choose(source, options));
    GroupColumn group = GroupedColumns.group(input.source(), by, Flag.BY.flag());
    if (run.folder.lacksOnlyItsTable()) {
      GroupedModel model =
          GroupedModel.read(ModelFolder.open(run.spark, run.folder.publishedModel()));
      return run.completeTable(
          input, options.scoring().assignment(model, group, input.used().values()));
    }
    double started = run.progress.seconds();
    GroupedFit fit =
        GroupTraining.fit(
            input.source().rows(),
            group,
            input.used().forTraining(),
            options.settings(),
            new JobListener(run.progress, "component", null),
            run.folder.path("checkpoint"));
    run.fitted(
        Map.of("groups", Math.rint(1e3 * (run.progress.seconds() - started)) / 1e3),
        fit.warnings());
    Run.Assigned assigned =
        run.assign(
            input, options.scoring().assignment(fit.model(), group, input.used().values()), 0);
    return "Found %s in %s of %s, from %s.\n\n%s"
            .formatted(
                MessageText.count(fit.clusters(), "cluster"),
                MessageText.count(fit.fitted().size(), "group"),
                MessageText.quote(group.name()),
                MessageText.count(fit.rows(), "row"),
                GroupTable.render(fit.groups().stream().map(GroupedJob::line).toList()))
        + run.publish(
            assigned,
            fit.toJson(),
            new Run.Fitted(
                ModelKind.MIXTURE,
                fit.model()::write,
                null,
                List.of(),
                (command, warnings) -> GroupedReport.html(fit, command, warnings)));
  }

  private static GroupTable.Line line(GroupSummary group) {
    return new GroupTable.Line(
        group.group(),
        group.rows(),
        group.outcome(),
        group.profiles().stream().map(ClusterProfile::size).toList());
  }

  private static void refuseOthers(Options options) {
    for (Flag flag : FOR_ONE_MODEL) {
      boolean isSwitch = flag.label().isEmpty();
      if (isSwitch ? options.isOn(flag) : options.find(flag) != null) {
        throw new BadInputException(
            "%s does not go with a model for each group. Leave it out, or fit one group with --where."
                .formatted(flag.flag()));
      }
    }
  }

  private static UsedColumns choose(Source source, Options options) {
    String by = options.require(Flag.BY);
    int position = source.header().require(by, Flag.BY.flag());
    for (Flag flag : List.of(Flag.COLUMNS, Flag.CATEGORICAL, Flag.COUNTS, Flag.WEIGHT)) {
      if (source.header().requireAll(options.list(flag), flag.flag()).contains(position)) {
        throw new BadInputException(
            "%s is given to --by and to %s. Name it only once."
                .formatted(MessageText.quote(by), flag.flag()));
      }
    }
    GroupColumn group = GroupedColumns.group(source, by, Flag.BY.flag());
    List<String> excluded = new ArrayList<>(options.list(Flag.EXCLUDE));
    if (!source.header().requireAll(excluded, Flag.EXCLUDE.flag()).contains(position)) {
      excluded.add(by);
    }
    return GroupedColumns.beside(
        ColumnChoice.make(source, FitJob.request(options, excluded), null), group);
  }

  static String predict(Run run, GroupedModel saved) throws IOException {
    Options options = run.options;
    refuseOthers(options);
    GroupedModel model = saved.cut(options.settings());
    String given = options.find(Flag.BY);
    Function<Source, GroupColumn> grouping =
        source ->
            given == null
                ? GroupedColumns.group(source, model.groupColumn(), "The model")
                : GroupedColumns.group(source, given, Flag.BY.flag());
    Run.Input input =
        run.read(
            model.columns(),
            options.scoring().fields(),
            (source, truth) ->
                GroupedColumns.beside(
                    GroupedColumns.find(source, model, options.list(Flag.COLUMNS)),
                    grouping.apply(source)));
    GroupColumn group = grouping.apply(input.source());
    Run.Assigned assigned =
        run.assign(input, options.scoring().assignment(model, group, input.used().values()), 0);

    Column cluster =
        new Scoring(List.of(), options.scoring().level())
            .assignment(model, group, input.used().values())
            .getField("cluster");
    Column modelled = group.labels().isin(model.groups().toArray());
    Map<String, TreeMap<Integer, Long>> sizes = new TreeMap<>();
    long unmodelled = 0;
    long unusable = 0;
    long outliers = 0;
    for (Row count :
        input
            .source()
            .rows()
            .select(functions.when(modelled, group.labels()).as("label"), cluster.as("cluster"))
            .groupBy("label", "cluster")
            .count()
            .collectAsList()) {
      long rows = count.getLong(2);
      if (count.isNullAt(0)) {
        unmodelled += rows;
      } else if (count.isNullAt(1)) {
        unusable += rows;
      } else if (count.getInt(1) == Outliers.CLUSTER) {
        outliers += rows;
      } else {
        sizes
            .computeIfAbsent(count.getString(0), name -> new TreeMap<>())
            .put(count.getInt(1), rows);
      }
    }
    if (unmodelled > 0) {
      run.warn(
          List.of(
              "The cluster is null for %s whose %s is empty or has no model. Fit again to give new groups one."
                  .formatted(
                      MessageText.count(unmodelled, "row"), MessageText.quote(group.name()))));
    }
    run.warnOfUnassigned(unusable, "The cluster is null", "usable value");

    List<GroupTable.Line> lines =
        sizes.entrySet().stream()
            .map(each -> line(each.getKey(), each.getValue()))
            .sorted(Comparator.comparingLong(GroupTable.Line::rows).reversed())
            .toList();
    ObjectNode summary = JsonNodeFactory.instance.objectNode();
    summary.put("rows", input.rows()).put("by", group.name());
    summary.put("model", options.require(Flag.MODEL)).put("ungrouped_rows", unmodelled);
    summary.put("unassigned_rows", unmodelled + unusable).put("outlier_rows", outliers);
    ArrayNode groups = summary.putArray("groups");
    for (GroupTable.Line line : lines) {
      ObjectNode entry = groups.addObject().put("group", line.group()).put("rows", line.rows());
      line.sizes().forEach(entry.putArray("sizes")::add);
    }
    return "Assigned %s to the clusters of %s.\n\n%s"
            .formatted(
                MessageText.count(input.rows() - unmodelled - unusable - outliers, "row"),
                MessageText.count(lines.size(), "group"),
                GroupTable.render(lines))
        + run.publish(assigned, summary, null);
  }

  /** Its sizes are by the cluster's id, up to the last that has a row. */
  private static GroupTable.Line line(String group, NavigableMap<Integer, Long> sizes) {
    return new GroupTable.Line(
        group,
        sizes.values().stream().mapToLong(Long::longValue).sum(),
        "",
        IntStream.rangeClosed(0, sizes.lastKey())
            .mapToObj(id -> sizes.getOrDefault(id, 0L))
            .toList());
  }
}
