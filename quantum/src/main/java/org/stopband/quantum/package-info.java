/**
 * Operators, kets, bases, gates and channels, and the measures of fidelity, distance, information
 * and entanglement between them. Every value is immutable and safe to share between threads.
 * Subsystem 0 is the leftmost tensor factor.
 */
@NullMarked
package org.stopband.quantum;

import org.jspecify.annotations.NullMarked;
