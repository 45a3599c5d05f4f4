package org.stopband.grape.internal.lbfgsb;

/** How an iteration ended. */
enum Outcome {
  IMPROVED,
  STATIONARY,
  STALLED;

  static Outcome ofStep(Lbfgsb run) {
    if (run.step()) {
      return IMPROVED;
    }
    return run.projectedGradientNorm() == 0 ? STATIONARY : STALLED;
  }
}
