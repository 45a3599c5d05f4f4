package org.stopband.plotting.internal.chart;

import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Builds a path from left to right, and keeps only the first, highest, lowest and last point in
 * each narrow column. That looks like the full path, peaks included, however many points come.
 */
public final class Polyline {
  /** In points, and well below the width of a line. */
  private static final double COLUMN = 0.5;

  private final Path2D path = new Path2D.Double();
  private final List<Point2D> lonePoints = new ArrayList<>();

  /** The connected stretch that is being built. */
  private final List<Point2D> stretch = new ArrayList<>();

  /** The first, highest, lowest and last point of the open column; empty if there is none. */
  private final List<Point2D> column = new ArrayList<>();

  private boolean lowestCameFirst;
  private boolean interrupted;

  /** Straight lines through a few points x₀, y₀, x₁, y₁ and so on, all of which are kept. */
  public static Path2D through(double... points) {
    var path = new Path2D.Double();
    path.moveTo(points[0], points[1]);
    for (int k = 2; k < points.length; k += 2) {
      path.lineTo(points[k], points[k + 1]);
    }
    return path;
  }

  /** Adds a point. A coordinate that is not finite interrupts the line. */
  void add(double x, double y) {
    if (!Double.isFinite(x) || !Double.isFinite(y)) {
      interrupted = true;
      return;
    }
    var point = new Point2D.Double(x, y);
    if (!column.isEmpty() && Math.abs(x - column.get(0).getX()) >= COLUMN) {
      closeColumn();
      if (interrupted) {
        closeStretch();
      }
    }
    interrupted = false;
    if (column.isEmpty()) {
      column.addAll(Collections.nCopies(4, point));
    }
    if (y < column.get(1).getY()) {
      column.set(1, point);
      lowestCameFirst = true;
    }
    if (y > column.get(2).getY()) {
      column.set(2, point);
      lowestCameFirst = false;
    }
    column.set(3, point);
  }

  /** The line through all the points added. */
  Path2D finish() {
    closeColumn();
    closeStretch();
    return path;
  }

  /** After {@link #finish}, the points between two gaps that are too close together for a line. */
  List<Point2D> lonePoints() {
    return lonePoints;
  }

  private void closeColumn() {
    if (!column.isEmpty() && lowestCameFirst) {
      Collections.swap(column, 1, 2);
    }
    for (Point2D point : column) {
      if (stretch.isEmpty() || !point.equals(stretch.get(stretch.size() - 1))) {
        stretch.add(point);
      }
    }
    column.clear();
  }

  private void closeStretch() {
    if (stretch.isEmpty()) {
      return;
    }
    Point2D start = stretch.get(0);
    if (stretch.stream().allMatch(point -> point.distance(start) < COLUMN)) {
      lonePoints.add(start);
    } else {
      path.moveTo(start.getX(), start.getY());
      stretch.stream().skip(1).forEach(point -> path.lineTo(point.getX(), point.getY()));
    }
    stretch.clear();
  }
}
