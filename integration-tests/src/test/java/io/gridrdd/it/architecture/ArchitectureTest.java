package io.gridrdd.it.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.gridrdd.GridException;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each module must not know. */
class ArchitectureTest {
  private static final JavaClasses ALL =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("testkit"))
          .importPackages("io.gridrdd");
  private static final String[] FUNCTIONS = {
    "..internal.stored..",
    "..internal.condition..",
    "..internal.column..",
    "..internal.merge..",
    "..internal.wire..",
    "..internal.server.."
  };

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "io.gridrdd|org.apache.geode.. ..internal.wire.. ..internal.transport..",
        "..internal.rdd.. ..internal.sql.. io.gridrdd.sql|org.apache.geode..",
        "..internal.client.. ..internal.read.. ..internal.write.. ..internal.settings.."
            + " ..internal.columnstore.. ..internal.transport.. io.gridrdd.spi|org.apache.spark.."
            + " scala..",
        "io.gridrdd.model ..internal.mapping.. ..internal.where..|org.apache.spark.. java.net.."
            + " org.apache.geode.cache..",
        "..internal.partitioning..|org.apache.. io.gridrdd.internal.wire.."
      })
  void aModuleKeepsToItsJob(String packages, String forbidden) {
    noClasses()
        .that()
        .resideInAnyPackage(packages.split(" "))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(forbidden.split(" "))
        .check(ALL);
  }

  @Test
  void theFunctionsJarNeedsOnlyGeode() {
    classes()
        .that()
        .resideInAnyPackage(FUNCTIONS)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            Stream.concat(
                    Arrays.stream(FUNCTIONS),
                    Stream.of(
                        "io.gridrdd",
                        "io.gridrdd.spi",
                        "java..",
                        // These three are the JDK's own XML parser.
                        "javax.xml..",
                        "org.w3c.dom..",
                        "org.xml.sax..",
                        "org.apache.geode..",
                        // Geode itself needs it, so every server has it.
                        "com.fasterxml.jackson.core..",
                        "org.jspecify.."))
                .toArray(String[]::new))
        .check(ALL);
  }

  @Test
  void packagesDoNotImportEachOtherInACycle() {
    slices().matching("io.gridrdd.internal.(**)").should().beFreeOfCycles().check(ALL);
  }

  @Test
  void internalPackagesUseOnlyTheExceptionsOfTheRootPackage() {
    noClasses()
        .that()
        .resideInAPackage("..internal..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("io.gridrdd").and(not(assignableTo(GridException.class))))
        .check(ALL);
  }

  @Test
  void geodesInternalsAreTouchedInOnePackageOnEachSide() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..server.geode", "..transport.geode")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.geode..internal..")
        .check(ALL);
  }
}
