package org.stopband.grape;

import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The optimiser's options, with their defaults. Only a fresh copy is ever changed. */
final class Settings {
  double goal = 1e-10;
  long seed;
  int starts = 1;
  boolean keepsGuess = true;
  Method method = Method.L_BFGS_B;
  @Nullable Path checkpoint;
  boolean resumes;
  int maxIterations = 2000;
  Duration timeLimit = ChronoUnit.FOREVER.getDuration();
  Consumer<ProgressReport> listener = report -> {};

  boolean usesGradient() {
    return method == Method.L_BFGS_B;
  }

  Settings copy() {
    var copy = new Settings();
    copy.goal = goal;
    copy.seed = seed;
    copy.starts = starts;
    copy.keepsGuess = keepsGuess;
    copy.method = method;
    copy.checkpoint = checkpoint;
    copy.resumes = resumes;
    copy.maxIterations = maxIterations;
    copy.timeLimit = timeLimit;
    copy.listener = listener;
    return copy;
  }
}
