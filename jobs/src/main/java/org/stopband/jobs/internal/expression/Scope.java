package org.stopband.jobs.internal.expression;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.stopband.files.internal.spectrum.UnitOfTime;
import org.stopband.quantum.internal.operators.OperatorSum;

/**
 * What names mean: a user's parameters, the unit of time, and the space that operators act on.
 * Immutable.
 */
public final class Scope {
  private static final Scope EMPTY = new Scope(Map.of(), Map.of(), null, null, null);
  private static final Set<String> RESERVED = Set.of("t", "omega", "pi", "π", "i");

  /** Operators of this size are cheap, so they are built even if the space is smaller. */
  private static final int ALWAYS_ALLOWED_LEVELS = 64;

  private final Map<String, Double> parameters;

  /** The definitions of the parameters that a unit enters. */
  private final Map<String, Expression> withUnits;

  private final int @Nullable [] dims;
  private final int @Nullable [] gateDims;

  private final @Nullable UnitOfTime time;

  private Scope(
      Map<String, Double> parameters,
      Map<String, Expression> withUnits,
      int @Nullable [] dims,
      int @Nullable [] gateDims,
      @Nullable UnitOfTime time) {
    this.time = time;
    this.parameters = parameters;
    this.withUnits = withUnits;
    this.dims = dims;
    this.gateDims = gateDims;
  }

  /** No parameters and no operators. */
  public static Scope empty() {
    return EMPTY;
  }

  /**
   * With a parameter, which hides a built-in constant, operator or earlier parameter of that name.
   */
  public Scope with(String name, double value) {
    if (!Double.isFinite(value)) {
      throw new ExpressionException(
          "the parameter " + Source.quote(name) + " must be finite, but is " + value);
    }
    Map<String, Double> extended = new LinkedHashMap<>(parameters);
    extended.put(name, value);
    return new Scope(Collections.unmodifiableMap(extended), withUnits, dims, gateDims, time);
  }

  /** With a parameter that has the value of an expression. */
  public Scope with(String name, Expression definition) {
    Map<String, Expression> definitions = new HashMap<>(withUnits);
    if (definition.hasUnits(this)) {
      definitions.put(name, definition);
    }
    return new Scope(
        with(name, definition.real(this)).parameters, definitions, dims, gateDims, time);
  }

  /** The parameters as they would be in another unit of time. */
  public Scope inTimeUnit(UnitOfTime unit) {
    Scope other = EMPTY.withTimeUnit(unit);
    for (Map.Entry<String, Double> parameter : parameters.entrySet()) {
      Expression definition = withUnits.get(parameter.getKey());
      other =
          definition == null
              ? other.with(parameter.getKey(), parameter.getValue())
              : other.with(parameter.getKey(), definition);
    }
    return other;
  }

  public double value(String parameter) {
    return Objects.requireNonNull(parameters.get(parameter));
  }

  boolean hasUnits(String parameter) {
    return withUnits.containsKey(parameter);
  }

  /** With the levels of each subsystem, which enables the names of operators. */
  public Scope withDims(int[] dims) {
    return new Scope(parameters, withUnits, checkedCopy(dims), gateDims, time);
  }

  /**
   * With the levels of {@code Id} and {@code QFT}, which are otherwise those of the whole space.
   */
  public Scope withGateDims(int[] dims) {
    return new Scope(parameters, withUnits, this.dims, checkedCopy(dims), time);
  }

  /** With the unit that numbers such as 20 ns are converted to. */
  public Scope withTimeUnit(UnitOfTime unit) {
    return new Scope(parameters, withUnits, dims, gateDims, unit);
  }

  /** Refuses the names that a user may not define. */
  public static void checkName(String name) {
    if (RESERVED.contains(name)) {
      throw new ExpressionException(
          "the name " + Source.quote(name) + " is reserved; choose any but t, omega, pi and i");
    }
  }

  /** Whether an expression can refer to this name: a letter or '_', then those or digits. */
  public static boolean isIdentifier(String name) {
    return !name.isEmpty() && Lexer.endOfName(name, 0) == name.length();
  }

  public Optional<UnitOfTime> timeUnit() {
    return Optional.ofNullable(time);
  }

  Map<String, Double> parameters() {
    return parameters;
  }

  double converted(Node.Quantity quantity) {
    if (time == null) {
      throw new ExpressionException(
          "a number with a unit needs the job's time_unit; add one, such as time_unit: ns");
    }
    double value = quantity.unit().convert(quantity.value(), time);
    if (Double.isInfinite(value)) {
      throw new ExpressionException("the number is too large in the job's time_unit");
    }
    return value;
  }

  int[] dims() {
    if (dims == null) {
      throw new ExpressionException(
          "an operator needs the levels of each subsystem; give dims, such as [2]");
    }
    return dims.clone();
  }

  int[] gateDims() {
    return gateDims == null ? dims() : gateDims.clone();
  }

  /** Refuses an operator too large for the space, before memory is spent on it. */
  void requireRoom(String what, double levels) {
    double dimension = OperatorSum.levels(dims());
    if (levels > Math.max(dimension, ALWAYS_ALLOWED_LEVELS)) {
      String count = levels > 1e9 ? "over 1e9" : Integer.toString((int) levels);
      throw new IllegalArgumentException(
          what + " has " + count + " levels, but the space has only " + (long) dimension);
    }
  }

  private static int[] checkedCopy(int[] dims) {
    if (Arrays.stream(dims).min().orElse(0) < 1) {
      throw new ExpressionException(
          "each subsystem needs at least one level, but dims is " + Arrays.toString(dims));
    }
    return dims.clone();
  }
}
