package stickbreak.core.internal.fit;

import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import stickbreak.core.internal.engine.Engine;
import stickbreak.core.internal.prior.Concentration;
import stickbreak.core.internal.prior.PitmanYor;
import stickbreak.core.internal.sampler.AnchoredSampler;
import stickbreak.core.internal.sampler.Chains;
import stickbreak.core.internal.sampler.RoundChains;
import stickbreak.core.internal.sampler.Start;
import stickbreak.core.internal.sampler.Target;
import stickbreak.core.internal.search.Correction;
import stickbreak.core.internal.search.Mode;
import stickbreak.core.internal.search.Search;
import stickbreak.core.internal.settings.Settings;

/**
 * Chains that are ready to run.
 *
 * @param components how many the first chain starts with
 * @param prior what the search learned of the prior, for the summary
 */
record Setup(
    Target target, Chains chains, boolean exact, int components, Map<String, Object> prior) {
  static Setup of(Prepared prepared, Engine engine, Settings settings, IntConsumer progress) {
    long seed = settings.get(Settings.SEED);
    progress.accept(0);
    Mode found =
        new Search(prepared.sample(), prepared.background(), prepared.priors(), seed)
            .run(prepared.rows(), progress);
    Mode mode = Correction.apply(found, prepared.background(), engine, prepared.rows());
    Target target = new Target(mode.prior().family(), PitmanYor.DIRICHLET, prepared.rows());
    Concentration concentration =
        settings
            .find(Settings.ALPHA)
            .map(Concentration::fixed)
            .orElse(Concentration.learnedFrom(1));
    Start start = Start.from(mode.densities(prepared.background(), prepared.rows()));
    Chains chains =
        new RoundChains(engine, target, new AnchoredSampler(), concentration, List.of(start), seed);
    return new Setup(target, chains, true, mode.components().size(), mode.prior().describe());
  }
}
