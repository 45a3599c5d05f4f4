package org.stopband.grape.internal.checkpoint;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stopband.files.internal.AtomicFiles;

/** The checkpoint of one call of the optimiser. Without a file it does nothing. */
public final class Checkpoint {
  /** Writing the checkpoint takes at most about one part in this many of the time. */
  private static final int PATIENCE = 20;

  private static final long LEAST_INTERVAL = Duration.ofMillis(500).toNanos();

  private final @Nullable Path file;
  private final boolean resumes;

  private final Set<String> warnings = new LinkedHashSet<>();
  private Snapshot identity = new Snapshot();
  private Snapshot latest = new Snapshot();
  private volatile long interval = LEAST_INTERVAL;
  private volatile long writtenAt = System.nanoTime();

  public Checkpoint(@Nullable Path file, boolean resumes) {
    this.file = file;
    this.resumes = resumes;
  }

  /** Returns the state to go on from, or null to start afresh. */
  public synchronized @Nullable Snapshot open(Supplier<Snapshot> fingerprint) {
    if (file == null) {
      return null;
    }
    identity = fingerprint.get();
    try {
      if (resumes && Files.exists(file)) {
        Snapshot saved = CheckpointFile.read(file);
        requireSameRun(saved.part("identity"));
        return saved.optional("state").orElse(null);
      }
      if (resumes) {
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

  /** Whether there is a file to resume from, with these numbers in an entry of its fingerprint. */
  public boolean savedWith(String entry, double[] expected) {
    try {
      return file != null
          && resumes
          && Files.exists(file)
          && agree(numbers(CheckpointFile.read(file).part("identity"), entry), expected);
    } catch (IOException unusable) {
      // Opening it will say so.
      return false;
    }
  }

  private void requireSameRun(Snapshot saved) {
    Set<String> different = new TreeSet<>(saved.parts().keySet());
    different.addAll(identity.parts().keySet());
    different.removeIf(name -> agree(numbers(saved, name), numbers(identity, name)));
    if (!different.isEmpty()) {
      throw new IllegalArgumentException(
          "the checkpoint %s belongs to a different job: they differ in the %s; undo the change, or start afresh"
              .formatted(file, String.join(", the ", different)));
    }
  }

  private static double[] numbers(Snapshot fingerprint, String name) {
    return fingerprint.optional(name).map(entry -> entry.array("numbers")).orElse(new double[0]);
  }

  /** Each holds numbers and their tolerances in turn. */
  private static boolean agree(double[] one, double[] other) {
    return one.length == other.length
        && IntStream.range(0, one.length / 2)
            .allMatch(
                k ->
                    Math.abs(one[2 * k] - other[2 * k])
                        <= Math.max(one[2 * k + 1], other[2 * k + 1]));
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
        "This run started afresh, but %s was not that of a finished run. It is now %s; to go on from it, move it back and resume."
            .formatted(file, old));
  }

  public boolean saves() {
    return file != null;
  }

  public boolean isDue(long since) {
    return System.nanoTime() - since >= interval;
  }

  public boolean wantsToWrite() {
    return saves() && isDue(writtenAt);
  }

  public synchronized void write(Snapshot state) {
    latest = state;
    write(state, false);
  }

  /** Marks the latest state as that of a run with nothing left to do, if it is. */
  public synchronized void close(boolean finished) {
    if (finished) {
      write(latest, true);
    }
  }

  /** A checkpoint that cannot be written must not end the run that it is there to protect. */
  private void write(Snapshot state, boolean finished) {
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

  public synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }
}
