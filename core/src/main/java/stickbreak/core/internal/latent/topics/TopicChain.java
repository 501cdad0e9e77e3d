package stickbreak.core.internal.latent.topics;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import stickbreak.core.internal.latent.api.LatentChain;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.run.Chain;

/** The driver's side of both samplers: it draws α, γ, β and the shared topics for each round. */
final class TopicChain extends LatentChain<TopicChain.State> {
  /**
   * All that passes from round to round.
   *
   * @param ids by label
   * @param crowded whether a kept round met the limit on topics
   */
  record State(
      TopicPrior prior,
      @JsonProperty("tally") TopicStatistics statistics,
      long[] ids,
      TopicAverages averages,
      boolean crowded) {
    static State start(TopicPrior prior, TopicStatistics statistics) {
      return new State(
          prior,
          statistics,
          LongStream.range(0, statistics.topics().size()).toArray(),
          TopicAverages.NONE,
          false);
    }
  }

  /** Drawing the topics and counting cost about as much as a pass, so a round makes two. */
  private static final int TURNS = 2;

  private final Engine engine;
  private final boolean slices;
  private final TopicPrior.Learning learning;
  private final long key;
  private final Supplier<State> start;

  TopicChain(
      Engine engine,
      boolean slices,
      TopicPrior.Learning learning,
      long key,
      Supplier<State> start) {
    super(State.class);
    this.engine = engine;
    this.slices = slices;
    this.learning = learning;
    this.key = key;
    this.start = start;
  }

  @Override
  public Chain.Step advance(int round, boolean kept) {
    State before = state();
    TopicStatistics last = before.statistics;
    Rng rng = new Rng(Keys.child(key, round));
    TopicPrior prior = before.prior.redrawn(last, learning, rng);
    int[] order =
        Arrays.stream(last.occupied())
            .boxed()
            .sorted(Comparator.comparing(label -> !hasFounder(last.topic(label))))
            .mapToInt(Integer::intValue)
            .toArray();
    TopicSweep sweep = plan(round, prior, last.select(order), rng);
    TopicStatistics statistics =
        engine.advance(
            new TopicRound(sweep, prior, last.places(order), uniforms(round + 1), rng.key()));
    long[] ids = new long[statistics.topics().size()];
    Arrays.setAll(
        ids,
        label ->
            label < order.length ? before.ids[order[label]] : (round + 1L) << Integer.SIZE | label);
    moveTo(
        new State(
            prior,
            statistics,
            ids,
            kept ? before.averages.plus(prior, statistics, ids) : before.averages,
            before.crowded || (kept && statistics.crowded())));
    return new Chain.Step(statistics.logJoint(prior), statistics.occupied().length, prior.alpha());
  }

  private TopicSweep plan(
      int round, TopicPrior prior, List<TopicStatistics.Topic> topics, Rng rng) {
    CorpusWeights beta = CorpusWeights.draw(topics, prior.gamma(), rng);
    if (round == 0 || slices) {
      SharedTopics all = SharedTopics.draw(topics, prior, rng.key());
      return round == 0
          ? new FirstSweep(prior, beta, all)
          : new SliceSweep(prior, beta, all, rng.key());
    }
    List<TopicStatistics.Topic> shared = topics.stream().filter(TopicChain::hasFounder).toList();
    return new HybridSweep(
        prior,
        beta,
        SharedTopics.draw(shared, prior, rng.key()),
        shared.stream().mapToDouble(TopicStatistics.Topic::founder).toArray(),
        uniforms(round),
        TURNS);
  }

  private static boolean hasFounder(TopicStatistics.Topic topic) {
    return topic.founder() < TokenUniforms.NONE;
  }

  private TokenUniforms uniforms(int round) {
    long roundKey = Keys.child(~key, round);
    return new TokenUniforms(
        Keys.child(roundKey, 0), (int) (engine.shards() * Keys.uniform(roundKey, 1)));
  }

  @Override
  protected State start() {
    return start.get();
  }
}
