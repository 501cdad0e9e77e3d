package stickbreak.core.internal.inference.variational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Priors;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.family.product.ProductFamily;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * Our own approximate search. It fits a growing uniform sample by variational splits, merges and
 * deletions, learning the prior. Starts from far too many centres find small clusters, and starts
 * from few avoid tiling large ones.
 */
public final class Search {
  private static final int GROWTH = 4;
  private static final int FIRST_ROWS = 5_000;
  private static final int USUAL_ROWS = 20_000;
  private static final int USUAL_VALUES = 500_000;

  /** Below this many values an ascent costs little, so there are more starts. */
  private static final int FEW_VALUES = 50_000;

  /** Each stage needs this many rows for each component found, or the sample grows on. */
  private static final int ROWS_FOR_A_COMPONENT = 150;

  private final Rows sample;
  private final Sketch sketch;
  private final int width;
  private final Background background;
  private final Priors priors;
  private final Rng rng;
  private Function<Rows, Map<Long, Integer>> hints = rows -> Map.of();

  public Search(Rows sample, Sketch sketch, Background background, Priors priors, long key) {
    this.sketch = sketch;
    width = width(sample);
    this.sample = sample;
    this.background = background;
    this.priors = priors;
    rng = new Rng(key);
  }

  /** Starts from these components of the rows, given by row id, in place of a few centres. */
  public Search warmedBy(Function<Rows, Map<Long, Integer>> components) {
    hints = components;
    return this;
  }

  /** The mode, with statistics scaled up to a table of this many rows. */
  public Mode run(long tableRows, IntConsumer progress) {
    Optional<int[]> groups =
        priors.kind() instanceof ProductFamily ? Optional.empty() : TightGroups.of(sample);
    if (groups.isPresent()) {
      KMeansCells cells =
          KMeansCells.of(
              WeightedRows.whole(sample, sample, background),
              groups.get(),
              Indices.bound(groups.get()));
      List<Statistics> start = cells.statistics(priors.kind());
      CoordinateAscent.Optimum merged =
          CoordinateAscent.merging(cells.subset(), priors.first(start), start, rng);
      return Mode.of(merged.prior(), merged.mixture(), tableRows / (double) sample.size());
    }
    int usual = usualRows(sample);
    int rows = usual > FIRST_ROWS * 3 / 2 ? Math.min(FIRST_ROWS, usual / GROWTH) : usual;
    CoordinateAscent.Optimum best = stage(rows, null);
    progress.accept(best.mixture().size());
    while (rows < usual
        || (rows < sample.size()
            && best.mixture().size() * ROWS_FOR_A_COMPONENT > rows
            && rows * (long) width <= FEW_VALUES)) {
      rows = rows < usual ? usual : Math.min(sample.size(), rows * GROWTH);
      best = stage(rows, best);
      progress.accept(best.mixture().size());
    }
    return TiedRefit.apply(best, sample.first(rows), background, tableRows / (double) rows, rng);
  }

  /** One ascent on the whole sample from this many centres, which is quicker and finds less. */
  public Mode once(int centres) {
    KMeansCells cells =
        KMeansCells.of(WeightedRows.whole(sample, sketch.of(sample), background), centres, rng);
    CoordinateAscent.Optimum found = ascend(cells.subset(), cells.labels(), centres, rng);
    return TiedRefit.apply(found, sample, background, 1, rng);
  }

  private CoordinateAscent.Optimum stage(int rows, CoordinateAscent.@Nullable Optimum earlier) {
    int found = earlier == null ? 0 : earlier.mixture().size();
    int many = Math.max(1, Math.min(rows / 3, Math.max((int) Math.sqrt(rows), 3 * found / 2)));
    Rows first = sample.first(rows);
    KMeansCells cells =
        KMeansCells.of(WeightedRows.whole(first, sketch.of(first), background), many, rng);
    WeightedRows subset = cells.subset();

    boolean cheap = rows * (long) width <= FEW_VALUES;
    List<Function<Rng, CoordinateAscent.Optimum>> starts = new ArrayList<>();
    if (earlier == null || cheap || 2 * found > Math.sqrt(rows / (double) GROWTH)) {
      starts.add(stream -> ascend(subset, cells.labels(), many, stream));
    }
    Map<Long, Integer> hinted = earlier == null ? hints.apply(first) : Map.of();
    if (!hinted.isEmpty()) {
      int[] labels =
          Arrays.stream(subset.rows().ids()).mapToInt(id -> hinted.getOrDefault(id, -1)).toArray();
      starts.add(0, stream -> ascend(subset, labels, Collections.max(hinted.values()) + 1, stream));
    } else if (earlier == null) {
      int few = (int) Math.sqrt(many);
      for (int centres : cheap ? new int[] {many / 2, 2 * few, few, 2, 1} : new int[] {2, 1}) {
        int count = Math.max(1, Math.min(many, centres));
        starts.add(stream -> ascend(subset, KMeans.labels(subset, count, stream), count, stream));
      }
    } else {
      starts.add(
          stream ->
              CoordinateAscent.from(
                  subset, earlier.prior(), earlier.mixture().statistics(), stream));
    }
    long key = rng.key();
    return Collections.max(
        Parallel.map(
            starts.size(), start -> starts.get(start).apply(new Rng(Keys.child(key, start)))),
        Comparator.comparingDouble(CoordinateAscent.Optimum::score));
  }

  private CoordinateAscent.Optimum ascend(
      WeightedRows subset, int[] labels, int count, Rng stream) {
    List<Statistics> start = subset.statistics(priors.kind(), labels, count);
    return CoordinateAscent.from(subset, priors.first(start), start, stream);
  }

  /** How many of the sample's rows an ascent can afford. */
  static int usualRows(Rows sample) {
    return Math.min(
        sample.size(), Math.max(FIRST_ROWS, Math.min(USUAL_ROWS, USUAL_VALUES / width(sample))));
  }

  public static int width(Rows sample) {
    return Math.max(1, sample.columns() + sample.words().keys().length / sample.size());
  }
}
