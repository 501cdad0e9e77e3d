package stickbreak.core.internal.bayes.family;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Learns the t's prior as a Gaussian's, from weighted rows, and its degrees of freedom on a ladder.
 */
public record StudentPriors(int columns) implements Priors {
  private static final List<Double> FREEDOMS =
      List.of(1.0, 1.5, 2.0, 3.0, 4.0, 6.0, 10.0, 20.0, 50.0);
  private static final double FIRST_FREEDOM = 4;

  @Override
  public Family kind() {
    return new StudentFamily(new Priors.Gaussian(columns).kind(), FIRST_FREEDOM);
  }

  @Override
  public PriorFit first(List<Statistics> components) {
    return new Learned(GaussianPriorFit.of(columns, moments(components)), FIRST_FREEDOM);
  }

  @Override
  public Family withoutSearch(Statistics sample) {
    return new StudentFamily(
        GaussianPriorFit.fromData(columns, StudentFamily.moments(sample)), FIRST_FREEDOM);
  }

  private static List<Statistics> moments(List<Statistics> components) {
    return components.stream().map(StudentFamily::moments).toList();
  }

  private record Learned(PriorFit gaussian, double freedom) implements PriorFit {
    @Override
    public Family family() {
      return new StudentFamily((GaussianFamily) gaussian.family(), freedom);
    }

    @Override
    public double penalty() {
      return gaussian.penalty();
    }

    @Override
    public PriorFit improve(List<Statistics> components) {
      return new Learned(gaussian.improve(moments(components)), freedom);
    }

    @Override
    public List<PriorFit> alternatives() {
      int rung = FREEDOMS.indexOf(freedom);
      return IntStream.of(rung - 1, rung + 1)
          .filter(next -> next >= 0 && next < FREEDOMS.size())
          .<PriorFit>mapToObj(next -> new Learned(gaussian, FREEDOMS.get(next)))
          .toList();
    }

    @Override
    public Map<String, Object> describe() {
      Map<String, Object> learned = new TreeMap<>(gaussian.describe());
      learned.put("degrees_of_freedom", freedom);
      return learned;
    }
  }
}
