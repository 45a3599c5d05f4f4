package org.stopband.filterfunc;

import java.util.List;
import org.stopband.dynamics.internal.unitary.AmplitudeGradient;
import org.stopband.dynamics.internal.unitary.Eigenframes;
import org.stopband.filterfunc.internal.correlation.DiscreteSpectrum;
import org.stopband.filterfunc.internal.gradient.NoiseCost;
import org.stopband.filterfunc.internal.integral.Integral;
import org.stopband.pulse.FrequencyRule;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Flattening;
import org.stopband.pulse.internal.Occurrences;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.Terms;

/**
 * The exact derivative ∂I/∂u of the total {@link Infidelity} by every amplitude, including the
 * dependence of sensitivities on amplitudes. It costs a small multiple of the filter function,
 * linear in the number of segments. It has the inverse unit of u. Immutable, and safe to share
 * between threads.
 */
public final class InfidelityGradient {
  private final PulseSequence pulse;
  private final Terms terms;
  private final double infidelity;
  private final double[][] derivatives;

  private InfidelityGradient(PulseSequence pulse, Segments segments, DiscreteSpectrum spectrum) {
    this.pulse = pulse;
    terms = segments.terms();
    var frames = new Eigenframes(segments);
    var gradient = new AmplitudeGradient(frames);
    infidelity = new NoiseCost(terms, spectrum).evaluate(frames, 1, gradient);
    derivatives = gradient.sweep();
  }

  /** Computes the gradient by the segments of the flattened pulse. */
  public static InfidelityGradient of(PulseSequence pulse, NoiseModel noise, FrequencyRule rule) {
    return new InfidelityGradient(
        pulse, Flattening.of(pulse), Integral.discretize(pulse, noise, rule, false));
  }

  /** The total infidelity that was differentiated. */
  public double infidelity() {
    return infidelity;
  }

  /** ∂I/∂u for the amplitude u of this control on each segment. */
  public double[] values(String control) {
    return derivatives[terms.control(control)].clone();
  }

  /**
   * ∂I/∂u on each segment of a part, when u changes in all occurrences of that part together.
   *
   * @param part the very object that was concatenated or repeated, at any depth, to make the pulse
   */
  public double[] values(String control, PulseSequence part) {
    var occurrences = new Occurrences();
    occurrences.add(part, List.of());
    double[] sum = occurrences.sums(pulse, derivatives[terms.control(control)]).get(part);
    if (sum == null) {
      throw new IllegalArgumentException(
          "the part does not occur in the pulse; it must be the object that was concatenated or repeated, and no copy, slice or part side by side");
    }
    return sum;
  }
}
