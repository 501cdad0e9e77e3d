package stickbreak.core.internal.mixture.describe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stickbreak.core.internal.mixture.model.ColumnKind;
import stickbreak.core.internal.mixture.model.Description;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.Rule;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * Learns the traits and the rule of each group of components that a cut of the tree can make. Both
 * set the group against all other rows, so they hold at any cut.
 */
public final class Descriptions {
  /** With more components, only the best few cuts are described. */
  private static final int MOST_COMPONENTS = 100;

  private static final int CUTS_OF_A_LARGE_TREE = 3;
  private static final int MOST_CLUSTERS_OF_A_CUT = 200;
  private static final int MOST_COLUMNS = 48;

  /** So many fitted columns beside text are its embedding, and mean nothing to a reader. */
  private static final int LEAST_EMBEDDING_COLUMNS = 20;

  /**
   * What other columns must add to the F1 of a rule on the fitted ones, which applies to new rows.
   */
  private static final double LEAST_GAIN = 0.1;

  /**
   * A further clause is a trait only if the cluster meets it this much more often than the rest.
   */
  private static final double LEAST_GAP = 0.2;

  private static final int LEAST_SAMPLED_ROWS = 20;
  private static final int WORDS_IN_A_NAME = 3;

  private final Model model;
  private final RowSample sample;
  private final RowSample thinned;
  private final List<SampledColumn> columns;
  private final RuleSearch search;

  private Descriptions(Model model, RowSample sample, boolean withFitted) {
    this.model = model;
    this.sample = sample;
    thinned = sample.thinned();
    List<SampledColumn> fitted = withFitted ? thinned.fitted() : List.of();
    List<SampledColumn> searched =
        Stream.concat(
                (fitted.size() <= MOST_COLUMNS
                        ? fitted
                        : thinned.mostTelling(
                            fitted, Buckets.of(thinned.components()), MOST_COLUMNS))
                    .stream(),
                thinned.others().stream().filter(SampledColumn::naming))
            .toList();
    Map<String, SampledColumn> whole = new HashMap<>();
    Stream.concat(sample.fitted().stream(), sample.others().stream())
        .forEach(column -> whole.put(column.name(), column));
    columns =
        searched.stream().map(column -> Objects.requireNonNull(whole.get(column.name()))).toList();
    search = new RuleSearch(searched, thinned.weights());
  }

  /** By the fitted columns. */
  public static List<Description> learn(Model model, RowSample sample) {
    Descriptions learner = new Descriptions(model, sample, true);
    List<List<Integer>> groups = groups(model);
    return Parallel.map(groups.size(), at -> learner.describe(groups.get(at)));
  }

  /** The model's own descriptions, or better ones where the sample's other columns give them. */
  public static List<Description> improve(Model model, RowSample sample) {
    Optional<TellingWords> words = embeddedText(model, sample).map(TellingWords::new);
    Descriptions learner = new Descriptions(model, sample, words.isEmpty());
    List<Description> known = model.annotations().descriptions();
    return Parallel.map(known.size(), at -> learner.improve(known.get(at), words));
  }

  /** The column of text that the fitted columns seem to be an embedding of. */
  public static Optional<SampledColumn> embeddedText(Model model, RowSample sample) {
    return sample.others().stream()
        .filter(column -> column.naming() && column.kind() == ColumnKind.TEXT)
        .filter(column -> model.columns().size() >= LEAST_EMBEDDING_COLUMNS)
        .max(Comparator.comparingInt(column -> column.labels().size()));
  }

  private Description improve(Description known, Optional<TellingWords> words) {
    List<Integer> group = known.components();
    int[] own = members(group);
    long size = group.stream().mapToLong(component -> model.sizes()[component]).sum();
    if (own.length < Math.min(size, LEAST_SAMPLED_ROWS)) {
      return known;
    }
    Description other = describe(group);
    List<String> telling =
        words.map(each -> each.of(own, WORDS_IN_A_NAME + 1)).orElse(List.of()).stream()
            .map(OtherColumn.Share::value)
            .toList();
    if (telling.size() < WORDS_IN_A_NAME) {
      return f1(other) >= f1(known) + LEAST_GAIN ? other : known;
    }
    // A name takes two traits, and the third only to differ from another.
    List<String> traits = new ArrayList<>(List.of(telling.get(0) + ", " + telling.get(1)));
    traits.addAll(telling.subList(2, telling.size()));
    return new Description(group, traits, other.rule() == null ? known.rule() : other.rule());
  }

  private static double f1(Description description) {
    Rule rule = description.rule();
    return rule == null ? 0 : rule.f1();
  }

  private static List<List<Integer>> groups(Model model) {
    IntStream others =
        model.components() <= MOST_COMPONENTS
            ? IntStream.rangeClosed(2, model.components())
            : model.tree().cuts().stream().mapToInt(cut -> cut).limit(CUTS_OF_A_LARGE_TREE);
    return IntStream.concat(IntStream.of(model.clusters()), others)
        .filter(cut -> cut > 1)
        .mapToObj(model::withClusters)
        .flatMap(cut -> cut.componentsByCluster().stream().limit(MOST_CLUSTERS_OF_A_CUT))
        .distinct()
        .toList();
  }

  private boolean[] inside(List<Integer> group) {
    boolean[] inside = new boolean[model.components()];
    group.forEach(component -> inside[component] = true);
    return inside;
  }

  private int[] members(List<Integer> group) {
    boolean[] inside = inside(group);
    return Indices.where(sample.size(), row -> inside[sample.components()[row]]);
  }

  private Description describe(List<Integer> group) {
    boolean[] inside = inside(group);
    List<Clause> clauses = search.find(row -> inside[thinned.components()[row]]);
    if (clauses.isEmpty()) {
      return new Description(group, List.of(), null);
    }
    // By clause, then for all clauses together, then for none: the rows outside and inside that
    // meet it.
    int all = clauses.size();
    double[][] meeting = new double[all + 2][2];
    for (int row = 0; row < sample.size(); row++) {
      int side = inside[sample.components()[row]] ? 1 : 0;
      boolean every = true;
      for (int at = 0; at < all; at++) {
        boolean holds = clauses.get(at).holds(cells(clauses.get(at)), row);
        meeting[at][side] += holds ? sample.weights()[row] : 0;
        every &= holds;
      }
      meeting[all][side] += every ? sample.weights()[row] : 0;
      meeting[all + 1][side] += sample.weights()[row];
    }
    double[] totals = meeting[all + 1];
    IntToDoubleFunction gap = at -> meeting[at][1] / totals[1] - meeting[at][0] / totals[0];
    int[] order = Vectors.order(all, at -> -gap.applyAsDouble(at));
    int[] own = members(group);
    return new Description(
        group,
        Arrays.stream(order)
            .filter(at -> at == order[0] || gap.applyAsDouble(at) >= LEAST_GAP)
            .mapToObj(at -> clauses.get(at).trait(cells(clauses.get(at)), own))
            .toList(),
        new Rule(
            clauses.stream()
                .map(clause -> clause.text(cells(clause)))
                .collect(Collectors.joining(" and ")),
            clauses.stream().map(clause -> clause.condition(cells(clause))).toList(),
            meeting[all][1] / Vectors.sum(meeting[all]),
            meeting[all][1] / totals[1]));
  }

  private SampledColumn cells(Clause clause) {
    return columns.get(clause.column());
  }
}
