package org.stopband.plotting.internal.bloch;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.stopband.plotting.internal.heatmap.ColourMap;

/**
 * Collects opaque marks around a sphere at the origin, and paints them from back to front. Points
 * are in a {@link Camera}'s view.
 *
 * <p>Data on the surface has the same depth as the grid, so depth alone cannot order the two. Each
 * ray meets the {@link Layer}s in turn, and marks are sorted by depth within a layer.
 */
final class SphereCanvas {
  /** What a ray from the back passes. */
  enum Layer {
    BODY(0),
    BEHIND(10),
    REAR_GRID(20),
    INSIDE(30),
    FRONT_GRID(40),
    FRONT(50);

    private final double middle;

    Layer(double middle) {
      this.middle = middle;
    }

    /** The place in the order of painting, for a depth from −5 to 5. */
    double at(double depth) {
      return middle + depth;
    }
  }

  /** A shape that is stroked with round ends, or filled if the width is zero. */
  record Mark(double order, int colour, float width, Shape shape) {}

  /** Half the thickness of what counts as the surface. */
  private static final double SKIN = 0.03;

  /** How far the colours at the back move to white, from which depth, and in how many steps. */
  private static final double PALEST = 0.45;

  private static final double PALEST_DEPTH = 0.6;
  private static final int PALE_STEPS = 12;

  /** With more marks, hidden ones are dropped, and those in a thin slab of depth share paths. */
  private static final int CROWD = 2000;

  private static final double SLAB = 0.04;

  final double radius;

  /** The factor on the widths of lines and dots, which grow more slowly than the sphere. */
  final double weight;

  private final List<Mark> marks = new ArrayList<>();

  SphereCanvas(double radius) {
    this.radius = radius;
    weight = Math.sqrt(radius / 100);
  }

  Point2D project(BlochVector point) {
    return new Point2D.Double(radius * point.x(), -radius * point.y());
  }

  /** The place of data in the order of painting. */
  static double order(BlochVector point) {
    double length = point.length();
    if (length > 1 - SKIN && point.z() > -SKIN) {
      return Layer.FRONT.at(point.z());
    }
    return (length > 1 + SKIN ? Layer.BEHIND : Layer.INSIDE).at(point.z());
  }

  /** A colour as it looks at a point: paler with depth, if the sphere is in the way. */
  static int dimmed(int colour, BlochVector point) {
    if (point.z() >= 0 || point.x() * point.x() + point.y() * point.y() > 1 + SKIN) {
      return colour;
    }
    double share = Math.min(1, -point.z() / PALEST_DEPTH);
    return ColourMap.blend(colour, 0xFFFFFF, PALEST * Math.rint(share * PALE_STEPS) / PALE_STEPS);
  }

  void add(double order, int colour, double width, Shape shape) {
    marks.add(new Mark(order, colour, (float) (weight * width), shape));
  }

  /** A piece of line that is short enough to have one depth. */
  void line(BlochVector from, BlochVector to, int colour, double width) {
    BlochVector middle = from.towards(to, 0.5);
    add(order(middle), dimmed(colour, middle), width, segment(from, to));
  }

  /** A dot is a ball, so it covers the lines that run through its centre. */
  void dot(BlochVector centre, int colour, double diameter) {
    add(order(centre) + 0.02 * diameter, dimmed(colour, centre), diameter, segment(centre, centre));
  }

  Line2D segment(BlochVector from, BlochVector to) {
    Point2D start = project(from);
    Point2D end = project(to);
    if (start.distance(end) < 0.02) {
      // Some viewers skip a line without length.
      end = new Point2D.Double(start.getX() + 0.02, start.getY());
    }
    return new Line2D.Float(start, end);
  }

  List<Mark> marks() {
    return marks;
  }

  void paint(Graphics2D graphics) {
    List<Mark> sorted = new ArrayList<>(marks);
    if (sorted.size() > CROWD) {
      sorted.sort(
          Comparator.comparingDouble((Mark mark) -> Math.floor(mark.order / SLAB))
              .thenComparingLong(SphereCanvas::pen));
      sorted = SphereCoverage.visible(sorted, 0.25 * weight);
    } else {
      sorted.sort(Comparator.comparingDouble(Mark::order));
    }
    var path = new Path2D.Float();
    for (int k = 0; k < sorted.size(); k++) {
      Mark mark = sorted.get(k);
      path.append(
          mark.shape,
          mark.shape instanceof Line2D line && line.getP1().equals(path.getCurrentPoint()));
      if (mark.width == 0 || k + 1 == sorted.size() || pen(sorted.get(k + 1)) != pen(mark)) {
        graphics.setPaint(new Color(mark.colour));
        if (mark.width == 0) {
          graphics.fill(path);
        } else {
          graphics.setStroke(round(mark.width));
          graphics.draw(path);
        }
        path = new Path2D.Float();
      }
    }
  }

  static BasicStroke round(double width) {
    return new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  }

  /** Equal for strokes that may share a path. Fills all have 0, and so keep their order. */
  private static long pen(Mark mark) {
    return mark.width == 0 ? 0 : ((long) Float.floatToIntBits(mark.width) << 24) | mark.colour;
  }
}
