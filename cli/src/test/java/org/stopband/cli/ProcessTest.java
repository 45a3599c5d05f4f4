package org.stopband.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stopband.cli.CommandTest.refused;
import static org.stopband.cli.Invocation.numbers;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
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
}
