package org.stopband.jobs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.Progress;
import org.stopband.jobs.internal.Commands;
import org.stopband.jobs.internal.command.Request;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.output.ResultFolder;
import org.stopband.jobs.internal.sweep.SweepPlan;
import org.stopband.jobs.internal.sweep.SweepReport;
import org.stopband.jobs.internal.sweep.SweepRun;
import org.stopband.jobs.internal.yaml.Entry;

/**
 * A job's command at every combination of some of its parameters, on threads or on Spark.
 * Parameters are in the job's units. Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * SweepResult result = Sweep.of(Job.read(Path.of("gate.yaml"))).withCommand("optimize")
 *     .over("length", 10, 20, 40).over("seed", 0, 1, 2).run(Path.of("results/gate"));
 * }</pre>
 *
 * <p>Whatever is wrong with the job, the folder or the master is a {@link JobException}.
 */
public final class Sweep {
  private final JobDocument job;
  private final SweepPlan plan;
  private final @Nullable String master;
  private final Consumer<SweepProgress> listener;

  private Sweep(
      JobDocument job, SweepPlan plan, @Nullable String master, Consumer<SweepProgress> listener) {
    this.job = job;
    this.plan = plan;
    this.master = master;
    this.listener = listener;
  }

  /**
   * The sweep under a job's key {@code sweep}. Without that key it is over no parameter yet, and
   * analyses; a job with a target, or with keys for the other commands, then needs {@link
   * #withCommand}.
   */
  public static Sweep of(Job job) {
    return new Sweep(job.file, SweepPlan.of(job.file, Commands.ALL), null, progress -> {});
  }

  /** This sweep with another command at each point, such as optimize. */
  public Sweep withCommand(String command) {
    return new Sweep(
        job,
        plan.withCommand(Commands.named(command, Commands.ALL.sweepable()).name()),
        master,
        listener);
  }

  /**
   * This sweep with a list of values for a parameter. One that was not yet swept varies fastest.
   */
  public Sweep over(String parameter, double... values) {
    if (!job.parameters().containsKey(parameter)) {
      throw new IllegalArgumentException(
          Entry.unknown("parameter", parameter, job.parameters().keySet()));
    }
    return new Sweep(job, plan.withGrid(plan.grid().with(parameter, values)), master, listener);
  }

  /**
   * This sweep on Spark, which needs stopband-cluster on the class path. System properties named
   * {@code spark.*} configure it. By default the points run in the caller's {@code ForkJoinPool}.
   *
   * @param url such as spark://host:7077 or local[4]
   */
  public Sweep withMaster(String url) {
    return new Sweep(job, plan, url, listener);
  }

  /**
   * This sweep with a listener, which is called at the start and after each point, by one thread at
   * a time.
   */
  public Sweep withListener(Consumer<SweepProgress> other) {
    return new Sweep(job, plan, master, other);
  }

  /** Runs every point, and writes the files of {@code stopband sweep} into a folder. */
  public SweepResult run(Path folder) throws IOException {
    return execute(folder, false);
  }

  /** The same, without the points that the folder has from an earlier run of this sweep. */
  public SweepResult resume(Path folder) throws IOException {
    return execute(folder, true);
  }

  private SweepResult execute(Path folder, boolean resume) throws IOException {
    Consumer<Progress> inner = state -> listener.accept(new SweepProgress((SweepRun.State) state));
    try (ResultFolder results = Commands.ALL.folder(folder, Commands.ALL.named("sweep"), job)) {
      SweepReport report =
          SweepRun.run(
              Commands.ALL, job, plan, new Request(folder, Set.of(), resume, master, inner));
      try (Outcome outcome = report.outcome()) {
        List<String> warnings = new ArrayList<>(outcome.warnings);
        warnings.addAll(results.write(outcome));
        return new SweepResult(plan.grid(), report, warnings);
      }
    }
  }
}
