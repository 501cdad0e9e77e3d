package stickbreak.core.internal.mixture.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.encoding.ColumnScale;
import stickbreak.core.internal.encoding.Encoding;
import stickbreak.core.internal.encoding.Projection;
import stickbreak.core.internal.encoding.Scaling;

/** The part of {@link ModelFormat2} that holds an {@link Encoding}, field for field. */
record StoredEncoding(
    List<String> names,
    Map<Integer, Double> constants,
    List<Measurement> measurements,
    @Nullable Axes projection,
    List<Categories> categories,
    int[] counts,
    int[] words) {
  record Measurement(int column, double centre, double scale, double jitter) {}

  record Axes(double[] centre, double[][] loadings, double unit, double noise, double share) {}

  record Categories(int column, double[] values, List<String> labels) {}

  static StoredEncoding of(Encoding encoding) {
    Projection axes = encoding.projection();
    return new StoredEncoding(
        encoding.names(),
        encoding.constants(),
        encoding.scaling().columns().stream()
            .map(each -> new Measurement(each.column(), each.centre(), each.scale(), each.jitter()))
            .toList(),
        axes == null
            ? null
            : new Axes(axes.centre(), axes.loadings(), axes.unit(), axes.noise(), axes.share()),
        encoding.categories().stream()
            .map(each -> new Categories(each.column(), each.values(), each.labels()))
            .toList(),
        encoding.counts(),
        encoding.words());
  }

  Encoding toEncoding() {
    ModelFormat2.require(
        Stream.of(
                measurements.stream().mapToInt(Measurement::column),
                categories.stream().mapToInt(Categories::column),
                Arrays.stream(counts),
                Arrays.stream(words))
            .flatMapToInt(places -> places)
            .allMatch(place -> place >= 0 && place < names.size()));
    ModelFormat2.require(
        projection == null
            || (projection.loadings.length == measurements.size()
                && projection.centre.length == measurements.size()));
    return new Encoding(
        names,
        new TreeMap<>(constants),
        new Scaling(
            measurements.stream()
                .map(each -> new ColumnScale(each.column, each.centre, each.scale, each.jitter))
                .toList()),
        projection == null
            ? null
            : new Projection(
                projection.centre,
                projection.loadings,
                projection.unit,
                projection.noise,
                projection.share),
        categories.stream()
            .map(each -> new Encoding.Categories(each.column, each.values, each.labels))
            .toList(),
        counts,
        words);
  }
}
