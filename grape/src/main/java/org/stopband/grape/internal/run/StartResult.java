package org.stopband.grape.internal.run;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stopband.grape.Method;
import org.stopband.grape.Stop;
import org.stopband.grape.internal.checkpoint.Snapshot;

/**
 * How one start ended. Nobody changes the arrays.
 *
 * @param method never {@link Method#AUTO}, but what that chose
 * @param dropped how many other starts were set aside for good
 */
@SuppressWarnings("ArrayRecordComponent")
public record StartResult(
    int start,
    Stop stop,
    double cost,
    double[] history,
    double[][] parameters,
    Method method,
    int dropped) {

  /** Release 1.0.0 saved no method, which was then always the one that was asked for. */
  static StartResult of(Snapshot saved, Method asked) {
    Optional<Snapshot> run = saved.optional("run");
    return new StartResult(
        saved.whole("start"),
        saved.constant("stop", Stop.class),
        saved.number("cost"),
        saved.array("history"),
        saved.rows("parameters"),
        run.map(own -> own.constant("method", Method.class)).orElse(asked),
        run.map(own -> own.whole("dropped")).orElse(0));
  }

  Snapshot save() {
    return new Snapshot()
        .put("start", start)
        .put("stop", stop)
        .put("cost", cost)
        .put("history", history)
        .put("parameters", parameters)
        .put("run", new Snapshot().put("method", method).put("dropped", dropped));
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
    return new StartResult(start, reason, cost, history, parameters, method, dropped);
  }

  StartResult withDropped(int count) {
    return new StartResult(start, stop, cost, history, parameters, method, count);
  }
}
