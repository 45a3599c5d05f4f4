package org.stopband.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.cli.CommandTest.refused;
import static org.stopband.cli.Invocation.numbers;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.files.Table;
import org.stopband.jobs.internal.output.Summary;

class SimulateTest {
  private static final String DECAY =
      """
      dims: [2]
      dt: [2]
      collapse: {decay: sqrt(0.5)*a0}
      simulate: {initial: [0, 1], times: {points: 3}, OPTIONS}
      """;

  @TempDir Path folder;

  private Path job(String text) throws IOException {
    return Files.writeString(folder.resolve("job.yaml"), text);
  }

  private Path decay(String options) throws IOException {
    return job(DECAY.replace("OPTIONS", options));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exact",
        "ode",
        "ode, integrator: adams, rtol: 1e-11",
        "trajectories, keep: 2",
        "homodyne, step: 1e-3, detect: {decay: {efficiency: 0.5, phase: 1}}",
        "heterodyne, step: 1e-3, scheme: euler-maruyama, samples: 300",
        "photocurrent, step: 1e-3, samples: 300"
      })
  void everyMethodDecaysExponentially(String method) throws IOException {
    Invocation run = Invocation.of("simulate", decay("method: " + method), "--json", "--quiet");
    JsonNode result = run.json();
    assertThat(run.err()).isEmpty();
    assertThat(numbers(result.get("times"))).containsExactly(0, 1, 2);
    assertThat(result.at("/expectation/p1/2").doubleValue())
        .isCloseTo(Math.exp(-1), within(1e-8 + 4 * result.at("/standard_error/p1/2").asDouble()));
  }

  @Test
  void writesItsFilesWithTheSameNumbersOnAnyNumberOfThreads() throws IOException {
    Path job = decay("method: homodyne, step: 0.01, samples: 50, keep: 1, rtol: 1e-3");
    Invocation run =
        Invocation.of("simulate", job, "--json", "--out", folder.resolve("out"), "--threads", 3);
    JsonNode result = run.json();
    assertThat(Invocation.of("simulate", job, "--json", "--threads", 1).out()).isEqualTo(run.out());
    assertThat(run.err()).contains("% done", "no use for rtol");
    assertThat(result.at("/trajectories/0/record/decay/0").size())
        .isEqualTo(result.get("record_edges").size() - 1)
        .isEqualTo(200);
    assertThat(Table.read(folder.resolve("out/expectation.csv")).column("p1_standard_error"))
        .isEqualTo(numbers(result.at("/standard_error/p1")));
    assertThat(Files.readString(folder.resolve("out/report.html")))
        .contains("±", "standard error", "data:image/svg");
  }

  @Test
  void continuousSamplingFollowsEachPulseOnItsOwnClock() throws IOException {
    Path job =
        job(
            """
        dims: [2]
        control: {x: {operator: X/2}}
        pulses:
          ramp: {dt: [1], amplitude: {x: 3*t^2}}
          wait: {dt: [5]}
        sequence: [{repeat: 2, sequence: [wait, ramp]}]
        simulate: {sampling: continuous, times: [12, 5.5], observe: {z: Z}, initial: {density: (I + Z/2)/2}}
        """);
    assertThat(numbers(Invocation.of("simulate", job, "--json").json().at("/expectation/z")))
        .containsExactly(new double[] {Math.cos(2) / 2, Math.cos(0.125) / 2}, within(1e-9));
  }

  @Test
  void theFilesShowTheAmplitudeThatWasFollowed() throws IOException {
    Invocation.of(
        "simulate",
        job(
            DECAY.replace("OPTIONS", "sampling: continuous")
                + "control: {x: {operator: X, amplitude: t^2}}"),
        "--out",
        folder.resolve("out"));
    Table pulse = Table.read(folder.resolve("out/pulse.csv"));
    assertThat(pulse.column("x")).hasSize(1000);
    assertThat(pulse.column("x")[750]).isCloseTo(1.501 * 1.501, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "0.284552, 2.62e-3, 0.2846 ± 0.0026",
    "-2.4912e-5, 2.5e-6, (-2.49 ± 0.25)e-5",
    "1234, 56, (1.234 ± 0.056)e3",
    "0, 0, 0",
    "1e-4, 0.02, 0.000 ± 0.020"
  })
  void aSampledValueEndsWhereItsErrorDoes(double value, double error, String text) {
    assertThat(Summary.measured(value, error)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      simulate | t^2 | 1 | method: ode | has one segment
      analyze | t^2 | 1 | method: ode | has one segment
      analyze | t^2 | 1 | sampling: continuous | for simulate alone
      simulate | {shape: cosine, area: pi} | 1 | sampling: continuous | A shape stays constant
      simulate | step(t - 0.3)*step(0.30001 - t) | 1 | sampling: continuous | same at every time
      simulate | t | t | sampling: continuous, method: noise-monte-carlo, samples: 2 | t in a sensitivity
      simulate | t | x | sampling: continuous, method: noise-monte-carlo, samples: 2 |
      """)
  void aFunctionThatIsHeldConstantGivesAWarning(
      String command, String amplitude, String sensitivity, String options, String warning)
      throws IOException {
    Path job =
        job(
            """
        dims: [2]
        dt: [1]
        control: {x: {operator: X/2, amplitude: %s}}
        noise: {g: {operator: X/2, sensitivity: %s, spectrum: {quasi_static: 0.01}}}
        simulate: {%s}
        """
                .formatted(amplitude, sensitivity, options));
    JsonNode warnings = Invocation.of(command, job, "--json").json().get("warnings");
    assertThat(warnings)
        .hasSize(warning == null ? 0 : 1)
        .allMatch(text -> text.asText().contains(warning));
  }

  @Test
  void theExamplesMollowTripletHasSidebandsAThirdAsHigh() throws IOException {
    double[] spectrum =
        numbers(
            Invocation.of("simulate", Invocation.PROJECT.resolve("examples/mollow.yaml"), "--json")
                .json()
                .at("/spectrum/values"));
    // The ratio holds up to terms in (γ/Ω)² = 0.01.
    assertThat(spectrum[300] / spectrum[200]).isCloseTo(1.0 / 3, within(0.01));
  }

  @Test
  void trajectoriesThatNeverJumpSaySo() throws IOException {
    Path job = job(DECAY.replace("0.5", "1e-9").replace("OPTIONS", "method: trajectories"));
    assertThat(Invocation.of("simulate", job, "--json").err()).contains("rarer than 1 in 1000");
  }

  @Test
  void idealGatesAloneNeedNoFrequencies() throws IOException {
    Path job =
        job("dims: [2]\npulses: {flip: {gate: X}}\nsequence: [flip]\nsimulate: {times: [0]}");
    assertThat(
            Invocation.of("simulate", job, "--json").json().at("/expectation/p1/0").doubleValue())
        .isEqualTo(1);
  }

  @Test
  void sampledNoiseChecksTheFilterFunction() throws IOException {
    Path job =
        job(
            """
        dims: [2]
        dt: [1]
        noise: {z: {operator: Z/2, spectrum: {quasi_static: 0.1}}}
        simulate: {method: noise-monte-carlo, samples: 20000, initial: [1/sqrt(2), 1/sqrt(2)], times: [1], observe: {x: X}}
        """);
    JsonNode sampled =
        Invocation.of("analyze", job, "--json", "--with", "monte-carlo").json().get("monte_carlo");
    assertThat(sampled.get("infidelity").doubleValue())
        .isCloseTo(0.0024937604, within(4 * sampled.get("standard_error").doubleValue()));
    assertThat(
            Invocation.of("analyze", job, "--with", "monte-carlo", "--out", folder.resolve("out"))
                .out())
        .contains("2.50e-3", "20000 noise samples");
    JsonNode simulated = Invocation.of("simulate", job, "--json").json();
    assertThat(simulated.at("/expectation/x/0").doubleValue())
        .isCloseTo(Math.exp(-0.005), within(4 * simulated.at("/standard_error/x/0").doubleValue()));
  }

  @Test
  void aThermalQubitHasItsSteadyStateAndALorentzianLine() throws IOException {
    JsonNode result =
        Invocation.of(
                "simulate",
                job(
                    """
        dims: [2]
        dt: [0.1]
        collapse: {down: sqrt(3)*a0, up: dag(a0)}
        simulate: {method: steady-state, times: [1], correlation: {a: dag(a0), b: a0, omega: {min: -2, max: 2, points: 3}}}
        """),
                "--json",
                "--out",
                folder.resolve("out"))
            .json();
    assertThat(Files.readString(folder.resolve("out/correlation.svg"))).contains("<svg");
    assertThat(folder.resolve("out/spectrum.png")).isNotEmptyFile();
    assertThat(result.at("/steady_state/expectation/p1").doubleValue())
        .isCloseTo(0.25, within(1e-14));
    assertThat(result.at("/correlation/re/0").doubleValue())
        .isCloseTo(0.25 * Math.exp(-2), within(1e-14));
    assertThat(numbers(result.at("/spectrum/values")))
        .containsExactly(new double[] {0.125, 0.25, 0.125}, within(1e-14));
  }

  @Test
  void badInputNamesItsKeyAndTheTime() throws IOException {
    refused(
        "job.yaml:4: simulate.times[1]: the time must lie within the pulse",
        "simulate",
        job(DECAY.replace("{points: 3}, OPTIONS", "[1, 2.5]")),
        "--json");
    refused(
        "simulate.initial: the state must have norm 1",
        "analyze",
        job(DECAY.replace("[0, 1]", "[1, 1]").replace(", OPTIONS", "")),
        "--json");
    refused(
        "simulate.initial.density: the initial state must be positive",
        "simulate",
        job(DECAY.replace("[0, 1]", "{density: I/2 + Z}").replace(", OPTIONS", "")),
        "--json");
    refused("simulate.rtol", "simulate", decay("method: ode, rtol: 0"), "--json");
    refused("use a longer step", "simulate", decay("method: homodyne, step: 1e-8"), "--json");
    refused("'step' is missing", "simulate", decay("method: homodyne"), "--json");
    refused(
        "did you mean 'decay'",
        "simulate",
        decay("method: homodyne, step: 0.1, detect: {decya: {}}"),
        "--json");
    refused("needs a noise source", "simulate", decay("method: noise-monte-carlo"), "--json");
    refused("use method: ode", "simulate", decay("method: exact, sampling: continuous"), "--json");
    refused(
        "step size collapses at t = 0.2999",
        "simulate",
        job(
            DECAY.replace("OPTIONS", "sampling: continuous")
                + "control: {x: {operator: X, amplitude: 1/(t - 0.3)}}"),
        "--json",
        "--quiet");
  }
}
