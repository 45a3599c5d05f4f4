package org.stopband.kernels.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.kernels.RandomMatrices.array;
import static org.stopband.kernels.simd.Strided.rows;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.HermitianEigen;
import org.stopband.kernels.dense.PackedHermitian;
import org.stopband.kernels.simd.LaneSimd.Adjoint;
import org.stopband.kernels.simd.LaneSimd.Output;
import org.stopband.kernels.sparse.SparseMatrix;

/** The kernels on lanes against single matrices, and the vector ones against the plain ones. */
class LaneSimdTest {
  private final Random random = new Random(1);
  private final Simd plain = new PlainSimd();
  private final Simd vector = SimdProvider.vector().orElse(plain);

  private MatrixLanes filled(int size, int lanes, int count) {
    var matrices = new MatrixLanes(size, lanes, count);
    Arrays.setAll(matrices.data, k -> random.nextDouble(-1, 1));
    return matrices;
  }

  /** Runs both implementations on copies, which must agree bit for bit. */
  private double[] both(double[] start, BiConsumer<Simd, double[]> kernel) {
    double[] byPlain = start.clone();
    double[] byVector = start.clone();
    kernel.accept(plain, byPlain);
    kernel.accept(vector, byVector);
    assertThat(byVector).isEqualTo(byPlain);
    return byPlain;
  }

  private MatrixLanes both(MatrixLanes start, BiConsumer<Simd, MatrixLanes> kernel) {
    MatrixLanes out = start.blank(start.count);
    both(
        start.data,
        (simd, data) -> {
          System.arraycopy(data, 0, out.data, 0, data.length);
          kernel.accept(simd, out);
          System.arraycopy(out.data, 0, data, 0, data.length);
        });
    return out;
  }

  private static void assertClose(ComplexMatrix actual, ComplexMatrix expected) {
    assertThat(actual.plus(-1, expected).largestPart()).isLessThan(2e-14);
  }

  @ParameterizedTest
  @CsvSource({"1, 8", "2, 8", "3, 8", "6, 8", "7, 8", "1, 1", "3, 1", "11, 1"})
  void productsAreThoseOfEachLane(int size, int lanes) {
    MatrixLanes left = filled(size, lanes, 3);
    MatrixLanes right = filled(size, lanes, 1);
    MatrixLanes start = filled(size, lanes, 3);
    for (Adjoint adjoint : Adjoint.values()) {
      MatrixLanes sum =
          both(
              start,
              (simd, out) -> simd.lanes().multiply(3, left, right, adjoint, Output.ADD, out));
      for (int k = 0; k < 3 * lanes; k++) {
        ComplexMatrix a = left.get(k % 3, k / 3);
        ComplexMatrix b = right.get(0, k / 3);
        ComplexMatrix product =
            (adjoint == Adjoint.LEFT ? a.adjoint() : a)
                .times(adjoint == Adjoint.RIGHT ? b.adjoint() : b);
        assertClose(sum.get(k % 3, k / 3), product.plus(1, start.get(k % 3, k / 3)));
      }
    }
    MatrixLanes packed =
        both(filled(size, lanes, 6), (simd, out) -> simd.lanes().separate(3, left, out));
    for (int lane = 0; lane < lanes; lane++) {
      ComplexMatrix whole = left.get(2, lane);
      assertClose(
          PackedHermitian.unpack(size, packed.data, 8 * packed.plane + lane, lanes),
          whole.hermitianPart());
      assertClose(
          PackedHermitian.unpack(size, packed.data, 10 * packed.plane + lane, lanes),
          whole.scaled(0, -1).hermitianPart());
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 8", "5, 8", "3, 1"})
  void aSeriesSumsToTheTurnedMatrix(int size, int lanes) {
    MatrixLanes in = filled(size, lanes, 1);
    for (int lane = 0; lane < lanes; lane++) {
      in.set(0, lane, in.get(0, lane).hermitianPart());
    }
    double[] levels = array(random, size * lanes);
    double[] angles =
        IntStream.range(0, size)
            .boxed()
            .flatMapToDouble(
                m ->
                    IntStream.range(0, m * lanes)
                        .mapToDouble(k -> levels[m * lanes + k % lanes] - levels[k]))
            .toArray();
    double[][] table = new double[24][angles.length];
    new SphericalBessel(vector, angles.length).fill(24, 1, angles, table);
    MatrixLanes series =
        both(filled(size, lanes, 12), (simd, out) -> simd.lanes().expand(23, in, table, out));
    double[] cos = Arrays.stream(levels).map(Math::cos).toArray();
    double[] sin = Arrays.stream(levels).map(Math::sin).toArray();
    MatrixLanes turned =
        both(
            in,
            (simd, out) -> {
              simd.lanes().turn(1, out, true, 1, cos, sin, out);
              simd.lanes().turn(1, out, false, -1, cos, sin, out);
            });
    for (int lane = 0; lane < lanes; lane++) {
      // Every Legendre polynomial is 1 at x = 1.
      var sum = new ComplexMatrix(size, size);
      for (int p = 0; p < 12; p++) {
        sum.add(1, series.get(p, lane).hermitianPart());
        sum.add(1, series.get(p, lane).scaled(0, -1).hermitianPart());
      }
      assertClose(sum, turned.get(0, lane));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 7, 16, 24})
  void eachLaneIsDiagonalisedAtItsOwnScale(int size) {
    ComplexMatrix general = filled(size, 1, 1).get(0, 0).hermitianPart();
    HermitianEigen basis = HermitianEigen.of(general);
    ComplexMatrix degenerate = basis.apply(value -> Math.signum(value), value -> 0).hermitianPart();
    List<ComplexMatrix> matrices =
        List.of(
            general,
            general.scaled(1e-300, 0),
            general.scaled(1e290, 0),
            degenerate,
            degenerate.plus(1e-9, general),
            basis.apply(value -> value == basis.values[0] ? 1 : 0, value -> 0).hermitianPart(),
            ComplexMatrix.identity(size).plus(1e-14, general),
            new ComplexMatrix(size, size));
    double[] values = new double[size * Simd.LANES];
    MatrixLanes vectors =
        both(
            new MatrixLanes(size, Simd.LANES, 1),
            (simd, out) -> {
              MatrixLanes hermitian = out.blank(1);
              IntStream.range(0, Simd.LANES)
                  .forEach(lane -> hermitian.set(0, lane, matrices.get(lane)));
              new LaneEigen(simd, size)
                  .solve(
                      hermitian,
                      matrices.stream().mapToDouble(ComplexMatrix::largestPart).toArray(),
                      values,
                      out);
            });
    for (int lane = 0; lane < Simd.LANES; lane++) {
      assertDiagonalised(matrices.get(lane), values, vectors, lane);
    }
  }

  @Test
  void besselFunctionsAgreeOnBothSidesOfTheirSwitchAndForEitherSign() {
    double[] x =
        IntStream.range(0, 43)
            .mapToDouble(k -> (k % 2 == 0 ? 1 : -1) * random.nextDouble(k / 2.0 + 1e-9))
            .toArray();
    double[] second =
        both(
            new double[x.length],
            (simd, out) -> {
              double[][] table = new double[9][x.length];
              new SphericalBessel(simd, x.length).fill(9, 1, x, table);
              System.arraycopy(table[1], 0, out, 0, x.length);
            });
    for (int k = 8; k < x.length; k++) {
      assertThat(second[k])
          .isCloseTo((Math.sin(x[k]) / x[k] - Math.cos(x[k])) / x[k], within(1e-14));
    }
  }

  @ParameterizedTest
  @CsvSource({"3, 8", "3, 40", "5, 48", "12, 16"})
  void aSeriesOfProductsFollowsItsDefinition(int rows, int width) {
    double[] a = array(random, rows * 35);
    double[] cos = array(random, 7 * width);
    double[] sin = array(random, 7 * width);
    double[][] scales =
        Stream.generate(() -> array(random, width)).limit(5).toArray(double[][]::new);
    double[] expected = array(random, rows * width);
    double[] actual =
        both(
            expected,
            (simd, out) ->
                simd.addSeries(
                    rows,
                    width,
                    7,
                    rows(a, 0, 35),
                    new SeriesFactors(5, true, cos, sin, scales),
                    rows(out, 0, width)));
    for (int at = 0; at < expected.length; at++) {
      for (int k = 0, j = at % width; k < 35; k++) {
        double quarter = k / 7 * Math.PI / 2;
        double imaginary =
            Math.sin(quarter) * cos[k % 7 * width + j] + Math.cos(quarter) * sin[k % 7 * width + j];
        expected[at] += a[at / width * 35 + k] * scales[k / 7][j] * imaginary;
      }
    }
    assertThat(actual).containsExactly(expected, within(1e-14));
  }

  @Test
  void deepNarrowSparseAndColumnwiseKernelsAgree() {
    double[] x = array(random, 6000);
    double[] y = array(random, 6000);
    both(
        array(random, 19 * 13),
        (simd, out) ->
            simd.multiplyAdd(19, 13, 300, rows(x, 0, 300), rows(y, 0, 13), rows(out, 0, 13)));
    double[] combined =
        both(
            new double[48],
            (simd, out) ->
                simd.combine(3, 16, x, rows(y, 1, 20), y, rows(x, 2, 0), rows(out, 0, 16)));
    assertThat(combined[33]).isCloseTo(x[1] * y[42] + y[1] * x[3], within(1e-15));
    double[] sums =
        both(
            new double[16],
            (simd, out) -> simd.addProducts(2, 16, rows(x, 0, 16), rows(y, 5, 30), out));
    assertThat(sums[9]).isCloseTo(x[9] * y[14] + x[25] * y[44], within(1e-15));
    ComplexMatrix matrix = filled(11, 1, 1).get(0, 0);
    ComplexMatrix in = filled(11, 1, 1).get(0, 0);
    MatrixLanes product =
        both(
            new MatrixLanes(11, 1, 1),
            (simd, out) -> {
              var sum = new ComplexMatrix(11, 11);
              simd.addSparse(SparseMatrix.of(matrix), 0.5, in, sum);
              out.set(0, 0, sum);
            });
    assertClose(product.get(0, 0), matrix.times(in).scaled(0.5, 0));
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 8, 32, 64})
  void theFastFourierTransformFollowsItsDefinition(int size) {
    double[] input = array(random, size * 32);
    double[] actual =
        both(
            new double[input.length],
            (simd, out) -> {
              var fourier = new LaneFourier(simd, size, 32);
              for (int n = 0; n < size; n++) {
                System.arraycopy(input, n * 32, out, fourier.rowOf(n - size) * 32, 32);
              }
              fourier.transform(out);
            });
    double[] expected = new double[input.length];
    for (int at = 0; at < expected.length; at++) {
      for (int n = 0; n < size && at % 16 < 8; n++) {
        double angle = 2 * Math.PI * (at / 32 * n % size) / size;
        int from = n * 32 + at % 32;
        expected[at] += Math.cos(angle) * input[from] - Math.sin(angle) * input[from + 8];
        expected[at + 8] += Math.sin(angle) * input[from] + Math.cos(angle) * input[from + 8];
      }
    }
    assertThat(actual).containsExactly(expected, within(2e-14));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.25, -3, -3 + 1e-12, 700})
  void shiftedSincsKeepTheirDigitsThroughResonance(double shift) {
    var x = new Angles(48);
    x.set(plain, IntStream.range(0, 48).asDoubleStream().toArray(), 0.125);
    double[] sincs =
        both(
            new double[96],
            (simd, out) -> {
              simd.sincs(48, x, shift, Math.cos(shift), Math.sin(shift), out, 0);
              simd.sincs(48, x, -shift, Math.cos(shift), -Math.sin(shift), out, 48);
            });
    double[] weights = both(new double[193], (simd, out) -> simd.phasedPair(48, x, sincs, out, 1));
    for (int k = 0; k < 48; k++) {
      double above = Trigonometry.sinc(k / 8.0 + shift);
      double below = Trigonometry.sinc(k / 8.0 - shift);
      double cos = Math.cos(k / 8.0);
      double sin = Math.sin(k / 8.0);
      assertThat(new double[] {weights[1 + k], weights[49 + k], weights[97 + k], weights[145 + k]})
          .containsExactly(
              new double[] {
                cos * (above + below),
                sin * (above + below),
                sin * (above - below),
                cos * (below - above)
              },
              within(1e-15));
    }
  }

  /** Few distinct entries give equal levels, blocks, bands and couplings of every size. */
  @Test
  void sparseAndGradedMatricesAreDiagonalised() {
    for (int trial = 0; trial < 120; trial++) {
      int size = 5 + trial % 8;
      var hermitian = new MatrixLanes(size, Simd.LANES, 1);
      ComplexMatrix[] matrices = new ComplexMatrix[Simd.LANES];
      for (int lane = 0; lane < Simd.LANES; lane++) {
        var matrix = new ComplexMatrix(size, size);
        for (int k = 0; k < size * lane / 2; k++) {
          double entry =
              trial % 3 == 0 ? 1 : Math.pow(10, -random.nextInt(trial % 3 == 1 ? 18 : 200));
          (random.nextBoolean() ? matrix.re : matrix.im)[random.nextInt(size * size)] = entry;
        }
        for (int level = 0; level < size; level++) {
          matrix.re[level * (size + 1)] = random.nextInt(3) * (trial % 2);
        }
        matrices[lane] = matrix.hermitianPart();
        hermitian.set(0, lane, matrices[lane]);
      }
      double[] values = new double[size * Simd.LANES];
      MatrixLanes vectors = hermitian.blank(1);
      new LaneEigen(plain, size)
          .solve(
              hermitian,
              Arrays.stream(matrices).mapToDouble(ComplexMatrix::largestPart).toArray(),
              values,
              vectors);
      for (int lane = 0; lane < Simd.LANES; lane++) {
        assertDiagonalised(matrices[lane], values, vectors, lane);
      }
    }
  }

  private static void assertDiagonalised(
      ComplexMatrix matrix, double[] values, MatrixLanes vectors, int lane) {
    ComplexMatrix unitary = vectors.get(0, lane);
    assertClose(unitary.adjointTimes(unitary), ComplexMatrix.identity(matrix.rows));
    ComplexMatrix residual = matrix.conjugatedBy(unitary);
    for (int level = 0; level < matrix.rows; level++) {
      residual.re[level * (matrix.rows + 1)] -= values[level * Simd.LANES + lane];
    }
    assertThat(residual.largestPart()).isLessThanOrEqualTo(4e-15 * matrix.norm());
  }
}
