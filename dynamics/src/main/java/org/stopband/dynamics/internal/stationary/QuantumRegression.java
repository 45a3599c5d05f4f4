package org.stopband.dynamics.internal.stationary;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.stream.DoubleStream;
import org.stopband.dynamics.internal.equations.ExactStepper;
import org.stopband.dynamics.internal.equations.Generator;
import org.stopband.dynamics.internal.equations.LindbladEquation;
import org.stopband.dynamics.internal.equations.OpenSystem;
import org.stopband.dynamics.internal.equations.Stepper;
import org.stopband.dynamics.internal.simulation.OutputSchedule;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.Monitor;
import org.stopband.kernels.SortOrder;
import org.stopband.kernels.dense.PackedHermitian;
import org.stopband.quantum.Complex;

/**
 * tr(A Λ(σ)) for any matrices A and σ, where Λ is the evolution over a delay. σ = X + iY travels as
 * two Hermitian matrices, scaled to size 1 since the integrators have an absolute tolerance.
 */
public final class QuantumRegression {
  final double[] real;
  final double[] imaginary;

  /** tr(A σ) = Σₖ (probeRealₖ + i probeImaginaryₖ)(realₖ + i imaginaryₖ). */
  final double[] probeReal;

  final double[] probeImaginary;

  private final LindbladEquation equation;

  public QuantumRegression(ComplexMatrix observed, ComplexMatrix start) {
    double normalizer = start.normalizer();
    real = part(start, normalizer, 0);
    imaginary = part(start, 0, -normalizer);
    probeReal = part(observed, 1 / normalizer, 0);
    probeImaginary = part(observed, 0, -1 / normalizer);
    equation = new LindbladEquation(start.rows, 2);
  }

  private static double[] part(ComplexMatrix matrix, double real, double imaginary) {
    return PackedHermitian.pack(matrix.scaled(real, imaginary).hermitianPart());
  }

  /** The delay, if it is finite and not negative. */
  public static double checked(double delay) {
    if (!(delay >= 0 && Double.isFinite(delay))) {
      throw new IllegalArgumentException("a delay must be finite and at least 0, but is " + delay);
    }
    return delay;
  }

  /** Under a constant generator. The monitor counts the delays. */
  public Complex[] values(Generator generator, double[] delays, Monitor monitor) {
    Arrays.stream(delays).forEach(QuantumRegression::checked);
    Complex[] values = new Complex[delays.length];
    double[] state = start();
    double reached = 0;
    int done = 0;
    for (int k : SortOrder.of(delays.length, j -> delays[j])) {
      ExactStepper.advance(equation, generator, delays[k] - reached, state, monitor);
      reached = delays[k];
      values[k] = read(state);
      monitor.reach(++done);
    }
    return values;
  }

  /** From a time within the pulse to some that are no earlier. */
  public Complex[] values(
      OpenSystem system, Stepper stepper, double time, double[] later, Monitor monitor) {
    double[] times = DoubleStream.concat(DoubleStream.of(time), Arrays.stream(later)).toArray();
    var schedule = new OutputSchedule(system, times);
    Complex[] values = new Complex[later.length + 1];
    ObjIntConsumer<double[]> output = (state, k) -> values[k] = read(state);
    schedule.run(stepper, equation, start(), /* resumed= */ true, output, monitor);
    return Arrays.copyOfRange(values, 1, values.length);
  }

  private double[] start() {
    return DoubleStream.concat(Arrays.stream(real), Arrays.stream(imaginary)).toArray();
  }

  private Complex read(double[] state) {
    Complex sum = new Complex(0, 0);
    for (int k = 0; k < real.length; k++) {
      var probe = new Complex(probeReal[k], probeImaginary[k]);
      sum = sum.plus(probe.times(new Complex(state[k], state[real.length + k])));
    }
    return sum;
  }
}
