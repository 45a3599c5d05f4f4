package org.stopband.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stopband.dynamics.Progress;

class JobCommandTest {
  /** A π pulse under white noise, whose infidelity is S τ/8 whatever the amplitude. */
  private static final String FLIP =
      """
      parameters: {length: 2}
      dims: [2]
      dt: {duration: length, segments: 4}
      control: {x: {operator: X/2, amplitude: pi/length}}
      noise: {z: {operator: Z/2, spectrum: 1e-3}}
      target: {gate: X}
      simulate: {times: {points: 3}}
      sweep: {command: analyze, over: {length: [1, 2, 4]}}
      """;

  private static final String SEARCH =
      """
      dims: [2]
      dt: {duration: 2, segments: 12}
      control: {x: {operator: X/2}, y: {operator: Y/2}}
      noise: {z: {operator: Z/2, spectrum: 1e-3/omega}}
      omega: {points: 50}
      target: {gate: H}
      optimize: {max_iterations: 30}
      """;

  @TempDir Path folder;

  private Job job(String text) throws IOException {
    return Job.read(Files.writeString(folder.resolve("job.yaml"), text));
  }

  @Test
  void anAnalysisGivesItsValuesByPathAndWritesTheUsualFiles() throws IOException {
    Path out = folder.resolve("out");
    JobResult result =
        job(FLIP).command("analyze").withQuantities("error-transfer-matrix").run(out);
    assertThat(result.number("infidelity.total")).isCloseTo(2.5e-4, within(1e-12));
    assertThat(result.shape("propagator.im")).containsExactly(2, 2);
    assertThat(result.values("propagator.im"))
        .containsExactly(new double[] {0, -1, -1, 0}, within(1e-15));
    assertThat(result.values("infidelity.band")).containsExactly(0, Double.POSITIVE_INFINITY);
    assertThat(result.text("basis").lines()).containsExactly("I", "X", "Y", "Z");
    assertThat(result.names()).contains("command", "settings.parameters.length", "propagator.re");
    assertThat(result.figures()).contains("pulse", "filter-function", "cumulant");
    assertThat(result.figure("pulse").svg()).isEqualTo(Files.readString(out.resolve("pulse.svg")));
    assertThat(result.warnings()).isEmpty();
    assertThat(result.toString()).contains("job: 2 levels", "2.50e-4");
    assertThat(out.resolve("report.html")).isNotEmptyFile();
    assertThat(out.resolve("error-transfer-matrix.csv")).isNotEmptyFile();
  }

  @Test
  void aSimulationAndASweepRunAlike() throws IOException {
    JobResult simulated = job(FLIP).command("simulate").run();
    assertThat(simulated.values("expectation.p1"))
        .containsExactly(new double[] {0, 0.5, 1}, within(1e-14));
    assertThat(folder.toFile().list()).containsExactly("job.yaml");
    JobResult swept = job(FLIP).run("sweep", folder.resolve("out"));
    assertThat(swept.values("columns.infidelity.total"))
        .containsExactly(new double[] {1.25e-4, 2.5e-4, 5e-4}, within(1e-12));
    assertThat(swept.figure("sweep").svg()).contains("Total error");
    assertThat(Job.read(folder.resolve("out/pulse.yaml")).pulse().duration()).isEqualTo(1);
  }

  @Test
  void aCancelledOptimisationResumesToWhereAnUnbrokenOneEnds() throws IOException {
    JobCommand optimize = job(SEARCH).command("optimize");
    Consumer<Progress> impatient =
        progress -> {
          if (progress.toString().contains("iteration 5")) {
            progress.cancel();
          }
        };
    Path out = folder.resolve("out");
    assertThat(optimize.withListener(impatient).run(out).text("stop")).isEqualTo("cancelled");
    JobResult resumed = optimize.resume(out);
    assertThat(resumed.warnings()).noneMatch(warning -> warning.contains("afresh"));
    assertThat(resumed.values("amplitude.x")).isEqualTo(optimize.run().values("amplitude.x"));
  }

  @Test
  void interruptingTheCallerEndsASweepWithThePointsThatItHas() throws IOException {
    Thread caller = Thread.currentThread();
    JobResult result =
        job(FLIP)
            .command("sweep")
            .withListener(progress -> caller.interrupt())
            .run(folder.resolve("out"));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.text("stop")).isEqualTo("cancelled");
    assertThat(folder.resolve("out/sweep.csv")).content().contains("not run");
  }

  @Test
  void whatCannotApplyIsRefusedByName() throws IOException {
    Job job = job(FLIP);
    JobResult result = job.command("analyze").run();
    Map<String, ThrowingCallable> misuses =
        Map.of(
            "did you mean 'analyze'", () -> job.command("analyse"),
            "did you mean 'gradient'", () -> job.command("analyze").withQuantities("gradients"),
            "simulate: unknown quantity", () -> job.command("simulate").withQuantities("gradient"),
            "takes no master", () -> job.command("optimize").withMaster("local"),
            "nothing to resume", () -> job.command("analyze").resume(folder),
            "did you mean 'total_error'", () -> result.number("total_eror"),
            "shape [400]", () -> result.number("omega"),
            "holds text", () -> result.values("command"),
            "holds numbers", () -> result.text("duration"),
            "unknown figure", () -> result.figure("convergence"));
    misuses.forEach(
        (words, misuse) ->
            assertThatIllegalArgumentException().isThrownBy(misuse).withMessageContaining(words));
    assertThatThrownBy(() -> job(FLIP.replace("1e-3", "1/omega^2")).command("analyze").run())
        .isInstanceOf(JobException.class)
        .hasMessageContaining("job.yaml:5: noise.z.spectrum");
  }
}
