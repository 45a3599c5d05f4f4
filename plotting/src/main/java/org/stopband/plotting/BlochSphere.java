package org.stopband.plotting;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stopband.plotting.internal.axis.Scale;
import org.stopband.plotting.internal.bloch.BlochScene;
import org.stopband.plotting.internal.bloch.Camera;
import org.stopband.plotting.internal.bloch.SphereItem;
import org.stopband.plotting.internal.text.Labels;
import org.stopband.quantum.internal.Arguments;

/**
 * A Bloch sphere with {@linkplain BlochItem items} on it. Its radius is 1, and the angles of the
 * view are in degrees. Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * BlochSphere.of(BlochItem.trajectory(pulse, Ket.of("0")), BlochItem.state(target).withName("Target"))
 *     .figure().withTimeUnit("ns").save(Path.of("bloch.svg"));
 * }</pre>
 *
 * <p>Near things cover far ones, and what lies in or behind the rear half is paler. All
 * trajectories share one colour scale of time.
 */
public final class BlochSphere {
  private static final int MOST_FRAMES = 10_000;

  private final List<SphereItem> items;
  private final Camera camera;
  private final List<String> axisLabels;

  private BlochSphere(List<SphereItem> items, Camera camera, List<String> axisLabels) {
    this.items = items;
    this.camera = camera;
    this.axisLabels = axisLabels;
  }

  /** A sphere with these items, which may be none. */
  public static BlochSphere of(BlochItem... items) {
    return new BlochSphere(
        Stream.of(items).map(each -> each.content).toList(),
        Camera.of(30, 20),
        List.of("x", "", "y", "", "|0⟩", "|1⟩"));
  }

  /** This sphere with one more item. */
  public BlochSphere with(BlochItem item) {
    return new BlochSphere(
        Stream.concat(items.stream(), Stream.of(item.content)).toList(), camera, axisLabels);
  }

  /**
   * This sphere seen from another direction, by default 30 and 20.
   *
   * @param azimuthDegrees the viewer's angle from +x towards +y
   * @param elevationDegrees the viewer's angle above the equator, from −90 to 90
   */
  public BlochSphere withView(double azimuthDegrees, double elevationDegrees) {
    return new BlochSphere(items, Camera.of(azimuthDegrees, elevationDegrees), axisLabels);
  }

  /**
   * This sphere with other labels at the ends of its axes; an empty one is left out. By default +x,
   * +y, +z and −z are labelled x, y, |0⟩ and |1⟩.
   */
  public BlochSphere withAxisLabels(
      String plusX, String minusX, String plusY, String minusY, String plusZ, String minusZ) {
    return new BlochSphere(
        items,
        camera,
        Stream.of(plusX, minusX, plusY, minusY, plusZ, minusZ)
            .map(label -> Labels.printable(label).strip())
            .toList());
  }

  /** The figure, by default 260 points wide, or 320 with a colour bar. */
  public Figure figure() {
    return at(Double.POSITIVE_INFINITY);
  }

  /**
   * The trajectories as they grow, each led by an arrow, at equally spaced times from the earliest
   * to the latest. The colour scale and the other items stay fixed.
   *
   * @param frames from 2 to 10000
   * @throws IllegalStateException if no time passes in the trajectories
   */
  public Animation animation(int frames) {
    Arguments.within("the number of frames", frames, 2, MOST_FRAMES);
    Scale span = BlochScene.timeScale(items);
    if (span == null) {
      throw new IllegalStateException(
          "an animation needs a trajectory that takes time, but this sphere has none");
    }
    double step = (span.high() - span.low()) / (frames - 1);
    return Animation.of(
        IntStream.range(0, frames)
            .mapToObj(k -> at(k < frames - 1 ? span.low() + k * step : span.high()))
            .toList());
  }

  private Figure at(double time) {
    return new Figure(new BlochScene(items, camera, axisLabels, time));
  }
}
