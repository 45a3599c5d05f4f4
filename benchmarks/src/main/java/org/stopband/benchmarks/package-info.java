/** JMH benchmarks. */
@NullMarked
package org.stopband.benchmarks;

import org.jspecify.annotations.NullMarked;
