package stickbreak.core.internal.mixture.start;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.encoding.Encoding;
import stickbreak.core.internal.mixture.family.Families;
import stickbreak.core.internal.mixture.grouping.Grouping;
import stickbreak.core.internal.mixture.summary.TransientComponents;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.math.Contingency;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.SettingException;
import stickbreak.core.internal.runtime.settings.Settings;

/** The space in which the mixture is fitted. */
public enum Representation {
  /** The scaled columns, or their principal axes. */
  COLUMNS,
  /** An embedding of the rows' neighbour graph. */
  NEIGHBOURS;

  public static final Setting<String> SETTING =
      Setting.choice(
              "representation",
              List.of("auto", "columns", "neighbours"),
              "The space to fit in: the table's columns, or an embedding of its rows' nearest neighbours. auto takes the embedding for a wide table whose groups are not Gaussian.")
          .byDefault("auto");

  /** In fewer columns, Gaussians follow curved groups well enough. */
  private static final int LEAST_AUTO_COLUMNS = 25;

  private static final int LEAST_ROWS = 100;

  /** The columns serve if their clusters agree with the embedding's at this adjusted Rand index. */
  private static final double AGREEMENT = 0.95;

  /** The embedding of one blob has clumps too. Its clusters must score above theirs. */
  private static final double LEAST_SCORE = 0.6;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static Representation of(Prepared prepared) {
    return prepared.columns() == null ? COLUMNS : NEIGHBOURS;
  }

  /** What the settings ask for; nothing for auto. */
  public static Optional<Representation> given(Settings settings) {
    return Arrays.stream(values())
        .filter(each -> each.label().equals(settings.get(SETTING)))
        .findFirst();
  }

  public static void check(Settings settings) {
    if (given(settings).equals(Optional.of(NEIGHBOURS))
        && settings.departs(Families.FAMILY)
        && !Families.given(settings).equals(Optional.of(Families.GAUSSIAN))) {
      throw new SettingException(
          "{family} %s describes the input's columns, so it does not go with {representation} neighbours: drop one.",
          settings.get(Families.FAMILY));
    }
  }

  public static boolean canEmbed(Prepared columns) {
    Encoding encoding = columns.table().encoding();
    return encoding.columns() == encoding.measurements()
        && encoding.words().length == 0
        && !encoding.isConstant()
        && columns.sample().size() >= LEAST_ROWS;
  }

  /** From the table as it is in its columns. */
  public Prepared prepare(Table table, Prepared columns, Settings settings) {
    if (this == NEIGHBOURS && !canEmbed(columns)) {
      throw new SettingException(
          "{representation} neighbours needs at least %d different rows of measurements, with no categories or counts: give {representation} columns.",
          LEAST_ROWS);
    }
    return this == COLUMNS ? columns : columns.embedded(table, settings);
  }

  /**
   * Searches the columns, and keeps them if each cluster is one Gaussian there. Otherwise it takes
   * the embedding, if that shows clusters and they are other ones.
   */
  public static Prepared choose(
      Table table, Prepared columns, Settings settings, FitListener listener) {
    if (!canEmbed(columns)
        || columns.sample().isWeighted()
        || columns.table().encoding().scaling().width() < LEAST_AUTO_COLUMNS) {
      return columns;
    }
    Trial plain = Trial.of(table, columns, settings, listener);
    if (plain.components.size() > 1
        && plain.grouping.clusters() == plain.components.size()
        && plain.grouping.clear()) {
      return plain.prepared;
    }
    Trial embedded = Trial.of(table, columns.embedded(table, settings), settings, listener);
    return (plain.grouping.clusters() > 1
                ? embedded.grouping.clusters() > 1
                : embedded.grouping.score() > LEAST_SCORE)
            && embedded.agreement(plain) < AGREEMENT
        ? embedded.prepared
        : plain.prepared;
  }

  private record Trial(Prepared prepared, List<Posterior> components, Grouping grouping) {
    static Trial of(Table table, Prepared prepared, Settings settings, FitListener listener) {
      FirstSearch search =
          FirstSearch.run(
              prepared,
              prepared.sample(),
              table.rows(),
              settings.get(Settings.SEED),
              rows -> Map.of(),
              found -> listener.progress("search", 0, 0, found));
      List<Posterior> components =
          TransientComponents.dropFrom(search.mode().posteriors(), search.mode().prior().family());
      return new Trial(
          prepared.after(search),
          components,
          Grouping.of(components, prepared.linkedRows(), settings));
    }

    double agreement(Trial other) {
      Rows mine = prepared.probe().among(other.prepared.sample());
      return Contingency.of(
              grouping.labels(components, mine),
              other.grouping.labels(other.components, other.prepared.sample().among(mine)))
          .adjustedRandIndex();
    }
  }
}
