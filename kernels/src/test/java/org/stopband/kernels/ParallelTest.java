package org.stopband.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParallelTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void nestedLoopsRunEachItemOnceInTheCallersPool(int threads) {
    int[] visits = new int[20 * 1001];
    Set<Thread> used = ConcurrentHashMap.newKeySet();
    var pool = new ForkJoinPool(threads);
    pool.submit(
            () ->
                Parallel.forEach(
                    20,
                    1e9,
                    outer ->
                        Parallel.forEach(
                            1001,
                            1e4,
                            inner -> {
                              used.add(Thread.currentThread());
                              visits[outer * 1001 + inner]++;
                            })))
        .join();
    assertThat(pool.submit(Parallel::threads).join()).isEqualTo(threads);
    pool.shutdown();
    assertThat(visits).containsOnly(1);
    assertThat(used).noneMatch(thread -> thread.getName().contains("commonPool"));
  }

  @Test
  void throwsTheFailureOfTheLowestItem() {
    assertThatThrownBy(
            () ->
                Parallel.forEach(
                    1000,
                    1e7,
                    item -> {
                      if (item >= 300) {
                        throw new IllegalArgumentException("item " + item);
                      }
                    }))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage("item 300");
  }
}
