package org.stopband.dynamics.internal.stochastic;

import java.util.List;
import java.util.random.RandomGenerator;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.stopband.kernels.ComplexMatrix;

/**
 * A ket that follows ψ′ = G ψ, and jumps when ⟨ψ|ψ⟩ has fallen to a uniform random number. The norm
 * never grows, so the end of a stretch tells whether there is a jump within it.
 */
public final class JumpWalk extends Walk {
  private double threshold;
  private long jumps;

  public JumpWalk(
      Propagators propagators, ComplexMatrix initial, RandomGenerator random, boolean kept) {
    super(propagators, initial, random, kept);
    threshold = 1 - random.nextDouble();
  }

  @Override
  void cross(Interval interval, Propagator propagator) {
    if (propagator.isTabulated()) {
      bisect(propagator, 0, interval.start());
    } else {
      double length = propagator.time / propagator.steps;
      for (int step = 0; step < propagator.steps; step++) {
        taylorStep(propagator, interval.start() + step * length, length);
      }
    }
    threshold /= normalize();
  }

  /** Crosses 1/2^level of the interval in one product, or if it holds a jump in two halves. */
  private void bisect(Propagator propagator, int level, double start) {
    ComplexMatrix end = propagator.times(level, state);
    double length = Math.scalb(propagator.time, -level);
    if (margin(end) >= 0) {
      state = end;
      return;
    }
    long before = jumps;
    if (level == propagator.halvings()) {
      taylorStep(propagator, start, length);
    } else {
      bisect(propagator, level + 1, start);
      bisect(propagator, level + 1, start + length / 2);
    }
    // The decay in each half can round to nothing, and then the jump would never be reached.
    if (jumps == before) {
      jump(start + length);
    }
  }

  private void taylorStep(Propagator propagator, double start, double length) {
    double done = 0;
    while (done < length) {
      var series = new Series(propagator.generator, length - done, state);
      ComplexMatrix end = series.at(1);
      if (margin(end) >= 0) {
        state = end;
        return;
      }
      UnivariateFunction margin = fraction -> margin(series.at(fraction));
      double fraction =
          margin(state) <= 0
              ? 0
              : new BrentSolver(0x1p-52, 0x1p-54, 0).solve(Integer.MAX_VALUE, margin, 0, 1);
      state = series.at(fraction);
      done += fraction * (length - done);
      jump(start + done);
    }
  }

  private double margin(ComplexMatrix ket) {
    return ket.realInner(ket) - threshold;
  }

  private void jump(double time) {
    List<ComplexMatrix> images =
        propagators.model.collapse.stream()
            .map(operator -> Series.product(operator, 1, state))
            .toList();
    int operator =
        draw(images.stream().mapToDouble(image -> image.realInner(image)).toArray(), random);
    // A dark state can reach the threshold by rounding alone.
    if (operator >= 0) {
      state = images.get(operator);
      note(time, operator);
    }
    jumps++;
    normalize();
    threshold = 1 - random.nextDouble();
  }
}
