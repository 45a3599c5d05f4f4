/**
 * Control matrices, filter functions, infidelities and their gradients. ħ = 1, frequencies are
 * angular, and any consistent units work. Every value is immutable and safe to share between
 * threads. Work runs on all cores, or in the caller's ForkJoinPool, and no result depends on the
 * number of threads.
 */
@NullMarked
package org.stopband.filterfunc;

import org.jspecify.annotations.NullMarked;
