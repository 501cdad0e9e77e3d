package stickbreak.core.internal.mixture.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.StoredPrior;
import stickbreak.core.internal.encoding.ColumnScale;
import stickbreak.core.internal.encoding.Encoding;
import stickbreak.core.internal.encoding.Projection;
import stickbreak.core.internal.encoding.Scaling;
import stickbreak.core.internal.encoding.Transform;

/** Version 2 of the model file, field for field. It is upgraded on reading. */
record ModelFormat2(
    Columns encoding,
    @Nullable StoredPrior gaussian,
    List<CellPrior> cells,
    @Nullable WordPrior words,
    List<ModelFormat3.Component> components,
    List<ModelFormat3.Draw> draws,
    int[][] tree,
    int[] clusterIds,
    int nextId) {
  record Columns(
      List<String> names,
      Map<Integer, Double> constants,
      List<Measurement> measurements,
      @Nullable Axes projection,
      List<Encoding.Categories> categories,
      int[] counts,
      int[] words) {
    Encoding upgrade() {
      Scaling scaling =
          new Scaling(
              measurements.stream()
                  .map(each -> new ColumnScale(each.column, each.centre, each.scale, each.jitter))
                  .toList());
      List<Transform> transforms =
          projection == null ? List.of(scaling) : List.of(scaling, projection.upgrade());
      return new Encoding(names, constants, transforms, categories, counts, words);
    }
  }

  record Measurement(int column, double centre, double scale, double jitter) {}

  record Axes(double[] centre, double[][] loadings, double unit, double noise, double share) {
    Projection upgrade() {
      return new Projection(centre, loadings, unit, noise, share);
    }
  }

  /** A categorical cell has its strength, and then its shares. */
  record CellPrior(String family, double[] numbers) {
    StoredPrior upgrade() {
      return family.equals("categorical")
          ? StoredPrior.of(family, Arrays.copyOfRange(numbers, 1, numbers.length), numbers[0])
          : StoredPrior.of(family, numbers);
    }
  }

  record WordPrior(double strength, double[] shares) {}

  ModelFormat3 upgrade() {
    List<StoredPrior> priors = new ArrayList<>(Stream.ofNullable(gaussian).toList());
    cells.forEach(cell -> priors.add(cell.upgrade()));
    if (words != null) {
      priors.add(StoredPrior.of("multinomial", words.shares, words.strength));
    }
    return new ModelFormat3(
        encoding.upgrade(),
        priors,
        components,
        draws,
        tree,
        clusterIds,
        nextId,
        ModelFormat3.Additions.NONE);
  }
}
