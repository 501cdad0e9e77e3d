package stickbreak.core.internal.bayes.family;

import java.util.List;
import java.util.Map;
import stickbreak.core.internal.runtime.math.Vectors;

/** Where a family's prior comes from. */
public interface Priors {
  /** A family of the right kind, to take statistics with. */
  Family kind();

  /** The prior that a search starts from, given its first components. */
  PriorFit first(List<Statistics> components);

  /** The prior of a run with no search, given the statistics of a sample. */
  Family withoutSearch(Statistics sample);

  /** The user gave it. */
  record Given(Family kind) implements Priors {
    @Override
    public PriorFit first(List<Statistics> components) {
      return new PriorFit.Fixed(kind, Map.of());
    }

    @Override
    public Family withoutSearch(Statistics sample) {
      return kind;
    }
  }

  /** It is Normal-inverse-Wishart, and learned. */
  record Gaussian(int columns) implements Priors {
    @Override
    public GaussianFamily kind() {
      return new GaussianFamily(columns, 1, columns, Vectors.diagonal(columns, 1));
    }

    @Override
    public PriorFit first(List<Statistics> components) {
      return GaussianPriorFit.of(columns, components);
    }

    @Override
    public Family withoutSearch(Statistics sample) {
      return GaussianPriorFit.fromData(columns, sample);
    }
  }
}
