package org.stopband.cluster.internal;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.stopband.jobs.internal.sweep.Bundle;
import org.stopband.jobs.internal.sweep.PointLine;
import org.stopband.jobs.internal.sweep.PointRunner;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction1;

/** What an executor does with a partition of one point. */
final class PointTask extends AbstractFunction1<Iterator<Integer>, PointLine>
    implements Serializable {
  private static final long serialVersionUID = 1;

  /** An executor gets one of these, so it reads the job and its files once. */
  static final class Shared implements Serializable {
    private static final long serialVersionUID = 1;

    private final Bundle bundle;
    private transient @Nullable PointRunner runner;

    Shared(Bundle bundle) {
      this.bundle = bundle;
    }

    /** Spark deletes the folder of the copies. */
    synchronized PointRunner runner() {
      if (runner == null) {
        try {
          runner = new PointRunner(bundle, Path.of(SparkFiles.getRootDirectory()));
        } catch (IOException unwritable) {
          throw new UncheckedIOException(unwritable);
        }
      }
      return runner;
    }
  }

  private final Broadcast<Shared> shared;

  PointTask(Broadcast<Shared> shared) {
    this.shared = shared;
  }

  @Override
  public PointLine apply(Iterator<Integer> partition) {
    TaskContext task = TaskContext.get();
    PointRunner runner = shared.value().runner();
    int point = partition.next();
    // The library's loops use the pool that they are called from, and a task has only its own
    // cores.
    var pool = new ForkJoinPool((int) Math.ceil(task.cpuAmount().toDouble()));
    try {
      return CompletableFuture.supplyAsync(() -> runner.run(point, task::isInterrupted), pool)
          .join()
          .orElseThrow(TaskKilledException::new);
    } finally {
      pool.shutdown();
    }
  }
}
