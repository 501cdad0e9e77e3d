package stickbreak.core.internal.mixture.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.inference.mcmc.Chains;
import stickbreak.core.internal.inference.mcmc.Draw;
import stickbreak.core.internal.mixture.summary.PartitionCounts;
import stickbreak.core.internal.runtime.data.Limits;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.run.Chain;
import stickbreak.core.internal.runtime.run.ChainRun;
import stickbreak.core.internal.runtime.run.TracePoint;

/** A mixture's chains on the chain runner. It keeps what the summaries need of their draws. */
final class MixtureChains implements Chain<FitSnapshot> {
  private static final int MOST_DRAWS = 32;

  /** Bounds the statistics of all thinned draws. */
  private static final long MOST_NUMBERS = 10_000_000;

  private static final int ROUNDS_BETWEEN_CHECKS = 200;

  private final Chains chains;
  private final RoundBudget budget;
  private final @Nullable DrawListener listener;
  private final long rows;
  private final boolean countsPartitions;

  private final PartitionCounts partitions = new PartitionCounts();

  /** By kept round, thinned; by chain; by component. */
  private List<List<List<Statistics>>> thinned = new ArrayList<>();

  private int stride = 1;
  private int kept;

  private double spent;

  MixtureChains(Chains chains, RoundBudget budget, long rows, @Nullable DrawListener listener) {
    this.chains = chains;
    this.rows = rows;
    this.budget = budget;
    this.listener = listener;
    this.countsPartitions = rows <= PartitionCounts.MOST_ROWS;
  }

  @Override
  public void advance(int from, int rounds, boolean keeps, Consumer<List<Step>> sink) {
    chains.run(
        rounds,
        keeps && (countsPartitions || listener != null),
        draws -> sink.accept(record(draws, keeps)));
  }

  @Override
  public boolean mayStop(ChainRun run) {
    return budget.stopsEarly()
        && kept > 0
        && kept % RoundBudget.LEAST_ROUNDS == 0
        && (spent > 1 || (kept % ROUNDS_BETWEEN_CHECKS == 0 && run.diagnostics().converged()));
  }

  @Override
  public FitSnapshot snapshot(int round, List<String> shards, List<TracePoint> trace) {
    return new FitSnapshot(
        round,
        shards,
        chains.snapshot(),
        budget.burnIn(),
        budget.rounds(),
        spent,
        trace,
        stride,
        thinned,
        partitions.snapshot());
  }

  @Override
  public List<TracePoint> restore(FitSnapshot snapshot) {
    chains.restore(snapshot.chains());
    kept = Math.max(0, snapshot.round() - budget.burnIn());
    spent = snapshot.spent();

    stride = snapshot.stride();
    thinned = new ArrayList<>(snapshot.thinned());
    partitions.restore(snapshot.partitions());
    return snapshot.trace();
  }

  private List<Step> record(List<Draw> draws, boolean keeps) {
    for (int chain = 0; chain < draws.size(); chain++) {
      Draw draw = draws.get(chain);
      Limits.checkComponents(draw.components().size(), numbers(draw));
      if (keeps && countsPartitions) {
        partitions.add(draw.labels());
      }
      if (keeps && listener != null) {
        int[] labels = Arrays.copyOf(draw.labels(), Math.toIntExact(rows));
        Arrays.fill(labels, draw.labels().length, labels.length, -1);
        listener.draw(chain, kept, labels, draw.sticksUnder(budget.target()));
      }
    }
    if (keeps) {
      keep(draws);
      spent += budget.spentOn(draws.get(0));
    }
    return draws.stream()
        .map(draw -> new Step(draw.logPosterior(), draw.components().size(), draw.concentration()))
        .toList();
  }

  /** Keeps evenly spaced rounds, doubling the space whenever there are too many. */
  private void keep(List<Draw> draws) {
    if (kept++ % stride == 0) {
      thinned.add(
          draws.stream()
              .map(draw -> draw.components().stream().map(Posterior::statistics).toList())
              .toList());
    }
    if (thinned.size()
        > Math.max(2, Math.min(MOST_DRAWS, MOST_NUMBERS / numbers(draws.get(0))) / draws.size())) {
      thinned =
          IntStream.range(0, (thinned.size() + 1) / 2)
              .mapToObj(index -> thinned.get(2 * index))
              .collect(Collectors.toCollection(ArrayList::new));
      stride *= 2;
    }
  }

  private static long numbers(Draw draw) {
    return draw.components().stream().mapToLong(each -> each.statistics().size()).sum();
  }

  /** The thinned draws, one chain after another. */
  List<List<Posterior>> draws(Family family) {
    int rounds = thinned.size();
    return Parallel.map(
        rounds * thinned.get(0).size(),
        index ->
            thinned.get(index % rounds).get(index / rounds).stream()
                .map(family::posterior)
                .toList());
  }

  List<PartitionCounts.Frequent> frequentPartitions() {
    return partitions.mostFrequent();
  }

  int kept() {
    return kept;
  }

  int burnIn() {
    return budget.burnIn();
  }
}
