package org.stopband.grape;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.Arguments;

/**
 * One variant of a system, with H = H₀ + drift + Σⱼ scaleⱼ uⱼ Aⱼ. A pulse that is optimised over
 * several works for all of them. The drift is an angular frequency; the weight and the scales have
 * no unit. Immutable, and safe to share between threads.
 */
public final class EnsembleMember {
  final double weight;
  final @Nullable Operator drift;
  final Map<String, Double> scales;

  private EnsembleMember(double weight, @Nullable Operator drift, Map<String, Double> scales) {
    this.weight = weight;
    this.drift = drift;
    this.scales = scales;
  }

  /** The system as it is, with weight 1. */
  public static EnsembleMember nominal() {
    return new EnsembleMember(1, null, Map.of());
  }

  /** Its weight in the mean error. A member of weight 0 is only reported. */
  public EnsembleMember withWeight(double replacement) {
    return new EnsembleMember(
        Arguments.notNegative("a member's weight", replacement), drift, scales);
  }

  /** Adds to the drift, and to that of any earlier call. */
  public EnsembleMember withDrift(Operator further) {
    return new EnsembleMember(weight, drift == null ? further : drift.plus(further), scales);
  }

  /** Multiplies the amplitude of a control, after the {@link Hardware} and any earlier factor. */
  public EnsembleMember withScale(String control, double factor) {
    Map<String, Double> more = new HashMap<>(scales);
    more.merge(
        control,
        Arguments.finite("the scale of control '" + control + "'", factor),
        (a, b) -> a * b);
    return new EnsembleMember(weight, drift, Map.copyOf(more));
  }
}
