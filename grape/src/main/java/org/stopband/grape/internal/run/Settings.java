package org.stopband.grape.internal.run;

import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stopband.grape.Method;

/** The optimiser's options, with their defaults. Only a fresh copy is ever changed. */
public final class Settings implements Cloneable {
  public double goal = 1e-10;
  public long seed;
  public int starts = 1;
  public boolean keepsGuess = true;
  public Method method = Method.AUTO;
  public @Nullable Path checkpoint;
  public boolean resumes;
  public int maxIterations = 2000;
  public Duration timeLimit = ChronoUnit.FOREVER.getDuration();
  public Consumer<ProgressReport> listener = report -> {};

  boolean usesGradient() {
    return method != Method.CMA_ES && method != Method.NELDER_MEAD;
  }

  public Settings copy() {
    try {
      return (Settings) clone();
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }
}
