package org.stopband.dynamics.internal.equations;

import java.util.function.DoubleFunction;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.LocalizedODEFormats;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.AdamsMoultonIntegrator;
import org.stopband.kernels.Monitor;
import org.stopband.pulse.internal.AmplitudeCurves;
import org.stopband.pulse.internal.features.Stretch;

/**
 * One of Hipparchus' integrators, started afresh on each segment, and within it on each {@link
 * Stretch} of its curves. Its time runs from 0 to 1 there, because its own thresholds are absolute.
 */
public record OdeStepper(Method method, double relative, double absolute, double maxStep)
    implements Stepper {
  /** The integrators. */
  public enum Method {
    DORMAND_PRINCE_853,
    DORMAND_PRINCE_54,
    ADAMS
  }

  private static final double SHORTEST_STEP = 1e-14;
  private static final int ADAMS_STEPS = 6;

  /** An explicit method needs about one step for each radian or decay time. */
  private static final double LARGEST_NORM = 1e9;

  /** With the default tolerances. */
  public static OdeStepper of(Method method) {
    return new OdeStepper(method, 1e-10, 1e-12, Double.POSITIVE_INFINITY);
  }

  @Override
  public String toString() {
    return method + " with tolerances " + relative + " and " + absolute;
  }

  @Override
  public void advance(Equation equation, Span span, double[] state, Monitor monitor) {
    Generator generator = span.generator();
    double length = span.length();
    double longest = Math.min(span.longestStep(), maxStep);
    double steps = Math.max(equation.normBound(generator) * length, length / longest);
    if (!(steps <= LARGEST_NORM)) {
      throw new IllegalArgumentException(
          "the step size collapses at t = %s: the segment there would take about %s steps; use the exact route, or a rotating frame"
              .formatted(generator.start(), steps));
    }
    var sampler = new DenseOutput(span, monitor);
    try {
      for (Stretch stretch :
          AmplitudeCurves.stretches(generator.curves(), generator.skipped(), length)) {
        sampler.stretch = stretch;
        integrate(
            Math.min(1, Math.min(longest, stretch.step()) / stretch.length()),
            scaled(equation, generator, stretch),
            state,
            sampler);
      }
    } catch (MathRuntimeException failure) {
      var collapse = LocalizedODEFormats.MINIMAL_STEPSIZE_REACHED_DURING_INTEGRATION;
      String cause =
          failure.getSpecifier().equals(collapse)
              ? "the step size collapses"
              : "the integrator fails (" + failure.getMessage() + ")";
      throw new IllegalArgumentException(
          "%s at t = %s; an amplitude may jump or diverge there, so put a segment's edge at that time or loosen the tolerances"
              .formatted(cause, sampler.reached),
          failure);
    }
    while (sampler.next < span.offsets().length) {
      span.output().accept(state, sampler.next++);
    }
  }

  private void integrate(
      double longest, DormandPrince.Slope slope, double[] state, DenseOutput sampler) {
    if (method != Method.ADAMS) {
      DormandPrince.Pair pair =
          method == Method.DORMAND_PRINCE_853
              ? new DormandPrince.Eighth(SHORTEST_STEP, longest, absolute, relative)
              : new DormandPrince.Fifth(SHORTEST_STEP, longest, absolute, relative);
      new DormandPrince(pair, slope, state).integrate(sampler);
      return;
    }
    // Its starter must take several steps before the segment ends.
    var adams =
        new AdamsMoultonIntegrator(
            ADAMS_STEPS, SHORTEST_STEP, Math.min(longest, 0.5 / ADAMS_STEPS), absolute, relative);
    adams.addStepHandler(
        step ->
            sampler.reach(
                step.getCurrentState().getTime(),
                time -> step.getInterpolatedState(time).getPrimaryState()));
    double[] last =
        adams.integrate(slope.equation(state.length), new ODEState(0, state), 1).getPrimaryState();
    System.arraycopy(last, 0, state, 0, state.length);
  }

  private static DormandPrince.Slope scaled(
      Equation equation, Generator generator, Stretch stretch) {
    double length = stretch.length();
    return (fraction, state, rate) -> {
      // A trial step may look past the end, and a curve may jump or be undefined right at an edge.
      double offset = length * Math.min(1 - 1e-15, Math.max(1e-15, fraction));
      equation.derivative(generator, stretch.inside(stretch.start() + offset), state, rate);
      for (int k = 0; k < rate.length; k++) {
        rate[k] *= length;
      }
    };
  }

  /** Interpolates within each step, for the offsets before the segment's end. */
  private static final class DenseOutput implements DormandPrince.Listener {
    private final Span span;
    private final Monitor monitor;
    Stretch stretch = new Stretch(0, 0, 0, 0);
    int next;
    double reached;

    DenseOutput(Span span, Monitor monitor) {
      this.span = span;
      this.monitor = monitor;
      reached = span.generator().start();
    }

    @Override
    public void reach(double fraction, DoubleFunction<double[]> states) {
      double[] offsets = span.offsets();
      while (next < offsets.length && fractionAt(offsets[next]) < Math.min(1, fraction)) {
        span.output().accept(states.apply(fractionAt(offsets[next])), next++);
      }
      reached = span.generator().start() + stretch.start() + fraction * stretch.length();
      monitor.reach(reached);
    }

    private double fractionAt(double offset) {
      return (offset - stretch.start()) / stretch.length();
    }
  }
}
