package stickbreak.job.input.columns;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.runtime.data.Limits;
import stickbreak.core.internal.runtime.data.Roles;
import stickbreak.job.input.Header;
import stickbreak.job.input.Source;
import stickbreak.job.input.columns.UsedColumn.Reading;
import stickbreak.job.input.listing.PartitionFolders;
import stickbreak.job.text.MessageText;
import stickbreak.spark.internal.engine.Lengths;

/**
 * A fit's features. The flags and the columns' types give the candidates; then one pass over the
 * values leaves out those that are empty, constant, ids or dates, unless a flag names them.
 */
public final class ColumnChoice {
  private static final String CONSTANT = "constant";
  private static final int FEW_ROWS = 20;

  /** Text with more values is no feature unless a flag names it. */
  private static final int FEW_VALUES = 30;

  private final ColumnReader source;
  private final Header header;
  private final boolean allCategorical;
  private final boolean all;
  private final Set<Integer> dates = new HashSet<>();
  private final List<Integer> chosen;
  private final List<Integer> categorical;
  private final List<Integer> counts;
  private final @Nullable Integer weight;
  private final Set<Integer> named = new LinkedHashSet<>();
  private final Set<Integer> stored = new HashSet<>();
  private final Map<Integer, String> reasons = new TreeMap<>();
  private final List<String> warnings = new ArrayList<>();
  private boolean tolerant;

  private ColumnChoice(ColumnReader input, ColumnRequest request, @Nullable Integer truth) {
    header = input.header();
    all = request.reach() == ColumnRequest.Reach.ALL;
    allCategorical = request.allCategorical();
    chosen = header.requireAll(request.columns(), "--columns");
    categorical = header.requireAll(request.categorical(), "--categorical");
    counts = header.requireAll(request.counts(), "--counts");
    weight = request.weight() == null ? null : header.require(request.weight(), "--weight");
    request.stored().forEach(name -> header.find(name).ifPresent(stored::add));
    named.addAll(chosen);
    named.addAll(categorical);
    named.addAll(counts);
    if (all && !chosen.isEmpty()) {
      throw new BadInputException("Give --all-columns or --columns, not both.");
    }
    header.requireAll(request.exclude(), "--exclude").forEach(at -> reasons.put(at, "excluded"));
    setAside(weight, "weight");
    setAside(truth, "truth");
    Integer known = request.known() == null ? null : header.require(request.known(), "--known");
    for (int position = 0; position < header.size(); position++) {
      boolean wanted =
          chosen.isEmpty()
              ? stored.contains(position) || (all && !isPartition(input, position))
              : chosen.contains(position);
      boolean otherwise =
          allCategorical
              || categorical.contains(position)
              || counts.contains(position)
              || reasons.containsKey(position)
              || Objects.equals(known, position);
      if (wanted
          && !otherwise
          && request.reach() != ColumnRequest.Reach.NOTHING
          && input.holdsDates(position)) {
        dates.add(position);
      }
    }
    source = input.withDates(dates);
    if (known != null) {
      setAsideKnown(known, truth);
    }
    for (int position : counts) {
      if (categorical.contains(position)) {
        throw new BadInputException(
            "%s is given to --categorical and to --counts. Take it out of one."
                .formatted(MessageText.quote(header.name(position))));
      }
    }
  }

  /** {@code truth} is the position of the labels' column, if there is one. */
  public static UsedColumns make(Source source, ColumnRequest request, @Nullable Integer truth) {
    return choose(new SourceReader(source), request, truth).in(source);
  }

  static ChosenColumns choose(ColumnReader source, ColumnRequest request, @Nullable Integer truth) {
    return new ColumnChoice(source, request, truth).make();
  }

  /** The features that {@link #make} would choose, whatever bad cells they have. */
  public static UsedColumns tolerating(Source source, ColumnRequest request) {
    ColumnChoice choice = new ColumnChoice(new SourceReader(source), request, null);
    choice.tolerant = true;
    List<UsedColumn> candidates = choice.candidates();
    List<UsedColumn> used =
        choice.measurements(candidates, choice.source.facts(UsedColumn.layout(candidates))).stream()
            .map(
                each ->
                    each.reading() != Reading.VECTOR
                        ? each
                        : new UsedColumn(
                            each.position(),
                            Reading.VECTOR,
                            Lengths.commonest(source.rows(), source.vector(each.position())),
                            List.of()))
            .toList();
    return new ChosenColumns(
            used, choice.roles(used), choice.dates, null, choice.leftOut(), List.of())
        .in(source);
  }

  private void setAside(@Nullable Integer position, String use) {
    if (position == null) {
      return;
    }
    if (named.contains(position)) {
      throw new BadInputException(
          "%s is given to --%s, so it cannot be a feature. Name it only once."
              .formatted(MessageText.quote(header.name(position)), use));
    }
    reasons.put(position, use);
  }

  private void setAsideKnown(int position, @Nullable Integer truth) {
    String name = MessageText.quote(header.name(position));
    if (Objects.equals(truth, position)) {
      throw new BadInputException(
          "%s is given to --known and to --truth, so the fit would be scored on labels that it was told. Give --known a copy with only some of them."
              .formatted(name));
    }
    if (Objects.equals(weight, position)) {
      throw new BadInputException(
          "%s is given to --known and to --weight. Take it out of one.".formatted(name));
    }
    if (source.kind(position) == Source.Kind.VECTOR) {
      throw new BadInputException("--known names a column of vectors. Give one label a row.");
    }
    setAside(position, "known");
  }

  private ChosenColumns make() {
    List<UsedColumn> candidates = candidates();
    List<UsedColumn> surveyed = new ArrayList<>(candidates);
    if (weight != null) {
      if (source.kind(weight) == Source.Kind.VECTOR) {
        throw new BadInputException("--weight names a column of vectors. Give one number a row.");
      }
      Checks.requireNumeric(source, weight, "a weight");
      surveyed.add(new UsedColumn(weight, Reading.NUMBER, 1, List.of()));
    }
    ColumnFacts survey = source.facts(UsedColumn.layout(surveyed));
    List<UsedColumn> used = measurements(candidates, survey);
    Checks checks = new Checks(source, survey);
    checks.cells(used);
    if (weight != null) {
      checks.weights(weight);
    }
    for (UsedColumn feature : used) {
      if (feature.reading() == Reading.CATEGORY) {
        checks.categories(feature.position());
      } else if (feature.reading() == Reading.NUMBER && counts.contains(feature.position())) {
        checks.counts(feature.position());
      }
    }
    return new ChosenColumns(used, roles(used), dates, weight, leftOut(), warnings);
  }

  /** In the order of {@code --columns}, and otherwise in that of the input. */
  private List<UsedColumn> candidates() {
    Set<Integer> order = new LinkedHashSet<>(chosen);
    IntStream.range(0, header.size()).forEach(order::add);
    List<UsedColumn> candidates = new ArrayList<>();
    for (int position : order) {
      if (!named.contains(position)) {
        whyNoCandidate(position).ifPresent(reason -> reasons.putIfAbsent(position, reason));
      }
      if (!reasons.containsKey(position)) {
        candidates.add(new UsedColumn(position, reading(position), 1, List.of()));
      }
    }
    return candidates;
  }

  private Optional<String> whyNoCandidate(int position) {
    if (!chosen.isEmpty()) {
      return Optional.of("not chosen");
    }
    boolean partition = isPartition(source, position);
    if (stored.contains(position) && (partition || source.kind(position) == Source.Kind.NUMBER)) {
      return Optional.empty();
    }
    if (header.isUnnamed(position)) {
      return Optional.of("no name");
    }
    return source
        .whyNotNumeric(position)
        .filter(
            reason ->
                !(allCategorical && reason.endsWith("text")) && !(all && reason.equals("text")));
  }

  private static boolean isPartition(ColumnReader source, int position) {
    return source.whyNotNumeric(position).equals(Optional.of(PartitionFolders.REASON));
  }

  /** Whether it is text that only {@code --all-columns} has made a candidate. */
  private boolean isOfferedText(int position) {
    return all
        && !allCategorical
        && !named.contains(position)
        && source.kind(position) == Source.Kind.TEXT;
  }

  private Reading reading(int position) {
    if (source.kind(position) == Source.Kind.VECTOR) {
      return Reading.VECTOR;
    }
    if (categorical.contains(position)
        || isOfferedText(position)
        || (allCategorical && !counts.contains(position))) {
      return Reading.CATEGORY;
    }
    Checks.requireNumeric(source, position, "a feature");
    return Reading.NUMBER;
  }

  /** The candidates that say something of a row, with their widths and dictionaries. */
  private List<UsedColumn> measurements(List<UsedColumn> candidates, ColumnFacts survey) {
    for (UsedColumn candidate : candidates) {
      whyUseless(candidate, survey).ifPresent(reason -> reasons.put(candidate.position(), reason));
    }
    if (candidates.stream().allMatch(candidate -> reasons.containsKey(candidate.position()))) {
      // One row, or identical rows, are one cluster and no error.
      reasons.values().removeIf(CONSTANT::equals);
    }
    List<UsedColumn> used =
        candidates.stream()
            .filter(candidate -> !reasons.containsKey(candidate.position()))
            .map(candidate -> measured(candidate, survey))
            .toList();
    if (used.isEmpty()) {
      throw new BadInputException(
          ("No numeric column is left to cluster: %s. Give a table with a column of numbers, or"
                  + " name the features with --columns or --categorical.")
              .formatted(UsedColumns.describe(leftOut())));
    }
    long width = used.stream().mapToLong(UsedColumn::width).sum();
    if (width > Limits.SPARSE_COLUMNS) {
      throw new BadInputException(
          "The input has %d features, and the limit is %d. Hash or select fewer."
              .formatted(width, Limits.SPARSE_COLUMNS));
    }
    return used;
  }

  private Optional<String> whyUseless(UsedColumn candidate, ColumnFacts survey) {
    int position = candidate.position();
    if (candidate.reading() == Reading.VECTOR) {
      return survey.vector(position).width > 0 ? Optional.empty() : Optional.of("empty");
    }
    if (named.contains(position)) {
      return Optional.empty();
    }
    if (candidate.reading() == Reading.CATEGORY) {
      Categories labels = survey.text(position);
      if (labels.size() < 2) {
        return Optional.of(labels.size() == 0 ? "empty" : CONSTANT);
      }
      if (!stored.contains(position)
          && NumericDates.isDate(header.name(position), labels.dates())) {
        return Optional.of(NumericDates.REASON);
      }
      if (isOfferedText(position)
          && (labels.size() > FEW_VALUES || 2L * labels.size() > labels.filled)) {
        return Optional.of("text with many values");
      }
      boolean unique = labels.filled >= FEW_ROWS && labels.size() == labels.filled;
      return labels.tooMany()
          ? Optional.of("too many categories")
          : unique ? Optional.of("looks like an id") : Optional.empty();
    }
    NumberFacts values = survey.number(position);
    if (values.filled == 0 || (values.least == values.most && values.infinite == null)) {
      // A column that only seems so, because its other cells cannot be read, is refused.
      if (values.noWeight != null && !tolerant) {
        source.countRows(List.of(position));
      }
      return Optional.of(values.filled == 0 ? "empty" : CONSTANT);
    }
    if (stored.contains(position) || dates.contains(position)) {
      return Optional.empty();
    }
    String name = header.name(position);
    if (NumericDates.isDate(name, values.dates)) {
      return Optional.of(NumericDates.REASON);
    }
    Optional<String> reason =
        Identifiers.judge(
            name,
            values,
            source.zeroPadded(position),
            () -> values.rising || source.distinctValues(position) == values.filled);
    if (reason.isEmpty() && NumericDates.isInDoubt(name, values.dates)) {
      warnings.add(
          "Column %s is a feature, though its values could be times since 1970. If they are, give --exclude."
              .formatted(MessageText.quote(name)));
    }
    return reason;
  }

  private static UsedColumn measured(UsedColumn candidate, ColumnFacts survey) {
    int position = candidate.position();
    return switch (candidate.reading()) {
      case NUMBER -> candidate;
      case CATEGORY, TEXT ->
          new UsedColumn(position, Reading.CATEGORY, 1, survey.text(position).dictionary());
      case VECTOR ->
          new UsedColumn(position, Reading.VECTOR, survey.vector(position).width, List.of());
    };
  }

  private Roles roles(List<UsedColumn> used) {
    Set<Integer> categories = new TreeSet<>();
    Set<Integer> counted = new TreeSet<>();
    Set<Integer> dated = new TreeSet<>();
    Map<Integer, List<String>> labels = new HashMap<>();
    int place = 0;
    for (UsedColumn feature : used) {
      IntStream places = IntStream.range(place, place + feature.width());
      if (feature.reading() == Reading.CATEGORY || categorical.contains(feature.position())) {
        places.forEach(categories::add);
      } else if (counts.contains(feature.position())) {
        places.forEach(counted::add);
      } else if (dates.contains(feature.position())) {
        dated.add(place);
      }
      if (!feature.labels().isEmpty()) {
        labels.put(place, feature.labels());
      }
      place += feature.width();
    }
    return new Roles(categories, counted, labels, dated);
  }

  private Map<String, String> leftOut() {
    Map<String, String> leftOut = new LinkedHashMap<>();
    reasons.forEach((position, reason) -> leftOut.put(header.name(position), reason));
    return leftOut;
  }
}
