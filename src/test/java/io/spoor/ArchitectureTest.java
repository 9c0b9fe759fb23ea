package io.spoor;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> LAYERS =
      List.of(
          "kernel montecarlo model filter track format config pipeline analysis kafka web cli"
              .split(" "));
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.spoor");

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    for (int i = 0; i < LAYERS.size() - 1; i++) {
      noClasses()
          .that()
          .resideInAPackage("io.spoor." + LAYERS.get(i) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              LAYERS.stream().skip(i + 1).map(p -> "io.spoor." + p + "..").toArray(String[]::new))
          .allowEmptyShould(true)
          .check(MAIN);
    }
  }

  @Test
  void theLibraryNeedsNoOptionalDependency() {
    noClasses()
        .that()
        .resideOutsideOfPackages("io.spoor.kafka..", "io.spoor.web..", "io.spoor.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.kafka..", "kafka..", "reactor.netty..", "picocli..")
        .check(MAIN);
  }
}
