package stickbreak.core.internal.mixture.bygroup;

import java.io.Serializable;
import java.util.function.Function;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.fit.FitResult;
import stickbreak.core.internal.mixture.sampler.SamplerKind;
import stickbreak.core.internal.mixture.sampler.Samplers;
import stickbreak.core.internal.runtime.settings.Message;
import stickbreak.core.internal.runtime.settings.SettingException;
import stickbreak.core.internal.runtime.settings.Settings;

/**
 * What is kept of one group's fit.
 *
 * @param model as a model file; empty if the group was refused
 */
public record GroupFit(GroupSummary summary, byte[] model) implements Serializable {
  /** The rounds that a group keeps visit about this many rows in all. */
  private static final long VISITS = 25_000;

  private static final int LEAST_ROUNDS = 20;
  private static final int MOST_ROUNDS = 100;
  private static final int BURN_IN = 10;

  /** Bad input refuses the group alone. {@code figures} keeps the profiles' figures by column. */
  public static GroupFit of(
      String group,
      long rows,
      Settings settings,
      boolean figures,
      Function<Settings, FitResult> fit) {
    try {
      FitResult result = fit.apply(budgeted(settings, rows));
      return new GroupFit(
          GroupSummary.of(group, result.summary(), figures), GroupedModel.pack(result.model()));
    } catch (BadInputException refusal) {
      Message reason =
          refusal instanceof SettingException caused
              ? caused.reason()
              : Message.of("%s", String.valueOf(refusal.getMessage()));
      return new GroupFit(GroupSummary.refused(group, rows, reason), new byte[0]);
    }
  }

  /** A lone small table may run 2,000 rounds, which a thousand of them cannot afford. */
  private static Settings budgeted(Settings settings, long rows) {
    if (Samplers.of(settings) instanceof SamplerKind.Point) {
      return settings;
    }
    int rounds = (int) Math.max(LEAST_ROUNDS, Math.min(MOST_ROUNDS, VISITS / rows));
    return settings
        .with(Settings.ROUNDS, settings.find(Settings.ROUNDS).orElse(rounds))
        .with(Settings.BURN_IN, settings.find(Settings.BURN_IN).orElse(BURN_IN));
  }
}
