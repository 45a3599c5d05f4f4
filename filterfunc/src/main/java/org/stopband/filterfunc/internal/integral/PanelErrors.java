package org.stopband.filterfunc.internal.integral;

import java.util.List;
import java.util.Set;

/**
 * The errors of all panels for one component. Those that resolve F add up. One that spans many side
 * lobes of a comb samples them as if at random, so such errors add in quadrature.
 */
final class PanelErrors {
  /** The width times the duration above which a panel only samples F. */
  private static final double SAMPLING = 200;

  /** Three standard deviations of a Gauss sum of noise, over its largest Legendre coefficient. */
  private static final double SPREAD = 0.75;

  private final List<Panel> panels;
  private final double duration;
  private final double[] errors;
  private double sum;
  private double squares;
  private int sampling;

  PanelErrors(List<Panel> panels, int component, double floor, double duration) {
    this.panels = panels;
    this.duration = duration;
    errors = panels.stream().mapToDouble(panel -> panel.error(component, floor)).toArray();
    for (int k = 0; k < errors.length; k++) {
      if (onlySamples(k)) {
        squares = Math.hypot(squares, SPREAD * errors[k]);
        sampling++;
      } else {
        sum += errors[k];
      }
    }
  }

  private boolean onlySamples(int panel) {
    return (panels.get(panel).to - panels.get(panel).from) * duration > SAMPLING;
  }

  double total() {
    return sum + squares;
  }

  /**
   * Adds the worst panels of the kind that errs more, among those that exceed their share of a
   * goal.
   */
  void addWorst(double goal, Set<Panel> worst) {
    boolean kind = squares > sum;
    double threshold =
        kind ? goal / (2 * SPREAD * Math.sqrt(sampling)) : goal / (2 * (errors.length - sampling));
    for (int k = 0; k < errors.length; k++) {
      if (onlySamples(k) == kind && panels.get(k).canSplit()) {
        threshold = Math.max(threshold, errors[k] / (kind ? 3 : 100));
      }
    }
    for (int k = 0; k < errors.length; k++) {
      if (onlySamples(k) == kind && panels.get(k).canSplit() && errors[k] >= threshold) {
        worst.add(panels.get(k));
      }
    }
  }
}
