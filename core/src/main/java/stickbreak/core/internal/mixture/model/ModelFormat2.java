package stickbreak.core.internal.mixture.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Counts;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.GaussianFamily;
import stickbreak.core.internal.bayes.family.LocationFamily;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.family.StudentFamily;
import stickbreak.core.internal.bayes.family.product.CategoricalCell;
import stickbreak.core.internal.bayes.family.product.Cell;
import stickbreak.core.internal.bayes.family.product.LogisticNormalFamily;
import stickbreak.core.internal.bayes.family.product.Multinomial;
import stickbreak.core.internal.bayes.family.product.NormalCell;
import stickbreak.core.internal.bayes.family.product.PoissonCell;
import stickbreak.core.internal.bayes.family.product.ProductFamily;
import stickbreak.core.internal.encoding.Encoding;

/**
 * Version 2 of the model file, field for field. Released files have this form for ever, so a change
 * needs a new version. Statistics are of encoded rows, laid out as each family's class says.
 */
record ModelFormat2(
    String format,
    int version,
    StoredEncoding encoding,
    @Nullable Gaussian gaussian,
    List<CellPrior> cells,
    @Nullable WordPrior words,
    List<Component> components,
    List<Draw> draws,
    int[][] tree,
    int[] clusterIds,
    int nextId) {
  static final int VERSION = 2;

  /**
   * For {@code gaussian}: κ, ν and C. For {@code location}: noise and prior variance, and prior
   * mean. For {@code student-t}: κ, ν and the degrees of freedom, and C. For {@code
   * logistic-normal}: the logits' variance, and the words' shares.
   */
  record Gaussian(String family, double[] numbers, double[] values) {}

  /**
   * For {@code normal}: κ, ν and variance. For {@code poisson}: shape and mean. For {@code
   * categorical}: strength, then shares.
   */
  record CellPrior(String family, double[] numbers) {}

  record WordPrior(double strength, double[] shares) {}

  record Sums(double[] sums, int[] words, double[] counts) {
    static Sums of(Statistics statistics) {
      return new Sums(statistics.sums(), statistics.words().words(), statistics.words().values());
    }
  }

  record Component(long rows, Sums statistics) {}

  record Draw(int[] components, List<Sums> statistics) {}

  static ModelFormat2 of(Model model) {
    Components mixture = model.mixture();
    ProductFamily product = mixture.family() instanceof ProductFamily parts ? parts : null;
    Multinomial words = product == null ? null : product.words();
    return new ModelFormat2(
        ModelFile.FORMAT,
        VERSION,
        StoredEncoding.of(model.encoding()),
        describe(product == null ? mixture.family() : product.gaussian()),
        product == null ? List.of() : product.cells().stream().map(ModelFormat2::describe).toList(),
        words == null ? null : new WordPrior(words.strength(), words.shares()),
        IntStream.range(0, mixture.size())
            .mapToObj(k -> new Component(model.sizes()[k], Sums.of(mixture.statistics().get(k))))
            .toList(),
        mixture.draws().stream()
            .map(draw -> new Draw(draw.owners(), draw.parts().stream().map(Sums::of).toList()))
            .toList(),
        model.tree().joins().stream()
            .map(join -> new int[] {join.first(), join.second()})
            .toArray(int[][]::new),
        model.clusterIds(),
        model.nextId());
  }

  private static @Nullable Gaussian describe(@Nullable Family family) {
    if (family instanceof StudentFamily student) {
      GaussianFamily prior = student.gaussian();
      return new Gaussian(
          "student-t",
          new double[] {prior.meanStrength(), prior.freedom(), student.freedom()},
          prior.covariance());
    }
    if (family instanceof LogisticNormalFamily logits) {
      return new Gaussian("logistic-normal", new double[] {logits.variance()}, logits.shares());
    }
    if (family instanceof GaussianFamily full) {
      return new Gaussian(
          "gaussian", new double[] {full.meanStrength(), full.freedom()}, full.covariance());
    }
    return family instanceof LocationFamily location
        ? new Gaussian(
            "location",
            new double[] {location.noiseVariance(), location.priorVariance()},
            location.priorMean())
        : null;
  }

  private static CellPrior describe(Cell cell) {
    if (cell instanceof NormalCell normal) {
      return new CellPrior(
          "normal", new double[] {normal.meanStrength(), normal.freedom(), normal.variance()});
    }
    if (cell instanceof PoissonCell poisson) {
      return new CellPrior("poisson", new double[] {poisson.shape(), poisson.priorMean()});
    }
    CategoricalCell categorical = (CategoricalCell) cell;
    return new CellPrior(
        "categorical",
        DoubleStream.concat(
                DoubleStream.of(categorical.strength()), Arrays.stream(categorical.shares()))
            .toArray());
  }

  /** Throws some runtime exception if the parts do not fit together. */
  Model toModel() {
    Encoding columns = encoding.toEncoding();
    Family family = family(columns.measurements());
    require(family.columns() == columns.columns() && columns.words().length == vocabulary());
    Tree joins =
        new Tree(Arrays.stream(tree).map(join -> new Tree.Join(join[0], join[1])).toList());
    require(joins.leaves() == components.size() && !draws.isEmpty());
    joins.cut(1);
    for (Draw draw : draws) {
      require(draw.components.length == draw.statistics.size() && draw.components.length > 0);
      require(
          Arrays.stream(draw.components)
              .allMatch(owner -> owner >= 0 && owner < components.size()));
    }
    int length = family.empty().sums().length;
    Components mixture =
        new Components(
            family,
            components.stream().map(each -> statistics(each.statistics, length)).toList(),
            draws.stream()
                .map(
                    draw ->
                        new StoredDraw(
                            draw.statistics.stream().map(sums -> statistics(sums, length)).toList(),
                            draw.components))
                .toList());
    return new Model(
        columns,
        mixture,
        components.stream().mapToLong(Component::rows).toArray(),
        joins,
        new ClusterIds(clusterIds, nextId));
  }

  private int vocabulary() {
    if (gaussian != null && gaussian.family.equals("logistic-normal")) {
      return gaussian.values.length;
    }
    return words == null ? 0 : words.shares.length;
  }

  private Family family(int measurements) {
    if (gaussian != null && gaussian.family.equals("logistic-normal")) {
      require(gaussian.numbers[0] > 0);
      return new LogisticNormalFamily(gaussian.values, gaussian.numbers[0]);
    }
    if (gaussian != null && gaussian.family.equals("student-t")) {
      require(gaussian.values.length == measurements * measurements && gaussian.numbers[2] > 0);
      return new StudentFamily(
          new GaussianFamily(
              measurements, gaussian.numbers[0], gaussian.numbers[1], gaussian.values),
          gaussian.numbers[2]);
    }
    if (gaussian != null && gaussian.family.equals("location")) {
      return new LocationFamily(gaussian.numbers[0], gaussian.values, gaussian.numbers[1]);
    }
    require(
        gaussian == null
            || (gaussian.family.equals("gaussian")
                && gaussian.values.length == measurements * measurements));
    GaussianFamily full =
        gaussian == null
            ? null
            : new GaussianFamily(
                measurements, gaussian.numbers[0], gaussian.numbers[1], gaussian.values);
    return full != null && cells.isEmpty() && words == null
        ? full
        : new ProductFamily(
            full,
            cells.stream().map(ModelFormat2::cell).toList(),
            words == null ? null : new Multinomial(words.strength, words.shares));
  }

  private static Cell cell(CellPrior prior) {
    double[] numbers = prior.numbers;
    return switch (prior.family) {
      case "normal" -> new NormalCell(numbers[0], numbers[1], numbers[2]);
      case "poisson" -> new PoissonCell(numbers[0], numbers[1]);
      case "categorical" ->
          new CategoricalCell(numbers[0], Arrays.copyOfRange(numbers, 1, numbers.length));
      default -> throw new IllegalArgumentException("No such family: " + prior.family);
    };
  }

  private Statistics statistics(Sums stored, int length) {
    require(
        stored.sums.length == length
            && stored.sums[0] > 0
            && stored.words.length == stored.counts.length);
    require(Arrays.stream(stored.words).allMatch(word -> word >= 0 && word < vocabulary()));
    return new Statistics(stored.sums[0], stored.sums, new Counts(stored.words, stored.counts));
  }

  static void require(boolean holds) {
    if (!holds) {
      throw new IllegalArgumentException("The parts of the model do not fit together.");
    }
  }
}
