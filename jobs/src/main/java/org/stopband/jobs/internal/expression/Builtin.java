package org.stopband.jobs.internal.expression;

import java.util.List;
import java.util.Locale;

/** A function that can be called by name. */
sealed interface Builtin permits ScalarFunction, Operation, OperatorFunction {
  /** The name of the enum constant. */
  String name();

  /** The name in an expression. */
  default String spelling() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The number of arguments, or the least if it {@link #takesMore}. */
  default int arity() {
    return 1;
  }

  default boolean takesMore() {
    return false;
  }

  /** The tree of a call with a valid number of arguments. */
  Node node(int position, List<Node> arguments);
}
