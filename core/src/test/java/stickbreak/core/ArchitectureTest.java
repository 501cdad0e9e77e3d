package stickbreak.core;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CORE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("stickbreak.core");

  @Test
  void packagesFormNoCycle() {
    slices().matching("stickbreak.core.internal.(*)..").should().beFreeOfCycles().check(CORE);
  }

  @Test
  void onlyTheKernelKnowsTheVectorApi() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..kernel")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator.vector")
        .check(CORE);
  }

  @Test
  void samplersKnowNoParticularFamilyOrPrior() {
    noClasses()
        .that()
        .resideInAnyPackage("..sampler", "..collapsed", "..consensus", "..engine")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*\\.(Gaussian.*|Location.*|PitmanYor|FiniteMixture)")
        .check(CORE);
  }
}
