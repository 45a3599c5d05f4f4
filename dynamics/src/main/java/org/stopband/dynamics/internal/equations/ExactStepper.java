package org.stopband.dynamics.internal.equations;

import java.util.function.DoubleConsumer;
import org.stopband.kernels.Monitor;
import org.stopband.kernels.RealMatrix;
import org.stopband.kernels.exponential.LinearMap;
import org.stopband.kernels.exponential.TaylorSeries;

/**
 * y ← exp(𝓛t) y to rounding error, by whichever costs less: the matrix exponential, or its action
 * on the vector, as a Taylor series in steps of bounded norm.
 */
public final class ExactStepper implements Stepper {
  private static final double MOST_STEPS = 1e9;

  @Override
  public void advance(Equation equation, Span span, double[] state, Monitor monitor) {
    Generator generator = span.generator();
    double[] offsets = span.offsets();
    double reached = 0;
    for (int k = 0; k <= offsets.length; k++) {
      double next = k < offsets.length ? offsets[k] : span.length();
      double begin = generator.start() + reached;
      advance(equation, generator, next - reached, state, done -> monitor.reach(begin + done));
      reached = next;
      monitor.reach(generator.start() + reached);
      if (k < offsets.length) {
        span.output().accept(state, k);
      }
    }
  }

  /** Advances the state in place under a constant generator. */
  public static void advance(
      Equation equation, Generator generator, double time, double[] state, Monitor monitor) {
    advance(equation, generator, time, state, done -> monitor.check());
  }

  private static void advance(
      Equation equation,
      Generator generator,
      double time,
      double[] state,
      DoubleConsumer progress) {
    double norm = equation.normBound(generator) * time;
    if (norm == 0) {
      return;
    }
    double steps = TaylorSeries.steps(norm);
    if (steps * TaylorSeries.MOST_TERMS * equation.derivativeFlops(generator)
            > equation.exponentialFlops(generator, time)
        && Double.isFinite(steps)) {
      equation.exponentiate(generator, time, state);
      return;
    }
    if (!(steps <= MOST_STEPS)) {
      throw new IllegalArgumentException(
          "the segment at t = %s spans %s radians or decay times, too many for a system of this size; use a rotating frame"
              .formatted(generator.start(), steps * TaylorSeries.STEP_NORM));
    }
    LinearMap<RealMatrix> map =
        (in, out) -> {
          equation.derivative(generator, 0, in.re, out.re);
          out.set(time / steps, out);
        };
    var column = new RealMatrix(state.length, 1, state);
    var series = new TaylorSeries<>(column, false);
    for (int step = 0; step < steps; step++) {
      progress.accept(time * step / steps);
      series.addExcess(map, column, column);
    }
  }
}
