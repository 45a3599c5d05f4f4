package org.stopband.filterfunc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.stopband.filterfunc.internal.correlation.Correlator;
import org.stopband.filterfunc.internal.correlation.OrderedIntegral;
import org.stopband.kernels.Heap;
import org.stopband.kernels.Parallel;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Basis;
import org.stopband.quantum.Complex;
import org.stopband.quantum.internal.BasisMatrices;
import org.stopband.quantum.internal.Dims;

/**
 * The time-ordered filter function of two sources:
 *
 * <pre>F⁽²⁾ₐᵦ,ₖₗ(ω) = ∫₀^τ dt ∫₀^t dt′ exp(−iω(t − t′)) tr(B̃ₐ(t) Cₖ) tr(B̃ᵦ(t′) Cₗ)</pre>
 *
 * <p>Integrating Re(Sₐᵦ F⁽²⁾) gives the frequency shifts, but {@link ErrorProcess} finds those
 * without these 16 d⁴ bytes per frequency. F⁽²⁾ has the unit of the {@link FilterFunction}.
 * Immutable, and safe to share between threads.
 */
public final class SecondOrderFilterFunction {
  /** How many frequencies share one pass through the sequence. */
  private static final int AT_ONCE = 24;

  private final int area;

  /** The real and then the imaginary matrix of each frequency. */
  private final double[][] matrices;

  private SecondOrderFilterFunction(
      PulseSequence pulse, double[] omega, String a, String b, Basis basis) {
    area = basis.size();
    matrices = new double[2 * omega.length][];
    double[] rows = BasisMatrices.packedRows(basis);
    Parallel.forEach(
        (omega.length + AT_ONCE - 1) / AT_ONCE,
        1e7,
        pass -> {
          double[] some =
              Arrays.copyOfRange(
                  omega, pass * AT_ONCE, Math.min(omega.length, (pass + 1) * AT_ONCE));
          List<Correlator> lines = new ArrayList<>();
          for (int k = 0; k < some.length; k++) {
            // A line of weight 1 picks the real part, and one of weight −i the imaginary part.
            lines.add(new Correlator(2 * k, a, b, k, new double[] {1}, new double[] {0}, 0));
            lines.add(new Correlator(2 * k + 1, a, b, k, new double[] {0}, new double[] {-1}, 0));
          }
          double[][] packed = OrderedIntegral.of(pulse, some, lines, lines.size());
          for (int k = 0; k < packed.length; k++) {
            matrices[2 * pass * AT_ONCE + k] = BasisMatrices.inBasis(rows, packed[k], area);
          }
        });
  }

  /**
   * Computes it for the later source a and the earlier source b, which may be the same.
   *
   * @throws IllegalArgumentException if it would not fit the heap
   */
  public static SecondOrderFilterFunction of(
      PulseSequence pulse, Frequencies omega, String a, String b, Basis basis) {
    pulse.noiseOperator(a);
    pulse.noiseOperator(b);
    Dims.common("the basis", pulse.dims(), basis.dims());
    Heap.require(
        "a second-order filter function at " + omega.size() + " frequencies",
        16.0 * basis.size() * basis.size() * omega.size());
    return new SecondOrderFilterFunction(pulse, omega.values(), a, b, basis);
  }

  /** The entry for two basis elements, at each frequency. */
  public Complex[] values(int k, int l) {
    int entry = Objects.checkIndex(k, area) * area + Objects.checkIndex(l, area);
    Complex[] values = new Complex[matrices.length / 2];
    Arrays.setAll(
        values,
        frequency ->
            new Complex(matrices[2 * frequency][entry], matrices[2 * frequency + 1][entry]));
    return values;
  }
}
