package org.stopband.jobs;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.stopband.jobs.internal.Commands;
import org.stopband.jobs.internal.command.Command;
import org.stopband.jobs.internal.command.Request;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.output.Json;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.output.ResultFolder;

/** Runs a command as the command line would, for a test. */
public final class JobRun {
  public static final Path PROJECT = Path.of("..").toAbsolutePath().normalize();

  /** The result, the summary, and the warnings as one text. */
  public record Done(JsonNode json, String summary, String warnings) {}

  private final Command command;
  private final Path file;
  private final Map<String, String> overrides = new LinkedHashMap<>();
  private Set<String> extras = Set.of();
  private Path folder;

  private JobRun(String command, Path file) {
    this.command = Commands.ALL.named(command);
    this.file = file;
  }

  public static JobRun of(String command, Path job) {
    return new JobRun(command, job);
  }

  /** Quantities between commas. */
  public JobRun with(String quantities) {
    extras = Set.of(quantities.split(","));
    return this;
  }

  /** NAME=VALUE. */
  public JobRun set(String assignment) {
    overrides.put(assignment.split("=")[0], assignment.split("=")[1]);
    return this;
  }

  public JobRun into(Path results) {
    folder = results;
    return this;
  }

  public Done run() throws IOException {
    JobDocument job = JobDocument.read(Commands.ALL, file, overrides);

    var request = new Request(folder, extras, false, null, progress -> {});
    try (ResultFolder results = folder == null ? null : Commands.ALL.folder(folder, command, job);
        Outcome outcome = Commands.run(command, job, request)) {
      List<String> warnings = new ArrayList<>(outcome.warnings);
      warnings.addAll(results == null ? List.of() : results.write(outcome));
      JsonNode json = new ObjectMapper().readTree(Json.line(outcome.result()));
      return new Done(json, outcome.summary(), String.join("\n", warnings));
    }
  }

  public JsonNode json() throws IOException {
    return run().json;
  }

  public void refuses(String words) {
    assertThatThrownBy(this::run).isInstanceOf(JobException.class).hasMessageContaining(words);
  }

  public static double[] numbers(JsonNode array) {
    return array.valueStream().mapToDouble(JsonNode::doubleValue).toArray();
  }
}
