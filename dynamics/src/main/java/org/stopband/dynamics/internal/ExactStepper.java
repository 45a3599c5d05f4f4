package org.stopband.dynamics.internal;

import java.util.function.DoubleConsumer;
import java.util.function.ObjIntConsumer;
import org.stopband.kernels.Monitor;

/**
 * y ← exp(𝓛t) y to rounding error, by whichever costs less: the matrix exponential, or its action
 * on the vector, as a Taylor series in steps of bounded norm.
 */
public final class ExactStepper implements Stepper {
  /** The norm of one step. Its largest term is twice the state, so little cancels. */
  private static final double STEP_NORM = 2;

  private static final int MOST_TERMS = 26;
  private static final double MOST_STEPS = 1e9;

  @Override
  public void advance(
      Equation equation,
      Generator generator,
      double length,
      double longestStep,
      double[] state,
      double[] offsets,
      ObjIntConsumer<double[]> output,
      Monitor monitor) {
    double reached = 0;
    for (int k = 0; k <= offsets.length; k++) {
      double next = k < offsets.length ? offsets[k] : length;
      double begin = generator.start + reached;
      advance(equation, generator, next - reached, state, done -> monitor.reach(begin + done));
      reached = next;
      monitor.reach(generator.start + reached);
      if (k < offsets.length) {
        output.accept(state, k);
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
    double steps = Math.ceil(equation.normBound(generator) * time / STEP_NORM);
    if (steps == 0) {
      return;
    }
    if (steps * MOST_TERMS * equation.derivativeFlops(generator)
            > equation.exponentialFlops(generator, time)
        && Double.isFinite(steps)) {
      equation.exponentiate(generator, time, state);
      return;
    }
    if (!(steps <= MOST_STEPS)) {
      throw new IllegalArgumentException(
          "the segment at t = "
              + generator.start
              + " spans "
              + steps * STEP_NORM
              + " radians or decay times, too many for a system of this size; use a rotating frame");
    }
    double[] term = new double[state.length];
    double[] next = new double[state.length];
    for (int step = 0; step < steps; step++) {
      progress.accept(time * step / steps);
      taylorStep(equation, generator, time / steps, state, term, next);
    }
  }

  private static void taylorStep(
      Equation equation,
      Generator generator,
      double time,
      double[] state,
      double[] term,
      double[] next) {
    System.arraycopy(state, 0, term, 0, state.length);
    for (int order = 1; order <= MOST_TERMS; order++) {
      equation.derivative(generator, 0, term, next);
      double termSquares = 0;
      double stateSquares = 0;
      for (int k = 0; k < state.length; k++) {
        term[k] = next[k] * (time / order);
        state[k] += term[k];
        termSquares += term[k] * term[k];
        stateSquares += state[k] * state[k];
      }
      // Each later term is at most STEP_NORM/order times the one before.
      if (termSquares <= 0x1p-110 * stateSquares) {
        return;
      }
    }
  }
}
