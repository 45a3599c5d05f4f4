package org.stopband.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.stopband.cli.CommandTest.refused;
import static org.stopband.cli.Invocation.numbers;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stopband.files.Table;
import org.stopband.fixtures.ChildJvm;

/** What only a whole run shows: its threads, the classes that it loads, and its being killed. */
class ProcessTest {
  private static final String LONG_RUN =
      """
      dims: [2]
      dt: {duration: 2, segments: 100}
      control:
        x: {operator: X/2, bounds: [-9, 9]}
        y: {operator: Y/2}
      noise: {z: {operator: Z/2, spectrum: 1e-3/omega}}
      omega: {min: 1e-3}
      target: {gate: H}
      optimize: {starts: 4, max_iterations: 400}
      """;

  private static final String MEASURED_DECAY =
      """
      dims: [2]
      dt: [2]
      collapse: {decay: sqrt(0.5)*a0}
      simulate: {initial: [0, 1], times: {points: 3}, method: homodyne, step: 0.01, samples: 50, keep: 1, rtol: 1e-3}
      """;

  private static final String ECHO =
      """
      parameters: {half: 1}
      dims: [2]
      noise: {z: {operator: Z/2, spectrum: 0.05}}
      pulses:
        wait: {dt: [half]}
        flip: {gate: X}
      sequence: [wait, flip, wait]
      target: {from: [1/sqrt(2), 1/sqrt(2)], to: [1/sqrt(2), 1/sqrt(2)]}
      coherence: {parameter: half, times: {max: 60, points: 7}}
      """;

  @TempDir Path folder;

  private Path job(String text) throws IOException {
    return Files.writeString(folder.resolve("job.yaml"), text);
  }

  @Test
  void writesItsFilesWithTheSameNumbersOnAnyNumberOfThreads() throws IOException {
    Path job = job(MEASURED_DECAY);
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
  void numbersAloneLoadNoGraphics() throws IOException, InterruptedException {
    String loaded =
        ChildJvm.run(
            ChildJvm.command(
                "-verbose:class",
                Main.class.getName(),
                "analyze",
                job(ECHO).toString(),
                "--json",
                "--with",
                "correlations,error-transfer-matrix,coherence"));
    assertThat(loaded.lines())
        .anyMatch(line -> line.contains("ErrorProcess"))
        .noneMatch(
            line -> line.matches(".* (java\\.awt|org\\.jfree|org\\.apache|de\\.rototor)\\..*"));
  }

  @ParameterizedTest
  @CsvSource({"arrays/plain.mat, false", "hdf5/version73.mat, true"})
  void onlyHdf5LoadsItsLibraryWhichLogsNothing(String sample, boolean hdf5)
      throws IOException, InterruptedException {
    Files.copy(Path.of("../files/src/test/resources", sample), folder.resolve("data"));
    Path job =
        job(
            "dims: [2]\ndt: [1, 1, 1]\ncontrol: {x: {operator: X, amplitude: {file: data, variable: run.pulse.ux}}}\n");
    String printed =
        ChildJvm.run(
            ChildJvm.command(
                    "-verbose:class",
                    Main.class.getName(),
                    "analyze",
                    job.toString(),
                    "--out",
                    folder.resolve("out").toString())
                .redirectErrorStream(true));
    assertThat(printed).doesNotContain("SLF4J(");
    assertThat(printed.contains(" io.jhdf.")).isEqualTo(hdf5);
    assertThat(printed.contains(" org.slf4j.")).isEqualTo(hdf5);
  }

  private Process launched(Path job, Path out) throws IOException, InterruptedException {
    Process process =
        ChildJvm.command(Main.class.getName(), "optimize", job.toString(), "--out", out.toString())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    // The first checkpoint holds only the job's identity.
    Path checkpoint = out.resolve("checkpoint.bin");
    while (process.isAlive() && (!Files.exists(checkpoint) || Files.size(checkpoint) < 10_000)) {
      Thread.sleep(10);
    }
    return process;
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It kills a process by a signal")
  void resumingAKilledRunEndsWhereAnUnbrokenOneDoes() throws IOException, InterruptedException {
    Path job = Files.writeString(folder.resolve("job.yaml"), LONG_RUN);
    Path out = folder.resolve("out");
    assertThat(launched(job, out).destroyForcibly().waitFor()).isEqualTo(137);
    assertThat(out.resolve("result.json")).doesNotExist();
    Invocation resumed =
        Invocation.of("optimize", job, "--json", "--out", out, "--resume", "--threads", 3);
    assertThat(resumed.json()).isEqualTo(Invocation.of("optimize", job, "--json").json());
    Files.writeString(job, LONG_RUN.replace("gate: H", "gate: X"));
    refused("different job", "optimize", job, "--out", out, "--resume");
    refused("--out", "optimize", job, "--json", "--resume");
    assertThat(new ObjectMapper().readTree(out.resolve("result.json").toFile()))
        .isEqualTo(resumed.json());
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It sends a signal")
  void aSecondRunIsRefusedAndSigtermLeavesTheResultsSoFar() throws Exception {
    Path job = job(LONG_RUN.replace("starts: 4", "starts: 100000"));
    Path out = folder.resolve("out");
    Process process = launched(job, out);
    try {
      refused("another sweep or run is writing here", "analyze", job, "--out", out);
      process.toHandle().destroy();
      process.toHandle().destroy();
      assertThat(process.waitFor()).isZero();
    } finally {
      process.destroyForcibly();
    }
    assertThat(folder.resolve("log")).content().contains("Stopping on SIGTERM");
    assertThat(
            new ObjectMapper().readTree(out.resolve("result.json").toFile()).get("stop").asText())
        .isEqualTo("cancelled");
    assertThat(out.toFile().list())
        .contains("pulse.yaml", "checkpoint.bin")
        .noneMatch(name -> name.startsWith("."));
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It sends a signal")
  void aLongIntegralShowsProgressAndEndsOnASignal() throws Exception {
    Path job =
        job(
            "dims: [6]\ndt: {duration: 30000, segments: 20000}\ncontrol: {x: {operator: Sx0, amplitude: 9*sin(t^2)}}\nnoise: {z: {operator: Sz0, spectrum: 1e-9/(1 + omega)}}\nomega: {rtol: 1e-12}");
    Process process =
        ChildJvm.command(Main.class.getName(), "analyze", job.toString(), "--json").start();
    try (var err = process.errorReader(StandardCharsets.UTF_8)) {
      assertThat(err.lines().filter(line -> line.contains("frequencies so far")).findFirst())
          .isPresent();
      process.toHandle().destroy();
      assertThat(err.lines()).last().asString().contains("stopped by a signal");
      assertThat(process.waitFor()).isEqualTo(143);
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void memoryIsEstimatedForTheCommandThatRuns() throws Exception {
    String job =
        job("dims: [300]\nnoise: {z: {operator: n0, spectrum: 1e-9}}\npulses: {p: {dt: [1e-3]}, q: {gate: Id}}\nsequence: [p, q]\nsimulate: {times: [1e-3], initial: [1"
                + ", 0".repeat(299)
                + "]}")
            .toString();
    assertThat(
            ChildJvm.run(
                ChildJvm.command("-Xmx512m", Main.class.getName(), "simulate", job, "--json")))
        .contains("expectation");
    assertThatThrownBy(
            () ->
                ChildJvm.run(
                    ChildJvm.command("-Xmx512m", Main.class.getName(), "analyze", job, "--json")))
        .hasMessageContainingAll("status 2", "400 frequencies");
  }

  @Test
  void aFileThatCannotBeWrittenIsNamedWithTheWayToGoOn() throws IOException {
    Path job = job(LONG_RUN.replace("400", "1"));
    Files.createDirectories(folder.resolve("out/convergence.png"));
    Invocation run = Invocation.of("optimize", job, "--out", folder.resolve("out"));
    assertThat(run.status()).isOne();
    assertThat(run.err()).contains("convergence.png", "--resume");
  }

  @Test
  void roundingErrorIsShownAsABoundOrAsZero() throws IOException {
    Path job =
        job(
            "dims: [2]\ndt: [0.3, 0.7]\ndrift: pi*X/2\ntarget: {gate: X}\nsimulate: {initial: [1, 0], times: [1], observe: {y: 1e-30*Y, z: 1e-30*Z}}");
    assertThat(Invocation.of("analyze", job, "--out", folder.resolve("out")).out())
        .containsPattern("gate error +< 1e-24");
    assertThat(Invocation.of("simulate", job, "--out", folder.resolve("out")).out())
        .containsPattern("y +0\\s+z +-1e-30");
  }
}
