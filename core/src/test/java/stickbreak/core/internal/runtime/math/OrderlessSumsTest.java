package stickbreak.core.internal.runtime.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class OrderlessSumsTest {
  @Property(tries = 200)
  void anyOrderAndGroupingGivesTheSameBitsNearTheTrueMean(@ForAll long seed) {
    Rng rng = new Rng(seed);
    int middle = rng.below(1_800) - 900;
    double[] terms =
        DoubleStream.generate(() -> Math.scalb(rng.normal(), middle + rng.below(100)))
            .limit(50)
            .toArray();
    OrderlessSums whole = new OrderlessSums(1);
    Arrays.stream(terms).forEach(term -> whole.add(0, term));
    List<OrderlessSums> parts = Stream.generate(() -> new OrderlessSums(1)).limit(7).toList();
    Arrays.stream(rng.shuffle(Indices.all(terms.length)))
        .forEach(at -> parts.get(rng.below(7)).add(0, terms[at]));
    OrderlessSums joined = new OrderlessSums(1);
    parts.forEach(joined::addAll);

    BigDecimal sum =
        Arrays.stream(terms).mapToObj(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add);
    assertThat(joined.mean(0, 50))
        .isEqualTo(whole.mean(0, 50))
        .isCloseTo(
            sum.divide(BigDecimal.valueOf(50), MathContext.DECIMAL128).doubleValue(),
            within(Math.scalb(1e-15, middle + 100)));
  }
}
