package org.stopband.cluster.internal;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.stopband.jobs.internal.sweep.Bundle;
import org.stopband.jobs.internal.sweep.Cluster;
import org.stopband.jobs.internal.sweep.PointLine;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

/**
 * Gives Spark one task for each point, and takes each result as it comes. Spark schedules and
 * retries.
 */
public final class SparkCluster implements Cluster {
  /** The driver keeps kilobytes for each task, so it gets a long sweep in jobs of this many. */
  private static final int POINTS_PER_JOB = 1000;

  private static final long POLL_MILLIS = 50;

  @Override
  public void run(String master, Bundle bundle, int[] points, Receiver receiver, Path log)
      throws IOException {
    Masters.requireAnswer(master);
    SparkLog.sendTo(log);
    try (JavaSparkContext spark = Contexts.start(master, receiver)) {
      if (!receiver.isCancelled()) {
        new Run(spark, bundle, receiver).finish(points);
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the sweep was interrupted; resuming runs the rest");
    } catch (CancellationException beforeTheStart) {
      // The sweep reports that it was cancelled.
    }
  }

  private static final class Run {
    private final JavaSparkContext spark;
    private final Broadcast<PointTask.Shared> shared;
    private final Receiver receiver;
    private final List<SimpleFutureAction<BoxedUnit>> jobs = new ArrayList<>();
    private final AtomicInteger received = new AtomicInteger();
    private final AtomicReference<@Nullable RuntimeException> failure = new AtomicReference<>();
    private long lastSignOfLife = System.nanoTime();

    Run(JavaSparkContext spark, Bundle bundle, Receiver receiver) {
      this.spark = spark;
      this.receiver = receiver;
      shared = spark.broadcast(new PointTask.Shared(bundle));
    }

    void finish(int[] points) throws IOException, InterruptedException {
      int submitted = 0;
      while (received.get() < points.length && !receiver.isCancelled()) {
        requireHealth();
        // The next job waits in line before workers run out of tasks.
        while (submitted < points.length
            && submitted - received.get() < POINTS_PER_JOB + 2 * spark.defaultParallelism()) {
          int end = Math.min(points.length, submitted + POINTS_PER_JOB);
          submit(
              Arrays.stream(points, submitted, end)
                  .boxed()
                  .collect(Collectors.toCollection(ArrayList::new)));
          submitted = end;
        }
        Thread.sleep(POLL_MILLIS);
        receiver.tick();
      }
      rethrow();
    }

    private void submit(List<Integer> points) {
      List<Object> partitions = IntStream.range(0, points.size()).<Object>mapToObj(k -> k).toList();
      jobs.add(
          spark
              .sc()
              .submitJob(
                  spark.parallelize(points, points.size()).rdd(),
                  new PointTask(shared),
                  CollectionConverters.asScala(partitions).toSeq(),
                  (partition, line) -> receive(line),
                  () -> BoxedUnit.UNIT));
    }

    /** On Spark's own thread, which must not see a failure of ours. */
    private BoxedUnit receive(PointLine line) {
      try {
        receiver.accept(line);
      } catch (RuntimeException thrown) {
        failure.compareAndSet(null, thrown);
      }
      received.incrementAndGet();
      return BoxedUnit.UNIT;
    }

    private void rethrow() {
      RuntimeException thrown = failure.get();
      if (thrown != null) {
        throw thrown;
      }
    }

    private void requireHealth() throws IOException {
      rethrow();
      for (SimpleFutureAction<BoxedUnit> job : List.copyOf(jobs)) {
        if (job.isCompleted()) {
          if (job.value().get().isFailure()) {
            throw stopped(Masters.firstLine(job.value().get().failed().get()));
          }
          jobs.remove(job);
        }
      }
      if (spark.sc().isStopped()) {
        throw stopped("the master ended the application");
      }
      // The list includes the driver. Other managers have queues, where a long wait is usual.
      if (!Masters.isStandalone(spark.master()) || spark.sc().getExecutorIds().nonEmpty()) {
        lastSignOfLife = System.nanoTime();
      } else if (System.nanoTime() - lastSignOfLife > Masters.patience().toNanos()) {
        throw stopped(
            "no worker has been available for %s s; check that one is free and has the memory of spark.executor.memory, or raise -D%s"
                .formatted(Masters.patience().toSeconds(), Masters.PATIENCE));
      }
    }

    private static IOException stopped(String reason) {
      return new IOException(
          "Spark gave up the sweep: "
              + reason
              + ". The results folder has spark.log, and the finished points for --resume.");
    }
  }
}
