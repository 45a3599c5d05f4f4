package org.stopband.filterfunc.internal.transform;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.stopband.filterfunc.internal.transform.RecurringParts.Recurrence;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.DenseMatrix;
import org.stopband.kernels.Parallel;
import org.stopband.kernels.RunningSum;
import org.stopband.kernels.dense.Conjugation;
import org.stopband.kernels.dense.MatrixFunctions;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.SimdProvider;
import org.stopband.pulse.internal.SequenceEvaluator;
import org.stopband.pulse.internal.Terms;

/**
 * B̃(ω) = B̃¹(ω) + exp(iωτ₁) U₁† B̃²(ω) U₁, part after part. Parts wait, so that each tile takes
 * many of them while it is in the cache.
 */
public final class TransformChain implements SequenceEvaluator.Chain<Transform> {
  /** How many numbers the waiting parts may hold. */
  private static final long WAITING_LIMIT = 1 << 21;

  /** A part, and the time and propagator at its start. */
  record Placed(Transform part, double start, ComplexMatrix before) {}

  private final Terms terms;
  private final FrequencyBlocks blocks;
  private final int area;
  private final double[][] tiles;
  private final RunningSum elapsed = new RunningSum();
  private final List<Placed> waiting = new ArrayList<>();
  private final IdentityHashMap<Transform, Transform> distinct = new IdentityHashMap<>();
  private long held;
  private ComplexMatrix propagator;

  public TransformChain(Terms terms, FrequencyBlocks blocks) {
    this.terms = terms;
    this.blocks = blocks;
    area = terms.dimension * terms.dimension;
    tiles = blocks.newTiles(terms.sources.size() * area);
    propagator = ComplexMatrix.identity(terms.dimension);
  }

  @Override
  public void append(Transform next) {
    waiting.add(new Placed(next, elapsed.value(), propagator));
    elapsed.add(next.duration());
    // Doubling needs each product made unitary again; a long chain only some.
    propagator =
        waiting.size() > 2 && waiting.size() % 16 != 0
            ? next.propagator().times(propagator)
            : MatrixFunctions.unitaryProduct(next.propagator(), propagator);
    held +=
        area * Math.min(area, 16L)
            + (distinct.put(next, next) == null ? (long) tiles.length * tiles[0].length : 0);
    if (held > WAITING_LIMIT) {
      flush();
    }
  }

  private void flush() {
    addWaiting(waiting, tiles);
    waiting.clear();
    distinct.clear();
    held = 0;
  }

  /** What a part would add if it came next. Its propagator is the one before the part. */
  public Transform share(Transform next) {
    double[][] moved = blocks.newTiles(terms.sources.size() * area);
    addWaiting(List.of(new Placed(next, elapsed.value(), propagator)), moved);
    return new Transform(terms, blocks, moved, propagator, next.duration());
  }

  /** Appends a part whose share is known. */
  public void include(Transform share, Transform next) {
    for (int block = 0; block < tiles.length; block++) {
      DenseMatrix.add(tiles[block], 1, share.tiles()[block]);
    }
    elapsed.add(next.duration());
    propagator = MatrixFunctions.unitaryProduct(next.propagator(), propagator);
  }

  /** The sum so far. It shares its tiles with this chain, so a later part changes it. */
  @Override
  public Transform finish() {
    if (!waiting.isEmpty()) {
      flush();
    }
    return new Transform(terms, blocks, tiles, propagator, elapsed.value());
  }

  private void addWaiting(List<Placed> parts, double[][] sums) {
    int width = blocks.widest();
    double flops =
        parts.size()
            * width
            * (2 * terms.sources.size() * Conjugation.flopsPerLane(terms.dimension) + 200);
    Simd simd = SimdProvider.forWork(flops * sums.length);
    List<RecurringParts> recurring = new ArrayList<>();
    List<Placed> single =
        parts.size() < RecurringParts.LEAST_OCCURRENCES
                || terms.dimension > Conjugation.LARGEST_AS_ONE_MATRIX
            ? parts
            : separate(parts, recurring);
    Parallel.forEachWithWorkspace(
        sums.length,
        flops,
        () -> {
          var conjugation = new Conjugation(simd, terms.dimension);
          double[] toggled = new double[area * 2 * width];
          var adder = recurring.isEmpty() ? null : new RecurringParts.Adder(simd, recurring.get(0));
          return block -> {
            for (int set = 0; adder != null && set < recurring.size(); set++) {
              adder.addTo(recurring.get(set), block, sums[block]);
            }
            addToBlock(simd, conjugation, toggled, single, block, sums[block]);
          };
        });
  }

  /** Collects the parts that recur often, and returns the rest. */
  private List<Placed> separate(List<Placed> parts, List<RecurringParts> recurring) {
    IdentityHashMap<Transform, Recurrence> byPart = new IdentityHashMap<>();
    List<Recurrence> all = new ArrayList<>();
    for (int place = 0; place < parts.size(); place++) {
      Recurrence known =
          byPart.computeIfAbsent(
              parts.get(place).part, part -> new Recurrence(part, new ArrayList<>()));
      if (known.places().isEmpty()) {
        all.add(known);
      }
      known.places().add(place);
    }
    List<Placed> single = new ArrayList<>();
    List<Recurrence> frequent = new ArrayList<>();
    for (Recurrence known : all) {
      if (known.places().size() < RecurringParts.LEAST_OCCURRENCES) {
        known.places().forEach(place -> single.add(parts.get(place)));
      } else {
        frequent.add(known);
      }
    }
    int most = RecurringParts.mostParts(terms.dimension);
    for (int first = 0; first < frequent.size(); first += most) {
      recurring.add(
          new RecurringParts(
              terms, frequent.subList(first, Math.min(frequent.size(), first + most)), parts));
    }
    return single;
  }

  private void addToBlock(
      Simd simd,
      Conjugation conjugation,
      double[] toggled,
      List<Placed> parts,
      int block,
      double[] sum) {
    int width = blocks.width(block);
    int length = area * 2 * width;
    double[] cos = new double[width];
    double[] sin = new double[width];
    for (Placed placed : parts) {
      simd.cosSin(width, placed.start, blocks.omega[block], cos, sin);
      conjugation.setFrame(placed.before);
      List<String> names = placed.part.terms().sourceNames;
      for (int source = 0; source < names.size(); source++) {
        conjugation.apply(2 * width, placed.part.tiles()[block], source * length, toggled);
        simd.phaseAdd(
            area, width, cos, sin, toggled, 0, sum, terms.source(names.get(source)) * length);
      }
    }
  }
}
