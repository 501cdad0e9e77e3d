package stickbreak.core.internal.latent.topics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stickbreak.core.internal.runtime.data.Entries;
import stickbreak.core.internal.runtime.data.Extras;
import stickbreak.core.internal.runtime.data.RowBlock;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.DriverEngine;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.engine.Round;
import stickbreak.core.internal.runtime.engine.ShardState;

/** Both samplers against the posterior of every partition of five tokens. */
class TopicExactnessTest {
  private static final int[][] DOCUMENTS = {{0, 0}, {0, 1}, {1}};
  private static final int[] WORDS = {0, 0, 0, 1, 1};
  private static final int[] OWNERS = {0, 0, 1, 1, 2};
  private static final TopicPrior PRIOR = new TopicPrior(1.5, 1.2, 0.4, 2);
  private static final int ROUNDS = 30_000;
  private static final double TOLERANCE = 0.03;

  @ParameterizedTest
  @CsvSource({"false,1", "false,2", "false,3", "true,1", "true,2", "true,3"})
  void matchesEnumeration(boolean slices, int shards) {
    assertThat(distance(slices, shards, false, state -> state)).isLessThan(TOLERANCE);
  }

  @Test
  void matchesEnumerationWithLearnedConcentrations() {
    assertThat(distance(false, 2, true, state -> state)).isLessThan(TOLERANCE);
  }

  /** With every founder's uniform at 0, all topics are shared and any token may leave. */
  @Test
  void hybridWithoutTheRepairFails() {
    UnaryOperator<TopicChain.State> asPrinted =
        state -> {
          TopicStatistics statistics = state.statistics();
          List<TopicStatistics.Topic> topics =
              statistics.topics().stream()
                  .map(topic -> new TopicStatistics.Topic(topic.words(), topic.tables(), 0))
                  .toList();
          return new TopicChain.State(
              state.prior(),
              new TopicStatistics(topics, statistics.logAuxiliary(), 0, false),
              state.ids(),
              state.averages(),
              false);
        };
    assertThat(distance(false, 3, false, asPrinted)).isGreaterThan(3 * TOLERANCE);
  }

  /** The total variation between the chain's partitions and the posterior's. */
  private static double distance(
      boolean slices, int shards, boolean learns, UnaryOperator<TopicChain.State> tampering) {
    Engine engine =
        new DriverEngine(
            IntStream.range(0, shards).mapToObj(shard -> shard(shard, shards)).toList());
    TopicStatistics.Topic all =
        new TopicStatistics.Topic(
            new WordCounts(new int[] {0, 1}, new long[] {3, 2}), 3, TokenUniforms.NONE);
    TopicChain chain =
        new TopicChain(
            engine,
            slices,
            new TopicPrior.Learning(learns, learns),
            7,
            () -> TopicChain.State.start(PRIOR, new TopicStatistics(List.of(all), -1, 0, false)));
    Map<List<Integer>, Double> gaps = posterior(learns);
    for (int round = 0; round < ROUNDS; round++) {
      chain.advance(round, false);
      chain.moveTo(tampering.apply(chain.state()));
      List<Integer> labels = engine.advance(new Peek());
      List<Integer> distinct = labels.stream().distinct().toList();
      gaps.merge(labels.stream().map(distinct::indexOf).toList(), -1.0 / ROUNDS, Double::sum);
    }
    return gaps.values().stream().mapToDouble(Math::abs).sum() / 2;
  }

  private static Rows shard(int shard, int shards) {
    long[] ids =
        LongStream.range(0, DOCUMENTS.length)
            .filter(id -> id * shards / DOCUMENTS.length == shard)
            .toArray();
    Entries.Builder words = new Entries.Builder(0);
    for (long id : ids) {
      Arrays.stream(DOCUMENTS[(int) id]).forEach(word -> words.add(word, 1));
      words.endRow();
    }
    return Rows.of(
        shard,
        0,
        List.of(
            new RowBlock(
                shard, ids, new float[0], new Extras(new float[0], words.build(), Entries.NONE))));
  }

  private record Peek() implements Round<List<Integer>> {
    @Override
    public Outcome<List<Integer>> apply(Rows rows, ShardState before) {
      return new Outcome<>(before, Arrays.stream(before.labels()[0]).boxed().toList());
    }

    @Override
    public List<Integer> combine(List<Integer> earlier, List<Integer> later) {
      return Stream.concat(earlier.stream(), later.stream()).toList();
    }
  }

  /** Sums the Chinese restaurant franchise over every seating and every choice of dishes. */
  private static Map<List<Integer>, Double> posterior(boolean learns) {
    Map<List<Integer>, Double> posterior = new HashMap<>();
    for (List<Integer> seats : partitions(WORDS.length)) {
      if (IntStream.range(0, WORDS.length)
          .anyMatch(token -> OWNERS[token] != OWNERS[seats.indexOf(seats.get(token))])) {
        continue;
      }
      int tables = Collections.max(seats) + 1;
      // Both documents of two tokens seat them together with weight 1, and apart with weight α.
      double seating =
          mean(
              alpha -> Math.pow(alpha, tables - 3) / ((alpha + 1) * (alpha + 1)),
              PRIOR.alpha(),
              learns);
      for (List<Integer> dishes : partitions(tables)) {
        int topics = Collections.max(dishes) + 1;
        List<Integer> labels = seats.stream().map(dishes::get).toList();
        double weight =
            seating
                * mean(
                    gamma -> Math.pow(gamma, topics) / rising(gamma, tables),
                    PRIOR.gamma(),
                    learns);
        for (int topic = 0; topic < topics; topic++) {
          int zeros = Collections.frequency(labels.subList(0, 3), topic);
          int ones = Collections.frequency(labels.subList(3, 5), topic);
          weight *=
              rising(1, Collections.frequency(dishes, topic) - 1)
                  * rising(PRIOR.eta(), zeros)
                  * rising(PRIOR.eta(), ones)
                  / rising(2 * PRIOR.eta(), zeros + ones);
        }
        posterior.merge(labels, weight, Double::sum);
      }
    }
    double total = posterior.values().stream().mapToDouble(Double::doubleValue).sum();
    posterior.replaceAll((labels, weight) -> weight / total);
    return posterior;
  }

  /** Over the quantiles of a concentration's prior, or at its fixed value. */
  private static double mean(DoubleUnaryOperator function, double fixed, boolean learns) {
    return learns
        ? IntStream.range(0, 2_000)
            .mapToDouble(at -> -Math.log((at + 0.5) / 2_000) / TopicPrior.RATE)
            .map(function)
            .average()
            .orElseThrow()
        : function.applyAsDouble(fixed);
  }

  private static double rising(double base, int steps) {
    return steps == 0 ? 1 : base * rising(base + 1, steps - 1);
  }

  private static List<List<Integer>> partitions(int size) {
    if (size == 1) {
      return List.of(List.of(0));
    }
    return partitions(size - 1).stream()
        .flatMap(
            shorter ->
                IntStream.rangeClosed(0, Collections.max(shorter) + 1)
                    .mapToObj(label -> Stream.concat(shorter.stream(), Stream.of(label)).toList()))
        .toList();
  }
}
