package org.stopband.jobs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.Progress;
import org.stopband.jobs.internal.Commands;
import org.stopband.jobs.internal.command.Command;
import org.stopband.jobs.internal.command.Heartbeat;
import org.stopband.jobs.internal.command.Request;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.output.ResultFolder;
import org.stopband.jobs.internal.yaml.Entry;

/**
 * One of the program's commands on a {@link Job}, with its options. It runs in the caller's {@code
 * ForkJoinPool}. Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * JobResult result = Job.read(Path.of("gate.yaml")).command("analyze")
 *     .withQuantities("gradient").run(Path.of("results/gate"));
 * }</pre>
 *
 * <p>An option that the command lacks is an {@link IllegalArgumentException}. Whatever is wrong
 * with the job, the folder or the master is a {@link JobException}.
 */
public final class JobCommand {
  private final JobDocument job;
  private final Command command;
  private final Request options;

  JobCommand(JobDocument job, Command command, Request options) {
    this.job = job;
    this.command = command;
    this.options = options;
  }

  /** This command with the further quantities of {@code --with}, in place of any before. */
  public JobCommand withQuantities(String... names) {
    for (String name : names) {
      if (!command.extras().contains(name)) {
        throw new IllegalArgumentException(
            command.name() + ": " + Entry.unknown("quantity", name, command.extras()));
      }
    }
    return with(Set.copyOf(List.of(names)), options.master(), options.listener());
  }

  /** This command on Spark, as {@link Sweep#withMaster} says. */
  public JobCommand withMaster(String url) {
    if (!command.runsOnSpark()) {
      throw new IllegalArgumentException(
          command.name() + " does not run on Spark, so it takes no master");
    }
    return with(options.extras(), url, options.listener());
  }

  /** This command with a listener, which one thread at a time calls during long phases. */
  public JobCommand withListener(Consumer<Progress> listener) {
    return with(options.extras(), options.master(), listener);
  }

  private JobCommand with(
      Set<String> extras, @Nullable String master, Consumer<Progress> listener) {
    return new JobCommand(job, command, new Request(null, extras, false, master, listener));
  }

  /** Runs it, and writes no results. */
  public JobResult run() throws IOException {
    return execute(null, false);
  }

  /** Runs it, and writes the files of the command line into a folder. */
  public JobResult run(Path folder) throws IOException {
    return execute(folder, false);
  }

  /** The same, going on from what an earlier run left in the folder, as {@code --resume} does. */
  public JobResult resume(Path folder) throws IOException {
    if (command.resumption().isEmpty()) {
      throw new IllegalArgumentException(command.name() + " keeps nothing to resume from");
    }
    return execute(folder, true);
  }

  private JobResult execute(@Nullable Path folder, boolean resume) throws IOException {
    var heartbeat = new Heartbeat(options.listener());
    var request = new Request(folder, options.extras(), resume, options.master(), heartbeat);
    try (ResultFolder results = folder == null ? null : Commands.ALL.folder(folder, command, job);
        Outcome outcome =
            heartbeat.during(
                "running " + command.name(), () -> Commands.run(command, job, request))) {
      return new JobResult(
          outcome,
          results == null
              ? List.of()
              : heartbeat.during("writing the results", () -> results.write(outcome)));
    }
  }
}
