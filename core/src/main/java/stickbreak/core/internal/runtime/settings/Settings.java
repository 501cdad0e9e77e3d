package stickbreak.core.internal.runtime.settings;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The settings of one fit: those given, and defaults for the rest. Immutable. */
public final class Settings {
  public static final Setting<Long> SEED =
      new Setting<>(
          "seed",
          Long.class,
          1L,
          seed -> true,
          "a whole number",
          false,
          "Seed of all random numbers.");
  public static final Setting<Integer> PARTITIONS =
      Setting.count(
              "partitions",
              1,
              100_000,
              "Shards that the rows are dealt to. Default: by the table's size, never by the"
                  + " cores.")
          .common();
  public static final Setting<String> ENGINE =
      Setting.choice(
              "engine",
              List.of("auto", "driver", "spark"),
              "Where the sweeps run. auto keeps small tables on the driver.")
          .byDefault("auto");
  public static final Setting<String> SAMPLER =
      Setting.choice(
              "sampler",
              List.of(
                  "anchored",
                  "slice",
                  "hybrid",
                  "consensus",
                  "accelerated",
                  "collapsed",
                  "ordered",
                  "variational",
                  "sugs",
                  "vsugs",
                  "asugs"),
              "The sampler. consensus is approximate, as are variational and the one-pass sugs,"
                  + " vsugs and asugs, which give one answer and no draws; the others are exact."
                  + " collapsed and ordered run on the driver alone. The student-t and"
                  + " logistic-normal families always take accelerated.")
          .byDefault("anchored");
  public static final Setting<Integer> ROUNDS =
      Setting.count(
          "rounds",
          1,
          100_000_000,
          "Rounds to keep. Default: until the diagnostics are met or a budget by size ends.");
  public static final Setting<Integer> BURN_IN =
      Setting.count(
          "burn-in", 0, 100_000_000, "Rounds to discard first. Default: by the table's size.");
  public static final Setting<String> FAMILY =
      Setting.choice(
          "family",
          List.of(
              "gaussian",
              "diagonal",
              "location",
              "multinomial",
              "bernoulli",
              "categorical",
              "poisson",
              "student-t",
              "logistic-normal"),
          "The components, for columns not declared categorical or counts. Default: gaussian, or"
              + " multinomial for wide sparse counts.");
  public static final Setting<Double> ALPHA =
      Setting.positive(
          "alpha",
          "Fixes the concentration, or for mfm the Poisson rate of the number of components."
              + " Default: learned.");
  public static final Setting<Double> NOISE_VARIANCE =
      Setting.positive(
          "noise-variance",
          "For the location family: the variance of each column within a component.");
  public static final Setting<Double> PRIOR_MEAN =
      Setting.number(
          "prior-mean",
          mean -> true,
          "a finite number",
          "For the location family: the prior mean of a centre. Default: the data's centre.");
  public static final Setting<Double> PRIOR_VARIANCE =
      Setting.positive(
          "prior-variance",
          "For the location family: the prior variance of a centre. Default: the data's.");
  public static final Setting<Integer> CLUSTERS =
      Setting.count(
              "clusters",
              1,
              100_000,
              "Cuts the tree of components into this many clusters. Default: chosen from the data.")
          .common();

  public static final Setting<String> TREE =
      Setting.choice(
              "tree",
              List.of("neighbours", "fold"),
              "How components are grouped into clusters: by valleys and neighbouring rows, or by"
                  + " FOLD.")
          .byDefault("neighbours");
  public static final Setting<String> INIT =
      Setting.choice(
              "init",
              List.of("search", "one", "random"),
              "Where chains start: at the search's mode, in one component, or in up to 50 at"
                  + " random.")
          .byDefault("search");
  public static final Setting<Integer> CHAINS =
      Setting.count("chains", 1, 64, "Independent chains, which share each pass over the rows.")
          .byDefault(1);
  public static final Setting<String> PRIOR =
      Setting.choice(
          "prior",
          List.of("dp", "pitman-yor", "mfm", "geometric", "exchangeable"),
          "The prior on partitions: Dirichlet process, Pitman-Yor, mixture of finite mixtures, or"
              + " geometric or exchangeable stick-breaking, which take the ordered sampler."
              + " Default: dp, unless a discount is given.");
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
  public static final Setting<Double> SPLIT_MERGE_RATE =
      Setting.number(
          "split-merge-rate",
          share -> share >= 0 && share <= 1,
          "a number from 0 to 1",
          "For anchored: the share of rounds that also propose a split or merge across shards; 0"
              + " leaves only moves of one row. Default: 0.02, or 1 with no search.");
  public static final Setting<Double> DISCOUNT =
      Setting.number(
          "discount",
          discount -> discount >= 0 && discount < 1,
          "a number from 0 to below 1",
          "The Pitman-Yor discount. Default for that prior: 0.25.");
  public static final Setting<Integer> LOCAL_SWEEPS =
      Setting.count(
          "local-sweeps", 1, 1_000, "For hybrid: sweeps between global steps. Default: 3.");
  public static final Setting<Integer> ANCHORS =
      Setting.count(
          "anchors",
          1,
          5_000,
          "For consensus: rows that all shards share. Default: about one shard's worth, up to"
              + " 2,000.");
  public static final Setting<Double> MERGE_THRESHOLD =
      Setting.number(
          "merge-threshold",
          share -> share > 0 && share <= 0.5,
          "a number above 0 and at most 0.5",
          "For consensus: clusters merge if they differ in less than this share of their anchors."
              + " Default: 0.5.");

  public static final List<Setting<?>> ALL =
      List.of(
          CLUSTERS,
          SEED,
          PARTITIONS,
          TREE,
          ENGINE,
          SAMPLER,
          INIT,
          CHAINS,
          ROUNDS,
          BURN_IN,
          MOVES,
          SPLIT_MERGE_RATE,
          LOCAL_SWEEPS,
          ANCHORS,
          MERGE_THRESHOLD,
          PRIOR,
          ALPHA,
          DISCOUNT,
          FAMILY,
          NOISE_VARIANCE,
          PRIOR_MEAN,
          PRIOR_VARIANCE);

  private final Map<String, Object> given;

  private Settings(Map<String, Object> given) {
    this.given = given;
  }

  public static Settings defaults() {
    return new Settings(Map.of());
  }

  /** These settings with one more given; a value that fails the setting's check is refused. */
  public Settings with(Setting<?> setting, Object value) {
    Map<String, Object> more = new HashMap<>(given);
    more.put(setting.name(), setting.checked(value));
    return new Settings(more);
  }

  /** The given value, else the default, else nothing. */
  public <T> Optional<T> find(Setting<T> setting) {
    return Optional.ofNullable(given.getOrDefault(setting.name(), setting.fallback()))
        .map(setting.type()::cast);
  }

  /** The value of a setting that has a default. */
  public <T> T get(Setting<T> setting) {
    return find(setting).orElseThrow();
  }

  /** The prior on partitions, which a discount implies. */
  public String priorName() {
    return find(PRIOR).orElse(find(DISCOUNT).isPresent() ? "pitman-yor" : "dp");
  }

  /** Whether the family has a conjugate prior. */
  public boolean isConjugate() {
    return find(FAMILY).filter(List.of("student-t", "logistic-normal")::contains).isEmpty();
  }

  /** Whether the prior has no closed law for a partition, so that its sticks must be drawn. */
  public boolean needsSticks() {
    return List.of("geometric", "exchangeable").contains(priorName());
  }

  /**
   * The sampler, which a family with no conjugate prior implies, as does a prior that needs sticks.
   */
  public String samplerName() {
    if (given.containsKey(SAMPLER.name())) {
      return get(SAMPLER);
    }
    return !isConjugate() ? "accelerated" : needsSticks() ? "ordered" : get(SAMPLER);
  }

  /** Whether the sampler brings all rows to the driver. */
  public boolean isSerial() {
    return List.of("collapsed", "ordered").contains(samplerName());
  }

  /** The names of the moves within a shard, in the order given. */
  public List<String> moveNames() {
    return Setting.split(
        find(MOVES).orElse(samplerName().equals("anchored") ? "gibbs" : "gibbs,sequential"));
  }

  /** Whether the sampler reads each row once. */
  public boolean isOnePass() {
    return List.of("sugs", "vsugs", "asugs").contains(samplerName());
  }

  /** Whether the sampler runs a chain. The others give one answer. */
  public boolean drawsSamples() {
    return !isOnePass() && !samplerName().equals("variational");
  }

  /** Refuses settings that cannot work together. Cheap, so call it before reading any data. */
  public void validate() {
    Compatibility.check(this);
  }
}
