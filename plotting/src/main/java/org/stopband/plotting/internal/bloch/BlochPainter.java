package org.stopband.plotting.internal.bloch;

import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.function.DoubleToIntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.stopband.plotting.internal.axis.Scale;
import org.stopband.plotting.internal.bloch.SphereItem.Kind;
import org.stopband.plotting.internal.chart.Drawing.Pen;
import org.stopband.plotting.internal.chart.PenStyle;

/** Puts the axes and items of a scene on a canvas. */
final class BlochPainter {
  /** The diameter of a dot. Those of a large set are smaller. */
  static final double DOT = 5.5;

  private static final double SMALLEST_DOT = 1.3;
  private static final double START_DOT = 4;
  private static final int NEUTRAL = 0x303030;

  private BlochPainter() {}

  static SphereCanvas canvas(BlochScene scene, double radius) {
    var canvas = new SphereCanvas(radius);
    new SphereGlobe(canvas, scene.camera()).addAxes(scene.axisLabels());
    int[] colours = colours(scene);
    Scale scale = scene.colourScale();
    for (int k = 0; k < colours.length; k++) {
      SphereItem item = scene.items().get(k);
      int colour = colours[k];
      if (item.kind() == Kind.DOTS) {
        double diameter =
            Math.max(SMALLEST_DOT, DOT * Math.min(1, Math.pow(item.points().size() / 12.0, -0.22)));
        item.points().forEach(point -> canvas.dot(scene.camera().view(point), colour, diameter));
      } else if (item.kind() == Kind.ARROW) {
        SphereArrow.add(canvas, scene.camera().view(item.points().get(0)), colour);
      } else if (item.kind() == Kind.TRAJECTORY && item.times()[0] <= scene.now()) {
        DoubleToIntFunction colourAt =
            scale != null && item.isColouredByTime()
                ? time -> BlochTimeBar.colour(scale, time)
                : time -> colour;
        trajectory(canvas, scene, item, colour, colourAt);
      }
    }
    return canvas;
  }

  private static void trajectory(
      SphereCanvas canvas,
      BlochScene scene,
      SphereItem item,
      int colour,
      DoubleToIntFunction colourAt) {
    BlochVector start = scene.camera().view(item.points().get(0));
    canvas.dot(start, colourAt.applyAsInt(item.times()[0]), START_DOT);
    BlochVector end =
        new TrajectoryCurve(canvas, scene.camera(), item, colourAt).addUntil(scene.now());
    if (scene.isStill()) {
      double last = item.times()[item.times().length - 1];
      canvas.dot(end, item.name().isEmpty() ? colourAt.applyAsInt(last) : colour, DOT);
    } else {
      SphereArrow.add(canvas, end, colour);
    }
  }

  /** The colour that stands for each item. The palette skips the hues that items have chosen. */
  static int[] colours(BlochScene scene) {
    int[] colours = new int[scene.items().size()];
    IntPredicate chosen =
        hue -> scene.items().stream().anyMatch(item -> Objects.equals(item.colour(), hue));
    PrimitiveIterator.OfInt palette =
        IntStream.iterate(0, k -> k + 1)
            .filter(k -> k >= Pen.HUES || !chosen.test(hue(k)))
            .iterator();
    for (int k = 0; k < colours.length; k++) {
      SphereItem item = scene.items().get(k);
      if (item.colour() != null) {
        colours[k] = item.colour();
      } else if (item.kind() == Kind.TRAJECTORY && item.name().isEmpty()) {
        colours[k] = NEUTRAL;
      } else if (item.kind() != Kind.TEXT) {
        colours[k] = hue(palette.nextInt());
      }
    }
    return colours;
  }

  private static int hue(int index) {
    return PenStyle.colour(Pen.number(index)).getRGB() & 0xFFFFFF;
  }
}
