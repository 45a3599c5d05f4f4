package org.stopband.quantum;

import static org.stopband.kernels.simd.Strided.columns;
import static org.stopband.kernels.simd.Strided.rows;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.DenseMatrix;
import org.stopband.kernels.dense.HermitianEigen;
import org.stopband.kernels.dense.PackedHermitian;
import org.stopband.kernels.simd.Strided;
import org.stopband.quantum.internal.Arguments;
import org.stopband.quantum.internal.BasisMatrices;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;
import org.stopband.quantum.internal.Probabilities;
import org.stopband.quantum.internal.Subsystems;
import org.stopband.quantum.internal.channel.ChannelForms;
import org.stopband.quantum.internal.channel.LocalChannel;
import org.stopband.quantum.internal.channel.TransferMatrices;

/**
 * An immutable linear map E that takes Hermitian operators to Hermitian operators, and the levels
 * of each subsystem it acts on. It need not be completely positive or preserve the trace. It holds
 * d⁴ real numbers.
 *
 * <p>Operands must have the same {@link #dims()}, with the exception that {@link Operator} makes.
 *
 * <p>It has no units. Safe to share between threads.
 */
public final class Channel {
  /** In the form that {@link TransferMatrices} describes. */
  private final double[] transfer;

  private final int[] dims;
  private final int dimension;

  private Channel(double[] transfer, int[] dims) {
    if (!Arrays.stream(transfer).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("a channel must be finite, but its entries overflow");
    }
    this.transfer = transfer;
    this.dims = dims;
    this.dimension = Dims.product(dims);
  }

  /** ρ → U ρ U†. */
  public static Channel of(Operator unitary) {
    Matrices.unitary("the gate of a channel", unitary);
    return sumOver(List.of(unitary.dense()), unitary.dims());
  }

  private static Channel sumOver(List<ComplexMatrix> kraus, int[] dims) {
    Dims.superoperatorSize(dims);
    return withChoi(ChannelForms.choi(kraus), dims);
  }

  private static Channel withChoi(ComplexMatrix choi, int[] dims) {
    return new Channel(TransferMatrices.fromChoi(choi, Dims.product(dims)), dims);
  }

  /** ρ → ρ, on subsystems with these numbers of levels. */
  public static Channel identity(int... dims) {
    int size = Dims.superoperatorSize(dims);
    return new Channel(ComplexMatrix.identity(size).re, dims.clone());
  }

  /** ρ → Σ K ρ K†. It may lose trace but not gain any: Σ K†K ≤ 1. */
  public static Channel ofKraus(List<Operator> operators) {
    int[] dims = Dims.shared("Kraus operator", operators);
    Operator sum = ChannelForms.completeness(operators, dims);
    double largest = sum.eigensystem().values()[sum.dimension() - 1];
    if (largest > 1 + Matrices.TOLERANCE) {
      throw new IllegalArgumentException(
          "Kraus operators must not gain trace, so no eigenvalue of Σ K†K may exceed 1, but one is "
              + largest);
    }
    return sumOver(operators.stream().map(operator -> operator.dense()).toList(), dims);
  }

  /** The map whose entry (i, j) is tr(Cᵢ E(Cⱼ)). Any finite real matrix is accepted. */
  public static Channel ofTransferMatrix(double[][] matrix, Basis basis) {
    return new Channel(
        TransferMatrices.fromBasis("a transfer matrix", matrix, basis), basis.dims());
  }

  /**
   * The map with this {@link #choi() Choi matrix}, which may be any Hermitian operator. Its dims
   * list those of the channel twice, or are the single number d².
   */
  public static Channel ofChoi(Operator choi) {
    int[] dims = ChannelForms.halved("a Choi matrix", choi);
    return withChoi(Matrices.hermitian("a Choi matrix", choi), dims);
  }

  /**
   * The map with this {@link #naturalMatrix() natural matrix}, which must keep Hermitian operators
   * Hermitian. Its dims list those of the channel twice, or are the single number d².
   */
  public static Channel ofNaturalMatrix(Operator matrix) {
    int[] dims = ChannelForms.halved("a natural matrix", matrix);
    var choi =
        new Operator(ChannelForms.reshuffled(matrix.dense(), Dims.product(dims)), matrix.dims());
    String what = "a natural matrix must keep operators Hermitian, so its Choi matrix";
    return withChoi(Matrices.hermitian(what, choi), dims);
  }

  /**
   * ρ → tr_E U (ρ ⊗ |0⟩⟨0|) U†. The listed subsystems of the unitary are the environment E, and the
   * channel acts on the others.
   */
  public static Channel ofStinespring(Operator unitary, int... environment) {
    Matrices.unitary("a Stinespring operator", unitary);
    int[] system = Subsystems.otherSide("the environment", unitary.dims(), environment);
    int[] dims = Subsystems.dims(unitary.dims(), system);
    // Kₖ = ⟨k|U|0⟩.
    ComplexMatrix matrix = unitary.reordered(Dims.joined(environment, system)).dense();
    return sumOver(ChannelForms.blocks(matrix, Dims.product(dims)), dims);
  }

  /** Σ pₖ Eₖ, for probabilities that add up to 1. */
  public static Channel ofMixture(double[] probabilities, List<Channel> channels) {
    Probabilities.requireDistribution(probabilities, channels.size(), "channel");
    int[] dims = channels.get(0).dims;
    double[] sum = new double[channels.get(0).transfer.length];
    for (int k = 0; k < probabilities.length; k++) {
      Channel channel = channels.get(k);
      dims = Dims.common("channel " + k, dims, channel.dims);
      DenseMatrix.add(sum, probabilities[k], channel.transfer);
    }
    return new Channel(sum, dims);
  }

  /** ρ → (1 − p) ρ + p tr(ρ) 1/d. On a qubit, each of X, Y and Z has the probability p/4. */
  public static Channel depolarizing(double probability, int... dims) {
    Arguments.probability("the probability of depolarising", probability);
    int size = Dims.superoperatorSize(dims);
    int dimension = Dims.product(dims);
    double[] transfer = ComplexMatrix.identity(size).scaled(1 - probability, 0).re;
    for (int to = 0; to < size; to += dimension + 1) {
      for (int from = 0; from < size; from += dimension + 1) {
        transfer[to * size + from] += probability / dimension;
      }
    }
    return new Channel(transfer, dims.clone());
  }

  /** Multiplies each entry off the diagonal by 1 − p. On a qubit, Z has the probability p/2. */
  public static Channel dephasing(double probability, int... dims) {
    Arguments.probability("the probability of dephasing", probability);
    int size = Dims.superoperatorSize(dims);
    int dimension = Dims.product(dims);
    double[] transfer = new double[size * size];
    for (int entry = 0; entry < size; entry++) {
      transfer[entry * size + entry] = entry % (dimension + 1) == 0 ? 1 : 1 - probability;
    }
    return new Channel(transfer, dims.clone());
  }

  /** The decay of a qubit from |1⟩ to |0⟩ with this probability. */
  public static Channel amplitudeDamping(double probability) {
    return amplitudeDamping(probability, 0);
  }

  /**
   * Generalised amplitude damping of a qubit, whose steady state has the population n in |1⟩: |1⟩
   * decays with the probability p (1 − n), and |0⟩ is excited with p n.
   */
  public static Channel amplitudeDamping(double probability, double excitedPopulation) {
    Arguments.probability("the probability of decay", probability);
    Arguments.probability("the excited population", excitedPopulation);
    double up = probability * excitedPopulation;
    double down = probability * (1 - excitedPopulation);
    double coherence = Math.sqrt(1 - probability);
    double[][] transfer = {
      {1 - up, 0, 0, down}, {0, coherence, 0, 0}, {0, 0, coherence, 0}, {up, 0, 0, 1 - down}
    };
    return new Channel(Operator.of(transfer).dense().re, new int[] {2});
  }

  /** X, Y or Z on a qubit with these probabilities, and otherwise nothing. */
  public static Channel pauli(double px, double py, double pz) {
    Arguments.probability("px", px);
    Arguments.probability("py", py);
    Arguments.probability("pz", pz);
    Probabilities.requireAtMostOne("px + py + pz", px + py + pz);
    return ofTransferMatrix(
        Operator.diagonal(1, 1 - 2 * (py + pz), 1 - 2 * (px + pz), 1 - 2 * (px + py)).real(),
        Basis.pauli(1));
  }

  /**
   * Each {@link Pauli#of(String) Pauli string} with its probability, and otherwise nothing. If the
   * identity is listed too, the probabilities must add up to 1.
   */
  public static Channel pauli(Map<String, Double> probabilities) {
    List<Operator> kraus = ChannelForms.pauli(probabilities);
    return sumOver(kraus.stream().map(operator -> operator.dense()).toList(), kraus.get(0).dims());
  }

  /**
   * A channel with {@code rank} Kraus operators, from 1 to d², whose Stinespring isometry is Haar
   * random. It preserves the trace.
   */
  public static Channel random(RandomGenerator random, int rank, int... dims) {
    return sumOver(ChannelForms.random(random, rank, dims), dims.clone());
  }

  /**
   * Whether exp(tK) is completely positive for all t ≥ 0, where entry (i, j) of the generator is
   * tr(Cᵢ K(Cⱼ)). That holds if the Choi matrix of K is positive on the states orthogonal to Σ|ii⟩.
   * Eigenvalues down to −1e-10 of the generator's Frobenius norm pass, so its units do not matter.
   */
  public static boolean isConditionallyCompletelyPositive(double[][] generator, Basis basis) {
    int dimension = Dims.product(basis.dims());
    double[] transfer = TransferMatrices.fromBasis("a generator", generator, basis);
    ComplexMatrix choi = TransferMatrices.choi(transfer, dimension);
    ComplexMatrix projector = ComplexMatrix.identity(choi.rows);
    for (int i = 0; i < choi.rows; i += dimension + 1) {
      for (int j = 0; j < choi.rows; j += dimension + 1) {
        projector.re[i * choi.rows + j] -= 1.0 / dimension;
      }
    }
    return isPositive(choi.conjugatedBy(projector).hermitianPart(), choi.norm());
  }

  /** The number of levels of the whole space, d. */
  public int dimension() {
    return dimension;
  }

  /** The number of levels of each subsystem. */
  public int[] dims() {
    return dims.clone();
  }

  /** E(ρ). By linearity, ρ may be any operator. */
  public Operator apply(Operator density) {
    int[] shared = Dims.common("the density matrix", dims, density.dims());
    // ρ = A + iB, where A and B are the Hermitian parts of ρ and of −iρ.
    ComplexMatrix real = image(forward(), density.dense().hermitianPart());
    ComplexMatrix imaginary = image(forward(), density.dense().scaled(0, -1).hermitianPart());
    return new Operator(real.plus(1, imaginary.scaled(0, 1)), shared);
  }

  /**
   * E on these subsystems of a larger state, in the order given, and the identity on the rest. For
   * a state of D levels it takes time D² d² and memory D².
   */
  public Operator apply(Operator density, int... subsystems) {
    int[] register = density.dims();
    int[] part = Subsystems.dims(register, Subsystems.checked(register, subsystems));
    Dims.common("the part of the state on subsystems " + Arrays.toString(subsystems), dims, part);
    return new Operator(
        LocalChannel.apply(naturalMatrix().dense(), density.dense(), register, subsystems),
        register);
  }

  /** E(|ψ⟩⟨ψ|). */
  public Operator apply(Ket state) {
    Dims.common("the ket", dims, state.dims());
    return apply(state.density());
  }

  /** {@link #apply(Operator, int...) E on these subsystems} of |ψ⟩⟨ψ|. */
  public Operator apply(Ket state, int... subsystems) {
    return apply(state.density(), subsystems);
  }

  /**
   * The state in which ρ leaves the environment of {@link #stinespring()}: the output of the
   * complementary channel. Entry (k, l) is tr(Kₖ ρ Kₗ†), for the operators of {@link #kraus()}.
   */
  public Operator environmentOutput(Operator density) {
    Dims.common("the density matrix", dims, density.dims());
    ComplexMatrix overlaps = ChannelForms.environmentOverlaps(krausMatrices(), density.dense());
    return new Operator(overlaps, overlaps.rows).transpose();
  }

  /** This channel followed by the next: ρ → next(E(ρ)). */
  public Channel then(Channel next) {
    int[] shared = Dims.common("the next channel", dims, next.dims);
    return new Channel(Matrices.product(size(), next.forward(), transfer), shared);
  }

  /** E ⊗ F, with the subsystems of this channel first. */
  public Channel tensor(Channel other) {
    int[] joined = Dims.joined(dims, other.dims);
    Dims.superoperatorSize(joined);
    int[] halves = {dimension, dimension, other.dimension, other.dimension};
    Operator choi = choi().tensor(other.choi()).withDims(halves).reordered(0, 2, 1, 3);
    return withChoi(choi.dense(), joined);
  }

  /** E†, which evolves observables: tr(A E(ρ)) = tr(E†(A) ρ). */
  public Channel dual() {
    return new Channel(Matrices.transposed(transfer, 0, size(), size()), dims);
  }

  /** The {@link #transferMatrix(Basis) transfer matrix} in {@link Basis#defaultFor}. */
  public double[][] transferMatrix() {
    return transferMatrix(Basis.defaultFor(dims));
  }

  /** The rows of the matrix whose entry (i, j) is tr(Cᵢ E(Cⱼ)). */
  public double[][] transferMatrix(Basis basis) {
    Dims.common("the basis", dims, basis.dims());
    double[] elements = BasisMatrices.packedRows(basis);
    return Matrices.rows(BasisMatrices.inBasis(elements, transfer, size()), size());
  }

  /**
   * The Choi matrix Σᵢⱼ |i⟩⟨j| ⊗ E(|i⟩⟨j|), with the subsystems of the input first and those of the
   * output after them. It is not normalised: its trace is d if E preserves the trace. It equals Σ
   * vec(K) vec(K)† for Kraus operators stacked by column.
   */
  public Operator choi() {
    return new Operator(TransferMatrices.choi(transfer, dimension), Dims.joined(dims, dims));
  }

  /** N, with vec E(ρ) = N vec ρ for matrices stacked by column. It equals Σ K* ⊗ K. */
  public Operator naturalMatrix() {
    return new Operator(
        ChannelForms.reshuffled(choi().dense(), dimension), Dims.joined(dims, dims));
  }

  /**
   * The fewest Kraus operators that give this channel, which must be completely positive. They are
   * orthogonal, and come by descending norm. The zero map has one, which is zero.
   */
  public List<Operator> kraus() {
    return krausMatrices().stream().map(matrix -> new Operator(matrix, dims)).toList();
  }

  private List<ComplexMatrix> krausMatrices() {
    return ChannelForms.kraus(choi().dense(), dimension);
  }

  /**
   * A unitary U with U |ψ⟩|0⟩ = Σ Kₖ|ψ⟩|k⟩, for the operators of {@link #kraus()}. The environment
   * is its last subsystem. What U does to other states of the environment is arbitrary. The channel
   * must be completely positive and preserve the trace.
   */
  public Operator stinespring() {
    List<ComplexMatrix> kraus = krausMatrices();
    if (!isTracePreserving()) {
      double[] kept = dual().apply(Operator.identity(dimension)).eigensystem().values();
      throw Arguments.refusal(
          "a Stinespring unitary needs a channel that preserves the trace, but the trace of its outputs ranges from %s to %s",
          kept[0], kept[dimension - 1]);
    }
    return new Operator(
        ChannelForms.stinespring(kraus), Dims.joined(dims, new int[] {kraus.size()}));
  }

  /** Whether no eigenvalue of the Choi matrix lies below −1e-10 of its Frobenius norm. */
  public boolean isCompletelyPositive() {
    ComplexMatrix choi = choi().dense();
    return isPositive(choi, choi.norm());
  }

  /** Whether tr E(ρ) = tr ρ: each entry of E†(1) is within 1e-10 of the identity's. */
  public boolean isTracePreserving() {
    return keepsIdentity(columns(transfer, 0, size()));
  }

  /** Whether each entry of E(1) is within 1e-10 of the identity's. */
  public boolean isUnital() {
    return keepsIdentity(forward());
  }

  @Override
  public String toString() {
    return "Channel with dims " + Arrays.toString(dims);
  }

  /** Whether E(ρ) = U ρ U†: it preserves the trace, and its Choi matrix over d is a projector. */
  boolean isUnitary() {
    ComplexMatrix state = choi().dense().scaled(1.0 / dimension, 0);
    return isTracePreserving() && state.times(state).plus(-1, state).norm() <= Matrices.TOLERANCE;
  }

  /** E − F. The stored entries are subtracted, which loses nothing where they nearly agree. */
  Channel minus(Channel other) {
    int[] shared = Dims.common("the second channel", dims, other.dims);
    double[] difference = new double[transfer.length];
    Arrays.setAll(difference, k -> transfer[k] - other.transfer[k]);
    return new Channel(difference, shared);
  }

  private static boolean isPositive(ComplexMatrix hermitian, double scale) {
    return HermitianEigen.of(hermitian).values[0] >= -Matrices.TOLERANCE * scale;
  }

  private boolean keepsIdentity(Strided map) {
    ComplexMatrix identity = ComplexMatrix.identity(dimension);
    return image(map, identity).plus(-1, identity).largestPart() <= Matrices.TOLERANCE;
  }

  private ComplexMatrix image(Strided map, ComplexMatrix hermitian) {
    double[] packed = Matrices.product(size(), map, PackedHermitian.pack(hermitian));
    return PackedHermitian.unpack(dimension, packed, 0, 1);
  }

  private Strided forward() {
    return rows(transfer, 0, size());
  }

  private int size() {
    return dimension * dimension;
  }
}
