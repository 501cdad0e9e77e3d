package stickbreak.core.internal.mixture.start;

import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntConsumer;
import stickbreak.core.internal.bayes.family.Imputation;
import stickbreak.core.internal.inference.variational.Mode;
import stickbreak.core.internal.inference.variational.Search;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Keys;

/**
 * The search that learns the prior.
 *
 * @param sample the rows that were searched, with any missing cells drawn from a fit
 */
public record FirstSearch(Rows sample, Mode mode) {
  public static FirstSearch run(
      Prepared prepared,
      Rows sample,
      long rows,
      long seed,
      Function<Rows, Map<Long, Integer>> hints,
      IntConsumer progress) {
    BiFunction<Rows, Long, Mode> search =
        (some, key) ->
            new Search(some, prepared.sketch(), prepared.background(), prepared.priors(), key)
                .warmedBy(hints)
                .run(rows, progress);
    long searchKey = Keys.of(seed, Keys.Purpose.SEARCH);
    Mode found = search.apply(sample, searchKey);
    if (!sample.hasMissing()) {
      return new FirstSearch(sample, found);
    }
    // Cells borrowed from neighbours form clumps of their own, and those drawn from a fit do not.
    Rows filled =
        Imputation.fill(
            sample,
            found.densities(prepared.background(), rows),
            ~Keys.of(seed, Keys.Purpose.IMPUTATION));
    return new FirstSearch(filled, search.apply(filled, ~searchKey));
  }
}
