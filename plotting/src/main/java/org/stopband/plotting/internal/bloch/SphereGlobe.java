package org.stopband.plotting.internal.bloch;

import static java.lang.Math.PI;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Arc2D;
import java.awt.geom.Ellipse2D;
import java.util.List;
import org.stopband.plotting.internal.bloch.SphereCanvas.Layer;
import org.stopband.plotting.internal.heatmap.ColourMap;

/** The sphere itself: its shading, its grid and its axes. */
final class SphereGlobe {
  /** The ends of the axes, in the order of their labels. */
  static final List<BlochVector> AXES =
      List.of(
          new BlochVector(1, 0, 0),
          new BlochVector(-1, 0, 0),
          new BlochVector(0, 1, 0),
          new BlochVector(0, -1, 0),
          new BlochVector(0, 0, 1),
          new BlochVector(0, 0, -1));

  /** How far from the centre a labelled axis ends on the page, in radii. */
  static final double AXIS_REACH = 1.08;

  /** An axis that looks shorter points too nearly at the viewer to be led out to the rim. */
  private static final double LEAST_SIDEWAYS = 0.3;

  private static final int SHADES = 18;
  private static final int SHADOW = 0xE9EDF2;
  private static final int LIGHT = 0xFDFEFF;
  private static final int OUTLINE = 0x70777F;
  private static final int AXIS = 0x50555B;
  private static final double AXIS_WIDTH = 0.55;
  private static final int AXIS_PIECES = 6;

  /** Axes are set back by this depth, so that data which lies along them covers them. */
  private static final double AXIS_SETBACK = 0.3;

  private final SphereCanvas canvas;
  private final Camera camera;

  SphereGlobe(SphereCanvas canvas, Camera camera) {
    this.canvas = canvas;
    this.camera = camera;
  }

  /** Nested discs, since SVG and PDF export have no radial gradient. */
  void addBodyAndGrid() {
    for (int shade = 0; shade < SHADES; shade++) {
      double share = (double) shade / SHADES;
      double size = canvas.radius * Math.sqrt(1 - share) * (1 - 0.4 * share);
      double shift = -0.4 * (canvas.radius - size);
      canvas.add(Layer.BODY.at(0), ColourMap.blend(SHADOW, LIGHT, share), 0, disc(shift, size));
    }
    for (int side : new int[] {-1, 1}) {
      circle(new BlochVector(1, side, 0).times(Math.sqrt(0.5)), 0, false);
      circle(AXES.get(4), side * Math.sqrt(0.5), false);
    }
    for (int axis = 0; axis < AXES.size(); axis += 2) {
      circle(AXES.get(axis), 0, true);
    }
    canvas.add(Layer.REAR_GRID.at(1), OUTLINE, 0.7, disc(0, canvas.radius));
  }

  private static Shape disc(double shift, double radius) {
    return new Ellipse2D.Double(shift - radius, shift - radius, 2 * radius, 2 * radius);
  }

  /** The circle where the plane normal · r = height cuts the sphere, split at the rim. */
  private void circle(BlochVector normal, double height, boolean major) {
    BlochVector pole = camera.view(normal);
    double size = Math.sqrt(1 - height * height);
    double tilt = Math.hypot(pole.x(), pole.y());
    if (height == 0 && tilt < 1e-6) {
      // This is the rim, which has a line of its own.
      return;
    }
    // Angles count from the point nearest to the viewer, so depth = height pole.z + size tilt cos.
    var ellipse = AffineTransform.getRotateInstance(pole.x(), -pole.y());
    ellipse.scale(canvas.radius, canvas.radius);
    ellipse.translate(height * tilt, 0);
    ellipse.scale(-size * pole.z(), size);
    double cosine = -height * pole.z() / Math.max(1e-9, size * tilt);
    double front = Math.acos(Math.max(-1, Math.min(1, cosine))) * 180 / PI;
    double width = major ? 0.55 : 0.35;
    if (front < 180) {
      Shape arc = arc(ellipse, front, 360 - 2 * front);
      canvas.add(Layer.REAR_GRID.at(0), major ? 0xC9CED4 : 0xDFE3E8, width, arc);
    }
    if (front > 0) {
      Shape arc = arc(ellipse, -front, 2 * front);
      canvas.add(Layer.FRONT_GRID.at(0), major ? 0x8C939B : 0xC0C6CD, width, arc);
    }
  }

  private static Shape arc(AffineTransform ellipse, double from, double extent) {
    return ellipse.createTransformedShape(new Arc2D.Double(-1, -1, 2, 2, from, extent, Arc2D.OPEN));
  }

  /** A labelled axis runs on beyond the rim, so that its label is clear of the data. */
  void addAxes(List<String> labels) {
    for (int axis = 0; axis < AXES.size(); axis++) {
      BlochVector end = camera.view(AXES.get(axis));
      for (int piece = 0; piece < AXIS_PIECES; piece++) {
        BlochVector middle = end.times((piece + 0.5) / AXIS_PIECES);
        BlochVector from = end.times((double) piece / AXIS_PIECES);
        Shape line = canvas.segment(from, end.times((piece + 1.0) / AXIS_PIECES));
        double order = Layer.INSIDE.at(middle.z() - AXIS_SETBACK);
        canvas.add(order, SphereCanvas.dimmed(AXIS, middle), AXIS_WIDTH, line);
      }
      double order = (end.z() < 0 ? Layer.REAR_GRID : Layer.FRONT_GRID).at(2);
      int colour = SphereCanvas.dimmed(AXIS, end);
      canvas.add(order, colour, 2, canvas.segment(end, end));
      if (!labels.get(axis).isEmpty()) {
        canvas.add(order, colour, AXIS_WIDTH, canvas.segment(end, labelledEnd(end)));
      }
    }
  }

  /** Where the label of an axis belongs, given its unit vector in view. */
  static BlochVector labelledEnd(BlochVector end) {
    double sideways = Math.hypot(end.x(), end.y());
    return sideways < LEAST_SIDEWAYS ? end : end.times(AXIS_REACH / sideways);
  }
}
