package stickbreak.core.internal.latent.topics;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.latent.api.LatentRunner;
import stickbreak.core.internal.latent.api.Learner;
import stickbreak.core.internal.latent.api.MembershipFit;
import stickbreak.core.internal.latent.api.MembershipModel;
import stickbreak.core.internal.runtime.checkpoint.Checkpoints;
import stickbreak.core.internal.runtime.data.Sharder;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.run.ChainRun;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Message;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;

/**
 * Fits a hierarchical Dirichlet process (Teh, Jordan, Beal and Blei, 2006) to a table whose rows
 * are documents' word counts.
 */
public final class TopicLearner implements Learner {
  public static final Setting<String> SAMPLER =
      Setting.choice("sampler", List.of("hybrid", "slice"), "The sampler. Both are exact.")
          .byDefault("hybrid");
  public static final Setting<Double> ALPHA =
      concentration(
          "alpha",
          "Fixes the concentration of topics within a document. Default: learned, or 0.5 for short texts.");
  public static final Setting<Double> GAMMA =
      concentration("gamma", "Fixes the concentration of topics in the corpus. Default: learned.");
  public static final Setting<Double> HOLDOUT =
      Setting.number(
              "holdout",
              share -> share >= 0 && share <= 0.5,
              "a number from 0 to 0.5",
              "The share of documents kept out of the fit to measure perplexity. Default: 0.05, at"
                  + " most about 2,000 documents, and none of fewer than 50.")
          .common();

  private static final double USUAL_HOLDOUT = 0.05;
  private static final double MOST_HELD = 2_000;
  private static final long FEWEST_FOR_HOLDOUT = 50;

  /** By default the burn-in and the kept rounds each visit this many tokens, within bounds. */
  private static final long VISITS = 10_000_000;

  private static final int FEWEST_ROUNDS = 10;
  private static final int MOST_ROUNDS = 200;

  /** Documents of fewer tokens on average cannot show α: it stays high, and one topic leads all. */
  private static final double SHORT = 15;

  private static final double SHORT_ALPHA = 0.5;

  /** A topic that leads this share of the documents earns a warning. */
  private static final double DOMINANT = 0.9;

  private static Setting<Double> concentration(String name, String help) {
    return Setting.number(
        name, value -> value >= 0.001 && value <= 1_000, "a number from 0.001 to 1000", help);
  }

  @Override
  public String name() {
    return "topics";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(
        HOLDOUT,
        Settings.SEED,
        Settings.PARTITIONS,
        Settings.ENGINE,
        SAMPLER,
        Settings.ROUNDS,
        Settings.BURN_IN,
        ALPHA,
        GAMMA,
        TopicDetail.CLUSTERS,
        TopicDetail.MIN_CLUSTERS,
        TopicDetail.MAX_CLUSTERS,
        TopicDetail.MIN_CLUSTER_SIZE);
  }

  @Override
  public void validate(Settings settings) {
    // The mixture has settings of the same names, which take other values.
    for (Setting<?> setting : settings()) {
      settings.find(setting).ifPresent(setting::checked);
    }
    TopicDetail.of(settings);
  }

  @Override
  public MembershipFit fit(
      Table table, Settings settings, FitListener listener, @Nullable Checkpoints checkpoints) {
    return Checkpoints.clearedOnRefusal(
        checkpoints, () -> learn(table, settings, listener, checkpoints));
  }

  private MembershipFit learn(
      Table table, Settings settings, FitListener listener, @Nullable Checkpoints checkpoints) {
    validate(settings);
    if (table.rows() == 0) {
      throw new BadInputException("The input has no documents; check its path and filters.");
    }
    LatentRunner runner = new LatentRunner(this, table, settings, listener, checkpoints);
    listener.progress("prepare", 0, 0, 0);
    long seed = settings.get(Settings.SEED);
    long key = Keys.of(seed, Keys.Purpose.TOPICS);
    double held =
        settings
            .find(HOLDOUT)
            .orElse(
                table.rows() < FEWEST_FOR_HOLDOUT
                    ? 0
                    : Math.min(USUAL_HOLDOUT, MOST_HELD / table.rows()));
    // A run that the first release began ends as it would have there.
    boolean plain = checkpoints != null && checkpoints.beganInFirstVersion();
    Corpus whole = Corpus.of(table, new Holdout(held, Keys.child(key, 0)), new int[0]);
    Documents first = whole.sample(table, seed);
    int[] background = plain ? new int[0] : BackgroundWords.columns(first, whole.vocabulary());
    Corpus corpus = background.length == 0 ? whole : Corpus.of(table, whole.holdout(), background);
    Documents sample = background.length == 0 ? first : corpus.sample(table, seed);
    boolean brief = !plain && sample.tokens() < SHORT * sample.size();
    Optional<Double> alpha =
        settings.find(ALPHA).or(() -> brief ? Optional.of(SHORT_ALPHA) : Optional.empty());
    TopicPrior.Learning learning =
        new TopicPrior.Learning(alpha.isEmpty(), settings.find(GAMMA).isEmpty());
    Supplier<TopicChain.State> search =
        () ->
            new TopicSearch(
                    sample,
                    corpus.vocabulary().size(),
                    alpha,
                    settings.find(GAMMA),
                    Keys.child(key, 1))
                .run(learning, listener);
    int rounds = (int) Math.max(FEWEST_ROUNDS, Math.min(MOST_ROUNDS, VISITS / corpus.tokens()));
    ChainRun run;
    TopicChain.State end;
    Sharder sharder = corpus.sharder(corpus.shards(settings.find(Settings.PARTITIONS)), seed);
    try (Engine engine = table.shard(sharder)) {
      TopicChain chain =
          new TopicChain(
              engine, settings.get(SAMPLER).equals("slice"), learning, Keys.child(key, 2), search);
      run =
          runner.run(
              engine,
              chain,
              settings.find(Settings.BURN_IN).orElse(rounds),
              settings.find(Settings.ROUNDS).orElse(rounds));
      end = chain.state();
    }
    listener.progress("summarise", 0, 0, end.statistics().occupied().length);
    TopicAverages averages = end.averages();
    TopicModel fine = averages.model(table.columnNames().size(), corpus.vocabulary(), end.prior());
    TopicTree tree = TopicLinkage.tree(fine, sample, corpus, table.rows());
    if (plain) {
      tree = new TopicTree(tree.joins(), tree.documents(), fine.parts());
    }
    GroupedTopics.Level broad = null;
    if (TopicLinkage.isFragmented(fine.parts(), tree.best())) {
      try (Engine engine = table.shard(sharder)) {
        TopicModel refitted =
            BroadTopics.refit(
                fine,
                tree.cut(tree.best()),
                engine,
                settings.find(ALPHA),
                rounds,
                Keys.child(key, 3));
        broad =
            new GroupedTopics.Level(
                refitted.stored(), TopicLinkage.tree(refitted, sample, corpus, table.rows()));
      }
    }
    GroupedTopics suggested =
        GroupedTopics.of(new GroupedTopics.Level(fine.stored(), tree), broad, background);
    TopicDetail detail = TopicDetail.of(settings);
    GroupedTopics model = suggested.at(detail);
    Map<String, Double> findings = new LinkedHashMap<>();
    List<Message> warnings = new ArrayList<>(model.shortfall(detail));
    OptionalDouble perplexity = corpus.holdout().perplexity(table, model.pooled());
    perplexity.ifPresent(value -> findings.put("perplexity", value));
    findings.put("alpha", alpha.orElse(averages.alpha() / averages.rounds()));
    findings.put("gamma", settings.find(GAMMA).orElse(averages.gamma() / averages.rounds()));
    if (held > 0 && perplexity.isEmpty()) {
      warnings.add(
          Message.of(
              "There is no perplexity, because no document of two or more words could be held"
                  + " out."));
    }
    if (table.rows() == 1 || (double) corpus.tokens() < 2 * (1 - held) * table.rows()) {
      warnings.add(
          Message.of(
              "Topics show in which words share documents, so it takes several documents of several"
                  + " words each to tell them apart."));
    }
    if (suggested.parts() > 1 && suggested.lead() > DOMINANT) {
      warnings.add(
          Message.of(
              "One topic is the largest in %.0f%% of the documents. If its words are common to all"
                  + " of them, leave those out or lower {alpha}.",
              100 * suggested.lead()));
    }
    if (end.crowded()) {
      warnings.add(
          Message.of(
              "The sampler met its limit of %s topics, so it is approximate; use fewer distinct"
                  + " words or a smaller {gamma}.",
              end.prior().mostTopics()));
    }
    return new MembershipFit(model, settings.get(SAMPLER), !end.crowded(), run, findings, warnings);
  }

  @Override
  public MembershipModel read(JsonNode stored, ObjectMapper json) throws IOException {
    ObjectNode topics = json.createObjectNode().setAll((ObjectNode) stored);
    JsonNode grouping = topics.remove(GroupedTopics.FIELD);
    TopicModel fine = new TopicModel(json.treeToValue(topics, TopicModel.Stored.class));
    return grouping == null
        ? fine
        : new GroupedTopics(
            fine.stored(), json.treeToValue(grouping, GroupedTopics.TopicGrouping.class));
  }
}
