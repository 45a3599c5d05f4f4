package org.stopband.quantum.internal.operators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;
import org.stopband.quantum.SparseOperator;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Subsystems;

/**
 * An operator as a sum of products of local factors, Σₖ cₖ Aₖ ⊗ Bₖ ⊗ ⋯. Its size is that of the
 * factors, so the space may have more levels than any array. Immutable.
 */
public final class OperatorSum {

  private static final int MOST_TERMS = 1_000_000;

  private final int[] dims;
  private final List<LocalProduct> terms;
  private volatile @Nullable Operator assembled;

  /** Adds up the multiples of the identity, and the single factors on the same subsystems. */
  private OperatorSum(int[] dims, List<LocalProduct> given) {
    Map<List<Integer>, Operator> single = new LinkedHashMap<>();
    List<LocalProduct> all = new ArrayList<>();
    Complex constant = new Complex(0, 0);
    for (LocalProduct term : given) {
      if (term.factors().size() > 1) {
        all.add(term);
      } else if (term.factors().isEmpty()) {
        constant = constant.plus(term.coefficient());
      } else {
        LocalFactor factor = term.factors().get(0);
        boolean plain = term.coefficient().equals(LocalProduct.ONE);
        Operator matrix = plain ? factor.matrix() : factor.matrix().times(term.coefficient());
        single.merge(factor.subsystems(), matrix, Operator::plus);
      }
    }
    // n − 1 is still one factor, so its products and powers are too.
    Complex shift = constant;
    if (shift.abs() != 0 && all.isEmpty() && single.size() == 1) {
      single.replaceAll(
          (place, matrix) -> matrix.plus(Operator.identity(matrix.dims()).times(shift)));
    } else if (shift.abs() != 0 || (all.isEmpty() && single.isEmpty())) {
      all.add(new LocalProduct(shift, List.of()));
    }
    single.forEach((place, matrix) -> all.add(LocalProduct.of(new LocalFactor(place, matrix))));
    this.dims = dims;
    terms = Collections.unmodifiableList(all);
  }

  /** One factor on all subsystems. */
  public static OperatorSum of(Operator matrix) {
    int[] dims = matrix.dims();
    var whole = LocalFactor.of(IntStream.range(0, dims.length).toArray(), matrix);
    return new OperatorSum(dims, List.of(LocalProduct.of(whole)));
  }

  public static OperatorSum identity(int... dims) {
    return new OperatorSum(dims.clone(), List.of(new LocalProduct(LocalProduct.ONE, List.of())));
  }

  public int[] dims() {
    return dims.clone();
  }

  /** The dimension of the space, which may exceed every integer type. */
  public double levels() {
    return levels(dims);
  }

  public static double levels(int[] dims) {
    return Arrays.stream(dims).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  /** At least one. */
  public List<LocalProduct> terms() {
    return terms;
  }

  /** The same matrix on other subsystems, which makes it one factor unless they are the same. */
  public OperatorSum withDims(int... other) {
    return Arrays.equals(dims, other) ? this : of(assembled().withDims(other));
  }

  public OperatorSum plus(OperatorSum other) {
    int[] shared = sharedDims(other);
    List<LocalProduct> both = new ArrayList<>(withDims(shared).terms);
    both.addAll(other.withDims(shared).terms);
    var sum = new OperatorSum(shared, both);
    return isTooLong(sum.terms.size()) ? of(sum.assembled()) : sum;
  }

  public OperatorSum times(Complex number) {
    return map(dims, term -> new LocalProduct(term.coefficient().times(number), term.factors()));
  }

  public OperatorSum times(OperatorSum other) {
    int[] shared = sharedDims(other);
    if (isTooLong((double) terms.size() * other.terms.size())) {
      return of(assembled().times(other.assembled()));
    }
    List<LocalProduct> products = new ArrayList<>();
    List<LocalProduct> rights = other.withDims(shared).terms;
    for (LocalProduct left : withDims(shared).terms) {
      rights.forEach(right -> products.add(left.times(right, shared)));
    }
    return new OperatorSum(shared, products);
  }

  /** The image of a ket, one factor at a time. */
  public Ket times(Ket ket) {
    int[] shared = Dims.common("the ket", dims, ket.dims());
    Ket start = ket.withDims(dims);
    Ket sum = start.times(0);
    for (LocalProduct term : terms) {
      Ket image = start;
      for (LocalFactor factor : term.factors()) {
        image =
            image.transformedBy(
                factor.matrix(), factor.subsystems().stream().mapToInt(k -> k).toArray());
      }
      sum = sum.plus(image.times(term.coefficient()));
    }
    return sum.withDims(shared);
  }

  /** Whether it is written as a multiple of the identity. */
  public boolean isScalar() {
    return terms.stream().allMatch(term -> term.factors().isEmpty());
  }

  public OperatorSum adjoint() {
    return map(
        dims,
        term -> term.map(term.coefficient().conjugate(), factor -> factor.map(Operator::adjoint)));
  }

  /** The Kronecker product, with this operator's subsystems first. */
  public OperatorSum tensor(OperatorSum other) {
    int[] joined = Dims.joined(dims, other.dims);
    return moved(k -> k, joined).times(other.moved(k -> dims.length + k, joined));
  }

  /** This operator on some subsystems of a larger space, in the order given. */
  public OperatorSum onSubsystems(int[] subsystems, int[] space) {
    int[] wanted = Subsystems.dims(space, Subsystems.checked(space, subsystems));
    Dims.common("an operator on the subsystems " + Arrays.toString(subsystems), wanted, dims);
    return withDims(wanted).moved(k -> subsystems[k], space.clone());
  }

  /** The operator on the whole space, which is made once. It is sparse where that pays. */
  public Operator assembled() {
    Operator known = assembled;
    if (known == null) {
      // A factor on the whole space may be full, and would take more room as a sparse matrix.
      List<LocalProduct> local = terms.stream().filter(term -> !fillsSpace(term)).toList();
      known = local.isEmpty() ? null : OperatorAccess.operator(sparse(local));
      for (LocalProduct term : terms) {
        if (fillsSpace(term)) {
          Operator whole = term.factors().get(0).matrix();
          known = known == null ? whole : whole.plus(known);
        }
      }
      assembled = known;
    }
    return Objects.requireNonNull(known);
  }

  public SparseOperator sparse() {
    return sparse(terms);
  }

  /** To rounding. */
  public boolean isHermitian() {
    return assembled().isHermitian();
  }

  /** With more terms than levels, one matrix is the cheaper form, and a power stays bounded. */
  private boolean isTooLong(double count) {
    return count > Math.min(levels(), MOST_TERMS);
  }

  private boolean fillsSpace(LocalProduct term) {
    return term.factors().size() == 1 && term.factors().get(0).subsystems().size() == dims.length;
  }

  private SparseOperator sparse(List<LocalProduct> some) {
    return SparseOperator.sum(() -> some.stream().map(term -> term.sparse(dims)).iterator());
  }

  private OperatorSum moved(IntUnaryOperator place, int[] space) {
    return map(space, term -> term.map(term.coefficient(), factor -> factor.moved(place)));
  }

  private OperatorSum map(int[] space, UnaryOperator<LocalProduct> change) {
    return new OperatorSum(space, terms.stream().map(change).toList());
  }

  private int[] sharedDims(OperatorSum other) {
    return Dims.common("the second operator", dims, other.dims);
  }
}
