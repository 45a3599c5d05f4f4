package org.stopband.grape.internal.convex;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.hipparchus.util.MathArrays;
import org.stopband.kernels.DenseMatrix;
import org.stopband.kernels.Vectors;

/**
 * Minimises q·d + ½ dᵀB d over the steps d from a point into a {@link ConvexSet}, by Mehrotra's
 * predictor and corrector. Each constraint is c(d) + s = 0 with a slack s > 0, a multiplier λ > 0
 * and the normal n = ∇c. A disc has c = (|w|² − r²)/2r. Newton's equations for s λ = t are
 *
 * <pre>
 * (B + Σ λ ∇²c + Σ D n nᵀ) Δd = −(B d + q + Σ (λ + D e) n),    Δλ = D (n·Δd + e)
 * D = λ/(s + δ λ),    e = c + t/λ
 * </pre>
 *
 * <p>δ damps the change of the multipliers, and leaves the solution as it is. It lets constraints
 * be dependent, as they are on a ramp that just reaches a bound. Vectors are by coordinate.
 */
final class InteriorPoint {
  private static final double DAMPING = 1e-14;
  private static final int MOST_ITERATIONS = 120;

  /** The share of the way to s = 0 or λ = 0 that a step may take. */
  private static final double MOST_OF_THE_WAY = 0.995;

  /**
   * The duality gap that may be left, as a share of the gain; and of the squared size of the data.
   */
  private static final double GAP = 1e-11;

  private static final double NEGLIGIBLE_GAP = 1e-24;

  /** The same for the gradient of the Lagrangian, against the step and the data. */
  private static final double RESIDUAL = 1e-6;

  private static final double NEGLIGIBLE_RESIDUAL = 1e-11;

  /** A slack below this share of its multiplier marks a constraint as active. */
  private static final double ACTIVE = 1e-3;

  private final ConvexSet set;
  private final Constraint[] constraints;
  private final double[] point;
  private final double[] slope;
  private final Curvature curvature;
  private final BandFactor factor;
  private final double[] step;

  /** B d + q + Σ λ n. */
  private double[] residual;

  // By constraint. Values are c, and excesses are those at the point.
  private final double[] excesses;
  private final double[] values;
  private final double[][] normals;
  private final double[] slacks;
  private final double[] multipliers;
  private final double[] stiffnesses;
  private final double[] targets;
  private final double[] slackChanges;
  private final double[] multiplierChanges;

  /** The length of step that the data suggest. */
  private final double size;

  InteriorPoint(ConvexSet set, double[] point, double[] slope, Curvature curvature) {
    this.set = set;
    this.point = point;
    this.slope = slope;
    this.curvature = curvature;
    constraints = set.constraints;
    factor = new BandFactor(constraints, set.held);
    step = new double[point.length];
    residual = new double[point.length];
    dropHeld(slope);
    int count = constraints.length;
    excesses =
        Arrays.stream(constraints).mapToDouble(constraint -> constraint.excess(point)).toArray();
    values = excesses.clone();
    normals =
        Arrays.stream(constraints)
            .map(
                constraint ->
                    constraint.isDisc() ? constraint.weights[0].clone() : constraint.weights[0])
            .toArray(double[][]::new);
    size = Math.max(Vectors.largest(slope), Arrays.stream(excesses).max().orElse(0));
    slacks = Arrays.stream(excesses).map(excess -> Math.max(size, -excess)).toArray();
    multipliers = Arrays.stream(slacks).map(slack -> size * (size / slack)).toArray();
    stiffnesses = new double[count];
    targets = new double[count];
    slackChanges = new double[count];
    multiplierChanges = new double[count];
  }

  /** The point plus the best step; or the last such sum that was in the set, if any was. */
  Optional<double[]> solve() {
    if (size == 0) {
      return Optional.of(point);
    }
    double[] found = null;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      linearize();
      double gap = Vectors.dot(slacks, multipliers);
      if (!Double.isFinite(gap)) {
        break;
      }
      double gain = Math.max(-Vectors.dot(slope, step), Vectors.dot(step, step));
      if (gap <= GAP * gain + NEGLIGIBLE_GAP * size * size) {
        double[] moved = set.moved(point, step);
        if (set.admits(moved)) {
          found = moved;
          if (Vectors.largest(residual)
              <= RESIDUAL * Vectors.largest(step) + NEGLIGIBLE_RESIDUAL * size) {
            break;
          }
        }
      }
      if (!advance(gap)) {
        return Optional.empty();
      }
    }
    return Optional.ofNullable(found).map(this::settled);
  }

  /** Puts a point exactly on the sides of the box that it rests on, if the set allows. */
  private double[] settled(double[] found) {
    double[] settled = found.clone();
    for (int j = 0; j < constraints.length; j++) {
      Constraint side = constraints[j];
      if (side.tolerance == 0 && slacks[j] < ACTIVE * multipliers[j]) {
        settled[side.first] = side.bound * side.weights[0][0];
      }
    }
    return set.admits(settled) ? settled : found;
  }

  private void dropHeld(double[] vector) {
    for (int k = 0; k < vector.length; k++) {
      vector[k] = set.held[k] ? 0 : vector[k];
    }
  }

  private void linearize() {
    residual = curvature.times(step);
    DenseMatrix.add(residual, 1, slope);
    dropHeld(residual);
    for (int j = 0; j < constraints.length; j++) {
      Constraint constraint = constraints[j];
      double[][] weights = constraint.weights;
      if (constraint.isDisc()) {
        double radius = constraint.bound;
        double x = constraint.form(0, point);
        double y = constraint.form(1, point);
        double dx = constraint.dot(weights[0], step);
        double dy = constraint.dot(weights[1], step);
        // Summed from the point, so that a short step keeps its digits.
        values[j] =
            (excesses[j] * (excesses[j] + 2 * radius) + dx * (2 * x + dx) + dy * (2 * y + dy))
                / (2 * radius);
        Arrays.setAll(
            normals[j], k -> ((x + dx) * weights[0][k] + (y + dy) * weights[1][k]) / radius);
      } else {
        values[j] = excesses[j] + constraint.dot(weights[0], step);
      }
      addNormal(residual, j, multipliers[j]);
    }
  }

  private void addNormal(double[] vector, int constraint, double multiple) {
    double[] normal = normals[constraint];
    int first = constraints[constraint].first;
    for (int k = 0; k < normal.length; k++) {
      vector[first + k] += multiple * normal[k];
    }
  }

  /** False if the curvature is not safely positive. */
  private boolean advance(double gap) {
    factorize();
    Consumer<double[]> middle = curvature.inverse(factor).orElse(null);
    if (middle == null) {
      return false;
    }
    Arrays.fill(targets, 0);
    newton(middle);
    double reach = Math.min(1, longestStep());
    double predicted = 0;
    for (int j = 0; j < constraints.length; j++) {
      predicted +=
          (slacks[j] + reach * slackChanges[j]) * (multipliers[j] + reach * multiplierChanges[j]);
    }
    double shrinkage = Math.max(1e-2, Math.min(1, predicted / gap));
    double mean = shrinkage * shrinkage * shrinkage * gap / constraints.length;
    // The product of the changes is right only for as much of the predictor as could be taken.
    Arrays.setAll(targets, j -> mean - reach * slackChanges[j] * multiplierChanges[j]);
    double[] change = newton(middle);
    double length = Math.min(1, MOST_OF_THE_WAY * longestStep());
    DenseMatrix.add(step, length, change);
    DenseMatrix.add(slacks, length, slackChanges);
    DenseMatrix.add(multipliers, length, multiplierChanges);
    return true;
  }

  private void factorize() {
    factor.clear();
    for (int j = 0; j < constraints.length; j++) {
      Constraint constraint = constraints[j];
      stiffnesses[j] = multipliers[j] / (slacks[j] + DAMPING * multipliers[j]);
      factor.add(stiffnesses[j], constraint.first, normals[j]);
      if (constraint.isDisc()) {
        for (double[] form : constraint.weights) {
          factor.add(multipliers[j] / constraint.bound, constraint.first, form);
        }
      }
    }
    factor.finish();
  }

  /** Returns Δd, and sets Δs and Δλ, for the present targets t. */
  private double[] newton(Consumer<double[]> middle) {
    double[] change = MathArrays.scale(-1, residual);
    for (int j = 0; j < constraints.length; j++) {
      addNormal(change, j, -stiffnesses[j] * (values[j] + targets[j] / multipliers[j]));
    }
    factor.forward(change);
    middle.accept(change);
    factor.backward(change);
    for (int j = 0; j < constraints.length; j++) {
      double aim = targets[j] / multipliers[j];
      multiplierChanges[j] =
          stiffnesses[j] * (constraints[j].dot(normals[j], change) + (values[j] + aim));
      slackChanges[j] = aim - slacks[j] * (1 + multiplierChanges[j] / multipliers[j]);
    }
    return change;
  }

  /** The multiple of the changes at which a slack or a multiplier reaches 0. */
  private double longestStep() {
    double fastest = 0;
    for (int j = 0; j < constraints.length; j++) {
      fastest =
          Math.max(
              fastest,
              Math.max(-slackChanges[j] / slacks[j], -multiplierChanges[j] / multipliers[j]));
    }
    return 1 / fastest;
  }
}
