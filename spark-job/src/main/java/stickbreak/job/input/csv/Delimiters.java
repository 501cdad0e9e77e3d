package stickbreak.job.input.csv;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import stickbreak.job.input.csv.FirstLines.Row;

/** Finds the delimiter that makes the best table of a sample. */
final class Delimiters {
  private static final String USUAL = ",;\t|";

  private record Candidate(Grid grid, double score) {}

  private Delimiters() {}

  static Grid choose(FirstLines sample, Cells meaning) throws IOException {
    List<Grid> grids = new ArrayList<>();
    for (int at = 0; at < USUAL.length(); at++) {
      grids.add(Grid.of(sample, USUAL.charAt(at), meaning));
    }
    Grid commas = grids.get(0);
    Grid semicolons = grids.get(1);
    if (commas.rows().isEmpty()) {
      return commas;
    }
    if (isNameOverNumbers(semicolons)) {
      return commas.width() == 1 ? commas : semicolons;
    }
    List<Candidate> ranked =
        grids.stream()
            .filter(grid -> grid.width() > 1)
            .map(grid -> new Candidate(grid, score(grid)))
            .sorted(Comparator.comparingDouble(Candidate::score).reversed())
            .toList();
    if (ranked.isEmpty()) {
      return commas.valueColumns() == 0 ? spacesOr(commas, sample, meaning) : commas;
    }
    Grid best = ranked.get(0).grid();
    if (ranked.size() > 1 && ranked.get(1).score() == ranked.get(0).score()) {
      throw new PieceFault(
          best.rows().get(0).line(),
          "begins a table whose cells could be separated by %s or by %s. Say which with --delimiter."
              .formatted(best.dialect().name(), ranked.get(1).grid().dialect().name()));
    }
    return best;
  }

  /** One column, in whose numbers a comma is no delimiter. */
  private static boolean isNameOverNumbers(Grid grid) {
    List<Row> rows = grid.rows();
    if (grid.width() > 1 || rows.isEmpty() || holdsDelimiter(rows.get(0).cells().get(0))) {
      return false;
    }
    return grid.valueColumns() == 1
        && grid.words(rows.get(0)) == 1
        && rows.stream()
            .map(row -> row.cells().get(0))
            .noneMatch(cell -> holdsDelimiter(cell) && !grid.isNumber(cell));
  }

  /** Spaces are common in text, so they count only between numbers. */
  private static Grid spacesOr(Grid otherwise, FirstLines sample, Cells meaning)
      throws IOException {
    Grid spaces = Grid.of(sample, ' ', meaning);
    return spaces.valueColumns() > 1 && spaces.rows().stream().allMatch(spaces::fits)
        ? spaces
        : otherwise;
  }

  /** Rises with rows of one width, values, cells free of other delimiters, and a row of names. */
  private static double score(Grid grid) {
    List<Row> fitting = grid.rows().stream().filter(grid::fits).toList();
    double merit =
        fitting.stream()
            .flatMap(row -> row.cells().stream())
            .filter(cell -> !Cells.isBlank(cell))
            .mapToInt(cell -> merit(grid, cell))
            .average()
            .orElse(0);
    boolean named = fitting.stream().anyMatch(row -> grid.words(row) > grid.values(row).size());
    return merit * fitting.size() / grid.rows().size() * (named ? 1.25 : 1);
  }

  /** Text holds commas far more often than it holds the other delimiters. */
  private static int merit(Grid grid, String cell) {
    if (grid.isValue(cell)) {
      return 10;
    }
    return holdsDelimiter(cell.replace(',', ' ')) ? 1 : holdsDelimiter(cell) ? 4 : 6;
  }

  private static boolean holdsDelimiter(String cell) {
    return cell.chars().anyMatch(next -> USUAL.indexOf(next) >= 0);
  }
}
