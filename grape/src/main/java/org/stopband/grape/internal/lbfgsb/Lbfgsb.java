package org.stopband.grape.internal.lbfgsb;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stopband.grape.internal.Box;
import org.stopband.grape.internal.checkpoint.Snapshot;
import org.stopband.grape.internal.convex.ConvexSet;

/**
 * One run of L-BFGS-B. The caller steps it, and so owns goals, limits and cancelling.
 *
 * <p>Variables should be of order 1 in norm, since a step without memory has unit length. The scale
 * of the objective does not matter: short of overflow and underflow, multiplying it by a power of
 * two leaves every iterate as it is. A run is deterministic, and belongs to one thread.
 */
public final class Lbfgsb {
  private final IterationState state;
  private final Box box;
  private final PairProducts products;
  private final TwoLoopStep twoLoop;
  private final CauchyPoint cauchy;
  private final SubspaceStep subspace;
  private final LineSearch lineSearch;
  private final double[] direction;

  /** Null if the box is the only limit. */
  private @Nullable ConfinedStep confined;

  private Lbfgsb(Objective objective, IterationState state, Box box) {
    this.state = state;
    this.box = box;
    products = new PairProducts(state);
    twoLoop = new TwoLoopStep(state, box);
    cauchy = new CauchyPoint(state, box, products);
    subspace = new SubspaceStep(state, box, products);
    lineSearch = new LineSearch(objective, state, box);
    direction = new double[state.point.length];
  }

  /**
   * Starts a run by evaluating the guess once. The arrays are copied, and the objective is never
   * called outside the bounds, which may be infinite or equal.
   *
   * @param memory how many past steps shape the model, usually 5 to 40
   * @throws IllegalArgumentException if the guess is out of bounds, its value or gradient is not
   *     finite, the lengths differ, or memory is not positive
   */
  public static Lbfgsb start(
      Objective objective, double[] guess, double[] lower, double[] upper, int memory) {
    if (memory < 1) {
      throw new IllegalArgumentException("memory: expected at least 1, but got " + memory);
    }
    Box box = new Box(lower, upper);
    box.requireContains(guess);
    IterationState state = new IterationState(guess, memory);
    state.value = objective.evaluate(state.point, state.gradient);
    state.evaluations = 1;
    if (!Double.isFinite(state.value)) {
      throw new IllegalArgumentException(
          "expected a finite value at the guess, but got " + state.value);
    }
    for (int i = 0; i < guess.length; i++) {
      if (!Double.isFinite(state.gradient[i])) {
        throw new IllegalArgumentException(
            "expected a finite gradient at the guess, but component %s is %s"
                .formatted(i, state.gradient[i]));
      }
    }
    return new Lbfgsb(objective, state, box);
  }

  /**
   * Goes on, bit for bit, from what {@link #save} returned. It evaluates nothing. A point that
   * other rounding has left outside the bounds moves onto them.
   */
  public static Lbfgsb resume(Objective objective, Snapshot saved, double[] lower, double[] upper) {
    var state =
        new IterationState(
            new double[lower.length], saved.part("state").array("curvatures").length);
    state.restore(saved.part("state"));
    var box = new Box(lower, upper);
    Arrays.setAll(state.point, i -> box.move(i, state.point[i], 0));
    var run = new Lbfgsb(objective, state, box);
    run.products.restore(saved.part("products"));
    return run;
  }

  /** Keeps all further points in a part of the box, which must hold the present one. */
  public void confine(ConvexSet set) {
    confined = new ConfinedStep(state, set);
    lineSearch.shorten(confined::longest);
  }

  /** All that the run remembers. */
  public Snapshot save() {
    return new Snapshot().put("state", state.save()).put("products", products.save());
  }

  /**
   * Does one iteration, and says whether the value strictly fell. If not, the point is unchanged:
   * the projected gradient is exactly zero, or not even steepest descent found a decrease.
   */
  public boolean step() {
    if (box.isStationary(state.point, state.gradient)) {
      return false;
    }
    if (aimByModel() && lineSearch.advance(direction)) {
      return true;
    }
    state.pairs = 0;
    aimDownGradient();
    return lineSearch.advance(direction);
  }

  /** A copy of the best point so far. A variable on a bound equals that bound exactly. */
  public double[] point() {
    return state.point.clone();
  }

  /** What the objective returned for {@link #point}. */
  public double value() {
    return state.value;
  }

  /** The Euclidean norm of the gradient, without components that push against an active limit. */
  public double projectedGradientNorm() {
    return confined == null
        ? box.projectedNorm(state.point, state.gradient)
        : confined.projectedGradientNorm();
  }

  /** How often the objective has been called, the guess included. */
  public long evaluations() {
    return state.evaluations;
  }

  /** Drops the older half of the pairs until the model is safely convex. False if none is left. */
  private boolean aimByModel() {
    for (; state.pairs > 0; state.pairs /= 2) {
      if (twoLoop.find(direction) && (confined == null || confined.allows(direction))) {
        return true;
      }
      if (confined != null) {
        if (confined.byModel(direction)) {
          return true;
        }
      } else if (cauchy.find() && subspace.minimize(cauchy, direction)) {
        subspace.confine(cauchy, direction);
        return true;
      }
    }
    return false;
  }

  /** A step of unit length down the projected gradient, cut off at the bounds. */
  private void aimDownGradient() {
    double norm = box.projectedNorm(state.point, state.gradient);
    if (confined != null) {
      confined.downGradient(norm, direction);
      return;
    }
    for (int i = 0; i < direction.length; i++) {
      direction[i] = box.clip(i, state.point[i], -state.gradient[i] / norm);
    }
  }
}
