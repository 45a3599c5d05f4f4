package org.stopband.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.Progress;
import org.stopband.jobs.internal.Commands;
import org.stopband.jobs.internal.IoErrors;
import org.stopband.jobs.internal.command.Command;
import org.stopband.jobs.internal.command.Heartbeat;
import org.stopband.jobs.internal.command.Request;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.output.Json;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.output.ResultFolder;
import org.stopband.jobs.internal.yaml.Entry;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** One command on the command line: its options, and where its outcome goes. */
@SuppressWarnings("NullAway.Init") // picocli fills the annotated fields.
final class Subcommand implements Callable<Integer> {
  private static final int MOST_THREADS = 1024;

  private final Main main;
  private final Commands commands;
  private final Command command;
  final CommandSpec spec;

  @Parameters(paramLabel = "JOB", description = "The job file, in YAML or JSON.")
  Path file;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The results folder; results/<job name> by default.")
  @Nullable Path folder;

  @Option(
      names = "--json",
      description = "Print the result alone, and write files only with --out.")
  boolean json;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Override a parameter. May be repeated.")
  List<String> assignments = new ArrayList<>();

  private final Map<String, String> overrides = new LinkedHashMap<>();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "All cores by default. No result depends on it.")
  int threads = Math.min(Runtime.getRuntime().availableProcessors(), MOST_THREADS);

  @Option(
      names = "--quiet",
      description = "Show no progress and no summary. Warnings and errors remain.")
  boolean quiet;

  Subcommand(Main main, Commands commands, Command command) {
    this.main = main;
    this.commands = commands;
    this.command = command;
    spec = CommandSpec.forAnnotatedObject(this).name(command.name());
    spec.usageMessage().description(command.description());
    if (!command.extras().isEmpty()) {
      spec.addOption(
          OptionSpec.builder("--with")
              .type(List.class)
              .auxiliaryTypes(String.class)
              .splitRegex(",")
              .paramLabel("WHAT")
              .description("Also compute: " + String.join(", ", command.extras()) + ".")
              .build());
    }
    if (command.resumption().isPresent()) {
      spec.addOption(
          OptionSpec.builder("--resume").description(command.resumption().get()).build());
    }
    if (command.runsOnSpark()) {
      spec.addOption(
          OptionSpec.builder("--master")
              .type(String.class)
              .paramLabel("URL")
              .description("Run on Spark, as with spark://HOST:7077 or local[4].")
              .build());
    }
  }

  private boolean has(String option) {
    return spec.commandLine().getParseResult().hasMatchedOption(option);
  }

  private List<String> extras() {
    return has("--with") ? spec.findOption("--with").getValue() : List.of();
  }

  /** spark-submit sets the property. */
  private @Nullable String master() {
    return has("--master")
        ? spec.findOption("--master").getValue()
        : command.runsOnSpark() ? System.getProperty("spark.master") : null;
  }

  private ParameterException misuse(String problem) {
    return new ParameterException(spec.commandLine(), problem);
  }

  /** Refuses options before any work is done. */
  private void checkOptions() {
    for (String assignment : assignments) {
      String[] sides = assignment.split("=", 2);
      if (sides.length < 2 || overrides.put(sides[0].strip(), sides[1]) != null) {
        throw misuse("--set takes NAME=VALUE, once for each name, but got '" + assignment + "'");
      }
    }
    if (threads < 1 || threads > MOST_THREADS) {
      throw misuse("--threads must lie from 1 to " + MOST_THREADS + ", but is " + threads);
    }
    for (String extra : extras()) {
      if (!command.extras().contains(extra)) {
        throw misuse("--with: " + Entry.unknown("quantity", extra, command.extras()));
      }
    }
    if (has("--resume") && json && folder == null) {
      throw misuse("--resume needs the results folder, which with --json only --out gives");
    }
    if (master() != null && has("--threads")) {
      throw misuse(
          "--threads is for a "
              + command.name()
              + " without a master; on Spark, use local[N] or spark.cores.max");
    }
  }

  @Override
  public Integer call() {
    checkOptions();
    // The library's loops run in the pool that they are called from.
    var pool = new ForkJoinPool(threads);
    try {
      return CompletableFuture.supplyAsync(this::reportingFailures, pool).join();
    } finally {
      pool.shutdown();
    }
  }

  private int reportingFailures() {
    try {
      execute();
      return 0;
    } catch (IOException | RuntimeException | Error failure) {
      return main.report(failure);
    }
  }

  private void execute() throws IOException {
    try (var line = new ProgressLine(main.err, quiet)) {
      var heartbeat = new Heartbeat(line::update);
      JobDocument job =
          heartbeat.during("reading the job", () -> JobDocument.read(commands, file, overrides));
      Path place = folder != null || json ? folder : Path.of("results", job.name());
      try (ResultFolder results = place == null ? null : commands.folder(place, command, job);
          Outcome outcome =
              heartbeat.during("running " + command.name(), () -> run(job, place, heartbeat))) {
        line.erase();
        print(outcome);
        if (results != null) {
          List<String> warnings =
              heartbeat.during("writing the results", () -> results.write(outcome));
          line.erase();
          warnings.forEach(warning -> main.err.println("Warning: " + warning));
          if (!json && !quiet) {
            main.out.println("\nResults are in " + results.path() + "; open report.html there.");
          }
        }
      } catch (IOException unwritable) {
        throw place == null || command.resumption().isEmpty()
            ? unwritable
            : new IOException(
                IoErrors.describe(unwritable)
                    + "; once that is mended, run again with --resume to go on from the work that was saved",
                unwritable);
      }
    }
  }

  private Outcome run(JobDocument job, @Nullable Path place, Heartbeat heartbeat)
      throws IOException {
    Consumer<Progress> listener =
        progress -> {
          Interrupts.onInterrupt(progress::cancel);
          heartbeat.accept(progress);
        };
    return Commands.run(
        command,
        job,
        new Request(place, Set.copyOf(extras()), has("--resume"), master(), listener));
  }

  private void print(Outcome outcome) throws IOException {
    if (!json && !quiet) {
      main.out.print(outcome.summary());
    }
    outcome.warnings.forEach(warning -> main.err.println("Warning: " + warning));
    if (json) {
      Json.write(outcome.result(), main.out);
    }
  }
}
