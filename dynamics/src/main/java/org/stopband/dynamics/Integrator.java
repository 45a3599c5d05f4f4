package org.stopband.dynamics;

import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.internal.ExactStepper;
import org.stopband.dynamics.internal.OdeStepper;
import org.stopband.dynamics.internal.OdeStepper.Method;
import org.stopband.dynamics.internal.Stepper;

/**
 * How a {@link Simulation} crosses a segment. The ODE integrators are those of Hipparchus. They
 * restart at every edge, interpolate between their steps, and never form the d² × d² matrix.
 *
 * <p>Tolerances have no units, and a step is in the pulse's unit of time. Immutable, and safe to
 * share between threads.
 */
public final class Integrator {
  private final @Nullable Method method;
  private final double relative;
  private final double absolute;
  private final double maxStep;

  private Integrator(@Nullable Method method, double relative, double absolute, double maxStep) {
    this.method = method;
    this.relative = relative;
    this.absolute = absolute;
    this.maxStep = maxStep;
  }

  private static Integrator of(@Nullable Method method) {
    return new Integrator(method, 1e-10, 1e-12, Double.POSITIVE_INFINITY);
  }

  /** Exponentials, exact to rounding error. It takes no smooth amplitudes, and has no options. */
  public static Integrator exact() {
    return of(null);
  }

  /** Dormand-Prince 8(5,3), the best at tight tolerances. */
  public static Integrator dormandPrince853() {
    return of(Method.DORMAND_PRINCE_853);
  }

  /** Dormand-Prince 5(4), for loose tolerances and short segments. */
  public static Integrator dormandPrince54() {
    return of(Method.DORMAND_PRINCE_54);
  }

  /** Adams-Moulton, a multistep method for long smooth segments. */
  public static Integrator adams() {
    return of(Method.ADAMS);
  }

  /** The error of each step, on the entries of the state, in place of 1e-10 and 1e-12. */
  public Integrator withTolerances(double relative, double absolute) {
    requireOde("tolerances");
    if (!(relative >= 1e-14 && relative < 1)) {
      throw new IllegalArgumentException(
          "the relative tolerance must lie from 1e-14 to below 1, but is " + relative);
    }
    if (!(absolute > 0 && absolute < 1)) {
      throw new IllegalArgumentException(
          "the absolute tolerance must lie between 0 and 1, but is " + absolute);
    }
    return new Integrator(method, relative, absolute, maxStep);
  }

  /** The longest step, for an amplitude with a feature too narrow to be found. */
  public Integrator withMaxStep(double time) {
    requireOde("a longest step");
    if (!(time > 0)) {
      throw new IllegalArgumentException("the longest step must be above zero, but is " + time);
    }
    return new Integrator(method, relative, absolute, time);
  }

  private void requireOde(String option) {
    if (isExact()) {
      throw new IllegalArgumentException(
          "the exact route has no use for " + option + "; choose an ODE integrator");
    }
  }

  boolean isExact() {
    return method == null;
  }

  Stepper stepper() {
    return method == null
        ? new ExactStepper()
        : new OdeStepper(method, relative, absolute, maxStep);
  }

  @Override
  public String toString() {
    return method == null ? "exact" : method + " with tolerances " + relative + " and " + absolute;
  }
}
