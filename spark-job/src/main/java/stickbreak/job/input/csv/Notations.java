package stickbreak.job.input.csv;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import stickbreak.job.input.Source;

/**
 * Each column's notation. The user's word comes first, then the column's own cells, then, if those
 * are all like 1,234, the other columns.
 */
final class Notations {
  private final Notation[] notations;
  private final Set<Notation> seen = EnumSet.noneOf(Notation.class);
  private final boolean[] open;
  private final List<Integer> inferred = new ArrayList<>();

  Notations(CellCounts census, char delimiter, Optional<Character> givenMark) {
    notations = new Notation[census.width()];
    open = new boolean[census.width()];
    List<Integer> silent = new ArrayList<>();
    for (int position = 0; position < notations.length; position++) {
      long points = census.count(position, CellKind.POINT);
      long commas = census.count(position, CellKind.COMMA);
      Source.Kind kind = census.kind(position);
      if (kind == Source.Kind.BOOLEAN) {
        notations[position] = Notation.BOOLEAN;
      } else if (givenMark.isPresent()) {
        notations[position] = givenMark.get() == ',' ? Notation.COMMA : Notation.POINT;
      } else if (points + commas == 0) {
        silent.add(position);
      } else if (points > 0 && commas > 0) {
        notations[position] = commas > points ? Notation.COMMA : Notation.POINT;
      } else {
        notations[position] = commas > 0 ? Notation.COMMA : Notation.POINT;
        if (kind == Source.Kind.NUMBER) {
          seen.add(notations[position]);
        }
      }
    }
    silent.forEach(position -> infer(census, position, delimiter));
    for (int position = 0; position < notations.length; position++) {
      open[position] |= givenMark.isEmpty() && hangsOnOneCell(census, position);
    }
  }

  /** Where the notation is open, a provisional one. */
  Notation of(int position) {
    return notations[position];
  }

  /** The kinds of cell that a column's notation cannot read. */
  List<CellKind> flaws(int position) {
    return Stream.of(CellKind.values())
        .filter(kind -> kind != CellKind.MISSING && !of(position).accepts(kind))
        .toList();
  }

  /** The one decimal mark that the columns show, if there is one. */
  Optional<Notation> shown() {
    return seen.size() == 1 ? seen.stream().findFirst() : Optional.empty();
  }

  /** Whether the file does not say what the column's 1,234 or 1.234 means. */
  boolean isOpen(int position) {
    return open[position];
  }

  /** The columns whose notation was taken from elsewhere, and might surprise. */
  List<Integer> inferred() {
    return inferred;
  }

  private void infer(CellCounts census, int position, char delimiter) {
    boolean points = census.count(position, CellKind.POINT_OR_THOUSANDS) > 0;
    boolean commas = census.count(position, CellKind.COMMA_OR_THOUSANDS) > 0;
    notations[position] = seen.equals(Set.of(Notation.COMMA)) ? Notation.COMMA : Notation.POINT;
    if (!points && !commas) {
      return;
    }
    boolean ordinary = !commas && notations[position] == Notation.POINT;
    // Where decimal commas are the custom, spreadsheets save with semicolons.
    if (seen.size() != 1 && (commas || delimiter == ';')) {
      open[position] = true;
    } else if (!ordinary || (seen.size() != 1 && delimiter != ',')) {
      inferred.add(position);
    }
  }

  /** One mistyped 1,5 must not turn a column of 1.234 and 2.345 into thousands. */
  private boolean hangsOnOneCell(CellCounts census, int position) {
    return notations[position] == Notation.COMMA
        && census.count(position, CellKind.COMMA) == 1
        && census.count(position, CellKind.POINT_OR_THOUSANDS) > 1;
  }
}
