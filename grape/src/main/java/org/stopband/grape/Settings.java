package org.stopband.grape;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Set;
import java.util.function.Consumer;

/** The options of a {@link Grape}. Only a fresh copy is ever changed. */
final class Settings {
  double goal = 1e-10;
  long seed;
  int starts = 1;
  boolean keepsTemplate = true;
  Set<String> randomControls = Set.of();
  int maxIterations = 2000;
  Duration timeLimit = ChronoUnit.FOREVER.getDuration();
  Consumer<Progress> listener = progress -> {};

  Settings copy() {
    var copy = new Settings();
    copy.goal = goal;
    copy.seed = seed;
    copy.starts = starts;
    copy.keepsTemplate = keepsTemplate;
    copy.randomControls = randomControls;
    copy.maxIterations = maxIterations;
    copy.timeLimit = timeLimit;
    copy.listener = listener;
    return copy;
  }
}
