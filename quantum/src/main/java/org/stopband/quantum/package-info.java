/** Operators, kets, bases, gates and fidelities. */
@NullMarked
package org.stopband.quantum;

import org.jspecify.annotations.NullMarked;
