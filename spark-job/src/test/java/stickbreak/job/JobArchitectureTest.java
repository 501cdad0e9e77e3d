package stickbreak.job;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class JobArchitectureTest {
  private static final JavaClasses JOB =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("stickbreak.job", "stickbreak.spark");

  /** Each uses only those before it. */
  private static final List<String> LAYERS =
      List.of(
          "spark.internal.engine..",
          "spark.internal.ml..",
          "spark.internal.stream..",
          "spark",
          "job.text..",
          "job.input..",
          "job.output..",
          "job.cli..",
          "job.commands..",
          "job.local..",
          "job");

  @Test
  void eachLayerUsesOnlyThoseBeforeIt() {
    String[] layers = LAYERS.stream().map(layer -> "stickbreak." + layer).toArray(String[]::new);
    classes()
        .that()
        .doNotHaveSimpleName("package-info")
        .should()
        .resideInAnyPackage(layers)
        .check(JOB);
    for (int at = 0; at < layers.length - 1; at++) {
      noClasses()
          .that()
          .resideInAPackage(layers[at])
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(Arrays.copyOfRange(layers, at + 1, layers.length))
          .check(JOB);
    }
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("stickbreak.(**)").should().beFreeOfCycles().check(JOB);
  }
}
