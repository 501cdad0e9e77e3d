package stickbreak.core.internal.inference.mcmc;

import java.io.Serializable;

/**
 * The prior weights of a shard's collapsed components, on the scale of the shared weights. A row
 * joins one of n rows with weight scale × (n − σ), and opens one with scale × opening.
 */
interface LocalPriorWeights extends Serializable {
  double discount();

  /** Given the number of other rows in collapsed components. */
  double scale(double rows);

  /** Given the number of collapsed components that other rows hold. */
  double opening(int components);

  /** Given the mass, components are independent of each other. */
  record Independent(double discount, double mass) implements LocalPriorWeights {
    @Override
    public double scale(double rows) {
      return 1;
    }

    @Override
    public double opening(int components) {
      return mass;
    }
  }
}
