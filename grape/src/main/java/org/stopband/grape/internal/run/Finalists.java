package org.stopband.grape.internal.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.stopband.grape.Method;
import org.stopband.grape.internal.checkpoint.Snapshot;

/**
 * The best of the starts that were set aside because they had become slow. They go on only if no
 * other start reaches the goal. Whether a start is slow follows from its own history, so the number
 * of threads changes nothing.
 */
final class Finalists {
  private static final int COUNT = 2;

  /**
   * A start is slow if the later half of its iterations has gained less than this share of its
   * cost.
   */
  private static final double SLOW = 0.1;

  /** It still has hope if this many more such gains would reach the goal. */
  private static final double HOPED_GAINS = 2;

  /** Where a start stands, and the state from which it can go on. */
  record Finalist(StartResult result, Snapshot state) {}

  private final List<Finalist> best = new ArrayList<>();

  /** The starts that better ones have pushed out. */
  int dropped;

  /** Whether so many starts are more than would go on anyway. */
  static boolean selectFrom(int starts) {
    return starts > COUNT;
  }

  static boolean isHopeless(double costHalfway, double cost, double errorAboveGoal) {
    double gain = costHalfway - cost;
    return gain < SLOW * Math.abs(cost) && HOPED_GAINS * gain < errorAboveGoal;
  }

  void offer(Finalist finalist) {
    best.add(finalist);
    best.sort(
        Comparator.<Finalist>comparingDouble(one -> one.result.cost())
            .thenComparingInt(one -> one.result.start()));
    if (best.size() > COUNT) {
      best.remove(COUNT);
      dropped++;
    }
  }

  void remove(int start) {
    best.removeIf(finalist -> finalist.result.start() == start);
  }

  List<Finalist> all() {
    return List.copyOf(best);
  }

  Snapshot save() {
    var saved = new Snapshot().put("dropped", dropped);
    for (Finalist finalist : best) {
      saved.put(
          Integer.toString(finalist.result.start()),
          new Snapshot().put("result", finalist.result.save()).put("state", finalist.state));
    }
    return saved;
  }

  void restore(Snapshot saved) {
    dropped = saved.whole("dropped");
    saved
        .parts()
        .values()
        .forEach(
            one ->
                offer(
                    new Finalist(
                        StartResult.of(one.part("result"), Method.AUTO), one.part("state"))));
  }
}
