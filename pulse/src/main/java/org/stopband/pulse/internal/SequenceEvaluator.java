package org.stopband.pulse.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stopband.pulse.PulseSequence;

/**
 * Computes a value of a sequence from the values of its parts. A part that occurs twice is computed
 * once and kept until its last use, and N repeats take O(log N) steps. Nothing recurses, so any
 * depth works.
 *
 * @param <T> the value, which must be immutable
 */
public abstract class SequenceEvaluator<T> {
  /** Joins the values of consecutive parts. */
  public interface Chain<T> {
    void append(T next);

    T finish();
  }

  /** The value of a pulse that has no parts. */
  protected abstract T evaluateSegments(Segments segments);

  /**
   * The value of parts side by side, from theirs; or from nothing, if they are not {@link #opens
   * opened}.
   */
  protected abstract T place(Structure.SideBySide beside, List<T> parts);

  /** Whether the parts of a structure side by side are evaluated here. */
  protected boolean opens() {
    return true;
  }

  /** An empty chain, for parts whose terms are among these. */
  protected abstract Chain<T> newChain(Terms terms);

  public final T evaluate(PulseSequence pulse) {
    IdentityHashMap<PulseSequence, Shared> shared = countUses(pulse);
    Deque<Visit> path = new ArrayDeque<>();
    path.push(new Visit(pulse));
    while (true) {
      Visit visit = path.element();
      PulseSequence part;
      T value;
      if (visit.remaining.hasNext()) {
        part = visit.remaining.next();
        value = Objects.requireNonNull(shared.get(part)).value;
        if (value == null) {
          path.push(new Visit(part));
          continue;
        }
      } else {
        part = visit.pulse;
        value = path.pop().finish();
        if (path.isEmpty()) {
          return value;
        }
      }
      Shared uses = Objects.requireNonNull(shared.get(part));
      uses.left--;
      uses.value = uses.left > 0 ? value : null;
      path.element().accept(value);
    }
  }

  public final T join(Terms terms, T earlier, T later) {
    Chain<T> chain = newChain(terms);
    chain.append(earlier);
    chain.append(later);
    return chain.finish();
  }

  /** By doubling, which unlike a summed geometric series stays finite on the teeth of a comb. */
  public T repeat(Terms terms, T once, long count) {
    T result = once;
    for (long bit = Long.highestOneBit(count) >> 1; bit > 0; bit >>= 1) {
      result = join(terms, result, result);
      if ((count & bit) != 0) {
        result = join(terms, result, once);
      }
    }
    return result;
  }

  private IdentityHashMap<PulseSequence, Shared> countUses(PulseSequence pulse) {
    IdentityHashMap<PulseSequence, Shared> shared = new IdentityHashMap<>();
    Deque<PulseSequence> unvisited = new ArrayDeque<>();
    unvisited.push(pulse);
    while (!unvisited.isEmpty()) {
      for (PulseSequence child : children(PulseAccess.structure(unvisited.pop()))) {
        Shared uses = shared.computeIfAbsent(child, unused -> new Shared());
        if (uses.left++ == 0) {
          unvisited.push(child);
        }
      }
    }
    return shared;
  }

  private List<PulseSequence> children(Structure structure) {
    return structure instanceof Structure.SideBySide && !opens() ? List.of() : structure.children();
  }

  private final class Shared {
    int left;
    @Nullable T value;
  }

  /** A sequence whose parts are being evaluated. */
  private final class Visit {
    final PulseSequence pulse;
    final Structure structure;
    final Iterator<PulseSequence> remaining;

    /** The values that have not gone into the chain. */
    private final List<T> held = new ArrayList<>();

    private @Nullable Chain<T> chain;

    Visit(PulseSequence pulse) {
      this.pulse = pulse;
      structure = PulseAccess.structure(pulse);
      remaining = children(structure).iterator();
    }

    void accept(T value) {
      held.add(value);
      if (structure instanceof Structure.Concatenation && (chain != null || held.size() > 1)) {
        link();
      }
    }

    private Chain<T> link() {
      if (chain == null) {
        chain = newChain(structure.terms());
      }
      held.forEach(chain::append);
      held.clear();
      return chain;
    }

    T finish() {
      if (structure instanceof Segments segments) {
        return evaluateSegments(segments);
      }
      if (structure instanceof Structure.SideBySide beside) {
        return place(beside, held);
      }
      // A single part needs a chain only to come under other terms.
      boolean alone =
          chain == null
              && PulseAccess.structure(structure.children().get(0))
                  .terms()
                  .equals(structure.terms());
      T joined = alone ? held.get(0) : link().finish();
      return structure instanceof Structure.Repetition repetition
          ? repeat(structure.terms(), joined, repetition.count())
          : joined;
    }
  }
}
