package stickbreak.core.internal.inference.variational;

import static stickbreak.core.internal.runtime.data.Rows.TILE;

import java.util.Arrays;
import java.util.List;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.family.TileTerms;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.kernel.Kernels;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * Weighted rows that variational updates run on: a whole sample, or the part of it that a few
 * components hold.
 *
 * @param points the rows as their {@link Sketch} places them
 * @param sampleRows the size of the whole sample, which sets the background's weight
 */
record WeightedRows(
    Rows rows, Rows points, float[] weights, Background background, int sampleRows) {
  /** Responsibilities under e⁻⁷ of a row's largest count as nothing. */
  private static final float CUTOFF = 7;

  static final double LEAST_ROWS = 0.5;

  static WeightedRows whole(Rows rows, Rows points, Background background) {
    float[] weights = Vectors.floats(rows.size(), rows::weight);
    return new WeightedRows(rows, points, weights, background, rows.size());
  }

  WeightedRows part(Responsibilities share) {
    Rows picked = rows.select(share.rows());
    return new WeightedRows(
        picked,
        points.equals(rows) ? picked : points.select(share.rows()),
        share.weights(),
        background,
        sampleRows);
  }

  /** The statistics of each label's rows; labels with none are left out. */
  List<Statistics> statistics(Family family, int[] labels, int count) {
    return Buckets.of(labels, count).groups().stream()
        .filter(members -> members.length > 0)
        .map(members -> family.of(rows, members, weightsOf(members)))
        .toList();
  }

  float[] weightsOf(int[] picked) {
    return Vectors.floats(picked.length, index -> weights[picked[index]]);
  }

  /** One update of the responsibilities and then of the components. Empty ones are dropped. */
  VariationalState update(Family family, List<Posterior> components) {
    Assignment assignment = assign(background.behind(components, sampleRows));
    List<Responsibilities> all = assignment.responsibilities();
    List<Posterior> updated =
        Parallel.map(
            all.size(),
            rows.size() * Math.pow(rows.columns(), 2) / 4 + 10.0 * rows.words().keys().length,
            k ->
                family.posterior(
                    family.refit(
                        components.get(k), rows, all.get(k).rows(), all.get(k).weights())));
    int[] kept = Indices.where(all.size(), k -> updated.get(k).count() >= LEAST_ROWS);
    if (kept.length == 0 && !all.isEmpty()) {
      // The background took everything, but a mixture needs a component.
      int[] every = Indices.all(rows.size());
      return new VariationalState(
          List.of(family.posterior(family.of(rows, every, weights))),
          List.of(new Responsibilities(every, weights)),
          0);
    }
    if (kept.length < all.size()) {
      return update(family, Arrays.stream(kept).mapToObj(updated::get).toList());
    }
    return new VariationalState(updated, all, assignment.rest());
  }

  /** Each component's share of the rows, and the {@link VariationalState#rest} of the ELBO. */
  record Assignment(List<Responsibilities> responsibilities, double rest) {}

  /** The responsibilities under a mixture whose last density is the background. */
  Assignment assign(WeightedDensities mixture) {
    Responsibilities.Builder[] builders = new Responsibilities.Builder[mixture.size() - 1];
    Arrays.setAll(builders, unused -> new Responsibilities.Builder());
    TileTerms terms = new TileTerms(Kernels.create(rows.columns()), mixture, CUTOFF);
    double rest = 0;
    for (int tile = 0; tile < rows.tiles(); tile++) {
      terms.compute(rows, tile);
      terms.exponentiate();
      rest += distribute(terms, tile, builders);
    }
    return new Assignment(
        Arrays.stream(builders).map(Responsibilities.Builder::build).toList(), rest);
  }

  /** The rows that a group of components holds together. */
  WeightedRows part(List<Responsibilities> responsibilities, int[] group) {
    return part(
        Arrays.stream(group)
            .mapToObj(responsibilities::get)
            .reduce(Responsibilities::plus)
            .orElseThrow());
  }

  /**
   * Adds one tile's responsibilities r to the builders; returns −Σ r·log r + Σ r·log background.
   */
  private double distribute(TileTerms terms, int tile, Responsibilities.Builder[] builders) {
    int first = tile * TILE;
    int size = rows.sizeOf(tile);
    float[] totals = terms.totals();
    float[] best = terms.best();
    double rest = 0;
    for (int lane = 0; lane < size; lane++) {
      if (totals[lane] > 1) {
        rest += weights[first + lane] * Logs.log(totals[lane]);
      }
    }
    for (int slot = 0; slot < terms.slots(); slot++) {
      int component = terms.component(slot);
      float[] relative = terms.weights(slot);
      float[] logs = terms.terms(slot);
      for (int lane = 0; lane < size; lane++) {
        if (relative[lane] > 0) {
          float held = weights[first + lane] * relative[lane] / totals[lane];
          if (component < builders.length) {
            rest += held * (double) (best[lane] - logs[lane]);
            builders[component].add(first + lane, held);
          } else {
            rest += held * (double) best[lane];
          }
        }
      }
    }
    return rest;
  }
}
