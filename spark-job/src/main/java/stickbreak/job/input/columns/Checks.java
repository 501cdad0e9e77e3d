package stickbreak.job.input.columns;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.runtime.data.Limits;
import stickbreak.job.input.Source;
import stickbreak.job.text.MessageText;

/** Refuses the first cell that does not suit its column's use, and names its place. */
record Checks(ColumnReader source, ColumnFacts survey) {
  private static final String OR_LEAVE = "or leave the column out (--exclude).";

  /** Refuses a type that holds no numbers, before any cell is read. */
  static void requireNumeric(ColumnReader source, int position, String use) {
    if (source.kind(position) == Source.Kind.OTHER) {
      throw new BadInputException(
          "Column %s has the type %s, and %s must be a number. Cast it, or leave it out."
              .formatted(
                  MessageText.quote(source.header().name(position)),
                  source.whyNotNumeric(position).orElse("other"),
                  use));
    }
  }

  void cells(List<UsedColumn> features) {
    source.countRows(
        features.stream()
            .filter(feature -> feature.reading() != UsedColumn.Reading.CATEGORY)
            .map(UsedColumn::position)
            .toList());
    for (UsedColumn feature : features) {
      int position = feature.position();
      String finite = "a feature must be finite or missing. Drop such rows with --where, ";
      if (feature.reading() == UsedColumn.Reading.NUMBER) {
        refuse(position, survey.number(position).infinite, finite + OR_LEAVE);
      } else if (feature.reading() == UsedColumn.Reading.VECTOR) {
        VectorFacts facts = survey.vector(position);
        refuse(
            position,
            facts.ragged,
            "earlier rows have length %d. Give all rows one length, %s"
                .formatted(facts.width, OR_LEAVE));
        refuse(position, facts.infinite, finite + OR_LEAVE);
      }
    }
  }

  void counts(int position) {
    refuse(
        position,
        survey.number(position).noCount,
        "a count is a whole number from 0 up. Correct it, or take the column out of --counts.");
  }

  void weights(int position) {
    source.countRows(List.of(position));
    refuse(
        position,
        survey.number(position).noWeight,
        "a weight is a finite number from 0 up. Correct it, or drop such rows with --where.");
  }

  void categories(int position) {
    if (survey.text(position).tooMany()) {
      throw new BadInputException(
          "Column %s has more than %d categories, which is the limit. Group its rare values, %s"
              .formatted(
                  MessageText.quote(source.header().name(position)), Limits.CATEGORIES, OR_LEAVE));
    }
  }

  private void refuse(int position, @Nullable Flaw flaw, String rule) {
    if (flaw != null) {
      throw new BadInputException(
          "Column %s has %s in %s, and %s"
              .formatted(
                  MessageText.quote(source.header().name(position)),
                  flaw.found(),
                  source.place(flaw.row()),
                  rule));
    }
  }
}
