package stickbreak.core.internal.inference.mcmc.collapsed;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;

/** The moves of one round, by their names in the settings. Each name runs, in order. */
public record Moves(List<String> names) implements Serializable {
  public static final Setting<String> MOVES =
      Setting.names(
          "moves",
          List.of(
              "gibbs",
              "sequential",
              "restricted-gibbs",
              "particle-gibbs",
              "ebb-flow",
              "exchange",
              "permutation"),
          "The moves within a shard, for collapsed, consensus and the local components of anchored."
              + " Default: gibbs,sequential, or for anchored its Gibbs sweep alone.");

  private static final String GIBBS = "gibbs";

  public static Moves from(Settings settings, String usual) {
    return new Moves(Setting.split(settings.find(MOVES).orElse(usual)));
  }

  public static Moves of(String... names) {
    return new Moves(List.of(names));
  }

  /** All of them, for rows with these log densities under the prior. */
  public List<Move> round(float[] logPriorPredictive) {
    return names.stream()
        .flatMap(
            name ->
                name.equals(GIBBS) ? Stream.of(new GibbsSweep(logPriorPredictive)) : steps(name))
        .toList();
  }

  /** For a sampler that has a Gibbs sweep of its own. */
  public List<Move> withoutGibbs() {
    return names.stream().filter(name -> !name.equals(GIBBS)).flatMap(Moves::steps).toList();
  }

  private static Stream<Move> steps(String name) {
    return switch (name) {
      case "sequential" -> twice(SplitMerge.SEQUENTIAL);
      case "restricted-gibbs" -> twice(SplitMerge.RESTRICTED_GIBBS);
      case "particle-gibbs" -> twice(ParticleSplitMerge.USUAL);
      case "ebb-flow" -> twice(new EbbFlow());
      case "exchange" -> twice(new Exchange());
      case "permutation" -> Stream.of(Permutation.USUAL);
      default -> throw new IllegalArgumentException("No move is called " + name);
    };
  }

  private static Stream<Move> twice(Move move) {
    return Stream.of(move, move);
  }

  /** Roughly what a collapsed round costs, where an anchored one costs 1. */
  public double cost() {
    return names.stream()
        .mapToDouble(
            name ->
                switch (name) {
                  case GIBBS, "permutation" -> 4;
                  case "particle-gibbs" -> 40;
                  default -> 6;
                })
        .sum();
  }
}
