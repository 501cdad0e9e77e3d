package stickbreak.job.input.csv;

import java.io.IOException;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stickbreak.job.input.Header;
import stickbreak.job.input.csv.FirstLines.Row;

/** Finds a text's layout from its first lines, as far as the user has not given it. */
record Sniffer(CsvOptions options, @Nullable TextLayout model) implements Serializable {
  private static final Pattern EXCEL_HINT = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\s]*");

  Sniffer(CsvOptions options) {
    this(options, null);
  }

  /** For further files, which must hold more of the table that {@code first} describes. */
  Sniffer following(TextLayout first) {
    return new Sniffer(options, first);
  }

  /** Nothing if the text has no row. Throws {@link PieceFault} where the layout is in doubt. */
  Optional<TextLayout> sniff(Lines text) throws IOException {
    FirstLines sample = FirstLines.take(text, options.givenSkip().orElse(0));
    if (sample.lines().isEmpty()) {
      return Optional.empty();
    }
    Optional<Character> delimiter = options.givenDelimiter();
    Matcher hint = EXCEL_HINT.matcher(sample.lines().get(0));
    if (hint.matches()) {
      delimiter = delimiter.or(() -> Optional.of(hint.group(1).charAt(0)));
      sample = sample.withoutFirstLine();
    }
    if (delimiter.isPresent()) {
      return layout(Grid.of(sample, delimiter.get(), meaning()));
    }
    return model == null ? layout(Delimiters.choose(sample, meaning())) : follow(sample, model);
  }

  /** The same for a workbook's sheet. */
  Optional<TextLayout> sniff(WorkbookRows sheet) {
    List<Row> rows = sheet.sample(options.givenSkip().orElse(0), FirstLines.MOST_LINES);
    return layout(Grid.ofCells(rows, meaning())).map(TextLayout::ragged);
  }

  /** With the first file's delimiter, unless this one is plainly written with another. */
  private Optional<TextLayout> follow(FirstLines sample, TextLayout first) throws IOException {
    Grid same = Grid.of(sample, first.dialect().delimiter(), meaning());
    boolean found =
        first.hasHeader()
            ? !Collections.disjoint(cellsOf(same), first.foldedNames())
            : same.width() > 1 || first.width() == 1;
    return layout(found ? same : Delimiters.choose(sample, meaning()));
  }

  private static Set<String> cellsOf(Grid grid) {
    return grid.rows().stream()
        .flatMap(row -> row.cells().stream())
        .map(cell -> Header.fold(Cells.trim(cell)))
        .collect(Collectors.toSet());
  }

  private Cells meaning() {
    return new Cells(options.missing());
  }

  private Optional<TextLayout> layout(Grid grid) {
    if (grid.rows().stream().allMatch(row -> row.filled() == 0)) {
      return Optional.empty();
    }
    Optional<Boolean> header = options.givenHeader();
    if (model != null) {
      header =
          model.hasHeader() ? Optional.of(true) : model.title() > 0 ? header : Optional.of(false);
    }
    Top top = Top.find(grid, header, options.givenSkip().isPresent());
    TextLayout layout = layout(grid, top);
    return Optional.of(model == null ? layout : conform(layout, model, top.row()));
  }

  private static TextLayout layout(Grid grid, Top top) {
    Row row = top.row();
    int title = row.line() == grid.rows().get(0).line() ? 0 : row.line() - 1;
    int width = row.cells().size();
    int most = Math.max(width, grid.width());
    if (top.header()) {
      List<String> names = row.cells().stream().map(Cells::trim).toList();
      int fewest = Math.max(row.filledWidth(), Math.min(width, grid.filledWidth()));
      return new TextLayout(grid.dialect(), names, title, row.end(), width, fewest, most);
    }
    int fewest = Math.min(width, grid.filledWidth());
    return new TextLayout(grid.dialect(), List.of(), title, row.line() - 1, width, fewest, most);
  }

  /** Columns that have no names can only go by their places. */
  private static TextLayout conform(TextLayout layout, TextLayout first, Row top) {
    if (layout.hasHeader() && !first.hasHeader()) {
      throw new PieceFault(
          top.line(),
          "is a header, and the first file has none: %s. Give only files with the same columns."
              .formatted(layout.dialect().quote(top.cells())));
    }
    if (!layout.names().equals(first.names())) {
      return layout;
    }
    return new TextLayout(
        layout.dialect(),
        first.names(),
        layout.title(),
        layout.skip(),
        first.width(),
        first.fewest() == 0 ? Math.min(first.width(), layout.fewest()) : first.fewest(),
        Math.max(first.most(), layout.most()));
  }
}
