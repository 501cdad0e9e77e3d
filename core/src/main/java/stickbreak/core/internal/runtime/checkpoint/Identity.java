package stickbreak.core.internal.runtime.checkpoint;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import stickbreak.core.internal.runtime.data.Chunk;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.data.Roles;
import stickbreak.core.internal.runtime.engine.Pass;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;

/**
 * What a checkpoint must share with a run that goes on from it. Hashes are hexadecimal.
 *
 * @param settings those that differ from their defaults, and bear on the result
 * @param inputs a hash of each, by what messages call it
 */
public record Identity(Map<String, String> settings, Map<String, String> inputs) {
  /** With a setting whose value is known by a hash of these numbers. */
  public Identity with(String setting, long... numbers) {
    settings.put("--" + setting, hash(numbers));
    return this;
  }

  /** Of a command other than {@code fit}. */
  public static Identity of(
      String command, List<Setting<?>> known, Table table, Settings settings) {
    Identity identity = of(known, table, settings);
    identity.inputs.put("command", command);
    return identity;
  }

  public static Identity of(List<Setting<?>> known, Table table, Settings settings) {
    Map<String, String> given = new TreeMap<>();
    for (Setting<?> setting : known) {
      settings
          .find(setting)
          .filter(value -> !setting.equals(Settings.ENGINE) && !value.equals(setting.fallback()))
          .ifPresent(value -> given.put(setting.flag(), value.toString()));
    }
    Roles roles = table.roles();
    // The hash codes of strings, numbers and their collections are specified, and so last.
    Map<String, String> inputs = new TreeMap<>();
    inputs.put(
        "columns",
        hash(
            table.columnNames().hashCode(),
            new TreeSet<>(roles.categorical()).toString().hashCode(),
            new TreeSet<>(roles.counts()).toString().hashCode(),
            roles.labels().hashCode()));
    inputs.put("rows", hash(table.rows(), table.scan(new RowHash())));
    return new Identity(given, inputs);
  }

  private static String hash(long... parts) {
    return Long.toHexString(Arrays.stream(parts).reduce(0, Keys::child));
  }

  /** The first thing in which the other differs, in words. */
  Optional<String> difference(Identity other) {
    return firstDifference(inputs, other.inputs)
        .map(name -> "other " + name)
        .or(() -> firstDifference(settings, other.settings).map(flag -> "another " + flag));
  }

  private static Optional<String> firstDifference(
      Map<String, String> one, Map<String, String> other) {
    return Stream.concat(one.keySet().stream(), other.keySet().stream())
        .filter(name -> !Objects.equals(one.get(name), other.get(name)))
        .findFirst();
  }

  /** A sum over the rows, so that it does not depend on the chunks. */
  private record RowHash() implements Pass<Chunk, Long> {
    @Override
    public Long apply(Chunk chunk) {
      long sum = 0;
      for (int index = 0; index < chunk.size(); index++) {
        InputRow row = chunk.row(index);
        sum +=
            Keys.child(
                Keys.child(row.cellHash(), chunk.firstRow() + index),
                Double.doubleToLongBits(row.weight()));
      }
      return sum;
    }

    @Override
    public Long combine(Long earlier, Long later) {
      return earlier + later;
    }
  }
}
