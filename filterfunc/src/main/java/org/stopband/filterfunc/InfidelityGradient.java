package org.stopband.filterfunc;

import org.stopband.dynamics.internal.AmplitudeGradient;
import org.stopband.dynamics.internal.Eigenframes;
import org.stopband.filterfunc.internal.correlation.DiscreteSpectrum;
import org.stopband.filterfunc.internal.gradient.NoiseCost;
import org.stopband.filterfunc.internal.integral.Integral;
import org.stopband.pulse.FrequencyRule;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Flattening;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.Terms;

/**
 * The exact derivative ∂I/∂u of the total {@link Infidelity} by every amplitude, including the
 * dependence of sensitivities on amplitudes. It costs a small multiple of the filter function,
 * linear in the number of segments. It has the inverse unit of u. Immutable, and safe to share
 * between threads.
 */
public final class InfidelityGradient {
  private final Terms terms;
  private final double infidelity;
  private final double[][] derivatives;

  private InfidelityGradient(Segments segments, DiscreteSpectrum spectrum) {
    terms = segments.terms();
    var frames = new Eigenframes(segments);
    var gradient = new AmplitudeGradient(frames);
    infidelity = new NoiseCost(terms, spectrum).evaluate(frames, 1, gradient);
    derivatives = gradient.sweep();
  }

  /** Computes the gradient by the segments of the flattened pulse. */
  public static InfidelityGradient of(PulseSequence pulse, NoiseModel noise, FrequencyRule rule) {
    return new InfidelityGradient(
        Flattening.of(pulse), Integral.discretize(pulse, noise, rule, false));
  }

  /** The total infidelity that was differentiated. */
  public double infidelity() {
    return infidelity;
  }

  /** ∂I/∂u for the amplitude u of this control on each segment. */
  public double[] values(String control) {
    return derivatives[terms.control(control)].clone();
  }
}
