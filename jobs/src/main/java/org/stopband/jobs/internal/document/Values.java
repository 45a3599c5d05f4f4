package org.stopband.jobs.internal.document;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.stopband.files.internal.spectrum.UnitOfTime;
import org.stopband.jobs.internal.expression.Expression;
import org.stopband.jobs.internal.expression.RealFunction;
import org.stopband.jobs.internal.expression.Scope;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.quantum.Complex;
import org.stopband.quantum.DressedLevels;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;
import org.stopband.quantum.internal.operators.OperatorSum;

/**
 * Reads numbers, functions, operators and kets, with the job's parameters in scope.
 *
 * @param dressed the levels in which operators, written bare, are expressed as they are read. A ket
 *     names these levels, so it stays as it is.
 */
public record Values(Scope scope, DataFiles files, Optional<DressedLevels> dressed) {
  public Values(Scope scope, DataFiles files) {
    this(scope, files, Optional.empty());
  }

  /** For operators that act on the labels of the levels, as gates do. It takes them as written. */
  public Values labelled() {
    return new Values(scope, files);
  }

  /** With one more parameter. */
  public Values with(String name, double value) {
    return new Values(scope.with(name, value), files, dressed);
  }

  /** Whether this is an expression with a ket in it. */
  public static boolean hasKet(Entry entry) {
    return !entry.isList() && !entry.isMapping() && expression(entry, "an operator").hasKet();
  }

  public static Expression expression(Entry entry, String expected) {
    return entry.attempt(() -> Expression.parse(entry.text(expected)));
  }

  public double real(Entry entry) {
    return entry.attempt(() -> expression(entry, "a number").real(scope));
  }

  public double notNegative(Entry entry) {
    double value = real(entry);
    if (value < 0) {
      throw entry.error("must not be negative, but is " + value);
    }
    return value;
  }

  /** A time on the clock, which is in seconds whatever the job's unit. */
  public double seconds(Entry entry) {
    return expression(entry, "a number").hasUnits(scope)
        ? new Values(entry.attempt(() -> scope.inTimeUnit(UnitOfTime.SECOND)), files)
            .notNegative(entry)
        : notNegative(entry);
  }

  /**
   * A number that is no time or frequency, such as a fraction, so that converting a unit would
   * spoil it.
   */
  public double pure(Entry entry) {
    double value = real(entry);
    if (entry.attempt(() -> expression(entry, "a number").hasDimension(scope))) {
      throw entry.error(
          "this is a plain number, but has a unit of time or frequency; leave the unit out, or divide by a like quantity, as in 5 ns/20 ns");
    }
    return value;
  }

  /** A whole number within limits. A quotient such as 0.3/0.1 may miss it by rounding. */
  public long whole(Entry entry, long least, long most) {
    String text = entry.text("a whole number");
    // Digits alone are read exactly, since a seed may have more than a double holds.
    boolean exact = text.matches("-?[0-9]{1,18}");
    double value = pure(entry);
    long rounded = exact ? Long.parseLong(text) : Math.round(value);
    if (Math.abs(value - (double) rounded) > 4 * Math.ulp(value)
        || rounded < least
        || rounded > most) {
      throw entry.error(
          "must be a whole number from %s to %s, but is %s"
              .formatted(least, most, exact ? text : value));
    }
    return rounded;
  }

  public long seed(Entry entry) {
    return whole(entry, Long.MIN_VALUE, Long.MAX_VALUE);
  }

  public static List<Entry> pair(Entry entry, String expected) {
    List<Entry> items = entry.items(expected);
    if (items.size() != 2) {
      throw entry.error("must be " + expected + ", but has " + items.size() + " values");
    }
    return items;
  }

  public double[] reals(Entry entry, String expected) {
    List<Entry> items = entry.items(expected);
    double[] values = new double[items.size()];
    Arrays.setAll(values, k -> real(items.get(k)));
    return values;
  }

  /** A list of numbers, or a column of a file as it stands. */
  public double[] data(Entry entry) {
    return entry.isMapping()
        ? files.column(entry)
        : reals(entry, "a list of numbers, or {file, column}");
  }

  /** The same for times, which a file must not give in another unit than the job's. */
  public double[] times(Entry entry) {
    double[] times = data(entry);
    ColumnUnits.requireTimeUnit(entry, this);
    return times;
  }

  /** The same for the values at such times, whose order shows a row too many. */
  public double[] beside(Entry entry) {
    return entry.isMapping() ? files.series(entry) : data(entry);
  }

  public RealFunction function(Entry entry, String expected, List<String> variables) {
    return entry.attempt(() -> expression(entry, expected).function(scope, variables));
  }

  /** The real or imag part of a complex function of one variable. */
  public RealFunction part(String part, Entry entry, String variable) {
    String expected = "an expression in " + variable;
    // The expression alone comes first, so that an error quotes the user's own text.
    function(entry, expected, List.of(variable));
    return entry.attempt(
        () ->
            Expression.parse(part + "(" + entry.text(expected) + ")")
                .function(scope, List.of(variable)));
  }

  /** Refuses a plain number made of parameters, which is a gate hidden by one of the same name. */
  public void requireNoHiddenGate(Entry entry, Set<String> parameters) {
    Set<String> names =
        entry.isList() || entry.isMapping() ? Set.of() : expression(entry, "an operator").names();
    if (!names.isEmpty()
        && parameters.containsAll(names)
        && !entry.text("an operator").contains("(")) {
      throw entry.error(
          "this is a plain number, because the parameter '"
              + names.iterator().next()
              + "' hides any gate of that name; rename the parameter");
    }
  }

  /** An operator on a space with these dims. */
  public OperatorSum operator(Entry entry, int[] dims) {
    OperatorSum written = written(entry, dims);
    if (dressed.isEmpty() || written.isScalar()) {
      return written;
    }
    if (!hasKet(entry)) {
      return entry.attempt(() -> OperatorSum.of(dressed.get().express(written.assembled())));
    }
    if (expression(entry, "an operator").addsOperatorToKets(scope)) {
      throw entry.error(
          "this adds a bare operator to kets, which name dressed levels; write all terms with kets, or none, as ketbra(m, n) does for bare levels");
    }
    return written;
  }

  private OperatorSum written(Entry entry, int[] dims) {
    OperatorSum operator =
        entry.isList()
            ? OperatorSum.of(rows(entry, Dims.product(dims)))
            : entry.isMapping()
                ? OperatorSum.of(files.operator(entry))
                : entry.attempt(
                    () ->
                        expression(entry, "an operator: an expression, a list of rows or {file}")
                            .operator(scope.withGateDims(dims)));
    double levels = OperatorSum.levels(dims);
    if (operator.levels() != levels) {
      throw entry.error(
          "the operator must act on "
              + (long) levels
              + " levels, but acts on "
              + (long) operator.levels()
              + (entry.isMapping()
                  ? ""
                  : operator.levels() > levels
                      ? "; on a subspace, write Pauli strings such as XI"
                      : dims.length > 1
                          ? "; X0 is X on subsystem 0"
                          : "; for a gate on fewer levels, give a subspace"));
    }
    if (dims.length > 1) {
      entry.attempt(() -> Dims.common("the operator", dims, operator.dims()));
    }
    return entry.attempt(() -> operator.withDims(dims));
  }

  /** The same as a dense matrix. */
  public Operator matrix(Entry entry, int[] dims) {
    return entry.attempt(operator(entry, dims)::assembled);
  }

  public OperatorSum hermitian(Entry entry, int[] dims) {
    OperatorSum operator = operator(entry, dims);
    if (!entry.attempt(operator::isHermitian)) {
      throw entry.error(
          "the operator must be Hermitian, as A + dag(A) is, but differs from its adjoint");
    }
    return operator;
  }

  /** Whether a state is {@code {density}}, and no ket. */
  public static boolean isDensity(Entry state) {
    return state.isMapping() && !DataFiles.namesFile(state);
  }

  /** A vector of any length. */
  public Ket vector(Entry entry, int[] dims) {
    if (DataFiles.namesFile(entry)) {
      Ket ket = files.ket(entry);
      requireLength(entry, Dims.product(dims), ket.dimension());
      return ket.withDims(dims);
    }
    if (!entry.isList()) {
      Expression ket = expression(entry, "a ket: an expression, a list of amplitudes or {file}");
      return entry.attempt(() -> ket.ket(scope.withDims(dims).withGateDims(dims)).withDims(dims));
    }
    double[][] parts = complexes(entry, Dims.product(dims));
    return Ket.of(parts[0], parts[1]).withDims(dims);
  }

  public Ket ket(Entry entry, int[] dims) {
    Ket ket = vector(entry, dims);
    try {
      Matrices.normalized("the state", ket);
    } catch (IllegalArgumentException refused) {
      boolean isWritten = !entry.isList() && !entry.isMapping() && ket.norm() > 0;
      throw entry.error(
          refused.getMessage() + (isWritten ? "; write normalize(...) around it" : ""));
    }
    return ket;
  }

  private Operator rows(Entry entry, int dimension) {
    List<Entry> rows = entry.items("a list of rows");
    if (rows.size() != dimension) {
      throw entry.error("the operator must have " + dimension + " rows, but has " + rows.size());
    }
    double[][] real = new double[dimension][];
    double[][] imaginary = new double[dimension][];
    for (int row = 0; row < dimension; row++) {
      double[][] parts = complexes(rows.get(row), dimension);
      real[row] = parts[0];
      imaginary[row] = parts[1];
    }
    return Operator.of(real, imaginary);
  }

  private static void requireLength(Entry entry, int length, int given) {
    if (given != length) {
      throw entry.error("must have " + length + " entries, one for each level, but has " + given);
    }
  }

  /** The real parts and the imaginary parts. */
  private double[][] complexes(Entry entry, int length) {
    List<Entry> items = entry.items("a list of " + length + " numbers");
    requireLength(entry, length, items.size());
    double[][] parts = new double[2][length];
    for (int k = 0; k < length; k++) {
      Entry item = items.get(k);
      Complex value = item.attempt(() -> expression(item, "a number").complex(scope));
      parts[0][k] = value.real();
      parts[1][k] = value.imaginary();
    }
    return parts;
  }

  /** A whole number under a key that may be absent. */
  public int count(Entry parent, String key, int least, int most, int fallback) {
    return parent.get(key).map(entry -> (int) whole(entry, least, most)).orElse(fallback);
  }
}
