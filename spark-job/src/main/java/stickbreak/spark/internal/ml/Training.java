package stickbreak.spark.internal.ml;

import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.jspecify.annotations.Nullable;
import scala.Option;
import stickbreak.core.internal.mixture.fit.Continuity;
import stickbreak.core.internal.mixture.fit.Fit;
import stickbreak.core.internal.mixture.fit.FitResult;
import stickbreak.core.internal.mixture.fit.FitSettings;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.run.Sizing;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.spark.internal.engine.InputVectors;
import stickbreak.spark.internal.engine.LabelledRows;
import stickbreak.spark.internal.engine.SparkTable;

/** One fit of a DataFrame, on the engine that the settings or its size call for. */
public final class Training {
  private Training() {}

  /**
   * Reads the data once, and twice more for known labels. It leaves nothing cached or stored. A
   * row's id is its place in the data.
   *
   * @param checkpointDir a folder that all executors share; without one, lost labels are replayed
   *     from the first round
   */
  public static FitResult fit(
      Dataset<?> data,
      InputVectors vectors,
      Settings settings,
      FitListener listener,
      @Nullable String checkpointDir,
      Continuity continuity) {
    FitSettings.validate(settings);
    return onTable(
        data,
        vectors,
        settings,
        checkpointDir,
        table ->
            Fit.run(
                table,
                settings,
                listener,
                new Continuity(
                    continuity.previous(),
                    continuity.checkpoints(),
                    LabelledRows.collect(data, vectors))));
  }

  /** The session's, if it has one. */
  public static @Nullable String checkpointDir(Dataset<?> data) {
    Option<String> folder = data.sparkSession().sparkContext().getCheckpointDir();
    return folder.isDefined() ? folder.get() : null;
  }

  /** Runs any fit on the data, which it reads and frees as {@link #fit} does. */
  public static <R> R onTable(
      Dataset<?> data,
      InputVectors vectors,
      Settings settings,
      @Nullable String checkpointDir,
      Function<Table, R> fit) {
    Table small;
    try (SparkTable table = SparkTable.read(data, vectors, checkpointDir)) {
      if (!Sizing.runsOnDriver(settings, table.rows(), table.storedInRow())) {
        return fit.apply(table);
      }
      small = table.collect();
    }
    return fit.apply(small);
  }
}
