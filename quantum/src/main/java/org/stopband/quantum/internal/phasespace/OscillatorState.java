package org.stopband.quantum.internal.phasespace;

import java.util.Arrays;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.Arguments;
import org.stopband.quantum.internal.Densities;
import org.stopband.quantum.internal.Matrices;
import org.stopband.quantum.internal.dense.DenseEntries;

/** A checked state of one oscillator, pure or mixed, and its distributions at single points. */
public final class OscillatorState {
  private static final String STATE = "the state";

  final int levels;

  /** A ket's column or a density matrix. With one level they are the same up to a phase. */
  private final ComplexMatrix matrix;

  private OscillatorState(ComplexMatrix matrix) {
    this.matrix = matrix;
    levels = matrix.rows;
  }

  public static OscillatorState of(Ket state) {
    requireOneSubsystem(state.dims());
    return new OscillatorState(Matrices.normalized(STATE, state));
  }

  public static OscillatorState of(Operator density) {
    requireOneSubsystem(density.dims());
    return new OscillatorState(Densities.checked(STATE, density));
  }

  private static void requireOneSubsystem(int[] dims) {
    if (dims.length > 1) {
      throw Arguments.refusal(
          "phase space needs a state of one subsystem, but this has dims %s; reduce it first, with reducedTo(subsystem)",
          Arrays.toString(dims));
    }
  }

  /** Re ρₘₙ. */
  double real(int m, int n) {
    return matrix.columns == 1
        ? matrix.re[m] * matrix.re[n] + matrix.im[m] * matrix.im[n]
        : matrix.re[m * levels + n];
  }

  /** Im ρₘₙ. */
  double imaginary(int m, int n) {
    return matrix.columns == 1
        ? matrix.im[m] * matrix.re[n] - matrix.re[m] * matrix.im[n]
        : matrix.im[m * levels + n];
  }

  /** W = Σ ρₘₙ (−1)ⁿ ⟨m|D(2α)|n⟩* / π for α = (x + ip)/√2, one diagonal of ρ at a time. */
  public double wigner(double x, double p) {
    Arguments.allFinite("x and p", x, p);
    double radius = Math.sqrt(2) * Math.hypot(x, p);
    double angle = Math.atan2(p, x);
    double sum = 0;
    for (int offset = 0; offset < levels; offset++) {
      double[] elements = OscillatorFunctions.displacement(levels - offset, offset, radius);
      double re = 0;
      double im = 0;
      for (int n = 0; n < elements.length; n++) {
        double element = n % 2 == 0 ? elements[n] : -elements[n];
        re += element * real(n + offset, n);
        im += element * imaginary(n + offset, n);
      }
      sum += offset == 0 ? re : 2 * (re * Math.cos(offset * angle) + im * Math.sin(offset * angle));
    }
    return sum / Math.PI;
  }

  public double husimi(double x, double p) {
    Arguments.allFinite("x and p", x, p);
    double[] amplitudes = OscillatorFunctions.coherent(levels, Math.hypot(x, p) / Math.sqrt(2));
    return probability(amplitudes, Math.atan2(p, x)) / (2 * Math.PI);
  }

  public double[] quadrature(double angle, double... values) {
    Arguments.allFinite("the angle", angle);
    double reduced = Math.atan2(Math.sin(angle), Math.cos(angle));
    return Arrays.stream(Arguments.allFinite("the quadrature's value", values))
        .map(value -> probability(OscillatorFunctions.hermite(levels, value), reduced))
        .toArray();
  }

  /** ⟨v|ρ|v⟩ for vₙ = amplitudes[n] exp(i n angle). */
  private double probability(double[] amplitudes, double angle) {
    var vector = new ComplexMatrix(levels, 1);
    for (int n = 0; n < levels; n++) {
      vector.re[n] = amplitudes[n] * Math.cos(n * angle);
      vector.im[n] = amplitudes[n] * Math.sin(n * angle);
    }
    if (matrix.columns == 1) {
      double overlap = DenseEntries.inner(vector, matrix).abs();
      return overlap * overlap;
    }
    return Math.max(0, vector.realInner(matrix.times(vector)));
  }
}
