package stickbreak.core.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stickbreak.core.internal.family.Family;
import stickbreak.core.internal.family.GaussianFamily;
import stickbreak.core.internal.family.LocationFamily;
import stickbreak.core.internal.family.Statistics;
import stickbreak.core.internal.prepare.ColumnScale;
import stickbreak.core.internal.prepare.Scaling;

/**
 * Version 1 of the model file, field for field. Released files have this form for ever, so a change
 * needs a new version. Statistics are in standard units, laid out as each family's class says.
 */
record ModelFormat1(
    String format,
    int version,
    List<Column> columns,
    Prior prior,
    List<Component> components,
    List<Draw> draws,
    int[][] tree,
    int clusters) {
  static final int VERSION = 1;

  record Column(String name, double centre, double scale, double jitter) {}

  /**
   * For {@code gaussian}: κ, ν and C. For {@code location}: noise and prior variance, and prior
   * mean.
   */
  record Prior(String family, double[] numbers, double[] values) {}

  record Component(long rows, double[] statistics) {}

  record Draw(int[] components, double[][] statistics) {}

  static ModelFormat1 of(Model model) {
    List<Column> columns = new ArrayList<>();
    for (ColumnScale scale : model.scaling().columns()) {
      columns.add(
          new Column(
              model.columns().get(columns.size()), scale.centre(), scale.scale(), scale.jitter()));
    }
    Components mixture = model.mixture();
    return new ModelFormat1(
        ModelFile.FORMAT,
        VERSION,
        columns,
        describe(mixture.family()),
        IntStream.range(0, mixture.size())
            .mapToObj(k -> new Component(model.sizes()[k], mixture.statistics().get(k).sums()))
            .toList(),
        mixture.draws().stream()
            .map(
                draw ->
                    new Draw(
                        draw.owners(),
                        draw.parts().stream().map(Statistics::sums).toArray(double[][]::new)))
            .toList(),
        model.tree().joins().stream()
            .map(join -> new int[] {join.first(), join.second()})
            .toArray(int[][]::new),
        model.clusters());
  }

  private static Prior describe(Family family) {
    if (family instanceof GaussianFamily gaussian) {
      return new Prior(
          "gaussian",
          new double[] {gaussian.meanStrength(), gaussian.freedom()},
          gaussian.covariance());
    }
    LocationFamily location = (LocationFamily) family;
    return new Prior(
        "location",
        new double[] {location.noiseVariance(), location.priorVariance()},
        location.priorMean());
  }

  /** Throws some runtime exception if the parts do not fit together. */
  Model toModel() {
    Scaling scaling =
        new Scaling(
            map(columns, column -> new ColumnScale(column.centre, column.scale, column.jitter)));
    Family family = family(scaling.used().length);
    Tree joins = new Tree(map(Arrays.asList(tree), join -> new Tree.Join(join[0], join[1])));
    require(joins.leaves() == components.size() && !draws.isEmpty());
    joins.cut(1);
    for (Draw draw : draws) {
      require(draw.components.length == draw.statistics.length && draw.components.length > 0);
      require(
          Arrays.stream(draw.components)
              .allMatch(owner -> owner >= 0 && owner < components.size()));
    }
    Components mixture =
        new Components(
            family,
            map(components, component -> statistics(family, component.statistics)),
            map(
                draws,
                draw ->
                    new StoredDraw(
                        map(Arrays.asList(draw.statistics), sums -> statistics(family, sums)),
                        draw.components)));
    return new Model(
        map(columns, Column::name),
        scaling,
        mixture,
        components.stream().mapToLong(Component::rows).toArray(),
        joins,
        clusters);
  }

  private Family family(int used) {
    if (prior.family.equals("gaussian")) {
      require(prior.values.length == used * used);
      return new GaussianFamily(used, prior.numbers[0], prior.numbers[1], prior.values);
    }
    require(prior.family.equals("location") && prior.values.length == used);
    return new LocationFamily(prior.numbers[0], prior.values, prior.numbers[1]);
  }

  private static Statistics statistics(Family family, double[] sums) {
    require(sums.length == family.empty().sums().length && sums[0] > 0);
    return new Statistics(sums);
  }

  private static <A, B> List<B> map(List<A> list, Function<A, B> function) {
    return list.stream().map(function).collect(Collectors.toCollection(ArrayList::new));
  }

  private static void require(boolean holds) {
    if (!holds) {
      throw new IllegalArgumentException("The parts of the model do not fit together.");
    }
  }
}
