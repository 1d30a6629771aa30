package org.rdfgit.internal.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.GeneralCodingRules;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.api.CommitCommand;
import org.eclipse.jgit.lib.CommitBuilder;
import org.junit.jupiter.api.Test;

/** The rules between the modules, and between the layers of the core. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("org.rdfgit");
  private static final String CLI = "org.rdfgit.internal.cli..";
  private static final String INTERNAL = "org.rdfgit.internal.";
  private static final String SERVER = "org.rdfgit.internal.server..";
  private static final String HOOKS = "org.rdfgit.internal.hooks..";
  private static final String SPARK = "org.rdfgit.internal.spark..";
  private static final String STORAGE = "org.rdfgit.internal.storage..";

  @Test
  void dependenciesPointAtTheCore() {
    for (String module : List.of(CLI, STORAGE, SPARK)) {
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
        .resideOutsideOfPackages(CLI, SERVER)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(SERVER, "org.eclipse.jetty..")
        .check(PRODUCT);
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackages(CLI, HOOKS)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(HOOKS)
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

  /** The packages of the core, from the top down. Those of one line may use each other. */
  private static final List<String> LAYERS =
      List.of(
          "api frontend",
          "ops",
          "transaction",
          "check merge sparql",
          "naming",
          "indexing",
          "layout",
          "settings",
          "syntax",
          "git archive diff blank quads term",
          "spill",
          "base");

  private static String[] packages(List<String> layers) {
    return layers.stream()
        .flatMap(layer -> Stream.of(layer.split(" ")))
        .map(name -> INTERNAL + name + "..")
        .toArray(String[]::new);
  }

  @Test
  void eachLayerOfTheCoreUsesOnlyThoseBelowIt() {
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      ArchRuleDefinition.noClasses()
          .that()
          .resideInAnyPackage(packages(LAYERS.subList(layer, layer + 1)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(0, layer)))
          .check(PRODUCT);
    }
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAPackage("org.rdfgit")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(INTERNAL + ".")
        .check(PRODUCT);
    ArchRuleDefinition.classes()
        .that()
        .resideOutsideOfPackages("org.rdfgit", CLI, SERVER, STORAGE, HOOKS, SPARK)
        .should()
        .resideInAnyPackage(packages(LAYERS))
        .because("a new package needs its place among the layers")
        .check(PRODUCT);
  }

  @Test
  void noPackageIsInACycle() {
    SlicesRuleDefinition.slices().matching("org.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void onlyTheTransactionMakesACommit() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackage(INTERNAL + "transaction")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(CommitBuilder.class, CommitCommand.class)
        .check(PRODUCT);
  }

  @Test
  void theFrontEndsUseThePublicApiAndOneInternalPackage() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAnyPackage(CLI, SERVER)
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(packages(LAYERS)).and(resideOutsideOfPackage(INTERNAL + "frontend")))
        .check(PRODUCT);
  }

  @Test
  void nothingOutsideASyntaxKnowsItsPackage() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackage(INTERNAL + "syntax..")
        .should()
        .dependOnClassesThat(
            resideInAPackage(INTERNAL + "syntax.*")
                .and(resideOutsideOfPackage(INTERNAL + "syntax.patch")))
        .check(PRODUCT);
  }

  @Test
  void theCoreNamesNoCommand() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("..", "vcs-core", "src", "main", "java"))) {
      assertThat(
              files
                  .filter(Files::isRegularFile)
                  .flatMap(file -> Uncheck.get(() -> Files.readAllLines(file)).stream())
                  .toList())
          .isNotEmpty()
          .noneMatch(
              Pattern.compile("\".*('|: )rdfgit [a-z]|\"(?!.*git [a-z]).* --[a-z]").asPredicate());
    }
  }

  @Test
  void theLibraryNeverPrintsExitsOrReadsTheEnvironment() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackages(CLI, "..internal.bench..", "..spark.job")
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
        .resideOutsideOfPackages("..internal.layout..", "..internal.indexing", SPARK)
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
