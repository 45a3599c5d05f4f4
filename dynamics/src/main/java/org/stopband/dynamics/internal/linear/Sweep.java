package org.stopband.dynamics.internal.linear;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.Conjugation;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.SimdProvider;

/** The workspace of one pass through the segments, forward or backward. */
final class Sweep {
  private final Plan plan;
  private final Course course;
  private final Generators generators;
  private final boolean backward;
  private final Simd simd;

  /** The generator times one step. */
  private final double[] values;

  private @Nullable Route substeps;
  private @Nullable Route squarings;
  private @Nullable Conjugation conjugation;

  Sweep(Plan plan, boolean backward) {
    this.plan = plan;
    this.backward = backward;
    course = plan.course;
    generators = course.generators;
    simd = SimdProvider.forWork((backward ? 24 : 8) * plan.operations());
    values = new double[generators.columns.length];
  }

  void advance(int segment, Block state) {
    if (course.durations[segment] == 0) {
      applyGate(segment, state);
      return;
    }
    long steps = loadStep(segment);
    route(segment).advance(values, plan.norms[segment] / steps, steps, state);
  }

  /** Takes the cotangent to the start of a segment, and writes that segment's gradient. */
  void pullBack(int segment, Block start, Block cotangent, double[][] gradient) {
    double duration = course.durations[segment];
    if (duration == 0) {
      applyGate(segment, cotangent);
      return;
    }
    long steps = loadStep(segment);
    double[] slopes =
        route(segment).pullBack(values, plan.norms[segment] / steps, steps, start, cotangent);
    for (int control = 0; control < gradient.length; control++) {
      gradient[control][segment] = duration * generators.dot(control, slopes);
    }
  }

  /** Sets the values, and returns how many such steps make up the segment. */
  private long loadStep(int segment) {
    double norm = plan.norms[segment];
    long steps = plan.squared[segment] ? Squarings.steps(norm) : Substeps.steps(norm);
    Arrays.fill(values, 0);
    course.addGenerator(plan.amplitudes, segment, course.durations[segment] / steps, values);
    return steps;
  }

  private Route route(int segment) {
    if (plan.squared[segment]) {
      if (squarings == null) {
        squarings = new Squarings(simd, taylor(generators.size), generators, plan.width, backward);
      }
      return squarings;
    }
    if (substeps == null) {
      substeps =
          new Substeps(taylor(plan.width), generators.size, plan.width, plan.tuning.keptEntries());
    }
    return substeps;
  }

  private Taylor taylor(int width) {
    Product product =
        plan.isDense(width)
            ? new DenseProduct(simd, generators, width, backward)
            : new SparseProduct(generators, backward);
    return new Taylor(generators, product, width, backward);
  }

  /** ρ ↦ U ρ U†, or its transpose going backward. An integral is left as it is. */
  private void applyGate(int segment, Block block) {
    ComplexMatrix gate = course.gates.get(segment);
    if (gate == null) {
      return;
    }
    if (conjugation == null) {
      conjugation = new Conjugation(simd, generators.levels);
    }
    conjugation.setFrame(backward ? gate : gate.adjoint());
    conjugation.apply(plan.width, block.data.clone(), 0, block.data);
  }
}
