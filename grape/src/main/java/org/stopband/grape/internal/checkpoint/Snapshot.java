package org.stopband.grape.internal.checkpoint;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Named arrays of numbers, and named parts of the same kind. It copies what it is given. */
public final class Snapshot {
  final Map<String, double[]> arrays = new TreeMap<>();
  final Map<String, Snapshot> parts = new TreeMap<>();

  public Snapshot put(String name, double... values) {
    arrays.put(name, values.clone());
    return this;
  }

  public Snapshot put(String name, double[][] rows) {
    var part = new Snapshot();
    for (int row = 0; row < rows.length; row++) {
      part.put(Integer.toString(row), rows[row]);
    }
    return put(name, part);
  }

  /** A constant by its name, so that its place among the others may change. */
  public Snapshot put(String name, Enum<?> constant) {
    return put(name, new Snapshot().put(constant.name()));
  }

  /** Adds a part, which must not change from now on. */
  public Snapshot put(String name, Snapshot part) {
    parts.put(name, part);
    return this;
  }

  public double[] array(String name) {
    return require(name, arrays).clone();
  }

  public double number(String name) {
    double[] one = new double[1];
    copy(name, one);
    return one[0];
  }

  public int whole(String name) {
    return (int) number(name);
  }

  /** Overwrites an array of the same length. */
  public void copy(String name, double[] destination) {
    double[] values = require(name, arrays);
    if (values.length != destination.length) {
      throw lacking(name + " of " + destination.length + " numbers");
    }
    System.arraycopy(values, 0, destination, 0, values.length);
  }

  public void copy(String name, double[][] destination) {
    for (int row = 0; row < destination.length; row++) {
      part(name).copy(Integer.toString(row), destination[row]);
    }
  }

  public double[][] rows(String name) {
    Snapshot part = part(name);
    double[][] rows = new double[part.arrays.size()][];
    Arrays.setAll(rows, row -> part.array(Integer.toString(row)));
    return rows;
  }

  public <E extends Enum<E>> E constant(String name, Class<E> type) {
    return Enum.valueOf(
        type, part(name).arrays.keySet().stream().findFirst().orElseThrow(() -> lacking(name)));
  }

  public Snapshot part(String name) {
    return require(name, parts);
  }

  public Optional<Snapshot> optional(String name) {
    return Optional.ofNullable(parts.get(name));
  }

  public Map<String, Snapshot> parts() {
    return Collections.unmodifiableMap(parts);
  }

  private static <T> T require(String name, Map<String, T> entries) {
    T entry = entries.get(name);
    if (entry == null) {
      throw lacking(name);
    }
    return entry;
  }

  private static IllegalArgumentException lacking(String what) {
    return new IllegalArgumentException("the checkpoint does not fit this run: it has no " + what);
  }
}
