package org.stopband.grape.internal.marquardt;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.stopband.grape.internal.Box;
import org.stopband.grape.internal.squares.Residuals;
import org.stopband.kernels.Activity;
import org.stopband.kernels.Vectors;

/**
 * Minimises the Gauss-Newton model of a cost, q(s) = g · s + |Js|² + λ|s|², within a box. Each
 * round solves for the variables that are not held, and goes along the projection of that step on
 * the box for as far as q falls. Variables that meet a bound are held there, until a minimum shows
 * that they pull away from it. It belongs to one thread.
 */
public final class BoundedStep {
  /** Every round lowers q, so a step that these cut short is still a good one. */
  private static final int MOST_ROUNDS = 30;

  private static final double SHORTEST_TRIAL = 1e-3;

  private final Residuals model;
  private final double[] gradient;
  private final double[] point;
  private final Box box;
  private final NormalEquations equations;
  private final boolean[] held;
  private double damping;
  private double[] step;

  /** The gradient is exact, whatever the residuals leave out. */
  public BoundedStep(Residuals model, double[] gradient, double[] point, Box box) {
    this.model = model;
    this.gradient = gradient;
    this.point = point;
    this.box = box;
    equations = new NormalEquations(model);
    held = new boolean[point.length];
    step = new double[point.length];
  }

  /** Finds the step for this λ. False if λ is too small for the rounding errors. */
  public boolean find(double damping) {
    this.damping = damping;
    step = new double[point.length];
    for (int k = 0; k < held.length; k++) {
      held[k] = box.holds(k, point[k], gradient[k]);
    }
    double[] downhill = MathArrays.scale(-0.5, gradient);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Activity.check();
      if (!equations.factor(held, damping)) {
        return false;
      }
      boolean arrived = advance(equations.solve(downhill));
      if (arrived && !anyHeld()) {
        break;
      }
      downhill = downhill();
      if (arrived && !release(downhill)) {
        break;
      }
    }
    return true;
  }

  private boolean anyHeld() {
    return IntStream.range(0, held.length).anyMatch(k -> held[k]);
  }

  /** −∇q/2. */
  private double[] downhill() {
    double[] downhill = model.transposedTimes(model.times(step));
    Arrays.setAll(downhill, k -> -(gradient[k] / 2 + downhill[k] + damping * step[k]));
    return downhill;
  }

  /** Whether the whole of the direction fitted in the box. */
  private boolean advance(double[] direction) {
    double[] reach = new double[direction.length];
    double fits = 1;
    for (int k = 0; k < reach.length; k++) {
      reach[k] =
          direction[k] == 0
              ? Double.POSITIVE_INFINITY
              : (box.room(k, point[k], direction[k]) - step[k]) / direction[k];
      fits = Math.min(fits, reach[k]);
    }
    double length = 1;
    if (fits < 1) {
      double here = value(step, damping);
      double least = Math.max(fits, SHORTEST_TRIAL);
      while (length > least && value(along(direction, reach, length), damping) >= here) {
        length /= 2;
      }
      length = length > least ? length : fits;
      for (int k = 0; k < reach.length; k++) {
        held[k] |= reach[k] <= length;
      }
    }
    step = along(direction, reach, length);
    return fits == 1;
  }

  private double[] along(double[] direction, double[] reach, double length) {
    double[] moved = new double[step.length];
    for (int k = 0; k < moved.length; k++) {
      moved[k] =
          reach[k] <= length
              ? box.room(k, point[k], direction[k])
              : box.clip(k, point[k], step[k] + length * direction[k]);
    }
    return moved;
  }

  private boolean release(double[] downhill) {
    boolean any = false;
    for (int k = 0; k < held.length; k++) {
      if (held[k] && downhill[k] != 0 && box.room(k, point[k], downhill[k]) != step[k]) {
        held[k] = false;
        any = true;
      }
    }
    return any;
  }

  private double value(double[] trial, double weight) {
    double[] image = model.times(trial);
    return Vectors.dot(gradient, trial)
        + Vectors.dot(image, image)
        + weight * Vectors.dot(trial, trial);
  }

  /** By how much the model without damping says that the step lowers the cost. */
  public double gain() {
    return -value(step, 0);
  }

  /** Where the step ends. */
  public double[] end() {
    double[] end = new double[step.length];
    Arrays.setAll(end, k -> box.move(k, point[k], step[k]));
    return end;
  }

  /**
   * A point near the end at which the residuals are nearer to what the model foretold. This lets a
   * long step follow a bent valley.
   *
   * @param found the residuals at the trial point
   */
  public double[] corrected(double[] trial, double[] found) {
    double[] miss = model.times(step);
    Arrays.setAll(miss, row -> model.values[row] + miss[row] - found[row]);
    double[] correction = equations.solve(model.transposedTimes(miss));
    Arrays.setAll(correction, k -> box.move(k, trial[k], correction[k]));
    return correction;
  }
}
