package org.stopband.plotting;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stopband.grape.EnsembleMember;
import org.stopband.plotting.Drawing.Unit;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.Arguments;

/**
 * A constant error in the Hamiltonian, and the range that {@link Plots#robustness} sweeps it over.
 * It leaves instantaneous gates as they are. A detuning δ is an angular frequency in the pulse's
 * units, and an amplitude error ε has no unit. Immutable, and safe to share between threads.
 */
public final class Perturbation {
  private static final int MOST_POINTS = 4001;

  private final @Nullable Operator operator;
  private final List<String> controls;
  private final double low;
  private final double high;

  /** 0 leaves the choice to the figure. */
  private final int points;

  private Perturbation(
      @Nullable Operator operator, List<String> controls, double low, double high, int points) {
    if (!(low < high && Double.isFinite(high - low))) {
      throw new IllegalArgumentException(
          "the range of a perturbation must be finite and ascending, but is from "
              + low
              + " to "
              + high);
    }
    this.operator = operator;
    this.controls = controls;
    this.low = low;
    this.high = high;
    this.points = points;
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
    return new Perturbation(
        operator,
        controls,
        low,
        high,
        Arguments.within("the number of points", count, 2, MOST_POINTS));
  }

  double[] values(int usualPoints) {
    return Spans.evenly(low, high, points > 0 ? points : usualPoints);
  }

  Axis axis() {
    return operator != null
        ? Axis.linear("Detuning δ").in(Unit.RATE)
        : Axis.linear("Relative amplitude error ε");
  }

  EnsembleMember applied(EnsembleMember member, PulseSequence pulse, double value) {
    if (operator != null) {
      return member.withDrift(operator.times(value));
    }
    EnsembleMember scaled = member;
    for (String control : controls.isEmpty() ? pulse.controls() : controls) {
      scaled = scaled.withScale(control, 1 + value);
    }
    return scaled;
  }
}
