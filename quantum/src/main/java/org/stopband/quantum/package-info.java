/**
 * Operators, kets, bases, gates, channels and fidelities. Every value is immutable and safe to
 * share between threads. Subsystem 0 is the leftmost tensor factor.
 */
@NullMarked
package org.stopband.quantum;

import org.jspecify.annotations.NullMarked;
