package stickbreak.core.internal.inference.mcmc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.AugmentedFamily;
import stickbreak.core.internal.bayes.family.Density;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.prior.Concentration;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * What the driver knows of one chain.
 *
 * @param lowestUniforms for each component, the lowest of its rows' uniforms for the coming round
 * @param relabelling from the labels that the shards hold to places in {@code components}
 */
public record ChainState(
    List<Posterior> components,
    double[] lowestUniforms,
    Concentration concentration,
    Relabelling relabelling) {

  static ChainState unassigned(Concentration concentration) {
    return new ChainState(List.of(), new double[0], concentration, Relabelling.NONE);
  }

  /** The state after a sweep: changes added up, empty components dropped, births named, α drawn. */
  ChainState after(SweepDelta delta, Target target, Rng rng) {
    boolean recounted = target.family() instanceof AugmentedFamily;
    List<Supplier<Posterior>> survivors = new ArrayList<>();
    int[] places = new int[delta.changes().length];
    double[] uniforms = new double[places.length + delta.births().size()];
    for (int label = 0; label < places.length; label++) {
      Statistics change = delta.changes()[label];
      Posterior old = !recounted && label < components.size() ? components.get(label) : null;
      Statistics before = old == null ? target.family().empty() : old.statistics();
      Statistics after = change == null ? before : before.plus(change);
      places[label] = after.rows() > 0.5 ? survivors.size() : Sweep.UNASSIGNED;
      if (after.rows() > 0.5) {
        uniforms[survivors.size()] = delta.lowestUniforms()[label];
        survivors.add(() -> change == null && old != null ? old : target.family().posterior(after));
      }
    }
    int firstBirth = survivors.size();
    long[] births = new long[delta.births().size()];
    for (int index = 0; index < births.length; index++) {
      SweepDelta.Birth birth = delta.births().get(index);
      births[index] = Relabelling.birthKey(birth.shard(), birth.label());
      uniforms[survivors.size()] = birth.lowestUniform();
      survivors.add(() -> target.family().posterior(birth.statistics()));
    }
    int count = survivors.size();
    return new ChainState(
        Parallel.map(count, target.algebra(count), place -> survivors.get(place).get()),
        Arrays.copyOf(uniforms, count),
        concentration.update(target.prior(), (double) target.rows(), count, rng),
        new Relabelling(places, births, firstBirth));
  }

  /** Draws the parameters of the chosen components, each from a stream of its own. */
  List<@Nullable Density> drawDensities(IntPredicate chosen, Target target, Rng rng) {
    long key = rng.key();
    return Parallel.<@Nullable Density>map(
        components.size(),
        target.algebra(components.size()),
        place ->
            chosen.test(place)
                ? components.get(place).draw(new Rng(Keys.child(key, place)))
                : null);
  }

  long[] sizes() {
    long[] sizes = new long[components.size()];
    Arrays.setAll(sizes, place -> Math.round(components.get(place).statistics().rows()));
    return sizes;
  }

  /** Draws a component's weight, on the scale of the rows. Light rows count as one together. */
  double drawWeight(int place, Target target, Rng rng) {
    return rng.gamma(Math.max(1, components.get(place).count()) - target.prior().discount());
  }

  double drawMass(Target target, Rng rng) {
    return target
        .prior()
        .drawMass((double) target.rows(), components.size(), concentration.value(), rng);
  }

  /** The same state, once the shards hold places for labels. */
  ChainState placed() {
    return new ChainState(
        components,
        lowestUniforms,
        concentration,
        Relabelling.of(components.size(), label -> label));
  }

  /**
   * A {@linkplain #placed placed} state with two components made one, in the place of the first.
   */
  ChainState merged(int first, int second, Posterior union) {
    List<Posterior> fewer = new ArrayList<>(components);
    fewer.set(first, union);
    fewer.remove(second);
    double[] uniforms = lowestUniforms.clone();
    uniforms[first] = Math.min(uniforms[first], uniforms[second]);
    IntUnaryOperator closing = place -> place > second ? place - 1 : place;
    return new ChainState(
        fewer,
        IntStream.range(0, uniforms.length)
            .filter(place -> place != second)
            .mapToDouble(place -> uniforms[place])
            .toArray(),
        concentration,
        Relabelling.of(
            uniforms.length, label -> closing.applyAsInt(label == second ? first : label)));
  }

  /** The state with one component made two. The shards gave the second the next free label. */
  ChainState split(
      int place, Posterior first, Posterior second, double firstUniform, double secondUniform) {
    List<Posterior> more = new ArrayList<>(components);
    more.set(place, first);
    more.add(second);
    double[] uniforms = Arrays.copyOf(lowestUniforms, more.size());
    uniforms[place] = firstUniform;
    uniforms[components.size()] = secondUniform;
    return new ChainState(
        more, uniforms, concentration, Relabelling.of(more.size(), label -> label));
  }

  /** The same state, with the label that a refused split gave taken back into this place. */
  ChainState rejoined(int place) {
    int count = components.size();
    return new ChainState(
        components,
        lowestUniforms,
        concentration,
        Relabelling.of(count + 1, label -> label == count ? place : label));
  }

  double drawSpareShape(Target target, Rng rng) {
    return target
        .prior()
        .drawSpareShape((double) target.rows(), components.size(), concentration.value(), rng);
  }
}
