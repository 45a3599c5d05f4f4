package org.stopband.jobs.internal.expression;

import java.util.List;
import org.stopband.quantum.Gates;
import org.stopband.quantum.Operator;

/** The functions that make operators. */
enum OperatorFunction implements Builtin {
  DAG,
  KRON,
  EXPM,
  RX,
  RY,
  RZ;

  @Override
  public int arity() {
    return this == KRON ? 2 : 1;
  }

  @Override
  public boolean takesMore() {
    return this == KRON;
  }

  @Override
  public Node node(int position, List<Node> arguments) {
    return new Node.OperatorCall(position, this, arguments);
  }

  /** The result for constant arguments. Of a number, dag is the conjugate and expm is exp. */
  Term apply(List<Term> arguments, Scope scope) {
    Term first = arguments.get(0);
    return switch (this) {
      case DAG ->
          first instanceof Term.Scalar number
              ? number.apply(ScalarFunction.CONJ)
              : new Term.Matrix(operator(first).adjoint());
      case EXPM ->
          first instanceof Term.Scalar number
              ? number.apply(ScalarFunction.EXP)
              : new Term.Matrix(operator(first).exp());
      case KRON -> new Term.Matrix(tensorProduct(arguments, scope));
      case RX -> new Term.Matrix(Gates.rx(angle(first)));
      case RY -> new Term.Matrix(Gates.ry(angle(first)));
      case RZ -> new Term.Matrix(Gates.rz(angle(first)));
    };
  }

  private Operator tensorProduct(List<Term> factors, Scope scope) {
    double levels = 1;
    for (Term factor : factors) {
      levels *= operator(factor).dimension();
    }
    scope.requireRoom("this kron", levels);
    Operator product = operator(factors.get(0));
    for (Term factor : factors.subList(1, factors.size())) {
      product = product.tensor(operator(factor));
    }
    return product;
  }

  private Operator operator(Term term) {
    if (term instanceof Term.Matrix matrix) {
      return matrix.operator();
    }
    throw new IllegalArgumentException(
        spelling() + " takes operators, but has a number; I is the identity on a qubit");
  }

  private double angle(Term term) {
    double angle =
        term instanceof Term.Scalar number ? ComplexMath.realOrNan(number.constant()) : Double.NaN;
    if (!Double.isFinite(angle)) {
      throw new IllegalArgumentException(spelling() + " takes a finite real angle, such as pi/2");
    }
    return angle;
  }
}
