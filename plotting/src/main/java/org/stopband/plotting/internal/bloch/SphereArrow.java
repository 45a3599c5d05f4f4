package org.stopband.plotting.internal.bloch;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Arc2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import org.stopband.plotting.internal.heatmap.ColourMap;

/** An arrow from the centre, whose head is a cone that foreshortens with the view. */
final class SphereArrow {
  static final double WIDTH = 1.8;

  private static final double HEAD_LENGTH = 13;
  private static final double HEAD_RADIUS_BY_LENGTH = 0.32;

  /** A shorter vector has no direction to show. */
  private static final double SHORTEST = 0.04;

  private SphereArrow() {}

  static void add(SphereCanvas canvas, BlochVector tip, int colour) {
    double length = tip.length();
    if (length < SHORTEST) {
      canvas.dot(tip, colour, BlochPainter.DOT);
      return;
    }
    double head = Math.min(HEAD_LENGTH * canvas.weight / canvas.radius, 0.7 * length);
    BlochVector base = tip.times(1 - head / length);
    double pieces = Math.ceil(length / TrajectoryCurve.PIECE);
    for (int k = 0; k < pieces; k++) {
      canvas.line(base.times(k / pieces), base.times((k + 1) / pieces), colour, WIDTH);
    }

    // In the cone's frame the base is an ellipse around 0, and the apex lies along +x.
    BlochVector direction = tip.times(1 / length);
    double across = HEAD_RADIUS_BY_LENGTH * head * canvas.radius;
    double along = across * Math.abs(direction.z());
    double apex = head * canvas.radius * Math.hypot(direction.x(), direction.y());
    Point2D centre = canvas.project(base);
    var frame = AffineTransform.getTranslateInstance(centre.getX(), centre.getY());
    frame.rotate(direction.x(), -direction.y());
    var ellipse = new Ellipse2D.Double(-along, -across, 2 * along, 2 * across);
    double tangent = apex > along ? Math.toDegrees(Math.acos(along / apex)) : 0;

    double order = SphereCanvas.order(direction.z() < 0 ? base : tip);
    int shown = SphereCanvas.dimmed(colour, tip);
    Shape outline = fan(ellipse, tangent, 360 - 2 * tangent, apex);
    canvas.add(order, shown, 0, frame.createTransformedShape(outline));
    Shape gleam = fan(ellipse, direction.x() < 0 ? 200 : 130, 30, apex);
    canvas.add(
        order, ColourMap.blend(shown, 0xFFFFFF, 0.3), 0, frame.createTransformedShape(gleam));
    if (direction.z() < 0) {
      canvas.add(order, ColourMap.blend(shown, 0, 0.2), 0, frame.createTransformedShape(ellipse));
    }
  }

  /** An arc of the base, in degrees, with both ends joined to the apex. */
  private static Shape fan(Ellipse2D base, double start, double extent, double apex) {
    var fan = new Path2D.Double(new Arc2D.Double(base.getBounds2D(), start, extent, Arc2D.OPEN));
    fan.lineTo(apex, 0);
    fan.closePath();
    return fan;
  }
}
