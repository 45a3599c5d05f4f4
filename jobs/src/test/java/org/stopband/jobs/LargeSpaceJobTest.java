package org.stopband.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A driven oscillator of more levels than a dense matrix may have. It ends in a coherent state. */
class LargeSpaceJobTest {
  private static final String JOB =
      """
      dims: [8400]
      dt: {duration: 0.1, segments: 2}
      control:
        x: {operator: a0 + dag(a0), amplitude: 0.3, bounds: [-0.5, 0.5]}
      """;
  private static final String TARGET = "target: {from: ket(0), to: ket(1)}\n";

  @TempDir Path folder;

  private Job job(String text) throws IOException {
    return Job.read(Files.writeString(folder.resolve("job.yaml"), text));
  }

  /** |⟨1|α⟩|² = |α|² exp(−|α|²). */
  private static double error(double alpha) {
    return 1 - alpha * alpha * Math.exp(-alpha * alpha);
  }

  @Test
  void anOptimisedPulseHasItsErrorAndNoPropagator() throws IOException {
    JobResult result =
        job(JOB + TARGET + "optimize: {max_iterations: 1, starts: 1}")
            .command("optimize")
            .run(folder.resolve("out"));
    double alpha = 0.05 * Arrays.stream(result.values("amplitude.x")).sum();
    assertThat(result.number("target_error"))
        .isCloseTo(error(alpha), within(1e-12))
        .isLessThan(error(0.03));
    assertThat(result.names()).noneMatch(name -> name.startsWith("propagator"));
    assertThat(
            Job.read(folder.resolve("out/pulse.yaml"))
                .command("analyze")
                .run()
                .number("target_error"))
        .isCloseTo(error(alpha), within(1e-12));
  }

  /** The vacuum's population is exp(−u²t²), whose mean is 1 − α²/3 + α⁴/10 − …, for α = uτ. */
  @Test
  void aPopulationIsAveragedOnKets() throws IOException {
    JobResult result =
        job(JOB
                + TARGET
                + "penalties: {stay: {weight: 1, population: [0]}}\noptimize: {max_iterations: 0}")
            .command("optimize")
            .run();
    assertThat(result.number("penalties.stay.cost"))
        .isCloseTo(1 - 9e-4 / 3 + 81e-8 / 10 - 729e-12 / 42, within(1e-13));
  }

  @Test
  void theCommaOfAKetIsNoDecimalComma() throws IOException {
    String text =
        "dims: [2, 2]\ndt: [1]\ncontrol: {x: {operator: X1}}\ntarget: {transfers: [{from: 'ket(0,0)', to: 'ket(0,1)'}]}";
    assertThat(job(text).command("analyze").run().warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "ode"})
  void aKetIsSimulated(String method) throws IOException {
    JobResult result =
        job(JOB
                + "simulate: {method: %s, times: [0.1], observe: {n: n0, vacuum: 'ketbra(0, 0)'}}"
                    .formatted(method))
            .command("simulate")
            .run();
    assertThat(result.values("expectation.n")[0]).isCloseTo(9e-4, within(1e-8));
    assertThat(result.values("expectation.vacuum")[0]).isCloseTo(Math.exp(-9e-4), within(1e-8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          noise: {n: {operator: n0}}                         | the key noise
          collapse: {decay: a0}                              | the key collapse
          target: {gate: Id}                                 | a gate on more than a third
          target: {from: ket(0), maximize: n0}               | the key maximize
          simulate: {method: steady-state}                   | a method of simulation
          drift: expm(a0 + dag(a0))                          | expm
          target: {from: ket(0), to: 'displace(1, 0)*ket(0)'} | displace
          """)
  void whatNeedsDenseMatricesIsRefused(String line, String cause) {
    assertThatThrownBy(() -> job(JOB + line).command("analyze").run())
        .isInstanceOf(JobException.class)
        .hasMessageContainingAll(cause, "at most 4096 levels", "8400");
  }
}
