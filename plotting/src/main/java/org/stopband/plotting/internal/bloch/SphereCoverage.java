package org.stopband.plotting.internal.bloch;

import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.stopband.plotting.internal.bloch.SphereCanvas.Mark;

/** Which points of a square lattice the lines and dots of a {@link SphereCanvas} cover. */
final class SphereCoverage {
  private final double spacing;

  /** The lattice runs from −reach to reach in each direction. */
  private final int reach;

  private final BitSet covered = new BitSet();

  /** A lattice, still uncovered, with room for these marks. */
  SphereCoverage(List<Mark> marks, double spacing) {
    this.spacing = spacing;
    double extent = 0;
    for (Mark mark : marks) {
      if (mark.shape() instanceof Line2D line) {
        double farthest = Math.max(line.getP1().distance(0, 0), line.getP2().distance(0, 0));
        extent = Math.max(extent, farthest + mark.width());
      }
    }
    reach = (int) (extent / spacing) + 1;
  }

  /** Of marks sorted from back to front, those that later ones do not hide. */
  static List<Mark> visible(List<Mark> marks, double spacing) {
    var coverage = new SphereCoverage(marks, spacing);
    List<Mark> visible = new ArrayList<>();
    for (int k = marks.size() - 1; k >= 0; k--) {
      Mark mark = marks.get(k);
      if (!(mark.shape() instanceof Line2D line) || coverage.cover(line, mark.width())) {
        visible.add(mark);
      }
    }
    Collections.reverse(visible);
    return visible;
  }

  /**
   * Covers a line with round ends, and tells whether any of it was still free. Its edge stays free,
   * or slivers between the lattice points would count as covered.
   */
  boolean cover(Line2D line, double width) {
    double half = width / 2;
    Rectangle2D box = line.getBounds2D();
    double core = half - spacing / 2;
    boolean free = false;
    int left = first(box.getMinX() - half);
    int right = last(box.getMaxX() + half);
    for (int row = first(box.getMinY() - half); row <= last(box.getMaxY() + half); row++) {
      int zero = index(row, 0);
      for (int at = covered.nextClearBit(zero + left);
          at <= zero + right;
          at = covered.nextClearBit(at + 1)) {
        double squared = line.ptSegDistSq((at - zero) * spacing, row * spacing);
        free |= squared <= half * half;
        if (squared <= core * core) {
          covered.set(at);
        }
      }
    }
    return free;
  }

  /** The covered area within a box. */
  double area(Rectangle2D box) {
    int count = 0;
    for (int row = first(box.getMinY()); row <= last(box.getMaxY()); row++) {
      for (int column = first(box.getMinX()); column <= last(box.getMaxX()); column++) {
        count += covered.get(index(row, column)) ? 1 : 0;
      }
    }
    return count * spacing * spacing;
  }

  private int first(double position) {
    return Math.max(-reach, (int) Math.ceil(position / spacing));
  }

  private int last(double position) {
    return Math.min(reach, (int) Math.floor(position / spacing));
  }

  private int index(int row, int column) {
    return (row + reach) * (2 * reach + 1) + column + reach;
  }
}
