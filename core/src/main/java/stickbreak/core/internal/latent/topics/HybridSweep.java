package stickbreak.core.internal.latent.topics;

import stickbreak.core.internal.runtime.math.Rng;

/**
 * The partially collapsed sampler of Dubey, Zhang, Xing and Williamson (2020, Algorithm 8) in
 * direct-assignment form, repaired as the mixture's is. It is exact below the limit on topics.
 * Documents' shares are integrated out.
 *
 * <p>Topics with a token outside the opener are shared, and come first. Their founders stay put,
 * and other tokens outside the opener join only topics whose founders have lower uniforms. So the
 * list of shared topics cannot change within the sweep. The opener also has the {@link
 * LocalTopics}.
 *
 * @param founders by shared topic, its founder's uniform
 * @param turns how often it passes over the shard
 */
record HybridSweep(
    TopicPrior prior,
    CorpusWeights beta,
    SharedTopics shared,
    double[] founders,
    TokenUniforms uniforms,
    int turns)
    implements TopicSweep {
  /** Plain collapsed Gibbs sampling, for shard 0. */
  static HybridSweep collapsed(TopicPrior prior, CorpusWeights beta, int turns) {
    return new HybridSweep(
        prior, beta, SharedTopics.NONE, new double[0], new TokenUniforms(0, 0), turns);
  }

  @Override
  public Result run(int shard, Documents documents, int[] labels, Rng rng) {
    SharedChoice choice = new SharedChoice(shared, beta, prior);
    LocalTopics tail =
        shard == uniforms.opener()
            ? new LocalTopics(prior, beta, shared.size(), documents, labels)
            : null;
    for (long visit = 0; visit < (long) turns * documents.size(); visit++) {
      int document = (int) (visit % documents.size());
      int from = documents.starts()[document];
      int to = documents.starts()[document + 1];
      choice.document().clear();
      for (int token = from; token < to; token++) {
        if (labels[token] < shared.size()) {
          choice.document().add(labels[token]);
        }
      }
      if (tail == null) {
        follow(shard, documents.words(), labels, from, to, choice, rng);
      } else {
        open(documents.words(), labels, from, to, choice, tail, rng);
      }
    }
    return tail == null ? new Result(choice.masses(), false) : tail.result();
  }

  /** Proposes from the conditional over all shared topics, and rejects what the uniforms forbid. */
  private void follow(
      int shard, int[] words, int[] labels, int from, int to, SharedChoice choice, Rng rng) {
    for (int token = from; token < to; token++) {
      int label = labels[token];
      int proposed = choice.redraw(words[token], label, rng);
      if (proposed != label) {
        double uniform = uniforms.of(shard, token);
        labels[token] =
            uniform > founders[label] && uniform > founders[proposed] ? proposed : label;
      }
      choice.document().add(labels[token]);
    }
  }

  private void open(
      int[] words, int[] labels, int from, int to, SharedChoice choice, LocalTopics tail, Rng rng) {
    tail.enter(labels, from, to);
    for (int token = from; token < to; token++) {
      int word = words[token];
      if (labels[token] < shared.size()) {
        choice.document().remove(labels[token]);
      } else {
        tail.remove(word, labels[token]);
      }
      double sharedTotal = choice.weigh(word);
      double point = rng.uniform() * (sharedTotal + tail.weigh(word));
      int label =
          point <= sharedTotal && sharedTotal > 0
              ? choice.pick(word, point)
              : tail.pick(word, point - sharedTotal, rng);
      labels[token] = label < 0 ? labels[token] : label;
      if (labels[token] < shared.size()) {
        choice.document().add(labels[token]);
      } else {
        tail.add(word, labels[token]);
      }
    }
  }
}
