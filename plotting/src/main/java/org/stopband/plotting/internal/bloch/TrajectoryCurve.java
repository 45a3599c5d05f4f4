package org.stopband.plotting.internal.bloch;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import org.stopband.plotting.internal.bloch.TrajectoryPieces.Piece;

/** Cuts a trajectory into pieces of one depth and one colour, with as few corners as will do. */
final class TrajectoryCurve {
  static final double WIDTH = 1.8;

  /** The longest piece, in radii, unless the curve would then have too many. */
  static final double PIECE = 0.06;

  private static final int MOST_PIECES = 200_000;

  /** How far a piece may stray from the points that it replaces. */
  private static final double TOLERANCE = 4e-4;

  /** The length of a dash with its gap. */
  private static final double DASH_PERIOD = 0.06;

  private static final double DASH_SHARE = 0.5;
  private static final double DASH_WIDTH = 1.1;

  private final SphereCanvas canvas;
  private final Camera camera;
  private final List<BlochVector> points;
  private final double[] times;
  private final DoubleToIntFunction colourAt;
  private final double piece;
  private final List<Piece> solids = new ArrayList<>();

  /** How many periods of dashes the present jump has covered. */
  private double dashes;

  TrajectoryCurve(
      SphereCanvas canvas, Camera camera, SphereItem item, DoubleToIntFunction colourAt) {
    this.canvas = canvas;
    this.camera = camera;
    this.colourAt = colourAt;
    points = item.points();
    times = item.times();
    double total = 0;
    for (int k = 1; k < times.length; k++) {
      total += step(k);
    }
    piece = Math.max(PIECE, total / MOST_PIECES);
  }

  /** Adds the curve up to a time, which is not before its start, and returns its end in view. */
  BlochVector addUntil(double now) {
    BlochVector end = cutUntil(now);
    for (Piece each : TrajectoryPieces.uncovered(solids)) {
      canvas.line(each.from(), each.to(), each.colour(), WIDTH);
    }
    return end;
  }

  private BlochVector cutUntil(double now) {
    int last = 0;
    while (last + 1 < times.length && times[last + 1] <= now) {
      last++;
    }
    for (int from = 0; from < last; ) {
      int to = from + 1;
      if (times[to] == times[from]) {
        dashed(seen(from), seen(to), colourAt.applyAsInt(times[to]));
      } else {
        to = endOfStraight(from, last);
        solid(seen(from), seen(to), times[from], times[to]);
      }
      from = to;
    }
    if (last + 1 == times.length) {
      return seen(last);
    }
    BlochVector end =
        seen(last).towards(seen(last + 1), (now - times[last]) / (times[last + 1] - times[last]));
    solid(seen(last), end, times[last], now);
    return end;
  }

  /** A path of length L between ends c apart stays within √(L² − c²)/2 of its chord. */
  private int endOfStraight(int from, int last) {
    int colour = colourAt.applyAsInt(times[from]);
    int to = from + 1;
    double length = step(to);
    while (to < last && times[to + 1] > times[to] && colourAt.applyAsInt(times[to + 1]) == colour) {
      length += step(to + 1);
      double chord = points.get(from).distance(points.get(to + 1));
      if (length > piece || length * length - chord * chord > 4 * TOLERANCE * TOLERANCE) {
        break;
      }
      to++;
    }
    return to;
  }

  private void solid(BlochVector from, BlochVector to, double start, double end) {
    dashes = 0;
    double pieces = Math.ceil(from.distance(to) / piece);
    for (int k = 0; k < pieces; k++) {
      int colour = colourAt.applyAsInt(start + (end - start) * (k + 0.5) / pieces);
      solids.add(
          new Piece(from.towards(to, k / pieces), from.towards(to, (k + 1) / pieces), colour));
    }
  }

  private void dashed(BlochVector from, BlochVector to, int colour) {
    double periods = from.distance(to) / (DASH_PERIOD * piece / PIECE);
    for (int dash = (int) dashes; dash < dashes + periods; dash++) {
      double start = Math.max(0, (dash - dashes) / periods);
      double end = Math.min(1, (dash + DASH_SHARE - dashes) / periods);
      if (start < end) {
        canvas.line(from.towards(to, start), from.towards(to, end), colour, DASH_WIDTH);
      }
    }
    dashes += periods;
  }

  private double step(int to) {
    return points.get(to - 1).distance(points.get(to));
  }

  private BlochVector seen(int index) {
    return camera.view(points.get(index));
  }
}
