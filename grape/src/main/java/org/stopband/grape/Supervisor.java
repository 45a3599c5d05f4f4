package org.stopband.grape;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stopband.files.internal.AtomicFiles;
import org.stopband.grape.internal.checkpoint.CheckpointFile;
import org.stopband.grape.internal.checkpoint.Snapshot;

/**
 * What one call of the optimiser has throughout: its clock, its cancellation and its checkpoint.
 */
final class Supervisor {
  /** Writing the checkpoint takes at most about one part in this many of the time. */
  private static final int PATIENCE = 20;

  private static final long LEAST_INTERVAL = Duration.ofMillis(500).toNanos();

  private final Settings settings;
  private final long began = System.nanoTime();
  private final Thread caller = Thread.currentThread();
  private final AtomicReference<@Nullable Stop> interruption = new AtomicReference<>();

  private final Set<String> warnings = new LinkedHashSet<>();
  private Snapshot identity = new Snapshot();
  private Snapshot latest = new Snapshot();
  private volatile long interval = LEAST_INTERVAL;
  private volatile long writtenAt = began;

  Supervisor(Settings settings) {
    this.settings = settings;
  }

  /**
   * Opens the checkpoint, if the settings ask for one.
   *
   * @return the state to go on from, or null to start afresh
   */
  synchronized @Nullable Snapshot open(Supplier<Snapshot> fingerprint) {
    Path file = settings.checkpoint;
    if (file == null) {
      return null;
    }
    identity = fingerprint.get();
    try {
      if (settings.resumes && Files.exists(file)) {
        Snapshot saved = CheckpointFile.read(file);
        Fingerprint.requireSame(file, saved.part("identity"), identity);
        return saved.optional("state").orElse(null);
      }
      if (settings.resumes) {
        warnings.add("There was no checkpoint at " + file + ", so the run started afresh.");
      } else {
        setAside(file);
      }
      CheckpointFile.write(file, new Snapshot().put("identity", identity).put("unfinished", 0));
      return null;
    } catch (IOException unusable) {
      throw new UncheckedIOException(
          "cannot use the checkpoint " + file + ": " + unusable, unusable);
    }
  }

  /** A forgotten request to resume must not cost the work of an earlier run, nor any other file. */
  private void setAside(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return;
    }
    try {
      if (CheckpointFile.read(file).number("unfinished") == 0) {
        return;
      }
    } catch (IllegalArgumentException unreadable) {
      // It is kept, whatever it is.
    }
    Path old = AtomicFiles.spareName(file);
    Files.move(file, old);
    warnings.add(
        "This run started afresh, but "
            + file
            + " was not that of a finished run. It is now "
            + old
            + "; to go on from it, move it back and resume.");
  }

  boolean saves() {
    return settings.checkpoint != null;
  }

  boolean isDue(long since) {
    return System.nanoTime() - since >= interval;
  }

  boolean wantsToWrite() {
    return saves() && isDue(writtenAt);
  }

  synchronized void write(Snapshot state) {
    latest = state;
    write(state, false);
  }

  /** Marks the latest state as that of a run with nothing left to do, if it is. */
  synchronized void close(boolean finished) {
    if (finished) {
      write(latest, true);
    }
  }

  /** A checkpoint that cannot be written must not end the run that it is there to protect. */
  private void write(Snapshot state, boolean finished) {
    Path file = settings.checkpoint;
    if (file == null) {
      return;
    }
    long before = System.nanoTime();
    try {
      CheckpointFile.write(
          file,
          new Snapshot()
              .put("identity", identity)
              .put("unfinished", finished ? 0 : 1)
              .put("state", state));
    } catch (IOException failure) {
      warnings.add("The checkpoint " + file + " could not always be written.");
    }
    writtenAt = System.nanoTime();
    interval = Math.max(LEAST_INTERVAL, PATIENCE * (writtenAt - before));
  }

  /** Looks at the clock and at the calling thread, and says why all must stop, or null. */
  @Nullable Stop check() {
    if (caller.isInterrupted()) {
      cancel();
    }
    if (timeUsed() >= 1) {
      interruption.compareAndSet(null, Stop.TIME_LIMIT);
    }
    return interruption();
  }

  @Nullable Stop interruption() {
    return interruption.get();
  }

  /** As a share of the limit. */
  double timeUsed() {
    double limit = settings.timeLimit.toSeconds() + settings.timeLimit.toNanosPart() / 1e9;
    return limit == 0 ? 1 : Math.min(1, (System.nanoTime() - began) / 1e9 / limit);
  }

  void cancel() {
    interruption.set(Stop.CANCELLED);
  }

  synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }
}
