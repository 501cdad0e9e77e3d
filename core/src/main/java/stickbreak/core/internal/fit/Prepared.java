package stickbreak.core.internal.fit;

import stickbreak.core.internal.data.Rows;
import stickbreak.core.internal.engine.Table;
import stickbreak.core.internal.family.Family;
import stickbreak.core.internal.family.LocationFamily;
import stickbreak.core.internal.family.Priors;
import stickbreak.core.internal.math.Vectors;
import stickbreak.core.internal.prepare.HashDealer;
import stickbreak.core.internal.prepare.Sample;
import stickbreak.core.internal.prepare.Scaling;
import stickbreak.core.internal.search.Background;
import stickbreak.core.internal.settings.Settings;

/**
 * All that the driver knows of the rows before any pass over the shards.
 *
 * @param sample standardised, in random order
 */
record Prepared(
    long rows,
    Scaling scaling,
    HashDealer dealer,
    Rows sample,
    Background background,
    Priors priors) {
  private static final int PROBE_ROWS = 2_000;

  static Prepared of(Table table, Settings settings) {
    long seed = settings.get(Settings.SEED);
    Sample sample = Sample.draw(table, seed);
    boolean location = settings.get(Settings.FAMILY).equals("location");
    Scaling scaling =
        location
            ? Scaling.uniform(sample, Math.sqrt(settings.get(Settings.NOISE_VARIANCE)))
            : Scaling.learn(sample);
    int shards =
        settings
            .find(Settings.PARTITIONS)
            .orElse(Sizing.shards(table.rows(), table.columnNames().size()));
    HashDealer dealer = new HashDealer(scaling, shards, seed);
    double[] spreads = scaling.spreads(sample);
    Priors priors =
        location
            ? new Priors.Given(locationFamily(scaling, spreads, settings))
            : new Priors.Gaussian(spreads.length);
    return new Prepared(
        table.rows(),
        scaling,
        dealer,
        dealer.standardise(sample),
        Background.over(spreads),
        priors);
  }

  /** In standard units, where the noise has variance 1. */
  private static Family locationFamily(Scaling scaling, double[] spreads, Settings settings) {
    double noise = settings.get(Settings.NOISE_VARIANCE);
    double[] mean =
        scaling.columns().stream()
            .mapToDouble(
                column ->
                    (settings.find(Settings.PRIOR_MEAN).orElse(column.centre()) - column.centre())
                        / column.scale())
            .toArray();
    double variance =
        settings
            .find(Settings.PRIOR_VARIANCE)
            .map(given -> given / noise)
            .orElse(Vectors.dot(spreads, spreads) / spreads.length);
    return new LocationFamily(1, mean, variance);
  }

  /** The rows on which partitions are compared. */
  Rows probe() {
    return sample.first(PROBE_ROWS);
  }
}
