package org.stopband.dynamics.internal.trajectories;

import java.util.List;

/**
 * What watches one collapse operator.
 *
 * @param phases the quadratures that share the signal equally, or none for counting
 */
public record Detector(String operator, double efficiency, List<Double> phases) {
  /** How many rows its record has. */
  public int rows() {
    return Math.max(1, phases.size());
  }
}
