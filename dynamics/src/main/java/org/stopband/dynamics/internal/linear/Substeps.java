package org.stopband.dynamics.internal.linear;

/** Applies the series to the state, once for each step. */
final class Substeps implements Route {
  /** A larger step takes fewer terms per unit of time, but loses digits as its terms cancel. */
  private static final double LARGEST_NORM = 2;

  private final Taylor taylor;
  private final Block excess;
  private final Blocks starts;
  private final int mostKept;

  /** Going back keeps the states of a run of steps, as long as they have this many entries. */
  Substeps(Taylor taylor, int size, int width, int keptEntries) {
    this.taylor = taylor;
    excess = new Block(size, width);
    starts = new Blocks(size, width, true);
    mostKept = Math.max(1, keptEntries / (size * width));
  }

  static long steps(double norm) {
    return Math.max(1, (long) Math.ceil(norm / LARGEST_NORM));
  }

  @Override
  public void advance(double[] values, double norm, long steps, Block state) {
    taylor.load(values, norm);
    repeat(steps, state);
  }

  private void repeat(long steps, Block state) {
    for (long step = 0; step < steps; step++) {
      taylor.expand(state, excess);
      state.add(1, excess);
    }
  }

  @Override
  public double[] pullBack(double[] values, double norm, long steps, Block start, Block cotangent) {
    taylor.load(values, norm);
    starts.get(0).set(start.data);
    reverse(0, steps, cotangent);
    double[] slopes = taylor.slopes();
    for (int at = 0; at < slopes.length; at++) {
      slopes[at] /= (double) steps;
    }
    return slopes;
  }

  /**
   * Goes back through the steps that follow the state in this slot. States are found again from
   * earlier ones, since a dissipative step cannot be undone; a run too long to keep is halved.
   */
  private void reverse(int slot, long steps, Block cotangent) {
    if (steps > mostKept) {
      keepAfter(slot, steps / 2);
      reverse(slot + 1, steps - steps / 2, cotangent);
      reverse(slot, steps / 2, cotangent);
      return;
    }
    int last = slot + (int) steps - 1;
    for (int kept = slot; kept < last; kept++) {
      keepAfter(kept, 1);
    }
    for (int kept = last; kept >= slot; kept--) {
      taylor.expand(starts.get(kept), excess);
      taylor.pullBack(starts.get(kept), cotangent);
    }
  }

  private void keepAfter(int slot, long steps) {
    starts.get(slot + 1).set(starts.get(slot).data);
    repeat(steps, starts.get(slot + 1));
  }
}
