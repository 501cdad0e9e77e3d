package stickbreak.core.internal.latent.topics;

import stickbreak.core.internal.runtime.math.Rng;

/** Labels tokens that have no label yet, document by document, from the search's topics. */
record FirstSweep(TopicPrior prior, CorpusWeights beta, SharedTopics shared) implements TopicSweep {
  private static final int TURNS = 5;

  @Override
  public Result run(int shard, Documents documents, int[] labels, Rng rng) {
    SharedChoice choice = new SharedChoice(shared, beta, prior);
    for (int document = 0; document < documents.size(); document++) {
      choice.document().clear();
      for (int turn = 0; turn < TURNS; turn++) {
        for (int token = documents.starts()[document];
            token < documents.starts()[document + 1];
            token++) {
          int word = documents.words()[token];
          labels[token] =
              turn == 0 ? choice.draw(word, rng) : choice.redraw(word, labels[token], rng);
          choice.document().add(labels[token]);
        }
      }
    }
    return new Result(choice.masses(), false);
  }
}
