package org.stopband.jobs.internal.expression;

import java.util.List;

/** The syntax tree. Sums and products are flat, so that its depth is that of the text's nesting. */
sealed interface Node {
  /** The index in the text that an error points to. */
  int position();

  record Literal(int position, double value, boolean imaginary) implements Node {}

  /** A number with a unit. */
  record Quantity(int position, double value, PhysicalUnit unit) implements Node {}

  record Name(int position, String name) implements Node {}

  /** A function of one number, or a leading minus. */
  record Application(int position, ScalarFunction function, Node argument) implements Node {}

  /** A function that makes an operator. */
  record OperatorCall(int position, OperatorFunction function, List<Node> arguments)
      implements Node {}

  /** Binary operations, applied from left to right. */
  record Chain(int position, Node first, List<Link> links) implements Node {}

  record Link(int position, Operation operation, Node operand) {}
}
