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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stopband.files.PulseFile;
import org.stopband.filterfunc.FilterFunction;
import org.stopband.filterfunc.PulseCorrelations;
import org.stopband.grape.Solution;
import org.stopband.jobs.Job;
import org.stopband.jobs.Sweep;
import org.stopband.jobs.SweepResult;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;

/**
 * Opens what release 1.0.0 stored. Never write these files again: a change that fails here needs a
 * migration.
 */
class FormatOneTest {
  private static final Path STORED = PROJECT.resolve("cli/src/test/resources/format-1");

  /** The run that wrote checkpoint.bin ended after this many iterations. */
  private static final int INTERRUPTED_AFTER = 49;

  @TempDir Path folder;

  @BeforeEach
  void copy() throws IOException {
    try (Stream<Path> files = Files.list(STORED)) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
  }

  private JsonNode stored(String name) throws IOException {
    return new ObjectMapper().readTree(STORED.resolve(name).toFile());
  }

  /** Later results may have more keys. A number is compared on the scale of its array. */
  private static void assertHolds(JsonNode now, JsonNode then, String path, double scale) {
    assertThat(now.getNodeType()).as(path).isEqualTo(then.getNodeType());
    if (then.isObject()) {
      for (var entry : then.properties()) {
        if (!List.of("format", "version", "warnings").contains(entry.getKey())) {
          assertHolds(
              now.path(entry.getKey()),
              entry.getValue(),
              path + "." + entry.getKey(),
              Math.max(scale, then.has("re") ? largest(then) : 0));
        }
      }
    } else if (then.isArray()) {
      assertThat(now.size()).as(path).isEqualTo(then.size());
      for (int k = 0; k < then.size(); k++) {
        assertHolds(now.get(k), then.get(k), path + "." + k, Math.max(scale, largest(then)));
      }
    } else if (then.isNumber()) {
      assertThat(now.doubleValue())
          .as(path)
          .isCloseTo(then.doubleValue(), within(1e-9 * Math.max(scale, largest(then))));
    } else {
      assertThat(now).as(path).isEqualTo(then);
    }
  }

  private static double largest(JsonNode node) {
    return node.isNumber()
        ? Math.abs(node.doubleValue())
        : node.valueStream().mapToDouble(FormatOneTest::largest).max().orElse(0);
  }

  @Test
  void aJobGivesEveryKeyAndNumberOfItsStoredResults() throws IOException {
    Path job = folder.resolve("sequence.yaml");
    assertHolds(
        Invocation.of("analyze", job, "--json", "--with", "gradient,correlations,second-order")
            .json(),
        stored("analysis.json"),
        "analysis",
        0);
    assertHolds(
        Invocation.of("simulate", job, "--json").json(),
        stored("simulation.json"),
        "simulation",
        0);
  }

  @Test
  void anOptimisedPulseReplaysItsStoredErrors() throws IOException {
    Files.delete(folder.resolve("noise.csv"));
    JsonNode replay = Invocation.of("analyze", folder.resolve("pulse.yaml"), "--json").json();
    JsonNode result = stored("result.json");
    for (String key :
        List.of(
            "/total_error",
            "/target_error",
            "/infidelity/total",
            "/filter_function",
            "/propagator")) {
      assertHolds(replay.at(key), result.at(key), key, 0);
    }
  }

  @Test
  void aResultServesAsAGuess() throws IOException {
    String text =
        Files.readString(folder.resolve("job.yaml"))
            .replace("    guess: {shape: gaussian, height: 0.2}\n", "")
            .replace("max_iterations: 60", "max_iterations: 0, guess: result.json");
    JsonNode again =
        Invocation.of("optimize", Files.writeString(folder.resolve("again.yaml"), text), "--json")
            .json();
    for (String key : List.of("amplitude", "parameters", "signal", "total_error")) {
      assertHolds(again.get(key), stored("result.json").get(key), key, 0);
    }
  }

  @Test
  void aPulseFileKeepsItsStructureAndItsFilterFunctions() throws IOException {
    PulseSequence pulse = PulseFile.read(folder.resolve("pulse.json"));
    JsonNode analysis = stored("analysis.json");
    var filter = FilterFunction.of(pulse, Frequencies.of(numbers(analysis.get("omega"))));
    assertThat(pulse.sources()).containsExactly("z", "gain");
    for (String source : pulse.sources()) {
      assertHolds(
          new ObjectMapper().valueToTree(filter.values(source)),
          analysis.get("filter_function").get(source),
          source,
          0);
    }
    NoiseModel noise = Job.read(folder.resolve("sequence.yaml")).noise();
    assertHolds(
        new ObjectMapper()
            .valueToTree(PulseCorrelations.infidelities(pulse, noise, filter.frequencies())),
        analysis.get("correlations"),
        "correlations",
        0);
  }

  @Test
  void aCheckpointGoesOnWhereItEnded() throws IOException {
    Job job = Job.read(folder.resolve("job.yaml"));
    List<Integer> seen = new ArrayList<>();
    Solution solution =
        job.optimizer()
            .resumingFrom(folder.resolve("checkpoint.bin"))
            .withListener(progress -> seen.add(progress.iteration()))
            .solve(job.problem());
    assertThat(seen).isNotEmpty().allMatch(iteration -> iteration >= INTERRUPTED_AFTER);
    double[] unbroken = numbers(stored("result.json").get("history"));
    assertThat(solution.history()).startsWith(Arrays.copyOf(unbroken, INTERRUPTED_AFTER + 1));
    // Without the optimiser's memory, the next steps would go elsewhere.
    assertThat(solution.history()[INTERRUPTED_AFTER + 3])
        .isCloseTo(unbroken[INTERRUPTED_AFTER + 3], withinPercentage(1e-4))
        .isLessThan(unbroken[INTERRUPTED_AFTER]);
  }

  @Test
  void aSweepRunsOnlyThePointsThatItsJournalLacks() throws IOException {
    List<String> earlier = Files.readAllLines(folder.resolve("points.jsonl"));
    Path results = Files.createDirectory(folder.resolve("results"));
    Files.copy(folder.resolve("points.jsonl"), results.resolve("points.jsonl"));
    List<Integer> finished = new ArrayList<>();
    SweepResult result =
        Sweep.of(Job.read(folder.resolve("job.yaml")))
            .withListener(progress -> finished.add(progress.finished()))
            .resume(results);
    assertThat(finished).containsExactly(2, 3, 4);
    assertThat(result.errors()).isEmpty();
    for (String line : earlier.subList(1, 3)) {
      JsonNode point = new ObjectMapper().readTree(line);
      assertThat(result.values("total_error")[point.get("index").intValue()])
          .isEqualTo(point.at("/result/total_error").doubleValue());
    }
  }
}
