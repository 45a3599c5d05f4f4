package org.stopband.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> MODULES =
      List.of(
          "kernels",
          "quantum",
          "pulse",
          "files",
          "dynamics",
          "filterfunc",
          "grape",
          "plotting",
          "jobs",
          "cli");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/org/stopband/fixtures/"))
          .importPackages("org.stopband");

  private static String[] packages(List<String> modules) {
    return modules.stream().map(module -> "org.stopband." + module + "..").toArray(String[]::new);
  }

  @Test
  void eachModuleUsesOnlyThoseBeforeIt() {
    for (int k = 1; k < MODULES.size(); k++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(MODULES.subList(k - 1, k)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(MODULES.subList(k, MODULES.size())))
          .check(CLASSES);
    }
    noClasses().should().resideOutsideOfPackages(packages(MODULES)).check(CLASSES);
  }

  @Test
  void onlyPlottingTouchesGraphics() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.stopband.plotting..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.awt..", "javax.swing..", "org.jfree..")
        .check(CLASSES);
  }

  @Test
  void thePublicApiShowsNoInternalType() {
    List<JavaClass> offered = CLASSES.stream().filter(ArchitectureTest::isOffered).toList();
    assertThat(offered).extracting(JavaClass::getSimpleName).contains("PulseSequence", "Jump");
    for (JavaClass type : offered) {
      assertThat(type.getAllRawSuperclasses())
          .as(type.getName())
          .noneMatch(ArchitectureTest::isInternal);
      assertThat(type.getAllRawInterfaces())
          .as(type.getName())
          .noneMatch(ArchitectureTest::isInternal);
      type.getMembers().stream()
          .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
          .forEach(
              member ->
                  assertThat(member.getAllInvolvedRawTypes())
                      .as(member.getFullName())
                      .noneMatch(ArchitectureTest::isInternal));
    }
  }

  @Test
  void everyOfferedTypeSaysWhetherThreadsMayShareIt() throws IOException {
    List<String> silent = new ArrayList<>();
    for (JavaClass type : CLASSES) {
      String module = type.getPackageName().split("\\.")[2];
      if (isOffered(type) && type.isTopLevelClass() && !module.equals("cli")) {
        String source =
            Manual.read(module + "/src/main/java/" + type.getName().replace('.', '/') + ".java");
        if (!source.substring(0, source.indexOf("\npublic ")).contains("thread")) {
          silent.add(type.getName());
        }
      }
    }
    assertThat(silent).isEmpty();
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(CLASSES).allMatch(type -> type.getPackage().isAnnotatedWith(NullMarked.class));
  }

  private static boolean isOffered(JavaClass type) {
    Optional<JavaClass> outer = type.getEnclosingClass();
    return !isInternal(type)
        && type.getModifiers().contains(JavaModifier.PUBLIC)
        && outer.map(ArchitectureTest::isOffered).orElse(true);
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().matches("org\\.stopband\\.(kernels|.*\\.internal).*");
  }
}
