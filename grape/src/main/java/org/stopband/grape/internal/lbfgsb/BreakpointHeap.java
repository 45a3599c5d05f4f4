package org.stopband.grape.internal.lbfgsb;

/** Variables by the time at which they meet a bound: a binary heap, built in linear time. */
final class BreakpointHeap {
  private final double[] times;
  private final int[] variables;
  private int size;

  BreakpointHeap(int capacity) {
    times = new double[capacity];
    variables = new int[capacity];
  }

  void clear() {
    size = 0;
  }

  /** Adds an entry. Call {@link #arrange} after the last one. */
  void add(int variable, double time) {
    variables[size] = variable;
    times[size++] = time;
  }

  void arrange() {
    for (int node = size / 2 - 1; node >= 0; node--) {
      sink(node, variables[node], times[node]);
    }
  }

  /** The earliest time, or infinity if no entry is left. */
  double earliestTime() {
    return size == 0 ? Double.POSITIVE_INFINITY : times[0];
  }

  /** Removes the earliest entry and returns its variable. */
  int removeEarliest() {
    int earliest = variables[0];
    size--;
    sink(0, variables[size], times[size]);
    return earliest;
  }

  private void sink(int start, int variable, double time) {
    int node = start;
    while (node < size / 2) {
      int child = 2 * node + 1;
      if (child + 1 < size && times[child + 1] < times[child]) {
        child++;
      }
      if (times[child] >= time) {
        break;
      }
      times[node] = times[child];
      variables[node] = variables[child];
      node = child;
    }
    times[node] = time;
    variables[node] = variable;
  }
}
