package org.stopband.jobs.internal.pulse;

import java.util.Arrays;
import java.util.Optional;
import org.stopband.jobs.internal.document.Values;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.pulse.sequences.Shape;

/** Reads {@code shape}, with its {@code width} or {@code rise}, in a drive or as a series. */
final class Shapes {
  private static final double DEFAULT_FRACTION = 0.25;

  private Shapes() {}

  static String name(Entry entry) {
    return entry.option("shape", "square", "gaussian", "cosine", "flat-top");
  }

  static Shape read(Entry entry, Values values) {
    Optional<Entry> width = onlyFor(entry, "width", "gaussian");
    Optional<Entry> rise = onlyFor(entry, "rise", "flat-top");
    Optional<Entry> given = width.or(() -> rise);
    double fraction = given.map(values::pure).orElse(DEFAULT_FRACTION);
    return given
        .orElse(entry)
        .attempt(
            () ->
                switch (name(entry)) {
                  case "gaussian" -> Shape.gaussian(fraction);
                  case "cosine" -> Shape.cosine();
                  case "flat-top" -> Shape.flatTop(fraction);
                  default -> Shape.square();
                });
  }

  private static Optional<Entry> onlyFor(Entry entry, String key, String shape) {
    Optional<Entry> value = entry.get(key);
    if (value.isPresent() && !name(entry).equals(shape)) {
      throw value.get().error("belongs to the shape " + shape + ", but this is " + name(entry));
    }
    return value;
  }

  /** The series {@code {shape, area}}. */
  static double[] series(Entry entry, Values values, double[] steps) {
    Shape shape = read(entry.allowing("shape", "area", "width", "rise"), values);
    double area = values.real(entry.require("area"));
    if (Arrays.stream(steps).anyMatch(step -> Math.abs(step - steps[0]) > 1e-14 * steps[0])) {
      throw entry.error("a shape needs equal segments; write dt as {duration, segments}");
    }
    return entry.attempt(() -> shape.amplitudes(area, steps[0] * steps.length, steps.length));
  }
}
