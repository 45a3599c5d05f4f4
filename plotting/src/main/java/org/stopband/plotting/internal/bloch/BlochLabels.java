package org.stopband.plotting.internal.bloch;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.stopband.plotting.internal.bloch.SphereCanvas.Mark;
import org.stopband.plotting.internal.bloch.SphereItem.Kind;
import org.stopband.plotting.internal.text.Fonts;

/** Sets axis labels and annotations where they cover neither each other nor, if possible, data. */
final class BlochLabels {
  static final double GAP = 3;

  private static final int DIRECTIONS = 16;
  private static final double[] DISTANCES = {GAP, 6, 14, 24, 36, 50};

  /** From this distance a line leads to the label. */
  private static final double LEADER = 10;

  /** The costs of a square point of data and of text covered, in points of distance. */
  private static final double DATA_COST = 2;

  private static final double TEXT_COST = 1000;

  /** An axis that looks shorter than this hides its far end behind its near one. */
  private static final double END_ON = 0.1;

  private static final Color BACKING = new Color(255, 255, 255, 200);

  private record Place(Rectangle2D box, Point2D nearest, double cost) {}

  private final SphereCanvas canvas;
  private final Rectangle2D area;
  private final SphereCoverage ink;
  private final List<Rectangle2D> taken = new ArrayList<>();

  /** The labels avoid what is on the canvas, and stay within an area around its origin. */
  BlochLabels(SphereCanvas canvas, Rectangle2D area) {
    this.canvas = canvas;
    this.area = area;
    ink = new SphereCoverage(canvas.marks(), canvas.weight);
    for (Mark mark : canvas.marks()) {
      if (mark.shape() instanceof Line2D line) {
        ink.cover(line, mark.width() + 2 * canvas.weight);
      } else {
        Rectangle2D head = mark.shape().getBounds2D();
        var centre = new Point2D.Double(head.getCenterX(), head.getCenterY());
        ink.cover(new Line2D.Double(centre, centre), Math.max(head.getWidth(), head.getHeight()));
      }
    }
  }

  /** Draws them, and returns the box of each. */
  List<Rectangle2D> draw(Graphics2D graphics, BlochScene scene) {
    for (int axis = SphereGlobe.AXES.size() - 1; axis >= 0; axis--) {
      BlochVector end = scene.camera().view(SphereGlobe.AXES.get(axis));
      if (end.z() > 0 || Math.hypot(end.x(), end.y()) > END_ON) {
        draw(graphics, scene.axisLabels().get(axis), SphereGlobe.labelledEnd(end), 0);
      }
    }
    for (SphereItem item : scene.items()) {
      if (item.kind() == Kind.TEXT) {
        BlochVector anchor = scene.camera().view(item.points().get(0));
        draw(graphics, item.text(), anchor, item.colour() == null ? 0 : item.colour());
      }
    }
    return taken;
  }

  private void draw(Graphics2D graphics, String label, BlochVector point, int colour) {
    if (label.isBlank()) {
      return;
    }
    var text = new KetText(label, Fonts.LABEL_SIZE);
    Point2D anchor = canvas.project(point);
    Place place = best(text, anchor);
    Rectangle2D box = place.box;
    taken.add(box);
    if (ink.area(box) > 0.1 * box.getWidth() * box.getHeight()) {
      graphics.setPaint(BACKING);
      graphics.fill(padded(box));
    }
    graphics.setPaint(new Color(colour));
    if (anchor.distance(place.nearest) > LEADER) {
      var leader = new Line2D.Double(anchor, place.nearest);
      graphics.setStroke(SphereCanvas.round(0.5));
      graphics.draw(leader);
      ink.cover(leader, 3 * canvas.weight);
    }
    text.draw(graphics, box.getX(), box.getY());
  }

  /** Of equally good places, the one nearest to the anchor and away from the centre. */
  private Place best(KetText text, Point2D anchor) {
    double outward =
        anchor.distance(0, 0) < 1 ? -Math.PI / 4 : Math.atan2(anchor.getY(), anchor.getX());
    Place best = place(text, anchor, outward, 0, GAP);
    for (double distance : DISTANCES) {
      for (int k = 1 - DIRECTIONS / 2; k <= DIRECTIONS / 2; k++) {
        Place other = place(text, anchor, outward, 2 * Math.PI * k / DIRECTIONS, distance);
        best = other.cost < best.cost ? other : best;
      }
    }
    return best;
  }

  private Place place(KetText text, Point2D anchor, double outward, double turn, double distance) {
    double cosine = Math.cos(outward + turn);
    double sine = Math.sin(outward + turn);
    double side = Math.max(Math.abs(cosine), Math.abs(sine));
    double width = text.width();
    double height = text.height();
    double left = anchor.getX() + distance * cosine + (cosine / side - 1) * width / 2;
    double top = anchor.getY() + distance * sine + (sine / side - 1) * height / 2;
    var box =
        new Rectangle2D.Double(
            clamp(left, area.getMinX(), area.getMaxX() - width),
            clamp(top, area.getMinY(), area.getMaxY() - height),
            width,
            height);
    Rectangle2D padded = padded(box);
    var nearest =
        new Point2D.Double(
            clamp(anchor.getX(), padded.getMinX(), padded.getMaxX()),
            clamp(anchor.getY(), padded.getMinY(), padded.getMaxY()));
    double cost = distance + 3 * Math.abs(turn) + DATA_COST * ink.area(padded);
    if (crossesRim(padded)) {
      cost += 12;
    }
    for (Rectangle2D other : taken) {
      if (other.intersects(padded)) {
        Rectangle2D shared = other.createIntersection(padded);
        cost += TEXT_COST * (1 + shared.getWidth() * shared.getHeight());
      } else if (other.intersectsLine(new Line2D.Double(anchor, nearest))) {
        cost += 50;
      }
    }
    return new Place(box, nearest, cost);
  }

  private boolean crossesRim(Rectangle2D box) {
    double near =
        Math.hypot(clamp(0, box.getMinX(), box.getMaxX()), clamp(0, box.getMinY(), box.getMaxY()));
    double far =
        Math.hypot(
            Math.max(-box.getMinX(), box.getMaxX()), Math.max(-box.getMinY(), box.getMaxY()));
    return near < canvas.radius && far > canvas.radius;
  }

  private static Rectangle2D padded(Rectangle2D box) {
    return new Rectangle2D.Double(
        box.getX() - 1.5, box.getY() - 1.5, box.getWidth() + 3, box.getHeight() + 3);
  }

  private static double clamp(double value, double low, double high) {
    return Math.max(low, Math.min(high, value));
  }
}
