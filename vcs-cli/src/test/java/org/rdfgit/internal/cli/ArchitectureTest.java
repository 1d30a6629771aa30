package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The rules between the modules. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.rdfgit");
  private static final String CLI = "org.rdfgit.internal.cli..";
  private static final String STORAGE = "org.rdfgit.internal.storage..";

  @Test
  void dependenciesPointAtTheCore() {
    for (String module : List.of(CLI, STORAGE)) {
      ArchRuleDefinition.noClasses()
          .that()
          .resideOutsideOfPackage(module)
          .should()
          .dependOnClassesThat()
          .resideInAPackage(module)
          .check(PRODUCT);
    }
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackages(CLI, "..internal.server..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..internal.server..", "org.eclipse.jetty..")
        .check(PRODUCT);
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackages(CLI, "..internal.hooks..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..internal.hooks..")
        .check(PRODUCT);
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackage(STORAGE)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.lmdbjava..")
        .check(PRODUCT);
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackage(CLI)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .check(PRODUCT);
  }

  @Test
  void theLibraryNeverPrintsExitsOrReadsTheEnvironment() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackages(CLI, "..internal.bench..")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .callMethod(System.class, "getenv")
        .orShould()
        .callMethod(System.class, "getenv", String.class)
        .orShould()
        .callMethod(System.class, "getProperty", String.class)
        .orShould()
        .callMethod(System.class, "getProperty", String.class, String.class)
        .check(PRODUCT);
  }

  @Test
  void nothingAboveALayoutKnowsWhichItHas() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackages("..internal.layout..", "..internal.indexing")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..layout.files..", "..layout.patches..")
        .check(PRODUCT);
  }

  @Test
  void thePublicApiIsOnePackageAndShowsNoInternalType() {
    ArchRuleDefinition.classes()
        .should()
        .resideInAnyPackage("org.rdfgit", "org.rdfgit.internal..")
        .check(PRODUCT);
    assertThat(
            PRODUCT.stream()
                .filter(type -> type.getPackageName().equals("org.rdfgit"))
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(unit -> unit.getAllInvolvedRawTypes().stream())
                .map(JavaClass::getName))
        .isNotEmpty()
        .noneMatch(name -> name.contains(".internal.") || name.contains("jgit"));
  }
}
