package org.stopband.pulse.internal.sensitivity;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stopband.pulse.Sensitivity;
import org.stopband.pulse.internal.Segments;

/**
 * A sensitivity as numbers: its value and slopes at the amplitudes of each segment. They give the
 * same results and gradients as the sensitivity itself. Nobody changes the arrays.
 *
 * @param amplitudes by control of {@code controls}, then by segment
 * @param slopes in the same order; NaN where there is no derivative
 * @param curved the segments where the sensitivity is not known to be linear
 */
@SuppressWarnings("ArrayRecordComponent")
public record SensitivityTangents(
    List<String> controls,
    double[][] amplitudes,
    double[] values,
    double[][] slopes,
    BitSet curved) {
  /** How far a function may be from the stored numbers, as on another JVM. */
  private static final double ROUNDING = 1e-12;

  public static SensitivityTangents of(Segments segments, int source) {
    Sensitivity law = segments.laws.get(source);
    double[][] amplitudes =
        law.controls().stream()
            .map(name -> segments.amplitudes[segments.terms().control(name)])
            .toArray(double[][]::new);
    var tangents =
        new SensitivityTangents(
            law.controls(),
            amplitudes,
            segments.sensitivities[source],
            new double[amplitudes.length][segments.count()],
            new BitSet());
    for (int segment = 0; segment < segments.count() && amplitudes.length > 0; segment++) {
      tangents.curved.set(segment, !KnownSensitivity.isLinear(law, segment));
      for (int control = 0; control < amplitudes.length; control++) {
        tangents.slopes[control][segment] = tangents.slopeOf(law, segment, control);
      }
    }
    return tangents;
  }

  /**
   * The sensitivity of a source. On curved segments it follows the function, which must agree with
   * these numbers. Without one it refuses other amplitudes there.
   */
  public Sensitivity sensitivity(String source, @Nullable Sensitivity function) {
    if (controls.isEmpty()) {
      return new FixedSensitivity(values);
    }
    if (function == null || curved.isEmpty()) {
      return new Restored(this, source, null);
    }
    // A control that this part lacks is zero in it, and one that the function lacks has no effect.
    var own =
        new MappedSensitivity(function, k -> k, name -> controls.contains(name) ? name : null);
    var restored = new Restored(this, source, own);
    curved.stream().forEach(segment -> requireAgreement(source, restored, segment));
    return restored;
  }

  private void requireAgreement(String source, Sensitivity law, int segment) {
    requireClose(source, segment, "value", law.value(segment, at(segment)), values[segment]);
    for (int k = 0; k < slopes.length; k++) {
      if (!Double.isNaN(slopes[k][segment])) {
        requireClose(
            source,
            segment,
            "derivative by '" + controls.get(k) + "'",
            slopeOf(law, segment, k),
            slopes[k][segment]);
      }
    }
  }

  private static void requireClose(
      String source, int segment, String what, double given, double saved) {
    if (!(Math.abs(given - saved) <= ROUNDING * Math.abs(saved))) {
      throw new IllegalArgumentException(
          "the sensitivity given for '%s' is not the saved one: on segment %s its %s is %s, but was %s"
              .formatted(source, segment, what, given, saved));
    }
  }

  private double slopeOf(Sensitivity law, int segment, int control) {
    try {
      double slope = law.derivative(segment, at(segment), control);
      return Double.isFinite(slope) ? slope : Double.NaN;
    } catch (UnsupportedOperationException | IllegalArgumentException none) {
      // Only a gradient needs it, and that reports the NaN.
      return Double.NaN;
    }
  }

  /** The amplitudes on one segment. */
  private double[] at(int segment) {
    return Arrays.stream(amplitudes).mapToDouble(series -> series[segment]).toArray();
  }

  private record Restored(SensitivityTangents saved, String source, @Nullable Sensitivity function)
      implements KnownSensitivity {
    @Override
    public List<String> controls() {
      return saved.controls;
    }

    @Override
    public boolean isLinearOn(int segment) {
      return !saved.curved.get(segment);
    }

    @Override
    public double value(int segment, double[] amplitudes) {
      if (!isLinearOn(segment)) {
        if (function != null) {
          return function.value(
              segment, KnownSensitivity.arguments(function, saved.controls, amplitudes));
        }
        requireSaved(segment, amplitudes);
        return saved.values[segment];
      }
      double constant = saved.values[segment];
      double varying = 0;
      for (int k = 0; k < amplitudes.length; k++) {
        constant -= saved.slopes[k][segment] * saved.amplitudes[k][segment];
        varying += saved.slopes[k][segment] * amplitudes[k];
      }
      return constant + varying;
    }

    @Override
    public double derivative(int segment, double[] amplitudes, int control) {
      if (!isLinearOn(segment)) {
        if (function != null) {
          return KnownSensitivity.derivative(
              function, segment, saved.controls, amplitudes, control);
        }
        requireSaved(segment, amplitudes);
      }
      return saved.slopes[control][segment];
    }

    private void requireSaved(int segment, double[] amplitudes) {
      for (int k = 0; k < amplitudes.length; k++) {
        if (amplitudes[k] != saved.amplitudes[k][segment]) {
          throw new IllegalArgumentException(
              "the sensitivity of noise source '%s' was a function, and a file holds it only at the saved amplitudes of '%s'; to change those, pass the function to PulseFile.read"
                  .formatted(source, saved.controls.get(k)));
        }
      }
    }
  }
}
