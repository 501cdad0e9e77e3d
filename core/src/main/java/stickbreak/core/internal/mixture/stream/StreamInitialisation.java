package stickbreak.core.internal.mixture.stream;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.bayes.family.Counts;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.GaussianFamily;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.family.product.Multinomial;
import stickbreak.core.internal.bayes.family.product.ProductFamily;
import stickbreak.core.internal.encoding.Encoding;
import stickbreak.core.internal.encoding.EncodingSettings;
import stickbreak.core.internal.mixture.fit.Fit;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.start.Representation;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;

/** Turns a batch model into the start of a stream. */
record StreamInitialisation(Encoding encoding, ClusterRegistry registry) {
  private static final int ROUNDS = 20;

  /** A cluster of the first rows that is smaller than this is left to be born later. */
  private static final double LEAST_ROWS = 4.5;

  /**
   * At most this many rows' worth of belief, beyond twice the columns, that a covariance is the
   * usual one.
   */
  private static final double TIE = 10;

  /** Fits the first rows, each of which stands for {@code scale}; null if they are all the same. */
  static @Nullable StreamInitialisation fit(Table first, double scale, Settings stream) {
    Settings settings =
        Settings.defaults()
            .with(Settings.SEED, stream.get(Settings.SEED))
            .with(Settings.ROUNDS, ROUNDS)
            .with(Settings.BURN_IN, ROUNDS / 2)
            .with(EncodingSettings.FACTORS, false)
            .with(Representation.SETTING, "columns");
    for (Setting<?> setting : StreamLearner.OF_COLUMNS) {
      settings = stream.departs(setting) ? settings.with(setting, stream.get(setting)) : settings;
    }
    Model model = Fit.run(first, settings, FitListener.SILENT).model();
    if (model.encoding().isConstant() && model.encoding().words().length == 0) {
      return null;
    }
    double largest =
        model.mixture().statistics().stream().mapToDouble(Statistics::count).max().orElseThrow();
    return of(model, Math.min(largest, LEAST_ROWS), scale);
  }

  /** Keeps the components of at least {@code least} rows, times {@code scale}. */
  static StreamInitialisation of(Model model, double least, double scale) {
    Encoding encoding = model.encoding();
    Family family = model.mixture().family();
    int[] words = encoding.words();
    if (family instanceof GaussianFamily prior) {
      family =
          new GaussianFamily(
              prior.columns(),
              StreamFamily.MEAN_STRENGTH,
              Math.min(prior.freedom(), 2.0 * prior.columns() + TIE),
              prior.covariance());
    } else if (family instanceof ProductFamily product
        && product.columns() == 0
        && product.words() != null) {
      int columns = encoding.names().size();
      family = new ProductFamily(null, List.of(), widen(product.words(), words, columns));
      encoding =
          new Encoding(
              encoding.names(),
              encoding.constants(),
              encoding.transforms(),
              List.of(),
              new int[0],
              Indices.all(columns));
    } else {
      throw new BadInputException(
          "A stream starts only from a model of the gaussian or multinomial family, with no"
              + " categorical, count or dummy columns: refit it so, or start without a model.");
    }
    List<StreamComponent> components = new ArrayList<>();
    for (int k = 0; k < model.components(); k++) {
      Statistics old = model.mixture().statistics().get(k);
      if (old.count() >= least) {
        Counts counts =
            new Counts(
                Arrays.stream(old.words().words()).map(word -> words[word]).toArray(),
                old.words().values());
        components.add(
            StreamComponent.of(
                k,
                model.clusterId(model.clusterOf(k)),
                new Statistics(old.count(), old.sums(), counts).times(scale),
                ClusterRegistry.VALLEY_LIMIT));
      }
    }
    ClusterRegistry registry =
        new ClusterRegistry(
            new StreamFamily(family), components, model.nextId(), model.components());
    registry.acceptValleys();
    return new StreamInitialisation(encoding, registry);
  }

  /**
   * Every column becomes a word, as rare as the rarest so far, so that a topic of new words can be
   * seen.
   */
  private static Multinomial widen(Multinomial prior, int[] words, int columns) {
    double[] shares = new double[columns];
    Arrays.fill(shares, Math.min(0.1 / columns, Arrays.stream(prior.shares()).min().orElseThrow()));
    for (int word = 0; word < words.length; word++) {
      shares[words[word]] = prior.shares()[word];
    }
    return new Multinomial(prior.strength(), Vectors.times(shares, 1 / Vectors.sum(shares)));
  }
}
