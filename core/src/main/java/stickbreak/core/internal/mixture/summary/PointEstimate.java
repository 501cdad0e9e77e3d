package stickbreak.core.internal.mixture.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.mixture.model.Components;
import stickbreak.core.internal.mixture.model.StoredDraw;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Partitions;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * The components that summarise the draws. They are those of the draw with the least expected
 * variation of information from the others, each averaged with its counterparts in all draws.
 *
 * @param draws every given draw, less its strays, matched to the components
 */
public record PointEstimate(Family family, List<Statistics> components, List<StoredDraw> draws) {
  /** Bounds the numbers in a model file. */
  private static final int MOST_STORED_NUMBERS = 500_000;

  /** A draw that lacks components with this share of the rows is of another mode. */
  private static final double MOST_LACKING = 0.25;

  public static PointEstimate of(Family family, List<List<Posterior>> chainDraws, Rows sample) {
    List<List<Posterior>> draws =
        Parallel.map(
            chainDraws.size(), draw -> TransientComponents.dropFrom(chainDraws.get(draw), family));
    List<int[]> labels =
        Parallel.map(
            draws.size(), draw -> WeightedDensities.expected(draws.get(draw)).likeliest(sample));
    List<Posterior> medoid = draws.get(Partitions.medoid(labels));
    List<StoredDraw> matched = match(draws, medoid);
    List<Posterior> lasting =
        IntStream.range(0, medoid.size())
            .filter(k -> k == 0 || lasts(k, matched))
            .mapToObj(medoid::get)
            .toList();
    List<StoredDraw> stored = lasting.size() == medoid.size() ? matched : match(draws, lasting);
    List<StoredDraw> alike =
        stored.stream().filter(draw -> shareLacking(draw, lasting) < MOST_LACKING).toList();
    List<StoredDraw> averaged = alike.isEmpty() ? stored : alike;
    Statistics[] means = new Statistics[lasting.size()];
    Arrays.fill(means, family.empty());
    for (StoredDraw draw : averaged) {
      for (int part = 0; part < draw.owners().length; part++) {
        int owner = draw.owners()[part];
        means[owner] = means[owner].plus(draw.parts().get(part).times(1.0 / averaged.size()));
      }
    }
    return new PointEstimate(family, new ArrayList<>(Arrays.asList(means)), stored);
  }

  private static double shareLacking(StoredDraw draw, List<Posterior> components) {
    double[] counts = components.stream().mapToDouble(Posterior::count).toArray();
    double total = Vectors.sum(counts);
    Arrays.stream(draw.owners()).forEach(owner -> counts[owner] = 0);
    return Vectors.sum(counts) / total;
  }

  private static List<StoredDraw> match(List<List<Posterior>> draws, List<Posterior> fixed) {
    ComponentMatcher matcher = new ComponentMatcher(fixed);
    return Parallel.map(
        draws.size(),
        draw ->
            new StoredDraw(
                draws.get(draw).stream()
                    .map(Posterior::statistics)
                    .collect(Collectors.toCollection(ArrayList::new)),
                draws.get(draw).stream().mapToInt(matcher::match).toArray()));
  }

  /** Whether the component has a counterpart in half of the draws. */
  private static boolean lasts(int component, List<StoredDraw> draws) {
    return 2
            * draws.stream()
                .filter(draw -> Arrays.stream(draw.owners()).anyMatch(owner -> owner == component))
                .count()
        >= draws.size();
  }

  public List<Posterior> posteriors() {
    return components.stream().map(family::posterior).toList();
  }

  /** With up to this many draws, evenly spaced; more if some component would be in none. */
  public Components keep(int wanted) {
    long numbers = components.stream().mapToLong(Statistics::size).sum();
    int count =
        (int)
            Math.min(
                Math.min(wanted, draws.size()),
                Math.max(numbers > MOST_STORED_NUMBERS ? 1 : 2, MOST_STORED_NUMBERS / numbers));
    List<StoredDraw> kept = new ArrayList<>();
    BitSet seen = new BitSet();
    for (int index = 0; index < count + draws.size(); index++) {
      StoredDraw draw =
          draws.get(index < count ? (index + 1) * draws.size() / count - 1 : index - count);
      if (index < count || !Arrays.stream(draw.owners()).allMatch(seen::get)) {
        Arrays.stream(draw.owners()).forEach(seen::set);
        kept.add(draw);
      }
    }
    return new Components(family, components, kept);
  }
}
