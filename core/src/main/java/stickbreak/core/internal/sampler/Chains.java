package stickbreak.core.internal.sampler;

import java.util.List;
import java.util.Map;

/** Independent chains that advance together. */
public interface Chains {
  /** Runs one round and returns each chain's draw. */
  List<Draw> advance(boolean withLabels);

  /** The slowest kernel that a shard has used. */
  String kernel();

  default List<String> warnings() {
    return List.of();
  }

  /** Figures that only this sampler has, by name. */
  default Map<String, Double> findings() {
    return Map.of();
  }
}
