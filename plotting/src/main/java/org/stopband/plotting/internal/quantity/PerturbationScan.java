package org.stopband.plotting.internal.quantity;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stopband.grape.EnsembleMember;
import org.stopband.plotting.internal.axis.Scale;
import org.stopband.plotting.internal.axis.Scale.Unit;
import org.stopband.plotting.internal.heatmap.HeatMaps;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Operator;

/**
 * A detuning along an operator or, without one, an error in the amplitudes of some controls.
 *
 * @param points 0 leaves the choice to the figure
 */
public record PerturbationScan(
    @Nullable Operator operator, List<String> controls, double low, double high, int points) {
  public PerturbationScan {
    if (!(low < high && Double.isFinite(high - low))) {
      throw new IllegalArgumentException(
          "the range of a perturbation must be finite and ascending, but is from %s to %s"
              .formatted(low, high));
    }
  }

  double[] values(int usualPoints) {
    return HeatMaps.evenly(low, high, points > 0 ? points : usualPoints);
  }

  Scale axis() {
    return operator != null
        ? Scale.linear("Detuning δ").in(Unit.RATE)
        : Scale.linear("Relative amplitude error ε");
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
