package org.stopband.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rarer forms of a job's keys, each against a closed form. */
class JobFormsTest {
  /** A qubit that decays at the rate 1/2, so p₁(t) = p₁(0) exp(−t/2). */
  private static final String DECAY = "dims: [2]\ndt: [2]\ncollapse: {decay: sqrt(0.5)*a0}\n";

  /** Free decay under white noise: the infidelity is S τ/8, and the coherence exp(−S τ/4). */
  private static final String IDLE =
      """
      parameters: {length: 2, strength: 0.04}
      dims: [2]
      dt: [length]
      noise: {z: {operator: Z/2, spectrum: strength}}
      """;

  private static final String GATE =
      """
      parameters: {length: 2, other: 1}
      dims: [2]
      dt: {duration: length, segments: 4}
      control: {x: {operator: X/2}, y: {operator: Y/2}}
      noise: {z: {operator: Z/2, spectrum: 1e-3}, w: {operator: X/2, spectrum: 1e-3}}
      target: {gate: X}
      """;

  @TempDir Path folder;

  private Job job(String text) throws IOException {
    return Job.read(Files.writeString(folder.resolve("job.yaml"), text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "method: exact",
        "method: ode, integrator: dormand-prince-54",
        "method: ode, integrator: adams",
        "method: trajectories, samples: 4000",
        "method: heterodyne, step: 0.01, samples: 1000"
      })
  void everyMethodStartsFromADensityMatrix(String method) throws IOException {
    String simulate = "simulate: {initial: {density: [[0.25, 0], [0, 0.75]]}, times: [2], %s}";
    JobResult result = job(DECAY + simulate.formatted(method)).command("simulate").run();
    double error = method.contains("samples") ? 4 * result.values("standard_error.p1")[0] : 1e-8;
    assertThat(error).isLessThan(0.05);
    assertThat(result.values("expectation.p1")[0]).isCloseTo(0.75 / Math.E, within(error));
  }

  @Test
  void sampledNoiseDephasesADensityMatrix() throws IOException {
    String simulate =
        "simulate: {initial: {density: (I + X/2)/2}, times: [2], observe: {x: X}, method: noise-monte-carlo}";
    JobResult result =
        job(IDLE + "omega: {min: 0, max: 300}\n" + simulate).command("simulate").run();
    double error = result.values("standard_error.x")[0];
    assertThat(error).isBetween(1e-5, 1e-3);
    assertThat(result.values("expectation.x")[0]).isCloseTo(Math.exp(-0.02) / 2, within(4 * error));
  }

  @ParameterizedTest
  @ValueSource(strings = {"[0.6, 0.8]", "{density: [[0.36, 0.1], [0.1, 0.64]]}"})
  void aSteadyStateThatIsNotUniqueKeepsTheInitialPopulations(String initial) throws IOException {
    JobResult result =
        job(DECAY.replace("a0", "Z") + "simulate: {method: steady-state, initial: " + initial + "}")
            .command("simulate")
            .run();
    assertThat(result.values("steady_state.density.re"))
        .containsExactly(new double[] {0.36, 0, 0, 0.64}, within(1e-12));
  }

  @Test
  void theGradientOfTheFilterFunctionIsThatOfFiniteDifferences() throws IOException {
    String text =
        """
        dims: [2]
        dt: [1, 1]
        control: {x: {operator: X/2, amplitude: [%s, 2]}}
        noise: {z: {operator: Z/2}}
        omega: [0.5, 3, 4]
        """;
    JobResult result =
        job(text.formatted(1)).command("analyze").withQuantities("filter-function-gradient").run();
    double[] above =
        job(text.formatted(1 + 1e-5)).command("analyze").run().values("filter_function.z");
    double[] below =
        job(text.formatted(1 - 1e-5)).command("analyze").run().values("filter_function.z");
    assertThat(result.shape("filter_function_gradient.z.x")).containsExactly(2, 3);
    for (int k = 0; k < 3; k++) {
      assertThat(result.values("filter_function_gradient.z.x")[k])
          .isCloseTo((above[k] - below[k]) / 2e-5, within(1e-9));
    }
  }

  @Test
  void aCoherenceAtListedTimesFindsT2BeyondThem() throws IOException {
    String decay = "coherence: {parameter: %s, times: [1, 10]}";
    JobResult result =
        job(IDLE + decay.formatted("length")).command("analyze").withQuantities("coherence").run();
    assertThat(result.values("coherence.values"))
        .containsExactly(new double[] {Math.exp(-0.01), Math.exp(-0.1)}, within(1e-8));
    assertThat(result.number("coherence.t2")).isCloseTo(100, withinPercentage(1e-3));
    JobResult still =
        job(IDLE + decay.formatted("strength"))
            .command("analyze")
            .withQuantities("coherence")
            .run();
    assertThat(still.warnings()).anyMatch(warning -> warning.startsWith("T2 was not found"));
    assertThat(still.names()).doesNotContain("coherence.t2");
  }

  @Test
  void anEchoOnABareQubitNeedsNoControls() throws IOException {
    String text =
        IDLE.replace(
            "dt: [length]", "pulses: {p: {decoupling: echo, duration: length}}\nsequence: [p]");
    JobResult result =
        job(text + "basis: gell-mann").command("analyze").withQuantities("control-matrix").run();
    assertThat(result.number("infidelity.total")).isCloseTo(0.01, within(1e-9));
    assertThat(result.shape("control_matrix.z.re")).containsExactly(4, 400);
  }

  @Test
  void aPulseThatLeaksWithoutNoiseGetsAWarning() throws IOException {
    String text =
        "dims: [3]\nsubspace: [0, 1]\ndt: [pi/4]\ndrift: ketbra(1, 2) + ketbra(2, 1)\nnoise: {z: {operator: n0, spectrum: 1e-4}}";
    assertThat(job(text).command("analyze").run().warnings())
        .anyMatch(warning -> warning.contains("leaks 25%"));
  }

  @Test
  void aSweptSimulationDrawsTheMeanOverWhatItHides() throws IOException {
    String text =
        """
        parameters: {length: 1, rate: 1, seed: 0}
        dims: [2]
        dt: [length]
        collapse: {decay: sqrt(rate)*a0}
        simulate: {initial: [0, 1], times: {points: 2}, method: trajectories, samples: 400, seed: seed}
        sweep: {command: simulate, show: expectation.p1, against: [length, rate], over: {length: [1, 2], rate: [1e-6, 1], seed: [0, 1]}}
        """;
    List<SweepProgress> seen = new ArrayList<>();
    SweepResult result = Sweep.of(job(text)).withListener(seen::add).run(folder.resolve("out"));
    for (int point = 0; point < result.size(); point++) {
      double exponent = result.values("length")[point] * result.values("rate")[point];
      assertThat(result.values("expectation.p1")[point])
          .isCloseTo(Math.exp(-exponent), within(0.1));
    }
    assertThat(folder.resolve("out/report.html")).content().contains("as the mean over seed");
    SweepProgress last = seen.get(seen.size() - 1);
    assertThat(List.of(last.finished(), last.failed(), last.size())).containsExactly(8, 0, 8);
    assertThat(last.timeLeft()).contains(Duration.ZERO);
    assertThat(last.fraction()).isEqualTo(1);
    assertThat(seen.get(0).timeLeft()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      optimize: {shortest: {parameter: length, min: 2, max: 1}}          | 0 < min < max
      optimize: {shortest: {parameter: length, min: 1, max: 2, rtol: 1}} | below 1
      optimize: {shortest: {parameter: other, min: 1, max: 2}}           | must grow with the parameter 'other'
      optimize: {guess: absent.json}                                     | there is no file
      optimize: {guess: job.yaml}                                        | must be the result.json of optimize
      penalties: {p: {weight: 1}}                                        | needs one of the keys
      penalties: {p: {weight: 1, power: []}}                             | at least one control
      penalties: {p: {weight: 1, mean: t}}                               | an expression in the controls
      cross_spectra: [{between: [z], correlation: 1}]                    | names 1
      cross_spectra: [{between: [z, w]}]                                 | either a spectrum or a correlation
      hardware: {padding: [1]}                                           | [before, after]
      compare: {c: {rotation: pi, drive: {shape: cosine}}}               | needs a pi_duration
      compare: {c: {rotation: pi, drive: {controls: [x]}}}               | names 1
      """)
  void refuses(String key, String words) {
    assertThatThrownBy(() -> job(GATE + key).command("optimize").run())
        .isInstanceOf(JobException.class)
        .hasMessageContainingAll("job.yaml:7: ", words);
  }
}
