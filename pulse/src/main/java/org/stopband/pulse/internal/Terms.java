package org.stopband.pulse.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/**
 * The space of a pulse, and its named operators in the caller's order. Nobody changes the arrays.
 */
public final class Terms {
  /** A Hermitian operator and its name. */
  public record Term(String name, OperatorMatrix operator) {
    /** Every entry of the operator. */
    public ComplexMatrix matrix() {
      return operator.dense();
    }
  }

  public final int[] dims;
  public final int dimension;

  /** The computational levels; all of them unless the user chose. */
  public final int[] subspace;

  public final List<Term> controls;
  public final List<Term> sources;
  public final List<String> controlNames;
  public final List<String> sourceNames;

  /** The operators T of the terms f(t, u) T. No control shares a name with one. */
  public final List<Term> modulated;

  public final List<String> modulatedNames;

  /** The controls and then the modulated terms: all that a segment weighs and adds to its drift. */
  public final List<Term> operators;

  @SuppressWarnings("VolatileArrayField") // It is filled before it is shared.
  private volatile double @Nullable [] stacked;

  public Terms(
      int[] dims, int[] subspace, List<Term> controls, List<Term> modulated, List<Term> sources) {
    this.dims = dims;
    this.dimension = Dims.product(dims);
    this.subspace = subspace;
    this.controls = List.copyOf(controls);
    this.sources = List.copyOf(sources);
    controlNames = controls.stream().map(Term::name).toList();
    sourceNames = sources.stream().map(Term::name).toList();
    this.modulated = List.copyOf(modulated);
    modulatedNames = modulated.stream().map(Term::name).toList();
    operators =
        modulated.isEmpty()
            ? this.controls
            : Stream.concat(controls.stream(), modulated.stream()).toList();
    for (String name : modulatedNames) {
      if (controlNames.contains(name)) {
        throw new IllegalArgumentException(
            "'" + name + "' names both a control and a term; give the two different names");
      }
    }
  }

  /** The {@link #operators} in a row, each as its real and then its imaginary parts. */
  public double[] stackedOperators() {
    double[] all = stacked;
    if (all == null) {
      int area = Math.multiplyExact(dimension, dimension);
      all = new double[Math.multiplyExact(2 * operators.size(), area)];
      for (int k = 0; k < operators.size(); k++) {
        System.arraycopy(operators.get(k).matrix().re, 0, all, 2 * k * area, area);
        System.arraycopy(operators.get(k).matrix().im, 0, all, (2 * k + 1) * area, area);
      }
      stacked = all;
    }
    return all;
  }

  public int control(String name) {
    return Names.indexOf(Names.CONTROL, controlNames, name);
  }

  public int modulated(String name) {
    return Names.indexOf(Names.TERM, modulatedNames, name);
  }

  public int source(String name) {
    return Names.indexOf(Names.SOURCE, sourceNames, name);
  }

  /** Whether the computational levels are other than all levels in order. */
  public boolean hasSubspace() {
    return subspace.length < dimension
        || !IntStream.range(0, dimension).allMatch(level -> subspace[level] == level);
  }

  public Terms withSubspace(int[] levels) {
    return new Terms(dims, Dims.subspace(dimension, levels), controls, modulated, sources);
  }

  public Terms withSource(Term source) {
    List<Term> more = new ArrayList<>(sources);
    add(Names.SOURCE, more, source);
    return new Terms(dims, subspace, controls, modulated, more);
  }

  Terms withModulated(Term term) {
    List<Term> more = new ArrayList<>(modulated);
    add(Names.TERM, more, term);
    return new Terms(dims, subspace, controls, more, sources);
  }

  /** Appends a term, whose name must be new. */
  public static void add(String kind, List<Term> terms, Term term) {
    if (term.name().isBlank()) {
      throw new IllegalArgumentException("a " + kind + " needs a name that is not blank");
    }
    if (terms.stream().anyMatch(earlier -> earlier.name().equals(term.name()))) {
      throw new IllegalArgumentException("there is already a " + kind + " '" + term.name() + "'");
    }
    terms.add(term);
  }

  /** The terms of both, matched by name. Messages call the other one {@code part}. */
  public Terms mergedWith(String part, Terms other) {
    int[] sharedDims = Dims.common(part, dims, other.dims);
    if (hasSubspace() && other.hasSubspace() && !Arrays.equals(subspace, other.subspace)) {
      throw new IllegalArgumentException(
          "%s must have the subspace %s of what comes before it, but has %s"
              .formatted(part, Arrays.toString(subspace), Arrays.toString(other.subspace)));
    }
    List<Term> allControls = union(Names.CONTROL, part, controls, other.controls);
    List<Term> allModulated = union(Names.TERM, part, modulated, other.modulated);
    List<Term> allSources = union(Names.SOURCE, part, sources, other.sources);
    int[] sharedSubspace = hasSubspace() ? subspace : other.subspace;
    boolean nothingNew =
        Arrays.equals(sharedSubspace, subspace)
            && Arrays.equals(sharedDims, dims)
            && allControls.size() == controls.size()
            && allModulated.size() == modulated.size()
            && allSources.size() == sources.size();
    return nothingNew
        ? this
        : new Terms(sharedDims, sharedSubspace, allControls, allModulated, allSources);
  }

  private static List<Term> union(String kind, String part, List<Term> earlier, List<Term> later) {
    List<String> names = earlier.stream().map(Term::name).toList();
    List<Term> union = new ArrayList<>(earlier);
    for (Term term : later) {
      int index = names.indexOf(term.name());
      if (index < 0) {
        union.add(term);
      } else if (!sameToRounding(earlier.get(index).operator, term.operator)) {
        throw new IllegalArgumentException(
            "%s '%s' has another operator in %s than before it; give the two different names"
                .formatted(kind, term.name(), part));
      }
    }
    return union;
  }

  private static boolean sameToRounding(OperatorMatrix left, OperatorMatrix right) {
    return left.hasEntriesOf(right) || left.plus(-1, right).norm() <= 1e-14 * left.norm();
  }
}
