package org.stopband.dynamics.internal.equations;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.EquationsMapper;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.LocalizedODEFormats;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.nonstiff.ExplicitRungeKuttaIntegrator;
import org.hipparchus.ode.nonstiff.StepsizeHelper;
import org.hipparchus.ode.nonstiff.interpolators.RungeKuttaStateInterpolator;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.DenseMatrix;

/**
 * Takes the steps of Hipparchus' Dormand-Prince integrators from time 0 to 1, with their tableaux,
 * error estimates and interpolants. Their own loop copies each stage several times and sums the
 * stages entry by entry, which takes longer than a sparse derivative. This one sums whole vectors
 * in place, and computes the stages of the interpolant only when it is asked for a state.
 */
final class DormandPrince {
  /** The right side of an equation. */
  @FunctionalInterface
  interface Slope {
    void write(double time, double[] state, double[] rate);

    /** For states of this size. */
    default OrdinaryDifferentialEquation equation(int size) {
      return new OrdinaryDifferentialEquation() {
        @Override
        public int getDimension() {
          return size;
        }

        @Override
        public double[] computeDerivatives(double time, double[] state) {
          double[] rate = new double[size];
          write(time, state, rate);
          return rate;
        }
      };
    }
  }

  /** Hears of each step that is accepted. */
  @FunctionalInterface
  interface Listener {
    /** {@code states} gives that at a time within the step, in an array that it may use again. */
    void reach(double time, DoubleFunction<double[]> states);
  }

  /** What an integrator of Hipparchus has, or keeps for its subclasses. */
  interface Pair extends ExplicitRungeKuttaIntegrator {
    int getOrder();

    StepsizeHelper getStepSizeHelper();

    ODEStateAndDerivative begin(ExpandableODE equation, ODEState start);

    double initializeStep(boolean forward, int order, double[] scale, ODEStateAndDerivative start);

    double estimateError(double[][] slopes, double[] before, double[] after, double step);

    RungeKuttaStateInterpolator interpolant(
        double[][] slopes,
        ODEStateAndDerivative before,
        ODEStateAndDerivative after,
        EquationsMapper mapper);
  }

  private static final double SAFETY = 0.9;
  private static final double LEAST_FACTOR = 0.2;
  private static final double LARGEST_FACTOR = 10;

  private final Pair pair;
  private final Slope slope;
  private final double[][] tableau;
  private final double[] nodes;

  /** The stage at the end of a step, whose slope starts the next. Later ones only interpolate. */
  private final int closing;

  private final double[][] slopes;
  private final double[] state;
  private final double[] after;
  private final double[] trial;
  private double time;
  private double step;

  /** How many stages of this step have their slopes. */
  private int staged;

  private @Nullable RungeKuttaStateInterpolator weights;

  /** {@link #integrate} will change the state in place. */
  DormandPrince(Pair pair, Slope slope, double[] state) {
    this.pair = pair;
    this.slope = slope;
    this.state = state;
    tableau = pair.getA();
    nodes = pair.getC();
    int last = nodes.length;
    while (nodes[last - 1] != 1) {
      last--;
    }
    closing = last;
    slopes = new double[nodes.length + 1][state.length];
    after = new double[state.length];
    trial = new double[state.length];
  }

  void integrate(Listener listener) {
    StepsizeHelper limits = pair.getStepSizeHelper();
    ODEStateAndDerivative start =
        pair.begin(new ExpandableODE(slope.equation(state.length)), new ODEState(0, state));
    slopes[0] = start.getPrimaryDerivative();
    Arrays.setAll(trial, k -> limits.getTolerance(k, Math.abs(state[k])));
    step = pair.initializeStep(true, pair.getOrder(), trial, start);
    while (true) {
      boolean last = time + step >= 1;
      step = last ? 1 - time : step;
      double error = attempt();
      double scaled =
          step
              * Math.min(
                  LARGEST_FACTOR,
                  Math.max(LEAST_FACTOR, SAFETY * FastMath.pow(error, -1.0 / pair.getOrder())));
      if (error >= 1) {
        step = limits.filterStep(scaled, true, false);
        continue;
      }
      listener.reach(last ? 1 : time + step, this::interpolate);
      System.arraycopy(after, 0, state, 0, state.length);
      if (last) {
        return;
      }
      System.arraycopy(slopes[closing], 0, slopes[0], 0, state.length);
      time += step;
      step = limits.filterStep(scaled, true, time + scaled >= 1);
    }
  }

  /** Returns the error of the step, in units of the tolerance. */
  private double attempt() {
    for (staged = 1; staged <= closing; staged++) {
      stage(staged == closing ? after : trial);
    }
    double error = pair.estimateError(slopes, state, after, step);
    if (Double.isNaN(error)) {
      throw new MathIllegalStateException(
          LocalizedODEFormats.NAN_APPEARING_DURING_INTEGRATION, time + step);
    }
    return error;
  }

  private void stage(double[] point) {
    combine(tableau[staged - 1], point);
    slope.write(time + nodes[staged - 1] * step, point, slopes[staged]);
  }

  private double[] interpolate(double at) {
    for (; staged < slopes.length; staged++) {
      stage(trial);
    }
    if (weights == null) {
      weights = weights();
    }
    combine(weights.getInterpolatedState((at - time) / step).getPrimaryState(), trial);
    return trial;
  }

  /**
   * The interpolant is linear in the slopes, so with unit vectors for them it gives their weights.
   */
  private RungeKuttaStateInterpolator weights() {
    int count = slopes.length;
    double[][] units = new double[count][count];
    for (int k = 0; k < count; k++) {
      units[k][k] = 1;
    }
    return pair.interpolant(
        units,
        new ODEStateAndDerivative(0, new double[count], units[0]),
        new ODEStateAndDerivative(1, pair.getB(), units[closing]),
        new ExpandableODE(slope.equation(count)).getMapper());
  }

  /** out = state + step · Σₖ factors[k] · slopes[k], in loops that the JIT vectorises. */
  private void combine(double[] factors, double[] out) {
    Arrays.fill(out, 0);
    int k = 0;
    for (; k + 3 <= factors.length; k++) {
      if (factors[k] != 0) {
        addThree(factors, k, out);
        k += 2;
      }
    }
    for (; k < factors.length; k++) {
      DenseMatrix.add(out, factors[k], slopes[k]);
    }
    double[] start = state;
    double length = step;
    for (int j = 0; j < out.length; j++) {
      out[j] = start[j] + length * out[j];
    }
  }

  private void addThree(double[] factors, int first, double[] out) {
    double a = factors[first];
    double b = factors[first + 1];
    double c = factors[first + 2];
    double[] x = slopes[first];
    double[] y = slopes[first + 1];
    double[] z = slopes[first + 2];
    for (int j = 0; j < out.length; j++) {
      out[j] = out[j] + a * x[j] + b * y[j] + c * z[j];
    }
  }

  /** The pair of order 8(5, 3). */
  static final class Eighth extends DormandPrince853Integrator implements Pair {
    Eighth(double shortest, double longest, double absolute, double relative) {
      super(shortest, longest, absolute, relative);
    }

    @Override
    public StepsizeHelper getStepSizeHelper() {
      return super.getStepSizeHelper();
    }

    @Override
    public ODEStateAndDerivative begin(ExpandableODE equation, ODEState start) {
      sanityChecks(start, 1);
      return initIntegration(equation, start, 1);
    }

    @Override
    public double estimateError(double[][] slopes, double[] before, double[] after, double step) {
      return super.estimateError(slopes, before, after, step);
    }

    @Override
    public RungeKuttaStateInterpolator interpolant(
        double[][] slopes,
        ODEStateAndDerivative before,
        ODEStateAndDerivative after,
        EquationsMapper mapper) {
      return createInterpolator(true, slopes, before, after, mapper);
    }
  }

  /** The pair of order 5(4). */
  static final class Fifth extends DormandPrince54Integrator implements Pair {
    Fifth(double shortest, double longest, double absolute, double relative) {
      super(shortest, longest, absolute, relative);
    }

    @Override
    public StepsizeHelper getStepSizeHelper() {
      return super.getStepSizeHelper();
    }

    @Override
    public ODEStateAndDerivative begin(ExpandableODE equation, ODEState start) {
      sanityChecks(start, 1);
      return initIntegration(equation, start, 1);
    }

    @Override
    public double estimateError(double[][] slopes, double[] before, double[] after, double step) {
      return super.estimateError(slopes, before, after, step);
    }

    @Override
    public RungeKuttaStateInterpolator interpolant(
        double[][] slopes,
        ODEStateAndDerivative before,
        ODEStateAndDerivative after,
        EquationsMapper mapper) {
      return createInterpolator(true, slopes, before, after, mapper);
    }
  }
}
