package stickbreak.core.internal.mixture.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.family.StoredPrior;
import stickbreak.core.internal.encoding.Encoding;
import stickbreak.core.internal.mixture.family.Families;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.json.Envelope;

/**
 * Version 3 of the model file, field for field. Released files have this form for ever, so a change
 * needs a new version; a new family or transform needs only a tag of its own. Statistics are of
 * encoded rows, laid out as each family's class says.
 */
record ModelFormat3(
    Encoding encoding,
    List<StoredPrior> priors,
    List<Component> components,
    List<Draw> draws,
    int[][] tree,
    int[] clusterIds,
    int nextId,
    Additions additions) {
  static final Envelope ENVELOPE = new Envelope("stickbreak-model", 3);

  record Component(long rows, StoredSums statistics) {}

  record Draw(int[] components, List<StoredSums> statistics) {}

  /**
   * What earlier versions lack.
   *
   * @param cuts numbers of clusters, the best first
   * @param names by component
   * @param columns the same components in the input's columns, for a model in an embedding
   */
  record Additions(
      List<Integer> cuts,
      List<String> names,
      @Nullable ModelFormat3 columns,
      Annotations annotations) {
    static final Additions NONE = new Additions(List.of(), List.of(), null, Annotations.NONE);
  }

  static ModelFormat3 of(Model model) {
    Components mixture = model.mixture();
    return new ModelFormat3(
        model.encoding(),
        mixture.family().stored(),
        IntStream.range(0, mixture.size())
            .mapToObj(
                k -> new Component(model.sizes()[k], StoredSums.of(mixture.statistics().get(k))))
            .toList(),
        mixture.draws().stream()
            .map(
                draw -> new Draw(draw.owners(), draw.parts().stream().map(StoredSums::of).toList()))
            .toList(),
        model.tree().joins().stream()
            .map(join -> new int[] {join.first(), join.second()})
            .toArray(int[][]::new),
        model.clusterIds(),
        model.nextId(),
        new Additions(
            model.tree().cuts(),
            model.names(),
            model.isEmbedded() ? of(model.inColumns().with(Annotations.NONE)) : null,
            model.annotations()));
  }

  /** Throws some runtime exception if the parts do not fit together. */
  Model toModel() {
    Family family = Families.restore(priors);
    require(
        family.columns() == encoding.columns()
            && encoding.used().length() <= encoding.names().size());
    require(
        encoding.words().length == 0
            || encoding.words().length == priors.get(priors.size() - 1).values().length);
    Tree joins =
        new Tree(
            Arrays.stream(tree).map(join -> new Tree.Join(join[0], join[1])).toList(),
            additions.cuts);
    require(additions.cuts.stream().allMatch(cut -> cut >= 1 && cut <= components.size()));
    require(additions.names.isEmpty() || additions.names.size() == components.size());
    Model columns = additions.columns == null ? null : additions.columns.toModel();
    require(columns == null || columns.components() == components.size());
    require(joins.leaves() == components.size() && !draws.isEmpty());
    joins.cut(1);
    RowMap map = additions.annotations.map();
    require(map == null || map.columns().length > 0 || map.pieces().length == components.size());
    require(
        additions.annotations.ranges().stream()
            .allMatch(range -> range.column() < encoding.names().size()));
    int length = family.empty().sums().length;
    List<StoredDraw> restored = new ArrayList<>();
    for (Draw draw : draws) {
      require(draw.components.length == draw.statistics.size() && draw.components.length > 0);
      require(Arrays.stream(draw.components).allMatch(k -> k >= 0 && k < components.size()));
      restored.add(
          new StoredDraw(
              draw.statistics.stream().map(sums -> checked(sums, length)).toList(),
              draw.components));
    }
    // The transforms' widths fit together if a row passes through them.
    encoding.encode(InputRow.dense(new double[encoding.names().size()]));
    return new Model(
        encoding,
        new Components(
            family,
            components.stream().map(each -> checked(each.statistics, length)).toList(),
            restored),
        columns == null ? null : new ColumnMixture(columns.encoding(), columns.mixture()),
        additions.names,
        additions.annotations,
        components.stream().mapToLong(Component::rows).toArray(),
        joins,
        new ClusterIds(clusterIds, nextId));
  }

  private Statistics checked(StoredSums stored, int length) {
    require(
        stored.sums().length == length
            && stored.sums()[0] > 0
            && stored.words().length == stored.counts().length);
    require(
        Arrays.stream(stored.words())
            .allMatch(word -> word >= 0 && word < encoding.words().length));
    return stored.restore();
  }

  private static void require(boolean holds) {
    if (!holds) {
      throw new IllegalArgumentException("The parts of the model do not fit together.");
    }
  }
}
