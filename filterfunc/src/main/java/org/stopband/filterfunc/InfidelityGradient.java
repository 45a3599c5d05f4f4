package org.stopband.filterfunc;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stopband.dynamics.internal.AmplitudeGradient;
import org.stopband.dynamics.internal.Eigenframes;
import org.stopband.filterfunc.internal.Measure;
import org.stopband.filterfunc.internal.NoiseCost;
import org.stopband.filterfunc.internal.TotalWeight;
import org.stopband.filterfunc.internal.integral.Integral;
import org.stopband.pulse.FrequencyRule;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Flattening;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.Terms;

/**
 * The exact derivative of the total {@link Infidelity} by every amplitude, including the dependence
 * of sensitivities on amplitudes. It costs a small multiple of the filter function, linear in the
 * number of segments. Immutable.
 */
public final class InfidelityGradient {
  private final Terms terms;
  private final double infidelity;
  private final double[][] derivatives;

  private InfidelityGradient(PulseSequence pulse, Segments segments, Measure measure) {
    terms = segments.terms();
    var frames = new Eigenframes(segments);
    int[] owners = IntStream.range(0, segments.count()).toArray();
    double sum = 0;
    if (measure.hasWhite()) {
      int[] pieces = pieces(frames);
      owners =
          Arrays.stream(owners)
              .flatMap(segment -> IntStream.generate(() -> segment).limit(pieces[segment]))
              .toArray();
      frames =
          new Eigenframes(
              segments.select(
                  owners,
                  Arrays.stream(owners)
                      .mapToDouble(segment -> segments.durations[segment] / pieces[segment])
                      .toArray()));
      double[] weights = new TotalWeight(pulse, measure.pairs).total;
      for (int k = 0; k < weights.length; k++) {
        sum +=
            measure.pairs.get(k).multiplicity()
                * measure.white[k]
                * weights[k]
                / terms.subspace.length;
      }
    }
    var gradient = new AmplitudeGradient(frames);
    for (Measure chunk :
        measure.chunks(2L * terms.sources.size() * terms.dimension * terms.dimension)) {
      sum += new NoiseCost(terms, chunk).evaluate(frames, gradient);
    }
    if (!Double.isFinite(sum)) {
      throw new IllegalArgumentException(
          "the infidelity overflows; check the size of the spectrum");
    }
    infidelity = sum;
    double[][] byPiece = gradient.sweep();
    derivatives = new double[byPiece.length][segments.count()];
    for (int control = 0; control < byPiece.length; control++) {
      for (int piece = 0; piece < owners.length; piece++) {
        derivatives[control][owners[piece]] += byPiece[control][piece];
      }
    }
  }

  /** Into how many pieces each segment must be cut for the white floor of an adaptive integral. */
  private static int[] pieces(Eigenframes frames) {
    double[] pieces =
        IntStream.range(0, frames.count())
            .mapToDouble(
                segment ->
                    1 + Math.floor(1.01 * frames.halfAngle(segment) / NoiseCost.LARGEST_HALF_ANGLE))
            .toArray();
    if (Arrays.stream(pieces).sum() > Flattening.MOST_SEGMENTS) {
      throw new IllegalArgumentException(
          "the pulse turns through too many radians for a gradient over an open band; give a grid");
    }
    return Arrays.stream(pieces).mapToInt(count -> (int) count).toArray();
  }

  /** Computes the gradient by the segments of the flattened pulse. */
  public static InfidelityGradient of(PulseSequence pulse, NoiseModel noise, FrequencyRule rule) {
    return new InfidelityGradient(
        pulse, Flattening.of(pulse), Integral.measure(pulse, noise, rule, false));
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
