package org.stopband.files;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** The files that {@code src/test/python/make_arrays.py} wrote. */
final class Samples {
  private Samples() {}

  static Path sample(String name) {
    return Path.of("src/test/resources/arrays", name);
  }

  static void assertRefused(ThrowingCallable reading, String... words) {
    assertThatThrownBy(reading)
        .isInstanceOf(FileFormatException.class)
        .hasMessageContainingAll(words);
  }
}
