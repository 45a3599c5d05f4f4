package org.stopband.plotting;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stopband.plotting.internal.quantity.PerturbationScan;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.Arguments;

/**
 * A constant error in the Hamiltonian, and the range that {@link Plots#robustness} sweeps it over.
 * It leaves instantaneous gates as they are. A detuning δ is an angular frequency in the pulse's
 * units, and an amplitude error ε has no unit. Immutable, and safe to share between threads.
 */
public final class Perturbation {
  private static final int MOST_POINTS = 4001;

  final PerturbationScan scan;

  private Perturbation(
      @Nullable Operator operator, List<String> controls, double low, double high, int points) {
    scan = new PerturbationScan(operator, controls, low, high, points);
  }

  /** Adds δ × an operator to the drift, with δ from low to high. A qubit's operator is Z/2. */
  public static Perturbation detuning(Operator operator, double low, double high) {
    return new Perturbation(operator, List.of(), low, high, 0);
  }

  /** Multiplies these controls, or all if none is named, by 1 + ε, with ε from low to high. */
  public static Perturbation amplitude(double low, double high, String... controls) {
    return new Perturbation(null, List.of(controls).stream().distinct().toList(), low, high, 0);
  }

  /**
   * This range at 2 to 4001 evenly spaced points. By default a curve has 401, and a side of a map
   * 101.
   */
  public Perturbation withPoints(int count) {
    Arguments.within("the number of points", count, 2, MOST_POINTS);
    return new Perturbation(scan.operator(), scan.controls(), scan.low(), scan.high(), count);
  }
}
