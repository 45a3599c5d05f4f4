package org.stopband.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.SimulationProgress;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.output.Json;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.output.ResultFolder;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** What the commands that run a job share: their options, and where the outcome goes. */
@SuppressWarnings("NullAway.Init") // picocli fills the annotated fields.
abstract class JobCommand implements Callable<Integer> {
  private static final int MOST_THREADS = 1024;

  @ParentCommand Main main;
  @Spec CommandSpec spec;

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

  /** Every file other than a figure that {@link #run} may want written. */
  abstract List<String> files();

  /** The results folder, or null if no files are written. */
  @Nullable Path folderOf(JobDocument job) {
    return folder != null || json ? folder : Path.of("results", job.name());
  }

  abstract Outcome run(JobDocument job, ProgressLine progress) throws IOException;

  /** Frees what the outcome needed until it was written. */
  void release() throws IOException {}

  void checkResumable(boolean resume) {
    if (resume && json && folder == null) {
      throw new ParameterException(
          spec.commandLine(),
          "--resume needs the results folder, which with --json only --out gives");
    }
  }

  /** Shows a simulation's progress, and lets Ctrl-C cancel it. */
  static Consumer<SimulationProgress> listener(ProgressLine line) {
    return progress -> {
      line.update(progress.fraction(), () -> Math.round(100 * progress.fraction()) + "% done");
      Interrupts.onInterrupt(progress::cancel);
    };
  }

  /** Refuses options before any work is done. */
  void checkOptions() {
    for (String assignment : assignments) {
      String[] sides = assignment.split("=", 2);
      if (sides.length < 2 || overrides.put(sides[0].strip(), sides[1]) != null) {
        throw new ParameterException(
            spec.commandLine(),
            "--set takes NAME=VALUE, once for each name, but got '" + assignment + "'");
      }
    }
    if (threads < 1 || threads > MOST_THREADS) {
      throw new ParameterException(
          spec.commandLine(),
          "--threads must lie from 1 to " + MOST_THREADS + ", but is " + threads);
    }
  }

  @Override
  public final Integer call() {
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
      try {
        execute();
      } finally {
        release();
      }
      return 0;
    } catch (IOException | RuntimeException | Error failure) {
      return main.report(failure);
    }
  }

  private void execute() throws IOException {
    JobDocument job = JobDocument.read(file, overrides);
    Path place = folderOf(job);
    ResultFolder results = place == null ? null : new ResultFolder(place, files(), job.inputs());
    Outcome outcome;
    try (var progress = new ProgressLine(main.err, quiet)) {
      outcome = run(job, progress);
    } catch (IllegalArgumentException refused) {
      throw job.explain(refused);
    } catch (UncheckedIOException failure) {
      throw Objects.requireNonNull(failure.getCause());
    }
    Interrupts.onInterrupt(null);
    boolean talks = !json && !quiet;
    if (talks) {
      main.out.print(outcome.summary().text());
    }
    outcome.warnings().forEach(warning -> main.err.println("Warning: " + warning));
    if (json) {
      Json.write(outcome.result(), main.out);
    }
    if (results != null) {
      results.write(outcome).forEach(warning -> main.err.println("Warning: " + warning));
      if (talks) {
        main.out.println("\nResults are in " + results.path() + "; open report.html there.");
      }
    }
  }
}
