package org.stopband.dynamics.internal.stationary;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stopband.dynamics.internal.ExactStepper;
import org.stopband.dynamics.internal.Generator;
import org.stopband.dynamics.internal.Lindblad;
import org.stopband.dynamics.internal.Model;
import org.stopband.dynamics.internal.Schedule;
import org.stopband.dynamics.internal.Stepper;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.Monitor;
import org.stopband.kernels.dense.PackedHermitian;
import org.stopband.quantum.Complex;

/**
 * tr(A Λ(σ)) for any matrices A and σ, where Λ is the evolution over a delay. σ = X + iY travels as
 * two Hermitian matrices, scaled to size 1 since the integrators have an absolute tolerance.
 */
public final class Regression {
  final double[] real;
  final double[] imaginary;

  /** tr(A σ) = Σₖ probeₖ (realₖ + i imaginaryₖ). */
  final Complex[] probe;

  private final Lindblad equation;

  public Regression(ComplexMatrix observed, ComplexMatrix start) {
    double normalizer = start.normalizer();
    real = part(start, normalizer, 0);
    imaginary = part(start, 0, -normalizer);
    double[] even = part(observed, 1 / normalizer, 0);
    double[] odd = part(observed, 0, -1 / normalizer);
    probe =
        IntStream.range(0, even.length)
            .mapToObj(k -> new Complex(even[k], odd[k]))
            .toArray(Complex[]::new);
    equation = new Lindblad(start.rows, 2);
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
    Arrays.stream(delays).forEach(Regression::checked);
    Complex[] values = new Complex[delays.length];
    double[] state = start();
    double reached = 0;
    int done = 0;
    for (int k :
        IntStream.range(0, delays.length)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> delays[j]))
            .toList()) {
      ExactStepper.advance(equation, generator, delays[k] - reached, state, monitor);
      reached = delays[k];
      values[k] = read(state);
      monitor.reach(++done);
    }
    return values;
  }

  /** From a time within the pulse to some that are no earlier. */
  public Complex[] values(
      Model system, Stepper stepper, double time, double[] later, Monitor monitor) {
    var schedule =
        new Schedule(
            system, DoubleStream.concat(DoubleStream.of(time), Arrays.stream(later)).toArray());
    Complex[] values = new Complex[later.length + 1];
    schedule.run(stepper, equation, start(), true, (state, k) -> values[k] = read(state), monitor);
    return Arrays.copyOfRange(values, 1, values.length);
  }

  private double[] start() {
    return DoubleStream.concat(Arrays.stream(real), Arrays.stream(imaginary)).toArray();
  }

  private Complex read(double[] state) {
    Complex sum = new Complex(0, 0);
    for (int k = 0; k < probe.length; k++) {
      sum = sum.plus(probe[k].times(new Complex(state[k], state[probe.length + k])));
    }
    return sum;
  }
}
