package org.stopband.grape.internal.run;

import org.jspecify.annotations.Nullable;
import org.stopband.grape.Stop;
import org.stopband.grape.internal.checkpoint.Snapshot;

/** How one start ended. Nobody changes the arrays. */
@SuppressWarnings("ArrayRecordComponent")
public record StartResult(
    int start, Stop stop, double cost, double[] history, double[][] parameters) {

  static StartResult of(Snapshot saved) {
    return new StartResult(
        saved.whole("start"),
        saved.constant("stop", Stop.class),
        saved.number("cost"),
        saved.array("history"),
        saved.rows("parameters"));
  }

  Snapshot save() {
    return new Snapshot()
        .put("start", start)
        .put("stop", stop)
        .put("cost", cost)
        .put("history", history)
        .put("parameters", parameters);
  }

  boolean reachedGoal() {
    return stop == Stop.GOAL_REACHED;
  }

  /** The first start that reaches the goal wins, and else the one of least cost. */
  StartResult orBetter(@Nullable StartResult other) {
    if (other == null || reachedGoal() != other.reachedGoal()) {
      return other == null || reachedGoal() ? this : other;
    }
    boolean tied = reachedGoal() || cost == other.cost;
    return (tied ? start < other.start : cost < other.cost) ? this : other;
  }

  StartResult stoppedBy(Stop reason) {
    return new StartResult(start, reason, cost, history, parameters);
  }
}
