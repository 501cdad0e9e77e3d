package stickbreak.job.input.csv;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import stickbreak.job.input.csv.ParsedCell.Dress;

/** The units of one column's numbers. The empty unit is that of a bare number. */
final class UnitCounts implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final class Use implements Serializable {
    private static final long serialVersionUID = 1L;
    private CellCounts.Cell first;
    private long cells;

    Use(CellCounts.Cell first) {
      this.first = first;
    }
  }

  private final Map<String, Use> uses = new HashMap<>(2);
  private long dressed;
  private long lettered;

  void add(ParsedCell number, Supplier<CellCounts.Cell> cell) {
    dressed += number.dress() == Dress.NONE ? 0 : 1;
    lettered += number.dress() == Dress.LETTERS ? 1 : 0;
    if (!number.isBareZero()) {
      uses.computeIfAbsent(number.unit(), unit -> new Use(cell.get())).cells++;
    }
  }

  void merge(UnitCounts other) {
    dressed += other.dressed;
    lettered += other.lettered;
    other.uses.forEach(
        (unit, theirs) -> {
          Use mine = uses.computeIfAbsent(unit, absent -> new Use(theirs.first));
          mine.cells += theirs.cells;
          if (CellCounts.IN_ORDER.compare(theirs.first, mine.first) < 0) {
            mine.first = theirs.first;
          }
        });
  }

  /** Whether no number has a unit, brackets or a trailing minus. */
  boolean isPlain() {
    return dressed == 0;
  }

  /** How many numbers have letters for their unit. */
  long lettered() {
    return lettered;
  }

  /** Of equals, the first. */
  String commonest() {
    return uses.entrySet().stream()
        .min(
            Map.Entry.comparingByValue(
                Comparator.<Use>comparingLong(use -> -use.cells)
                    .thenComparing(use -> use.first, CellCounts.IN_ORDER)))
        .map(Map.Entry::getKey)
        .orElse("");
  }

  Optional<CellCounts.Cell> firstIn(String unit) {
    return Optional.ofNullable(uses.get(unit)).map(use -> use.first);
  }

  Optional<CellCounts.Cell> firstOutside(String unit) {
    return uses.entrySet().stream()
        .filter(entry -> !entry.getKey().equals(unit))
        .map(entry -> entry.getValue().first)
        .min(CellCounts.IN_ORDER);
  }
}
