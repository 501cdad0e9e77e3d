package stickbreak.core.internal.bayes.family;

/** One part of a family's prior in a model file. The part's class says what the numbers are. */
public record StoredPrior(String family, double[] numbers, double[] values) {
  public static StoredPrior of(String family, double[] values, double... numbers) {
    return new StoredPrior(family, numbers, values);
  }

  public static StoredPrior of(String family, double... numbers) {
    return new StoredPrior(family, numbers, new double[0]);
  }
}
