package stickbreak.core.internal.mixture.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.inference.mcmc.Chains;
import stickbreak.core.internal.inference.mcmc.Draw;
import stickbreak.core.internal.mixture.summary.PartitionCounts;
import stickbreak.core.internal.runtime.data.Limits;
import stickbreak.core.internal.runtime.diagnostics.Diagnostics;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.run.TracePoint;

/** Runs the chains, and keeps what the summaries need of them. */
final class Sampling {
  private static final int MOST_DRAWS = 32;

  /** Bounds the statistics of all thinned draws. */
  private static final long MOST_NUMBERS = 10_000_000;

  private static final int ROUNDS_BETWEEN_CHECKS = 200;

  /** Checkpoints fall between batches, whose bounds never depend on them. */
  private static final int ROUNDS_IN_BATCH = 10;

  private final Chains chains;
  private final RoundBudget budget;
  private final FitListener listener;
  private final long rows;
  private final boolean countsPartitions;
  private final List<TracePoint> trace = new ArrayList<>();
  private final PartitionCounts partitions = new PartitionCounts();

  /** By kept round, thinned; by chain; by component. */
  private List<List<List<Statistics>>> thinned = new ArrayList<>();

  private int stride = 1;
  private int kept;
  private int round;
  private double spent;

  Sampling(Chains chains, RoundBudget budget, long rows, FitListener listener) {
    this.chains = chains;
    this.rows = rows;
    this.budget = budget;
    this.listener = listener;
    this.countsPartitions = rows <= PartitionCounts.MOST_ROWS;
  }

  /** Runs to the end, and calls the action between batches. */
  void run(Runnable betweenBatches) {
    while (true) {
      boolean keeps = round >= budget.burnIn();
      int left = budget.burnIn() + (keeps ? budget.rounds() : 0) - round;
      chains.run(
          Math.min(ROUNDS_IN_BATCH, left),
          keeps && (countsPartitions || listener.wantsDraws()),
          this::record);
      if (kept == budget.rounds() || mayStop()) {
        return;
      }
      betweenBatches.run();
    }
  }

  private boolean mayStop() {
    return budget.stopsEarly()
        && kept > 0
        && kept % RoundBudget.LEAST_ROUNDS == 0
        && (spent > 1 || (kept % ROUNDS_BETWEEN_CHECKS == 0 && diagnostics().converged()));
  }

  FitSnapshot snapshot(List<String> shards) {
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

  void restore(FitSnapshot snapshot) {
    chains.restore(snapshot.chains());
    round = snapshot.round();
    kept = Math.max(0, round - budget.burnIn());
    spent = snapshot.spent();
    trace.addAll(snapshot.trace());
    stride = snapshot.stride();
    thinned = new ArrayList<>(snapshot.thinned());
    partitions.restore(snapshot.partitions());
  }

  private void record(List<Draw> draws) {
    boolean keeps = round >= budget.burnIn();
    for (int chain = 0; chain < draws.size(); chain++) {
      Draw draw = draws.get(chain);
      Limits.checkComponents(draw.components().size(), numbers(draw));
      trace.add(
          new TracePoint(
              chain,
              round,
              keeps,
              draw.logPosterior(),
              draw.components().size(),
              draw.concentration()));
      if (keeps && countsPartitions) {
        partitions.add(draw.labels());
      }
      if (keeps && listener.wantsDraws()) {
        int[] labels = Arrays.copyOf(draw.labels(), Math.toIntExact(rows));
        Arrays.fill(labels, draw.labels().length, labels.length, -1);
        listener.draw(chain, kept, labels, draw.sticksUnder(budget.target()));
      }
    }
    if (keeps) {
      keep(draws);
      spent += budget.spentOn(draws.get(0));
    }
    listener.progress(
        "sample", ++round, budget.burnIn() + budget.rounds(), draws.get(0).components().size());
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

  Diagnostics diagnostics() {
    return TracePoint.diagnose(trace);
  }

  Map<Integer, Double> componentCounts() {
    return TracePoint.counts(trace);
  }

  List<PartitionCounts.Frequent> frequentPartitions() {
    return partitions.mostFrequent();
  }

  List<TracePoint> trace() {
    return trace;
  }

  int kept() {
    return kept;
  }

  int burnIn() {
    return budget.burnIn();
  }
}
