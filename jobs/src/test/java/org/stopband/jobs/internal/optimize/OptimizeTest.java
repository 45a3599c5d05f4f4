package org.stopband.jobs.internal.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.jobs.JobRun.PROJECT;
import static org.stopband.jobs.JobRun.numbers;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stopband.files.Table;
import org.stopband.jobs.JobRun;

class OptimizeTest {
  private static final String QUBIT =
      """
      parameters: {T: 2}
      dims: [2]
      dt: {duration: T, segments: 12}
      control:
        x: {operator: X/2, OPTIONS}
        y: {operator: Y/2}
      """;

  @TempDir Path folder;

  private Path job(String options, String rest) throws IOException {
    return Files.writeString(
        folder.resolve("job.yaml"), QUBIT.replace("OPTIONS", options) + rest.replace("; ", "\n"));
  }

  /** Optimises, and checks that pulse.yaml replays the result and starts from it. */
  private JsonNode optimized(Path job) throws IOException {
    Path out = folder.resolve("out");
    JsonNode result = JobRun.of("optimize", job).into(out).json();
    JsonNode replay = JobRun.of("analyze", out.resolve("pulse.yaml")).json();
    assertThat(replay.get("total_error").doubleValue())
        .isCloseTo(result.get("total_error").doubleValue(), within(1e-15));
    assertThat(replay.get("propagator")).isEqualTo(result.get("propagator"));
    JsonNode again =
        JobRun.of(
                "optimize",
                Files.writeString(
                    out.resolve("again.yaml"),
                    Files.readString(out.resolve("pulse.yaml"))
                            .replaceFirst("(?s)\noptimize:.*", "")
                        + "\noptimize: {max_iterations: 0}"))
            .json();
    assertThat(again.get("cost").doubleValue())
        .isCloseTo(result.get("cost").doubleValue(), within(1e-12));
    return result;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          guess: zero | target: {gate: -i*H, phase: fixed}
          guess: random | target: {gate: H, phase: local-z}
          guess: {shape: sine, height: 1, cycles: 2, offset: 1} | target: {transfers: [{from: [1, 0], to: [0, 1]}, {from: [0, 1], to: [i, 0]}]}
          guess: {shape: linear, from: 0, to: 1} | target: {from: [1, 0], maximize: X}
          guess: {shape: gaussian, height: 1} | target: {from: {density: n0}, minimize: Y}
          fixed: true, amplitude: t | target: {from: [1, 0], observable: Z, value: 0.25}
          bounds: [-t, 2*t], ends: [0, 0] | target: {gate: H}; optimize: {starts: 3}
          parametrization: {crab: 2, seed: 3}, bounds: [-1.7, 1.7] | target: {gate: H}
          parametrization: {spline: 5}, ends: [0, 0] | target: {gate: H}; optimize: {method: cma-es}
          parametrization: {fourier: 1} | target: {gate: H}; optimize: {method: nelder-mead}
          ends: [0, 0] | magnitude: [{controls: [x, y], max: 3}]; target: {gate: H}
          transfer_function: {measured: {times: [0, 0.1, 0.3], response: [0, 5, 0]}, gain: 2} | hardware: {oversampling: 3, padding: [0, 2]}; target: {gate: H}
          map: exp(signal), idle: -3, transfer_function: {gaussian: 0.1} | noise: {c: {operator: X, sensitivity: sqrt(x)}}; target: {gate: H}
          amplitude: 1 | ensemble: [{scale: {x: 0.99}}, {scale: {x: 1.01}, weight: 2}]; target: {gate: X}
          amplitude: 1 | generator: linear; drift: a0; target: {from: [1, 0], to: [2, 0]}
          """)
  void eachOptionReachesItsGoalAndReplays(String options, String rest) throws IOException {
    assertThat(optimized(job(options, rest)).get("stop").textValue()).isEqualTo("goal-reached");
  }

  @Test
  void theResultListsEachCost() throws IOException {
    JsonNode result =
        optimized(
            job(
                "transfer_function: {exponential: 0.1}",
                """
                noise: {z: {operator: Z/2, spectrum: 1e-4}}
                hardware: {padding: [2, 0]}
                collapse: {decay: 0.01*a0}
                target: {gate: X}
                penalties:
                  power: {weight: 1e-5, power: all}
                  slew: {weight: 1e-6, slew: [x]}
                  excited: {weight: 0, population: [1]}
                  notch: {weight: 1e-3, band: [0, 1], source: z}
                  own: {weight: 1e-5, mean: x^2 + y^2}
                optimize: {max_iterations: 30, check_gradient: true}
                """));
    double penalties =
        result
            .get("penalties")
            .valueStream()
            .mapToDouble(one -> one.get("cost").doubleValue())
            .sum();
    assertThat(result.get("cost").doubleValue())
        .isCloseTo(result.get("total_error").doubleValue() + penalties, within(1e-16));
    assertThat(result.at("/penalties/own/value").doubleValue())
        .isCloseTo(result.at("/penalties/power/value").doubleValue(), within(1e-12));
    assertThat(result.at("/penalties/excited/value").doubleValue()).isCloseTo(0.5, within(1e-3));
    assertThat(result.get("gradient_check"))
        .hasSize(7)
        .allMatch(error -> error.doubleValue() < 1e-6);
    double[] played = Table.read(folder.resolve("out/signal.csv")).column("x");
    assertThat(played).hasSize(14).startsWith(0, 0).endsWith(numbers(result.at("/signal/x")));
  }

  @Test
  void anEarlierResultIsAGuessAndTheShortestPulseIsFound() throws IOException {
    JsonNode result =
        optimized(
            job(
                "bounds: [-2, 2]",
                "magnitude: [{controls: [x, y], max: 2}]; target: {gate: X}; optimize: {shortest: {parameter: T, min: 1, max: 4}}"));
    assertThat(result.at("/shortest/value").doubleValue())
        .isEqualTo(result.at("/settings/parameters/T").doubleValue())
        .isBetween(Math.PI / 2 - 1e-5, 1.01 * Math.PI / 2);
    assertThat(folder.resolve("out/durations.png")).exists();
    Path next =
        job(
            "amplitude: 7",
            "target: {gate: X}; optimize: {guess: out/result.json, max_iterations: 0}");
    assertThat(numbers(JobRun.of("optimize", next).json().at("/amplitude/x")))
        .containsExactly(numbers(result.at("/amplitude/x")), within(1e-14));
    JobRun.of("optimize", next).into(folder.resolve("out")).refuses("would replace this input");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          amplitude: 0 | target: {gate: 2*X} | :7: target.gate: the target gate must be unitary
          bounds: [t, 1] | target: {gate: X} | control.x.bounds: must be [low, high] with low <= high
          bounds: [0, 1], guess: {shape: saw, height: 1} | target: {gate: X} | :5: control.x.bounds: the guess
          amplitude: 0, guess: zero | target: {gate: X} | control.x.guess: the amplitude is the first guess
          guess: {shape: sine, height: 1, width: 2} | target: {gate: X} | unknown key 'width'
          fixed: true, ends: [0, 0] | target: {gate: X} | :5: control.x: control 'x' is fixed
          parametrization: {fourier: 2, seed: 1} | target: {gate: X} | belongs to crab
          transfer_function: {gaussian: 1, exponential: 1} | target: {gate: X} | not both
          map: exp(x) | target: {gate: X} | an expression in signal
          map: log(signal) | target: {gate: X} | control.x.map: must be finite
          amplitude: 0 | target: {from: [1, 0], to: [0, 1], phase: fixed} | target.phase: this does not apply
          amplitude: 0 | collapse: {a: a0}; target: {gate: X, phase: fixed} | :8: target: a channel has no global phase
          amplitude: 0 | ensemble: [{scale: {z: 2}}]; target: {gate: X} | ensemble[0].scale.z: unknown control
          amplitude: 0 | ensemble: [{drift: a0}]; target: {gate: X} | ensemble[0].drift: a member's drift must be Hermitian
          amplitude: 0 | penalties: {p: {power: all}}; target: {gate: X} | the key 'weight' is missing
          amplitude: 0 | generator: linear; target: {gate: X} | matrix or a vector
          amplitude: 0 | generator: linear; collapse: {a: a0} | collapse: this needs a Hamiltonian
          amplitude: 3 | magnitude: [{controls: [x, y], max: 2}]; target: {gate: X} | :7: magnitude: the guess
          amplitude: 0 | target: {gate: X}; optimize: {guess: absent.json} | optimize.guess: there is no file
          amplitude: 0 | target: {gate: X}; optimize: {shortest: {parameter: S, min: 1, max: 2}} | unknown parameter 'S'
          """)
  void refusalsNameTheirKey(String options, String rest, String words) throws IOException {
    JobRun.of("optimize", job(options, rest)).refuses(words);
  }

  @ParameterizedTest
  @CsvSource({"transmon, drag, 1000", "stirap, stirap, 5"})
  void theExamplesBeatTheUsualPulse(String name, String usual, double gain) throws IOException {
    JsonNode result = optimized(PROJECT.resolve("examples/" + name + ".yaml"));
    assertThat(result.get("warnings")).isEmpty();
    assertThat(result.at("/compare/" + usual + "/total_error").doubleValue())
        .isGreaterThan(gain * result.get("total_error").doubleValue());
  }

  @Test
  void theExchangeExampleBeatsAPulseThatIgnoresNoise() throws IOException {
    Path example = PROJECT.resolve("examples/exchange.yaml");
    JobRun.of("optimize", example).set("charge=0").set("nuclei=0").into(folder).json();
    JsonNode blind =
        JobRun.of("analyze", folder.resolve("pulse.yaml"))
            .set("charge=1e-5")
            .set("nuclei=2*pi*3e-4")
            .json();
    JsonNode result = optimized(example);
    assertThat(result.get("warnings")).isEmpty();
    assertThat(blind.get("total_error").doubleValue())
        .isGreaterThan(3 * result.get("total_error").doubleValue());
  }
}
