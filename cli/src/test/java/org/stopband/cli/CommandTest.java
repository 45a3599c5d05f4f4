package org.stopband.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stopband.cli.Invocation.PROJECT;
import static org.stopband.cli.Invocation.numbers;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stopband.files.Table;

class CommandTest {
  private static final Path HADAMARD = PROJECT.resolve("examples/hadamard.yaml");
  private static final Path ROBUST_X = PROJECT.resolve("examples/robust-x.yaml");

  @TempDir Path folder;

  @Test
  void analyzePrintsTheResultAloneWithJson() throws IOException {
    Invocation run = Invocation.of("analyze", HADAMARD, "--json");
    JsonNode result = run.json();
    // A busy machine may show progress.
    assertThat(run.err().lines()).allMatch(line -> line.contains(" s  ["));
    assertThat(result.get("format").intValue()).isEqualTo(1);
    Path gridded =
        Files.writeString(
            folder.resolve("job.yaml"),
            Files.readString(HADAMARD).replace("{min: 1e-6}", "{points: 300}"));
    // filter_functions 1.2.1 gives the same number.
    assertThat(
            Invocation.of("analyze", gridded, "--json")
                .json()
                .at("/infidelity/by_source/dephasing")
                .doubleValue())
        .isCloseTo(0.0002533027462745723, within(1e-17));
    assertThat(result.at("/propagator/im/1/1").doubleValue())
        .isCloseTo(Math.sqrt(0.5), within(1e-15));
    assertThat(result.get("target_error").doubleValue()).isLessThan(1e-30);
    assertThat(Path.of("results")).doesNotExist();
  }

  @Test
  void theMainExampleGainsTenfoldAndItsFilesAgree() throws IOException {
    Invocation run = Invocation.of("optimize", ROBUST_X, "--out", folder);
    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("gate error", "detuning", "gain_I", "square", "was reached");
    assertThat(run.err()).contains("least error").doesNotContain("Warning");
    JsonNode result = new ObjectMapper().readTree(folder.resolve("result.json").toFile());
    double total = result.get("total_error").doubleValue();
    assertThat(result.at("/compare/square/total_error").doubleValue()).isGreaterThan(10 * total);

    JsonNode replay = Invocation.of("analyze", folder.resolve("pulse.yaml"), "--json").json();
    assertThat(replay.get("total_error").doubleValue()).isEqualTo(total);
    assertThat(replay.get("compare")).isEqualTo(result.get("compare"));
    assertThat(Table.read(folder.resolve("pulse.csv")).column("Q"))
        .isEqualTo(numbers(result.at("/amplitude/Q")));
    assertThat(Table.read(folder.resolve("filter-function.csv")).column("F_detuning"))
        .isEqualTo(numbers(result.at("/filter_function/detuning")));
    assertThat(Table.read(folder.resolve("convergence.csv")).column("total_error"))
        .isEqualTo(numbers(result.get("history")));
    String report = Files.readString(folder.resolve("report.html"));
    assertThat(report.split("src=\"data:image/svg")).hasSize(5);
    assertThat(report).doesNotContain("http", "<script");
  }

  @Test
  void aMissedGoalIsNoFailureAndThreadsChangeNothing() throws IOException {
    Path job =
        Files.writeString(
            folder.resolve("job.yaml"),
            Files.readString(ROBUST_X)
                .replaceFirst("optimize:.*", "optimize: {starts: 3, max_iterations: 5}"));
    Invocation single = Invocation.of("optimize", job, "--json", "--threads", 1, "--quiet");
    assertThat(single.json().get("stop").textValue()).isEqualTo("iteration-limit");
    assertThat(Invocation.of("optimize", job, "--json", "--threads", 3).out())
        .isEqualTo(single.out());
    assertThat(Invocation.of("optimize", job, "--out", folder.resolve("out")).out())
        .contains("was missed", "limit of 5 iterations");
  }

  @Test
  void theGradientOfAPulseSumsOverItsOccurrences() throws IOException {
    Path job =
        Files.writeString(
            folder.resolve("job.yaml"),
            """
        parameters: {u: 1}
        dims: [2]
        control: {x: {operator: X/2}}
        noise: {z: {operator: Z/2, sensitivity: 1 + x^2, spectrum: 1e-3/omega}}
        pulses:
          wait: {dt: [0.5]}
          turn: {dt: [0.3, 0.4], amplitude: {x: [2, u]}}
        sequence: [turn, {repeat: 3, sequence: [wait, turn]}]
        omega: {points: 100}
        """);
    double above =
        Invocation.of("analyze", job, "--json", "--set", "u=1 + 1e-5")
            .json()
            .at("/infidelity/total")
            .doubleValue();
    double below =
        Invocation.of("analyze", job, "--json", "--set", "u=1 - 1e-5")
            .json()
            .at("/infidelity/total")
            .doubleValue();
    JsonNode gradient =
        Invocation.of("analyze", job, "--json", "--with", "gradient").json().get("gradient");
    assertThat(gradient.at("/turn/x/1").doubleValue())
        .isCloseTo((above - below) / 2e-5, withinPercentage(1e-6));
  }

  @Test
  void namesStayTextInTheReport() throws IOException {
    Path job =
        Files.writeString(
            folder.resolve("job.yaml"),
            Files.readString(HADAMARD).replace("dephasing:", "\"<script>&\":"));
    assertThat(Invocation.of("analyze", job, "--out", folder).out()).contains("<script>&");
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("&lt;script&gt;&amp;")
        .doesNotContain("<script");
  }

  @Test
  void badInputExitsWithTwoAndLosesNothing() throws IOException {
    Path pulse = Files.copy(HADAMARD, folder.resolve("pulse.yaml"));
    refused("would replace this input", "optimize", pulse, "--out", folder);
    assertThat(pulse).hasSameTextualContentAs(HADAMARD);
    refused("in the way", "analyze", HADAMARD, "--out", pulse);
    refused("absent.yaml: there is no such file", "analyze", folder.resolve("absent.yaml"));
    refused("--threads", "analyze", HADAMARD, "--threads", 0);
    refused("did you mean 'gradient'", "analyze", HADAMARD, "--with", "gradeint");
    refused("--with", "optimize", HADAMARD, "--with", "gradient");
    refused("unknown parameter 'rate'", "analyze", HADAMARD, "--set", "rate=1");
    refused("subcommand");
    refused("NAME=VALUE", "analyze", HADAMARD, "--set", "rate");
  }

  static void refused(String words, Object... arguments) {
    Invocation run = Invocation.of(arguments);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(words).doesNotContain("\tat ", "Exception");
  }
}
