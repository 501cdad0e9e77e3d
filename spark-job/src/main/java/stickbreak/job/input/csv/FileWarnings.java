package stickbreak.job.input.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stickbreak.job.input.csv.PieceSurvey.Outcome;
import stickbreak.job.text.MessageText;

/** What was guessed or passed over in the files. */
record FileWarnings(List<TextFile> listed, List<Piece> pieces, PieceSurvey survey) {

  List<String> all() {
    List<String> warnings = new ArrayList<>();
    Stream.of(encoding(), title(), tab(), delimiters(), withoutRows(), unsaved())
        .flatMap(Optional::stream)
        .forEach(warnings::add);
    long blankRows = survey.outcomes.values().stream().mapToLong(Outcome::blankRows).sum();
    if (blankRows > 0) {
      warnings.add("Skipped " + MessageText.count(blankRows, "blank line") + " of the input.");
    }
    return warnings;
  }

  private Optional<String> encoding() {
    return ofFirst(
        sheet -> sheet.encoding().equals(TextEncoding.WESTERN),
        sheet ->
            sheet.file().shown()
                + " is not UTF-8, and was read as windows-1252. If its letters come out wrong,"
                + " name its character set with --encoding.");
  }

  private Optional<String> title() {
    return ofFirst(
        sheet -> sheet.layout().title() > 0,
        sheet ->
            "Skipped %s above the table in %s. If that is wrong, give --skip-lines."
                .formatted(
                    MessageText.count(sheet.layout().title(), "line"), sheet.file().shown()));
  }

  private Optional<String> tab() {
    return sheets()
        .flatMap(
            sheet ->
                Stream.ofNullable(sheet.tab())
                    .filter(Workbook.Tab::guessed)
                    .map(
                        tab ->
                            "%s has several sheets, and only %s was read. To read another, give --sheet."
                                .formatted(sheet.file().shown(), MessageText.quote(tab.name()))))
        .findFirst();
  }

  private Optional<String> delimiters() {
    return sheets()
        .filter(Sheet::isText)
        .findFirst()
        .flatMap(
            first ->
                ofFirst(
                    sheet -> sheet.isText() && sheet.delimiter() != first.delimiter(),
                    sheet ->
                        "%s has %s between its cells and %s has %s. Check that they write numbers alike, since a column has one decimal mark."
                            .formatted(
                                first.file().shown(),
                                first.layout().dialect().name(),
                                sheet.file().shown(),
                                sheet.layout().dialect().name())));
  }

  private Optional<String> withoutRows() {
    Set<TextFile> filled = filesWith(outcome -> outcome.rows() > 0).collect(Collectors.toSet());
    List<String> empty =
        listed.stream().filter(file -> !filled.contains(file)).map(TextFile::shown).toList();
    return empty.isEmpty()
        ? Optional.empty()
        : Optional.of(
            MessageText.list(empty) + (empty.size() == 1 ? " has" : " have") + " no rows.");
  }

  private Optional<String> unsaved() {
    long formulas = survey.outcomes.values().stream().mapToLong(Outcome::unsaved).sum();
    List<String> files = filesWith(outcome -> outcome.unsaved() > 0).map(TextFile::shown).toList();
    return formulas == 0
        ? Optional.empty()
        : Optional.of(
            "Read %s with no saved value as missing, in %s. To compute them, open and save the workbook in a spreadsheet."
                .formatted(MessageText.count(formulas, "formula"), MessageText.list(files)));
  }

  private Stream<TextFile> filesWith(Predicate<Outcome> test) {
    return survey.outcomes.entrySet().stream()
        .filter(entry -> test.test(entry.getValue()))
        .map(entry -> pieces.get(entry.getKey()).sheet().file());
  }

  private Optional<String> ofFirst(Predicate<Sheet> test, Function<Sheet, String> words) {
    return sheets().filter(test).findFirst().map(words);
  }

  private Stream<Sheet> sheets() {
    return pieces.stream().filter(Piece::isFirst).map(Piece::sheet);
  }
}
