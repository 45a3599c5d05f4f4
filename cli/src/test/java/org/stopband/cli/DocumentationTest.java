package org.stopband.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stopband.cli.Invocation.PROJECT;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stopband.fixtures.ChildJvm;

/** Runs the examples that the manual shows. */
class DocumentationTest {
  @TempDir Path folder;

  static List<String> blocks(String page, String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(PROJECT.resolve(page)))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  /**
   * Runs a source file in a JVM without the launcher's flags, as a user would, and returns what it
   * printed.
   */
  private String run(Path source) throws IOException, InterruptedException {
    return ChildJvm.run(
        ChildJvm.command("-Dfile.encoding=UTF-8", source.toString()).directory(folder.toFile()));
  }

  @Test
  void theReadmesJavaExampleRuns() throws IOException, InterruptedException {
    Path source = PROJECT.resolve("examples/RobustHadamard.java");
    assertThat(Files.readString(source).replaceAll("\\s", ""))
        .contains(blocks("README.md", "java").get(0).replaceAll("\\s", ""));
    // Two square pulses of the same duration reach 2.5e-3.
    assertThat(Double.parseDouble(run(source))).isBetween(1e-5, 2.5e-4);
    assertThat(ImageIO.read(folder.resolve("hadamard.png").toFile()).getWidth()).isGreaterThan(500);
  }

  static List<String> pages() throws IOException {
    try (var files = Files.list(PROJECT.resolve("docs"))) {
      return files
          .map(file -> "docs/" + file.getFileName())
          .filter(name -> name.endsWith(".md") && !name.endsWith("expressions.md"))
          .sorted()
          .toList();
    }
  }

  @Test
  void theJobsOfTheManualRun() throws IOException {
    Files.writeString(folder.resolve("exchange.csv"), "width,J\n0.5,1\n1,2\n0.5,1\n");
    int count = 0;
    for (String page : pages()) {
      for (String job : blocks(page, "yaml")) {
        if (job.contains("\nsweep:")) {
          JsonNode points =
              Invocation.of("sweep", Files.writeString(folder.resolve("job.yaml"), job), "--json")
                  .json()
                  .get("points");
          assertThat(points).isNotEmpty().allMatch(point -> point.has("result"));
          continue;
        }
        String command =
            job.contains("\nsimulate:")
                ? "simulate"
                : job.contains("\noptimize:") ? "optimize" : "analyze";
        JsonNode result =
            Invocation.of(command, Files.writeString(folder.resolve("job.yaml"), job), "--json")
                .json();
        assertThat(
                result
                    .at(command.equals("analyze") ? "/infidelity/total" : "/duration")
                    .doubleValue())
            .as(job)
            .isPositive();
        if (command.equals("optimize")) {
          assertThat(result.get("total_error").doubleValue()).as(job).isLessThan(1e-4);
        }
        count++;
      }
    }
    assertThat(count).isGreaterThan(5);
  }

  @Test
  void theJavaOfTheManualRuns() throws IOException, InterruptedException {
    var source =
        new StringBuilder(
            "import static java.lang.Math.PI; import static org.stopband.quantum.Pauli.*; import java.util.*; import java.nio.file.*;\n");
    for (String name :
        List.of(
            "quantum",
            "pulse",
            "pulse.sequences",
            "dynamics",
            "filterfunc",
            "grape",
            "files",
            "plotting",
            "jobs")) {
      source.append("import org.stopband.").append(name).append(".*;\n");
    }
    source.append(
        "class Manual { public static void main(String[] args) throws Exception { int blocksRun = 0;\n");
    for (String page : pages()) {
      blocks(page, "java")
          .forEach(block -> source.append("{\n").append(block).append("blocksRun++; }\n"));
    }
    source.append("System.out.println(blocksRun); } }");
    Files.writeString(folder.resolve("pulse.csv"), "time,amplitude\n0,1\n");
    List<String> printed =
        run(Files.writeString(folder.resolve("Manual.java"), source)).lines().toList();
    assertThat(Integer.parseInt(printed.get(printed.size() - 1))).isGreaterThan(5);
  }

  @Test
  void benchmarksForkWithTheLaunchersFlags() throws IOException {
    String benchmark =
        Files.readString(
            PROJECT.resolve("benchmarks/src/main/java/org/stopband/benchmarks/LauncherFlags.java"));
    List<String> flags =
        Files.readAllLines(PROJECT.resolve("stopband")).stream()
            .filter(line -> line.startsWith("  -"))
            .map(String::strip)
            .toList();
    assertThat(flags).isNotEmpty().allMatch(flag -> benchmark.contains('"' + flag + '"'));
  }
}
