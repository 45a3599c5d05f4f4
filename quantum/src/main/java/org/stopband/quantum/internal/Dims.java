package org.stopband.quantum.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.stopband.kernels.Heap;
import org.stopband.quantum.Operator;

/** Rules for the levels of each subsystem, and for lists of levels. */
public final class Dims {
  /** The largest d whose fourth power is an int. */
  private static final int MOST_SUPEROPERATOR_LEVELS = 215;

  private Dims() {}

  /** The dimension of the whole space. */
  public static int product(int[] dims) {
    if (dims.length == 0) {
      throw new IllegalArgumentException("dims must list at least one subsystem");
    }
    long product = 1;
    for (int levels : dims) {
      if (levels < 1) {
        throw new IllegalArgumentException(
            "each subsystem needs at least one level, but dims is " + Arrays.toString(dims));
      }
      product *= levels;
      if (product > Integer.MAX_VALUE) {
        throw new IllegalArgumentException(
            "dims " + Arrays.toString(dims) + " has more levels than an array can hold");
      }
    }
    return (int) product;
  }

  /** d², for a space so small that an array holds d² × d² numbers. */
  public static int superoperatorSize(int[] dims) {
    int dimension = product(dims);
    if (dimension > MOST_SUPEROPERATOR_LEVELS) {
      throw Arguments.refusal(
          "a matrix of d² × d² entries allows at most %s levels, but dims is %s",
          MOST_SUPEROPERATOR_LEVELS, Arrays.toString(dims));
    }
    requireRoom("a superoperator on " + dimension + " levels", Math.pow(dimension, 4), "");
    return dimension * dimension;
  }

  /** The dimension of a ket, which the heap must have room for. */
  public static int ketSize(int[] dims) {
    requireRoom("a ket with dims " + Arrays.toString(dims), 2.0 * product(dims), "");
    return product(dims);
  }

  /** Refuses a square matrix that leaves the heap no room to work with it. */
  public static void requireOperatorRoom(int size) {
    requireRoom(
        "an operator on " + size + " levels",
        2.0 * size * size,
        "work on kets, or with a SparseOperator");
  }

  /** The number of levels of these subsystems, on which the heap must have room for an operator. */
  public static int operatorSize(int... dims) {
    int size = product(dims);
    requireOperatorRoom(size);
    return size;
  }

  /**
   * Refuses so many numbers that the heap could not hold them and a copy.
   *
   * @param advice empty, or what would help besides a larger heap
   */
  public static void requireRoom(String what, double numbers, String advice) {
    // Real and imaginary parts have an array each.
    boolean tooLong = numbers > 2.0 * Integer.MAX_VALUE;
    if (tooLong || !Heap.holds(16 * numbers)) {
      String size = String.format(Locale.ROOT, "%.3g GB", 8 * numbers / 1e9);
      String remedy = advice.isEmpty() ? "use fewer levels" : advice;
      throw new IllegalArgumentException(
          tooLong
              ? what + " needs " + size + ", more than an array holds on any heap; " + remedy
              : Heap.shortfall(what + " (" + size + ")", 16 * numbers, remedy));
    }
  }

  /** A copy of {@code dims}, which must multiply to {@code dimension}. */
  public static int[] dividing(int dimension, int[] dims) {
    if (product(dims) != dimension) {
      throw new IllegalArgumentException(
          "dims must multiply to " + dimension + ", but is " + Arrays.toString(dims));
    }
    return dims.clone();
  }

  /**
   * The dims that two values share. A single subsystem, as a plain matrix has, fits any division of
   * the same space.
   */
  public static int[] common(String what, int[] expected, int[] given) {
    if (Arrays.equals(expected, given) || (given.length == 1 && given[0] == product(expected))) {
      return expected;
    }
    if (expected.length == 1 && expected[0] == product(given)) {
      return given;
    }
    throw Arguments.refusal(
        "%s must have dims %s, but has %s",
        what, Arrays.toString(expected), Arrays.toString(given));
  }

  /** The dims {@link #common} to one or more operators, each of which is called {@code what}. */
  public static int[] shared(String what, List<Operator> operators) {
    if (operators.isEmpty()) {
      throw new IllegalArgumentException("at least one " + what + " is needed, but got none");
    }
    int[] dims = operators.get(0).dims();
    for (int k = 1; k < operators.size(); k++) {
      dims = common(what + " " + k, dims, operators.get(k).dims());
    }
    return dims;
  }

  public static int[] joined(int[] left, int[] right) {
    int[] joined = Arrays.copyOf(left, left.length + right.length);
    System.arraycopy(right, 0, joined, left.length, right.length);
    return joined;
  }

  /** A copy of {@code levels}, which must be distinct indices below {@code dimension}. */
  public static int[] subspace(int dimension, int[] levels) {
    if (levels.length == 0) {
      throw new IllegalArgumentException("a subspace needs at least one level");
    }
    boolean[] seen = new boolean[dimension];
    for (int level : levels) {
      if (level < 0 || level >= dimension) {
        throw new IllegalArgumentException(
            "subspace levels must lie from 0 to " + (dimension - 1) + ", but one is " + level);
      }
      if (seen[level]) {
        throw new IllegalArgumentException("the subspace lists level " + level + " twice");
      }
      seen[level] = true;
    }
    return levels.clone();
  }

  /** The levels below a dimension that are not among these. */
  public static int[] complement(int dimension, int[] levels) {
    boolean[] dropped = new boolean[dimension];
    for (int level : subspace(dimension, levels)) {
      dropped[level] = true;
    }
    return IntStream.range(0, dimension).filter(level -> !dropped[level]).toArray();
  }
}
