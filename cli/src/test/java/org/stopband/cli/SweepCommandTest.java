package org.stopband.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stopband.files.Table;

class SweepCommandTest {
  private static final String JOB =
      """
      parameters: {rate: 1, length: 1}
      dims: [2]
      dt: [length]
      control:
        x: {operator: X/2, amplitude: rate}
      noise:
        z: {operator: Z/2, spectrum: 1e-3/omega}
      omega: {min: 0.01, max: 30, points: 80}
      sweep: {command: analyze, with: gradient, over: {rate: [0, 2.5, 1], length: [2, -1]}}
      """;

  @TempDir Path folder;

  private Path job(String text) throws IOException {
    return Files.writeString(folder.resolve("job.yaml"), text);
  }

  @Test
  void eachPointIsWhatItsCommandPrints() throws IOException {
    JsonNode points = Invocation.of("sweep", job(JOB), "--json").json().get("points");
    assertThat(points).hasSize(6);
    assertThat(points.at("/2/result"))
        .isEqualTo(
            Invocation.of(
                    "analyze",
                    job(JOB),
                    "--json",
                    "--with",
                    "gradient",
                    "--set",
                    "rate=2.5",
                    "--set",
                    "length=2")
                .json());
    assertThat(points.at("/3/parameters")).hasToString("{\"rate\":2.5,\"length\":-1.0}");
    assertThat(points.at("/3/error").asText())
        .isEqualTo(
            Invocation.of("analyze", job(JOB), "--json", "--set", "length=-1").err().strip());
    assertThat(points.get(3).has("result")).isFalse();
  }

  @Test
  void theSummaryLeadsWithTheBestPoint() throws IOException {
    Invocation run = Invocation.of("sweep", job(JOB), "--out", folder.resolve("out"));
    assertThat(run.status()).isZero();
    assertThat(run.out())
        .contains("analyze at 6 points", "best point")
        .containsPattern("rate +2.5");
    assertThat(run.err()).contains("0 of 6 points", "3 of 6 points failed");
  }

  @Test
  void optionsThatCannotApplyAreRefused() throws IOException {
    for (List<String> options :
        List.of(
            List.of("--resume"),
            List.of("--set", "rate=1"),
            List.of("--master", "local", "--threads", "2"))) {
      Invocation run =
          Invocation.of(
              Stream.concat(Stream.of("sweep", job(JOB), "--json"), options.stream()).toArray());
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err())
          .containsAnyOf("--resume needs", "cannot be set too", "--threads is for");
    }
  }

  /** The results together are several times the heap. */
  @Test
  void aKilledSweepResumesWithinASmallHeap() throws Exception {
    Path job =
        job(
            JOB.replace("points: 80", "points: 2000")
                .replaceFirst(
                    "sweep:.*",
                    "sweep: {command: analyze, over: {rate: {min: 1, max: 2, points: 1500}}}"));
    Path journal = folder.resolve("out/points.jsonl");
    var command =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-Djava.awt.headless=true",
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "sweep",
                job.toString(),
                "--resume",
                "--out",
                folder.resolve("out").toString())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile());
    Process first = command.start();
    while (first.isAlive() && journal.toFile().length() < 2_000_000) {
      Thread.sleep(10);
    }
    first.destroyForcibly().waitFor();
    List<String> before = Files.readAllLines(journal);
    assertThat(before).hasSizeBetween(10, 1499);
    assertThat(command.start().waitFor()).as(Files.readString(folder.resolve("log"))).isZero();
    try (Stream<String> lines = Files.lines(journal)) {
      assertThat(
              lines.limit(before.size() - 1).toList().equals(before.subList(0, before.size() - 1)))
          .isTrue();
    }
    try (Stream<String> lines = Files.lines(journal)) {
      assertThat(lines.count()).isEqualTo(1501);
    }
    assertThat(Files.size(journal)).isGreaterThan(100_000_000);
    assertThat(Table.read(folder.resolve("out/sweep.csv")).column("infidelity.total"))
        .hasSize(1500)
        .doesNotHaveDuplicates();
  }
}
