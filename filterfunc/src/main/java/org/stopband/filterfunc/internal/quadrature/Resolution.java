package org.stopband.filterfunc.internal.quadrature;

import org.stopband.filterfunc.internal.integral.Panel;

/**
 * How finely and how far a fixed quadrature samples: a narrow first panel, for the spectra's
 * structure near zero, and equal ones from there up to the edge W.
 *
 * @param panels the number of equal panels
 */
record Resolution(double duration, int level, int panels) {
  /** Widths times the duration. On 80, the nodes of a {@link Panel} integrate F to 10⁻⁸. */
  private static final double FIRST_PHASE = 20;

  private static final double WIDEST_PHASE = 80;
  private static final double NARROWEST_PHASE = 64;

  /** At level 0, W is at least this multiple of the rate, plus this phase over the duration. */
  private static final double RATES = 4;

  private static final double LEAST_PHASE = 130;

  /** No more than {@code mostPanels}, and otherwise twice the W of the level below. */
  static Resolution of(double duration, double rate, int level, int mostPanels) {
    double phase = RATES * rate * duration + LEAST_PHASE;
    double panels = 0;
    for (int step = 0; step <= level && panels < mostPanels; step++) {
      panels = Math.ceil((phase - FIRST_PHASE) / panelPhase(step));
      phase = 2 * (FIRST_PHASE + panels * panelPhase(step));
    }
    return new Resolution(duration, level, (int) Math.min(panels, mostPanels));
  }

  private static double panelPhase(int level) {
    return Math.max(NARROWEST_PHASE, WIDEST_PHASE - 4.0 * level);
  }

  double panelWidth() {
    return panelPhase(level) / duration;
  }

  /** Where one of the equal panels starts. */
  double start(int panel) {
    return (FIRST_PHASE + panel * panelPhase(level)) / duration;
  }

  /** W. */
  double edge() {
    return start(panels);
  }

  /** The relative error of a panel's rule. */
  double tolerance() {
    return Math.max(1e-12, 1e-8 * Math.pow(0.1, level));
  }

  /** The share of the noise above W for which a window as wide as W is worth its nodes. */
  double leastPeak() {
    return Math.scalb(1e-3, -level);
  }
}
