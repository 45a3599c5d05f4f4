package org.stopband.pulse.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.pulse.PulseSequence;

/**
 * A sequence as its distinct lists of segments, the <i>leaves</i>, and a list of joins of two nodes
 * each. N repeats take O(log N) joins. A cost goes forward through the joins, and its derivative
 * backward, so that a leaf collects that of all its occurrences. Immutable.
 *
 * <p>Nodes are numbered: the leaves, then the joins. All leaves have the terms of the whole.
 */
public final class Assembly {
  /** One node after another. */
  public record Join(int earlier, int later) {}

  /** What the set-up of a leaf and what a join cost, in segments. */
  private static final int PER_LEAF = 16;

  private static final int PER_JOIN = 4;

  public final List<Segments> leaves;
  public final List<Join> joins;

  /** The node of the whole. */
  public final int root;

  /** How many of the first leaves vary, and so need a derivative. */
  public final int varied;

  /** Terms that depend on the time of the whole, and so act only on {@link #flattened}. */
  private final List<AddedTerm> timed;

  /** By node: how often it runs, and whether it holds a leaf that varies. */
  private final double[] counts;

  private final boolean[] varies;

  private Assembly(
      List<Segments> leaves, List<Join> joins, int root, int varied, List<AddedTerm> timed) {
    this.leaves = leaves;
    this.joins = joins;
    this.root = root;
    this.varied = varied;
    this.timed = timed;
    counts = new double[leaves.size() + joins.size()];
    varies = new boolean[counts.length];
    counts[root] = 1;
    for (int node = counts.length - 1; node >= leaves.size(); node--) {
      counts[join(node).earlier] += counts[node];
      counts[join(node).later] += counts[node];
    }
    for (int node = 0; node < varies.length; node++) {
      varies[node] =
          node < leaves.size()
              ? node < varied
              : varies[join(node).earlier] || varies[join(node).later];
    }
  }

  /** One list of segments, which all vary. */
  public static Assembly of(Segments segments) {
    return new Assembly(List.of(segments), List.of(), 0, 1, List.of());
  }

  /** A sequence in which nothing varies. */
  public static Assembly of(PulseSequence pulse) {
    return of(pulse, PulseAccess.structure(pulse).terms(), List.of(), List.of());
  }

  /**
   * A sequence in which these very lists of segments vary.
   *
   * @param terms those of the pulse, or of a whole that it is part of
   * @param timed further terms, for the flattened pulse
   */
  public static Assembly of(
      PulseSequence pulse, Terms terms, List<Segments> varied, List<AddedTerm> timed) {
    var recorder = new Recorder(terms);
    varied.forEach(recorder::evaluateSegments);
    int root = recorder.evaluate(pulse);
    IntUnaryOperator node = mark -> mark < 0 ? ~mark : recorder.leaves.size() + mark;
    return new Assembly(
        List.copyOf(recorder.leaves),
        renumbered(recorder.joins, node),
        node.applyAsInt(root),
        varied.size(),
        timed);
  }

  private static List<Join> renumbered(List<Join> joins, IntUnaryOperator node) {
    return joins.stream()
        .map(join -> new Join(node.applyAsInt(join.earlier), node.applyAsInt(join.later)))
        .toList();
  }

  /** The same joins of other leaves, which must have one set of terms and the same lengths. */
  public Assembly withLeaves(IntFunction<Segments> leaf) {
    return new Assembly(
        IntStream.range(0, leaves.size()).mapToObj(leaf).toList(), joins, root, varied, timed);
  }

  /** An ideal gate and then this sequence, with other computational levels. */
  public Assembly after(ComplexMatrix gate, int[] subspace) {
    Terms terms = terms().withSubspace(subspace);
    List<Segments> more = new ArrayList<>();
    leaves.forEach(leaf -> more.add(leaf.withTerms(terms)));
    var bare = new Terms(terms.dims, subspace, List.of(), List.of(), List.of());
    more.add(Flattening.joined(terms, List.of(Segments.ofGate(bare, gate))));
    IntUnaryOperator node = old -> old < leaves.size() ? old : old + 1;
    List<Join> longer = new ArrayList<>(renumbered(joins, node));
    longer.add(new Join(leaves.size(), node.applyAsInt(root)));
    return new Assembly(more, longer, counts.length + 1, varied, timed);
  }

  public Terms terms() {
    return leaves.get(0).terms();
  }

  /** The number of nodes. */
  public int size() {
    return counts.length;
  }

  public Join join(int node) {
    return joins.get(node - leaves.size());
  }

  /** How often a node runs; perhaps never. */
  public double count(int node) {
    return counts[node];
  }

  /** Whether a node runs, and holds a leaf that varies. */
  public boolean varies(int node) {
    return varies[node] && counts[node] > 0;
  }

  public double duration() {
    return overOccurrences(leaf -> Arrays.stream(leaf.durations).sum());
  }

  /** Of the flattened pulse. */
  public double segmentCount() {
    return overOccurrences(Segments::count);
  }

  private double overOccurrences(ToDoubleFunction<Segments> measure) {
    return IntStream.range(0, leaves.size())
        .mapToDouble(leaf -> counts[leaf] * measure.applyAsDouble(leaves.get(leaf)))
        .sum();
  }

  /** Whether it is its own {@link #flattened} form. */
  public boolean isFlat() {
    return size() == 1 && timed.isEmpty();
  }

  /**
   * Whether a cost is cheaper in this form than in the flattened one.
   *
   * @param surcharge how many times more a segment costs in a leaf than in the flattened pulse
   */
  public boolean isWorthJoining(double surcharge) {
    double work =
        leaves.stream().mapToDouble(leaf -> leaf.count() + PER_LEAF).sum()
            + PER_JOIN * joins.size();
    return timed.isEmpty()
        && (surcharge * work < segmentCount() || segmentCount() > Flattening.MOST_SEGMENTS);
  }

  /** One leaf, with every segment and every term. */
  public Assembly flattened() {
    if (isFlat()) {
      return this;
    }
    Segments flat =
        Flattening.joined(terms(), Arrays.stream(order()).mapToObj(leaves::get).toList());
    return new Assembly(
        List.of(withTimedTerms(flat)), List.of(), 0, Math.min(1, varied), List.of());
  }

  /** A leaf with every term, as if it came first; for estimates of size. */
  public Segments withTimedTerms(int leaf) {
    return withTimedTerms(leaves.get(leaf));
  }

  private Segments withTimedTerms(Segments segments) {
    Segments whole = segments;
    for (AddedTerm term : timed) {
      whole = term.to(whole, 0);
    }
    return whole;
  }

  /**
   * Adds a derivative by the flattened pulse, by control and then by segment, to those by the
   * leaves that vary.
   */
  public void addOccurrences(double[][] flat, double[][][] byLeaf) {
    int start = 0;
    for (int leaf : order()) {
      int count = leaves.get(leaf).count();
      for (int control = 0; control < flat.length && leaf < varied; control++) {
        for (int segment = 0; segment < count; segment++) {
          byLeaf[leaf][control][segment] += flat[control][start + segment];
        }
      }
      start += count;
    }
  }

  /** The leaves as they run. */
  private int[] order() {
    Flattening.requireListable((long) segmentCount());
    IntStream.Builder order = IntStream.builder();
    Deque<Integer> waiting = new ArrayDeque<>(List.of(root));
    while (!waiting.isEmpty()) {
      int node = waiting.pop();
      if (node < leaves.size()) {
        order.add(node);
      } else {
        waiting.push(join(node).later);
        waiting.push(join(node).earlier);
      }
    }
    return order.build().toArray();
  }

  /** Notes what an evaluation would do. Leaf k is marked ~k, and join k is marked k. */
  private static final class Recorder extends SequenceEvaluator<Integer> {
    private final Terms whole;
    private final List<Segments> leaves = new ArrayList<>();
    private final List<Join> joins = new ArrayList<>();
    private final IdentityHashMap<Segments, Integer> marks = new IdentityHashMap<>();

    Recorder(Terms whole) {
      this.whole = whole;
    }

    @Override
    protected Integer evaluateSegments(Segments segments) {
      return marks.computeIfAbsent(
          segments,
          leaf -> {
            leaves.add(leaf.terms().equals(whole) ? leaf : Flattening.joined(whole, List.of(leaf)));
            return ~(leaves.size() - 1);
          });
    }

    @Override
    protected boolean opens() {
      return false;
    }

    @Override
    protected Integer place(Structure.SideBySide beside, List<Integer> parts) {
      return evaluateSegments(Flattening.of(PulseAccess.pulse(beside)));
    }

    @Override
    protected Chain<Integer> newChain(Terms terms) {
      return new Chain<>() {
        private @Nullable Integer last;

        @Override
        public void append(Integer next) {
          if (last != null) {
            joins.add(new Join(last, next));
          }
          last = last == null ? next : Integer.valueOf(joins.size() - 1);
        }

        @Override
        public Integer finish() {
          return Objects.requireNonNull(last);
        }
      };
    }
  }
}
