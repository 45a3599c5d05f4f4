package org.stopband.plotting;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.stopband.plotting.internal.bloch.BlochVector;
import org.stopband.plotting.internal.bloch.SphereItem;
import org.stopband.plotting.internal.bloch.SphereItem.Kind;
import org.stopband.plotting.internal.bloch.TrajectorySampler;
import org.stopband.plotting.internal.text.Labels;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.Arguments;

/**
 * Something to show on a {@link BlochSphere}. Coordinates have no unit, and times may have any.
 * Immutable, and safe to share between threads.
 *
 * <p>A state lies at (⟨X⟩, ⟨Y⟩, ⟨Z⟩) and must have two levels. Its norm or trace may be below 1, as
 * after {@code restrictedTo}, which shortens its vector. Bare coordinates may lie up to 2 from the
 * centre. Anything else is refused with an {@link IllegalArgumentException}.
 */
public final class BlochItem {

  final SphereItem content;

  private BlochItem(SphereItem content) {
    this.content = content;
  }

  private BlochItem(Kind kind, List<BlochVector> points, double... times) {
    this(new SphereItem(kind, points, times, "", "", null));
  }

  /** A dot at each {x, y, z}. */
  public static BlochItem points(double[]... points) {
    return new BlochItem(Kind.DOTS, each("point", Arrays.asList(points), BlochVector::of));
  }

  /** A dot for each density matrix. */
  public static BlochItem points(List<Operator> states) {
    return new BlochItem(Kind.DOTS, each("state", states, BlochVector::of));
  }

  /** An arrow from the centre. */
  public static BlochItem vector(double x, double y, double z) {
    return new BlochItem(Kind.ARROW, List.of(BlochVector.of("the vector", x, y, z)));
  }

  /** An arrow from the centre to a ket. */
  public static BlochItem state(Ket state) {
    return new BlochItem(Kind.ARROW, List.of(BlochVector.of("the state", state)));
  }

  /** An arrow from the centre to a density matrix. The maximally mixed state is a dot. */
  public static BlochItem state(Operator density) {
    return new BlochItem(Kind.ARROW, List.of(BlochVector.of("the state", density)));
  }

  /** Text beside a point, on the side where it covers least. */
  public static BlochItem annotation(String text, double x, double y, double z) {
    List<BlochVector> anchor = List.of(BlochVector.of("the annotation's point", x, y, z));
    return new BlochItem(
        new SphereItem(Kind.TEXT, anchor, new double[0], Labels.printable(text), "", null));
  }

  /**
   * The path of a ket under a pulse without noise. The two levels of the pulse's subspace are the
   * north and south poles, and leakage shortens the vector. An ideal gate is a dashed arc, the
   * short way round its axis.
   */
  public static BlochItem trajectory(PulseSequence pulse, Ket initial) {
    var samples = new TrajectorySampler(pulse, initial);
    return path(samples.times.build().toArray(), samples.points);
  }

  /**
   * Straight lines through density matrices, at times that do not decrease. A step that takes no
   * time is dashed.
   */
  public static BlochItem trajectory(double[] times, List<Operator> states) {
    return path(times.clone(), each("state", states, BlochVector::of));
  }

  /** The same through points {x, y, z}. */
  public static BlochItem trajectory(double[] times, double[][] points) {
    return path(times.clone(), each("point", Arrays.asList(points), BlochVector::of));
  }

  /** The same through kets. */
  public static BlochItem trajectoryOfKets(double[] times, List<Ket> states) {
    return path(times.clone(), each("state", states, BlochVector::of));
  }

  /**
   * This item in one colour, such as "#d55e00". By default a trajectory is coloured by time, text
   * is black, and other items take the colours of the palette in turn.
   */
  public BlochItem withColor(String colour) {
    if (!colour.matches("#[0-9a-fA-F]{6}")) {
      throw new IllegalArgumentException(
          "a colour must have the form #rrggbb, such as #d55e00, but is '" + colour + "'");
    }
    return new BlochItem(content.with(content.name(), Integer.valueOf(colour.substring(1), 16)));
  }

  /**
   * This item with an entry in the legend, unless the name is blank. A trajectory that is coloured
   * by time then ends in a dot of the legend's colour. An annotation cannot have a name.
   */
  public BlochItem withName(String name) {
    if (content.kind() == Kind.TEXT) {
      throw new IllegalArgumentException(
          "an annotation has no entry in the legend, so it cannot be named '" + name + "'");
    }
    return new BlochItem(content.with(Labels.printable(name).strip(), content.colour()));
  }

  private static <T> List<BlochVector> each(
      String noun, List<T> values, BiFunction<String, T, BlochVector> convert) {
    List<T> indexed = List.copyOf(values);
    return IntStream.range(0, indexed.size())
        .mapToObj(k -> convert.apply(noun + " " + k, indexed.get(k)))
        .toList();
  }

  private static BlochItem path(double[] times, List<BlochVector> points) {
    if (times.length != points.size() || times.length == 0) {
      throw new IllegalArgumentException(
          "a trajectory needs at least one state and a time for each, but has %s states and %s times"
              .formatted(points.size(), times.length));
    }
    for (int k = 0; k < times.length; k++) {
      Arguments.finite("time " + k, times[k]);
      if (k > 0 && times[k] < times[k - 1]) {
        throw new IllegalArgumentException(
            "times must not decrease, but time %s is %s after %s"
                .formatted(k, times[k], times[k - 1]));
      }
    }
    return new BlochItem(Kind.TRAJECTORY, points, times);
  }
}
