package org.stopband.jobs.internal.expression;

import java.util.ArrayList;
import java.util.List;

/** The operations on two numbers, with their values and derivatives on the real line. */
enum Operation implements Builtin {
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  POWER,
  ATAN2,
  MIN,
  MAX;

  @Override
  public int arity() {
    return 2;
  }

  @Override
  public boolean takesMore() {
    return this == MIN || this == MAX;
  }

  @Override
  public Node node(int position, List<Node> arguments) {
    List<Node.Link> links = new ArrayList<>();
    for (Node operand : arguments.subList(1, arguments.size())) {
      links.add(new Node.Link(position, this, operand));
    }
    return new Node.Chain(position, arguments.get(0), List.copyOf(links));
  }

  /** Whether it is defined for real operands only. */
  boolean needsReal() {
    return this == ATAN2 || this == MIN || this == MAX;
  }

  double value(double left, double right) {
    return switch (this) {
      case ADD -> left + right;
      case SUBTRACT -> left - right;
      case MULTIPLY -> left * right;
      case DIVIDE -> left / right;
      case POWER -> Math.pow(left, right);
      case ATAN2 -> Math.atan2(left, right);
      case MIN -> Math.min(left, right);
      case MAX -> Math.max(left, right);
    };
  }

  /** The derivative of the result. At a tie, min and max follow the left operand. */
  double derivative(double left, double leftRate, double right, double rightRate) {
    if (leftRate == 0 && rightRate == 0) {
      return 0;
    }
    return switch (this) {
      case ADD -> leftRate + rightRate;
      case SUBTRACT -> leftRate - rightRate;
      case MULTIPLY -> productRule(left, leftRate, right, rightRate);
      case DIVIDE -> (leftRate - chained(left / right, rightRate)) / right;
      case POWER -> powerRule(left, leftRate, right, rightRate);
      case ATAN2 -> {
        double radius = Math.hypot(left, right);
        yield (chained(right / radius, leftRate) - chained(left / radius, rightRate)) / radius;
      }
      case MIN -> rateOfSmaller(left, leftRate, right, rightRate);
      case MAX -> rateOfSmaller(-left, leftRate, -right, rightRate);
    };
  }

  /** slope · rate, which is 0 for a rate of 0 even if the slope is not finite. */
  private static double chained(double slope, double rate) {
    return rate == 0 ? 0 : slope * rate;
  }

  /** Where f = 0 and f′ is finite, (fg)′ = f′g even if g′ is infinite, as for x √x at 0. */
  private static double productRule(double left, double leftRate, double right, double rightRate) {
    if (left == 0 && Double.isFinite(leftRate)) {
      return chained(right, leftRate);
    }
    if (right == 0 && Double.isFinite(rightRate)) {
      return chained(left, rightRate);
    }
    return chained(right, leftRate) + chained(left, rightRate);
  }

  private static double powerRule(
      double base, double baseRate, double exponent, double exponentRate) {
    double byBase = exponent == 0 ? 0 : chained(exponent * Math.pow(base, exponent - 1), baseRate);
    if (exponentRate == 0 || (base == 0 && exponent > 0)) {
      return byBase;
    }
    return byBase + Math.pow(base, exponent) * Math.log(base) * exponentRate;
  }

  private static double rateOfSmaller(
      double left, double leftRate, double right, double rightRate) {
    if (left <= right) {
      return leftRate;
    }
    return right < left ? rightRate : Double.NaN;
  }
}
