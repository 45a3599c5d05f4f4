package org.stopband.dynamics;

import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.internal.equations.OdeStepper;
import org.stopband.dynamics.internal.equations.OdeStepper.Method;

/**
 * How a {@link Simulation} crosses a segment. The ODE integrators are those of Hipparchus. They
 * restart at every edge, interpolate between their steps, and never form the d² × d² matrix.
 *
 * <p>Tolerances have no units, and a step is in the pulse's unit of time. Immutable, and safe to
 * share between threads.
 */
public final class Integrator {
  /** Null for the exact route. */
  final @Nullable OdeStepper ode;

  private Integrator(@Nullable OdeStepper ode) {
    this.ode = ode;
  }

  private static Integrator of(Method method) {
    return new Integrator(OdeStepper.of(method));
  }

  /** Exponentials, exact to rounding error. It takes no smooth amplitudes, and has no options. */
  public static Integrator exact() {
    return new Integrator(null);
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
    OdeStepper old = requireOde("tolerances");
    if (!(relative >= 1e-14 && relative < 1)) {
      throw new IllegalArgumentException(
          "the relative tolerance must lie from 1e-14 to below 1, but is " + relative);
    }
    if (!(absolute > 0 && absolute < 1)) {
      throw new IllegalArgumentException(
          "the absolute tolerance must lie between 0 and 1, but is " + absolute);
    }
    return new Integrator(new OdeStepper(old.method(), relative, absolute, old.maxStep()));
  }

  /** The longest step, for an amplitude with a feature too narrow to be found. */
  public Integrator withMaxStep(double time) {
    OdeStepper old = requireOde("a longest step");
    if (!(time > 0)) {
      throw new IllegalArgumentException("the longest step must be above zero, but is " + time);
    }
    return new Integrator(new OdeStepper(old.method(), old.relative(), old.absolute(), time));
  }

  private OdeStepper requireOde(String option) {
    if (ode == null) {
      throw new IllegalArgumentException(
          "the exact route has no use for " + option + "; choose an ODE integrator");
    }
    return ode;
  }

  @Override
  public String toString() {
    return ode == null ? "exact" : ode.toString();
  }
}
