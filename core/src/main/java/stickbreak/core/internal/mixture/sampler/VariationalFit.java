package stickbreak.core.internal.mixture.sampler;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.PriorFit;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.inference.variational.Elbo;
import stickbreak.core.internal.inference.variational.MemoizedInference;
import stickbreak.core.internal.mixture.refit.Refit;
import stickbreak.core.internal.mixture.start.ChainInitialisation;
import stickbreak.core.internal.mixture.start.Prepared;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.run.TracePoint;
import stickbreak.core.internal.runtime.settings.Message;
import stickbreak.core.internal.runtime.settings.SettingException;
import stickbreak.core.internal.runtime.settings.Settings;

/**
 * Runs variational rounds from where a chain would start. A search's prior is kept; with none, the
 * rounds learn it.
 */
final class VariationalFit implements SamplerKind.Point {
  private static final int MOST_USUAL_ROUNDS = 500;

  @Override
  public String label() {
    return "variational";
  }

  @Override
  public String work(String rounds) {
    return rounds;
  }

  @Override
  public PointFit find(
      Prepared prepared,
      Engine engine,
      long rows,
      Settings settings,
      @Nullable Refit refit,
      FitListener listener) {
    if (prepared.sample().hasMissing() && !ChainInitialisation.searches(settings)) {
      throw new SettingException(
          "{sampler} variational fills missing cells from the search's mixture: drop {init}, or use"
              + " another sampler.");
    }
    ChainInitialisation origin =
        ChainInitialisation.of(prepared, engine, rows, settings, refit, listener);

    // The searches take the children from 0 up.
    long key = Keys.child(Keys.of(settings.get(Settings.SEED), Keys.Purpose.SEARCH), -1);
    List<Statistics> start =
        origin.found().isEmpty()
            ? MemoizedInference.randomStart(
                origin.family(), prepared.sample(), origin.components(), rows, ~key)
            : origin.found();
    PriorFit prior = new PriorFit.Fixed(origin.family(), origin.learned());
    Elbo bound =
        new Elbo(
            engine, rows, prior, prepared.background(), settings.find(PriorKind.ALPHA).orElse(1.0));
    MemoizedInference climb =
        new MemoizedInference(bound, start, prepared.sample(), prepared.sketch(), key);
    int most = settings.find(Settings.ROUNDS).orElse(MOST_USUAL_ROUNDS);
    List<TracePoint> trace = new ArrayList<>();
    while (true) {
      int components = climb.components().size();
      trace.add(
          new TracePoint(0, trace.size(), true, climb.elbo(), components, bound.concentration()));
      listener.progress("search", trace.size(), 0, components);
      if (climb.settled() || trace.size() == most) {
        break;
      }
      climb.round();
      if (climb.settled() && origin.found().isEmpty()) {
        // Learned any sooner, it would tie the first few components to their width and stop splits.
        climb.offer(prepared.priors().first(climb.components()));
      }
    }
    List<Message> warnings = new ArrayList<>();
    if (!climb.settled()) {
      warnings.add(Message.of("The bound had not settled by round %s. Raise {rounds}.", most));
    }
    if (origin.found().isEmpty()) {
      warnings.add(
          Message.of(
              "With no search, the bound may settle far below its best. Compare with {init}"
                  + " search."));
    }
    return new PointFit(
        climb.prior(), climb.components(), trace, climb.settled(), climb.moves(), warnings);
  }
}
