package org.stopband.filterfunc;

import java.util.Arrays;
import org.stopband.filterfunc.internal.gradient.FilterDerivatives;
import org.stopband.kernels.Heap;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Flattening;
import org.stopband.pulse.internal.NotFiniteException;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.Terms;

/**
 * The exact derivative ∂F(ω)/∂u of each {@link FilterFunction} by every amplitude, at every
 * frequency. It includes leakage, and the dependence of sensitivities on amplitudes. Time and
 * memory grow as segments times frequencies; {@link InfidelityGradient} is cheaper if only an
 * integral is wanted. It has the unit of F over that of u. Immutable, and safe to share between
 * threads.
 */
public final class FilterFunctionGradient {
  /** The rest of the heap is left for the work, and for the caller. */
  private static final double HEAP_SHARE = 0.7;

  /**
   * The header of an array and the reference to it take about as much room as this many numbers.
   */
  private static final int ROW_OVERHEAD = 3;

  private final Terms terms;

  /** By source, control, segment and frequency. */
  private final double[][][][] derivatives;

  private FilterFunctionGradient(Segments segments, Frequencies omega) {
    terms = segments.terms();
    derivatives = FilterDerivatives.of(segments, omega.values());
    for (int source = 0; source < derivatives.length; source++) {
      if (!Arrays.stream(derivatives[source])
          .flatMap(Arrays::stream)
          .allMatch(row -> Arrays.stream(row).allMatch(Double::isFinite))) {
        throw new NotFiniteException(
            "the derivative of the filter function of noise source '%s' overflows; use units in which times and rates are nearer 1"
                .formatted(terms.sourceNames.get(source)));
      }
    }
  }

  /**
   * Computes the derivatives for every source and control.
   *
   * @throws IllegalArgumentException if they would not fit the heap
   */
  public static FilterFunctionGradient of(PulseSequence pulse, Frequencies omega) {
    requireMemory(pulse, omega);
    return new FilterFunctionGradient(Flattening.of(pulse), omega);
  }

  private static void requireMemory(PulseSequence pulse, Frequencies omega) {
    // One table more, for the copy that values() returns.
    double tables = (double) pulse.sources().size() * pulse.controls().size() + 1;
    long segments = pulse.segmentCount();
    double needed = tables * segments * (omega.size() + ROW_OVERHEAD) * Double.BYTES / HEAP_SHARE;
    Heap.require(
        "differentiating %s filter functions by %s controls on %s segments at %s frequencies"
            .formatted(pulse.sources().size(), pulse.controls().size(), segments, omega.size()),
        needed);
  }

  /**
   * ∂F(ω)/∂u for the filter function of this source and the amplitude u of this control, by segment
   * of the flattened pulse and then by frequency.
   */
  public double[][] values(String source, String control) {
    return Arrays.stream(derivatives[terms.source(source)][terms.control(control)])
        .map(double[]::clone)
        .toArray(double[][]::new);
  }
}
