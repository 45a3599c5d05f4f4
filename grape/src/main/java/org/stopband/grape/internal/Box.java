package org.stopband.grape.internal;

/** The bounds of the variables. They may be infinite, or equal. */
public final class Box {
  private final double[] lower;
  private final double[] upper;

  public Box(double[] lower, double[] upper) {
    this.lower = lower.clone();
    this.upper = upper.clone();
  }

  public void requireContains(double[] guess) {
    if (lower.length != guess.length || upper.length != guess.length) {
      throw new IllegalArgumentException(
          "expected %s lower and upper bounds, one for each variable, but got %s and %s"
              .formatted(guess.length, lower.length, upper.length));
    }
    for (int i = 0; i < guess.length; i++) {
      if (!(lower[i] <= upper[i])) {
        throw new IllegalArgumentException(
            "bounds of variable " + i + ": expected lower <= upper, but got " + interval(i));
      }
      if (!(Double.isFinite(guess[i]) && lower[i] <= guess[i] && guess[i] <= upper[i])) {
        throw new IllegalArgumentException(
            "guess[%s]: expected a finite number in %s, but got %s"
                .formatted(i, interval(i), guess[i]));
      }
    }
  }

  private String interval(int i) {
    return "[" + lower[i] + ", " + upper[i] + "]";
  }

  /** Whether variable i lies on a bound that its derivative does not pull it away from. */
  public boolean holds(int i, double position, double derivative) {
    return (position == lower[i] && derivative >= 0) || (position == upper[i] && derivative <= 0);
  }

  /** The signed distance from position to the bound that a motion of this sign would meet. */
  public double room(int i, double position, double motion) {
    return (motion > 0 ? upper[i] : lower[i]) - position;
  }

  /** The displacement, cut off at the bounds. */
  public double clip(int i, double position, double displacement) {
    double down = lower[i] - position;
    double up = upper[i] - position;
    return displacement < down ? down : displacement > up ? up : displacement;
  }

  /** Position plus displacement; the bound itself if the displacement takes all the room. */
  public double move(int i, double position, double displacement) {
    double moved = position + displacement;
    if (displacement >= upper[i] - position || moved >= upper[i]) {
      return upper[i];
    }
    return displacement <= lower[i] - position || moved <= lower[i] ? lower[i] : moved;
  }

  /** The multiple of direction that first meets a bound, rounded so as not to fall short. */
  public double longestStep(double[] point, double[] direction) {
    double longest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < point.length; i++) {
      if (direction[i] != 0) {
        longest = Math.min(longest, room(i, point[i], direction[i]) / direction[i]);
      }
    }
    return longest == 1 ? 1 : Math.nextUp(longest);
  }

  /** The Euclidean norm of the gradient over the variables that no bound holds. */
  public double projectedNorm(double[] point, double[] gradient) {
    double largest = 0;
    for (int i = 0; i < point.length; i++) {
      double size = Math.abs(gradient[i]);
      if (size > largest && !holds(i, point[i], gradient[i])) {
        largest = size;
      }
    }
    // An exact change of unit keeps the squares from overflowing or vanishing.
    double inverseUnit = Math.scalb(1.0, -Math.getExponent(largest));
    double sum = 0;
    for (int i = 0; i < point.length; i++) {
      if (!holds(i, point[i], gradient[i])) {
        double scaled = gradient[i] * inverseUnit;
        sum += scaled * scaled;
      }
    }
    return Math.sqrt(sum) / inverseUnit;
  }

  /** Whether the projected gradient is exactly zero. */
  public boolean isStationary(double[] point, double[] gradient) {
    for (int i = 0; i < point.length; i++) {
      if (gradient[i] != 0 && !holds(i, point[i], gradient[i])) {
        return false;
      }
    }
    return true;
  }
}
