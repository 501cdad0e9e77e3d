package stickbreak.core.internal.encoding;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.runtime.data.Limits;
import stickbreak.core.internal.runtime.data.Roles;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.settings.Settings;

/**
 * Which part of the model each column goes to.
 *
 * @param family of the columns that have no role
 */
record ColumnLayout(String family, int[] measured, int[] categorical, int[] counts, int[] words) {
  /** A table this wide, with no negative value and at most this share filled, holds word counts. */
  private static final int LEAST_WORDS = 300;

  private static final double SPARSE_SHARE = 0.1;

  /** The categorical columns, which must be known before the survey. */
  static int[] categorical(Table table, Settings settings) {
    int columns = table.columnNames().size();
    String family = settings.find(Settings.FAMILY).orElse("multinomial");
    refuseTooWide(columns, family);
    boolean all = family.equals("categorical") || family.equals("bernoulli");
    Roles roles = table.roles();
    return IntStream.range(0, columns)
        .filter(column -> roles.categorical().contains(column) || (all && !roles.declares(column)))
        .toArray();
  }

  static ColumnLayout of(Table table, Settings settings, ColumnScan survey) {
    int columns = table.columnNames().size();
    Roles roles = table.roles();
    boolean sparse =
        columns >= LEAST_WORDS
            && !survey.negative()
            && (double) survey.nonZeros() < SPARSE_SHARE * (double) survey.rows() * columns;
    String family = settings.find(Settings.FAMILY).orElse(sparse ? "multinomial" : "gaussian");
    refuseTooWide(columns, family);
    if ((family.equals("location") || !settings.isConjugate()) && roles.size() > 0) {
      throw new BadInputException(
          "--family %s takes no categorical or count columns: leave those out or undeclared, or use --family gaussian."
              .formatted(family));
    }
    int[] rest = IntStream.range(0, columns).filter(column -> !roles.declares(column)).toArray();
    return new ColumnLayout(
        family,
        List.of("gaussian", "diagonal", "location", "student-t").contains(family)
            ? rest
            : new int[0],
        categorical(table, settings),
        IntStream.range(0, columns)
            .filter(
                column ->
                    roles.counts().contains(column)
                        || (family.equals("poisson") && !roles.declares(column)))
            .toArray(),
        List.of("multinomial", "logistic-normal").contains(family)
            ? Arrays.stream(rest).filter(survey.filled()::get).toArray()
            : new int[0]);
  }

  private static void refuseTooWide(int columns, String family) {
    int most =
        switch (family) {
          case "multinomial" -> Limits.SPARSE_COLUMNS;
          case "logistic-normal" -> Limits.LOGIT_COLUMNS;
          case "location" -> Limits.LOCATION_COLUMNS;
          default -> Limits.COLUMNS;
        };
    if (columns > most) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "The table has %,d feature columns, and the %s family takes up to %,d: choose"
                  + " fewer%s.",
              columns,
              family,
              most,
              most == Limits.COLUMNS || most == Limits.LOGIT_COLUMNS
                  ? ", or for word counts use --family multinomial"
                  : ""));
    }
  }
}
