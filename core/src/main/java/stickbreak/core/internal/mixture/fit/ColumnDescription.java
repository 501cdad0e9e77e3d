package stickbreak.core.internal.mixture.fit;

import java.util.List;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.PriorFit;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.mixture.model.ColumnMixture;
import stickbreak.core.internal.mixture.model.Components;
import stickbreak.core.internal.mixture.model.StoredDraw;
import stickbreak.core.internal.mixture.start.Prepared;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Indices;

/**
 * Describes the components of a fit in an embedding by their sample rows in the input's columns.
 */
final class ColumnDescription {
  private static final int PRIOR_STEPS = 3;

  private ColumnDescription() {}

  static ColumnMixture of(Prepared embedded, Prepared columns, List<Posterior> components) {
    Rows rows = columns.sample().among(embedded.sample());
    Buckets members =
        Buckets.of(
            WeightedDensities.expected(components).likeliest(embedded.sample().among(rows)),
            components.size());
    Family kind = columns.priors().kind();
    List<Statistics> seen =
        Parallel.map(
            components.size(),
            k ->
                kind.of(
                    rows,
                    members.of(k).length == 0 ? Indices.all(rows.size()) : members.of(k),
                    null));
    PriorFit prior = columns.priors().first(seen);
    for (int step = 0; step < PRIOR_STEPS; step++) {
      prior = prior.improve(seen);
    }
    // As many rows as each component has, but no surer of its shape than the sample allows.
    double scale = rows.size() / components.stream().mapToDouble(Posterior::count).sum();
    List<Statistics> weighed =
        IntStream.range(0, seen.size())
            .mapToObj(
                k -> seen.get(k).times(scale * components.get(k).count() / seen.get(k).count()))
            .toList();
    return new ColumnMixture(
        columns.table().encoding(),
        new Components(
            prior.family(), weighed, List.of(new StoredDraw(weighed, Indices.all(seen.size())))));
  }
}
