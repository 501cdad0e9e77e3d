package stickbreak.core.internal.encoding;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import stickbreak.core.internal.encoding.ColumnPolicy.Role;
import stickbreak.core.internal.runtime.data.Limits;
import stickbreak.core.internal.runtime.data.Roles;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.settings.SettingException;

/** Which part of the model each column goes to. */
public record ColumnLayout(int[] measured, int[] categorical, int[] counts, int[] words) {
  /** Scans the table for a family, or for the widest that the scan may lead to. */
  public static ColumnScan scan(Table table, ColumnPolicy family) {
    refuseTooWide(table.columnNames().size(), family);
    return ColumnScan.of(table, categorical(table, family));
  }

  static ColumnLayout of(Table table, ColumnPolicy family, ColumnScan scan) {
    refuseTooWide(table.columnNames().size(), family);
    if (!family.takesDeclaredColumns() && table.roles().size() > 0) {
      throw new SettingException(
          "{family} %s takes no categorical or count columns: leave those out or undeclared, or use"
              + " {family} gaussian.",
          family.label());
    }
    return new ColumnLayout(
        columns(table, Set.of(), family.role() == Role.MEASUREMENT),
        categorical(table, family),
        columns(table, table.roles().counts(), family.role() == Role.COUNT),
        Arrays.stream(columns(table, Set.of(), family.role() == Role.WORD))
            .filter(scan.filled()::get)
            .toArray());
  }

  private static int[] categorical(Table table, ColumnPolicy family) {
    return columns(
        table,
        table.roles().categorical(),
        family.role() == Role.CATEGORY || family.role() == Role.FLAG);
  }

  private static int[] columns(Table table, Set<Integer> declared, boolean withUndeclared) {
    Roles roles = table.roles();
    return IntStream.range(0, table.columnNames().size())
        .filter(column -> declared.contains(column) || (withUndeclared && !roles.declares(column)))
        .toArray();
  }

  private static void refuseTooWide(int columns, ColumnPolicy family) {
    int most = family.mostColumns();
    if (columns > most) {
      throw new SettingException(
          "The table has %,d feature columns, and the %s family takes up to %,d: choose fewer"
              + (most >= Limits.COLUMNS && most < Limits.SPARSE_COLUMNS
                  ? ", or for word counts use {family} multinomial."
                  : "."),
          columns,
          family.label(),
          most);
    }
  }
}
