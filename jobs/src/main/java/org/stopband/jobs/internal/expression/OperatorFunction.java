package org.stopband.jobs.internal.expression;

import java.util.ArrayList;
import java.util.List;
import org.stopband.jobs.internal.DenseLevels;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Gates;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Ladder;
import org.stopband.quantum.Operator;
import org.stopband.quantum.Spin;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Subsystems;
import org.stopband.quantum.internal.operators.OperatorSum;

/** The functions that make operators and kets. */
enum OperatorFunction implements Builtin {
  DAG,
  KRON,
  EXPM,
  RX,
  RY,
  RZ,
  SQRTM,
  LOGM,
  CONTROLLED,
  ON,
  KETBRA,
  DISPLACE,
  SQUEEZE,
  STEVENS,
  KET,
  NORMALIZE;

  @Override
  public int arity() {
    return switch (this) {
      case KRON, ON, KETBRA, DISPLACE, SQUEEZE -> 2;
      case STEVENS -> 3;
      default -> 1;
    };
  }

  @Override
  public boolean takesMore() {
    return this == KRON || this == ON || this == KET;
  }

  boolean makesKet() {
    return this == KET || this == NORMALIZE;
  }

  @Override
  public Node node(int position, List<Node> arguments) {
    return new Node.OperatorCall(position, this, arguments);
  }

  /** The result for constant arguments. Of a number, dag is the conjugate and expm is exp. */
  Term apply(List<Term> arguments, Scope scope) {
    Term first = arguments.get(0);
    if (this == DAG && first instanceof Term.State state) {
      return new Term.State(state.ket(), !state.isBra());
    }
    return makesKet() ? state(arguments, scope) : withoutKets(arguments, scope);
  }

  private Term.State state(List<Term> arguments, Scope scope) {
    return this == KET
        ? KetArithmetic.basisState(scope.dims(), arguments.stream().mapToInt(this::whole).toArray())
        : KetArithmetic.normalized(arguments.get(0));
  }

  private Term withoutKets(List<Term> arguments, Scope scope) {
    Term first = arguments.get(0);
    return switch (this) {
      case DAG ->
          first instanceof Term.Scalar number
              ? number.apply(ScalarFunction.CONJ)
              : new Term.Matrix(operator(first).adjoint());
      case EXPM ->
          first instanceof Term.Scalar number
              ? number.apply(ScalarFunction.EXP)
              : new Term.Matrix(dense(first).exp());
      case KRON -> new Term.Matrix(tensorProduct(arguments, scope));
      case RX -> new Term.Matrix(Gates.rx(angle(first)));
      case RY -> new Term.Matrix(Gates.ry(angle(first)));
      case RZ -> new Term.Matrix(Gates.rz(angle(first)));
      case SQRTM -> new Term.Matrix(dense(first).sqrt());
      case LOGM -> new Term.Matrix(dense(first).log());
      case CONTROLLED -> {
        scope.requireRoom("this controlled gate", 2.0 * operator(first).levels());
        yield new Term.Matrix(Gates.controlled(dense(first)));
      }
      default -> new Term.Matrix(onWholeSpace(arguments, scope.dims()));
    };
  }

  private OperatorSum onWholeSpace(List<Term> arguments, int[] dims) {
    Term first = arguments.get(0);
    if (this == ON) {
      return operator(first)
          .onSubsystems(arguments.stream().skip(1).mapToInt(this::whole).toArray(), dims);
    }
    if (this == KETBRA) {
      return ketbra(whole(first), whole(arguments.get(1)), dims);
    }
    int subsystem =
        Subsystems.checked(dims, new int[] {whole(arguments.get(arguments.size() - 1))})[0];
    if (this != STEVENS) {
      DenseLevels.require(spelling(), dims[subsystem]);
    }
    Operator local =
        switch (this) {
          case DISPLACE -> Ladder.displacement(dims[subsystem], number(first));
          case SQUEEZE -> Ladder.squeezing(dims[subsystem], number(first));
          default -> Spin.stevens(dims[subsystem], whole(first), whole(arguments.get(1)));
        };
    return OperatorSum.of(local).onSubsystems(new int[] {subsystem}, dims);
  }

  /** |row⟩⟨column| is a product of the same on each subsystem, by the digits of its levels. */
  private static OperatorSum ketbra(int row, int column, int[] dims) {
    int stride = Dims.product(dims);
    for (int level : new int[] {row, column}) {
      if (level < 0 || level >= stride) {
        throw new IllegalArgumentException(
            "a space of " + stride + " levels has no level " + level);
      }
    }
    List<OperatorSum> factors = new ArrayList<>();
    for (int levels : dims) {
      stride /= levels;
      Ket ket = Ket.basisState(levels, row / stride % levels);
      factors.add(OperatorSum.of(ket.outer(Ket.basisState(levels, column / stride % levels))));
    }
    return factors.stream().reduce(OperatorSum::tensor).orElseThrow();
  }

  private Complex number(Term term) {
    if (term instanceof Term.Scalar number) {
      return number.constant();
    }
    throw new IllegalArgumentException(spelling() + " takes a number here, but has " + term.kind());
  }

  private int whole(Term term) {
    double value = ComplexMath.realOrNan(number(term));
    if (value != (int) value) {
      throw new IllegalArgumentException(
          spelling() + " takes a whole number here, but has " + number(term));
    }
    return (int) value;
  }

  private OperatorSum tensorProduct(List<Term> factors, Scope scope) {
    double levels = 1;
    for (Term factor : factors) {
      levels *= operator(factor).levels();
    }
    scope.requireRoom("this kron", levels);
    OperatorSum product = operator(factors.get(0));
    for (Term factor : factors.subList(1, factors.size())) {
      product = product.tensor(operator(factor));
    }
    return product;
  }

  private OperatorSum operator(Term term) {
    if (term instanceof Term.Matrix matrix) {
      return matrix.operator();
    }
    throw new IllegalArgumentException(
        spelling()
            + " takes operators, but has "
            + term.kind()
            + (term instanceof Term.State
                ? "; ket(j, k, ...) is a state of all subsystems together"
                : "; I is the identity on a qubit"));
  }

  private Operator dense(Term term) {
    DenseLevels.require(spelling(), operator(term).levels());
    return operator(term).assembled();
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
