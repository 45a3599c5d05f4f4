package org.stopband.pulse.internal.sensitivity;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stopband.pulse.Sensitivity;

/**
 * A sensitivity seen from a pulse that numbers its segments, or names its controls, differently.
 */
public final class MappedSensitivity implements KnownSensitivity {
  private final Sensitivity law;
  private final IntUnaryOperator segments;
  private final List<String> controls;

  /** The position among the law's own controls of each of {@link #controls}. */
  private final int[] positions;

  private final int arity;

  /**
   * Wraps a law.
   *
   * @param segments gives the law's segment, or −1 where the source is off
   * @param names gives the new name of each of the law's controls, or null for one that is always
   *     zero
   */
  public MappedSensitivity(
      Sensitivity law, IntUnaryOperator segments, Function<String, @Nullable String> names) {
    this.law = law;
    this.segments = segments;
    List<String> own = law.controls();
    arity = own.size();
    positions = IntStream.range(0, arity).filter(k -> names.apply(own.get(k)) != null).toArray();
    controls =
        Arrays.stream(positions)
            .mapToObj(k -> Objects.requireNonNull(names.apply(own.get(k))))
            .toList();
  }

  @Override
  public List<String> controls() {
    return controls;
  }

  @Override
  public double value(int segment, double[] amplitudes) {
    int own = segments.applyAsInt(segment);
    return own < 0 ? 0 : law.value(own, arguments(amplitudes));
  }

  @Override
  public double derivative(int segment, double[] amplitudes, int control) {
    int own = segments.applyAsInt(segment);
    return own < 0 ? 0 : law.derivative(own, arguments(amplitudes), positions[control]);
  }

  @Override
  public boolean isLinearOn(int segment) {
    int own = segments.applyAsInt(segment);
    return own < 0 || controls.isEmpty() || KnownSensitivity.isLinear(law, own);
  }

  private double[] arguments(double[] amplitudes) {
    double[] arguments = new double[arity];
    for (int k = 0; k < positions.length; k++) {
      arguments[positions[k]] = amplitudes[k];
    }
    return arguments;
  }
}
