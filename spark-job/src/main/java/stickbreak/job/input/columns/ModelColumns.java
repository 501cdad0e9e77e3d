package stickbreak.job.input.columns;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.data.Roles;
import stickbreak.job.input.Header;
import stickbreak.job.input.Source;
import stickbreak.job.input.columns.UsedColumn.Reading;
import stickbreak.job.text.MessageText;
import stickbreak.spark.internal.ml.FeatureLayout;

/** The columns of an input that stand for a model's features. */
public final class ModelColumns {

  private ModelColumns() {}

  /** Found by name, unless {@code --columns} lists them. */
  public static UsedColumns find(
      Source source, Model model, List<String> columns, @Nullable Integer truth) {
    return match(new SourceReader(source), model, columns, truth).in(source);
  }

  static UsedColumns find(
      Source source,
      List<String> names,
      Roles roles,
      List<String> columns,
      @Nullable Integer truth,
      Function<List<UsedColumn>, List<String>> warnings) {
    return match(new SourceReader(source), names, roles, columns, truth, warnings).in(source);
  }

  static ChosenColumns match(
      ColumnReader source, Model model, List<String> columns, @Nullable Integer truth) {
    return match(
        source,
        model.columns(),
        model.roles(),
        columns,
        truth,
        used -> UnseenCategories.warnings(source, model, used));
  }

  private static ChosenColumns match(
      ColumnReader source,
      List<String> names,
      Roles roles,
      List<String> columns,
      @Nullable Integer truth,
      Function<List<UsedColumn>, List<String>> warnings) {
    Header header = source.header();
    List<Integer> positions =
        columns.isEmpty() ? byName(header, names) : header.requireAll(columns, "--columns");
    List<Integer> vectors =
        positions.stream().filter(at -> source.kind(at) == Source.Kind.VECTOR).toList();
    // Widths come first: they tell which of the model's features each later column stands for.
    ColumnFacts widths = source.facts(new ColumnFacts.Layout(List.of(), List.of(), vectors));
    List<UsedColumn> used = new ArrayList<>();
    List<Integer> dates = new ArrayList<>();
    int place = 0;
    for (int position : positions) {
      UsedColumn feature;
      if (vectors.contains(position)) {
        int found = widths.vector(position).width;
        int expected = elements(names, place);
        if (columns.isEmpty() && found > 0 && found != expected) {
          throw new BadInputException(
              "Column %s has length %d, and the model's has %d. Give vectors like those of the fit."
                  .formatted(MessageText.quote(header.name(position)), found, expected));
        }
        feature = new UsedColumn(position, Reading.VECTOR, found > 0 ? found : expected, List.of());
      } else if (roles.categorical().contains(place)) {
        List<String> labels = roles.labels().getOrDefault(place, List.of());
        feature = new UsedColumn(position, Reading.CATEGORY, 1, labels);
      } else if (roles.dates().contains(place)) {
        dates.add(position);
        feature = new UsedColumn(position, Reading.NUMBER, 1, List.of());
      } else {
        Checks.requireNumeric(source, position, "a feature");
        feature = new UsedColumn(position, Reading.NUMBER, 1, List.of());
      }
      used.add(feature);
      place += feature.width();
    }
    if (place != names.size()) {
      throw new BadInputException(
          "The model has %d columns and %s %d. Name one for each of: %s."
              .formatted(
                  names.size(),
                  columns.isEmpty() ? "the input gives" : "--columns names",
                  place,
                  MessageText.list(names)));
    }
    check(source.withDates(dates), roles, used, widths);
    return new ChosenColumns(
        used,
        roles,
        Set.copyOf(dates),
        null,
        leftOut(header, positions, truth, "not in the model"),
        warnings.apply(used));
  }

  private static void check(
      ColumnReader source, Roles roles, List<UsedColumn> used, ColumnFacts widths) {
    List<UsedColumn> numbers =
        used.stream().filter(each -> each.reading() == Reading.NUMBER).toList();
    new Checks(source, widths)
        .cells(used.stream().filter(each -> each.reading() == Reading.VECTOR).toList());
    Checks checks = new Checks(source, source.facts(UsedColumn.layout(numbers)));
    checks.cells(numbers);
    int place = 0;
    for (UsedColumn feature : used) {
      if (feature.reading() == Reading.NUMBER && roles.counts().contains(place)) {
        checks.counts(feature.position());
      }
      place += feature.width();
    }
  }

  static List<Integer> byName(Header header, List<String> names) {
    return FeatureLayout.of(names, Roles.NONE).spans(name -> header.find(name).isPresent()).stream()
        .map(span -> header.require(span.column(), "The model"))
        .toList();
  }

  static int elements(List<String> names, int place) {
    return FeatureLayout.of(names, Roles.NONE).elements(place);
  }

  static Map<String, String> leftOut(
      Header header, List<Integer> positions, @Nullable Integer truth, String reason) {
    Map<String, String> leftOut = new LinkedHashMap<>();
    header.names().forEach(name -> leftOut.put(name, reason));
    if (truth != null) {
      leftOut.put(header.name(truth), "truth");
    }
    positions.forEach(position -> leftOut.remove(header.name(position)));
    return leftOut;
  }
}
