package stickbreak.core.internal.fit;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.engine.Engine;
import stickbreak.core.internal.family.PriorFit;
import stickbreak.core.internal.family.Statistics;
import stickbreak.core.internal.math.Keys;
import stickbreak.core.internal.refit.Refit;
import stickbreak.core.internal.search.Bound;
import stickbreak.core.internal.search.Variational;
import stickbreak.core.internal.settings.Settings;

/**
 * Runs variational rounds from where a chain would start. A search's prior is kept; with none, the
 * rounds learn it.
 */
final class VariationalFit {
  private static final int MOST_USUAL_ROUNDS = 500;

  private VariationalFit() {}

  static Answer run(
      Prepared prepared,
      Engine engine,
      long rows,
      Settings settings,
      @Nullable Refit refit,
      FitListener listener) {
    if (prepared.sample().hasHoles() && !settings.get(Settings.INIT).equals("search")) {
      throw new BadInputException(
          "--sampler variational fills missing cells from the search's mixture: drop --init, or use another sampler.");
    }
    Origin origin = Origin.of(prepared, engine, rows, settings, refit, listener);

    // The searches take the children from 0 up.
    long key = Keys.child(Keys.of(settings.get(Settings.SEED), Keys.Purpose.SEARCH), -1);
    List<Statistics> start =
        origin.found().isEmpty()
            ? Variational.randomStart(
                origin.family(), prepared.sample(), origin.components(), rows, ~key)
            : origin.found();
    PriorFit prior = new PriorFit.Fixed(origin.family(), origin.learned());
    Bound bound =
        new Bound(
            engine, rows, prior, prepared.background(), settings.find(Settings.ALPHA).orElse(1.0));
    Variational climb = new Variational(bound, start, prepared.sample(), prepared.sketch(), key);
    int most = settings.find(Settings.ROUNDS).orElse(MOST_USUAL_ROUNDS);
    List<TracePoint> trace = new ArrayList<>();
    while (true) {
      int components = climb.components().size();
      trace.add(
          new TracePoint(0, trace.size(), true, climb.bound(), components, bound.concentration()));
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
    List<String> warnings = new ArrayList<>();
    if (!climb.settled()) {
      warnings.add("The bound had not settled by round " + most + ". Raise --rounds.");
    }
    if (origin.found().isEmpty()) {
      warnings.add(
          "With no search, the bound may settle far below its best. Compare with --init search.");
    }
    return new Answer(
        climb.prior(), climb.components(), trace, climb.settled(), climb.moves(), warnings);
  }
}
