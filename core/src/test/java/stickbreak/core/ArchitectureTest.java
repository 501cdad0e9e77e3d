package stickbreak.core;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CORE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("stickbreak.core");

  /** Each uses only those before it. */
  private static final List<String> ROOMS =
      List.of("runtime", "bayes", "encoding", "inference", "mixture", "latent", "report");

  private static String room(String name) {
    return "stickbreak.core.internal." + name + "..";
  }

  @Test
  void eachRoomUsesOnlyThoseBeforeIt() {
    String[] rooms = ROOMS.stream().map(ArchitectureTest::room).toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage("..internal..")
        .should()
        .resideInAnyPackage(rooms)
        .check(CORE);
    for (int at = 0; at < rooms.length - 1; at++) {
      noClasses()
          .that()
          .resideInAPackage(rooms[at])
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(Arrays.copyOfRange(rooms, at + 1, rooms.length))
          .check(CORE);
    }
  }

  @Test
  void latentModelsKnowNothingOfTheMixture() {
    noClasses()
        .that()
        .resideInAPackage(room("latent"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(room("mixture"))
        .check(CORE);
  }

  @Test
  void aReportKnowsOnlyItsOwnKindOfModel() {
    noClasses()
        .that()
        .resideInAnyPackage("..report.html", "..report.latent")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..mixture..")
        .check(CORE);
    noClasses()
        .that()
        .resideInAnyPackage("..report.html", "..report.mixture")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..latent..")
        .check(CORE);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("stickbreak.core.internal.(*).(*)..").should().beFreeOfCycles().check(CORE);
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
        .resideInAnyPackage("..mcmc", "..collapsed", "..consensus", "..engine")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*\\.(Gaussian.*|Location.*|PitmanYor|FiniteMixture)")
        .check(CORE);
  }
}
