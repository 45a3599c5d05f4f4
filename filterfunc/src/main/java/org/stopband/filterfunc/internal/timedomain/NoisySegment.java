package org.stopband.filterfunc.internal.timedomain;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.stopband.dynamics.internal.unitary.Eigenframes;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Flattening;
import org.stopband.pulse.internal.Segments;
import org.stopband.quantum.internal.Matrices;

/**
 * One noise operator on one segment: B̃(t) = W† (Xₘₙ exp(i(Eₘ − Eₙ)(t − t_mid))) W. Nobody changes
 * the arrays.
 */
public final class NoisySegment {
  public final double start;
  public final double length;

  /** X, with its sensitivity. */
  final ComplexMatrix operator;

  /** W†, and its rows in the subspace, P W†. */
  final ComplexMatrix frame;

  final ComplexMatrix subspaceFrame;

  /** The share of each Xₘₙ in tr(P B̃)/√d_c. */
  final ComplexMatrix trace;

  /** The distinct Eₘ − Eₙ, ascending and so symmetric about the zero in the middle. */
  final double[] gaps;

  /** The index in {@link #gaps} of each entry (m, n), by rows. */
  final int[] gapOf;

  private NoisySegment(Eigenframes frames, int segment, ComplexMatrix noise) {
    int size = frames.dimension;
    int[] subspace = frames.segments.terms().subspace;
    start = frames.times[segment];
    length = frames.segments.durations[segment];
    operator = noise.conjugatedBy(frames.vectors(segment));
    frame = frames.frame(segment).adjoint();
    subspaceFrame = Matrices.isometry(size, subspace).adjointTimes(frame);
    ComplexMatrix projector =
        subspaceFrame.adjointTimes(subspaceFrame).scaled(1 / Math.sqrt(subspace.length), 0);
    trace = new ComplexMatrix(size, size);
    for (int k = 0; k < size * size; k++) {
      trace.re[k] = operator.re[k] * projector.re[k] + operator.im[k] * projector.im[k];
      trace.im[k] = operator.im[k] * projector.re[k] - operator.re[k] * projector.im[k];
    }
    double[] energies = frames.energies(segment);
    double[] all = new double[size * size];
    // Adding zero turns −0.0 into 0.0.
    Arrays.setAll(all, k -> energies[k / size] - energies[k % size] + 0.0);
    gaps = Arrays.stream(all).sorted().distinct().toArray();
    gapOf = Arrays.stream(all).mapToInt(gap -> Arrays.binarySearch(gaps, gap)).toArray();
  }

  /** The segments on which a source acts for some time, earliest first. */
  public static List<NoisySegment> of(PulseSequence pulse, String name) {
    Segments segments = Flattening.of(pulse);
    int source = segments.terms().source(name);
    ComplexMatrix noise = segments.terms().sources.get(source).matrix().tracelessPart();
    double[] sensitivities = segments.sensitivities[source];
    var frames = new Eigenframes(segments);
    return IntStream.range(0, segments.count())
        .filter(segment -> segments.durations[segment] > 0 && sensitivities[segment] != 0)
        .mapToObj(
            segment -> new NoisySegment(frames, segment, noise.scaled(sensitivities[segment], 0)))
        .toList();
  }

  /** The highest frequency in B̃(t). */
  double spread() {
    return gaps[gaps.length - 1];
  }

  /** ∫ dt ‖B̃(t)‖. */
  public double reach() {
    return length * operator.norm();
  }
}
