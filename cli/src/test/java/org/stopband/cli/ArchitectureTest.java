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
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /**
   * The internal types of each module that another may use, beside all of {@code kernels}. Each
   * ties two modules together, so try the public API before adding one.
   */
  private static final String CROSSING =
      """
      quantum: Arguments BasisMatrices Densities Dims Matrices Subsystems operators.OperatorAccess
        operators.OperatorMatrix operators.OperatorSum
      pulse: AddedTerm AmplitudeCurves Assembly CoefficientSeries Flattening IdealGates Names
        NotFiniteException Occurrences PulseAccess Segments SequenceEvaluator Span Structure
        Substitution Terms features.BoundedCoefficient features.BoundedFunction features.Enclosure
        features.FeatureSearch features.Features features.Stretch register.CommonSteps
        register.Embedding register.Overlay register.Placement sensitivity.FixedSensitivity
        sensitivity.SensitivityTangents spectrum.SpectralMatrix spectrum.SpectrumException
      files: AtomicFiles LibraryLogs TextFiles array.NdArray array.Npz detect.DataFile
        pulse.QutipTable
        spectrum.DensityScale spectrum.FrequencyUnits spectrum.MeasuredSpectrum
        spectrum.SpectrumColumns spectrum.SpectrumHeader spectrum.UnitOfTime spectrum.UnitWords
        table.Caption table.Columns table.CsvTables
      dynamics: equations.Decay linear.LinearFlow linear.LinearModel simulation.InitialStates
        simulation.OutputSchedule unitary.AmplitudeGradient unitary.AssemblyFrames unitary.Batches
        unitary.Eigenframes unitary.PropagatorTree unitary.ToggledMoments
      filterfunc: PartShares correlation.DiscreteSpectrum gradient.JoinedNoiseCost gradient.NoiseCost
        integral.CumulativeInfidelity integral.GridIntegrator quadrature.FixedQuadrature
      grape: run.Settings
      jobs: Commands IoErrors Version command.Command command.Heartbeat command.Request
        document.JobDocument output.Json output.Outcome output.ResultFolder yaml.Entry
      """;

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/org/stopband/fixtures/"))
          .importPackages("org.stopband");

  private static String[] packages(List<String> modules) {
    return modules.stream().map(module -> "org.stopband." + module + "..").toArray(String[]::new);
  }

  @Test
  void eachModuleUsesOnlyThoseBeforeIt() throws IOException {
    List<String> modules = Manual.modules();
    for (int k = 1; k < modules.size(); k++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(modules.subList(k - 1, k)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(modules.subList(k, modules.size())))
          .allowEmptyShould(true)
          .check(CLASSES);
    }
    noClasses().should().resideOutsideOfPackages(packages(modules)).check(CLASSES);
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
  void onlyTheListedInternalsCrossModules() {
    Set<String> crossing = new TreeSet<>();
    for (JavaClass type : CLASSES) {
      for (var dependency : type.getDirectDependenciesFromSelf()) {
        JavaClass target = dependency.getTargetClass().getBaseComponentType();
        if (target.getPackageName().matches("org\\.stopband\\..*\\.internal.*")
            && !module(target).equals(module(type))) {
          crossing.add(target.getName().replaceAll("^org\\.stopband\\.|\\$.*", ""));
        }
      }
    }
    List<String> listed = new ArrayList<>();
    for (String line : CROSSING.strip().split("\\n(?! )")) {
      String[] words = line.split(":?\\s+");
      Stream.of(words).skip(1).forEach(name -> listed.add(words[0] + ".internal." + name));
    }
    assertThat(crossing).containsExactlyInAnyOrderElementsOf(listed);
  }

  @Test
  void theMapNamesEveryModule() throws IOException {
    String map = Manual.read("docs/architecture.md");
    assertThat(Manual.modules()).allMatch(module -> map.contains("`" + module + "`"));
  }

  private static String module(JavaClass type) {
    return type.getPackageName().split("\\.")[2];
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
