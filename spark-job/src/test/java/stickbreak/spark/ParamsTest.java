package stickbreak.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.Params;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.spark.internal.ml.ModelKind;
import stickbreak.spark.internal.ml.SettingParams;

class ParamsTest {
  private final DirichletProcessMixture estimator = new DirichletProcessMixture();

  static Stream<Arguments> settings() {
    return ModelKind.ALL.stream()
        .flatMap(kind -> kind.settings().stream().map(setting -> Arguments.of(kind, setting)));
  }

  @ParameterizedTest
  @MethodSource("settings")
  void everySettingHasATypedSetterGetterAndParam(ModelKind kind, Setting<?> setting)
      throws ReflectiveOperationException {
    Class<?> owner = Class.forName("stickbreak.spark." + kind.estimator());
    Params stage = (Params) owner.getConstructor().newInstance();
    String name = SettingParams.name(setting);
    String suffix = Character.toUpperCase(name.charAt(0)) + name.substring(1);
    Class<?> type = java.lang.invoke.MethodType.methodType(setting.type()).unwrap().returnType();
    Object value = validValue(setting);

    assertThat(owner.getMethod("set" + suffix, type).invoke(stage, value)).isSameAs(stage);
    assertThat(owner.getMethod("get" + suffix).invoke(stage)).isEqualTo(value);
    assertThat(owner.getMethod(name).invoke(stage)).isSameAs(stage.getParam(name));
    assertThat(SettingParams.settings(stage).find(setting).orElseThrow()).isEqualTo(value);
    assertThat(stage.explainParams()).doesNotContain("--");
  }

  private static <T> T validValue(Setting<T> setting) {
    String lastChoice = setting.requirement().replaceFirst(".* ", "");
    return Stream.of(3, 3L, 0.25, 2.5, lastChoice, "gibbs,exchange")
        .filter(setting.type()::isInstance)
        .map(setting.type()::cast)
        .filter(setting.check())
        .findFirst()
        .orElseThrow();
  }

  @Test
  void defaultsAreThoseOfTheSettings() {
    assertThat(estimator.getSeed()).isEqualTo(Settings.SEED.fallback());
    assertThat(estimator.isDefined(estimator.alpha())).isFalse();
    assertThat(estimator.explainParams())
        .contains("burnIn: ", "featuresCol: ")
        .doesNotContain("--");
  }

  @Test
  void aBadValueIsRefusedByItsParamsName() {
    assertThatThrownBy(() -> estimator.setBurnIn(-1))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("burnIn must be a whole number");
  }

  @Test
  void aCopyIsIndependentAndTakesExtraParams() {
    DirichletProcessMixture copy =
        estimator.setRounds(9).copy(new ParamMap().put(estimator.seed().w(4L)));
    copy.setRounds(copy.getRounds() + 1);
    assertThat(List.of(copy.uid(), copy.getSeed(), copy.getRounds()))
        .containsExactly(estimator.uid(), 4L, 10);
    assertThat(estimator.getRounds()).isEqualTo(9);
    assertThat(estimator.isSet(estimator.seed())).isFalse();
  }

  @Test
  void allStagesAreFoundAsServices() {
    assertThat(provided(Estimator.class))
        .hasExactlyElementsOfTypes(
            DirichletProcessMixture.class,
            HierarchicalDirichletProcess.class,
            IndianBuffetProcess.class);
    assertThat(provided(Transformer.class))
        .hasExactlyElementsOfTypes(
            DirichletProcessMixtureModel.class,
            HierarchicalDirichletProcessModel.class,
            IndianBuffetProcessModel.class);
  }

  private static <T> List<T> provided(Class<T> service) {
    return ServiceLoader.load(service).stream()
        .filter(provider -> provider.type().getName().startsWith("stickbreak."))
        .map(ServiceLoader.Provider::get)
        .toList();
  }
}
