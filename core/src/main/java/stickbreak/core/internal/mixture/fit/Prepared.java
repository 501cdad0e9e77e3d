package stickbreak.core.internal.mixture.fit;

import stickbreak.core.BadInputException;
import stickbreak.core.internal.bayes.family.Priors;
import stickbreak.core.internal.bayes.family.product.ProductFamily;
import stickbreak.core.internal.encoding.Preparation;
import stickbreak.core.internal.inference.variational.Background;
import stickbreak.core.internal.inference.variational.Sketch;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.run.Sizing;
import stickbreak.core.internal.runtime.settings.Settings;

/**
 * All that the driver knows of the rows before any pass over the shards.
 *
 * @param sketch places the rows for k-means
 */
record Prepared(Preparation table, Background background, Priors priors, Sketch sketch) {
  private static final int PROBE_ROWS = 2_000;

  static Prepared of(Table table, Settings settings) {
    Preparation preparation =
        Preparation.of(
            table,
            settings,
            width -> settings.find(Settings.PARTITIONS).orElse(Sizing.shards(table.rows(), width)));
    if (!settings.isConjugate() && preparation.sample().isWeighted()) {
      throw new BadInputException(
          "--family %s takes no unequal weights: drop --weight, or choose another family."
              .formatted(preparation.family()));
    }
    double[] spreads = preparation.spreads();
    Priors priors = Families.priors(preparation, spreads, settings);
    if (priors.kind() instanceof ProductFamily && settings.get(Settings.TREE).equals("fold")) {
      throw new BadInputException(
          "--tree fold needs the gaussian, student-t or location family, with no categorical or"
              + " count columns: drop it.");
    }
    return new Prepared(
        preparation,
        Background.over(priors.kind(), spreads),
        priors,
        Sketch.of(
            priors.kind(),
            preparation.sample(),
            Keys.of(settings.get(Settings.SEED), Keys.Purpose.PROJECTION)));
  }

  /** Encoded, in random order. */
  Rows sample() {
    return table.sample();
  }

  /** The rows on which partitions are compared. */
  Rows probe() {
    return sample().first(PROBE_ROWS);
  }
}
