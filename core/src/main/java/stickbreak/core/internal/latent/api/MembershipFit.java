package stickbreak.core.internal.latent.api;

import java.util.List;
import java.util.Map;
import stickbreak.core.internal.runtime.run.ChainRun;
import stickbreak.core.internal.runtime.settings.Message;

/**
 * A model, and what its fit says of itself.
 *
 * @param exact whether the sampler, as it was set, draws from the posterior
 * @param findings more numbers for the summary, by names in snake case that are promised to users
 */
public record MembershipFit(
    MembershipModel model,
    String sampler,
    boolean exact,
    ChainRun run,
    Map<String, Double> findings,
    List<Message> warnings) {}
