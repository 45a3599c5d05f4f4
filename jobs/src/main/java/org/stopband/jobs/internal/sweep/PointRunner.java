package org.stopband.jobs.internal.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.stopband.dynamics.Progress;
import org.stopband.jobs.JobException;
import org.stopband.jobs.internal.Commands;
import org.stopband.jobs.internal.command.Command;
import org.stopband.jobs.internal.command.Request;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.kernels.Activity;

/** Runs the points of a bundle, from any thread, on its own copies of the data files. */
public final class PointRunner implements AutoCloseable {
  private final SweepPlan plan;
  private final Command command;
  private final Map<String, Path> copies = new LinkedHashMap<>();
  private final JobDocument job;

  /** The copies go into the folder. */
  public PointRunner(Bundle bundle, Path folder) throws IOException {
    this(Commands.ALL, bundle, folder);
  }

  PointRunner(Commands commands, Bundle bundle, Path folder) throws IOException {
    plan = bundle.plan;
    command = commands.named(plan.command());
    for (Map.Entry<String, byte[]> file : bundle.files.entrySet()) {
      copies.put(
          file.getKey(),
          Files.write(Files.createTempFile(folder, "stopband-", ".data"), file.getValue()));
    }
    job = JobDocument.parse(commands, Path.of(bundle.path), bundle.text, bundle.overrides, copies);
  }

  /** The point's result or the reason for having none; or nothing if it was cancelled. */
  public Optional<PointLine> run(int point, BooleanSupplier cancelled) {
    try {
      return runOrExhaustMemory(point, cancelled);
    } catch (OutOfMemoryError exhausted) {
      return Optional.of(
          PointLine.ofError(
              point,
              plan.grid().at(point),
              "out of memory; make the job smaller, or give the JVM a larger heap"));
    }
  }

  Optional<PointLine> runOrExhaustMemory(int point, BooleanSupplier cancelled) {
    Map<String, Double> parameters = plan.grid().at(point);
    PointLine line;
    try {
      line =
          PointLine.ofResult(
              point,
              parameters,
              outcome(job.with(parameters), cancelled).result(),
              command.columns().orElseThrow());
    } catch (IOException | RuntimeException | StackOverflowError failure) {
      String reason =
          failure instanceof JobException
              ? String.valueOf(failure.getMessage())
              : failure.toString();
      for (Map.Entry<String, Path> copy : copies.entrySet()) {
        reason = reason.replace(copy.getValue().toString(), copy.getKey());
      }
      line = PointLine.ofError(point, parameters, reason);
    }
    return cancelled.getAsBoolean() ? Optional.empty() : Optional.of(line);
  }

  private Outcome outcome(JobDocument atPoint, BooleanSupplier cancelled) throws IOException {
    Consumer<Progress> listener =
        progress -> {
          if (cancelled.getAsBoolean()) {
            progress.cancel();
          }
        };
    return new Activity(cancelled)
        .run(() -> Commands.run(command, atPoint, new Request(plan.extras(), listener)));
  }

  @Override
  public void close() throws IOException {
    for (Path copy : copies.values()) {
      Files.deleteIfExists(copy);
    }
  }
}
