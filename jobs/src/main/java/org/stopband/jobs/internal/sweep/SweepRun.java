package org.stopband.jobs.internal.sweep;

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
import org.stopband.jobs.JobException;
import org.stopband.jobs.internal.analyze.Analyze;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.kernels.Parallel;

/** One run of a sweep, from the checks to the outcome. Close it once that has been written. */
public final class SweepRun implements AutoCloseable, Cluster.Receiver {
  public static final String JOURNAL = "points.jsonl";
  private static final String LOG = "spark.log";

  public static final List<String> FILES =
      List.of(
          JOURNAL,
          LOG,
          "result.json",
          "result.npz",
          "report.html",
          "sweep.csv",
          "pulse.yaml",
          "pulse.csv",
          "filter-function.csv");

  /** How far a run is. */
  public record State(int finished, int failed, int size, double secondsLeft, Runnable cancel) {}

  private final JobDocument job;
  private final SweepPlan plan;
  private final Bundle bundle;
  private final Path folder;
  private final boolean keepsFiles;
  private final Journal journal;
  private final Consumer<State> listener;

  private volatile boolean cancelled;
  private boolean shownIsKnown;
  private long began;
  private int finishedBefore;

  /** Without a folder, the journal is a temporary file. */
  public SweepRun(JobDocument job, SweepPlan plan, @Nullable Path folder, Consumer<State> listener)
      throws IOException {
    check(job, plan);
    this.job = job;
    this.plan = plan;
    this.listener = listener;
    bundle = new Bundle(job, plan);
    keepsFiles = folder != null;
    this.folder = folder != null ? folder : Files.createTempDirectory("stopband-");
    journal = new Journal(this.folder.resolve(JOURNAL), plan.grid().size());
    shownIsKnown = plan.show().isEmpty();
  }

  /** Refuses what would fail, or mean nothing, at every point. */
  private static void check(JobDocument job, SweepPlan plan) {
    if (plan.grid().parameters().isEmpty()) {
      throw job.error(
          "there is nothing to sweep; add a key such as sweep: {command: analyze, over: {PARAMETER: [1, 2]}}");
    }
    for (String parameter : plan.grid().parameters()) {
      if (job.overrides().containsKey(parameter)) {
        throw job.error("the parameter '" + parameter + "' is swept, so it cannot be set too");
      }
      if (plan.command().equals("optimize")
          && job.optimization()
              .shortest()
              .filter(search -> search.parameter().equals(parameter))
              .isPresent()) {
        throw job.optimization()
            .searchError("this searches '" + parameter + "', so that cannot be swept too");
      }
    }
    switch (plan.command()) {
      case "" ->
          throw job.error(
              "this job could also be optimised or simulated, so choose the sweep's command, by withCommand");
      case "optimize" -> job.optimization().problem();
      case "simulate" -> job.dynamicsToSimulate();
      default -> Analyze.checkExtras(job, plan.extras());
    }
  }

  /**
   * Runs the points that the journal lacks: on a master's cluster, or without one in the caller's
   * pool.
   */
  public SweepReport run(@Nullable String master, boolean resume) throws IOException {
    Optional<Cluster> cluster = Optional.ofNullable(master).map(unused -> findCluster());
    journal.begin(bundle.digests(job), resume);
    int[] points = journal.missing();
    finishedBefore = journal.finished();
    began = System.nanoTime();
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
      cancelled = true;
      return new SweepReport(job, plan, journal, journal.conclude(), keepsFiles);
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
    try (var runner = new PointRunner(bundle, Path.of(System.getProperty("java.io.tmpdir")))) {
      Set<Integer> crowdedOut = Collections.synchronizedSet(new TreeSet<>());
      Parallel.forEach(
          points.length,
          Double.POSITIVE_INFINITY,
          k -> {
            try {
              if (!cancelled) {
                runner.runOrExhaustMemory(points[k], this::isCancelled).ifPresent(this::accept);
              }
            } catch (OutOfMemoryError exhausted) {
              crowdedOut.add(points[k]);
            }
          });
      // Alone, a point has the whole heap.
      for (int point : crowdedOut) {
        if (!cancelled) {
          runner.run(point, this::isCancelled).ifPresent(this::accept);
        }
      }
    }
  }

  @Override
  public synchronized void accept(PointLine line) {
    if (cancelled) {
      return;
    }
    if (!shownIsKnown && !line.failed) {
      // The columns are known only now, which is still better than after the last point.
      shownIsKnown = true;
      SweepPlot.checkShown(job, plan, line);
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
            : done == 0
                ? Double.POSITIVE_INFINITY
                : (System.nanoTime() - began) / 1e9 / done * left;
    listener.accept(
        new State(
            journal.finished(),
            journal.failed(),
            plan.grid().size(),
            seconds,
            () -> cancelled = true));
  }

  @Override
  public boolean isCancelled() {
    return cancelled;
  }

  @Override
  public void close() throws IOException {
    journal.close();
    if (!keepsFiles) {
      for (Path file : List.of(folder.resolve(JOURNAL), folder.resolve(LOG), folder)) {
        Files.deleteIfExists(file);
      }
    }
  }
}
