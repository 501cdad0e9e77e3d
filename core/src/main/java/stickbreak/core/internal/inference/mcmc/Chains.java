package stickbreak.core.internal.inference.mcmc;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import stickbreak.core.internal.runtime.kernel.Kernels;
import stickbreak.core.internal.runtime.settings.Message;

/** Independent chains that advance together. */
public interface Chains {
  /** Runs some rounds, and after each hands over every chain's draw. */
  void run(int rounds, boolean withLabels, Consumer<List<Draw>> sink);

  ChainsSnapshot snapshot();

  /** Goes on from there. The engine must be given the shards' states of the same round. */
  void restore(ChainsSnapshot snapshot);

  /** The slowest kernel that a shard has used; the driver's, if rounds score one row at a time. */
  default String kernel() {
    return Kernels.name();
  }

  /** What the user should know of the rounds so far. */
  default List<Message> warnings() {
    return List.of();
  }

  /** Figures that only this sampler has, by name. */
  default Map<String, Double> findings() {
    return Map.of();
  }
}
