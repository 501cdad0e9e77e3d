package stickbreak.core.internal.sampler;

import java.util.List;
/** Independent chains that advance together. */
public interface Chains {
  /** Runs one round and returns each chain's draw. */
  List<Draw> advance(boolean withLabels);

  /** The slowest kernel that a shard has used. */
  String kernel();
}
