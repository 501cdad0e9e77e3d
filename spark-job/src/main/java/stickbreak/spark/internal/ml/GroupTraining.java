package stickbreak.spark.internal.ml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.mixture.bygroup.GroupFit;
import stickbreak.core.internal.mixture.bygroup.GroupedFit;
import stickbreak.core.internal.mixture.fit.Continuity;
import stickbreak.core.internal.mixture.fit.Fit;
import stickbreak.core.internal.mixture.fit.FitSettings;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.run.Sizing;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.SettingException;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.spark.internal.engine.GroupTables;
import stickbreak.spark.internal.engine.InputVectors;
import stickbreak.spark.internal.engine.SparkTable;

/**
 * One fit for each group of a DataFrame. A group that the driver engine would take is fitted inside
 * one task, beside the others. Larger ones follow one by one, each on the whole cluster. Both
 * engines give the same bits, so a group's model depends only on its rows and the settings.
 */
public final class GroupTraining {
  private static final int MOST_GROUPS = 10_000;

  /** Of groups times columns, up to which the driver keeps each profile's figures by column. */
  private static final long MOST_FIGURES = 100_000;

  /** Groups go to tasks by a hash, so it takes many tasks to spread them evenly. */
  private static final int TASKS_FOR_A_CORE = 16;

  private static final String PHASE = "groups";

  private GroupTraining() {}

  /** A setting holds its check, which cannot travel, so the given values go by name. */
  private record InTask(Map<String, Object> given, boolean figures)
      implements GroupTables.Work<GroupFit> {
    static InTask of(Settings settings, boolean figures) {
      Map<String, Object> given = new HashMap<>();
      for (Setting<?> setting : FitSettings.ALL) {
        settings.given(setting).ifPresent(value -> given.put(setting.name(), value));
      }
      return new InTask(given, figures);
    }

    @Override
    public GroupFit on(String group, Table table) {
      Settings settings = Settings.defaults();
      for (Setting<?> setting : FitSettings.ALL) {
        Object value = given.get(setting.name());
        settings = value == null ? settings : settings.with(setting, value);
      }
      return GroupFit.of(
          group, table.rows(), settings, figures, own -> Fit.run(table, own, FitListener.SILENT));
    }
  }

  /** Reads the data three times, and once more for each large group. A bad row refuses them all. */
  public static GroupedFit fit(
      Dataset<?> data,
      GroupColumn by,
      InputVectors vectors,
      Settings settings,
      FitListener listener,
      @Nullable String checkpointDir) {
    FitSettings.validate(settings);
    Map<String, Long> sizes = sizes(data, by);
    GroupTables tables;
    long rows;
    int stored;
    try (SparkTable table = SparkTable.read(data, vectors, null)) {
      tables = new GroupTables(table.columnNames(), table.roles());
      rows = table.rows();
      stored = table.storedInRow();
    }
    if (tables.names().contains(by.name())) {
      throw new SettingException(
          "'%s' is given to {by}, so it cannot be a feature: take it out of the input.", by.name());
    }
    boolean figures = (long) sizes.size() * tables.names().size() <= MOST_FIGURES;
    Map<String, Long> large = new TreeMap<>(sizes);
    large.values().removeIf(size -> Sizing.runsOnDriver(settings, size, stored));
    List<GroupFit> fits = new ArrayList<>();
    listener.progress(PHASE, 0, sizes.size(), 0);
    if (large.size() < sizes.size()) {
      Column small =
          large.isEmpty()
              ? by.labels()
              : functions.when(
                  functions.not(by.labels().isin(large.keySet().toArray())), by.labels());
      int cores = data.sparkSession().sparkContext().defaultParallelism();
      fits.addAll(
          tables.map(
              data,
              small,
              vectors,
              Math.min(4 * (sizes.size() - large.size()), TASKS_FOR_A_CORE * cores),
              InTask.of(settings, figures),
              done -> listener.progress(PHASE, Math.min(done, sizes.size()), sizes.size(), 0)));
    }
    InputVectors named =
        InputVectors.named(vectors.values(), tables.names())
            .withRoles(names -> tables.roles())
            .withWeight(vectors.weight());
    large.forEach(
        (group, size) -> {
          Dataset<?> own = data.where(by.labels().equalTo(group));
          fits.add(
              GroupFit.of(
                  group,
                  size,
                  settings,
                  figures,
                  budgeted ->
                      Training.fit(
                          own, named, budgeted, listener, checkpointDir, Continuity.NONE)));
        });
    long grouped = sizes.values().stream().mapToLong(Long::longValue).sum();
    return GroupedFit.of(by.name(), tables.names(), tables.roles(), fits, rows - grouped, settings);
  }

  private static Map<String, Long> sizes(Dataset<?> data, GroupColumn by) {
    List<Row> counts =
        data.select(by.labels().as("label"))
            .where(functions.col("label").isNotNull())
            .groupBy("label")
            .count()
            .takeAsList(MOST_GROUPS + 1);
    if (counts.isEmpty()) {
      throw new SettingException(
          "No row has a value in '%s': give {by} a column that names each row's group.", by.name());
    }
    if (counts.size() > MOST_GROUPS) {
      throw new SettingException(
          "Column '%s' has more than %,d values: give {by} a column with fewer groups, or fit them in parts.",
          by.name(), MOST_GROUPS);
    }
    return counts.stream()
        .collect(Collectors.toMap(row -> row.getString(0), row -> row.getLong(1)));
  }
}
