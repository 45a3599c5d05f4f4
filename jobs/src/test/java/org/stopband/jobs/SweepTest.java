package org.stopband.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.jfree.chart.ui.RectangleEdge;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stopband.files.Table;
import org.stopband.grape.Solution;

class SweepTest {
  /** Free decay under white noise, whose infidelity is S τ/8. */
  private static final String IDLE =
      """
      parameters: {length: 1, strength: 1e-3, twice: 2*length}
      dims: [2]
      dt: [twice/2]
      noise:
        z: {operator: Z/2, spectrum: strength}
      """;

  private static final String GATE =
      """
      parameters: {length: 2, seed: 0}
      dims: [2]
      dt: {duration: length, segments: 6}
      control:
        x: {operator: X/2, bounds: [-2, 2]}
        y: {operator: Y/2, bounds: [-2, 2]}
      noise:
        z: {operator: Z/2, spectrum: 1e-3/omega}
      omega: {points: 30}
      target: {gate: X}
      optimize: {seed: seed, max_iterations: 15}
      """;

  @TempDir Path folder;

  private Path job(String text) throws IOException {
    return Files.writeString(folder.resolve("job.yaml"), text);
  }

  private Sweep sweep(String text) throws IOException {
    return Sweep.of(Job.read(job(text)));
  }

  private Path out() {
    return folder.resolve("out");
  }

  private String file(String name) throws IOException {
    return Files.readString(out().resolve(name));
  }

  private static <T> T onThreads(int threads, Callable<T> action) throws Exception {
    var pool = new ForkJoinPool(threads);
    try {
      return pool.submit(action).get();
    } finally {
      pool.shutdown();
    }
  }

  @Test
  void everyCombinationGivesItsClosedFormWithTheLastParameterFastest() throws IOException {
    SweepResult result =
        sweep(
                IDLE
                    + "sweep: {command: analyze, over: {length: [3, 1], strength: {min: 1e-6, max: 0.1, points: 6}}, labels: {strength: <S&>}}")
            .run(out());
    Table table = Table.read(out().resolve("sweep.csv"));
    assertThat(table.column("length")).containsExactly(3, 3, 3, 3, 3, 3, 1, 1, 1, 1, 1, 1);
    assertThat(table.column("strength")).startsWith(1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 0.1, 1e-6);
    assertThat(table.column("infidelity.total")).isEqualTo(result.values("infidelity.total"));
    for (int point = 0; point < result.size(); point++) {
      Map<String, Double> at = result.parameters(point);
      assertThat(result.values("infidelity.total")[point])
          .isCloseTo(at.get("strength") * at.get("length") / 8, withinPercentage(1e-6));
    }
    assertThat(Table.read(out().resolve("result.npz"), "columns.infidelity.total").column(5)[1])
        .isEqualTo(result.values("infidelity.total")[11]);
    assertThat(result.best()).hasValue(6);
    assertThat(result.errors()).isEmpty();
    assertThat(result.warnings()).isEmpty();
    assertThat(Job.read(out().resolve("pulse.yaml")).noise().spectrum("z").at(1)).isEqualTo(1e-6);
    assertThat(file("pulse.yaml")).doesNotContain("sweep:");
    assertThat(file("sweep.svg")).contains("length = 3", "&lt;S&amp;");
  }

  @Test
  void aLinearRangeHasTheNumbersThatOneWouldType() throws IOException {
    SweepResult result =
        sweep(
                IDLE.replace("[twice/2]", "[1]")
                    + "sweep: {command: analyze, over: {length: {min: -0.1, max: 0.4, points: 6}}}")
            .run(out());
    assertThat(IntStream.range(0, 6).mapToDouble(k -> result.parameters(k).get("length")))
        .containsExactly(-0.1, 0.0, 0.1, 0.2, 0.3, 0.4);
  }

  @Test
  void optimisationsEqualSingleRunsOnAnyThreadsAndTheBestReplays() throws Exception {
    Sweep sweep =
        sweep(GATE + "time_unit: us")
            .withCommand("optimize")
            .over("length", 1, 3)
            .over("seed", 0, 1, 2);
    SweepResult result = onThreads(1, () -> sweep.run(out()));
    String alone = file("result.json") + file("sweep.csv") + file("pulse.yaml");
    onThreads(4, () -> sweep.run(out()));
    assertThat(file("result.json") + file("sweep.csv") + file("pulse.yaml")).isEqualTo(alone);
    double[] errors = result.values("total_error");
    assertThat(errors).doesNotHaveDuplicates();
    int best = result.best().orElseThrow();
    assertThat(errors[best]).isEqualTo(Arrays.stream(errors).min().orElseThrow());
    Job single = Job.read(folder.resolve("job.yaml"), result.parameters(best));
    Solution solution = single.optimizer().solve(single.problem());
    assertThat(solution.totalError()).isCloseTo(errors[best], withinPercentage(1e-9));
    assertThat(Job.read(out().resolve("pulse.yaml")).pulse().amplitudes("x"))
        .isEqualTo(solution.pulse().amplitudes("x"));
    var drawn = result.figure().chart().getXYPlot().getDataset();
    assertThat(file("sweep.svg")).contains("length (µs)");
    assertThat(drawn.getItemCount(0)).isEqualTo(2);
    assertThat(drawn.getYValue(0, 0)).isEqualTo(Arrays.stream(errors, 0, 3).min().orElseThrow());
  }

  @Test
  void aSimulationTabulatesItsLatestValues() throws IOException {
    SweepResult result =
        sweep(
                """
            parameters: {rate: 1, duration: 1}
            dims: [2]
            dt: [duration]
            control: {x: {operator: X/2, amplitude: rate}}
            simulate: {observe: {"=z": Z}, times: {points: 3}}
            sweep: {command: simulate, over: {rate: {min: 0, max: 5, points: 6}, duration: [1, 2, 3, 4, 5, 6]}}
            """)
            .run(out());
    for (int point = 0; point < 36; point++) {
      assertThat(result.values("expectation.=z")[point])
          .isCloseTo(Math.cos(point / 6 * (1 + point % 6)), within(1e-12));
    }
    assertThat(result.best()).isEmpty();
    assertThat(Table.read(out().resolve("sweep.csv")).header())
        .containsExactly(
            "rate", "duration", "result.duration", "expectation.=z", "warnings", "error");
  }

  @Test
  void aPointThatFailsIsRecordedWhileTheRestGoOn() throws IOException {
    SweepResult result = sweep(IDLE).over("length", 1, -1, 2).run(out());
    assertThat(result.errors()).containsOnlyKeys(1);
    assertThat(result.errors().get(1)).contains("job.yaml:3: dt");
    assertThat(result.values("infidelity.total")[1]).isNaN();
    assertThat(result.values("infidelity.total")[2]).isCloseTo(2.5e-4, withinPercentage(1e-6));
    assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("At length = -1: "));
    assertThat(file("sweep.csv")).contains("job.yaml:3: dt").doesNotContain("NaN");
    assertThat(sweep(IDLE).over("length", -1).run(out()).best()).isEmpty();
  }

  @Test
  void resumingFromAnyCutRunsJustTheRest() throws IOException {
    Sweep sweep = sweep(IDLE + "omega: [1, 2]").over("length", 1, -1, 2, 3, 4);
    sweep.run(out());
    String whole = file("result.json");
    String journal = file("points.jsonl");
    int header = journal.indexOf('\n') + 1;
    var random = new Random(0);
    for (int cut :
        new int[] {
          header,
          journal.length() - 1,
          journal.length(),
          header + random.nextInt(2000),
          header + random.nextInt(2000)
        }) {
      String kept = journal.substring(0, cut);
      Files.writeString(out().resolve("points.jsonl"), kept);
      List<Integer> finished = new ArrayList<>();
      sweep.withListener(progress -> finished.add(progress.finished())).resume(out());
      int complete = (int) kept.chars().filter(letter -> letter == '\n').count() - 1;
      assertThat(finished).isEqualTo(IntStream.rangeClosed(complete, 5).boxed().toList());
      assertThat(file("result.json")).isEqualTo(whole);
      assertThat(file("points.jsonl").lines())
          .containsExactlyInAnyOrderElementsOf(journal.lines().toList());
    }
    Files.writeString(
        out().resolve("points.jsonl"), journal.replaceFirst("\"omega\":\\[", "\0\0\0"));
    sweep.resume(out());
    assertThat(file("result.json")).isEqualTo(whole);
  }

  @Test
  void aCancelledSweepKeepsItsPointsEvenFromAFreshStart() throws IOException {
    Sweep sweep = sweep(IDLE).over("length", 1, 2, 3, 4, 5);
    SweepResult result =
        sweep
            .withListener(
                progress -> {
                  assertThat(progress.timeLeft().isPresent()).isEqualTo(progress.finished() > 0);
                  if (progress.finished() == 2) {
                    progress.cancel();
                  }
                })
            .run(out());
    assertThat(result.isComplete()).isFalse();
    assertThat(result.errors()).isEmpty();
    assertThat(file("report.html")).contains("at 2 of 5 points");
    assertThat(result.warnings()).singleElement().asString().contains("after 2 of 5");
    String journal = file("points.jsonl");
    assertThat(sweep.run(out()).warnings()).singleElement().asString().contains("points.jsonl.old");
    assertThat(file("points.jsonl.old")).isEqualTo(journal);
  }

  private static Sweep cancelledAfter(int points, Sweep sweep) {
    return sweep.withListener(
        progress -> {
          if (progress.finished() == points) {
            progress.cancel();
          }
        });
  }

  @Test
  void noFreshStartLosesEarlierPoints() throws IOException {
    Sweep sweep = sweep(IDLE).over("length", 1, 2, 3);
    sweep.run(out());
    String finished = file("points.jsonl");
    Sweep mistyped = sweep(IDLE + "sweep: {command: analyze, show: nothing, over: {length: [1]}}");
    assertThatThrownBy(() -> mistyped.run(out())).isInstanceOf(JobException.class);
    assertThat(file("points.jsonl")).isEqualTo(finished);
    cancelledAfter(2, sweep).run(out());
    String unfinished = file("points.jsonl");
    cancelledAfter(1, sweep).run(out());
    assertThat(sweep.resume(out()).isComplete()).isTrue();
    assertThat(sweep.run(out()).warnings()).isEmpty();
    assertThat(file("points.jsonl.old")).isEqualTo(finished);
    assertThat(file("points.jsonl.old.2")).isEqualTo(unfinished);
    assertThat(out().resolve("points.jsonl.old.3")).doesNotExist();
  }

  @Test
  void ofSearchesForADurationTheShortestIsBest() throws IOException {
    SweepResult result =
        sweep(
                """
        parameters: {length: 2, limit: 2}
        dims: [2]
        dt: {duration: length, segments: 2}
        control: {x: {operator: X/2, bounds: [0, limit]}}
        target: {gate: X}
        optimize: {goal: 1e-6, shortest: {parameter: length, min: 0.5, max: 4}}
        sweep: {command: optimize, over: {limit: [1, 4, 2]}}
        """)
            .run(out());
    assertThat(result.best()).hasValue(1);
    assertThat(Job.read(out().resolve("pulse.yaml")).pulse().duration())
        .isCloseTo(Math.PI / 4, withinPercentage(5));
  }

  @Test
  void aRangeOfSeedsCounts() throws IOException {
    SweepResult result =
        sweep(GATE + "sweep: {command: optimize, over: {seed: {min: 1, max: 3, points: 3}}}")
            .run(out());
    assertThat(result.names()).startsWith("seed", "total_error");
    assertThat(result.values("seed")).containsExactly(1, 2, 3);
    assertThat(file("sweep.csv")).contains("\n2,");
  }

  @Test
  void theFigureSuitsZerosAndRoundingAndNamesWhatItHides() throws IOException {
    SweepResult result =
        sweep(
                IDLE
                    + "omega: [1, 2]\nsweep: {command: analyze, against: strength, over: {strength: [1e-40, 1e-3, 1], length: [1, 2]}}")
            .run(out());
    var chart = result.figure().chart();
    assertThat(chart.getTitle().getText()).isEqualTo("At the best length");
    assertThat(chart.getXYPlot().getRangeAxis().getLowerBound()).isGreaterThan(1e-7);
    var axis =
        sweep(IDLE)
            .over("strength", 0, 0.01, 0.1, 1, 10)
            .run(out())
            .figure()
            .chart()
            .getXYPlot()
            .getDomainAxis();
    var unit = new Rectangle2D.Double(0, 0, 1, 1);
    assertThat(axis.valueToJava2D(0.1, unit, RectangleEdge.BOTTOM)).isBetween(0.3, 0.6);
  }

  @Test
  void anotherSweepsPointsAreRefusedAndKept() throws IOException {
    String text = IDLE.replace("[twice/2]", "{file: steps.csv}");
    Path steps = Files.writeString(folder.resolve("steps.csv"), "dt\n1\n2\n");
    sweep(text).over("strength", 1, 2).run(out());
    String journal = file("points.jsonl");
    assertThat(sweep("# A comment.\n" + text).over("strength", 1, 2).resume(out()).warnings())
        .noneMatch(warning -> warning.contains("afresh"));
    assertThatThrownBy(() -> sweep(text).over("strength", 1, 3).resume(out()))
        .isInstanceOf(JobException.class)
        .hasMessageContaining("in its grid;");
    assertThatThrownBy(() -> sweep(text.replace("Z/2", "X")).over("strength", 1, 2).resume(out()))
        .hasMessageContaining("in its job;");
    Files.writeString(steps, "dt\n1\n3\n");
    assertThatThrownBy(() -> sweep(text).over("strength", 1, 2).resume(out()))
        .hasMessageContaining("in its data files;");
    assertThat(file("points.jsonl")).isEqualTo(journal);
  }

  @Test
  void pointsReadTheDataAsItWasAndTheFolderTakesOneSweepAtATime() throws IOException {
    Path steps = Files.writeString(folder.resolve("steps.csv"), "dt\n1\n3\n");
    Sweep sweep =
        sweep(IDLE.replace("[twice/2]", "{file: steps.csv}")).over("strength", 2e-3, 4e-3);
    SweepResult result =
        sweep
            .withListener(
                progress -> {
                  if (progress.finished() == 0) {
                    assertThatThrownBy(() -> sweep.run(out()))
                        .hasMessageContaining("another sweep");
                    assertThat(steps.toFile().delete()).isTrue();
                  }
                })
            .run(out());
    assertThat(result.values("infidelity.total"))
        .containsExactly(new double[] {1e-3, 2e-3}, within(1e-10));
    assertThat(Job.read(out().resolve("pulse.yaml")).pulse().durations()).containsExactly(1, 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "{command: analyze, over: {lenght: [1]}}|:6: sweep.over.lenght: unknown parameter 'lenght'; did you mean 'length'",
        "{command: sweep, over: {length: [1]}}|sweep.command: expected one of analyze",
        "{command: analyze, over: {}}|at least one parameter",
        "{command: analyze, over: {length: []}}|at least one value",
        "{command: analyze, over: {length: 1}}|a list of values",
        "{command: analyze, over: {length: {min: 1, max: 2, points: 2000}, strength: {min: 1, max: 2, points: 501}}}|at most 1000000 points, but with 'strength' it has 1002000",
        "{command: analyze, over: {length: {min: 1, max: 2, points: 1e9}}}|from 1 to 1000000",
        "{command: analyze, over: {length: {min: 2, max: 1, points: 2}}}|min must be below max",
        "{command: analyze, over: {length: {min: 0, max: 1, points: 2, spacing: log}}}|above 0",
        "{command: optimize, over: {length: [1]}}|target",
        "{command: simulate, with: gradient, over: {length: [1]}}|belongs to analyze",
        "{command: analyze, with: coherence, over: {length: [1]}}|needs the key coherence",
        "{command: analyze, against: strength, over: {length: [1]}}|unknown swept parameter",
        "{command: analyze, show: infidelity.totl, over: {length: [1]}}|sweep.show: unknown column 'infidelity.totl'; did you mean"
      })
  void badInputIsNamed(String sweep, String message) {
    assertThatThrownBy(() -> sweep(IDLE + "sweep: " + sweep).run(out()))
        .isInstanceOf(JobException.class)
        .hasMessageContaining(message);
  }

  @Test
  void optionsThatCannotApplyAreRefused() throws IOException {
    assertThatThrownBy(() -> sweep(IDLE).run(out())).hasMessageContaining("nothing to sweep");
    assertThatThrownBy(() -> sweep(GATE).over("seed", 0, 1).run(out()))
        .hasMessageContaining("withCommand");
    assertThatThrownBy(
            () -> Sweep.of(Job.read(job(IDLE), Map.of("length", 2))).over("length", 1).run(out()))
        .hasMessageContaining("cannot be set too");
    assertThatThrownBy(() -> sweep(IDLE).over("length", 1).withMaster("local").run(out()))
        .hasMessageContaining("stopband-cluster");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sweep(IDLE).over("length", Double.NaN))
        .withMessageContaining("finite");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sweep(IDLE).over("tau", 1))
        .withMessageContaining("'tau'");
  }
}
