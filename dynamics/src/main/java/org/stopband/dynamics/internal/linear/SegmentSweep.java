package org.stopband.dynamics.internal.linear;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.Activity;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.RealMatrix;
import org.stopband.kernels.dense.Conjugation;
import org.stopband.kernels.exponential.ExponentialAction;
import org.stopband.kernels.exponential.LinearMap;
import org.stopband.kernels.exponential.TaylorSteps;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.SimdProvider;

/** The workspace of one pass through the segments, forward or backward. */
final class SegmentSweep {
  /** The steps of a segment, and their exponent. */
  private record Route(ExponentialAction<RealMatrix> action, StepExponent exponent) {}

  private final PropagationPlan plan;
  private final PiecewiseGenerator generator;
  private final boolean backward;
  private final boolean transposed;
  private final Simd simd;

  /** The state, or going backward its cotangent. */
  final RealMatrix carried;

  /** By whether they square. */
  private final Map<Boolean, Route> routes = new HashMap<>();

  private @Nullable Conjugation conjugation;
  private @Nullable PopulationIntegral integral;

  SegmentSweep(PropagationPlan plan, double[] initial, boolean backward) {
    this(plan, initial, backward, false);
  }

  /** If {@code transposed}, states and cotangents change places; see {@link MeetingSweeps}. */
  SegmentSweep(PropagationPlan plan, double[] initial, boolean backward, boolean transposed) {
    this.transposed = transposed;
    this.plan = plan;
    this.backward = backward;
    generator = plan.generator;
    simd =
        SimdProvider.forWork(
            (backward ? 24 : 8)
                * plan.operations
                * (plan.isBanded(plan.width) || plan.isByOperators()
                    ? BandedProduct.VECTOR_GAIN
                    : 1));
    carried = new RealMatrix(generator.size, plan.width, initial.clone());
  }

  /** Makes the sweep integrate the population of these levels. Call it before the first segment. */
  PopulationIntegral integrate(int[] levels) {
    integral = new PopulationIntegral(simd, levels, generator.size, plan.width);
    return integral;
  }

  void advance(int segment) {
    if (generator.durations[segment] == 0) {
      applyGate(segment);
      return;
    }
    load(segment).action.advance(plan.polynomials[segment], plan.steps[segment], carried);
  }

  /** Takes the cotangent to the start of a segment, and writes that segment's gradient. */
  void pullBack(int segment, double[] start, double[][] gradient) {
    if (generator.durations[segment] == 0) {
      applyGate(segment);
      return;
    }
    long steps = plan.steps[segment];
    Route route = load(segment);

    route.action.pullBack(
        plan.polynomials[segment],
        steps,
        new RealMatrix(generator.size, plan.width, start),
        carried);
    double[] derivatives = route.exponent.derivatives(gradient.length);
    double step = generator.durations[segment] / steps;
    for (int control = 0; control < gradient.length; control++) {
      gradient[control][segment] = step * derivatives[control];
    }
  }

  /** Sets the exponent of a segment's steps, and returns their route. */
  private Route load(int segment) {
    Activity.check();
    double step = generator.durations[segment] / plan.steps[segment];
    Route route = routes.computeIfAbsent(plan.squared[segment], this::route);
    route.exponent.clear();
    generator.combine(plan.amplitudes, segment, step, route.exponent);
    route.exponent.finish();
    if (integral != null) {
      integral.step = step;
    }
    return route;
  }

  private Route route(boolean squared) {
    StepExponent exponent =
        generator.lindblad != null && !squared && plan.isByOperators()
            ? new DensityExponent(simd, generator.lindblad, generator.controls, transposed)
            : new MatrixExponent(simd, plan, squared ? generator.size : plan.width, backward);
    LinearMap.Differentiable<RealMatrix> map = exponent.map();
    int kept = backward ? Math.max(1, plan.preferences.keptEntries() / carried.re.length) : 0;
    return new Route(
        squared
            ? new SquaredSteps(
                simd, map, generator.conserves ? generator.levels : 0, carried, backward)
            : new TaylorSteps<>(map, carried, kept, integral),
        exponent);
  }

  /** ρ ↦ U ρ U† or ψ ↦ U ψ, or its transpose going backward. An integral is left as it is. */
  private void applyGate(int segment) {
    ComplexMatrix gate = generator.gates.get(segment);
    if (gate == null) {
      return;
    }
    if (generator.levels == 0) {
      var kets = new ComplexMatrix(gate.rows, plan.width);
      System.arraycopy(carried.re, 0, kets.re, 0, kets.re.length);
      System.arraycopy(carried.re, kets.re.length, kets.im, 0, kets.re.length);
      kets = backward ? gate.adjointTimes(kets) : gate.times(kets);
      System.arraycopy(kets.re, 0, carried.re, 0, kets.re.length);
      System.arraycopy(kets.im, 0, carried.re, kets.re.length, kets.re.length);
      return;
    }
    if (conjugation == null) {
      conjugation = new Conjugation(simd, generator.levels);
    }
    conjugation.setFrame(backward != transposed ? gate : gate.adjoint());
    conjugation.apply(plan.width, carried.re.clone(), 0, carried.re);
  }
}
