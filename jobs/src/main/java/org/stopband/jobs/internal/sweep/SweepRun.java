package org.stopband.jobs.internal.sweep;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.Progress;
import org.stopband.jobs.JobException;
import org.stopband.jobs.internal.Commands;
import org.stopband.jobs.internal.command.Request;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.output.Summary;
import org.stopband.kernels.Monitor;
import org.stopband.kernels.Parallel;

/** One run of a sweep, from the checks to the outcome. */
public final class SweepRun implements Closeable, Cluster.Receiver {
  static final String JOURNAL = "points.jsonl";
  static final String LOG = "spark.log";

  /** How far a run is. */
  public record State(int finished, int failed, int size, double secondsLeft, Monitor monitor)
      implements Progress {
    @Override
    public double fraction() {
      return (double) finished / size;
    }

    @Override
    public void cancel() {
      monitor.cancel();
    }

    @Override
    public String toString() {
      return finished
          + " of "
          + size
          + " points"
          + (failed == 0 ? "" : ", " + failed + " failed")
          + (Double.isFinite(secondsLeft) ? ", " + Summary.roughly(secondsLeft) + " left" : "");
    }
  }

  private final Commands commands;
  private final JobDocument job;
  private final SweepPlan plan;
  private final Bundle bundle;
  private final Path folder;
  private final boolean keepsFiles;
  private final Journal journal;
  private final Consumer<Progress> listener;
  private final Monitor monitor = Monitor.silent();
  private boolean wasInterrupted;
  private boolean shownIsKnown;
  private double began;
  private int finishedBefore;

  /** Without a folder, the journal is a temporary file. */
  private SweepRun(Commands commands, JobDocument job, SweepPlan plan, Request request)
      throws IOException {
    check(commands, job, plan);
    Path folder = request.folder();
    this.commands = commands;
    this.job = job;
    this.plan = plan;
    listener = request.listener();
    bundle = new Bundle(job, plan);
    keepsFiles = folder != null;
    this.folder = folder != null ? folder : Files.createTempDirectory("stopband-");
    journal = new Journal(this.folder.resolve(JOURNAL), plan.grid().size());
    shownIsKnown = plan.show().isEmpty();
  }

  /** The listener gets a {@link State}. Close the report's outcome once it is written. */
  public static SweepReport run(Commands commands, JobDocument job, SweepPlan plan, Request request)
      throws IOException {
    var run = new SweepRun(commands, job, plan, request);
    try {
      SweepReport report = run.run(request.master(), request.resume());
      report.outcome().keepOpen(run);
      return report;
    } catch (IOException | RuntimeException | Error failure) {
      run.close();
      throw failure;
    }
  }

  /** Refuses what would fail, or mean nothing, at every point. */
  private static void check(Commands commands, JobDocument job, SweepPlan plan) {
    if (plan.grid().parameters().isEmpty()) {
      throw job.error(
          "there is nothing to sweep; add a key such as sweep: {command: analyze, over: {PARAMETER: [1, 2]}}");
    }
    for (String parameter : plan.grid().parameters()) {
      if (job.overrides().containsKey(parameter)) {
        throw job.error("the parameter '" + parameter + "' is swept, so it cannot be set too");
      }
    }
    if (plan.command().isEmpty()) {
      throw job.error(
          "this job could also be optimised or simulated, so choose the sweep's command, by withCommand");
    }
    commands.named(plan.command()).checkSweep(job, plan.grid().parameters(), plan.extras());
  }

  /**
   * Runs the points that the journal lacks: on a master's cluster, or without one in the caller's
   * pool.
   */
  private SweepReport run(@Nullable String master, boolean resume) throws IOException {
    Optional<Cluster> cluster = Optional.ofNullable(master).map(unused -> findCluster());
    journal.begin(bundle.digests(job), resume);
    int[] points = journal.missing();
    finishedBefore = journal.finished();
    began = monitor.seconds();
    tick();
    try {
      if (master == null) {
        runHere(points);
      } else if (points.length > 0) {
        cluster.orElseThrow().run(master, bundle, points, this, folder.resolve(LOG));
      }
    } catch (UncheckedIOException failure) {
      throw Objects.requireNonNull(failure.getCause());
    }
    synchronized (this) {
      monitor.cancel();
      // An interrupted thread could not read the journal.
      wasInterrupted = Thread.interrupted();
      return new SweepReport(commands, job, plan, journal, journal.conclude(), keepsFiles);
    }
  }

  private static Cluster findCluster() {
    return ServiceLoader.load(Cluster.class, Cluster.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new JobException(
                    "a master needs stopband-cluster and Spark on the class path, which 'stopband classpath --cluster' prints"));
  }

  private void runHere(int[] points) throws IOException {
    try (var runner =
        new PointRunner(commands, bundle, Path.of(System.getProperty("java.io.tmpdir")))) {
      Set<Integer> crowdedOut = Collections.synchronizedSet(new TreeSet<>());
      Parallel.forEach(
          points.length,
          Double.POSITIVE_INFINITY,
          k -> {
            try {
              if (!isCancelled()) {
                runner.runOrExhaustMemory(points[k], this::isCancelled).ifPresent(this::accept);
              }
            } catch (OutOfMemoryError exhausted) {
              crowdedOut.add(points[k]);
            }
          });
      // Alone, a point has the whole heap.
      for (int point : crowdedOut) {
        if (!isCancelled()) {
          runner.run(point, this::isCancelled).ifPresent(this::accept);
        }
      }
    }
  }

  @Override
  public synchronized void accept(PointLine line) {
    if (isCancelled()) {
      return;
    }
    if (!shownIsKnown && !line.failed) {
      // The columns are known only now, which is still better than after the last point.
      shownIsKnown = true;
      SweepPlot.checkShown(job, plan, commands.named(plan.command()), line);
    }
    try {
      journal.append(line);
    } catch (IOException unwritable) {
      throw new UncheckedIOException(unwritable);
    }
    tick();
  }

  @Override
  public synchronized void tick() {
    int done = journal.finished() - finishedBefore;
    int left = plan.grid().size() - journal.finished();
    double seconds =
        left == 0
            ? 0
            : done == 0 ? Double.POSITIVE_INFINITY : (monitor.seconds() - began) / done * left;
    listener.accept(
        new State(journal.finished(), journal.failed(), plan.grid().size(), seconds, monitor));
  }

  @Override
  public boolean isCancelled() {
    return monitor.isCancelled();
  }

  @Override
  public void close() throws IOException {
    journal.close();
    if (wasInterrupted) {
      Thread.currentThread().interrupt();
    }
    if (!keepsFiles) {
      for (Path file : List.of(folder.resolve(JOURNAL), folder.resolve(LOG), folder)) {
        Files.deleteIfExists(file);
      }
    }
  }
}
